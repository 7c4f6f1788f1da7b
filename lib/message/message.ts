import { type Fields, setField } from '../context/properties';
import { charged, closeBudget, isSpent, openBudget } from './budget';
import { bindsByName, isLeading, normalizeCall, ownFields, resolveArgument } from './call';
import { readCommonCall } from './common-calls';
import { errorMessage, isError } from './errors';
import { isJsonSafe } from './json';
import { Lazy } from './lazy';
import { isPlainObject } from './plain-object';
import { stackTraceText } from './stack-trace';
import { StructuredArgument } from './structured-argument';
import { parseTemplate, takesArgument, type Template, templateFor } from './template';
import { valueText } from './text';

/** The message of a log call, with each argument in its place. */
export interface Message {
  /** The text as it was given, with its placeholders. */
  template: string;
  /** The text with its placeholders filled. */
  text: string;
  /** The arguments after the text. */
  args: readonly unknown[];
  fields: Fields | undefined;
  /** The keys of the fields that the text, or the error's trace, already shows. */
  shown: readonly string[];
  error: Error | undefined;
  /**
   * @internal A text that is known to need no JSON escaping. If it equals `text`, a JSON layout skips
   * scanning the message, which is slow for a string that was joined from pieces.
   */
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

/** Adds fields to a message, which then owns them. Adding in place keeps thousands of arguments linear. */
function addFields(message: Message, fields: Record<string, unknown>): void {
  if (message.fields === undefined) message.fields = fields;
  else for (const key of Object.keys(fields)) setField(message.fields, key, fields[key]);
}

function fillPlaceholders(message: Message, template: Template, values: readonly unknown[]): void {
  const { placeholders, names } = template;
  let { start: text, isJsonSafe: safe } = template;
  const named: Record<string, unknown> | undefined = names.length > 0 ? {} : undefined;
  let alsoShown: string[] | undefined;
  for (const placeholder of placeholders) {
    if (placeholder.index >= values.length) {
      text += placeholder.source + placeholder.after;
      continue;
    }
    const value = values[placeholder.index];
    const shown = placeholder.show(value);
    safe &&= shown.length <= MAX_SCANNED && isJsonSafe(shown);
    text = text + shown + placeholder.after;
    if (StructuredArgument.is(value)) {
      addFields(message, { ...value.fields });
      for (const key of Object.keys(value.fields)) (alsoShown ??= []).push(key);
    } else if (named) {
      setField(named, placeholder.name as string, placeholder.asText ? valueText(value) : value);
    }
  }
  if (named) {
    addFields(message, named);
    message.shown = values.length < names.length ? names.slice(0, values.length) : names;
  }
  if (alsoShown) message.shown = message.shown.concat(alsoShown);
  message.text = text;
  if (safe) message.jsonSafeText = text;
}

function placeLeftover(message: Message, arg: unknown): void {
  if (isPlainObject(arg)) return addFields(message, ownFields(arg));
  if (StructuredArgument.is(arg)) return addFields(message, { ...arg.fields });
  if (!isError(arg)) message.text += ` ${valueText(arg)}`;
  else if (message.error === undefined) message.error = arg;
  else if (message.error !== arg)
    message.text += ` ${isSpent() ? valueText(arg) : charged(stackTraceText(arg))}`;
}

function placeLeftovers(message: Message, template: Template, args: readonly unknown[]): void {
  const { shown } = message;
  const inText = shown.length > 0 ? { ...message.fields } : undefined;
  for (let index = 0; index < args.length; index++)
    if (!takesArgument(template, index)) placeLeftover(message, args[index]);
  // A field that a later argument has replaced is no longer the one that the text shows.
  if (inText) message.shown = shown.filter((key) => Object.is(inText[key], message.fields?.[key]));
}

/** Reads a text with arguments, in any of their forms. */
function placeArguments(parsed: Template, call: readonly unknown[]): Message {
  const message = plainMessage(call[0] as string);
  const args = new Array<unknown>(call.length - 1);
  for (let index = 1; index < call.length; index++) args[index - 1] = resolveArgument(call[index]);
  const template = templateFor(message.template, args, parsed);
  const { names } = template;
  const last = args[args.length - 1];
  if (isError(last)) message.error = last;
  message.args = args;
  if (bindsByName(names, args)) {
    const byName = ownFields(args[0] as object);
    const values = names.map((name) => byName[name]);
    addFields(message, byName);
    fillPlaceholders(message, template, values);
    return message;
  }
  fillPlaceholders(message, template, args);
  if (args.length > template.arity || template.skipped.size > 0) placeLeftovers(message, template, args);
  return message;
}

/** Reads a call that begins with its text. */
function readTextCall(call: readonly unknown[]): Message {
  const first = call[0] as string;
  if (call.length === 1) return plainMessage(first);
  return placeArguments(parseTemplate(first), call);
}

/** Reads the forms in which fields or an error come before the text, or in place of it. */
function readOtherCall(given: readonly unknown[]): Message {
  const call = normalizeCall(given);
  const found = call.findIndex((arg) => !isLeading(arg));
  const split = found < 0 ? call.length : found;
  const leftovers = call.slice(0, split);
  const rest = call.slice(split + 1);
  const first = call[split];
  let message: Message;
  if (typeof first === 'string') message = readTextCall(call.slice(split));
  else if (typeof first === 'function')
    message = readTextCall([valueText(new Lazy(first as () => unknown).compute()), ...rest]);
  else {
    const error = leftovers.find(isError);
    const words = error ? [errorMessage(error) || valueText(error)] : [];
    if (found >= 0) words.push(valueText(first));
    message = plainMessage(words.join(' '));
    for (const arg of rest) leftovers.push(arg);
  }
  const { fields } = message;
  message.fields = undefined;
  for (const arg of leftovers) placeLeftover(message, arg);
  if (fields) addFields(message, fields);
  return message;
}

/** An Error under `err` or `error` is the event's error when it has no other, as in pino. It stays a field too. */
function promoteError(message: Message, fields: Fields): void {
  const key = isError(fields.err) ? 'err' : isError(fields.error) ? 'error' : undefined;
  if (key === undefined) return;
  message.error = fields[key] as Error;
  message.shown = [...message.shown, key];
  if (message.template === '' && message.text === '')
    message.template = message.text = errorMessage(message.error);
}

/** Reads a call of any form. This defines what a call means; `readCommonCall` does the same for a few forms, faster. */
export function readAnyCall(call: readonly unknown[]): Message {
  const outer = openBudget();
  try {
    return typeof call[0] === 'string' ? readTextCall(call) : readOtherCall(call);
  } finally {
    closeBudget(outer);
  }
}

/** Reads the arguments of a log call, in any of its forms. It never throws, and changes none of them. */
export function createMessage(call: readonly unknown[]): Message {
  const message = readCommonCall(call) ?? readAnyCall(call);
  if (message.fields !== undefined && message.error === undefined) promoteError(message, message.fields);
  return message;
}
