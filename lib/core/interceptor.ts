import type { FieldSet } from '../context/field-set';
import type { Deliver } from './components';
import type { LogEvent } from './event';
import { Level } from './level';
import type { Route } from './route';

/**
 * Sees events before the configuration does, as a test's capture must. While none is installed, a log call
 * pays nothing for this.
 */
export interface Interceptor {
  /** Returns the MDC that an event is to carry in place of the one that it was made with. */
  amend?(mdc: FieldSet): FieldSet;
  /**
   * Whether this event is to be passed to `take`. While an interceptor has this method, loggers make events
   * at every level.
   */
  wants?(event: LogEvent): boolean;
  /**
   * Receives an event that `wants` accepted. Returning true keeps the event from the configured appenders.
   */
  take?(event: LogEvent): boolean;
}

/** @internal Leads a route's events past the interceptors, and then on as the configuration says. */
export function applyInterceptors(route: Route, interceptors: readonly Interceptor[]): void {
  const { gate, wouldLog } = route;
  const deliver = route.deliver as Deliver;
  const takers = interceptors.filter((each) => each.wants);
  route.deliver = (event) => {
    // Nothing else has seen the event yet, and a copy would have to format its message.
    for (const each of interceptors) if (each.amend) event.mdc = each.amend(event.mdc);
    let taken = false;
    for (const each of takers) if (each.wants?.(event) && each.take?.(event)) taken = true;
    if (!taken && event.level.intLevel <= gate) deliver(event);
  };
  if (takers.length === 0) return;
  route.gate = Level.ALL.intLevel;
  route.wouldLog = (event) =>
    takers.some((each) => each.wants?.(event)) || (wouldLog?.(event) ?? event.enabled);
}
