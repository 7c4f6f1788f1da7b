import { Level, STANDARD_LEVELS } from '../../core/level';
import { isPlugin, type Plugin } from '../../plugins/plugin';
import { describeFailure } from '../../status/status-logger';
import { customLevel, pluginModule } from '../elements';
import { type ConfigNode, entriesOf, isCalled, textOf } from '../model';
import type { LoadContext } from '../load-context';
import { type Binder, BROKEN } from './binder';

/**
 * Finds the plugins that a module exports: as the module itself, as a member, or in a member that is an
 * array.
 */
function exportedPlugins(exported: unknown): Plugin[] {
  return [exported, ...Object.values(Object(exported) as object)].flat().filter(isPlugin);
}

/** Loads the modules that a file names, unless this is a mere check. */
export function loadModules(root: ConfigNode, loadContext: LoadContext, binder: Binder): void {
  for (const node of entriesOf(root, 'Plugins').filter((each) => isCalled(each, 'Plugin'))) {
    const name = binder.build(node, pluginModule);
    loadContext.hasUnreadModules ||= !loadContext.runs;
    if (typeof name !== 'string' || !loadContext.runs) continue;
    try {
      for (const plugin of exportedPlugins(loadContext.sources.loadModule(name, node)))
        loadContext.registry.add(plugin);
    } catch (error) {
      const hint = name.startsWith('.') ? '' : ' (a path must start with ./)';
      loadContext.problems.error(
        node.at,
        'plugin-module',
        `cannot load the module "${name}"${hint}: ${describeFailure(error).split('\n')[0]}`,
      );
    }
  }
}

/**
 * Defines the file's variables. Their values are substituted where they are used, so their order does not
 * matter.
 */
export function defineProperties(root: ConfigNode, loadContext: LoadContext): void {
  for (const node of entriesOf(root, 'Properties')) {
    const name = textOf(node, 'name')?.trim();
    if (!isCalled(node, 'Property') || !name) {
      loadContext.problems.error(
        node.at,
        'invalid-element',
        '<Properties> holds only elements like <Property name="dir">logs</Property>',
      );
      continue;
    }
    for (const { name: other, at } of node.attributes.filter((each) => !isCalled(each, 'name', 'value'))) {
      loadContext.problems.warn(
        at,
        'unknown-attribute',
        `unknown attribute "${other}" on <${node.name}>; it takes "name" and "value"`,
      );
    }
    try {
      loadContext.variables.define(name, node.text || (textOf(node, 'value') ?? ''));
    } catch (error) {
      loadContext.problems.error(node.at, 'invalid-value', describeFailure(error));
    }
  }
}

/** Defines the file's levels, before anything refers to them. */
export function defineLevels(root: ConfigNode, loadContext: LoadContext, binder: Binder): void {
  for (const node of [...root.children, ...entriesOf(root, 'CustomLevels')].filter((each) =>
    isCalled(each, 'CustomLevel'),
  )) {
    const declared = binder.build(node, customLevel) as ReturnType<typeof customLevel.create> | typeof BROKEN;
    if (declared === BROKEN) continue;
    const name = declared.name.toUpperCase();
    const known = Level.values().find((level) => level.name === name);
    if (known?.intLevel === declared.intLevel) continue;
    if (known && STANDARD_LEVELS.includes(known))
      loadContext.problems.warn(
        node.at,
        'standard-level',
        `${name} is a standard level, and stays ${known.intLevel}`,
      );
    else loadContext.levels.set(name, new Level(name, declared.intLevel));
  }
}
