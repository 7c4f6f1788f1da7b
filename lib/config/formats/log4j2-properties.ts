import { type ConfigAttribute, type ConfigNode, element, isCalled, type Position } from '../model';
import type { Problems } from '../problems';
import { isRedactionName } from '../validation/lost-redaction';
import { mayMask } from '../validation/unknown';
import { commaList, type Entry, KeyTree } from './keys';

/** The keys that list identifiers. Log4j needed them before 2.6, and they are not attributes. */
const LISTS = ['appenders', 'loggers', 'filters', 'appenderRefs'];

function attribute(name: string, { value, at }: Entry): ConfigAttribute {
  return { name, value, at };
}

/**
 * Reads Log4j 2's properties form. The parts of a key between its dots are identifiers that only group keys,
 * and the group's `type` key names its element. `filter` and `appenderRef` each hold several such groups.
 */
class PropertiesReader {
  constructor(private readonly problems: Problems) {}

  configuration(root: KeyTree): ConfigNode {
    const attributes: ConfigAttribute[] = [];
    const children: ConfigNode[] = [];
    const loggers: ConfigNode[] = [];
    for (const branch of root.branches.values()) {
      const { name, at, entry } = branch;
      if (isCalled(branch, 'property')) children.push(this.pairs(branch, 'Properties', 'Property', 'value'));
      else if (isCalled(branch, 'customLevel'))
        children.push(this.pairs(branch, 'CustomLevels', 'CustomLevel', 'intLevel'));
      else if (isCalled(branch, 'appender')) {
        const appenders = this.listed(root, branch).flatMap((each) => this.typed(each));
        children.push(element('Appenders', at, {}, appenders));
      } else if (isCalled(branch, 'filter', 'script'))
        children.push(...this.listed(root, branch).flatMap((each) => this.typed(each)));
      else if (isCalled(branch, 'logger'))
        loggers.push(...this.listed(root, branch).flatMap((each) => this.logger(each, 'Logger')));
      else if (isCalled(branch, 'rootLogger')) loggers.push(...this.logger(branch, 'Root'));
      else if (branch.find('type')) children.push(...this.typed(branch));
      else if (branch.branches.size > 0) this.warnOfStrays(branch);
      else if (entry && !isCalled(branch, ...LISTS)) attributes.push(attribute(name, entry));
    }
    if (loggers[0]) children.push(element('Loggers', loggers[0].at, {}, loggers));
    return { name: 'Configuration', attributes, children, text: '', at: root.at };
  }

  private warnOfStrays(tree: KeyTree): void {
    if (isRedactionName(tree.name)) {
      const message = `the key ${tree.key}.type is missing, so nothing is masked; add ${tree.key}.type = Redaction`;
      return this.problems.error(tree.at, 'missing-attribute', message, true);
    }
    for (const { key, at } of tree.entries()) {
      const hint = key.startsWith('log4j.')
        ? 'it is written for Log4j 1'
        : `to define a variable, write property.${key}`;
      this.problems.warn(at, 'unknown-attribute', `the key "${key}" is ignored; ${hint}`);
    }
  }

  /** Reads a group such as `property.NAME = value`, in which the whole rest of each key is a name. */
  private pairs(tree: KeyTree, section: string, name: string, valueName: string): ConfigNode {
    const pairs = tree
      .entries()
      .map(({ key, value, at }) =>
        element(name, at, { name: key.slice(tree.key.length + 1), [valueName]: value }),
      );
    return element(section, tree.at, {}, pairs);
  }

  /**
   * The groups below a key such as `appender`. If the key `appenders` lists identifiers, only those count.
   */
  private listed(root: KeyTree, tree: KeyTree): KeyTree[] {
    const list = root.find(`${tree.name}s`)?.entry;
    if (!list) return [...tree.branches.values()];
    const identifiers = new Set(commaList(list.value));
    const firstParts = new Set(Array.from(identifiers, (identifier) => identifier.split('.')[0]));
    for (const { name, key, at } of tree.branches.values()) {
      if (firstParts.has(name)) continue;
      const message = `${key} is ignored, as in Log4j, because "${list.key}" does not list "${name}"`;
      this.problems.warn(at, 'misplaced-element', message);
    }
    return [...identifiers].flatMap((identifier) => {
      const found = tree.find(identifier);
      const message = `"${list.key}" lists "${identifier}", but no key starts with ${tree.key}.${identifier}`;
      if (!found) this.problems.warn(list.at, 'missing-element', message);
      return found ?? [];
    });
  }

  private logger(tree: KeyTree, usual: 'Logger' | 'Root'): ConfigNode[] {
    const node = this.group(tree, tree.find('type')?.entry?.value.trim() || usual);
    if (node.name === 'Logger' && !node.attributes.some((each) => isCalled(each, 'name'))) {
      const message = `the key ${tree.key}.name is missing; "${tree.name}" only groups keys, and does not name the logger`;
      this.problems.error(tree.at, 'missing-attribute', message);
      return [];
    }
    if (!tree.entry) return [node];
    return [{ ...node, attributes: [...node.attributes, attribute('levelAndRefs', tree.entry)] }];
  }

  private typed(tree: KeyTree): ConfigNode[] {
    const type = tree.find('type')?.entry?.value.trim();
    const node = this.group(tree, type || tree.key);
    if (type) return [node];
    const message = `the key ${tree.key}.type is missing; it says which element the keys of ${tree.key} describe`;
    // A broken filter in its place stops the events that this group may have been meant to mask.
    if (mayMask(node)) return [{ ...element('DenyAllFilter', tree.at), lack: message }];
    this.problems.error(tree.at, 'missing-attribute', message);
    return [];
  }

  private group(tree: KeyTree, name: string): ConfigNode {
    const attributes: ConfigAttribute[] = [];
    const children: ConfigNode[] = [];
    for (const branch of tree.branches.values()) {
      if (branch.name === 'type') continue;
      if (branch.entry && !isCalled(branch, ...LISTS)) attributes.push(attribute(branch.name, branch.entry));
      if (branch.branches.size > 0) children.push(...this.nested(branch));
    }
    // Log4j wants a name on every entry of `appender`, even on an arbiter, which has no use for one.
    const nameless = /^Select$|Arbiter$/i.test(name);
    const kept = attributes.filter((each) => !(nameless && each.name === 'name'));
    return { name, attributes: kept, children, text: '', at: tree.at };
  }

  private nested(tree: KeyTree): ConfigNode[] {
    const groups = [...tree.branches.values()];
    if (tree.find('type')?.entry) return this.typed(tree);
    if (isCalled(tree, 'filter')) return groups.flatMap((each) => this.typed(each));
    if (isCalled(tree, 'appenderRef'))
      return (tree.find('ref')?.entry ? [tree] : groups).map((each) => this.group(each, 'AppenderRef'));
    // Log4j passes over the unknown keys of a logger. Those that may be meant to mask secrets stay an error.
    const isOfLogger = /^(rootLogger|logger)\./i.test(tree.key);
    if (!isOfLogger || tree.entries().some(({ key, value, at }) => mayMask(element(key + value, at))))
      return this.typed(tree);
    const message = `the keys of ${tree.key} are ignored, as in Log4j; a logger takes appenderRef.ID.ref and filter.ID.type`;
    this.problems.warn(tree.at, 'unknown-attribute', message);
    return [];
  }
}

/** Turns the entries of a `log4j2.properties` into the elements of the same configuration in XML. */
export function log4j2FromProperties(
  entries: readonly Entry[],
  at: Position,
  problems: Problems,
): ConfigNode {
  return new PropertiesReader(problems).configuration(KeyTree.of(entries, at));
}
