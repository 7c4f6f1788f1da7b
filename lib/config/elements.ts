import { appenderRef } from '../appenders/declarations';
import { filterSlot } from '../filters/chain';
import { attr } from '../plugins/attributes';
import { child } from '../plugins/children';
import { property } from '../plugins/pairs';
import { definePlugin, type Plugin, type Values } from '../plugins/plugin';
import type { StatusLevel } from '../status/status-logger';
import { monitorResources } from './monitor-resources';
import { processHookAttributes } from './process-hook-attributes';
import type { AppenderPlan } from './validation/appender-plan';

const loggerAttributes = {
  level: attr.level(
    "The lowest level that is logged. If absent, a logger has its parent's, and the root has ERROR.",
  ),
  additivity: attr.boolean("Whether events also go to the ancestors' appenders.").default(true),
  includeLocation: attr.boolean("False hides the caller's location from layouts."),
};

const loggerChildren = {
  appenderRefs: child.many(appenderRef, 'Where the events go.'),
  filters: filterSlot,
  properties: child.many(property, "Values that join the MDC of this logger's events."),
};

function loggerElement(name: string, summary: string, async: boolean): Plugin<LoggerPlan> {
  return definePlugin({
    kind: 'element',
    name,
    summary,
    attributes: { name: attr.string('The dotted name.').required(), ...loggerAttributes },
    children: loggerChildren,
    check({ name: dotted }, context) {
      if (!dotted.endsWith('.*')) return;
      const message = `* is no wildcard here; write "${dotted.slice(0, -2)}", which covers its descendants too`;
      context.warn(message, { attribute: 'name', code: 'wildcard-logger' });
    },
    create: (settings) => ({ ...settings, async }),
  });
}

function rootElement(name: string, summary: string, async: boolean): Plugin<LoggerPlan> {
  return definePlugin({
    kind: 'element',
    name,
    summary,
    attributes: {
      ...loggerAttributes,
      additivity: attr.ignored('The root has no ancestors.'),
      name: attr.ignored('The root has no name.'),
    },
    children: loggerChildren,
    create: (settings) => ({ ...settings, name: '', additivity: false, async }),
  });
}

/** The four elements that configure a logger. */
export const loggerElements: readonly Plugin<LoggerPlan>[] = [
  loggerElement('Logger', 'The level and appenders of a logger and its descendants.', false),
  rootElement('Root', 'The level and appenders that all loggers inherit.', false),
  loggerElement('AsyncLogger', 'A Logger whose own appenders are reached through a queue.', true),
  rootElement('AsyncRoot', 'A Root whose appenders are reached through a queue.', true),
];

/** The settings of a Logger or Root element. */
export type LoggerPlan = Values<typeof loggerAttributes> &
  Values<typeof loggerChildren> & { readonly name: string; readonly async: boolean };

const loggers = definePlugin({
  kind: 'element',
  name: 'Loggers',
  summary: 'The loggers.',
  children: { loggers: child.many(loggerElements, 'A Root, and any number of Loggers.') },
  create: (settings) => settings.loggers,
});

const appenders = definePlugin({
  kind: 'element',
  name: 'Appenders',
  summary: 'The appenders.',
  children: { appenders: child.many<AppenderPlan>('appender' as string, 'Each with a name of its own.') },
  create: (settings) => settings.appenders,
});

const properties = definePlugin({
  kind: 'element',
  name: 'Properties',
  summary: 'Variables, for use as ${name} anywhere in the file.',
  children: { properties: child.many(property, 'A later one of the same name wins.') },
  create: (settings) => settings.properties,
});

export const customLevel = definePlugin({
  kind: 'element',
  name: 'CustomLevel',
  summary: 'A level of your own.',
  attributes: {
    name: attr.string("The level's name.").required(),
    intLevel: attr
      .integer('Its place: FATAL is 100, ERROR 200, WARN 300, INFO 400, DEBUG 500, TRACE 600.', {
        min: 1,
        max: 2 ** 30 - 1,
      })
      .required(),
  },
  create: (settings) => settings,
});

const customLevels = definePlugin({
  kind: 'element',
  name: 'CustomLevels',
  summary: 'Levels of your own.',
  children: { levels: child.many(customLevel, 'The levels.') },
  create: (settings) => settings.levels,
});

export const pluginModule = definePlugin({
  kind: 'element',
  name: 'Plugin',
  summary: 'Loads a module, and uses the plugins that it exports or registers.',
  attributes: { module: attr.path('A package, or a path relative to this file.').required() },
  create: (settings) => settings.module,
});

const plugins = definePlugin({
  kind: 'element',
  name: 'Plugins',
  summary: 'Modules with plugins of your own.',
  children: { modules: child.many(pluginModule, 'The modules.') },
  create: (settings) => settings.modules,
});

const STATUS_LEVELS = ['OFF', 'ERROR', 'ERROR', 'WARN', 'INFO', 'DEBUG'] as const;

/** The root element. */
export const configuration = definePlugin({
  kind: 'element',
  name: 'Configuration',
  summary: 'The root of a native or Log4j 2 file.',
  attributes: {
    name: attr.string('A name, which ${contextName} gives.'),
    status: attr
      .level('The lowest level that the status logger prints. WARN if absent.')
      .map((level): StatusLevel | 'OFF' => STATUS_LEVELS[Math.ceil(level.intLevel / 100)] ?? 'DEBUG'),
    dest: attr.path('Where the status logger prints: err, out, or a file.').default('err'),
    monitorInterval: attr
      .duration('How often the files are checked for changes, in seconds. 0 is never.', 's')
      .default(0),
    springBoot: attr.boolean(
      "Whether Spring Boot's application files and LOGGING_ variables apply. If absent, the file's name and contents decide.",
    ),
    ...processHookAttributes,
    strict: attr.ignored('Both the concise and the strict form are always read.'),
    schema: attr.ignored('The file is always validated against the declarations of the plugins.'),
    packages: attr.ignored('There are no Java packages to scan; name a module with <Plugin module="…"/>.'),
    verbose: attr.ignored('Set status="debug" to see what is loaded.'),
    advertiser: attr.ignored('Node has no service that advertises log files.'),
    shutdownHook: attr.ignored('Buffers are always written on exit, and logging still works afterwards.'),
    shutdownTimeout: attr.ignored('Each appender that has to wait has a deadline of its own.'),
  },
  children: {
    plugins: child.many(plugins, 'Modules to load.'),
    properties: child.many(properties, 'Variables.'),
    customLevels: child.many<unknown>([customLevels, customLevel], 'Levels of your own.'),
    monitorResources: child.many(monitorResources, 'More files whose change causes a reload.'),
    filters: filterSlot,
    appenders: child.many(appenders, 'The appenders.'),
    loggers: child.many(loggers, 'The loggers.'),
    enrichers: child.many('enricher', 'What adds to, or masks, every event.'),
    services: child.many<unknown>('service', 'What runs along with the configuration.'),
  },
  create: (settings) => settings,
});

/** The settings of the root element. */
export type ConfigurationSettings = ReturnType<typeof configuration.create>;

/** The elements that are kept when a part of them is broken, so that the valid parts of a file can run. */
export const STRUCTURE: ReadonlySet<Plugin> = new Set<Plugin>([
  configuration,
  appenders,
  loggers,
  appenderRef,
  ...loggerElements,
]);
