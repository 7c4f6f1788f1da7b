import { type TraceIds, traceIdsOf } from '../../context/trace-ids';
import { attr } from '../../plugins/attributes';
import { type Node, optional } from './engine/nodes';

/**
 * The attribute by which an ECS layout is asked for the ids. Java's layouts do not write them, so it is off.
 */
export const includeTraceIds = attr
  .boolean('Adds trace.id and span.id, by which Elastic links logs to traces.')
  .default(false);

/** One of the ids of an event's trace, which is left out if the event has none. */
export function traceIdValue(part: keyof TraceIds): Node {
  return optional((event) => {
    const id = traceIdsOf(event)?.[part];
    return id && `"${id}"`;
  });
}
