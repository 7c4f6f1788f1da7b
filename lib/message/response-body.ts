// When a call to another service fails, the reason is usually in the body of its response. HTTP clients leave that out
// of their errors' properties, or give all of it. This makes a short form, with credentials masked by their names.
import { type Fields, isMutable, readField, setField } from '../context/properties';
import { MASK, Masker } from '../secrets/credentials';
import { withUrlsMasked } from './client-options';
import { nameOf } from './handles';
import { head, REST_KEY, restMark, TRUNCATED } from './limits';
import { isBuffer, isPlainObject } from './plain-object';

/** About how many characters of a body are kept. */
const MAX_LENGTH = 600;
const MAX_DEPTH = 5;
/** A longer text is not parsed as JSON. */
const MAX_PARSED_LENGTH = 65_536;
/** What an item or a member costs beyond its own text. */
const MEMBER_COST = 8;

/** A name with what introduces its value, as in `name=`, `"name": ` and `<name>`. */
const NAME = /([\w.-]{1,64})(?:\\?["']?\s*[:=]\s*|>)/g;
/** A quoted value, or a word with its scheme. A list or an object takes the rest of the text with it. */
const VALUE = /\\?"(?:\\.|[^"\\])*"?|'[^']*'?|[[{][^]*|(?:(?:Bearer|Basic|Token) +)?[^\s&<]*/iy;

const masker = new Masker();

/** In a URL `code` is a credential, but in a response it is the code of the error. */
function isCredential(name: string): boolean {
  return name.toLowerCase() !== 'code' && masker.hides(name);
}

function maskedText(text: string): string {
  let masked = '';
  let end = 0;
  for (const { 0: start, 1: name = '', index } of text.matchAll(NAME)) {
    if (index < end || text[index - 1] === '/' || !isCredential(name)) continue;
    VALUE.lastIndex = index + start.length;
    masked += text.slice(end, VALUE.lastIndex) + MASK;
    VALUE.test(text);
    end = VALUE.lastIndex;
  }
  return masked + text.slice(end);
}

function parsed(body: unknown): unknown {
  const text = isBuffer(body) ? body.toString('utf8', 0, MAX_PARSED_LENGTH + 1) : body;
  if (typeof text !== 'string' || text.length > MAX_PARSED_LENGTH || !/^\s*[[{]/.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function shortened(body: unknown): unknown {
  let room = MAX_LENGTH;

  function copy(value: unknown, depth: number): unknown {
    room -= MEMBER_COST;
    if (typeof value === 'string') {
      // URLs are masked before the cut, which could otherwise separate a password from the @ that marks it.
      const whole = withUrlsMasked(head(value, 4 * MAX_LENGTH));
      const kept = head(whole, Math.max(room, 0));
      room -= kept.length;
      return maskedText(kept) + (kept.length < whole.length ? TRUNCATED : '');
    }
    if (!isMutable(value)) return value;
    if (!Array.isArray(value) && !isPlainObject(value)) return nameOf(value);
    if (depth >= MAX_DEPTH) return TRUNCATED;
    if (Array.isArray(value)) {
      const items: unknown[] = [];
      while (items.length < value.length && room > 0) items.push(copy(value[items.length], depth + 1));
      return items.length < value.length ? [...items, restMark(value.length - items.length)] : items;
    }
    const members: Record<string, unknown> = {};
    const keys = Object.keys(value);
    for (const [index, key] of keys.entries()) {
      if ((room -= key.length) <= 0) return { ...members, [REST_KEY]: restMark(keys.length - index) };
      setField(members, key, copy(isCredential(key) ? MASK : value[key], depth + 1));
    }
    return members;
  }

  return copy(parsed(body), 0);
}

/** The properties that show the response's body for an error of axios, got or undici. Undefined for other errors. */
export function responseBodyOf(error: Error, type: string): Fields | undefined {
  try {
    if (type === 'ResponseError' || type === 'ResponseStatusCodeError')
      return /^UND_/.test(String(readField(error, 'code')))
        ? { body: shortened(readField(error, 'body')) }
        : undefined;
    const isGot = type === 'HTTPError' && 'timings' in error;
    if (!isGot && readField(error, 'isAxiosError') !== true) return undefined;
    const key = isGot ? 'body' : 'data';
    const body = (readField(error, 'response') as Fields | undefined)?.[key];
    return body == null || body === '' ? undefined : { response: { [key]: shortened(body) } };
  } catch {
    return undefined;
  }
}
