import { readFileSync, statSync } from 'node:fs';
import { relative } from 'node:path';
import { discoverFiles, hiddenBy, isAccessFile } from '../../config/discovery';
import { planConfiguration } from '../../config/plan';
import { type Command, EXIT, UsageError } from '../command';
import { convertFile } from '../conversion';
import { distinct, reportToStderr } from '../diagnostics';
import { filesOf, prepare, READING_OPTIONS } from '../loading';
import { complain, printable, shortPath } from '../terminal';

/**
 * With `> logging.xml`, the shell creates that file before the command starts. This finds such an empty file,
 * and the real configuration that it hides.
 */
function findHiddenSource(): { empty: string; source: string } | undefined {
  const isEmpty = (path: string): boolean => statSync(path).size === 0;
  const [empty = ''] = discoverFiles();
  const source = hiddenBy(empty).find((path) => !isEmpty(path));
  return source !== undefined && isEmpty(empty) ? { empty, source } : undefined;
}

/** Whether an application file would be missed by a result that is saved in the working directory. */
function isOutOfReach(path: string): boolean {
  return !/^(config[/\\]([^/\\]+[/\\])?)?[^/\\]+$/.test(relative('.', path));
}

/** `logwright convert`. */
export const convert: Command = {
  name: 'convert',
  operands: '[FILE]',
  summary:
    'Print a Logback, Log4j 1, properties, YAML or JSON file as native XML; add > logging.xml to save it.',
  options: { force: { help: 'Print the result even if the file has errors.' }, ...READING_OPTIONS },
  run(args) {
    const blocked = findHiddenSource();
    const options = prepare(args, args.operands.length === 0 && blocked ? [blocked.source] : args.operands);
    const [file, ...more] = filesOf(options) as [string, ...string[]];
    // A logback-access.xml that was found beside the file goes on being found beside the result.
    if (args.operands.length > 1 || !more.every(isAccessFile))
      throw new UsageError('convert takes one file, and prints the result; add > logging.xml to save it');
    const { loadContext } = planConfiguration(options, args.has('plugins'));
    const checked = loadContext.problems.list();
    // These options name the version of Logback, if the check had to choose one.
    const { needless, xml, problems } = convertFile(file, loadContext.options);
    const failed = reportToStderr(distinct([...checked, ...problems]));
    const unread = xml === undefined && !needless;
    if (blocked && (unread || (failed && !args.has('force'))))
      complain([
        printable(
          `${shortPath(blocked.empty)} is empty, and hides ${shortPath(blocked.source)} from programs until you delete it.`,
        ),
      ]);
    if (unread) return EXIT.failed;
    // The part that could not be translated may be a filter or a mask, and the result would run without it.
    if (failed && !args.has('force'))
      throw new Error('nothing was converted, because of the errors; fix them, or pass --force');
    if (needless) complain([`${printable(shortPath(file))} is native XML already, and needs no converting.`]);
    const elsewhere = needless ? [] : (loadContext.spring?.files() ?? []).filter(isOutOfReach);
    if (elsewhere.length > 0)
      complain([
        printable(
          `Save the result beside ${elsewhere.map(shortPath).join(', ')}, or Spring Boot's settings there will not apply.`,
        ),
      ]);
    process.stdout.write(xml ?? readFileSync(file));
    return failed ? EXIT.failed : EXIT.ok;
  },
};
