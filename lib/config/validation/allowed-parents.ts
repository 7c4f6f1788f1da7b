import type { Plugin } from '../../plugins/plugin';
import { isNamed, type Registry } from '../../plugins/registry';
import { configuration } from '../elements';
import { withCommonParts } from './appender-plan';
import { candidatesOf } from './slots';

/** The elements that may stand directly within a plugin's. */
export function childrenOf(plugin: Plugin, registry: Registry): Plugin[] {
  return Object.values(withCommonParts(plugin).children).flatMap(({ spec }) => candidatesOf(spec, registry));
}

/** For each registry, the parents of every element. A file may misplace thousands. */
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

/** Where an element that `parent` does not take belongs, as in `<Loggers>`. Undefined if no element has that name. */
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
