import { readFileSync, statSync } from 'node:fs';
import { discoverFiles, hiddenBy, isAccessFile } from '../../config/discovery';
import { planConfiguration } from '../../config/plan';
import { type Command, EXIT, UsageError } from '../command';
import { convertFile } from '../conversion';
import { distinct, reportAside } from '../diagnostics';
import { filesOf, prepare, READING_OPTIONS } from '../loading';
import { complain, printable, shortPath } from '../terminal';

/** The shell makes the file of `> logging.xml` before the command starts, so an empty one may stand before the source. */
function findBlocked(): { empty: string; source: string } | undefined {
  const isEmpty = (path: string): boolean => statSync(path).size === 0;
  const [empty = ''] = discoverFiles();
  const source = hiddenBy(empty).find((path) => !isEmpty(path));
  return source !== undefined && isEmpty(empty) ? { empty, source } : undefined;
}

/** `logwright convert`. */
export const convert: Command = {
  name: 'convert',
  operands: '[FILE]',
  summary:
    'Print a Logback, Log4j 1, properties, YAML or JSON file as native XML; add > logging.xml to save it.',
  options: { force: { help: 'Print the result even if the file has errors.' }, ...READING_OPTIONS },
  run(given) {
    const blocked = findBlocked();
    const options = prepare(
      given,
      given.operands.length === 0 && blocked ? [blocked.source] : given.operands,
    );
    const [file, ...more] = filesOf(options) as [string, ...string[]];
    // A logback-access.xml that was found beside the file goes on being found beside the result.
    if (given.operands.length > 1 || !more.every(isAccessFile))
      throw new UsageError('convert takes one file, and prints the result; add > logging.xml to save it');
    const { loadContext } = planConfiguration(options, given.has('plugins'));
    const checked = loadContext.problems.list();
    // These options name the version of Logback, if the check had to choose one.
    const { needless, xml, problems } = convertFile(file, loadContext.options);
    const failed = reportAside(distinct([...checked, ...problems]));
    const unread = xml === undefined && !needless;
    if (blocked && (unread || (failed && !given.has('force'))))
      complain([
        printable(
          `${shortPath(blocked.empty)} is empty, and hides ${shortPath(blocked.source)} from programs until you delete it.`,
        ),
      ]);
    if (unread) return EXIT.failed;
    // What could not be translated may be a filter or a mask, and the result would run without it.
    if (failed && !given.has('force'))
      throw new Error('nothing was converted, because of the errors; mend them, or pass --force');
    if (needless) complain([`${printable(shortPath(file))} is native XML already, and needs no converting.`]);
    process.stdout.write(xml ?? readFileSync(file));
    return failed ? EXIT.failed : EXIT.ok;
  },
};
