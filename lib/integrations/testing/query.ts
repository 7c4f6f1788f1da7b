import { inspect, types } from 'node:util';
import { type Fields, getField, isMutable } from '../../context/properties';
import type { LevelLike } from '../../core/level';
import { errorSummary, isError } from '../../message/errors';
import { snapshot } from '../../message/snapshot';
import { checkOptions, levelOption } from '../check-options';

/** An event as plain data, as it was at the call. */
export interface CapturedEvent {
  /** Epoch milliseconds. */
  readonly time: number;
  /** The level's name. */
  readonly level: string;
  /** The logger's name; `''` for the root. */
  readonly logger: string;
  readonly message: string;
  /** The message before its placeholders were filled. */
  readonly template: string;
  /** The fields of the call and of the child logger. The call's win. */
  readonly fields: Fields;
  readonly mdc: Fields;
  readonly ndc: readonly string[];
  /** The marker's name. */
  readonly marker: string | undefined;
  /** The error that was logged, not a copy. */
  readonly error: Error | undefined;
}

/**
 * Describes the events that a query matches. A text matches any part of the value, and a key that is left out
 * matches anything.
 */
export interface EventPattern {
  /** Exactly this level. */
  level?: LevelLike;
  /** This logger, or one of its descendants. */
  logger?: string;
  message?: string | RegExp;
  template?: string | RegExp;
  /** Fields that must be present and equal, at any depth. A regular expression matches a text. */
  fields?: object;
  /** Values of the MDC, which are matched as `fields` are. */
  mdc?: object;
  /** The marker's name. */
  marker?: string;
  /** The error itself, its class, a part of `Type: message`, or whether there is one. */
  error?: Error | (abstract new (...args: never[]) => Error) | string | RegExp | boolean;
}

/** Selects events: by a pattern, by a part of the message, by a regular expression, or by a function. */
export type EventQuery = EventPattern | string | RegExp | ((event: CapturedEvent) => boolean);

const KINDS: Record<keyof EventPattern, string> = {
  level: 'string object',
  logger: 'string',
  message: 'string object',
  template: 'string object',
  fields: 'object',
  mdc: 'object',
  marker: 'string',
  error: 'object function string boolean',
};

/** Whether a logger is `ancestor` or one of its descendants. */
export function isWithin(name: string, ancestor: string): boolean {
  return ancestor === '' || name === ancestor || name.startsWith(`${ancestor}.`);
}

// Unlike `test`, `search` keeps no state in a regular expression with the g flag.
function hasText(text: string, wanted: string | RegExp): boolean {
  return typeof wanted === 'string' ? text.includes(wanted) : text.search(wanted) >= 0;
}

function contains(actual: unknown, wanted: unknown): boolean {
  if (types.isRegExp(wanted)) return typeof actual === 'string' && hasText(actual, wanted);
  if (!isMutable(wanted)) return Object.is(actual, wanted);
  if (Array.isArray(wanted)) {
    const sameLength = Array.isArray(actual) && actual.length === wanted.length;
    return sameLength && wanted.every((item, index) => contains(actual[index], item));
  }
  if (isError(wanted)) return isError(actual) && errorSummary(actual) === errorSummary(wanted);
  // Dates, maps and their like were captured as the data that a layout would write.
  const data = Object.prototype.toString.call(wanted) === '[object Object]' ? wanted : snapshot(wanted);
  if (!isMutable(data) || Array.isArray(data)) return contains(actual, data);
  const matches = ([key, value]: [string, unknown]): boolean =>
    contains(getField(actual as Fields, key), value);
  return isMutable(actual) && Object.entries(data).every(matches);
}

function hasError(error: Error | undefined, wanted: NonNullable<EventPattern['error']>): boolean {
  if (typeof wanted === 'boolean' || error === undefined) return wanted === (error !== undefined);
  if (typeof wanted === 'function') return error instanceof wanted;
  if (typeof wanted === 'string' || types.isRegExp(wanted)) return hasText(errorSummary(error), wanted);
  return error === wanted;
}

/** Turns a query into a predicate. A misspelt key throws, since it would otherwise match everything. */
export function compileQuery(query: EventQuery): (event: CapturedEvent) => boolean {
  if (typeof query === 'function') return query;
  if (typeof query === 'string' || types.isRegExp(query)) return compileQuery({ message: query });
  checkOptions('an event pattern', query, KINDS);
  const { logger, message, template, fields, mdc, marker, error } = query;
  const level = query.level === undefined ? undefined : levelOption(query.level).name;
  return (event) =>
    (level === undefined || event.level === level) &&
    (logger === undefined || isWithin(event.logger, logger)) &&
    (message === undefined || hasText(event.message, message)) &&
    (template === undefined || hasText(event.template, template)) &&
    (fields === undefined || contains(event.fields, fields)) &&
    (mdc === undefined || contains(event.mdc, mdc)) &&
    (marker === undefined || event.marker === marker) &&
    (error === undefined || hasError(event.error, error));
}

/** A query, for the message of a failed assertion. */
export function describeQuery(query: EventQuery): string {
  return typeof query === 'function' ? String(query) : inspect(query, { depth: 5, breakLength: Infinity });
}
