import type { ChildSpec } from '../../plugins/children';
import type { Plugin } from '../../plugins/plugin';
import { isNamed, type Registry } from '../../plugins/registry';
import type { ConfigNode } from '../model';

/**
 * Finds the slot of a plugin that accepts a child element. Returns the slot's name, its declaration and the
 * child's plugin.
 */
export function findSlot(
  plugin: Plugin,
  child: ConfigNode,
  registry: Registry,
): [string, ChildSpec, Plugin] | undefined {
  const slots = Object.entries(plugin.children);
  const listed = slots.flatMap(([, { spec }]) => (typeof spec.accepts === 'string' ? [] : spec.accepts()));
  const kinds = slots.flatMap(([, { spec }]) => (typeof spec.accepts === 'string' ? spec.accepts : []));
  const found = listed.find((each) => isNamed(each, child.name)) ?? registry.find(kinds, child.name);
  if (!found) return undefined;
  const [key, slot] =
    slots.find(([, { spec }]) =>
      typeof spec.accepts === 'string'
        ? spec.accepts === found.kind
        : spec.accepts().some((each) => each.name === found.name),
    ) ?? [];
  return key === undefined || !slot ? undefined : [key, slot.spec, found];
}

/** The plugins that may fill a slot. */
export function candidatesOf({ accepts }: ChildSpec, registry: Registry): readonly Plugin[] {
  return typeof accepts === 'string' ? registry.all(accepts) : accepts();
}

/** Describes the elements that a slot accepts, for a message. */
export function describeSlot({ accepts }: ChildSpec): string {
  if (typeof accepts === 'string') return `a ${accepts} element`;
  const names = accepts().map(({ name }) => `<${name}>`);
  return names.join(' or ');
}
