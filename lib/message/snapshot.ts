import { type Fields, isMutable, readField, setField, UNREADABLE } from '../context/properties';
import { buildError, isError, readError } from './errors';
import { CIRCULAR, LIMITS, REST_KEY, restMark, TRUNCATED } from './limits';
import { simplify } from './simplify';

/** A way to look at objects. */
export interface View {
  /** What an object stands for, at its top level. It never throws. */
  readonly data: (value: object) => unknown;
  /** How many levels are looked at. */
  readonly depth: number;
}

const AS_LOGGED: View = { data: simplify, depth: LIMITS.depth };

interface Walk {
  readonly view: View;
  readonly ancestors: object[];
  /** How many more values may be copied. Each takes a character or more when written, so no more could be. */
  budget: number;
}

function copyArray(items: readonly unknown[], walk: Walk): unknown[] {
  const { length } = items;
  const room = length > LIMITS.breadth ? LIMITS.breadth - 1 : length;
  const copy: unknown[] = [];
  while (copy.length < room && walk.budget > 0) copy.push(copyValue(readField(items, copy.length), walk));
  if (copy.length < length) copy.push(restMark(length - copy.length));
  return copy;
}

function copyObject(object: object, walk: Walk): Fields {
  const keys = Object.keys(object);
  const room = keys.length > LIMITS.breadth ? LIMITS.breadth - 1 : keys.length;
  const copy: Record<string, unknown> = {};
  let index = 0;
  for (; index < room && walk.budget > 0; index++) {
    const key = keys[index] as string;
    setField(copy, key, copyValue(readField(object, key), walk));
  }
  if (index < keys.length) copy[REST_KEY] = restMark(keys.length - index);
  return copy;
}

function copyError(error: Error, walk: Walk): Error {
  const parts = readError(error);
  return buildError({
    ...parts,
    properties: parts.properties && copyObject(parts.properties, walk),
    cause: copyValue(parts.cause, walk),
    members: copyArray(parts.members, walk),
  });
}

function copyValue(value: unknown, walk: Walk): unknown {
  walk.budget--;
  if (!isMutable(value)) return value;
  const { ancestors, view } = walk;
  const data = isError(value) ? value : view.data(value);
  if (!isMutable(data)) return data;
  if (ancestors.includes(value)) return CIRCULAR;
  if (ancestors.length >= view.depth) return TRUNCATED;
  ancestors.push(value);
  try {
    if (isError(data)) return copyError(data, walk);
    return Array.isArray(data) ? copyArray(data, walk) : copyObject(data, walk);
  } catch {
    return UNREADABLE;
  } finally {
    ancestors.pop();
  }
}

/** A deep copy as plain data and errors, within `LIMITS`. It is written just as the original would have been. */
export function snapshot(value: unknown, view: View = AS_LOGGED): unknown {
  return isMutable(value) ? copyValue(value, { view, ancestors: [], budget: LIMITS.total / 2 }) : value;
}

/** A snapshot of each value. */
export function snapshotFields(fields: Fields): Fields {
  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(fields)) setField(copy, key, snapshot(fields[key]));
  return copy;
}
