import { types } from 'node:util';
import { isMutable, setField, UNREADABLE } from '../context/properties';
import { isError, readError } from './errors';
import { Lazy } from './lazy';
import { LIMITS, REST_KEY, restMark } from './limits';

/** Whether a value is an object literal of this realm. */
export function isLiteral(value: unknown): value is Record<string, unknown> {
  try {
    return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
  } catch {
    return false;
  }
}

/** Whether a value is an object literal or has no prototype, in this realm or another. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  try {
    const prototype: unknown = Object.getPrototypeOf(value);
    return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
  } catch {
    return false;
  }
}

/** Whether an object has a `toString` of its own or of its class. */
export function hasOwnText(value: object): boolean {
  const { toString } = value;
  if (typeof toString !== 'function' || toString === Object.prototype.toString) return false;
  return (
    Object.hasOwn(value, 'toString') ||
    !(isPlainObject(value) || Array.isArray(value) || ArrayBuffer.isView(value))
  );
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
  return { type, message, stack, ...properties, cause, errors: members.length > 0 ? members : undefined };
}

function builtInData(value: object): unknown {
  if (types.isMap(value)) return mapData(value as Map<unknown, unknown>);
  if (types.isSet(value)) return firstItems(value, value.size);
  if (types.isTypedArray(value)) return firstItems(value, value.length);
  if (types.isBoxedPrimitive(value)) return value.valueOf();
  if (types.isAnyArrayBuffer(value)) return bytesText(Buffer.from(value));
  const kind = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  if (kind === 'Headers') return mapData(new Map(value as Iterable<[string, string]>));
  if (kind === 'Promise' || kind === 'WeakMap' || kind === 'WeakSet') return `[${kind}]`;
  return hasOwnText(value) && Object.keys(value).length === 0 ? String(value) : value;
}

function bytesText(bytes: Buffer): string {
  // Just enough to pass the limit on strings, which then marks the cut.
  return bytes.toString('base64', 0, LIMITS.string);
}

function simplifyOnce(value: object, useToJson: boolean): unknown {
  if (typeof value === 'function') return `[Function: ${value.name || 'anonymous'}]`;
  const prototype: unknown = Object.getPrototypeOf(value);
  const plain = prototype === Object.prototype || prototype === Array.prototype;
  if (!plain) {
    // These come before toJSON, which would drop an error's cause and copy a whole Buffer into an array.
    if (isError(value)) return errorData(value);
    if (Buffer.isBuffer(value)) return bytesText(value);
    if (types.isDate(value) && Number.isNaN(value.getTime())) return 'Invalid Date';
  }
  const { toJSON } = value as { toJSON?: unknown };
  if (useToJson && (typeof toJSON === 'function' || (!plain && Lazy.is(value)))) {
    const data: unknown = Lazy.is(value) ? value.compute() : (toJSON as () => unknown).call(value);
    return isMutable(data) ? simplifyOnce(data, Lazy.is(value) && !Lazy.is(data)) : data;
  }
  return plain ? value : builtInData(value);
}

/**
 * What an object stands for as data: a primitive, an array, or an object whose own keys are the data.
 * Only the top level is looked at. This is the one place that knows Map, Date, Error, `toJSON` and their like.
 */
export function simplify(value: object): unknown {
  try {
    return simplifyOnce(value, true);
  } catch {
    return UNREADABLE;
  }
}
