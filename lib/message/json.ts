import { type Fields, isMutable, readField, UNREADABLE } from '../context/properties';
import { budget, isSpent, withBudget } from './budget';
import { After, type Key, KeyCache, openings } from './keys';
import { LIMITS, limitString, REST_KEY, restMark } from './limits';
import { numberText } from './number-text';
import { simplify } from './simplify';
import { Walk } from './walk';

// Checking that every character is safe runs twice as fast as searching for an unsafe one.
const NOTHING_TO_ESCAPE = /^[^"\\\x00-\x1f\ud800-\udfff]*$/;
const PRINTABLE = '[\\n -\\ud7ff]';
// Matching eight characters at a time is twice as fast. The pattern has no `$`, so it never backtracks.
const PRINTABLE_RUN = new RegExp(`(?:${PRINTABLE.repeat(8)})*${PRINTABLE}*`, 'y');
const LONE_SURROGATE = /[\ud800-\udfff]/gu;
/** For a text up to this length, a loop is faster than a regular expression. */
const SHORT = 12;
// V8 makes this check free within a for-in loop, which it does not do for Object.hasOwn.
const { hasOwnProperty } = Object.prototype;
const names = new KeyCache((name) => openings(escapeJson(limitString(name))));

/** An escaped backslash is matched too, so that the text after it is not taken for an escape. */
const HEX_ESCAPE = /\\(?:\\|u(00..))/g;

/** Writes the digits of a `\u00XX` escape in capitals, as Java's JSON writers do. */
const inCapitals = (escape: string, hex?: string): string => (hex ? `\\u${hex.toUpperCase()}` : escape);

/** Whether a text can stand between the quotes of a JSON string as it is. */
export function isJsonSafe(text: string): boolean {
  if (text.length > SHORT) return NOTHING_TO_ESCAPE.test(text);
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x20 || code === 0x22 || code === 0x5c || (code & 0xf800) === 0xd800) return false;
  }
  return true;
}

/**
 * Whether line breaks are the only characters that JSON must escape in a text. This is a quick check that may
 * wrongly answer false, which only costs time.
 */
function needsOnlyLinesEscaped(text: string): boolean {
  if (text.length > LIMITS.string || text.includes('"') || text.includes('\\')) return false;
  PRINTABLE_RUN.lastIndex = 0;
  PRINTABLE_RUN.test(text);
  return PRINTABLE_RUN.lastIndex === text.length;
}

/** Escapes the line breaks of a text. This loop is faster than `replaceAll`. */
function escapeLines(text: string): string {
  let escaped = '';
  let start = 0;
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', (start = end + 1)))
    escaped = escaped + text.slice(start, end) + '\\n';
  return escaped + text.slice(start);
}

/** A text as it stands between the quotes of a JSON string. Lone surrogates become U+FFFD, as strict parsers refuse them. */
export function escapeJson(text: string): string {
  // Most text needs no escape, and a stack trace only that of its line breaks. Both are far cheaper than JSON.stringify.
  if (isJsonSafe(text)) return text;
  if (needsOnlyLinesEscaped(text)) return escapeLines(text);
  const json = JSON.stringify(text.replace(LONE_SURROGATE, '\ufffd')).slice(1, -1);
  return json.includes('\\u00') ? json.replace(HEX_ESCAPE, inCapitals) : json;
}

/** A text as a JSON string, cut at the limit. */
export function quoteJson(text: string): string {
  return `"${escapeJson(limitString(text))}"`;
}

/** A number as JSON. NaN and the infinities, which JSON lacks, are written as strings. */
export function numberJson(value: number): string {
  return Number.isFinite(value) ? numberText(value) : `"${value}"`;
}

function primitiveJson(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return quoteJson(value);
    case 'number':
      return numberJson(value);
    case 'boolean':
      return value ? 'true' : 'false';
    case 'bigint':
      // As a number it would be rounded by most readers, so a large one goes as a string.
      return Number.isSafeInteger(Number(value)) ? `${value}` : quoteJson(`${value}`);
    case 'symbol':
      return quoteJson(value.toString());
    default:
      return 'null';
  }
}

class JsonWalk extends Walk {
  /** The last key that was written, at any depth. */
  key: Key<string[]> = names.start;
}

function arrayJson(items: readonly unknown[], walk: JsonWalk): string {
  let json = '[';
  for (let index = 0, { length } = items; index < length; index++) {
    if (index > 0) json += ',';
    if (index >= LIMITS.breadth || isSpent()) return `${json}"${restMark(length - index)}"]`;
    budget.values--;
    json += nestedJson(readField(items, index), walk);
  }
  return `${json}]`;
}

function objectJson(object: Fields, walk: JsonWalk): string {
  let json = '';
  let after = After.nothing;
  let count = 0;
  for (const name in object) {
    if (!hasOwnProperty.call(object, name)) continue;
    if (count >= LIMITS.breadth || isSpent()) {
      const opening = names.after(walk.key, REST_KEY).made[after + 1] as string;
      return `${json}${opening}${restMark(Object.keys(object).length - count)}"}`;
    }
    count++;
    let value: unknown;
    try {
      value = object[name];
    } catch {
      value = UNREADABLE;
    }
    const key = (walk.key = names.after(walk.key, name));
    budget.values--;
    budget.characters -= name.length + 1;
    if (typeof value === 'string') {
      const text = escapeJson(limitString(value));
      budget.characters -= text.length + 2;
      json = json + key.made[after + 1] + text;
      after = After.openString;
    } else if (value !== undefined) {
      json = json + key.made[after] + nestedJson(value, walk);
      after = After.value;
    }
  }
  if (after === After.nothing) return '{}';
  return json + (after === After.openString ? '"}' : '}');
}

function leafJson(value: unknown): string {
  const json = primitiveJson(value);
  budget.characters -= json.length;
  return json;
}

function nestedJson(value: unknown, walk: JsonWalk): string {
  return isMutable(value) ? structureJson(value, simplify(value), walk) : leafJson(value);
}

function structureJson(value: object, data: unknown, walk: JsonWalk): string {
  if (!isMutable(data)) return leafJson(data);
  budget.characters -= 2;
  const mark = walk.enter(value);
  if (mark !== undefined) return `"${mark}"`;
  try {
    return Array.isArray(data) ? arrayJson(data, walk) : objectJson(data as Fields, walk);
  } catch {
    return `"${UNREADABLE}"`;
  } finally {
    walk.leave();
  }
}

/** An object as JSON, given the `data` that `simplify` has already made of it. */
export function simplifiedJson(value: object, data: unknown): string {
  if (budget.open) return structureJson(value, data, new JsonWalk());
  return withBudget(() => structureJson(value, data, new JsonWalk()));
}

/** Any value as valid JSON, within `LIMITS` and the event's budget. It never throws. */
export function toJson(value: unknown): string {
  return isMutable(value) ? simplifiedJson(value, simplify(value)) : primitiveJson(value);
}
