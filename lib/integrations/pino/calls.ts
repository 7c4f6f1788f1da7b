// Translates the arguments of pino's log methods into those of a logwright call.
import { copyFields, isMutable, setField, UNREADABLE } from '../../context/properties';
import { isError } from '../../message/errors';
import { isPlainObject } from '../../message/simplify';
import { MASK, Masker } from '../../secrets/credentials';
import type * as bridge from '../console/bridge';

/** Functions that replace the value of a field before it is logged, by the field's name. */
export type Serializers = Readonly<Record<string, ((value: never) => unknown) | undefined>>;

/** What a logger does to the fields and the text of its calls. A child inherits it. */
export interface CallRules {
  readonly serializers: Serializers;
  readonly msgPrefix: string | undefined;
  /** pino's `formatters.log`. */
  readonly format: ((fields: Record<string, unknown>) => object) | undefined;
  readonly redact: ((fields: Record<string, unknown>) => Record<string, unknown>) | undefined;
}

const masker = new Masker();

// Naming the global class would make Node load its whole fetch implementation.
const isFetchHeaders = (value: object): value is Headers => 'getSetCookie' in value;

function maskedByName(source: object): Record<string, unknown> {
  const masked = copyFields(isFetchHeaders(source) ? Object.fromEntries(source) : source);
  for (const [name, value] of Object.entries(masked)) {
    if (masker.hides(name)) setField(masked, name, MASK);
    else if (typeof value === 'string') setField(masked, name, masker.urls(value));
  }
  return masked;
}

/** pino's standard serializers keep the whole URL and every header, cookies and tokens included. */
function withoutCredentials(message: unknown): unknown {
  if (!isMutable(message)) return message;
  const { url, headers, query } = message as Record<string, unknown>;
  if (typeof url !== 'string' && !isMutable(headers) && !isMutable(query)) return message;
  const copy = copyFields(message);
  if (typeof url === 'string') copy.url = masker.urls(url);
  if (isMutable(headers)) copy.headers = maskedByName(headers);
  if (isMutable(query)) copy.query = maskedByName(query);
  return copy;
}

/** A copy of some fields with the serializers and the `redact` option applied. */
export function serialized(source: object, { serializers, redact }: CallRules): Record<string, unknown> {
  const fields = copyFields(source);
  for (const key of Object.keys(fields)) {
    const serialize = key in Object.prototype ? undefined : serializers[key];
    const isHttp = key === 'req' || key === 'res';
    // An error stays one, for the layouts to write in their own way.
    if (serialize ? isError(fields[key]) : !(isHttp && isPlainObject(fields[key]))) continue;
    try {
      const value = serialize ? serialize(fields[key] as never) : fields[key];
      setField(fields, key, isHttp ? withoutCredentials(value) : value);
    } catch {
      setField(fields, key, UNREADABLE);
    }
  }
  return redact ? redact(fields) : fields;
}

/** pino logs a bare request or response under its usual key, where a serializer can cut it down. */
function keyed(value: object): object {
  if ('method' in value && 'headers' in value && 'socket' in value) return { req: value };
  return 'statusCode' in value && 'getHeaders' in value ? { res: value } : value;
}

function fieldsOf(source: object, rules: CallRules): Record<string, unknown> {
  try {
    return serialized(rules.format ? rules.format(copyFields(keyed(source))) : keyed(source), rules);
  } catch {
    // A log call never throws, and the fields cannot be shown without the function that may have masked them.
    return { fields: UNREADABLE };
  }
}

/** A logwright call would fill the braces of `'GET /users/{id} took %d'`, which to pino are ordinary text. */
function hasBracesBesideFormats(text: unknown): boolean {
  return typeof text === 'string' && text.includes('{') && /%[sdifjoO]/.test(text);
}

/** The arguments for a call's text and its values, after the logger's prefix. */
function messageOf(text: unknown[], { msgPrefix }: CallRules): unknown[] {
  const whole = msgPrefix && typeof text[0] === 'string' ? [msgPrefix + text[0], ...text.slice(1)] : text;
  if (whole.length < 2 || !hasBracesBesideFormats(whole[0])) return whole;
  return (require('../console/bridge') as typeof bridge).formatted(whole);
}

/** pino's `(fields, text, …values)` as a logwright call, in which the field `err` is the event's error. */
export function translated(call: unknown[], rules: CallRules): unknown[] {
  const [first, ...rest] = call;
  if (first == null && rest.length > 0) return messageOf(rest, rules);
  // Fastify quotes the whole URL of a request that it has no route for.
  if (typeof first === 'string' && rest.length === 0 && first.startsWith('Route '))
    return messageOf([masker.urls(first)], rules);
  if (!isMutable(first) || typeof first === 'function' || Array.isArray(first)) return messageOf(call, rules);
  let text = rest[0] === undefined ? [] : rest;
  const fields = fieldsOf(isError(first) ? { err: first } : first, rules);
  if (text.length === 0 && typeof fields.msg === 'string') {
    text = [fields.msg];
    delete fields.msg;
  }
  text = messageOf(text, rules);
  if (!isError(fields.err)) return [fields, ...text];
  const { err, ...others } = fields;
  return [others, err, ...text];
}
