import { formatProblem, type Problem } from '../config/problems';
import { Excerpts } from './excerpt';
import { complain, type Palette, paletteOf, placeOf, printable } from './terminal';

/** Whether a problem stops something from running. */
export function isError({ severity }: Problem): boolean {
  return severity === 'error';
}

/** Removes repeated problems, which arise when several configurations include the same file. */
export function distinct(problems: readonly Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [formatProblem(problem), problem])).values()];
}

/** Formats problems as a compiler does: the place, the message, the source line and a caret. */
export function diagnostics(problems: readonly Problem[], palette: Palette): string[] {
  const excerpts = new Excerpts(palette);
  return problems.flatMap((problem) => {
    const severity = (isError(problem) ? palette.red : palette.yellow)(`${problem.severity}:`);
    const code = palette.dim(`[${problem.code}]`);
    return [
      `${palette.bold(placeOf(problem))} ${severity} ${printable(problem.message)} ${code}`,
      ...excerpts.at(problem),
    ];
  });
}

/**
 * Prints problems on standard error, so that they stay out of the command's own output. Returns whether any
 * of them is an error.
 */
export function reportToStderr(problems: readonly Problem[]): boolean {
  complain(diagnostics(problems, paletteOf(2)));
  return problems.some(isError);
}
