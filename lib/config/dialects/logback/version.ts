// Logback changed how it reads a file in version 1.3. A file is read by the rules of 1.2 or by those of 1.5,
// as the option `logbackVersion` or LOGWRIGHT_LOGBACK_VERSION says. When neither is set, 1.2 is tried first,
// and 1.5 is used only if that removes every error.
import { HOW_TO_CHOOSE, VERSION_CODE } from '../../../layouts/pattern/logback/version';
import type { LoadContext } from '../../load-context';
import type { Position } from '../../model';
import type { ConfigureOptions } from '../../options';
import { formatProblem, type Problem } from '../../problems';

/** The two sets of rules. */
export type LogbackVersion = '1.2' | '1.5';

/** The loads that read a Logback file with no version chosen. */
const unchosen = new WeakSet<LoadContext>();

/** The rules that were chosen for a load, if any. A setting that is not a version is reported at `at`. */
export function chosenVersion(loadContext: LoadContext, at: Position): LogbackVersion | undefined {
  const option = loadContext.options.logbackVersion;
  const text = String(option ?? process.env.LOGWRIGHT_LOGBACK_VERSION ?? '').trim();
  const minor = /^1\.(\d+)(?:\.\d+)?$/.exec(text)?.[1];
  if (minor !== undefined) return Number(minor) < 3 ? '1.2' : '1.5';
  if (text !== '') {
    const setting = option === undefined ? 'LOGWRIGHT_LOGBACK_VERSION' : 'the option logbackVersion';
    const message = `${setting} is "${text}", which is not a version of Logback; use 1.2 or 1.5`;
    loadContext.problems.error(at, 'invalid-value', message);
  } else unchosen.add(loadContext);
  return undefined;
}

/**
 * Loads a configuration. If it has a Logback file, no version was chosen, and its errors all go away under
 * the rules of 1.5, the result is that of a second load by those rules.
 */
export function withLogbackFallback<
  Options extends ConfigureOptions,
  Result extends { readonly options: Options; readonly loadContext: LoadContext },
>(options: Options, load: (options: Options) => Result): Result {
  const older = load(options);
  if (older.loadContext.problems.errors === 0 || !unchosen.has(older.loadContext)) return older;
  const current = load({ ...options, logbackVersion: '1.5' });
  const remaining = new Set(current.loadContext.problems.listErrors().map(formatProblem));
  const cured = older.loadContext.problems
    .listErrors()
    .filter((error) => !remaining.has(formatProblem(error)));
  if (remaining.size > 0) {
    const message = `this is an error only by the rules of Logback 1.2; ${HOW_TO_CHOOSE}`;
    for (const error of cured) older.loadContext.problems.warn(error, VERSION_CODE, message);
    return older;
  }
  const { problems } = current.loadContext;
  for (const problem of older.loadContext.problems.list())
    if (problem.code === VERSION_CODE) problems.warn(problem, VERSION_CODE, problem.message);
  const message = `this is an error by the rules of Logback 1.2, so the whole file is read by those of 1.5; ${HOW_TO_CHOOSE}`;
  problems.warn(cured[0] as Problem, VERSION_CODE, message);
  // A reload starts from the original options, and so makes this choice again.
  return { ...current, options };
}
