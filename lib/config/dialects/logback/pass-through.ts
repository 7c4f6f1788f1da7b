import type { Plugin } from '../../../plugins/plugin';
import { isNamed } from '../../../plugins/registry';
import { type ConfigNode, isCalled } from '../../model';
import { withCommonParts } from '../../validation/appender-plan';
import { Binder, BROKEN } from '../../validation/binder';
import { loadModules } from '../../validation/declarations';
import { createContext, noEffects } from '../../validation/plugin-context';
import { explainClass, mayMask } from '../../validation/unknown';
import { translateEvaluator, translateFilter } from './filters';
import { LISTENER_ADVICE } from './hints';
import { isLayoutClass, translateLayout } from './layouts';
import { appenderRef } from './loggers';
import { guarded, native, type Setting } from './nodes';
import type { Bean, Item, Translation } from './translation';
import { escaped } from './value';

const TEXT_TYPES = new Set(['string', 'path', 'template', 'list', 'regex', 'appender', 'object']);

/** The type of a plugin's attribute, if it has one of that name. */
function typeOf(item: Item, plugin: Plugin | undefined): string | undefined {
  const attributes = Object.entries(plugin?.attributes ?? {});
  return attributes.find(([name, { spec }]) => isCalled(item, name, ...(spec.aliases ?? [])))?.[1].spec.type;
}

function setting(item: Item, plugin: Plugin | undefined, translation: Translation): Setting {
  return TEXT_TYPES.has(typeOf(item, plugin) ?? 'string') ? translation.text(item) : translation.typed(item);
}

/** Finds the plugin of a name among those that `parent` accepts as children. */
function slotPlugin(
  name: string,
  parent: Plugin | undefined,
  { loadContext }: Translation,
): Plugin | undefined {
  const slots = Object.values(parent?.children ?? {}).map(({ spec }) => spec.accepts);
  const listed = slots.flatMap((accepts) => (typeof accepts === 'string' ? [] : accepts()));
  const kinds = slots.filter((accepts) => typeof accepts === 'string');
  return listed.find((each) => isNamed(each, name)) ?? loadContext.registry.find(kinds, name);
}

/** Whether a plugin takes a kind of plugin besides layouts and filters. */
function hasOtherSlots({ children }: Plugin): boolean {
  return Object.values(children).some(
    ({ spec: { accepts } }) => typeof accepts === 'string' && accepts !== 'layout' && accepts !== 'filter',
  );
}

/**
 * Reports a child of a plugin's element that is left out with no harm to the output, and says whether it is
 * one.
 */
function reportIfIgnored(bean: Bean, parent: Plugin | undefined, translation: Translation): boolean {
  const { name, className, children, at } = bean;
  if (!parent || slotPlugin(name, parent, translation)) return false;
  const { problems } = translation.loadContext;
  if (parent.kind === 'appender' && isCalled(bean, 'listener') && className !== undefined) {
    const message = `the Java class ${className} cannot run on Node, so this <${name}> is ignored; ${LISTENER_ADVICE}`;
    problems.warn(at, 'unknown-class', message);
    return true;
  }
  const [nested] = children;
  if (!nested || className !== undefined || typeOf(bean, parent) === undefined) return false;
  if (parent.masks || isCalled(bean, 'encoder', 'layout', 'filter', 'evaluator')) return false;
  if (mayMask(copy(bean, name, undefined, translation))) return false;
  const message = `<${name}> takes text, not an element such as <${nested.name}>, so as in Logback it is ignored`;
  problems.warn(at, 'invalid-value', message);
  return true;
}

function copy(
  bean: Bean,
  name: string,
  plugin: Plugin | undefined,
  translation: Translation,
  parent?: Plugin,
): ConfigNode {
  const own = plugin && withCommonParts(plugin);
  const settings = Object.fromEntries(
    bean.attributes.map((item) => [item.name, setting(item, own, translation)]),
  );
  const children = bean.children
    .filter((child) => !reportIfIgnored(child, own, translation))
    .map((child) => guarded(child.guard, translateChild(child, own, translation)));
  const text = setting(bean, parent, translation) as Exclude<Setting, string | undefined>;
  return { ...native(name, bean.at, settings, children), text: text.value as string };
}

function translateChild(bean: Bean, parent: Plugin | undefined, translation: Translation): ConfigNode {
  const { name, className, at } = bean;
  const isAttribute = typeOf(bean, parent) !== undefined && bean.children.length === 0;
  if (isCalled(bean, 'appender-ref')) return appenderRef(bean, translation);
  if (!isAttribute && isCalled(bean, 'encoder', 'layout')) return translateLayout(bean, translation);
  // An access encoder's <filter> chooses headers, and is an element of its own.
  if (!isAttribute && isCalled(bean, 'filter') && slotPlugin(name, parent, translation)?.kind !== 'element')
    return translateFilter(bean, translation);
  if (!isAttribute && isCalled(bean, 'evaluator')) return translateEvaluator(bean, translation);
  const byName = slotPlugin(name, parent, translation);
  if (className === undefined) return copy(bean, name, byName, translation, parent);
  const byClass = slotPlugin(className, parent, translation);
  if (byClass) return copy(bean, byClass.name, byClass, translation);
  // A layout under another name, such as an encoder's <prefix>, keeps that name around it.
  if (isLayoutClass(className, translation))
    return native(name, at, {}, [translateLayout(bean, translation)]);
  // No plugin can fill an unknown property of an appender, so that keeps its own name for the report.
  const isPluggable = parent?.kind !== 'appender' || hasOtherSlots(parent);
  if (!byName && !isAttribute && isPluggable) return copy(bean, className, undefined, translation);
  const node = copy(bean, name, byName, translation, parent);
  return { ...node, attributes: [...node.attributes, { name: 'class', value: escaped(className), at }] };
}

/**
 * Copies an element, with its properties, as the plugin that is registered under its class name. If there is
 * no such plugin, the copy is named after the class, so that validation reports it and knows which appender
 * cannot run.
 */
export function passThrough(bean: Bean, translation: Translation, kind?: string): ConfigNode {
  const { className, name, at } = bean;
  const { registry, problems } = translation.loadContext;
  if (className === undefined && kind !== undefined)
    problems.error(at, 'missing-attribute', `<${name}> needs the attribute "class"`);
  const plugin = registry.find(kind ?? ['enricher', 'service', 'filter'], className ?? name);
  return copy(bean, plugin?.name ?? className ?? name, plugin, translation);
}

/**
 * Builds the user's plugin for a class at once, for a result that is needed to read the rest of the file. If
 * there is no such plugin, that is reported and the result is undefined.
 */
export function productOf(bean: Bean, kind: string, translation: Translation): unknown {
  const { loadContext } = translation;
  const plugin = loadContext.registry.find(kind, bean.className ?? '');
  if (!plugin) return void reportClass(bean, bean.className, kind, translation);
  for (const child of bean.children) translation.warnIfKeyed(child);
  const node = passThrough({ ...bean, attributes: [] }, translation, kind);
  const product = new Binder(loadContext).build(node, plugin);
  return product === BROKEN ? undefined : product;
}

/** Loads the modules of a native `<Plugins>`. */
export function loadPlugins(bean: Bean, translation: Translation): void {
  const { loadContext } = translation;
  const root = native('Configuration', bean.at, {}, [passThrough(bean, translation)]);
  loadModules(root, loadContext, new Binder(loadContext));
}

/** Reports a Java class for which no plugin is registered. */
export function reportClass(
  { name, at }: Bean,
  className: string | undefined,
  kind: string,
  { loadContext }: Translation,
): void {
  const context = createContext(loadContext, native(name, at), noEffects());
  if (className === undefined)
    context.error(`<${name}> needs the attribute "class"`, { code: 'missing-attribute' });
  else context.error(explainClass(className, kind), { code: 'unknown-class' });
}
