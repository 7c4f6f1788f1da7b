import { type Fields, isMutable, readField, setField, UNREADABLE } from '../context/properties';
import { budget, isSpent, withBudget } from './budget';
import { buildError, isError, readError } from './errors';
import { LIMITS, REST_KEY, restMark } from './limits';
import { markSerialized } from './serializers';
import { simplify } from './simplify';
import { Walk } from './walk';

// V8 makes this check free within a for-in loop, which it does not do for Object.hasOwn.
const { hasOwnProperty } = Object.prototype;

/** The rules by which a copier reads objects. Layouts and the console read them differently. */
export interface View {
  /** Converts the top level of an object to data. It never throws. */
  readonly data: (value: object) => unknown;
  /** How many levels of nesting are read. */
  readonly depth: number;
}

/** Objects as every layout writes them. */
export const AS_LOGGED: View = { data: simplify, depth: LIMITS.depth };

/**
 * Makes a deep copy of one value as plain data and errors, within `LIMITS` and the budget, which must be open. The
 * copy is written just as the original would have been. Redaction extends this to mask while it copies.
 */
export class Copier extends Walk {
  constructor(private readonly view: View = AS_LOGGED) {
    super(view.depth);
  }

  /** Copies any value. */
  copy(value: unknown): unknown {
    if (!isMutable(value)) return this.leaf(value);
    const data = isError(value) ? value : this.view.data(value);
    if (!isMutable(data)) return this.leaf(data);
    const mark = this.enter(value);
    if (mark !== undefined) return mark;
    try {
      if (Array.isArray(data)) return markSerialized(this.array(data));
      return markSerialized(isError(data) ? this.error(data) : this.object(data));
    } catch {
      return UNREADABLE;
    } finally {
      this.leave();
    }
  }

  /** Copies a primitive. */
  protected leaf(value: unknown): unknown {
    if (typeof value === 'string') budget.characters -= Math.min(value.length, LIMITS.string);
    return value;
  }

  /** Copies the value under a key of an object, or at a position of a list. */
  protected member(_key: string | number, value: unknown): unknown {
    return this.copy(value);
  }

  protected array(items: readonly unknown[]): unknown[] {
    const { length } = items;
    const room = length > LIMITS.breadth ? LIMITS.breadth - 1 : length;
    const copy: unknown[] = [];
    while (copy.length < room && !isSpent()) {
      budget.values--;
      copy.push(this.member(copy.length, readField(items, copy.length)));
    }
    if (copy.length < length) copy.push(this.rest(length - copy.length));
    return copy;
  }

  protected object(object: object): Record<string, unknown> {
    const copy: Record<string, unknown> = {};
    let count = 0;
    // A for-in loop reads the values much faster than a loop over Object.keys does.
    for (const key in object) {
      if (!hasOwnProperty.call(object, key)) continue;
      // The mark for the rest takes the last place, so that the copy is not cut a second time.
      if (isSpent() || (count === LIMITS.breadth - 1 && Object.keys(object).length > LIMITS.breadth)) {
        copy[REST_KEY] = this.rest(Object.keys(object).length - count);
        break;
      }
      count++;
      budget.values--;
      budget.characters -= key.length;
      let value: unknown;
      try {
        value = (object as Fields)[key];
      } catch {
        value = UNREADABLE;
      }
      setField(copy, key, this.member(key, value));
    }
    return copy;
  }

  /** The mark for items or keys that were cut. */
  protected rest(count: number): string {
    return restMark(count);
  }

  protected error(error: Error): Error {
    const parts = readError(error);
    budget.characters -= parts.stack.length;
    // The causes are copied first, so that it is the properties that a spent budget cuts.
    const cause = this.member('cause', parts.cause);
    const members = parts.members.length === 0 ? [] : this.member('errors', parts.members);
    return buildError({
      ...parts,
      cause,
      members: Array.isArray(members) ? members : [members],
      properties: parts.properties && this.object(parts.properties),
    });
  }
}

/** A deep copy as plain data and errors. It is written just as the original would have been. */
export function snapshot(value: unknown, view: View = AS_LOGGED): unknown {
  if (!isMutable(value)) return value;
  return budget.open ? new Copier(view).copy(value) : withBudget(() => new Copier(view).copy(value));
}

/** A snapshot of each value. `copy` is given to share copies among several sets of fields. */
export function snapshotFields(fields: Fields, copy: (value: unknown) => unknown = snapshot): Fields {
  const copied: Record<string, unknown> = {};
  for (const key of Object.keys(fields)) setField(copied, key, copy(fields[key]));
  return copied;
}
