import { traceIdsOf } from '../../../context/trace-ids';
import type { LogEvent } from '../../../core/event';
import { unterminated } from '../records';
import { membersOf, objectOf } from './members';

/**
 * The server refuses a document that has one of the server's own fields, as any logged MongoDB document has.
 */
const METADATA =
  '_(?:id|index|type|source|routing|version|seq_no|field_names|ignored|doc_count|size|tier|feature|nested_path|data_stream_timestamp)';

/** The members of an object that must be text (null) or objects themselves. */
interface Shape {
  readonly [name: string]: Shape | null;
}

/**
 * The objects that the ECS layouts write, by dotted names or nested. The first value under a name fixes its
 * type in the index, so a field that does not fit one of these shapes is refused, or has the layout's own
 * members refused.
 */
const ECS_OBJECTS: Readonly<Record<string, Shape>> = {
  error: { type: null, message: null, stack_trace: null },
  log: { level: null, logger: null, origin: {} },
  process: { thread: { name: null } },
  ecs: { version: null },
  event: { dataset: null },
  service: { name: null, version: null, environment: null, node: { name: null } },
  host: { name: null, hostname: null },
  trace: { id: null },
  span: { id: null },
};
/**
 * These are objects in every ECS document. The others may be texts if the configuration itself writes them
 * so.
 */
const ALWAYS_OBJECTS = ['error', 'log', 'process', 'ecs'];

const IS_METADATA = new RegExp(`^${METADATA}$`);
const HAS_METADATA = new RegExp(`"${METADATA}"\\s*:`);
const HAS_ECS_NAME = new RegExp(`"(?:${Object.keys(ECS_OBJECTS).join('|')})"\\s*:`);
const IS_ECS = /"ecs(?:\.|":\{")version"/;

function fits(value: unknown, shape: Shape | null): boolean {
  if (value === undefined || value === null) return true;
  if (shape === null) return [value].flat().every((each) => typeof each === 'string');
  if (typeof value !== 'object' || Array.isArray(value)) return false;
  return Object.entries(shape).every(([name, inner]) => fits((value as Shape)[name], inner));
}

function spoilsEcs(name: string, value: string, event: LogEvent): boolean {
  if (!Object.hasOwn(ECS_OBJECTS, name)) return false;
  const isLogged = event.field(name) !== undefined || event.mdc.has(name);
  return (isLogged || ALWAYS_OBJECTS.includes(name)) && !fits(JSON.parse(value), ECS_OBJECTS[name] as Shape);
}

/**
 * Puts underscores before the names that the server would refuse, or that would spoil the layout's objects.
 */
function withSafeNames(json: string, event: LogEvent): string {
  const checksEcs = HAS_ECS_NAME.test(json) && IS_ECS.test(json);
  if (!checksEcs && !HAS_METADATA.test(json)) return json;
  const members = membersOf(json);
  const names = new Set(members.map(([name]) => name));
  for (const member of members) {
    let name = member[0].slice(1, -1);
    if (!IS_METADATA.test(name) && !(checksEcs && spoilsEcs(name, member[1], event))) continue;
    do name = `_${name}`;
    while (names.has(`"${name}"`));
    names.add((member[0] = `"${name}"`));
  }
  return objectOf(members);
}

/**
 * Adds trace.id and span.id, unless the document has members of those names, or `trace` or `span`, already.
 */
function withTraceIds(json: string, event: LogEvent): string {
  const ids = traceIdsOf(event);
  if (!ids) return json;
  const names = /"(?:trace|span)(?:\.id)?"/.test(json) ? membersOf(json).map(([name]) => name) : [];
  const added = Object.entries({ trace: ids.traceId, span: ids.spanId })
    .filter(([name, id]) => id && !names.includes(`"${name}"`) && !names.includes(`"${name}.id"`))
    .map(([name, id]) => `"${name}.id":"${id}"`);
  const open = json.slice(0, json.lastIndexOf('}')).trimEnd();
  return added.length === 0 ? json : `${open}${open.endsWith('{') ? '' : ','}${added.join()}}`;
}

/** Turns a layout's record into a line of a `_bulk` request. */
export function documentOf(record: string, event: LogEvent, includeTraceIds: boolean): string {
  if (!/^\s*\{/.test(record)) throw new Error('the layout must write a JSON object');
  // In JSON a line break can stand only between tokens. Here it would start another action.
  const json = withSafeNames(unterminated(record).replace(/[\r\n]/g, ' '), event);
  return `${includeTraceIds ? withTraceIds(json, event) : json}\n`;
}
