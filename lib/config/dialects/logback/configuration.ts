// Translates a Logback file into the native vocabulary, in three stages:
//
// 1. expand.ts resolves variables, includes, profiles and conditions. What remains is a tree of `Bean`s, one
//    for each component or logger.
// 2. references.ts applies Logback 1.5's rules for unused appenders and dangling references, if they apply.
// 3. This file hands each top-level bean to the table for its kind: appenders, layouts, filters and so on.
//    A class that no table lists is copied by pass-through.ts, for validation to match with a plugin.
//
// A portable translation, which `logwright convert` makes, keeps variables and profiles open as native
// lookups and arbiters. Nothing here opens or starts anything.
import { findLogbackConverter, RULE_PREFIX } from '../../../layouts/pattern/logback/compile';
import { EVALUATOR_PREFIX } from '../../../layouts/pattern/logback/error';
import { NOT_CHOSEN, RULES_PROPERTY } from '../../../layouts/pattern/logback/version';
import { closest } from '../../../plugins/suggest';
import { describeFailure } from '../../../status/status-logger';
import { isAccessFile } from '../../discovery';
import { type ConfigNode, isCalled } from '../../model';
import type { LoadContext } from '../../load-context';
import { Appenders } from './appenders';
import { attributeOf, isStandard, standardName } from './bean';
import { expand, fullClassName } from './expand';
import { readProperties } from './files';
import { expressionOf, translateFilter } from './filters';
import { Loggers } from './loggers';
import { guarded, native, property } from './nodes';
import { passThrough, reportClass } from './pass-through';
import { applyReferenceRules } from './references';
import { rootSettings, type RootSettings, settingsOf } from './settings';
import { type Bean, Translation } from './translation';
import { escaped, literal, trimmed } from './value';
import { chosenVersion, type LogbackVersion } from './version';

/** The parts of the native configuration, which are collected as the elements are translated. */
interface Parts {
  readonly translation: Translation;
  readonly settings: RootSettings;
  readonly properties: ConfigNode[];
  /** The context-wide filters, and the other elements that go directly in the root. */
  readonly others: ConfigNode[];
  readonly appenders: Appenders;
  readonly loggers: Loggers;
}

type Translate = (bean: Bean, parts: Parts) => void;

function jvmOnly(reason: string): Translate {
  return (bean, { translation }) => translation.ignore(bean, reason);
}

/** A project's own listener is replaced by a service, which runs along with the configuration. */
const service: Translate = (bean, { translation, others }) => {
  if (translation.loadContext.registry.find('service', bean.className ?? ''))
    others.push(guarded(bean.guard, passThrough(bean, translation, 'service')));
  else reportClass(bean, bean.className, 'service', translation);
};

/**
 * Handles an element whose native form is an attribute of the root. Any other element goes to `otherwise`.
 */
function setting(otherwise: Translate): Translate {
  return (bean, parts) => {
    const settings = settingsOf(bean, parts.translation);
    if (!settings) return otherwise(bean, parts);
    if (bean.guard.expressions.length > 0)
      parts.translation.warnOfFrozen(
        bean.at,
        `<${bean.name}> is taken to be ${bean.guard.holds ? 'in' : 'out of'} force`,
      );
    if (bean.guard.holds) Object.assign(parts.settings, settings);
  };
}

const conversionRule: Translate = (bean, { translation, properties }) => {
  const word = translation.fixedText(attributeOf(bean, 'conversionWord'));
  const given = translation.fixedText(attributeOf(bean, 'converterClass')) ?? bean.className;
  if (!word || !given) throw new Error('<conversionRule> needs the attributes "conversionWord" and "class"');
  const className = fullClassName(given, translation);
  const { registry } = translation.loadContext;
  const plugin = findLogbackConverter(className, (kind, name) => registry.find(kind, name));
  if (!plugin && bean.guard.holds) reportClass(bean, className, 'converter', translation);
  properties.push(guarded(bean.guard, property(RULE_PREFIX + word, escaped(className), bean.at)));
};

const evaluator: Translate = (bean, { translation, properties }) => {
  const name = translation.fixedText(attributeOf(bean, 'name'));
  const expression = expressionOf(bean, translation);
  if (!name || expression === undefined)
    throw new Error(
      `an <evaluator> for patterns needs a name and an <expression>${bean.className ? `; ${bean.className} cannot be used here` : ''}`,
    );
  properties.push(guarded(bean.guard, property(EVALUATOR_PREFIX + name, expression, bean.at)));
};

/**
 * Applies a properties file of levels, with the keys `logback.root.level` and `logback.logger.NAME`. Its
 * other entries are variables that those levels can use.
 */
const propertiesConfigurator: Translate = (bean, { translation, loggers, settings }) => {
  const { scope } = translation;
  const { at, guard } = bean;
  if (translation.isTrue(attributeOf(bean, 'scan')) && guard.holds) settings.monitorInterval ??= '60';
  const { entries } = readProperties(bean, translation);
  scope.defineAll(new Map([...entries].filter(([key]) => !key.startsWith('logback.'))), {
    scope: 'local',
    guard,
    at,
  });
  for (const [key, text] of entries) {
    const [known, name = 'ROOT'] = /^logback\.(?:root(?:\.level)?|logger\.(.+))$/.exec(key) ?? [];
    if (!known) continue;
    if (loggers.hasLevelInXml(name))
      translation.versionsDiffer(
        at,
        `the level of "${name}" in this properties file wins over the one above, but loses by the rules of Logback 1.5`,
      );
    loggers.setLevel(
      { name: 'name', value: literal(name), at },
      { name: key, value: trimmed(scope.substitute(text)), at },
      guard,
    );
  }
};

const ELEMENTS: Readonly<Record<string, Translate>> = {
  appender: (bean, { appenders }) => appenders.add(bean),
  root: (bean, { loggers }) => loggers.add(bean, true),
  logger: (bean, { loggers }) => loggers.add(bean, false),
  turboFilter: setting((bean, { translation, others }) =>
    others.push(guarded(bean.guard, translateFilter(bean, translation))),
  ),
  statusListener: setting(service),
  contextListener(bean, parts) {
    if (standardName(bean.className ?? '') !== 'LevelChangePropagator') return service(bean, parts);
    parts.translation.ignore(bean, 'There is no java.util.logging to pass levels on to.');
  },
  conversionRule,
  evaluator,
  propertiesConfigurator,
  jmxConfigurator: jvmOnly('Node has no JMX; setLevel() and logwright/admin change levels at run time.'),
  shutdownHook: jvmOnly('Buffers are always written on exit.'),
  sequenceNumberGenerator: jvmOnly('%sequenceNumber always counts.'),
  serializeModel: jvmOnly('The file is read anew at each start.'),
  consolePlugin: jvmOnly('It serves a plugin of the Eclipse IDE.'),
  insertFromJNDI: (bean, { translation }) =>
    translation.loadContext.problems.warn(
      bean.at,
      'refused',
      'Node has no JNDI, so <insertFromJNDI> defines nothing; set the variable in the environment',
    ),
  properties: (bean, { translation }) =>
    translation.loadContext.problems.warn(
      bean.at,
      'misplaced-element',
      `<${bean.name}> is Log4j's, and Logback ignores what it holds; its variables are used all the same`,
    ),
  category: (bean, { translation }) =>
    translation.loadContext.problems.warn(
      bean.at,
      'misplaced-element',
      `<${bean.name}> is Log4j 1's, and is ignored as in Logback; write <logger name="…" level="…"/>`,
    ),
  newRule(bean) {
    throw new Error(
      `<newRule> needs the Java class ${attributeOf(bean, 'actionClass')?.value.text}, which cannot run on Node; use <property> or <define> in place of its elements`,
    );
  },
};

const DIRECTIVES = [
  'property',
  'variable',
  'springProperty',
  'springProfile',
  'include',
  'import',
  'timestamp',
  'define',
  'contextName',
];

const MISPLACED = /^(appender-?ref|level|encoder|layout|rollingPolicy|triggeringPolicy)$/i;

/**
 * Handles an element that Logback does not define. Native ones, such as enrichers, are allowed in a Logback
 * file, and validation reports any that are unknown.
 */
const other: Translate = (bean, { translation, others }) => {
  const { registry, problems } = translation.loadContext;
  const isNative =
    /^plugins$/i.test(bean.name) || registry.find(['enricher', 'filter', 'service'], bean.name);
  const meant = isNative ? undefined : closest(bean.name, [...Object.keys(ELEMENTS), ...DIRECTIVES]);
  if (MISPLACED.test(bean.name) || (isCalled(bean, 'filter') && isStandard(bean)))
    problems.warn(
      bean.at,
      'misplaced-element',
      `<${bean.name}> cannot stand in <configuration>, and is ignored as in Logback${isCalled(bean, 'appender-ref') ? '; move it into <root>, or for an access log name the file logback-access.xml' : ''}`,
    );
  else if (meant)
    problems.error(
      bean.at,
      'unknown-element',
      `unknown element <${bean.name}>; did you mean "${meant}"?`,
      /filter|rule/i.test(meant),
    );
  else others.push(guarded(bean.guard, passThrough(bean, translation)));
};

const BY_NAME = new Map(Object.entries(ELEMENTS).map(([name, translate]) => [name.toLowerCase(), translate]));

function assemble(root: Bean, translation: Translation): ConfigNode {
  const { loadContext, scope } = translation;
  const parts: Parts = {
    translation,
    settings: rootSettings(root, translation),
    properties: [],
    others: [],
    appenders: new Appenders(translation),
    loggers: new Loggers(translation),
  };
  for (const bean of root.children) {
    try {
      (BY_NAME.get(bean.name.toLowerCase()) ?? other)(bean, parts);
    } catch (error) {
      loadContext.problems.error(
        bean.at,
        'invalid-element',
        describeFailure(error),
        /filter|rule/i.test(bean.name),
      );
    }
  }
  const { at } = root;
  const properties = [...scope.properties(at), ...parts.properties];
  if (translation.isCurrent) properties.unshift(property(RULES_PROPERTY, '1.5', at));
  // A file that is merged over another leaves the root's level alone, unless it names one.
  const rootLevel = loadContext.files.indexOf(at.file) > 0 ? undefined : 'DEBUG';
  const name = scope.contextName === 'default' ? undefined : escaped(scope.contextName);
  return native('Configuration', at, { name, ...parts.settings }, [
    ...(properties.length > 0 ? [native('Properties', at, {}, properties)] : []),
    ...parts.others,
    native('Appenders', at, {}, parts.appenders.nodes()),
    native('Loggers', at, {}, parts.loggers.nodes(at, rootLevel)),
  ]);
}

/**
 * Whether other sources are merged with this file. They may declare the appenders that it refers to, or refer
 * to the ones that it declares.
 */
function isMerged(loadContext: LoadContext): boolean {
  const files = loadContext.files.filter((file) => !isAccessFile(file));
  return files.length + ('readRemote' in loadContext ? 1 : 0) > 1;
}

/** How a file is translated. */
interface FileOptions {
  /** Keeps variables and profiles open, so that the result can be saved and used elsewhere. */
  readonly portable: boolean;
  /** The rules to use if the user has chosen none. */
  readonly usualVersion?: LogbackVersion;
  readonly isAccess?: boolean;
  /** Changes the elements once the variables, includes and conditions have been worked out. */
  readonly rearrange?: (root: Bean, translation: Translation) => Bean;
}

/** Translates a file of logback-classic or logback-access. If nothing of it can run, that is reported. */
export function translateFile(
  root: ConfigNode,
  loadContext: LoadContext,
  { portable, usualVersion, isAccess = false, rearrange }: FileOptions,
): ConfigNode | undefined {
  const version = chosenVersion(loadContext, root.at) ?? usualVersion;
  const translation = new Translation(loadContext, root.at.file, portable, version, passThrough);
  translation.isAccess = isAccess;
  if (translation.reportsDifferences) loadContext.variables.define(RULES_PROPERTY, NOT_CHOSEN);
  try {
    const expanded = expand(root, translation);
    const linked = !isAccess && isMerged(loadContext) ? expanded : applyReferenceRules(expanded, translation);
    return assemble(rearrange?.(linked, translation) ?? linked, translation);
  } catch (error) {
    loadContext.problems.error(root.at, 'invalid-element', describeFailure(error), true);
    return undefined;
  }
}

/**
 * Translates a Logback file into the native vocabulary. A `portable` result keeps variables and profiles
 * open. `usualVersion` gives the rules to use if the user has chosen none.
 */
export function translateLogback(
  root: ConfigNode,
  loadContext: LoadContext,
  portable: boolean,
  usualVersion?: LogbackVersion,
): ConfigNode | undefined {
  return translateFile(root, loadContext, { portable, usualVersion });
}
