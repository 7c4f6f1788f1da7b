// People call a logger in the manner of SLF4J, pino, winston and the console. This file brings every such call to
// one form, which redaction and the message reader then share:
//
//     fields and errors…, text, arguments…
//
// In that form nothing is lazy, and each object of fields is a plain copy that has been through its `toJSON`.
import { copyFields, type Fields, isMutable, readKeys, setField } from '../context/properties';
import { clientSummary } from './client-options';
import { compositionOf } from './composed';
import { isError } from './errors';
import { httpSummary } from './http-summaries';
import { computedValue, Lazy } from './lazy';
import { isPlainObject } from './plain-object';
import { hasKeySerializers, hasTypeSerializers, serializedField, serializedFields } from './serializers';
import { membersOf, ownText, simplify } from './simplify';
import { StructuredArgument } from './structured-argument';
import { parseTemplate, takesArgument, templateFor } from './template';
import { valueText } from './text';

/** Whether a plain object is sure to be written as it is: no serialiser, `toJSON` or client's summary replaces it. */
function isBareData(source: Fields): boolean {
  try {
    if (hasTypeSerializers() || source.toJSON !== undefined) return false;
    return (source.headers === undefined && source.hosts === undefined) || clientSummary(source) === source;
  } catch {
    return false;
  }
}

/** A shallow copy of the fields that a plain object gives, as its `toJSON` shows them and with lazy values computed. */
export function ownFields(source: object): Record<string, unknown> {
  const fields = isBareData(source as Fields) ? copyFields(source) : membersOf(source);
  for (const key in fields) {
    const value = fields[key];
    if (Lazy.is(value)) setField(fields, key, value.compute());
  }
  return fields;
}

/** An argument with whatever is lazy about it computed. */
export function resolveArgument(arg: unknown): unknown {
  if (typeof arg !== 'object') return arg;
  const value = computedValue(arg);
  return StructuredArgument.is(value) ? value.with(ownFields(value.fields)) : value;
}

/** Whether an argument gives the event its fields or its error, and so can come before a call's text. */
export function isLeading(arg: unknown): boolean {
  return isPlainObject(arg) || isError(arg) || StructuredArgument.is(arg);
}

/**
 * Whether the placeholders are filled by name, as in `info('{a} {b}', { a, b })`. The arguments must then be
 * one plain object that has every placeholder's name, optionally followed by an error.
 */
export function bindsByName(names: readonly string[], args: readonly unknown[]): boolean {
  if (names.length === 0 || !isPlainObject(args[0]) || args.length > (isError(args[1]) ? 2 : 1)) return false;
  const keys = new Set(readKeys(args[0]));
  return names.every((name) => keys.has(name));
}

/**
 * Reads a class instance that comes before the text as the event's fields, as pino does. Returns undefined
 * for a value that is better shown in the message, such as a list or an object with its own `toString`.
 */
function instanceFields(instance: object): Fields | undefined {
  try {
    if (Array.isArray(instance) || ownText(instance) !== undefined) return undefined;
    const data = simplify(instance);
    if (!isMutable(data) || Array.isArray(data)) return undefined;
    if (httpSummary(instance) === undefined) return copyFields(data);
    return 'statusCode' in data ? { res: instance } : { req: instance };
  } catch {
    return undefined;
  }
}

/** winston and pino take the text from the fields when there is no other. It is then not read for placeholders. */
function withTextFromFields(leading: unknown[]): unknown[] {
  const index = leading.findLastIndex(isPlainObject);
  if (index < 0) return leading;
  const fields = ownFields(leading[index] as object);
  const key = ['message', 'msg'].find((name) => typeof fields[name] === 'string' || isError(fields[name]));
  if (key === undefined) return leading.with(index, fields);
  const { [key]: text, ...rest } = fields;
  return [...leading.toSpliced(index, 1, ...(Object.keys(rest).length > 0 ? [rest] : [])), text];
}

/** Rewrites a call into the form that the top of this file describes. Applying it twice changes nothing. */
export function normalizeCall(call: readonly unknown[]): unknown[] {
  const leading: unknown[] = [];
  let at = 0;
  let text: unknown;
  for (; at < call.length; at++) {
    const arg = call[at];
    const isComputed = Lazy.is(arg) || (typeof arg === 'function' && !compositionOf(arg));
    text = resolveArgument(typeof arg === 'function' && isComputed ? new Lazy(arg as () => unknown) : arg);
    if (isComputed && (typeof text === 'function' || Lazy.is(text))) text = valueText(text);
    const precedesText = typeof text === 'object' && text !== null && typeof call[at + 1] === 'string';
    const part = isLeading(text) ? text : precedesText ? instanceFields(text as object) : undefined;
    if (part === undefined) break;
    leading.push(part);
  }
  if (at === call.length) return withTextFromFields(leading);
  const args = call.slice(at + 1).map(resolveArgument);
  const [next] = args;
  if ((typeof text !== 'object' && text !== undefined) || typeof next !== 'string')
    return [...leading, text, ...args];
  // A list, a date or a missing error comes before the text. If the text has placeholders, the value moves behind the other
  // arguments, so that the placeholders are still filled.
  const hasPlaceholders = args.length > 1 && parseTemplate(next).placeholders.length > 0;
  if (!hasPlaceholders) return [...leading, text, ...args];
  return [...leading, ...args.toSpliced(isError(args.at(-1)) ? -1 : args.length, 0, text)];
}

function serializedPart(arg: unknown): unknown {
  if (StructuredArgument.is(arg)) return arg.with(serializedFields(arg.fields));
  return isPlainObject(arg) ? serializedFields(ownFields(arg)) : arg;
}

/**
 * Applies the serialisers that are registered by key to a call's fields and named arguments. It runs once for
 * each event.
 */
export function serializeCall(call: readonly unknown[]): readonly unknown[] {
  if (!hasKeySerializers()) return call;
  const parts = normalizeCall(call);
  const textAt = parts.findIndex((arg) => !isLeading(arg));
  const text = parts[textAt];
  const args = parts.slice(textAt + 1);
  if (typeof text !== 'string' || args.length === 0) return parts.map(serializedPart);
  const template = templateFor(text, args);
  if (bindsByName(template.names, args)) return parts.map(serializedPart);
  return parts.map((part, at) => {
    const position = at - textAt - 1;
    if (position < 0 || !takesArgument(template, position) || StructuredArgument.is(part))
      return serializedPart(part);
    const name = template.names[position];
    return name === undefined ? part : serializedField(name, part);
  });
}
