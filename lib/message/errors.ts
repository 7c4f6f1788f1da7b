import { types } from 'node:util';
import { type Fields, isMutable, readField, readKeys, setField, UNREADABLE } from '../context/properties';
import { withRejectionReported } from '../status/rejections';
import { withoutClientCredentials, withUrlsMasked } from './client-options';
import { LIMITS, limitString, REPEATED } from './limits';
import { responseBodyOf } from './response-body';
import { serializerFor } from './serializers';

/**
 * The parts of one error, read once with any exception from a getter caught. The cause and the members are
 * the original values, and have not been read yet.
 */
export interface ErrorParts {
  /** The error's `name`, or its class where the name is just `Error`. */
  readonly type: string;
  readonly message: string;
  /** The heading and the frames, as text. */
  readonly stack: string;
  /** Its own enumerable properties, such as `code`, or those that its `toJSON` gives. */
  readonly properties: Fields | undefined;
  readonly cause: unknown;
  /** The members of an AggregateError, or the two errors of a SuppressedError. */
  readonly members: readonly unknown[];
}

const STANDARD_KEYS = new Set(['name', 'message', 'stack', 'cause']);
/** The type of the error that a block under `using` throws when its disposal fails too. */
export const SUPPRESSED = 'SuppressedError';

const SUPPRESSED_KEYS = new Set(['error', 'suppressed']);
/** The types of error whose `errors` are listed as members even if they are not Error objects. */
const GROUPS = new Set(['AggregateError', SUPPRESSED]);
const NO_MEMBERS: readonly unknown[] = [];

/** Whether a value is an Error, from this realm or another. */
export function isError(value: unknown): value is Error {
  if (typeof value !== 'object' || value === null) return false;
  try {
    // Asking Node is slow, and only an error of another realm needs it. Most values here are object literals.
    return value instanceof Error || (value.constructor !== Object && types.isNativeError(value));
  } catch {
    return false;
  }
}

function textAt(source: unknown, key: string): string {
  const value = isMutable(source) ? readField(source, key) : undefined;
  if (typeof value === 'string') return limitString(value);
  return value == null || isMutable(value) ? '' : String(value);
}

/** The error's `name`, or its class where the name is just `Error`. */
export function errorType(error: Error): string {
  const name = textAt(error, 'name');
  return name && name !== 'Error' ? name : textAt(readField(error, 'constructor'), 'name') || 'Error';
}

/** The error's message. Clients quote the URL of a failed call there, so the credentials in URLs are masked. */
export function errorMessage(error: Error): string {
  return withUrlsMasked(textAt(error, 'message'));
}

/** `Type: message`. */
export function errorSummary(error: Error): string {
  const message = errorMessage(error);
  return message ? `${errorType(error)}: ${message}` : errorType(error);
}

/** Splits a stack into its heading and its frames. A message's own lines never count as frames. */
export function splitStack({ stack, message }: Pick<ErrorParts, 'stack' | 'message'>): {
  heading: string;
  frames: string[];
} {
  const messageStart = stack.indexOf(message);
  const start = stack.indexOf('\n    at ', messageStart < 0 ? 0 : messageStart + message.length);
  if (start < 0) return { heading: stack, frames: [] };
  return { heading: stack.slice(0, start), frames: stack.slice(start + 1).split('\n') };
}

function stackOf(error: Error, message: string): string {
  const stack = textAt(error, 'stack');
  if (stack && stack.includes(message)) return stack;
  // The stack is missing, or older than the message.
  return [errorSummary(error), ...splitStack({ stack, message }).frames].join('\n');
}

function membersOf(error: Error, type: string): readonly unknown[] {
  const members = readField(error, 'errors');
  try {
    if (Array.isArray(members))
      return GROUPS.has(type) || members.slice(0, LIMITS.breadth).some(isError) ? members : NO_MEMBERS;
    // A block under `using` threw `suppressed`, and then its disposal threw `error`.
    return type === SUPPRESSED && 'suppressed' in error
      ? [readField(error, 'error'), readField(error, 'suppressed')]
      : NO_MEMBERS;
  } catch {
    return NO_MEMBERS;
  }
}

/** An error's cause. In the manner of VError, that may be given by a method. */
function causeOf(error: Error): unknown {
  const cause = readField(error, 'cause');
  if (typeof cause !== 'function') return cause;
  try {
    return withRejectionReported(cause.call(error)) ?? undefined;
  } catch {
    return UNREADABLE;
  }
}

/** The object whose keys are an error's properties: what its serialiser or its `toJSON` gives, or else itself. */
function shownPart(error: Error): object {
  const serialize = serializerFor(error);
  const toJSON = readField(error, 'toJSON');
  if (serialize === undefined && typeof toJSON !== 'function') return error;
  try {
    let data = serialize ? serialize(error) : withRejectionReported((toJSON as () => unknown).call(error));
    const serializeData = !serialize && isMutable(data) ? serializerFor(data) : undefined;
    if (serializeData) data = serializeData(data);
    if (isMutable(data) && !Array.isArray(data)) return data;
    return data === errorMessage(error) ? {} : { value: data };
  } catch {
    return { value: UNREADABLE };
  }
}

function propertiesOf(
  error: Error,
  type: string,
  members: readonly unknown[],
  cause: unknown,
): Fields | undefined {
  const source = shownPart(error);
  let inner: Set<unknown> | undefined;
  let properties: Record<string, unknown> | undefined;
  for (const key of readKeys(source).slice(0, LIMITS.breadth)) {
    if (STANDARD_KEYS.has(key)) continue;
    if (members.length > 0 && (key === 'errors' || (type === SUPPRESSED && SUPPRESSED_KEYS.has(key))))
      continue;
    let value = readField(source, key);
    // Wrappers keep the error that they wrap under several names, such as `parent` and `original`.
    if (isError(value)) {
      if ((inner ??= new Set([cause])).has(value)) value = REPEATED;
      else inner.add(value);
    }
    // Database drivers list many properties that are not set.
    if (value === undefined) continue;
    if (source === error || key !== 'type') setField((properties ??= {}), key, value);
    // The `type` that a `toJSON` gives must not take the place of the error's.
    else if (value !== type) (properties ??= {})._type = value;
  }
  const body = serializerFor(error) ? undefined : responseBodyOf(error, type);
  // The body is listed first, where a reader sees it, and it replaces the whole body that undici gives.
  if (body) return { ...body, ...withoutClientCredentials(properties ?? {}), ...body };
  return properties && withoutClientCredentials(properties);
}

/** Reads an error without changing it, whatever its getters do. */
export function readError(error: Error): ErrorParts {
  const type = errorType(error);
  const message = errorMessage(error);
  const members = membersOf(error, type);
  const cause = causeOf(error);
  return {
    type,
    message,
    stack: stackOf(error, message),
    properties: propertiesOf(error, type, members, cause),
    cause,
    members,
  };
}

/**
 * Builds an error for which `readError` returns these parts. It avoids `new Error`, which would take a stack
 * trace.
 */
export function buildError({ type, message, stack, properties, cause, members }: ErrorParts): Error {
  const hidden = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true });
  const error = Object.create(Error.prototype, {
    name: hidden(type),
    message: hidden(message),
    stack: hidden(stack),
    ...(cause !== undefined && { cause: hidden(cause) }),
    ...(members.length > 0 && { errors: hidden(members) }),
  }) as Error & Record<string, unknown>;
  for (const [key, value] of Object.entries(properties ?? {})) setField(error, key, value);
  return error;
}

/** An error and its causes, outermost first, each once. */
export function causeChain(error: Error): Error[] {
  const chain: Error[] = [];
  for (let next: unknown = error; isError(next) && !chain.includes(next) && chain.length < LIMITS.depth;) {
    chain.push(next);
    next = causeOf(next);
  }
  return chain;
}
