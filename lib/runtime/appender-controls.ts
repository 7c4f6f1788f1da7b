import { createConsoleAppender } from '../appenders/console/console';
import type { Appender, Fallback } from '../core/components';
import type { LogEvent } from '../core/event';
import { AppenderControl } from '../core/appender-control';
import { chain } from '../filters/chain';
import { layoutOfPattern } from '../layouts/pattern/pattern-layout';
import type { AppenderContext, Lifecycle, PluginContext } from '../plugins/context';
import type { AppenderCounters } from '../status/counters';
import { DEFAULT_PATTERN } from '../config/default-configuration';
import type { LoadContext } from '../config/load-context';
import type { AppenderPlan } from '../config/validation/appender-plan';
import { createContext, type Effects } from '../config/validation/plugin-context';

/** Why events are lost when the console could have taken them. */
export const UNSAFE_REASON =
  'a part of the configuration that may be hiding secrets is broken; mend the errors reported for it';

/** What an appender needs from the others around it. */
export type Surroundings = Pick<AppenderContext, 'route' | 'account' | 'appender' | 'unavailable'>;

interface Extras {
  /** Asked once the appender is created. */
  fallback?(): Fallback | undefined;
  readonly lifecycles?: readonly Lifecycle[];
}

/** Ties the lifecycles of a route's filters and layout to the route's appender. */
function withLifecycles(appender: Appender, lifecycles: readonly Lifecycle[]): Appender {
  if (lifecycles.length === 0) return appender;
  const each = (step: keyof Lifecycle): void => lifecycles.forEach((lifecycle) => void lifecycle[step]?.());
  const after =
    (step: keyof Lifecycle, method: 'start' | 'drain' | 'flush' | 'close') => (): void | Promise<void> => {
      each(step);
      return appender[method]?.();
    };
  // Each method is called on the appender itself, as an instance of a class keeps its state on `this`.
  return {
    countsItself: appender.countsItself,
    append: (event, fallback) => appender.append(event, fallback),
    flush: () => appender.flush?.(),
    reopen: () => appender.reopen?.(),
    exit: () => appender.exit?.(),
    start: after('start', 'start'),
    drain: after('drain', 'drain'),
    close: after('stop', appender.close ? 'close' : 'flush'),
  };
}

/** Creates a sound appender. Throws if its plugin does. */
export function createAppenderControl(
  plan: AppenderPlan,
  loadContext: LoadContext,
  effects: Effects,
  surroundings: Surroundings,
  { fallback, lifecycles = [] }: Extras,
): AppenderControl {
  const { account } = surroundings;
  const context: AppenderContext = {
    ...createContext(loadContext, plan.node, effects),
    ...surroundings,
    name: plan.name,
  };
  const appender = plan.plugin.create(plan.settings, context) as Appender;
  if (typeof appender?.append !== 'function')
    throw new Error("its plugin's create must return an object with an append method");
  const { filters, ignoreExceptions } = plan.settings;
  return new AppenderControl(withLifecycles(appender, lifecycles), {
    account,
    filter: chain(filters),
    ignoreExceptions,
    fallback: fallback?.(),
  });
}

/** Leaves out the events that are `shown` on the console already, and adds the others. */
function deduplicated(console: Appender, account: AppenderCounters, shown: WeakSet<LogEvent>): Appender {
  return {
    countsItself: true,
    start: () => console.start?.(),
    drain: () => console.drain?.(),
    flush: () => console.flush?.(),
    close: () => console.close?.(),
    exit: () => console.exit?.(),
    append(event, fallback) {
      if (shown.has(event)) return account.wrote(1);
      void console.append(event, fallback);
      shown.add(event);
    },
  };
}

/**
 * Takes the events of an appender that cannot run: the console does, through the appender's own filters and layout.
 * The stand-ins of a configuration share `shown`, so that an event that is meant for several appears once.
 */
export function createStandIn(
  plan: Pick<AppenderPlan, 'state' | 'settings'> | undefined,
  account: AppenderCounters,
  context: PluginContext,
  shown: WeakSet<LogEvent>,
): AppenderControl {
  if (plan?.state === 'unsafe')
    return new AppenderControl(
      { countsItself: true, append: () => account.drop(1, UNSAFE_REASON) },
      { account },
    );
  const layout = plan?.settings.layout ?? layoutOfPattern(context, DEFAULT_PATTERN);
  return new AppenderControl(
    deduplicated(createConsoleAppender(1, layout, account, context), account, shown),
    {
      account,
      filter: chain(plan?.settings.filters ?? []),
    },
  );
}
