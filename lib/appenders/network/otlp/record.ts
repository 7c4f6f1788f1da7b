import { activeSpan } from '../../../context/active-span';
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

function isId(value: unknown, length: number): value is string {
  return typeof value === 'string' && value.length === length && /^(?!0+$)[\da-f]+$/i.test(value);
}

/** The members that tie a record to its trace, or '' if it has none. */
function traceOf(event: LogEvent): string {
  const named = (key: string): unknown => event.mdc.get(key) ?? event.field(key);
  // Once the log call has returned, the active span may be another request's.
  const active = event.entry === undefined ? undefined : activeSpan()?.spanContext();
  const { traceId, spanId, traceFlags } =
    active && isId(active.traceId, 32)
      ? active
      : {
          traceId: named('trace_id') ?? named('traceId'),
          spanId: named('span_id') ?? named('spanId'),
          traceFlags:
            typeof named('trace_flags') === 'string' ? parseInt(named('trace_flags') as string, 16) : 0,
        };
  if (!isId(traceId, 32)) return '';
  return `,"traceId":"${traceId}"${isId(spanId, 16) ? `,"spanId":"${spanId}"` : ''},"flags":${traceFlags & 0xff}`;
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
