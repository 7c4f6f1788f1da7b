import { statSync } from 'node:fs';
import { loggerName } from '../../core/logger-name';
import { type Command, EXIT } from '../command';
import { reportToStderr } from '../diagnostics';
import { Explanation } from '../explanation';
import { load, READING_OPTIONS, titleOf } from '../loading';
import { Outline } from '../outline';
import { complain, paletteOf, print, printable } from '../terminal';

/** Whether an operand names a file. The ending is not enough to tell, as `com.sun.xml` is a logger. */
function isFile(operand: string): boolean {
  return (
    /\.(xml|properties|ya?ml|jso?n)(\.|$)/i.test(operand) &&
    (/[/\\]/.test(operand) || !!statSync(operand, { throwIfNoEntry: false }))
  );
}

/** `logwright explain`. */
export const explain: Command = {
  name: 'explain',
  operands: '[LOGGER…]',
  summary: "Draw the logger tree, or say what sets a logger's level and where its events go.",
  options: {
    file: { short: 'f', value: 'FILE', help: 'The configuration. Several are merged in order.' },
    ...READING_OPTIONS,
  },
  run(args) {
    const plan = load(args, [...args.all('file'), ...args.operands.filter(isFile)]);
    const failed = reportToStderr(plan.loadContext.problems.list());
    if (!plan.allSourcesRead) return EXIT.failed;
    const outline = new Outline(plan);
    complain(outline.environment.warnings.map(printable));
    const explanation = new Explanation(outline, paletteOf(1));
    const names = args.operands.filter((operand) => !isFile(operand)).map(loggerName);
    for (const name of names.filter((each) => /\.xml$/i.test(each) && !plan.loggers.has(each)))
      complain([`There is no file ${printable(name)}, so that is taken for a logger's name.`]);
    const parts = names.length > 0 ? names.map((name) => explanation.ofLogger(name)) : explanation.ofAll();
    const shown = parts.flatMap((lines) => ['', ...lines]);
    print([titleOf(plan), ...shown.map((line) => plan.loadContext.problems.safeToShow(line))]);
    return failed ? EXIT.failed : EXIT.ok;
  },
};
