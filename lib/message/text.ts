import { type Fields, isMutable, UNREADABLE } from '../context/properties';
import { budget, charged, isSpent } from './budget';
import { errorSummary, isError } from './errors';
import { simplifiedJson, toJson } from './json';
import { LIMITS, limitString, restMark } from './limits';
import { numberText } from './number-text';
import { ownText, simplify } from './simplify';

/** A field or a context value as text: a string as it is, and a structure as JSON. */
export function dataText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return numberText(value);
  if (!isMutable(value)) return String(value);
  const data = simplify(value);
  return isMutable(data) ? simplifiedJson(value, data) : charged(limitString(String(data)));
}

function listText(items: unknown[]): string {
  if (budget.open && isSpent() && items.length > 0) return restMark(items.length);
  const text = `[${Array.from(items, (item) => charged(String(item))).join(', ')}]`;
  // Short items are not charged one by one, so the list is charged by its length.
  budget.values -= items.length;
  return text;
}

function isShortList(value: object): value is unknown[] {
  return (
    Array.isArray(value) && value.length <= LIMITS.breadth && !value.some(isMutable) && !('toJSON' in value)
  );
}

/**
 * An argument as it appears in a message. An object's own `toString` is obeyed, and a list of primitives is
 * written `[1, 2]`, as in Java.
 */
export function valueText(value: unknown): string {
  if (typeof value === 'string') return charged(value);
  if (typeof value !== 'object' || value === null) return dataText(value);
  try {
    if (isError(value)) return charged(errorSummary(value));
    if (isShortList(value)) return listText(value);
    const text = ownText(value);
    return text === undefined ? dataText(value) : charged(limitString(text));
  } catch {
    return UNREADABLE;
  }
}

const NEEDS_QUOTES = /^$|[\s"=\x00-\x1f\x7f-\x9f]/;

function word(text: string): string {
  return NEEDS_QUOTES.test(text) ? toJson(text) : text;
}

/** `key=value`, quoted where the pair could otherwise be misread. */
export function pairText(key: string, value: unknown): string {
  const data = isMutable(value) ? simplify(value) : value;
  const text = isMutable(data) ? simplifiedJson(value as object, data) : word(charged(String(data)));
  return `${word(key)}=${text}`;
}

/** `key=value` for each field, with spaces between. */
export function pairsText(fields: Fields): string {
  return Object.entries(fields)
    .map(([key, value]) => pairText(key, value))
    .join(' ');
}
