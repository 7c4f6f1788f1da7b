// A route's appender is built from the first event of its key. To send what a closed route left in its spool,
// without waiting for another such event, the route must be built again. So the Routing notes which values of
// the event were used, the spool stores that note beside its files, and spool/waiting-routes.ts later hands
// it back to the Routing.
import { FieldSet } from '../../context/field-set';
import { LogEvent } from '../../core/event';
import { Level } from '../../core/level';
import { getMarker } from '../../core/marker';

/** The parts of an event that a route was built from. */
export interface RouteOrigin {
  /** The name of the Routing. */
  readonly routing: string;
  readonly key: string;
  readonly logger: string;
  readonly level: string;
  readonly marker?: string;
  readonly mdc: [name: string, value: unknown][];
  readonly fields: [name: string, value: unknown][];
}

/** Opens the route of a key, given an event from which it can be built. */
export type ReopenRoute = (key: string, event: LogEvent) => void;

const routings = new Map<string, ReopenRoute>();
let building: RouteOrigin | undefined;

/** Builds a route, and notes which values of the MDC and which fields `build` reads from the event. */
export function notingOrigin<T>(
  routing: string,
  key: string,
  event: LogEvent,
  build: (event: LogEvent) => T,
): T {
  const { loggerName: logger, level, marker } = event;
  const origin: RouteOrigin = {
    routing,
    key,
    logger,
    level: level.name,
    marker: marker?.name,
    mdc: [],
    fields: [],
  };
  const noting = (notes: RouteOrigin['mdc'], read: (name: string) => unknown): PropertyDescriptor => ({
    value(name: string) {
      const value = read(name);
      if (building === origin && !notes.some(([noted]) => noted === name)) notes.push([name, value]);
      return value;
    },
  });
  const mdc = Object.create(event.mdc, {
    get: noting(origin.mdc, (name) => event.mdc.get(name)),
  }) as FieldSet;
  const field = noting(origin.fields, (name) => event.field(name));
  const outer = building;
  building = origin;
  try {
    return build(Object.create(event, { mdc: { value: mdc }, field }) as LogEvent);
  } finally {
    building = outer;
  }
}

/** The origin of the route that is being built now, if any. */
export function currentOrigin(): RouteOrigin | undefined {
  return building;
}

/** Lets spools ask a Routing to open a route. Returns a function that ends this. */
export function offerReopening(routing: string, reopen: ReopenRoute): () => void {
  routings.set(routing, reopen);
  return () => void (routings.get(routing) === reopen && routings.delete(routing));
}

/** Whether a Routing of this name is running. */
export function isRunning(routing: string): boolean {
  return routings.has(routing);
}

/** Asks the Routing to build a route again. Throws if the route cannot be built. */
export function reopenRoute({ routing, key, logger, level, marker, mdc, fields }: RouteOrigin): void {
  const setOf = (notes: RouteOrigin['mdc']): FieldSet =>
    new FieldSet(Object.fromEntries(notes.filter(([, value]) => value !== null)));
  const event = new LogEvent(
    Date.now(),
    Level.get(level) ?? Level.INFO,
    logger,
    marker === undefined ? undefined : getMarker(marker),
    [''],
    setOf(fields),
    setOf(mdc),
    [],
  );
  routings.get(routing)?.(key, event);
}
