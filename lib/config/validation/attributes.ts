import type { Attribute } from '../../plugins/attributes';
import type { Plugin } from '../../plugins/plugin';
import { type ConfigAttribute, type ConfigNode, isCalled, textOf } from '../model';
import type { Effects } from './plugin-context';
import { reportUnknownAttribute } from './unknown';
import { INVALID, LATER, readValue, type ValueScope } from './values';

/** The values of an element's attributes and children, by their declared names. */
export type Settings = Record<string, unknown>;

/** The attribute that a plugin declares under a name or an alias. */
export function attributeCalled(
  plugin: Plugin,
  item: { name: string },
): [string, Attribute<unknown>] | undefined {
  return Object.entries(plugin.attributes).find(([name, { spec }]) =>
    isCalled(item, name, ...(spec.aliases ?? [])),
  );
}

/** `<fileName>a.log</fileName>` and `<level value="info"/>` are attributes written as elements. */
export function asAttribute(node: ConfigNode): ConfigAttribute | undefined {
  const simple =
    node.children.length === 0 && node.attributes.every((each) => isCalled(each, 'value', 'class'));
  return simple ? { name: node.name, value: textOf(node, 'value') ?? node.text, at: node.at } : undefined;
}

/**
 * Reads the given attributes into `settings`, and fills in the defaults of the others. Returns false if a
 * required one has no value.
 */
export function bindAttributes(
  node: ConfigNode,
  plugin: Plugin,
  given: readonly ConfigAttribute[],
  settings: Settings,
  scope: ValueScope,
  effects: Effects,
): boolean {
  const { loadContext, context, routed } = scope;
  for (const attribute of given) {
    const [key, declared] = attributeCalled(plugin, attribute) ?? [];
    if (key === undefined || !declared) {
      reportUnknownAttribute(attribute, node, plugin, loadContext.problems);
      continue;
    }
    const value = readValue(attribute, declared.spec, node.name, scope);
    const earlier = settings[key];
    settings[key] =
      declared.spec.type === 'list' && Array.isArray(earlier) && Array.isArray(value)
        ? [...earlier, ...value]
        : value;
    if (declared.spec.type !== 'appender') continue;
    for (const name of [value].flat())
      if (typeof name === 'string') effects.references.push({ name, at: attribute.at });
  }
  let complete = true;
  for (const [key, { spec }] of Object.entries(plugin.attributes)) {
    const value = settings[key];
    if (value !== undefined && value !== INVALID && value !== LATER) continue;
    settings[key] = spec.fallback;
    if (!spec.required || spec.fallback !== undefined) continue;
    complete = false;
    if (node.lack !== undefined) continue;
    if (value === undefined)
      context.error(`<${node.name}> needs the attribute "${key}". ${spec.help}`, {
        code: 'missing-attribute',
      });
    // A check cannot know what a variable will be where the file is used, so only running without it is an
    // error.
    else if (value === LATER && loadContext.runs && routed !== 'unknown') {
      context.error(`"${key}" on <${node.name}> has no value, as its variable is not defined`, {
        attribute: key,
        code: 'missing-attribute',
      });
    }
  }
  return complete;
}
