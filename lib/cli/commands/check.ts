import type { Problem } from '../../config/problems';
import { type Command, EXIT, type Arguments } from '../command';
import { diagnostics, distinct, isError } from '../diagnostics';
import { filesOf, load, READING_OPTIONS, sourcesOf } from '../loading';
import { paletteOf, print } from '../terminal';
import { lintConfiguration, warnOfHiddenFiles } from '../lint/lint';
import { uncheckedParts } from '../lint/unchecked';

interface Result {
  readonly files: readonly string[];
  /** The names of the checked files, for the summary. */
  readonly sources: string;
  readonly problems: readonly Problem[];
  /** The lines that name the conditional parts which were not checked. */
  readonly unchecked: readonly string[];
}

function examine(args: Arguments, files: readonly string[]): Result {
  const plan = load(args, files);
  lintConfiguration(plan);
  if (files.length === 0) warnOfHiddenFiles(plan);
  const { options, loadContext } = plan;
  // Spring Boot's variables may make a configuration, or a warning, without any file.
  const fileless = options.springFolder !== undefined || !!options.warnings?.length;
  return {
    files: fileless ? (options.files ?? []) : filesOf(options),
    sources: sourcesOf(plan),
    problems: loadContext.problems.list(),
    unchecked: uncheckedParts(plan),
  };
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function summary(results: readonly Result[], problems: readonly Problem[]): string {
  const errors = problems.filter(isError).length;
  const files = results.flatMap((result) => result.files);
  const subject = files.length > 1 ? counted(files.length, 'file') : results[0]?.sources;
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
    const unchecked = new Set(results.flatMap((result) => result.unchecked));
    if (args.has('json')) print([JSON.stringify(problems, undefined, 2)]);
    else print([...diagnostics(problems, paletteOf(1)), ...unchecked, summary(results, problems)]);
    return problems.some((problem) => isError(problem) || args.has('strict')) ? EXIT.failed : EXIT.ok;
  },
};
