import { loggerName } from '../core/logger-name';
import { parseDuration } from '../plugins/quantities';
import { type ConfigAttribute, type ConfigNode, element, entriesOf, isCalled, textOf } from './model';

const BY_VERBOSITY = ['off', 'fatal', 'error', 'warn', 'info', 'debug', 'trace', 'all'];

function overriding(
  earlier: readonly ConfigAttribute[],
  later: readonly ConfigAttribute[],
): ConfigAttribute[] {
  return [...earlier.filter(({ name }) => !later.some((each) => isCalled(each, name))), ...later];
}

/**
 * Parses an interval into milliseconds. 0 means never and gives Infinity. A variable or an invalid text gives
 * NaN.
 */
function intervalOf(text: string): number {
  try {
    return parseDuration(text, 's') || Infinity;
  } catch {
    return NaN;
  }
}

/**
 * Whether the earlier file's value of an attribute is kept. The more verbose `status` and the shorter
 * `monitorInterval` win.
 */
function keepsEarlier(earlier: ConfigNode, { name, value }: ConfigAttribute): boolean {
  const before = textOf(earlier, name)?.trim().toLowerCase();
  const after = String(value).trim().toLowerCase();
  if (before === undefined) return false;
  if (isCalled({ name }, 'status'))
    return BY_VERBOSITY.includes(after) && BY_VERBOSITY.indexOf(before) > BY_VERBOSITY.indexOf(after);
  return isCalled({ name }, 'monitorInterval') && intervalOf(before) < intervalOf(after);
}

function mergeByKey(
  earlier: ConfigNode[],
  later: ConfigNode[],
  keyOf: (node: ConfigNode) => unknown,
  merge: (a: ConfigNode, b: ConfigNode) => ConfigNode,
): ConfigNode[] {
  const merged = [...earlier];
  for (const node of later) {
    const index = earlier.findIndex((each) => keyOf(each) === keyOf(node));
    if (index < 0) merged.push(node);
    else merged[index] = merge(merged[index] as ConfigNode, node);
  }
  return merged;
}

function mergeLogger(earlier: ConfigNode, later: ConfigNode): ConfigNode {
  const refOf = (node: ConfigNode): unknown =>
    isCalled(node, 'AppenderRef') ? textOf(node, 'ref')?.trim() : node;
  // A later attribute also overrides an earlier one that was written as a child element.
  const kept = earlier.children.filter(
    (child) => !isCalled(child, ...later.attributes.map(({ name }) => name)),
  );
  // <Root> and <Logger name="root"> are one logger, but only one of them takes a name.
  const inherited = earlier.attributes.filter((attribute) => !isCalled(attribute, 'name'));
  return {
    ...later,
    attributes: overriding(inherited, later.attributes),
    children: mergeByKey(kept, [...later.children], refOf, (_, ref) => ref),
  };
}

/**
 * Merges two configurations by Log4j's rules. A later appender or property replaces one of its name.
 * Loggers of one name are merged: later attributes win, and references and filters add up.
 */
export function mergeConfigurations(earlier: ConfigNode, later: ConfigNode): ConfigNode {
  const section = (
    name: string,
    keyOf: (node: ConfigNode) => unknown,
    merge: typeof mergeLogger,
  ): ConfigNode =>
    element(name, later.at, {}, mergeByKey(entriesOf(earlier, name), entriesOf(later, name), keyOf, merge));
  const nameOf = (node: ConfigNode): unknown => textOf(node, 'name')?.trim() ?? node;
  const loggerOf = (node: ConfigNode): unknown => {
    const name = isCalled(node, 'Root', 'AsyncRoot') ? '' : nameOf(node);
    return typeof name === 'string' ? loggerName(name) : name;
  };
  return {
    ...earlier,
    attributes: overriding(
      earlier.attributes,
      later.attributes.filter((attribute) => !keepsEarlier(earlier, attribute)),
    ),
    children: [
      ...[...earlier.children, ...later.children].filter((child) => !isCalled(child, 'Appenders', 'Loggers')),
      section('Appenders', nameOf, (_, appender) => appender),
      section('Loggers', loggerOf, mergeLogger),
    ],
  };
}
