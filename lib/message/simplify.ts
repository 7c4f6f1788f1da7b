import { types } from 'node:util';
import { copyFields, type Fields, isMutable, readField, setField, UNREADABLE } from '../context/properties';
import { withRejectionReported } from '../status/rejections';
import { clientSummary } from './client-options';
import { databaseSummary } from './database-summaries';
import { isError, readError } from './errors';
import { isHandle, nameOf } from './handles';
import { httpSummary, summaryBeforeToJson } from './http-summaries';
import { Lazy } from './lazy';
import { LIMITS, REST_KEY, restMark } from './limits';
import { isPlainObject } from './plain-object';
import { serializerFor } from './serializers';

export { isPlainObject } from './plain-object';

/**
 * The first of the conversions that may still be applied to a value. They are applied in this order,
 * and a serialiser at most once, so a conversion that returns its own input cannot loop.
 */
const enum Next {
  lazy,
  serializer,
  toJson,
  /** What a `toJSON` gives may still have a serialiser, if none has been applied yet. */
  serializerAfterToJson,
  nothing,
}

const INSPECT = Symbol.for('nodejs.util.inspect.custom');
/** The internal properties of an EventEmitter, which are not logged. */
const EMITTER_KEYS = new Set(['_events', '_eventsCount', '_maxListeners']);

/** Whether an object has a `toString` of its own or of its class. */
function hasOwnText(value: object): boolean {
  const { toString } = value;
  if (typeof toString !== 'function' || toString === Object.prototype.toString) return false;
  return (
    Object.hasOwn(value, 'toString') ||
    !(isPlainObject(value) || Array.isArray(value) || ArrayBuffer.isView(value))
  );
}

/** `String(value)`, except that a promise from an async `toString` is named, and its rejection is handled. */
function textOf(value: object): string {
  if (!types.isAsyncFunction(value.toString)) return String(value);
  return nameOf(withRejectionReported(value.toString() as unknown as object));
}

/**
 * Returns the result of an object's own `toString`, or undefined if the object is to be shown as data. It
 * throws if `toString` does.
 */
export function ownText(value: object): string | undefined {
  if (!hasOwnText(value) || types.isDate(value) || isHandle(value)) return undefined;
  if (serializerFor(value) !== undefined || summaryBeforeToJson(value) !== undefined) return undefined;
  if (databaseSummary(value) !== undefined) return undefined;
  const text = textOf(value);
  // The `toString` of some models, such as Mongoose documents, prints all their state, including what their
  // `toJSON` hides.
  const isDump = text.startsWith('[object ') || (text.startsWith('{') && INSPECT in value);
  return isDump && typeof (value as Fields).toJSON === 'function' ? undefined : text;
}

function firstItems(items: Iterable<unknown>, size: number): unknown[] {
  const room = size > LIMITS.breadth ? LIMITS.breadth - 1 : size;
  const kept: unknown[] = [];
  for (const item of items) {
    if (kept.length >= room) break;
    kept.push(item);
  }
  return room < size ? [...kept, restMark(size - room)] : kept;
}

function mapData(map: Map<unknown, unknown>): unknown {
  const entries = firstItems(map, map.size);
  const data: Record<string, unknown> = {};
  for (const entry of entries) {
    const [key, value] = typeof entry === 'string' ? [REST_KEY, entry] : (entry as [unknown, unknown]);
    // Keys that are objects, or that read the same as text, can only be told apart as a list of pairs.
    if (isMutable(key) || Object.hasOwn(data, String(key))) return entries;
    setField(data, String(key), value);
  }
  return data;
}

function errorData(error: Error): unknown {
  const { type, message, stack, properties, cause, members } = readError(error);
  const { type: ownType, ...rest } = properties ?? {};
  // An error's own `type`, such as body-parser's `entity.too.large`, must not take the place of its class.
  const _type = ownType === type ? undefined : ownType;
  return { type, message, stack, _type, ...rest, cause, errors: members.length > 0 ? members : rest.errors };
}

function bytesText(bytes: Buffer): string {
  // This is just enough to pass the limit on strings, which then marks the cut.
  return bytes.toString('base64', 0, LIMITS.string);
}

function instanceData(value: object): unknown {
  if (Array.isArray(value)) return value;
  if (isPlainObject(value) && !(Symbol.toStringTag in value))
    return 'hosts' in value ? clientSummary(value) : plainData(value);
  if (types.isMap(value)) return mapData(value as Map<unknown, unknown>);
  if (types.isSet(value)) return firstItems(value, value.size);
  if (types.isTypedArray(value)) return firstItems(value, value.length);
  if (types.isBoxedPrimitive(value)) return value.valueOf();
  if (types.isAnyArrayBuffer(value)) return bytesText(Buffer.from(value));
  const summary = httpSummary(value) ?? databaseSummary(value);
  if (summary !== undefined) return summary;
  if (isHandle(value) || types.isPromise(value)) return nameOf(value);
  const keys = Object.keys(value);
  const shown = keys.includes('_events') ? keys.filter((key) => !EMITTER_KEYS.has(key)) : keys;
  if (shown.length === 0) return hasOwnText(value) ? textOf(value) : nameOf(value);
  if (shown === keys) return value;
  const data = copyFields(value);
  for (const key of EMITTER_KEYS) delete data[key];
  return data;
}

function plainData(value: Fields): unknown {
  return 'headers' in value ? clientSummary(value) : value;
}

function dataOf(value: unknown, next: Next): unknown {
  if (!isMutable(value)) return value;
  if (typeof value === 'function') return `[Function: ${value.name || 'anonymous'}]`;
  const prototype: unknown = Object.getPrototypeOf(value);
  const isLiteral = prototype === Object.prototype || prototype === Array.prototype;
  if (!isLiteral) {
    if (Lazy.is(value)) return next === Next.lazy ? dataOf(value.compute(), Next.serializer) : nameOf(value);
    // An error is always written with its type, message, stack and causes. `readError` obeys its `toJSON`.
    if (isError(value)) return errorData(value);
  }
  const maySerialize = next <= Next.serializer || next === Next.serializerAfterToJson;
  const serialize = maySerialize ? serializerFor(value) : undefined;
  if (serialize !== undefined) return dataOf(serialize(value), Next.toJson);
  if (!isLiteral) {
    // These come before toJSON, which would copy a whole Buffer into an array, or show a URL's password.
    if (Buffer.isBuffer(value)) return bytesText(value);
    if (types.isDate(value) && Number.isNaN(value.getTime())) return 'Invalid Date';
    const summary = summaryBeforeToJson(value);
    if (summary !== undefined) return summary;
  }
  const { toJSON } = value as Fields;
  if (typeof toJSON === 'function' && next <= Next.toJson)
    return dataOf(
      withRejectionReported(toJSON.call(value)),
      maySerialize ? Next.serializerAfterToJson : Next.nothing,
    );
  return isLiteral ? plainData(value as Fields) : instanceData(value);
}

/** Whether an object is a proxy that throws for any key that it lacks, as validated settings do. Its own keys can be read. */
function refusesUnknownKeys(value: object): boolean {
  try {
    return isPlainObject(value) && !('toJSON' in value) && readField(value, 'toJSON') === UNREADABLE;
  } catch {
    return false;
  }
}

/**
 * Converts an object to the data that is written for it: a primitive, an array, or an object whose own keys
 * are the data. Only the top level is converted. This is the one place that knows serialisers, `toJSON`,
 * errors, handles, Map, Date and the other built-in types. It never throws.
 */
export function simplify(value: object): unknown {
  try {
    return dataOf(value, Next.lazy);
  } catch {
    return refusesUnknownKeys(value) ? value : UNREADABLE;
  }
}

/** The members of a Map or of any object, as fields. A value that has no members is kept whole, as the field `value`. */
export function membersOf(source: unknown): Record<string, unknown> {
  if (source == null) return {};
  const data = isMutable(source) ? simplify(source) : source;
  return isMutable(data) && !Array.isArray(data) ? copyFields(data) : { value: data };
}
