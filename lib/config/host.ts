import type { Filter } from '../core/components';
import type { AppenderTemplate } from '../plugins/context';
import type { Plugin } from '../plugins/plugin';
import type { ConfigNode } from './model';

/** The two things that a plan needs from the running program. A plan that is only checked needs neither. */
export interface RuntimeHost {
  /** Takes the place of a broken filter. It lets nothing through, and counts the events that it stops. */
  readonly barrier: Filter;
  /**
   * Makes the template from which a routing appender builds one appender for each key, while the program
   * runs.
   */
  template(node: ConfigNode, plugin: Plugin): AppenderTemplate;
}

/** The host of a plan that is checked and never started. */
export const CHECKING_HOST: RuntimeHost = {
  barrier: { mayAccept: false, decide: () => 'DENY' },
  template: () => ({
    build() {
      throw new Error('a configuration that was only checked cannot build appenders');
    },
  }),
};
