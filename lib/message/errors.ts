import { types } from 'node:util';
import { type Fields, isMutable, readField, readKeys, setField } from '../context/properties';
import { LIMITS, limitString } from './limits';

/** One error, read once and safely. Its cause and members are not followed. */
export interface ErrorParts {
  /** The error's `name`, or its class where the name is just `Error`. */
  readonly type: string;
  readonly message: string;
  /** The heading and the frames, as text. */
  readonly stack: string;
  /** Own enumerable properties, such as `code`. */
  readonly properties: Fields | undefined;
  readonly cause: unknown;
  /** The members of an AggregateError. */
  readonly members: readonly unknown[];
}

const STANDARD_KEYS = new Set(['name', 'message', 'stack', 'cause']);
const NO_MEMBERS: readonly unknown[] = [];

/** Whether a value is an Error, from this realm or another. */
export function isError(value: unknown): value is Error {
  if (typeof value !== 'object' || value === null) return false;
  try {
    return value instanceof Error || types.isNativeError(value);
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

/** The error's message. */
export function errorMessage(error: Error): string {
  return textAt(error, 'message');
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

function membersOf(error: Error): readonly unknown[] {
  const members = readField(error, 'errors');
  try {
    return Array.isArray(members) && (members.some(isError) || errorType(error) === 'AggregateError')
      ? members
      : NO_MEMBERS;
  } catch {
    return NO_MEMBERS;
  }
}

/** Reads an error without changing it, whatever its getters do. */
export function readError(error: Error): ErrorParts {
  const message = errorMessage(error);
  const members = membersOf(error);
  let properties: Record<string, unknown> | undefined;
  for (const key of readKeys(error).slice(0, LIMITS.breadth)) {
    if (STANDARD_KEYS.has(key) || (key === 'errors' && members.length > 0)) continue;
    setField((properties ??= {}), key, readField(error, key));
  }
  return {
    type: errorType(error),
    message,
    stack: stackOf(error, message),
    properties,
    cause: readField(error, 'cause'),
    members,
  };
}

/** An error that reads back as `parts`. No stack trace is taken. */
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
    next = readField(next, 'cause');
  }
  return chain;
}
