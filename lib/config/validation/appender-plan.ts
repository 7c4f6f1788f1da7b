import { commonAttributes, commonChildren, layoutSlot } from '../../appenders/declarations';
import type { Filter, Layout } from '../../core/components';
import { definePlugin, type Plugin } from '../../plugins/plugin';
import type { ConfigNode } from '../model';
import type { Effects } from './plugin-context';

/** An appender that has been checked, and not yet created. */
export interface AppenderPlan {
  readonly name: string;
  readonly plugin: Plugin;
  readonly node: ConfigNode;
  readonly settings: {
    readonly ignoreExceptions: boolean;
    readonly filters: Filter[];
    readonly layout?: Layout;
  };
  /** The appenders that it sends to. */
  readonly references: Effects['references'];
  /**
   * A `broken` appender's events go to the console. An `unsafe` one's events are counted as lost, because its
   * broken part may have been masking secrets.
   */
  state: 'sound' | 'broken' | 'unsafe';
}

/**
 * Adds to an appender's plugin the attributes and children that every appender takes, such as a name and
 * filters. Other plugins are returned unchanged.
 */
export function withCommonParts(plugin: Plugin): Plugin {
  if (plugin.kind !== 'appender') return plugin;
  return {
    ...plugin,
    attributes: { ...commonAttributes, ...plugin.attributes },
    children: { ...plugin.children, ...commonChildren },
  };
}

/**
 * Reads the name, layout and filters of an appender that is unknown, so that the console can stand in for it.
 */
export const unknownAppender = definePlugin({
  kind: 'appender',
  name: 'unknown',
  children: { layout: layoutSlot },
  create() {
    throw new Error('an unknown appender cannot be created');
  },
});
