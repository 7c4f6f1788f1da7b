import { didYouMean } from '../../plugins/suggest';
import type { Problems } from '../problems';
import type { AppenderPlan } from './appender-plan';
import type { Effects } from './plugin-context';

const MAX_WRAPPING = 32;
/**
 * Finding a suggestion compares a name with every known one, so only this many unknown names are reported.
 */
const MAX_UNKNOWN = 100;

/**
 * Checks the references between appenders, and gives the appenders by name, each after those that it sends
 * to.
 */
export function orderAppenders(
  plans: readonly AppenderPlan[],
  references: Effects['references'],
  problems: Problems,
): Map<string, AppenderPlan> {
  const byName = new Map<string, AppenderPlan>();
  for (const plan of plans.filter(({ name }) => name !== '')) {
    const earlier = byName.get(plan.name);
    byName.set(plan.name, plan);
    if (earlier)
      problems.warn(
        plan.node.at,
        'repeated-appender',
        `there is an appender "${plan.name}" on line ${earlier.node.at.line} already, and this one replaces it`,
      );
  }
  for (const { name, at } of references.filter((each) => !byName.has(each.name)).slice(0, MAX_UNKNOWN)) {
    const known = byName.size > 0 ? `; there are: ${[...byName.keys()].slice(0, 20).join(', ')}` : '';
    problems.error(
      at,
      'unknown-appender',
      `there is no appender "${name}"${didYouMean(name, byName.keys(), known)}`,
    );
  }

  const ordered = new Map<string, AppenderPlan>();
  function visit(plan: AppenderPlan, trail: readonly string[]): void {
    for (const { name, at } of plan.references) {
      const target = byName.get(name);
      if (!target || ordered.has(name)) continue;
      if (!trail.includes(name) && trail.length < MAX_WRAPPING) visit(target, [...trail, name]);
      else {
        problems.error(
          at,
          'appender-cycle',
          `appenders refer to each other in a cycle, or more than ${MAX_WRAPPING} deep: ${[...trail, name].join(' → ')}`,
        );
        if (plan.state === 'sound') plan.state = 'broken';
      }
    }
    ordered.set(plan.name, plan);
  }
  for (const plan of byName.values()) if (!ordered.has(plan.name)) visit(plan, [plan.name]);
  return ordered;
}
