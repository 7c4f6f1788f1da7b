import type { Problem } from '../../config/problems';
import { type Command, EXIT, type Arguments } from '../command';
import { diagnostics, distinct, isError } from '../diagnostics';
import { filesOf, load, READING_OPTIONS } from '../loading';
import { paletteOf, print, printable, shortPath } from '../terminal';
import { lintConfiguration } from '../lint/lint';

function examine(
  args: Arguments,
  files: readonly string[],
): { files: readonly string[]; problems: Problem[] } {
  const plan = load(args, files);
  lintConfiguration(plan);
  return { files: filesOf(plan.options), problems: plan.loadContext.problems.list() };
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function summary(files: readonly string[], problems: readonly Problem[]): string {
  const errors = problems.filter(isError).length;
  const subject =
    files.length === 1 ? printable(shortPath(files[0] as string)) : counted(files.length, 'file');
  if (problems.length === 0) return `${subject}: no problems`;
  return `${subject}: ${counted(errors, 'error')}, ${counted(problems.length - errors, 'warning')}`;
}

/** `logwright check`. */
export const check: Command = {
  name: 'check',
  operands: '[FILE…]',
  summary: 'Show the errors and likely mistakes of each file.',
  options: {
    strict: { help: 'Fail on warnings too.' },
    json: { help: 'Print the problems as a JSON array.' },
    merge: { help: 'Check the files as one configuration, merged in order.' },
    ...READING_OPTIONS,
  },
  run(args) {
    const { operands } = args;
    const groups = args.has('merge') || operands.length === 0 ? [operands] : operands.map((file) => [file]);
    const results = groups.map((files) => examine(args, files));
    const problems = distinct(results.flatMap((result) => result.problems));
    const files = results.flatMap((result) => result.files);
    if (args.has('json')) print([JSON.stringify(problems, undefined, 2)]);
    else print([...diagnostics(problems, paletteOf(1)), summary(files, problems)]);
    return problems.some((problem) => isError(problem) || args.has('strict')) ? EXIT.failed : EXIT.ok;
  },
};
