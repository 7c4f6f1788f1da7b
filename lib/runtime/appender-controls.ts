import type { Appender, Fallback } from '../core/components';
import { AppenderControl } from '../core/appender-control';
import { chain } from '../filters/chain';
import type { AppenderContext, Lifecycle } from '../plugins/context';
import type { LoadContext } from '../config/load-context';
import type { AppenderPlan } from '../config/validation/appender-plan';
import { createContext, type Effects } from '../config/validation/plugin-context';

/** Why events are lost although the console could have taken them. */
export const UNSAFE_REASON =
  'a part of the configuration that may be hiding secrets is broken; fix the errors reported for it';

/**
 * The parts of an appender's context that come from its configuration, or from the Routing that builds it.
 */
export type Surroundings = Pick<AppenderContext, 'route' | 'account' | 'appender' | 'unavailable'>;

interface Extras {
  /** Gives the appender's fallback. It is called after `create`, which may find that one is needed. */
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

/** Creates an appender whose declaration has no errors. Throws if its plugin does. */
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
