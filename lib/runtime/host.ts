import type { AppenderControl } from '../core/appender-control';
import type { AppenderContext, AppenderTemplate } from '../plugins/context';
import type { Plugin } from '../plugins/plugin';
import type { ConfigNode } from '../config/model';
import { formatProblem } from '../config/problems';
import type { LoadContext } from '../config/load-context';
import { repository } from './loggers';
import { Binder, type BinderHost } from '../config/validation/binder';
import { noEffects } from '../config/validation/plugin-context';
import { createAppenderControl, UNSAFE_REASON } from './appender-controls';

function templateOf(host: BinderHost, node: ConfigNode, plugin: Plugin): AppenderTemplate {
  return {
    build(key, event, parent: AppenderContext): AppenderControl {
      const binder = new Binder(host, noEffects(), event);
      const plan = binder.plan(node, plugin);
      if (plan.state !== 'sound') {
        const latest = host.loadContext.problems.list().findLast(({ severity }) => severity === 'error');
        throw new Error(`the route's appender cannot be built${latest ? `: ${formatProblem(latest)}` : ''}`);
      }
      // A route that cannot open yet says so at each write, which is where its events are counted.
      const surroundings = {
        route: [...(parent.route ?? []), key],
        account: parent.account,
        appender: parent.appender,
        unavailable: () => undefined,
      };
      const control = createAppenderControl(plan, host.loadContext, binder.effects, surroundings, {
        lifecycles: binder.effects.lifecycles,
      });
      void control.signal('start');
      return control;
    },
  };
}

/** What connects the elements of one reading to the running program. */
export function createHost(loadContext: LoadContext): BinderHost {
  const host: BinderHost = {
    loadContext,
    barrier: {
      mayAccept: false,
      decide() {
        repository.account.drop(1, UNSAFE_REASON);
        return 'DENY';
      },
    },
    template: (node, plugin) => templateOf(host, node, plugin),
  };
  return host;
}
