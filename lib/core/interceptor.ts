import type { FieldSet } from '../context/field-set';
import type { Deliver } from './components';
import type { LogEvent } from './event';
import { Level } from './level';
import type { Route } from './route';

/** Stands between the loggers and the configuration. While there is none, a log call pays nothing for it. */
export interface Interceptor {
  /** The MDC that an event is to have, given the one that it was made with. */
  amend?(mdc: FieldSet): FieldSet;
  /** Whether it would take this event. Having this method opens every logger to every level. */
  wants?(event: LogEvent): boolean;
  /** Takes an event that it wants. True keeps the event from the configuration. */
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
