import { shared } from '../../runtime/api';
import { activeSpan, hasTracing, type Span } from '../../context/active-span';
import type { FieldSet } from '../../context/field-set';

/** A trace's ids, under the MDC keys that OpenTelemetry's Java instrumentation uses. */
export interface TraceIds {
  readonly trace_id: string;
  readonly span_id: string;
  readonly trace_flags: string;
}

const TRACEPARENT = /^(?!ff)([\da-f]{2})-([\da-f]{32})-([\da-f]{16})-([\da-f]{2})(-.*)?$/;

function validIds(trace_id: string, span_id: string, trace_flags: string): TraceIds | undefined {
  return /^0*$/.test(trace_id) || /^0*$/.test(span_id) ? undefined : { trace_id, span_id, trace_flags };
}

function idsOf(span: Span | undefined): TraceIds | undefined {
  if (span === undefined) return undefined;
  const { traceId, spanId, traceFlags } = span.spanContext();
  return validIds(traceId, spanId, traceFlags.toString(16).padStart(2, '0'));
}

/** Reads W3C Trace Context's header. Only versions after 00 may have more parts. */
function parseTraceparent(header: unknown): TraceIds | undefined {
  const match = typeof header === 'string' ? TRACEPARENT.exec(header) : null;
  if (!match || (match[1] === '00' && match[5] !== undefined)) return undefined;
  return validIds(match[2] as string, match[3] as string, match[4] as string);
}

/** The last MDC that each span was joined with, so that layouts can reuse its serialised form. */
const joined = new WeakMap<Span, { readonly plain: FieldSet; readonly traced: FieldSet }>();

function withActiveSpan(plain: FieldSet): FieldSet {
  const span = activeSpan();
  if (span === undefined) return plain;
  const known = joined.get(span);
  if (known?.plain === plain) return known.traced;
  const ids = idsOf(span);
  const traced = ids ? plain.with(ids) : plain;
  joined.set(span, { plain, traced });
  return traced;
}

let stopFollowing: (() => void) | undefined;

/**
 * From now on, every event that is logged within an OpenTelemetry span has that span's ids in its MDC.
 * Request logging calls this by itself; it is for programs that serve no requests. It returns a function that
 * undoes it.
 *
 * @example
 * followSpans();
 * tracer.startActiveSpan('import', () => log.info('Importing'));
 */
export function followSpans(): () => void {
  stopFollowing ??= shared.internals.repository.intercept({ amend: withActiveSpan });
  return () => {
    stopFollowing?.();
    stopFollowing = undefined;
  };
}

/** The ids that a request starts with: those of the active span, or else those of its `traceparent` header. */
export function traceOfRequest(traceparent: unknown): TraceIds | undefined {
  if (!stopFollowing && hasTracing()) followSpans();
  return idsOf(activeSpan()) ?? parseTraceparent(traceparent);
}
