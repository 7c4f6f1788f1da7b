import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loggerName } from '../core/logger-name';
import { describeFailure } from '../status/status-logger';
import { withLogbackFallback } from './dialects/logback/version';
import { modulesOfObject, translateObject } from './dialects/object';
import { translateDialect } from './dialects/translate';
import { defaultOptions } from './default-configuration';
import { discoverFiles } from './discovery';
import { configuration, type ConfigurationSettings, type LoggerPlan } from './elements';
import { type ConfigNode, element, entriesOf, isCalled, textOf } from './model';
import { type ConfigureOptions, type PinnedOptions, workingDirectory } from './options';
import type { Problem } from './problems';
import { LoadContext } from './load-context';
import type { RemoteLoadContext } from './remote/remote-load-context';
import type { AppenderPlan } from './validation/appender-plan';
import { Binder, BROKEN } from './validation/binder';
import { resolveConditions } from './validation/conditions';
import { defineLevels, defineProperties, loadModules } from './validation/declarations';
import type { Effects } from './validation/plugin-context';
import { orderAppenders } from './validation/references';
import { parseXml } from './xml/parse';

/** A configuration that has been read and checked. Nothing in it has been opened or started. */
export interface Plan {
  readonly options: PinnedOptions;
  readonly loadContext: LoadContext;
  /** All its sources as one tree in the native vocabulary, with the arbiters decided. */
  readonly model: ConfigNode;
  readonly settings: ConfigurationSettings;
  /** By name, each after the appenders that it sends to. */
  readonly appenders: ReadonlyMap<string, AppenderPlan>;
  /** By name; the root's is `''`. */
  readonly loggers: ReadonlyMap<string, LoggerPlan>;
  readonly effects: Effects;
  /** False if one of its sources could not be read at all. */
  readonly allSourcesRead: boolean;
}

/** A file's name or URL as an absolute path. */
export function absolutePath(file: string | URL): string {
  return file instanceof URL ? fileURLToPath(file) : resolve(file);
}

/** Checks the options, and looks for the file if they name no source. */
export function pinOptions(options: ConfigureOptions): PinnedOptions {
  const { file, files, xml, config, properties, profiles, logbackVersion } = options;
  if (xml !== undefined && typeof xml !== 'string')
    throw new TypeError('{ xml } takes the text of a configuration; read it as UTF-8, or give { file }');
  const given = [file, files, xml, config].filter((source) => source !== undefined).length;
  const stray = Object.keys(options).find(
    (key) => !['file', 'files', 'xml', 'config', 'properties', 'profiles', 'logbackVersion'].includes(key),
  );
  if (typeof options !== 'object' || given > 1 || stray !== undefined) {
    throw new TypeError(
      `a configuration is given as one of { file }, { files }, { xml } and { config }${stray && typeof options === 'object' ? `, not { ${stray} }` : ''}`,
    );
  }
  const common = { properties, profiles, logbackVersion, directory: workingDirectory() };
  if (xml !== undefined || config !== undefined) return { xml, config, ...common };
  const paths = given > 0 ? [file ?? files ?? []].flat() : discoverFiles();
  if (paths.length === 0) return { config: defaultOptions().config, ...common };
  return { files: paths.map(absolutePath), ...common };
}

/** Makes the context in which these options are read. Unless the plan `runs`, no module that it names is loaded. */
export function startLoad(options: PinnedOptions, runs: boolean): LoadContext | RemoteLoadContext {
  if (!options.remote) return new LoadContext(options, options.files ?? [], runs);
  const remote = require('./remote/remote-load-context') as typeof import('./remote/remote-load-context');
  return new remote.RemoteLoadContext(options, options.remote, runs);
}

const loadMerge = (): typeof import('./merge') => require('./merge') as typeof import('./merge');

function readSources(loadContext: LoadContext, binder: Binder): (ConfigNode | undefined)[] {
  const { xml, config } = loadContext.options;
  if (config !== undefined) {
    try {
      loadModules(modulesOfObject(config), loadContext, binder);
      return [translateObject(config, loadContext)];
    } catch (error) {
      loadContext.problems.error(
        { file: 'config', line: 0, column: 0 },
        'invalid-element',
        describeFailure(error),
      );
      return [undefined];
    }
  }
  const trees =
    xml === undefined
      ? loadContext.files.map((file) => loadContext.sources.readXml(file))
      : [parseXml(xml, '<xml>', loadContext.problems)];
  return trees.map((tree) => tree && translateDialect(tree, loadContext));
}

function indexLoggers(
  plans: readonly LoggerPlan[],
  model: ConfigNode,
  loadContext: LoadContext,
): Map<string, LoggerPlan> {
  const seen = new Set<string>();
  for (const node of entriesOf(model, 'Loggers')) {
    const name = isCalled(node, 'Root', 'AsyncRoot') ? '' : textOf(node, 'name');
    if (name === undefined) continue;
    if (seen.has(loggerName(name)))
      loadContext.problems.warn(
        node.at,
        'repeated-logger',
        `the logger "${name || 'root'}" is declared again, and this declaration replaces the earlier one`,
      );
    seen.add(loggerName(name));
  }
  return new Map(plans.map((plan) => [loggerName(plan.name), plan]));
}

/** Reads and checks a configuration that is not going to be started. Unless it `runs`, no module that it names is loaded. */
export function planConfiguration(options: PinnedOptions, runs: boolean): Plan {
  return withLogbackFallback(options, (chosen) => planLoad(chosen, startLoad(chosen, runs)));
}

/** Reads and checks a configuration in a context that was made for these options and has not been used yet. */
export function planLoad(options: PinnedOptions, loadContext: LoadContext | RemoteLoadContext): Plan {
  const { problems } = loadContext;
  const binder = new Binder(loadContext);
  const sources = readSources(loadContext, binder);
  if ('readRemote' in loadContext) sources.push(loadContext.readRemote());
  const unreadMasks = problems.maskingErrors > 0;
  const trees = sources.filter((tree) => tree !== undefined);
  const decided = trees.map((tree) => resolveConditions(tree, loadContext, binder));
  const model =
    decided.length > 0
      ? decided.reduce((merged, next) => loadMerge().mergeConfigurations(merged, next))
      : element('Configuration', { file: '', line: 0, column: 0 });

  defineProperties(model, loadContext);
  loadModules(model, loadContext, binder);
  defineLevels(model, loadContext, binder);
  loadContext.contextName = textOf(model, 'name')?.trim() || loadContext.contextName;
  const built = binder.build(
    { ...model, children: model.children.filter((child) => !isCalled(child, 'Properties')) },
    configuration,
  );
  if (built === BROKEN) throw new Error('the root element has no required part, so it cannot be broken');
  const settings = built as ConfigurationSettings;
  if (unreadMasks) settings.filters.unshift(loadContext.host.barrier);

  const appenders = orderAppenders(settings.appenders.flat(), binder.effects.references, problems);
  const loggers = indexLoggers(settings.loggers.flat(), model, loadContext);
  if (!loggers.has('') && trees.length > 0) {
    problems.warn(
      model.at,
      'no-root',
      'there is no <Root> logger, so other loggers write their errors to the console; add one to <Loggers>',
    );
  }
  return {
    options,
    loadContext,
    model,
    settings,
    appenders,
    loggers,
    effects: binder.effects,
    allSourcesRead: trees.length === sources.length,
  };
}

/** The problems of a configuration. It reads the files, and opens, creates, connects to and imports nothing else. */
export function checkConfiguration(options: ConfigureOptions = {}): Problem[] {
  return planConfiguration(pinOptions(options), false).loadContext.problems.list();
}
