import { type ConfigNode, element, type Position } from '../model';
import type { Problems } from '../problems';
import { isRedactionName, reportLostRedaction } from '../validation/lost-redaction';
import { commaList, type Entry, KeyTree } from './keys';

const KNOWN_KEY =
  /^log4j\.(root(Logger|Category)$|threshold$|debug$|configDebug$|reset$|(appender|logger|category|additivity|renderer)\.|throwableRenderer|loggerFactory)/;

/**
 * An appender, or a part of one such as its layout. The entry's value is its class, and deeper keys set it
 * up.
 */
function component(role: string, tree: KeyTree, name?: string): ConfigNode {
  const children = [...tree.branches.values()].flatMap((branch): ConfigNode[] => {
    const { entry } = branch;
    // Log4j 1 runs filters in the order of their identifiers.
    if (branch.name === 'filter')
      return [...branch.branches.values()]
        .sort((a, b) => (a.name < b.name ? -1 : 1))
        .map((filter) => component('filter', filter));
    if (!entry || branch.branches.size > 0 || /^(layout|errorhandler|\w+Policy)$/i.test(branch.name))
      return [component(branch.name, branch)];
    if (branch.name === 'appender-ref')
      return commaList(entry.value).map((ref) => element('appender-ref', entry.at, { ref }));
    return [element('param', entry.at, { name: branch.name, value: entry.value.trim() })];
  });
  return element(role, tree.entry?.at ?? tree.at, { name, class: tree.entry?.value.trim() }, children);
}

/** The name of an appender may hold dots, so it ends at the first key that gives a class. */
function appenders(tree: KeyTree): ConfigNode[] {
  if (tree.entry) return [component('appender', tree, tree.key.slice('log4j.appender.'.length))];
  return [...tree.branches.values()].flatMap(appenders);
}

function loggers(entries: ReadonlyMap<string, Entry>): ConfigNode[] {
  const named = new Map<string, ConfigNode>();
  for (const { key, value, at } of entries.values()) {
    const [, kind, name] = /^log4j\.(logger|category|additivity)\.(.+)$/.exec(key) ?? [];
    if (name === undefined || (kind === 'additivity' && named.has(name))) continue;
    const additivity = entries.get(`log4j.additivity.${name}`)?.value;
    const levelAndRefs = kind === 'additivity' ? undefined : value;
    named.set(name, element('logger', at, { name, additivity, levelAndRefs }));
  }
  const root = entries.get('log4j.rootLogger') ?? entries.get('log4j.rootCategory');
  return [...named.values(), ...(root ? [element('root', root.at, { levelAndRefs: root.value })] : [])];
}

/**
 * Turns the entries of a `log4j.properties` into the elements of a `log4j.xml`. Two things are added to that
 * vocabulary: a `<variable>` for each entry, as any key can be used as `${key}`, and `levelAndRefs` on
 * loggers.
 */
export function log4j1FromProperties(
  entries: readonly Entry[],
  at: Position,
  problems: Problems,
): ConfigNode {
  const byKey = new Map(entries.map((entry) => [entry.key, entry]));
  const used = new Set(
    entries.flatMap(({ value }) => Array.from(value.matchAll(/\$\{([^${}]*)\}/g), ([, name]) => name)),
  );
  for (const { key, at: place } of entries) {
    if (/^log4j\.(renderer\.|throwableRenderer|loggerFactory)/.test(key))
      problems.note(place, `${key} has no effect. It names a Java class.`);
    else if (isRedactionName(key.replace(/^log4j\./i, '').split('.')[0] ?? '') && !used.has(key))
      reportLostRedaction(key, place, problems);
    else if (/^log4j\./i.test(key) && !KNOWN_KEY.test(key) && !used.has(key))
      problems.warn(place, 'unknown-attribute', `Log4j 1 has no key "${key}", so it is ignored`);
  }
  const declared = KeyTree.of(entries, at).find('log4j.appender');
  const settings = {
    threshold: byKey.get('log4j.threshold')?.value,
    debug: (byKey.get('log4j.debug') ?? byKey.get('log4j.configDebug'))?.value,
  };
  return element('log4j:configuration', at, settings, [
    ...Array.from(byKey.values(), ({ key, value, at }) => element('variable', at, { name: key, value })),
    ...(declared ? appenders(declared) : []),
    ...loggers(byKey),
  ]);
}
