import { copyFields, type Fields, readKeys, setField } from '../context/properties';
import { errorMessage, isError } from './errors';
import { isJsonSafe } from './json';
import { Lazy } from './lazy';
import { isLiteral, isPlainObject } from './simplify';
import { stackTraceText } from './stack-trace';
import { StructuredArgument } from './structured-argument';
import { parseTemplate, type Template } from './template';
import { valueText } from './text';

/** What a log call said, with each argument in its place. */
export interface Message {
  /** The text as it was given, holes and all. */
  template: string;
  /** The text with its holes filled. */
  text: string;
  /** The arguments after the text. */
  args: readonly unknown[];
  fields: Fields | undefined;
  /** The fields that the text already shows. */
  shown: readonly string[];
  error: Error | undefined;
  /** @internal While this equals `text`, JSON has nothing to escape there. To scan a text made of pieces, V8 must first copy it. */
  jsonSafeText: string;
}

const NONE: readonly never[] = [];
const MAX_SCANNED = 64;

function plainMessage(text: string): Message {
  return {
    template: text,
    text,
    args: NONE,
    fields: undefined,
    shown: NONE,
    error: undefined,
    jsonSafeText: '',
  };
}

/** A shallow copy with its lazy values computed. */
function ownFields(source: object): Record<string, unknown> {
  const fields = copyFields(source);
  for (const key in fields) {
    const value = fields[key];
    if (Lazy.is(value)) setField(fields, key, value.compute());
  }
  return fields;
}

function addFields(message: Message, fields: Fields): void {
  message.fields = message.fields === undefined ? fields : { ...message.fields, ...fields };
}

function resolveArgument(arg: unknown): unknown {
  if (typeof arg !== 'object') return arg;
  if (Lazy.is(arg)) return arg.compute();
  return StructuredArgument.is(arg) ? arg.with(ownFields(arg.fields)) : arg;
}

function fillHoles(message: Message, template: Template, values: readonly unknown[]): void {
  const { holes, names } = template;
  let { start: text, isJsonSafe: safe } = template;
  const named: Record<string, unknown> | undefined = names.length > 0 ? {} : undefined;
  if (named) message.shown = names;
  for (const hole of holes) {
    if (hole.index >= values.length) {
      text += hole.source + hole.after;
      continue;
    }
    const value = values[hole.index];
    const shown = hole.show(value);
    safe &&= shown.length <= MAX_SCANNED && isJsonSafe(shown);
    text = text + shown + hole.after;
    if (StructuredArgument.is(value)) {
      addFields(message, value.fields);
      message.shown = [...message.shown, ...Object.keys(value.fields)];
    } else if (named) {
      setField(named, hole.name as string, hole.asText ? valueText(value) : value);
    }
  }
  if (named) {
    addFields(message, named);
    if (values.length < names.length)
      message.shown = message.shown.filter((name) => names.indexOf(name) < values.length);
  }
  message.text = text;
  if (safe) message.jsonSafeText = text;
}

function placeLeftover(message: Message, arg: unknown): void {
  if (isPlainObject(arg)) return addFields(message, ownFields(arg));
  if (StructuredArgument.is(arg)) return addFields(message, arg.fields);
  if (!isError(arg)) message.text += ` ${valueText(arg)}`;
  else if (message.error === undefined) message.error = arg;
  else if (message.error !== arg) message.text += ` ${stackTraceText(arg)}`;
}

/** Whether the arguments are one plain object that has the name of every hole, and perhaps an error. */
export function bindsByName(names: readonly string[], args: readonly unknown[]): boolean {
  if (names.length === 0 || !isPlainObject(args[0]) || args.length > (isError(args[1]) ? 2 : 1)) return false;
  const keys = readKeys(args[0]);
  return names.every((name) => keys.includes(name));
}

/** Reads a text with arguments, in any of their forms. */
export function placeArguments(template: Template, call: readonly unknown[]): Message {
  const message = plainMessage(call[0] as string);
  const args = new Array<unknown>(call.length - 1);
  for (let index = 1; index < call.length; index++) args[index - 1] = resolveArgument(call[index]);
  const { holes, names } = template;
  const last = args[args.length - 1];
  if (isError(last)) message.error = last;
  message.args = args;
  if (bindsByName(names, args)) {
    const byName = ownFields(args[0] as object);
    addFields(message, byName);
    const values = names.map((name) => byName[name]);
    fillHoles(message, template, values);
    return message;
  }
  fillHoles(message, template, args);
  for (let index = 0; index < args.length; index++) {
    // Holes nearly always come in order, which spares the search.
    if (holes[index]?.index === index || holes.some((hole) => hole.index === index)) continue;
    placeLeftover(message, args[index]);
  }
  return message;
}

/** Whether an argument can be a call's text. */
export function isText(arg: unknown): boolean {
  return typeof arg === 'string' || typeof arg === 'function' || Lazy.is(arg);
}

/** Whether an argument can come before a call's text. */
export function isLeading(arg: unknown): boolean {
  return isPlainObject(arg) || isError(arg) || StructuredArgument.is(arg);
}

/** Reads the forms in which fields or an error come before the text, or in place of it. */
function messageWithoutLeadingText(call: readonly unknown[]): Message {
  const found = call.findIndex((arg) => !isLeading(arg));
  const split = found < 0 ? call.length : found;
  const [first, ...rest] = call.slice(split);
  const before = call.slice(0, split).map(resolveArgument);
  let message: Message;
  if (isText(first)) {
    const text =
      typeof first === 'function' ? new Lazy(first as () => unknown).compute() : resolveArgument(first);
    message = createMessage(isText(text) ? [valueText(text), ...rest] : [text, ...rest]);
  } else {
    const error = before.find(isError);
    const words = error ? [errorMessage(error) || valueText(error)] : [];
    if (found >= 0) words.push(valueText(first));
    message = plainMessage(words.join(' '));
    before.push(...rest.map(resolveArgument));
  }
  const { fields } = message;
  message.fields = undefined;
  for (const arg of before) placeLeftover(message, arg);
  if (fields) addFields(message, fields);
  return message;
}

/** Reads the arguments of a log call, in any of its forms. It never throws, and changes none of them. */
export function createMessage(call: readonly unknown[]): Message {
  const first = call[0];
  if (typeof first !== 'string') return messageWithoutLeadingText(call);
  if (call.length === 1) return plainMessage(first);
  const template = parseTemplate(first);
  const second = call[1];
  if (call.length > 2 || template.holes.length > 0 || !isLiteral(second))
    return placeArguments(template, call);
  // A text and its fields is the commonest structured call, and needs none of the tests for other kinds of argument.
  const { start: text } = template;
  const fields = ownFields(second);
  const jsonSafeText = template.isJsonSafe ? text : '';
  return { template: first, text, args: [second], fields, shown: NONE, error: undefined, jsonSafeText };
}
