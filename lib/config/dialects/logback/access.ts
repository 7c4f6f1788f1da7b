// A logback-access.xml has appenders but no loggers: its <appender-ref> elements stand directly in the root.
// It is translated into a configuration with one logger, that of the HTTP integration's access events, and
// that is merged over the application's main configuration.
import { type ConfigNode, element, entriesOf, isCalled, textOf } from '../../model';
import type { LoadContext } from '../../load-context';
import { translateFile } from './configuration';
import { ALWAYS } from './nodes';
import type { Bean, Item, Translation } from './translation';
import { concat, literal } from './value';

const ACCESS_LOGGER = 'http.access';

/** Both files usually have an appender called STDOUT, so the names in this one get a prefix. */
const PREFIX = literal('access.');

function withPrefixedNames(bean: Bean): Bean {
  const key = isCalled(bean, 'appender') ? 'name' : isCalled(bean, 'appender-ref') ? 'ref' : undefined;
  const attributes = bean.attributes.map((item) =>
    key !== undefined && isCalled(item, key) ? { ...item, value: concat([PREFIX, item.value]) } : item,
  );
  const variants =
    bean.variants &&
    new Map([...bean.variants].map(([value, beans]) => [value, beans.map(withPrefixedNames)]));
  return { ...bean, attributes, variants, children: bean.children.map(withPrefixedNames) };
}

/**
 * Moves the root's references into a `<logger>`, and leaves out the loggers that the file itself declares.
 */
function withAccessLogger(root: Bean, { loadContext }: Translation): Bean {
  const { at } = root;
  for (const stray of root.children.filter((child) => isCalled(child, 'root', 'logger')))
    loadContext.problems.warn(
      stray.at,
      'misplaced-element',
      `an access file has no loggers, so <${stray.name}> is ignored; put <appender-ref> directly in <configuration>`,
    );
  const attribute = (name: string, text: string): Item => ({ name, value: literal(text), at });
  const refs = root.children.filter((child) => isCalled(child, 'appender-ref'));
  const logger: Bean = {
    ...attribute('logger', ''),
    className: undefined,
    attributes: [
      attribute('name', ACCESS_LOGGER),
      attribute('level', 'INFO'),
      attribute('additivity', 'false'),
    ],
    children: refs,
    guard: ALWAYS,
  };
  const others = root.children.filter((child) => !isCalled(child, 'appender-ref', 'root', 'logger'));
  return withPrefixedNames({ ...root, children: [...others, logger] });
}

/**
 * Translates a `logback-access.xml`. The result has no root logger and no name, as those are the main file's.
 */
export function translateLogbackAccess(
  root: ConfigNode,
  loadContext: LoadContext,
  portable: boolean,
): ConfigNode | undefined {
  const native = translateFile(root, loadContext, { portable, isAccess: true, rearrange: withAccessLogger });
  if (!native) return undefined;
  return {
    ...native,
    attributes: native.attributes.filter((each) => !isCalled(each, 'name')),
    children: native.children.map((section) =>
      isCalled(section, 'Loggers')
        ? { ...section, children: section.children.filter((logger) => !isCalled(logger, 'Root')) }
        : section,
    ),
  };
}

/**
 * An access log has no place for a stack trace or a message. So that neither is lost, this also sends two
 * sorts of event to the appenders of the main configuration's root: those that carry an error, and those
 * that are not about a request. Call it before merging `access` over `main`.
 */
export function withErrorsInMainLog(access: ConfigNode, main: ConfigNode): ConfigNode {
  const loggers = entriesOf(main, 'Loggers');
  const refsOf = (logger: ConfigNode | undefined): ConfigNode[] =>
    logger?.children.filter((child) => isCalled(child, 'AppenderRef')) ?? [];
  // The main file's own appenders for the access logger get every event already.
  const own = refsOf(loggers.findLast((logger) => textOf(logger, 'name') === ACCESS_LOGGER));
  const onlyErrors = element('EvaluatorFilter', access.at, { onMatch: 'NEUTRAL', onMismatch: 'DENY' }, [
    element('Evaluator', access.at, { expression: 'throwable != null || event.getStatusCode() == "-"' }),
  ]);
  const refs = refsOf(loggers.findLast((logger) => isCalled(logger, 'Root', 'AsyncRoot')))
    .filter((ref) => !own.some((each) => textOf(each, 'ref') === textOf(ref, 'ref')))
    .map((ref) => ({ ...ref, children: [onlyErrors, ...ref.children] }));
  const extend = (logger: ConfigNode): ConfigNode => ({ ...logger, children: [...logger.children, ...refs] });
  return {
    ...access,
    children: access.children.map((section) =>
      isCalled(section, 'Loggers') ? { ...section, children: section.children.map(extend) } : section,
    ),
  };
}
