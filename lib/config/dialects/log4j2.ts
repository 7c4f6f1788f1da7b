import { describeFailure } from '../../status/status-logger';
import { type ConfigNode, element, isCalled, textOf } from '../model';
import type { LoadContext } from '../load-context';
import { resolveFrom } from '../sources';
import { withoutToleratedMistakes } from './log4j2-leniency';

/** The elements that the strict form names by their role, with the plugin in `type`. */
const ROLES =
  /^(appender|layout|filters?|polic(y|ies)|\w*(triggering|rewrite|purge)policy|(rollover)?strategy|(pattern)?selector|arbiter|logger|action|condition)$/i;

function concise(node: ConfigNode): ConfigNode {
  const type = node.attributes.find((each) => isCalled(each, 'type'));
  if (typeof type?.value !== 'string' || !ROLES.test(node.name)) return node;
  return { ...node, name: type.value.trim(), attributes: node.attributes.filter((each) => each !== type) };
}

/** `levelAndRefs="INFO, console, file"` is a level and references in one attribute. */
function spelledOut(node: ConfigNode, loadContext: LoadContext): ConfigNode {
  const both = node.attributes.find((each) => isCalled(each, 'levelAndRefs'));
  if (typeof both?.value !== 'string') return node;
  const [level = '', ...refs] = loadContext.variables.compile(both.value)().split(',');
  return {
    ...node,
    attributes: [
      ...node.attributes.filter((each) => each !== both),
      { name: 'level', value: level, at: both.at },
    ],
    children: [...node.children, ...refs.map((ref) => element('AppenderRef', both.at, { ref }))],
  };
}

function include(node: ConfigNode, loadContext: LoadContext, trail: readonly string[]): ConfigNode[] {
  const { sources, problems } = loadContext;
  const href = loadContext.variables.compile(textOf(node, 'href')?.trim() ?? '')();
  if (
    href === '' ||
    /^(?!file:)[a-z][\w+.-]+:/i.test(href) ||
    textOf(node, 'xpointer') !== undefined ||
    textOf(node, 'parse') === 'text'
  ) {
    problems.error(
      node.at,
      'invalid-include',
      'an include takes a whole local XML file, as in <xi:include href="appenders.xml"/>',
    );
    return [];
  }
  const path = resolveFrom(node.at, href.replaceAll('%20', ' '));
  const fallback = node.children.find((child) => isCalled(child, 'fallback'));
  if (fallback && !sources.exists(path))
    return fallback.children.flatMap((child) => translate(child, loadContext, trail));
  const root = sources.readIncluded(path, node.at, trail);
  if (!root) return [];
  const included = translate(root, loadContext, [...trail, path]);
  return isCalled(root, 'Configuration') ? included.flatMap((each) => each.children) : included;
}

function translate(node: ConfigNode, loadContext: LoadContext, trail: readonly string[]): ConfigNode[] {
  try {
    if (isCalled(node, 'include') && (node.text === '' || textOf(node, 'href') !== undefined))
      return include(node, loadContext, trail);
    const children = node.children.flatMap((child) => translate(child, loadContext, trail));
    return [
      withoutToleratedMistakes(spelledOut(concise({ ...node, children }), loadContext), loadContext.problems),
    ];
  } catch (error) {
    loadContext.problems.error(node.at, 'invalid-value', describeFailure(error));
    return [];
  }
}

/** Log4j 2's vocabulary is the native one, so this only brings in the includes, spells out the other forms and mends slips. */
export function translateLog4j2(root: ConfigNode, loadContext: LoadContext): ConfigNode | undefined {
  return translate(root, loadContext, [root.at.file])[0];
}
