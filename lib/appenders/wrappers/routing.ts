import type { Fallback } from '../../core/components';
import type { LogEvent } from '../../core/event';
import type { AppenderControl } from '../../core/appender-control';
import { every } from '../../filters/sampling/period';
import { attr } from '../../plugins/attributes';
import { child } from '../../plugins/children';
import type { AppenderTemplate } from '../../plugins/context';
import { definePlugin } from '../../plugins/plugin';
import { notingOrigin, offerReopening } from '../delivery/route-origin';
import { OpenRoutes } from './open-routes';
import { policySlot, rewritten } from './rewrite-policies';
import { idlePurgePolicy, type Route, routes } from './routes';
import { settle, whenAll } from './settle';

/** Appends to a route that was built for its key, and so shares the Routing's counters. */
function appendToBuilt(control: AppenderControl, event: LogEvent, fallback: Fallback | undefined): void {
  try {
    control.append(event, fallback);
  } catch (error) {
    // The route has counted the failure, and the Routing counts it again when the error is rethrown.
    control.account.failed--;
    throw error;
  }
}

export const routingAppender = definePlugin({
  kind: 'appender',
  name: 'Routing',
  summary: 'Chooses an appender for each event by a lookup, and can build one for each value.',
  attributes: {
    maxRoutes: attr
      .integer('How many built appenders may be open. The least recently used is closed first.', { min: 1 })
      .alias('maxAppenderCount')
      .default(256),
    requiresLocation: attr.ignored("The routes' layouts are read beforehand, so that is known."),
  },
  children: {
    routes: child.one(routes, 'The routes.').required(),
    policies: policySlot,
    purgePolicy: child.one(idlePurgePolicy, 'When idle routes are closed.'),
  },
  create({ maxRoutes, routes: { keyOf, byKey }, policies, purgePolicy }, context) {
    const { account } = context;
    const built = new OpenRoutes(maxRoutes);
    const named = [...byKey.values()].flatMap((route) => ('ref' in route ? context.appender(route.ref) : []));
    const routeOf = (key: string): Route | undefined => byKey.get(key) ?? byKey.get(undefined);
    const build = (template: AppenderTemplate, key: string, event: LogEvent): AppenderControl =>
      notingOrigin(context.name, key, event, (noted) => template.build(key, noted, context));
    /** Opens a closed route again, because its spool still holds events. */
    const reopenRoute = (key: string, event: LogEvent): void => {
      const route = routeOf(key);
      if (route && 'template' in route) built.reopen(key, () => build(route.template, key, event));
    };
    let stopPurging: (() => void) | undefined;
    let stopReopening: (() => void) | undefined;
    return {
      countsItself: true,
      start() {
        stopPurging =
          purgePolicy && every(purgePolicy.checkInterval, () => built.purge(purgePolicy.timeToLive));
        if (!context.route) stopReopening = offerReopening(context.name, reopenRoute);
      },
      append(original, fallback) {
        const event = rewritten(original, policies, account);
        if (!event) return;
        const key = keyOf(event);
        const route = routeOf(key);
        // Leaving out the default route is how a configuration selects events, as a filter would.
        if (!route) return;
        if ('ref' in route) {
          context.appender(route.ref).append(event, fallback);
          return account.wrote(1);
        }
        let control: AppenderControl;
        try {
          control = built.get(key, () => build(route.template, key, event));
        } catch (error) {
          // A thrown error would give the fallback the event as it was before the policies.
          if (!fallback) throw error;
          account.fail(1, error);
          return fallback(event, error);
        }
        appendToBuilt(control, event, fallback);
      },
      drain: () => void built.signal('drain'),
      flush: () => whenAll([built.flush(), settle(named)]),
      reopen: () => built.signal('reopen'),
      close() {
        stopPurging?.();
        stopReopening?.();
        return built.close();
      },
      exit: () => void built.signal('exit'),
    };
  },
});
