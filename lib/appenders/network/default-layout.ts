import type { Layout } from '../../core/components';
import { child } from '../../plugins/children';
import type { PluginContext } from '../../plugins/context';

/** The slot of an appender that sends JSON unless it is given a layout. */
export const jsonLayoutSlot = child.one('layout', 'How events are formatted. JsonTemplateLayout if absent.');

/** Creates a layout by its element name, with these settings and the defaults for the rest. */
export function layoutNamed(name: string, context: PluginContext, settings: object = {}): Layout {
  const plugin = context.findPlugin('layout', name);
  if (!plugin) throw new Error(`there is no layout "${name}"`);
  const defaults = Object.fromEntries([
    ...Object.entries(plugin.attributes).map(([key, { spec }]) => [key, spec.fallback]),
    ...Object.entries(plugin.children).map(([key, { spec }]) => [key, spec.many ? [] : undefined]),
  ]) as object;
  return plugin.create({ ...defaults, ...settings }, context) as Layout;
}

/** The layout that was given, or else lines of JSON in the Elastic Common Schema. */
export function orJson(layout: Layout | undefined, context: PluginContext): Layout {
  return layout ?? layoutNamed('JsonTemplateLayout', context);
}
