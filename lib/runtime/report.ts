import { resolve } from 'node:path';
import type { Frame } from '../message/frames';
import { applyStatusSettings, directStatus, status } from '../status/status-logger';
import type { Plan } from '../config/plan';
import { formatProblem, type Problem } from '../config/problems';
import { expandHome } from '../system/home';

/** The name by which status messages refer to a configuration. */
export function nameOf({ options }: Plan): string {
  const sources = [...(options.files ?? []), ...(options.remote ? [options.remote.name] : [])];
  return sources.join(', ') || (options.xml === undefined ? 'a config object' : 'an XML text');
}

/** Logs a configuration's problems on the status logger. */
export function reportProblems(problems: readonly Problem[]): void {
  for (const problem of problems)
    status[problem.severity === 'error' ? 'error' : 'warn']('config', formatProblem(problem));
}

/** Applies an accepted configuration's status settings, and logs what it has built. */
export function reportAccepted(plan: Plan, problems: readonly Problem[]): void {
  const { dest, status: level } = plan.settings;
  const descriptor = /^(system[._]|std)?(out|err)$/i.exec(dest)?.[2]?.toLowerCase();
  directStatus(
    level,
    descriptor === undefined
      ? resolve(plan.options.directory ?? '.', expandHome(dest.replace(/^file:(\/\/)?/, '')))
      : descriptor === 'out'
        ? 1
        : 2,
  );
  applyStatusSettings(plan.options.properties);
  reportProblems(problems);
  for (const note of plan.loadContext.problems.notes) status.info('config', note);
  for (const { name, node, state } of plan.appenders.values())
    status.debug('config', `appender "${name}": ${node.name}, ${state}`);
  for (const [name, logger] of plan.loggers) {
    const refs = logger.appenderRefs.map(({ ref }) => ref).join(', ');
    status.debug(
      'config',
      `logger "${name || 'root'}": level ${logger.level ?? 'inherited'}, appenders [${refs}]`,
    );
  }
  status.info('config', `configured from ${nameOf(plan)}`);
}

/** Logs that `configure` has replaced a configuration. It warns if other code had installed the old one. */
export function reportReplaced(old: Plan, caller: Frame | undefined, surprising: boolean): void {
  const place = caller ? `${caller.path}:${caller.line}:${caller.column}` : 'an unknown place';
  status[surprising ? 'warn' : 'info'](
    'config',
    `the configuration from ${nameOf(old)} was replaced by configure() at ${place}`,
  );
}
