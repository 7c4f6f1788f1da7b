import { type TraceIds, traceIdsOf } from '../../../context/trace-ids';
import type { LogEvent } from '../../../core/event';
import { type Level, standardLevel } from '../../../core/level';
import { THREAD_NAME } from '../../../system/thread';
import { errorMessage, errorType } from '../../../message/errors';
import { quoteJson } from '../../../message/json';
import { stackTraceText } from '../../../message/stack-trace';
import { anyValue, keyValues } from './values';

const SEVERITIES: Readonly<Record<string, number>> = {
  TRACE: 1,
  DEBUG: 5,
  INFO: 9,
  WARN: 13,
  ERROR: 17,
  FATAL: 21,
};

/** The names that OpenTelemetry's and Micrometer's Java libraries give the ids in the MDC. */
const TRACE_KEYS = ['trace_id', 'span_id', 'trace_flags', 'traceId', 'spanId'];

/** Which parts of an event become attributes. */
export interface Captures {
  /** Keys of the MDC, or `*` for all. */
  readonly captureMdcAttributes: readonly string[];
  readonly captureKeyValuePairAttributes: boolean;
  readonly captureMarkerAttribute: boolean;
  readonly captureCodeAttributes: boolean;
  readonly captureExperimentalAttributes: boolean;
  readonly captureTemplate: boolean;
}

function severityOf(level: Level): string {
  return `"severityNumber":${SEVERITIES[standardLevel(level).name]},"severityText":${quoteJson(level.name)}`;
}

function traceFlagsOf(event: LogEvent, ids: TraceIds): number {
  // The ids of an active span come with its flags.
  if ('traceFlags' in ids) return Number(ids.traceFlags);
  const flags = event.mdc.get('trace_flags') ?? event.field('trace_flags');
  return typeof flags === 'string' ? parseInt(flags, 16) : 0;
}

/** The JSON members that link a record to its trace, or an empty text if it has none. */
function traceOf(event: LogEvent): string {
  const ids = traceIdsOf(event);
  // OTLP has no place for the short trace ids of B3, so those stay attributes.
  if (ids?.traceId.length !== 32) return '';
  const span = ids.spanId ? `,"spanId":${quoteJson(ids.spanId)}` : '';
  return `,"traceId":"${ids.traceId}"${span},"flags":${traceFlagsOf(event, ids) & 0xff}`;
}

function attributesOf(event: LogEvent, captures: Captures): Map<string, unknown> {
  const { mdc, error } = event;
  const attributes = new Map<string, unknown>();
  const { captureMdcAttributes: keys } = captures;
  for (const key of keys.includes('*') ? mdc.keys : keys) attributes.set(key, mdc.get(key));
  if (captures.captureKeyValuePairAttributes)
    for (const [key, value] of Object.entries(event.allFields())) attributes.set(key, value);
  if (captures.captureMarkerAttribute && event.marker) attributes.set('logback.marker', [event.marker.name]);
  if (captures.captureExperimentalAttributes) attributes.set('thread.name', THREAD_NAME);
  if (captures.captureTemplate) attributes.set('log.body.template', event.template);
  if (captures.captureCodeAttributes && event.location) {
    const { path, className, methodName, line } = event.location;
    attributes.set('code.file.path', path).set('code.line.number', line);
    attributes.set('code.function.name', `${className}.${methodName}`);
  }
  if (error) {
    attributes.set('exception.type', errorType(error)).set('exception.message', errorMessage(error));
    attributes.set('exception.stacktrace', stackTraceText(error));
  }
  return attributes;
}

/** An event as OTLP's `LogRecord`, in JSON. */
export function logRecord(event: LogEvent, body: string, captures: Captures): string {
  const trace = traceOf(event);
  const attributes = attributesOf(event, captures);
  if (trace) for (const key of TRACE_KEYS) attributes.delete(key);
  const time = `"${Math.trunc(event.time)}000000"`;
  const times = `"timeUnixNano":${time},"observedTimeUnixNano":${time}`;
  return `{${times},${severityOf(event.level)},"body":${anyValue(body)},"attributes":${keyValues(attributes)}${trace}}`;
}
