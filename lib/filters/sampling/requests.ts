import type { LogEvent } from '../../core/event';
import { Level } from '../../core/level';
import { dataText } from '../../message/text';
import { attr } from '../../plugins/attributes';
import type { Values } from '../../plugins/plugin';
import { hasPassed } from './period';
import { Recent } from './recent';

/** The limits on held events, shared by tail sampling and the flight recorder. */
export const holding = {
  triggerLevel: attr
    .level('An event at this level or above shows that its request failed.')
    .default(Level.ERROR),
  bufferSize: attr
    .integer('How many events are held for one request. The oldest are dropped first.', {
      min: 1,
      max: 10_000,
    })
    .alias('size')
    .default(100),
  maxRequests: attr
    .integer('How many requests are tracked. The one that has been silent longest is dropped first.', {
      min: 1,
    })
    .default(10_000),
  maxEvents: attr.integer('How many events are held for all requests together.', { min: 1 }).default(50_000),
  requestTimeout: attr
    .duration('A request that logs nothing for this long is forgotten.', 's', { min: 1 })
    .default(300_000),
};

/** The attribute that says which events belong together. */
export const requestKey = attr.string('The MDC key whose value names a request.').default('requestId');

/** The name of an event's request, if it has one. */
export function requestOf(event: LogEvent, key: string): string | undefined {
  const value = event.mdc.get(key);
  return value == null || value === '' ? undefined : dataText(value);
}

/** Whether this is an access event, which is the last of its request. */
export function endsRequest(event: LogEvent): boolean {
  return event.marker?.isInstanceOf('ACCESS') ?? false;
}

/** The state of one request that is under way. */
export interface Request<T> {
  readonly startedAt: number;
  seenAt: number;
  /** Oldest first. */
  held: T[];
  /** Why the rest of the request is kept, once that is known. */
  outcome: string | undefined;
}

/** The latest events of each request under way, within the limits of `holding`. */
export class Requests<T> {
  private count = 0;
  private readonly table = new Recent<string | undefined, Request<T>>((request) =>
    this.discarded(this.release(request).length),
  );

  /** `discarded` is called with the number of items that were dropped and not released. */
  constructor(
    private readonly limits: Values<typeof holding>,
    private readonly discarded: (count: number) => void = () => undefined,
  ) {}

  /** How many items are held in all. */
  get held(): number {
    return this.count;
  }

  /** Returns the request of a name, and starts tracking it if it is new. */
  visit(name: string | undefined, time: number): Request<T> {
    const known = this.table.use(name);
    if (known && !this.isStale(known, time)) {
      known.seenAt = time;
      return known;
    }
    this.table.evict(name);
    this.table.evictWhile(
      (oldest) => this.table.size >= this.limits.maxRequests || this.isStale(oldest, time),
    );
    return this.table.add(name, { startedAt: time, seenAt: time, held: [], outcome: undefined });
  }

  /** Holds an item for the request that was visited last. */
  hold(request: Request<T>, item: T): void {
    const { bufferSize, maxEvents } = this.limits;
    request.held.push(item);
    this.count++;
    if (request.held.length > Math.min(bufferSize, maxEvents)) {
      request.held.shift();
      this.count--;
      this.discarded(1);
    }
    if (this.count > maxEvents) this.table.evictWhile(() => this.count > maxEvents);
  }

  /** Removes and returns the items held for a request, oldest first. */
  release(request: Request<T>): T[] {
    const { held } = request;
    request.held = [];
    this.count -= held.length;
    return held;
  }

  /** Forgets one request. */
  end(name: string): void {
    this.table.evict(name);
  }

  /** Forgets the requests that have timed out. */
  expire(now: number): void {
    this.table.evictWhile((oldest) => this.isStale(oldest, now));
  }

  /** Forgets all requests. */
  clear(): void {
    this.table.evictWhile(() => true);
  }

  private isStale(request: Request<T>, now: number): boolean {
    return hasPassed(this.limits.requestTimeout, request.seenAt, now);
  }
}
