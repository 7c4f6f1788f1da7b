import type { Fields } from '../../context/properties';
import type { LogEvent } from '../../core/event';
import type { Marker } from '../../core/marker';
import { LOGGER_CLASS, THREAD_ID, THREAD_PRIORITY } from '../../system/thread';
import { isError, readError, splitStack } from '../../message/errors';
import { type Frame, parseFrame } from '../../message/frames';
import { stackTraceText } from '../../message/stack-trace';
import { valueText } from '../../message/text';
import { attr } from '../../plugins/attributes';
import { child } from '../../plugins/children';
import type { PluginContext } from '../../plugins/context';
import { keyValuePair } from '../../plugins/pairs';
import type { Values } from '../../plugins/plugin';
import { fieldText } from '../field-text';

/** How many errors of one event are shown, causes and members included. */
const MAX_ERRORS = 50;

/** The attributes that JsonLayout, XmlLayout and YamlLayout share. */
export const documentAttributes = {
  properties: attr.boolean('Write the MDC.').default(false),
  locationInfo: attr.boolean('Write where the call was made.').default(false),
  includeStacktrace: attr.boolean("Write an error's stack.").default(true),
  stacktraceAsString: attr.boolean('Write the stack as one text, not frame by frame.').default(false),
  includeTimeMillis: attr.boolean('Write the time as timeMillis, in place of the instant.').default(false),
  includeNullDelimiter: attr.boolean('End each event with a NUL character.').default(false),
  compact: attr.boolean('Write no line breaks or indentation that the format can do without.').default(false),
  eventEol: attr.boolean('End each event with a line break even when compact.').default(false),
  endOfLine: attr.string('What ends each event, in place of the line break.').verbatim(),
  charset: attr.charset('The character set. UTF-8 if absent.'),
};

/** The children that JsonLayout, XmlLayout and YamlLayout share. */
export const documentChildren = {
  additionalFields: child.many(keyValuePair, 'More values, written last. $${…} is looked up for each event.'),
};

type Settings = Values<typeof documentAttributes> & Values<typeof documentChildren>;

/** A place in the code, under Log4j's names. */
export type Source = { class: string; method: string; file: string; line: number };

/** A marker with its ancestors. */
export interface MarkerDocument {
  readonly name: string;
  readonly parents: readonly MarkerDocument[] | undefined;
}

/** An error under Log4j's names. The members of an AggregateError count as suppressed. */
export interface ThrownDocument {
  readonly commonElementCount: 0;
  readonly localizedMessage: string;
  readonly message: string;
  readonly name: string;
  readonly properties?: Fields;
  readonly cause?: ThrownDocument;
  readonly extendedStackTrace?: string | readonly Source[];
  readonly suppressed?: readonly ThrownDocument[];
}

/** An event under Log4j's names, in Log4j's order. */
export interface EventDocument {
  readonly timeMillis: number | undefined;
  readonly instant: { epochSecond: number; nanoOfSecond: number } | undefined;
  readonly thread: string;
  readonly level: string;
  readonly loggerName: string | undefined;
  readonly marker: MarkerDocument | undefined;
  readonly message: string;
  readonly thrown: ThrownDocument | undefined;
  readonly contextStack: readonly string[] | undefined;
  readonly endOfBatch: boolean;
  readonly loggerFqcn: string;
  readonly contextMap: Readonly<Record<string, string>> | undefined;
  readonly threadId: number;
  readonly threadPriority: number;
  readonly source: Source | undefined;
  readonly fields: Fields | undefined;
  readonly additional: readonly (readonly [key: string, value: string])[];
}

const unlessEmpty = <T>(items: readonly T[]): readonly T[] | undefined =>
  items.length > 0 ? items : undefined;

/** A frame under Log4j's names. */
export function sourceOf({ className, methodName, fileName, line }: Frame): Source {
  return { class: className, method: methodName, file: fileName, line };
}

/** A marker under Log4j's names. */
export function markerOf({ name, parents }: Marker): MarkerDocument {
  return { name, parents: unlessEmpty(parents.map(markerOf)) };
}

/** An error with its causes and members, under Log4j's names. */
export function thrownOf(
  error: unknown,
  settings: Pick<Settings, 'includeStacktrace' | 'stacktraceAsString'>,
  seen = new Set<unknown>(),
): ThrownDocument {
  const named = (name: string, message: string): ThrownDocument => ({
    commonElementCount: 0,
    localizedMessage: message,
    message,
    name,
  });
  if (!isError(error)) return named(typeof error, valueText(error));
  const parts = readError(error);
  if (seen.has(error) || seen.size >= MAX_ERRORS) return named(parts.type, parts.message);
  const outermost = seen.size === 0;
  seen.add(error);
  const stack = (): ThrownDocument['extendedStackTrace'] => {
    if (!settings.stacktraceAsString)
      return splitStack(parts).frames.map((frame) => sourceOf(parseFrame(frame)));
    return `${outermost ? stackTraceText(error) : parts.stack}\n`;
  };
  return {
    ...named(parts.type, parts.message),
    properties: parts.properties,
    cause: parts.cause === undefined ? undefined : thrownOf(parts.cause, settings, seen),
    extendedStackTrace: settings.includeStacktrace ? stack() : undefined,
    suppressed: unlessEmpty(parts.members.slice(0, MAX_ERRORS).map((each) => thrownOf(each, settings, seen))),
  };
}

/** Compiles a function that turns an event into a document with the parts that the settings ask for. */
export function compileDocument(
  settings: Settings,
  context: PluginContext,
): (event: LogEvent) => EventDocument {
  const { properties, locationInfo, includeTimeMillis } = settings;
  if (locationInfo) context.useLocation();
  const additional = settings.additionalFields.map(
    ({ key, value }) => [key, context.lookups(value)] as const,
  );
  return (event) => {
    const { time, mdc } = event;
    const epochSecond = Math.floor(time / 1000);
    const location = locationInfo ? event.location : undefined;
    const fields = event.allFields();
    return {
      timeMillis: includeTimeMillis ? time : undefined,
      instant: includeTimeMillis
        ? undefined
        : { epochSecond, nanoOfSecond: (time - epochSecond * 1000) * 1e6 },
      thread: event.threadName,
      level: event.level.name,
      loggerName: event.loggerName || undefined,
      marker: event.marker && markerOf(event.marker),
      message: event.message,
      thrown: event.error && thrownOf(event.error, settings),
      contextStack: unlessEmpty(event.ndc),
      endOfBatch: event.endOfBatch,
      loggerFqcn: LOGGER_CLASS,
      contextMap: properties
        ? Object.fromEntries(mdc.keys.toSorted().map((key) => [key, fieldText(mdc.get(key))]))
        : undefined,
      threadId: THREAD_ID,
      threadPriority: THREAD_PRIORITY,
      source: location && sourceOf(location),
      fields: Object.keys(fields).length > 0 ? fields : undefined,
      additional: additional.map(([key, value]) => [key, value(event)]),
    };
  };
}

/** Returns the endings of a line outside an event and of an event. Log4j writes CR LF on every platform. */
export function endings(settings: Settings): { line: string; event: string } {
  const line = settings.endOfLine ?? (settings.compact && !settings.eventEol ? '' : '\r\n');
  return { line, event: settings.includeNullDelimiter ? `${line}\0` : line };
}
