import type { LogEvent } from '../../core/event';
import type { Marker } from '../../core/marker';
import { THREAD_ID, THREAD_PRIORITY } from '../../system/thread';
import { isError, readError, splitStack } from '../../message/errors';
import { type Frame, parseFrame } from '../../message/frames';
import { toJson } from '../../message/json';
import { valueText } from '../../message/text';
import { attr } from '../../plugins/attributes';

/** How many errors of one event are stored, causes and members included. */
const MAX_ERRORS = 50;

type Data = Record<string, unknown>;

/** One frame of a stack trace, or the place of a log call. */
export interface StoredFrame {
  className: string;
  methodName: string;
  fileName: string;
  lineNumber: number;
}

/** A marker with its ancestors. */
export interface StoredMarker {
  name: string;
  parents?: StoredMarker[];
}

/** An error. The members of an AggregateError are its `suppressed`. */
export interface StoredError {
  type: string;
  message: string;
  stackTrace: StoredFrame[];
  properties?: Data;
  cause?: StoredError;
  suppressed?: StoredError[];
}

/** An event as plain data, under the names of Log4j's NoSQL appender. JPA's entity mapper is given one. */
export interface StoredEvent {
  level: string;
  loggerName: string;
  message: string;
  source: StoredFrame | null;
  marker: StoredMarker | null;
  threadId: number;
  threadName: string;
  threadPriority: number;
  millis: number;
  date: Date;
  thrown: StoredError | null;
  contextMap: Data;
  contextStack: readonly string[];
  fields: Data;
}

/** The attribute that says whether `source` is filled. */
export const includeLocation = attr
  .boolean('Store where the call was made, which costs a stack trace for each event.')
  .default(true);

/** Converts logged values to plain JSON data, within the serialiser's limits. */
export function plainData(values: object): Data {
  return JSON.parse(toJson(values)) as Data;
}

function frameOf({ className, methodName, fileName, line }: Frame): StoredFrame {
  return { className, methodName, fileName, lineNumber: line };
}

function markerOf({ name, parents }: Marker): StoredMarker {
  return parents.length === 0 ? { name } : { name, parents: parents.map(markerOf) };
}

function errorOf(error: unknown, seen: Set<unknown>): StoredError {
  if (!isError(error)) return { type: typeof error, message: valueText(error), stackTrace: [] };
  const parts = readError(error);
  const { type, message, properties, cause, members } = parts;
  if (seen.has(error) || seen.size >= MAX_ERRORS) return { type, message, stackTrace: [] };
  seen.add(error);
  return {
    type,
    message,
    stackTrace: splitStack(parts).frames.map((frame) => frameOf(parseFrame(frame))),
    properties: properties && plainData(properties),
    cause: cause === undefined ? undefined : errorOf(cause, seen),
    suppressed:
      members.length === 0 ? undefined : members.slice(0, MAX_ERRORS).map((each) => errorOf(each, seen)),
  };
}

/** Copies an event into plain data, which later changes to the logged values do not affect. */
export function storedEvent(event: LogEvent, withLocation: boolean): StoredEvent {
  const location = withLocation ? event.location : undefined;
  return {
    level: event.level.name,
    loggerName: event.loggerName,
    message: event.message,
    source: location ? frameOf(location) : null,
    marker: event.marker ? markerOf(event.marker) : null,
    threadId: THREAD_ID,
    threadName: event.threadName,
    threadPriority: THREAD_PRIORITY,
    millis: event.time,
    date: new Date(event.time),
    thrown: event.error ? errorOf(event.error, new Set()) : null,
    contextMap: plainData(event.mdc.values),
    contextStack: event.ndc,
    fields: plainData(event.allFields()),
  };
}

/** Reads the JSON of a stored event, or of any document that may have its `millis` and `date`. */
export function parseStored<T extends { millis?: unknown; date?: unknown }>(json: string): T {
  const stored = JSON.parse(json) as T;
  if (typeof stored.millis === 'number' && stored.date === new Date(stored.millis).toJSON())
    stored.date = new Date(stored.millis);
  return stored;
}
