import { type ConfigAttribute, type ConfigNode, element, type Position } from '../model';
import type { Problems } from '../problems';
import { type Data, FormatError, type Member } from './data';

/**
 * The elements whose `type` is an attribute of their own. In any other item of a list, it names the plugin.
 */
const OWN_TYPE = /^(KeyStore|TrustStore|Flume|ColumnMapping|EventTemplateAdditionalField|KeyValuePair)$/i;
const NEVER_BOOLEAN = /^(status|name|ref|key|value|locale)$|level$|threshold$/i;
const SECTION = /^(Appenders|Loggers|Filters|Policies)$/i;

/** The members of a map. Log4j keeps only the last of a repeated key, which is rarely what was meant. */
function distinctMembers(members: readonly Member[], problems: Problems): Member[] {
  const byKey = new Map<string, Member>();
  for (const member of members) {
    const earlier = byKey.get(member.key);
    if (earlier) {
      const message = `"${member.key}" replaces the same key on line ${earlier.at.line}, as in Log4j; to have both, give one key a list`;
      problems.warn(member.at, 'repeated-element', message);
    }
    byKey.set(member.key, member);
  }
  // A schema is named only for the sake of editors.
  byKey.delete('$schema');
  return [...byKey.values()];
}

/** Log4j's parser follows YAML 1.1, in which an unquoted yes, no, on or off is a boolean. */
function asYaml11(attribute: ConfigAttribute, owner: string, problems: Problems): ConfigAttribute[] {
  const { name, value, at } = attribute;
  const [isBoolean, isTrue] = /^(?:(yes|on)|no|off)$/i.exec(String(value)) ?? [];
  if (!isBoolean) return [attribute];
  if (/^level$/i.test(name) && /^(Async)?(Logger|Root)$/i.test(owner)) {
    const message = `YAML reads ${value} as a boolean, so no level is set here, as in Log4j; write "${value}" in quotes`;
    problems.warn(at, 'invalid-value', message);
    return [];
  }
  return [NEVER_BOOLEAN.test(name) ? attribute : { ...attribute, value: String(isTrue !== undefined) }];
}

function listItem(key: string, item: Data, problems: Problems): ConfigNode {
  const node = elementOf(key, item, item.at, problems);
  const type = node.attributes.find(({ name }) => name.toLowerCase() === 'type');
  if (!type || OWN_TYPE.test(key)) return node;
  const attributes = node.attributes.filter((each) => each !== type);
  const typed = { ...node, name: String(type.value).trim(), attributes };
  return SECTION.test(key) && !SECTION.test(typed.name) ? element(key, node.at, {}, [typed]) : typed;
}

/**
 * A scalar member is an attribute, a map is a child element, and a list is one child element for each item.
 */
function elementOf(name: string, data: Data, at: Position, problems: Problems): ConfigNode {
  if (data.kind === 'scalar') return { ...element(name, at), text: data.text?.trim() ?? '' };
  if (data.kind === 'list')
    throw new FormatError(data.at, 'invalid-element', `"${name}" cannot hold a list directly within a list`);
  const attributes: ConfigAttribute[] = [];
  const children: ConfigNode[] = [];
  for (const { key, value, at: keyAt } of distinctMembers(data.members, problems)) {
    if (value.kind === 'list') for (const item of value.items) children.push(listItem(key, item, problems));
    else if (value.kind === 'scalar' && value.text !== undefined) {
      const attribute = { name: key, value: value.text, at: keyAt };
      attributes.push(...(value.plain ? asYaml11(attribute, name, problems) : [attribute]));
    } else children.push(elementOf(key, value, keyAt, problems));
  }
  return { name, attributes, children, text: '', at };
}

/** Reads Log4j 2's JSON or YAML form. As in Log4j, the outer `Configuration` key may be left out. */
export function log4j2FromData(data: Data, problems: Problems): ConfigNode {
  const members = data.kind === 'map' ? data.members : [];
  const root = members.findLast(({ key }) => /^configuration$/i.test(key));
  if (root?.value.kind === 'map') {
    for (const { key, at } of members.filter((each) => each !== root && each.key !== '$schema'))
      problems.warn(at, 'stray-text', `"${key}" is outside "${root.key}", so it is ignored; indent it`);
    return elementOf('Configuration', root.value, root.at, problems);
  }
  if (members.some(({ key, value }) => /^(appenders|loggers)$/i.test(key) && value.kind === 'map'))
    return elementOf('Configuration', data, data.at, problems);
  const message = 'a Log4j 2 file starts with the key "Configuration", which holds "Appenders" and "Loggers"';
  throw new FormatError(data.at, 'unknown-root', message);
}
