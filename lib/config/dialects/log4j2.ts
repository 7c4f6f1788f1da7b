import { describeFailure } from '../../status/status-logger';
import { type ConfigNode, element, entriesOf, isCalled, textOf } from '../model';
import type { LoadContext } from '../load-context';
import { resolveFrom } from '../sources';
import { splitLevelAndRefs } from './level-and-refs';
import { withoutToleratedMistakes } from './log4j2-leniency';

/** The elements that the strict form names by their role, with the plugin in `type`. */
const ROLES =
  /^(appender|layout|filters?|polic(y|ies)|\w*(triggering|rewrite|purge)policy|(rollover)?strategy|(pattern)?selector|arbiter|logger|action|condition)$/i;

function fromStrictForm(node: ConfigNode): ConfigNode {
  const type = node.attributes.find((each) => isCalled(each, 'type'));
  if (typeof type?.value !== 'string' || !ROLES.test(node.name)) return node;
  return { ...node, name: type.value.trim(), attributes: node.attributes.filter((each) => each !== type) };
}

/** Rewrites `levelAndRefs="INFO, console, file"` as a level and appender references. */
function expandLevelAndRefs(node: ConfigNode, loadContext: LoadContext): ConfigNode {
  const both = node.attributes.find((each) => isCalled(each, 'levelAndRefs'));
  if (typeof both?.value !== 'string') return node;
  const [level = '', ...refs] = splitLevelAndRefs(both.value, loadContext.variables);
  return {
    ...node,
    attributes: [
      ...node.attributes.filter((each) => each !== both),
      { name: 'level', value: level, at: both.at },
    ],
    children: [
      ...node.children,
      ...refs.filter(Boolean).map((ref) => element('AppenderRef', both.at, { ref })),
    ],
  };
}

const loadXpointer = (): typeof import('./xpointer') => require('./xpointer');

function include(node: ConfigNode, loadContext: LoadContext, trail: readonly string[]): ConfigNode[] {
  const { sources, problems } = loadContext;
  const href = loadContext.variables.compile(textOf(node, 'href')?.trim() ?? '')();
  if (href === '' || /^(?!file:)[a-z][\w+.-]+:/i.test(href) || textOf(node, 'parse') === 'text') {
    problems.error(
      node.at,
      'invalid-include',
      'an include takes a local XML file, as in <xi:include href="appenders.xml"/>',
    );
    return [];
  }
  const path = resolveFrom(node.at, href.replaceAll('%20', ' '));
  const fallback = node.children.find((child) => isCalled(child, 'fallback'));
  if (fallback && !sources.exists(path))
    return fallback.children.flatMap((child) => translate(child, loadContext, trail));
  const whole = sources.readIncluded(path, node.at, trail);
  if (!whole) return [];
  const pointer = textOf(node, 'xpointer');
  const root = pointer === undefined ? whole : loadXpointer().selectElement(whole, pointer);
  if (!root && fallback) return fallback.children.flatMap((child) => translate(child, loadContext, trail));
  if (!root) throw new Error(`xpointer="${pointer}" selects no element of ${href}`);
  const included = translate(root, loadContext, [...trail, path]);
  return isCalled(root, 'Configuration') ? included.flatMap((each) => each.children) : included;
}

function translate(node: ConfigNode, loadContext: LoadContext, trail: readonly string[]): ConfigNode[] {
  try {
    if (isCalled(node, 'include') && (node.text === '' || textOf(node, 'href') !== undefined))
      return include(node, loadContext, trail);
    const children = node.children.flatMap((child) => translate(child, loadContext, trail));
    return [
      withoutToleratedMistakes(
        expandLevelAndRefs(fromStrictForm({ ...node, children }), loadContext),
        loadContext.problems,
      ),
    ];
  } catch (error) {
    loadContext.problems.error(node.at, 'invalid-value', describeFailure(error));
    return [];
  }
}

/** Defines the file's unconditional properties early, as an include or a `levelAndRefs` may need them. */
function predefineProperties(root: ConfigNode, { variables }: LoadContext): void {
  for (const node of entriesOf(root, 'Properties').filter((each) => isCalled(each, 'Property'))) {
    try {
      variables.define(textOf(node, 'name')?.trim() ?? '', node.text || (textOf(node, 'value') ?? ''));
    } catch {
      // This is reported when the properties are defined for good.
    }
  }
}

/**
 * Log4j 2's vocabulary is the native one. So this only brings in the includes, rewrites the strict and short
 * forms, and drops the mistakes that Log4j tolerates.
 */
export function translateLog4j2(root: ConfigNode, loadContext: LoadContext): ConfigNode | undefined {
  predefineProperties(root, loadContext);
  return translate(root, loadContext, [root.at.file])[0];
}
