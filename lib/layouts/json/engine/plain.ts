import type { Fields } from '../../../context/properties';
import type { LogEvent } from '../../../core/event';
import { isSmall } from '../../../message/budget';
import { escapeJson } from '../../../message/json';
import { LIMITS, limitString, REST_KEY, restMark, TRUNCATED } from '../../../message/limits';
import { applies, isSpread, type Member, type Naming, type Node, type ObjectNode, shapeOf } from './nodes';

/** A member as it is written: its escaped name, and its value's JSON. */
export type Entry = readonly [name: string, json: string];

/** Takes the place of each further value once a set of fields has passed the limit of total size. */
export const TOO_MUCH = `"${TRUNCATED}"`;

/** The escaped name under which a key is written, if it is. */
export function memberName({ rename, prefix = '' }: Naming, key: string): string | undefined {
  const name = rename ? rename(key) : key;
  return name === undefined ? undefined : escapeJson(limitString(prefix + name));
}

/** The members that some named values give, within the limits. Two of them may have one name. */
export function entriesOf(naming: Naming, fields: Fields): Entry[] {
  const keys = Object.keys(fields);
  if (naming.sorted) keys.sort();
  const entries: Entry[] = [];
  let size = 0;
  for (const key of keys.slice(0, LIMITS.breadth)) {
    const name = memberName(naming, key);
    if (name === undefined || fields[key] === undefined) continue;
    const json = size > LIMITS.total && !isSmall(fields[key]) ? TOO_MUCH : naming.write(fields[key]);
    if (json === undefined) continue;
    size += json.length;
    entries.push([name, json]);
  }
  const rest = keys.length > LIMITS.breadth ? memberName(naming, REST_KEY) : undefined;
  if (rest !== undefined) entries.push([rest, `"${restMark(keys.length - LIMITS.breadth)}"`]);
  return entries;
}

function freeName(wanted: string, used: Set<string>): string {
  let name = wanted;
  for (let attempt = 1; used.has(name); attempt++)
    name = attempt === 1 ? `_${wanted}` : `_${wanted}_${attempt}`;
  used.add(name);
  return name;
}

/**
 * Writes an object in which each name occurs once. If two spreads have the same name, only the value of the higher
 * rank is written. If the layout has a member of that name, the spread's is renamed with a leading underscore.
 */
function objectJson({ members, keepEmpty }: ObjectNode, event: LogEvent, shape: number): string | undefined {
  const written = new Map<Member, Entry[]>();
  for (const member of members) {
    if (isSpread(member)) continue;
    const json = valueJson(member[1], event, shape);
    if (json !== undefined) written.set(member, [[escapeJson(member[0]), json]]);
  }
  const own = new Map([...written.values()].flat());
  const used = new Set(own.keys());
  const outranked = new Set<string>();
  for (const spread of members.filter(isSpread).sort((a, b) => b.rank - a.rank)) {
    const fields = applies(spread, shape) ? spread.read(event) : undefined;
    if (fields === undefined) continue;
    const entries = entriesOf(spread, fields).filter(([name]) => !outranked.has(name));
    for (const [name] of entries) outranked.add(name);
    const fresh = entries.filter(([name, json]) => own.get(name) !== json);
    written.set(
      spread,
      fresh.map(([name, json]) => [freeName(name, used), json]),
    );
  }
  const texts: string[] = [];
  for (const member of members)
    for (const [name, json] of written.get(member) ?? []) texts.push(`"${name}":${json}`);
  return texts.length > 0 || keepEmpty ? `{${texts.join(',')}}` : undefined;
}

function valueJson(node: Node, event: LogEvent, shape: number): string | undefined {
  if (typeof node !== 'object') return node;
  if (node.kind === 'nullable') return valueJson(node.value, event, shape) ?? 'null';
  if (node.kind === 'array')
    return `[${node.items.map((item) => valueJson(item, event, shape) ?? 'null').join(',')}]`;
  if (!applies(node, shape)) return undefined;
  if (node.kind === 'object') return objectJson(node, event, shape);
  const json = node.write(event);
  return json !== undefined && node.quoted ? `"${json}"` : json;
}

/** Writes a node's JSON without any cache. This defines what is written; `compileLine` does the same, faster. */
export function plainJson(node: Node, event: LogEvent): string | undefined {
  return valueJson(node, event, shapeOf(event));
}
