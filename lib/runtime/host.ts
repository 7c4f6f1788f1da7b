import type { AppenderControl } from '../core/appender-control';
import type { AppenderContext, AppenderTemplate } from '../plugins/context';
import type { Plugin } from '../plugins/plugin';
import { withLogbackFallback } from '../config/dialects/logback/version';
import type { ConfigNode } from '../config/model';
import type { PinnedOptions } from '../config/options';
import { type Plan, planLoad, startLoad } from '../config/plan';
import { formatProblem } from '../config/problems';
import type { LoadContext } from '../config/load-context';
import { repository } from './loggers';
import { Binder } from '../config/validation/binder';
import { noEffects } from '../config/validation/plugin-context';
import { createAppenderControl, UNSAFE_REASON } from './appender-controls';

function templateOf(loadContext: LoadContext, node: ConfigNode, plugin: Plugin): AppenderTemplate {
  return {
    build(key, event, parent: AppenderContext): AppenderControl {
      const binder = new Binder(loadContext, noEffects(), event);
      const plan = binder.plan(node, plugin);
      if (plan.state !== 'sound') {
        const latest = loadContext.problems.listErrors().at(-1);
        throw new Error(`the route's appender cannot be built${latest ? `: ${formatProblem(latest)}` : ''}`);
      }
      // A route whose destination cannot be opened yet reports that at each write, where its events are
      // counted.
      const surroundings = {
        route: [...(parent.route ?? []), key],
        account: parent.account,
        appender: parent.appender,
        unavailable: () => undefined,
      };
      const control = createAppenderControl(plan, loadContext, binder.effects, surroundings, {
        lifecycles: binder.effects.lifecycles,
      });
      void control.signal('start');
      return control;
    },
  };
}

/** Reads and checks a configuration that is going to be started in this process. */
export function planToRun(options: PinnedOptions, loadContext?: LoadContext): Plan {
  if (!loadContext)
    return withLogbackFallback(options, (chosen) => planToRun(chosen, startLoad(chosen, true)));
  loadContext.host = {
    barrier: {
      mayAccept: false,
      decide() {
        repository.account.drop(1, UNSAFE_REASON);
        return 'DENY';
      },
    },
    template: (node, plugin) => templateOf(loadContext, node, plugin),
  };
  return planLoad(options, loadContext);
}
