import type { Plugin } from '../../plugins/plugin';
import { isNamed, type Registry } from '../../plugins/registry';
import { configuration } from '../elements';
import { withCommonParts } from './appender-plan';
import { candidatesOf } from './slots';

/** Lists the plugins that may be direct children of a plugin's element. */
export function childrenOf(plugin: Plugin, registry: Registry): Plugin[] {
  return Object.values(withCommonParts(plugin).children).flatMap(({ spec }) => candidatesOf(spec, registry));
}

/**
 * Caches the possible parents of every element for each registry, as one file may misplace thousands of
 * elements.
 */
const surveys = new WeakMap<Registry, Map<Plugin, Plugin[]>>();

function survey(registry: Registry): Map<Plugin, Plugin[]> {
  const parents = new Map<Plugin, Plugin[]>([[configuration, []]]);
  // Iterating a Map also reaches the entries that are added on the way.
  for (const parent of parents.keys())
    for (const child of childrenOf(parent, registry))
      parents.set(child, [...(parents.get(child) ?? []), parent]);
  surveys.set(registry, parents);
  return parents;
}

/**
 * Names the place where a misplaced element belongs, such as `<Loggers>`. Returns undefined if no element has
 * that name.
 */
export function homeOf(name: string, parent: Plugin, registry: Registry): string | undefined {
  const known = [...(surveys.get(registry) ?? survey(registry))].filter(([plugin]) => isNamed(plugin, name));
  const kinds = known.map(([{ kind }]) => kind);
  if (kinds.includes('appender')) return '<Appenders>';
  if (kinds.includes('layout')) return 'an appender';
  if (kinds.includes('filter')) return 'an appender, a logger, an <AppenderRef> or <Configuration>';
  const homes = known.flatMap(([, parents]) => parents);
  const near = childrenOf(parent, registry).filter((each) => homes.includes(each));
  const names = new Set((near.length > 0 ? near : homes).map((each) => `<${each.name}>`));
  return [...names].slice(0, 3).join(' or ') || undefined;
}
