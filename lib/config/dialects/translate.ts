import { basename } from 'node:path';
import { type ConfigNode, isCalled, textOf } from '../model';
import { isAccessFile } from '../discovery';
import type { LoadContext } from '../load-context';
import { holdsMasking } from '../validation/unknown';
import { translateLog4j2 } from './log4j2';

/** How a file is translated. */
export interface TranslationOptions {
  /**
   * Keep variables and profiles as lookups and arbiters, so that the result can be saved and used elsewhere.
   */
  readonly portable?: boolean;
}

const LOGBACK_ELEMENTS =
  /^(appender|root|logger|property|variable|springProperty|conversionRule|contextName|turboFilter|statusListener|import|if|propertiesConfigurator|timestamp|evaluator|define|contextListener|jmxConfigurator|insertFromJNDI|sequenceNumberGenerator)$/i;

/** Returns the children of the root, including those within `<springProfile>`. */
function topLevel(node: ConfigNode): ConfigNode[] {
  return node.children.flatMap((child) => (isCalled(child, 'springProfile') ? topLevel(child) : child));
}

/**
 * Whether a file is Logback's. This is decided by its elements, since many Log4j files have a lower-case root
 * too.
 */
export function isLogback(root: ConfigNode): boolean {
  if (root.format !== undefined) return false;
  if (!isCalled(root, 'Configuration')) return isCalled(root, 'included');
  const elements = topLevel(root);
  const has = (node: ConfigNode, ...names: string[]): boolean =>
    node.attributes.some((each) => isCalled(each, ...names));
  if (elements.some((each) => isCalled(each, 'Appenders', 'Loggers') || has(each, 'href'))) return false;
  return (
    has(root, 'scan', 'scanPeriod', 'debug', 'packagingData') ||
    elements.some(
      (each) =>
        LOGBACK_ELEMENTS.test(each.name) ||
        (isCalled(each, 'shutdownHook') && each.text === '') ||
        (isCalled(each, 'include') && has(each, 'file', 'resource', 'url')),
    )
  );
}

/**
 * Whether a file is Log4j 1's. A `log4j.xml` need not name a class of Log4j 1's, but then it has no
 * `<Loggers>`.
 */
function isLog4j1(root: ConfigNode): boolean {
  if (root.format !== undefined) return root.name === 'log4j:configuration';
  const hasClass = (node: ConfigNode, start: string): boolean =>
    textOf(node, 'class')?.startsWith(start) === true;
  const appenders = root.children.filter((each) => isCalled(each, 'appender'));
  if (appenders.some((each) => hasClass(each, 'org.apache.log4j.'))) return true;
  if (appenders.some((each) => hasClass(each, 'ch.qos.')) || !isCalled(root, 'Configuration')) return false;
  if (appenders.some(({ children }) => children.some((each) => hasClass(each, 'org.apache.log4j.'))))
    return true;
  return (
    basename(root.at.file) === 'log4j.xml' &&
    root.children.some((each) => isCalled(each, 'root', 'logger', 'category'))
  );
}

/** Whether a file is written in the native vocabulary and in XML, so that there is nothing to convert. */
export function isNativeXml(root: ConfigNode): boolean {
  return root.format === undefined && !isLog4j1(root) && !isLogback(root);
}

/** Translates a file's elements, in whichever dialect, into the native vocabulary. */
export function translateDialect(
  root: ConfigNode,
  loadContext: LoadContext,
  options: TranslationOptions = {},
): ConfigNode | undefined {
  if (isLog4j1(root)) {
    const { translateLog4j1 } = require('./log4j1/configuration') as typeof import('./log4j1/configuration');
    return { ...translateLog4j1(root, loadContext, options.portable ?? false), format: root.format };
  }
  if (isLogback(root) && isAccessFile(root.at.file)) {
    const { translateLogbackAccess } = require('./logback/access') as typeof import('./logback/access');
    return translateLogbackAccess(root, loadContext, options.portable ?? false);
  }
  if (isLogback(root)) {
    // Spring Boot's default set-up has no file, and so no line. Spring Boot 3 comes with Logback 1.5.
    const version = root.at.line === 0 ? '1.5' : undefined;
    const { translateLogback } =
      require('./logback/configuration') as typeof import('./logback/configuration');
    return translateLogback(root, loadContext, options.portable ?? false, version);
  }
  if (isCalled(root, 'Configuration')) return options.portable ? root : translateLog4j2(root, loadContext);
  loadContext.problems.error(
    root.at,
    'unknown-root',
    `the root element is <${root.name}>, but a logging configuration starts with <Configuration>`,
    holdsMasking(root),
  );
  return undefined;
}
