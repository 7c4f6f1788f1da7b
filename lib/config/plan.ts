// Loading a configuration goes one way, and this file drives it:
//
//   1. `pinOptions` decides which sources are read (`choose-sources.ts`, `discovery.ts`). The result names
//      them by absolute paths, so a reload reads the same ones wherever the program has gone since.
//   2. `read-sources.ts` parses each source into a tree of `ConfigNode`s with positions (`xml/`, `formats/`),
//      and reads Spring Boot's settings where they apply (`spring/`).
//   3. `dialects/` translates each tree into the native vocabulary, which is Log4j 2's.
//   4. `planLoad` decides the arbiters, merges the trees, defines variables and levels, and has the `Binder`
//      check every element against its plugin's declaration (`validation/`). The result is a `Plan`.
//
// Who owns what: one `LoadContext` holds all the state of one load, and is never used for a second. Its
// `Sources` does all reading and remembers each path that was read or looked for, which is what a reload
// watches. Its `Problems` gathers every error and warning. Trees are immutable, so each step returns a new
// one. Starting a plan, and replacing the one that runs, belongs to `runtime/`.
//
// What always holds:
//   - Loading opens no log file and no connection. A load that is only a check imports no module either. That
//     is why `check`, `explain` and a refused reload cannot disturb a running program.
//   - A mistake in a configuration is reported with its place, and loading goes on, so that all are seen at
//     once. Only wrong options, which are the caller's mistake, throw.
//   - If a broken part may have been masking secrets, the events that it would have seen are stopped and
//     counted.
//   - The code for a format, a dialect or a plugin is loaded only when a configuration uses it.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loggerName } from '../core/logger-name';
import { STATUS_MASK_TOPIC } from '../status/masking';
import { expandHome } from '../system/home';
import { chooseSources } from './choose-sources';
import { withLogbackFallback } from './dialects/logback/version';
import { isAccessFile } from './discovery';
import { configuration, type ConfigurationSettings, type LoggerPlan } from './elements';
import { type ConfigNode, element, entriesOf, isCalled, textOf } from './model';
import { type ConfigureOptions, type PinnedOptions, workingDirectory } from './options';
import type { Problem } from './problems';
import { LoadContext } from './load-context';
import { readSources } from './read-sources';
import type { RemoteLoadContext } from './remote-load-context';
import type { AppenderPlan } from './validation/appender-plan';
import { Binder, BROKEN } from './validation/binder';
import { resolveConditions } from './validation/conditions';
import { defineLevels, defineProperties, loadModules } from './validation/declarations';
import type { Effects } from './validation/plugin-context';
import { orderAppenders } from './validation/references';

/** A configuration that has been read and checked. Nothing in it has been opened or started. */
export interface Plan {
  readonly options: PinnedOptions;
  readonly loadContext: LoadContext;
  /**
   * All sources, merged into one tree in the native vocabulary. The arbiters have been replaced by their
   * outcome.
   */
  readonly model: ConfigNode;
  readonly settings: ConfigurationSettings;
  /** The appenders by name. Each comes after the appenders that it sends to. */
  readonly appenders: ReadonlyMap<string, AppenderPlan>;
  /** The loggers by name. The root's name is `''`. */
  readonly loggers: ReadonlyMap<string, LoggerPlan>;
  readonly effects: Effects;
  /** False if one of its sources could not be read at all. */
  readonly allSourcesRead: boolean;
}

/** Turns a file's name or URL into an absolute path. */
export function absolutePath(file: string | URL): string {
  return file instanceof URL ? fileURLToPath(file) : resolve(expandHome(file));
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
  const paths = given > 0 ? [file ?? files ?? []].flat().map(absolutePath) : undefined;
  return { ...chooseSources(paths, common), ...common };
}

/** Creates the context for one load. Plugin modules are imported only if `runs` is true. */
export function startLoad(options: PinnedOptions, runs: boolean): LoadContext | RemoteLoadContext {
  if (!options.remote) return new LoadContext(options, options.files ?? [], runs);
  const remote = require('./remote-load-context') as typeof import('./remote-load-context');
  return new remote.RemoteLoadContext(options, options.remote, runs);
}

/** XML and JSON are malformed when they are cut short, but these formats are not. */
const canBeCutShort = ({ format }: ConfigNode): boolean => format === 'properties' || format === 'yaml';

const loadMerge = (): typeof import('./merge') => require('./merge') as typeof import('./merge');

function withSpringLevels(model: ConfigNode, loadContext: LoadContext): ConfigNode {
  if (!loadContext.spring) return model;
  const levels = require('./spring/levels') as typeof import('./spring/levels');
  return levels.withSpringLevels(model, loadContext.spring, loadContext);
}

/** Passes the values that were concealed while loading to the parts that must hide them at run time. */
function exposeSecrets({ problems }: LoadContext, { exposed }: Effects): void {
  if (problems.concealed.size === 0) return;
  const { concealingMask } = require('./spring/secrets') as typeof import('./spring/secrets');
  exposed.push([STATUS_MASK_TOPIC, concealingMask(problems)]);
  for (const value of problems.concealed.keys()) exposed.push(['secret', value]);
}

const hasRedaction = (node: ConfigNode): boolean =>
  /^redaction$/i.test(node.name) || node.children.some(hasRedaction);

/** Looks for a redaction that a mistake has put out of force. Most sound files do not need the code for that. */
function checkRedactions({ sources: { written }, problems, hasUnreadModules }: LoadContext): void {
  const isNested = written.some((root) => root.children.some(({ children }) => children.some(hasRedaction)));
  if (!problems.hasAny && !isNested) return;
  const lost = require('./validation/lost-redaction') as typeof import('./validation/lost-redaction');
  lost.findLostRedactions(written, problems, !hasUnreadModules);
}

function mergeOver(earlier: ConfigNode, later: ConfigNode): ConfigNode {
  if (!isAccessFile(later.at.file)) return loadMerge().mergeConfigurations(earlier, later);
  const access = require('./dialects/logback/access') as typeof import('./dialects/logback/access');
  return loadMerge().mergeConfigurations(earlier, access.withErrorsInMainLog(later, earlier));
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

/**
 * Reads and checks a configuration without starting it. Plugin modules are imported only if `runs` is true.
 */
export function planConfiguration(options: PinnedOptions, runs: boolean): Plan {
  return withLogbackFallback(options, (chosen) => planLoad(chosen, startLoad(chosen, runs)));
}

/**
 * Reads and checks a configuration in a context that was made for these options and has not been used yet.
 */
export function planLoad(options: PinnedOptions, loadContext: LoadContext | RemoteLoadContext): Plan {
  const { problems } = loadContext;
  const binder = new Binder(loadContext);
  for (const warning of options.warnings ?? []) problems.warn(warning, warning.code, warning.message);
  const sources = readSources(loadContext, binder);
  if ('readRemote' in loadContext) sources.push(loadContext.readRemote());
  const trees = sources.filter((tree) => tree !== undefined);
  const decided = trees.map((tree) => resolveConditions(tree, loadContext, binder));
  if (problems.maskingErrors > 0) problems.withholdsAll = true;
  const merged =
    decided.length > 0
      ? decided.reduce(mergeOver)
      : element('Configuration', { file: '', line: 0, column: 0 });

  defineProperties(merged, loadContext);
  loadModules(merged, loadContext, binder);
  defineLevels(merged, loadContext, binder);
  const model = withSpringLevels(merged, loadContext);
  loadContext.contextName = textOf(model, 'name')?.trim() || loadContext.contextName;
  const built = binder.build(
    { ...model, children: model.children.filter((child) => !isCalled(child, 'Properties')) },
    configuration,
  );
  if (built === BROKEN) throw new Error('the root element has no required part, so it cannot be broken');
  const settings = built as ConfigurationSettings;
  checkRedactions(loadContext);
  if (problems.withholdsAll) settings.filters.unshift(loadContext.host.barrier);

  exposeSecrets(loadContext, binder.effects);

  const appenders = orderAppenders(settings.appenders.flat(), binder.effects.references, problems);
  const loggers = indexLoggers(settings.loggers.flat(), model, loadContext);
  loadContext.uses.rootless = loggers.get('')?.appenderRefs.length
    ? undefined
    : trees.find(canBeCutShort)?.at;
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

/**
 * Returns the problems of a configuration. It only reads files: it opens no log, makes no connection and
 * imports no module.
 */
export function checkConfiguration(options: ConfigureOptions = {}): Problem[] {
  return planConfiguration(pinOptions(options), false).loadContext.problems.list();
}
