import { type ConfigNode, isCalled, textOf } from '../model';
import type { LoadContext } from '../load-context';
import { translateLog4j2 } from './log4j2';

/** How a file is translated. */
export interface TranslationOptions {
  /** Keep variables and profiles as lookups and arbiters, so that the result can be saved and used elsewhere. */
  readonly portable?: boolean;
}

const LOGBACK_ELEMENTS =
  /^(appender|root|logger|property|variable|springProperty|conversionRule|contextName|turboFilter|statusListener|import|if|propertiesConfigurator)$/i;

/** The elements of the root, with those under profiles. */
function topLevel(node: ConfigNode): ConfigNode[] {
  return node.children.flatMap((child) => (isCalled(child, 'springProfile') ? topLevel(child) : child));
}

/** Whether a file is Logback's. Its content tells, since many Log4j files have a lower-case root too. */
export function isLogback(root: ConfigNode): boolean {
  if (!isCalled(root, 'Configuration')) return isCalled(root, 'included');
  const elements = topLevel(root);
  const has = (node: ConfigNode, ...names: string[]): boolean =>
    node.attributes.some((each) => isCalled(each, ...names));
  if (elements.some((each) => isCalled(each, 'Appenders', 'Loggers') || has(each, 'href'))) return false;
  return (
    has(root, 'scan', 'scanPeriod', 'debug') ||
    elements.some(
      (each) =>
        LOGBACK_ELEMENTS.test(each.name) ||
        (isCalled(each, 'include') && has(each, 'file', 'resource', 'url')),
    )
  );
}

function isLog4j1(root: ConfigNode): boolean {
  return root.children.some(
    (each) => isCalled(each, 'appender') && textOf(each, 'class')?.startsWith('org.apache.log4j.'),
  );
}

/** Translates a file's elements, in whichever dialect, into the native vocabulary. */
export function translateDialect(
  root: ConfigNode,
  loadContext: LoadContext,
  options: TranslationOptions = {},
): ConfigNode | undefined {
  if (isLog4j1(root)) {
    const message =
      'this is a Log4j 1 file, and only those of Log4j 2 and Logback are read; convert it to Log4j 2';
    loadContext.problems.error(root.at, 'unknown-root', message);
    return undefined;
  }
  if (isLogback(root)) {
    const { translateLogback } =
      require('./logback/configuration') as typeof import('./logback/configuration');
    return translateLogback(root, loadContext, options.portable ?? false);
  }
  if (isCalled(root, 'Configuration')) return translateLog4j2(root, loadContext);
  loadContext.problems.error(
    root.at,
    'unknown-root',
    `the root element is <${root.name}>, but a logging configuration starts with <Configuration>`,
  );
  return undefined;
}
