import { types } from 'node:util';
import { type Fields, isMutable, UNREADABLE } from '../context/properties';
import { errorSummary, isError } from './errors';
import { toJson } from './json';
import { LIMITS, limitString } from './limits';
import { hasOwnText, simplify } from './simplify';

/** A field or a context value as text: a string as it is, and a structure as JSON. */
export function dataText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (!isMutable(value)) return String(value);
  const data = simplify(value);
  if (!isMutable(data)) return limitString(String(data));
  return toJson(value);
}

function isShortList(value: object): value is unknown[] {
  return Array.isArray(value) && value.length <= LIMITS.breadth && !value.some(isMutable);
}

/** An argument as it appears in a message. An object's own `toString` is honoured, and a list reads as in Java. */
export function valueText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value !== 'object' || value === null) return dataText(value);
  try {
    if (isError(value)) return errorSummary(value);
    if (isShortList(value)) return `[${Array.from(value, String).join(', ')}]`;
    return hasOwnText(value) && !types.isDate(value) ? limitString(String(value)) : dataText(value);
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
  const structured = isMutable(value) && isMutable(simplify(value));
  return `${word(key)}=${structured ? toJson(value) : word(dataText(value))}`;
}

/** `key=value` for each field, with spaces between. */
export function pairsText(fields: Fields): string {
  return Object.entries(fields)
    .map(([key, value]) => pairText(key, value))
    .join(' ');
}
