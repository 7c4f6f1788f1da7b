import { Level } from '../../core/level';
import { isPlainObject } from '../../message/simplify';
import type { ChildSpec } from '../../plugins/children';
import type { Plugin } from '../../plugins/plugin';
import { isNamed } from '../../plugins/registry';
import { configuration, customLevel, loggerElements } from '../elements';
import { type ConfigAttribute, type ConfigNode, element, isCalled, type Position } from '../model';
import type { ConfigObject } from '../object-types';
import type { LoadContext } from '../load-context';
import { withCommonParts } from '../validation/appender-plan';
import { XML_LIMITS } from '../xml/limits';

const place = (file: string): Position => ({ file, line: 0, column: 0 });

function attributeValue(value: unknown, takesObject: boolean, isList: boolean): string | object {
  if (
    value instanceof Level ||
    value instanceof URL ||
    (typeof value !== 'object' && typeof value !== 'function')
  )
    return String(value);
  if (takesObject || typeof value === 'function') return value as object;
  if (value instanceof RegExp)
    return (/[ims]/.test(value.flags) ? `(?${value.flags.replace(/[^ims]/g, '')})` : '') + value.source;
  return isList && Array.isArray(value) ? value.join(',') : JSON.stringify(value);
}

class ObjectReader {
  constructor(private readonly loadContext: LoadContext) {}

  node(
    value: Record<string, unknown>,
    name: string,
    declared: Plugin | undefined,
    path: string,
    depth: number,
  ): ConfigNode {
    if (depth > XML_LIMITS.depth)
      throw new Error(`${path.slice(0, 60)}… is nested more than ${XML_LIMITS.depth} deep`);
    const plugin = declared && withCommonParts(declared);
    const attributes: ConfigAttribute[] = [];
    const children: ConfigNode[] = [];
    for (const [key, member] of Object.entries(value)) {
      if (member == null || (key === 'type' && member === name)) continue;
      const slot = Object.entries(plugin?.children ?? {}).find(([known]) =>
        isCalled({ name: key }, known, known.replace(/s$/, '')),
      )?.[1];
      const spec = Object.entries(plugin?.attributes ?? {}).find(([known, { spec }]) =>
        isCalled({ name: key }, known, ...(spec.aliases ?? [])),
      )?.[1].spec;
      if (slot && !(spec && !isPlainObject([member].flat()[0])))
        children.push(...this.children(member, slot.spec, `${path}.${key}`, depth));
      else if (!spec && isPlainObject(member) && typeof member.type === 'string')
        children.push(...this.children(member, undefined, `${path}.${key}`, depth));
      else
        attributes.push({
          name: key,
          value: attributeValue(
            member,
            spec?.accept !== undefined,
            spec?.type !== 'string' && spec?.type !== 'template',
          ),
          at: place(`${path}.${key}`),
        });
    }
    return { name, attributes, children, text: '', at: place(path) };
  }

  children(
    members: unknown,
    slot: Pick<ChildSpec, 'accepts'> | undefined,
    path: string,
    depth: number,
  ): ConfigNode[] {
    const accepts = slot?.accepts ?? 'layout';
    const listed = typeof accepts === 'string' ? [] : accepts();
    return [members].flat().flatMap((member, index) => {
      const here = Array.isArray(members) ? `${path}[${index}]` : path;
      // A lone text stands for the first attribute, so that appenderRefs can be a list of names.
      const first = Object.keys(listed[0]?.attributes ?? {})[0];
      const value = typeof member === 'string' && first !== undefined ? { [first]: member } : member;
      const typed = isPlainObject(value) && typeof value.type === 'string' ? value.type : undefined;
      const ownType = listed.length === 1 && Object.hasOwn(listed[0]?.attributes ?? {}, 'type');
      const name = (ownType ? undefined : typed) ?? listed[0]?.name;
      if (isPlainObject(value) && name !== undefined) {
        const plugin =
          typeof accepts === 'string'
            ? this.loadContext.registry.find(accepts, name)
            : listed.find((each) => isNamed(each, name));
        return this.node(value, name, plugin, here, depth + 1);
      }
      this.loadContext.problems.error(
        place(here),
        'invalid-element',
        `this should be an object with a "type", such as { type: 'Console', name: 'console' }`,
      );
      return [];
    });
  }
}

/** The `<Plugins>` of a `config` object, which must be loaded before the rest can be read. */
export function modulesOfObject({ plugins = [] }: ConfigObject): ConfigNode {
  const at = place('config.plugins');
  return element('Configuration', at, {}, [
    element(
      'Plugins',
      at,
      {},
      [plugins].flat().map((module) => element('Plugin', at, { module })),
    ),
  ]);
}

/** Translates a `config` object into elements. Throws if it cannot be walked. */
export function translateObject(config: ConfigObject, loadContext: LoadContext): ConfigNode {
  const {
    properties = {},
    customLevels = [],
    appenders = [],
    loggers = [],
    root,
    ...rest
  } = { ...config, plugins: undefined, $schema: undefined };
  const reader = new ObjectReader(loadContext);
  const at = place('config');
  const roots = loggerElements.filter((each) => each.name.endsWith('Root'));
  const sections = [
    element(
      'Properties',
      at,
      {},
      Object.entries(properties).map(([name, value]) =>
        element('Property', place(`config.properties.${name}`), { name, value: String(value) }),
      ),
    ),
    ...reader.children(customLevels, { accepts: () => [customLevel] }, 'config.customLevels', 0),
    element('Appenders', at, {}, reader.children(appenders, { accepts: 'appender' }, 'config.appenders', 0)),
    element('Loggers', at, {}, [
      ...reader.children(loggers, { accepts: () => loggerElements }, 'config.loggers', 0),
      ...reader.children(root ?? [], { accepts: () => roots }, 'config.root', 0),
    ]),
  ];
  const node = reader.node(rest, 'Configuration', configuration, 'config', 0);
  return { ...node, children: [...sections, ...node.children] };
}
