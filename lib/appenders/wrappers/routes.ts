import { attr } from '../../plugins/attributes';
import { child } from '../../plugins/children';
import type { AppenderTemplate } from '../../plugins/context';
import { definePlugin } from '../../plugins/plugin';
import { parseDuration } from '../../plugins/quantities';

/** Where the events of one key go: to an appender by its name, or to one that is built for them. */
export type Route = { readonly key: string | undefined } & (
  { readonly ref: string } | { readonly template: AppenderTemplate }
);

const route = definePlugin({
  kind: 'element',
  name: 'Route',
  summary: 'Where the events with one key go.',
  attributes: {
    key: attr.template('The value of the pattern that selects it. If absent, it takes all other events.'),
    ref: attr.appender('An appender that is declared elsewhere.'),
  },
  children: { appender: child.appenderTemplate('An appender that is built anew for each key.') },
  create({ key, ref, appender }): Route {
    if (ref !== undefined && appender) throw new Error('it has both a ref and an appender; remove one');
    if (ref !== undefined) return { key, ref };
    if (appender) return { key, template: appender };
    throw new Error('it leads nowhere; give it a ref, or put an appender inside it');
  },
});

export const routes = definePlugin({
  kind: 'element',
  name: 'Routes',
  summary: 'The routes, and the pattern that chooses among them.',
  attributes: {
    pattern: attr.template("Lookups that give an event's key, as in $${ctx:tenant}.").default(''),
  },
  children: { routes: child.many(route, 'The routes.').required() },
  create(settings, context) {
    const byKey = new Map<string | undefined, Route>();
    for (const each of settings.routes) {
      const which = each.key === undefined ? 'without a key' : `with the key "${each.key}"`;
      if (!byKey.has(each.key)) byKey.set(each.key, each);
      else context.warn(`only the first <Route> ${which} is used`, { code: 'repeated-element' });
    }
    if (settings.pattern !== '' && !settings.pattern.includes('${'))
      context.warn(
        `the pattern "${settings.pattern}" is the same for every event; write a lookup after $$, as in $\${ctx:tenant}`,
        { attribute: 'pattern', code: 'constant-route' },
      );
    return { keyOf: context.lookups(settings.pattern), byKey };
  },
});

const MILLISECONDS = {
  NANOSECONDS: 1e-6,
  MICROSECONDS: 1e-3,
  MILLISECONDS: 1,
  SECONDS: 1000,
  MINUTES: 60_000,
  HOURS: 3_600_000,
  DAYS: 86_400_000,
};
type Unit = keyof typeof MILLISECONDS;

/**
 * Parses a duration. A bare number takes its unit from another attribute, so the result is a function of that
 * unit.
 */
function inUnit(text: string): (unit: Unit) => number {
  if (/^\d+$/.test(text)) return (unit) => Number(text) * MILLISECONDS[unit];
  const duration = parseDuration(text, 'm');
  return () => duration;
}

export const idlePurgePolicy = definePlugin({
  kind: 'element',
  name: 'IdlePurgePolicy',
  summary: 'Closes the routes that have had no event for a while. Their next event opens them again.',
  attributes: {
    timeToLive: attr.string('How long a route may be idle: 15, or 15m.').map(inUnit).required(),
    checkInterval: attr.string('How often to look for idle routes. timeToLive if absent.').map(inUnit),
    timeUnit: attr
      .choice('The unit of a number that has none.', Object.keys(MILLISECONDS) as Unit[])
      .default('MINUTES'),
  },
  create: ({ timeToLive, checkInterval = timeToLive, timeUnit }) => ({
    timeToLive: timeToLive(timeUnit),
    checkInterval: checkInterval(timeUnit),
  }),
});
