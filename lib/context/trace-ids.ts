import { activeSpan } from './active-span';

/** The W3C ids of a trace, and of the span in it. */
export interface TraceIds {
  readonly traceId: string;
  readonly spanId: string | undefined;
}

/** The parts of a log event in which the ids are looked for. */
interface Traced {
  readonly mdc: { get(key: string): unknown };
  readonly entry: unknown;
  field(key: string): unknown;
}

function isId(value: unknown, pattern: RegExp): value is string {
  return typeof value === 'string' && pattern.test(value);
}

// B3 and some Java libraries use trace ids of half the length. An id of zeros means "none".
const TRACE_ID = /^(?!0+$)(?:[\da-f]{16}){1,2}$/i;
const SPAN_ID = /^(?!0+$)[\da-f]{16}$/i;

/**
 * The trace that an event belongs to: that of the active OpenTelemetry span, or else the one in the MDC or
 * the fields, under OpenTelemetry's names (trace_id, span_id) or Micrometer's (traceId, spanId).
 */
export function traceIdsOf(event: Traced): TraceIds | undefined {
  const named = (key: string): unknown => event.mdc.get(key) ?? event.field(key);
  // Once the log call has returned, the active span may be another request's.
  const active = event.entry === undefined ? undefined : activeSpan()?.spanContext();
  if (active && isId(active.traceId, TRACE_ID)) return active;
  const traceId = named('trace_id') ?? named('traceId');
  if (!isId(traceId, TRACE_ID)) return undefined;
  const spanId = named('span_id') ?? named('spanId');
  return { traceId, spanId: isId(spanId, SPAN_ID) ? spanId : undefined };
}
