import type { Outlet } from '../../core/appender-control';
import { hasPassed } from '../../filters/sampling/period';
import { Recent } from '../../filters/sampling/recent';
import { settle, type Wait, whenAll } from './settle';

/** How many routes may be waiting for their destinations to take their last events. */
const MAX_CLOSING = 1024;

interface OpenRoute {
  readonly outlet: Outlet;
  usedAt: number;
}

/** The appenders that a Routing has built and must close. */
export class OpenRoutes {
  private readonly open = new Recent<string, OpenRoute>(({ outlet }) => this.retire(outlet));
  private readonly closing = new Map<Outlet, Promise<void>>();

  constructor(private readonly capacity: number) {}

  /** The appender of a key, built if need be in place of the least recently used. Throws if it cannot be. */
  get(key: string, build: () => Outlet): Outlet {
    const route = this.open.use(key) ?? this.add(key, build);
    route.usedAt = Date.now();
    return route.outlet;
  }

  /** Closes the routes that have been idle this long. */
  purge(timeToLive: number): void {
    const now = Date.now();
    this.open.evictWhile(({ usedAt }) => hasPassed(timeToLive, usedAt, now));
  }

  signal(step: 'drain' | 'reopen' | 'exit'): Wait {
    if (step === 'exit') for (const outlet of this.closing.keys()) outlet.exitWhileClosing();
    return whenAll(this.outlets().map((outlet) => outlet.signal(step)));
  }

  flush(): Wait {
    return whenAll([settle(this.outlets()), ...this.closing.values()]);
  }

  close(): Wait {
    this.open.evictWhile(() => true);
    return this.flush();
  }

  private outlets(): Outlet[] {
    return this.open.values().map(({ outlet }) => outlet);
  }

  private add(key: string, build: () => Outlet): OpenRoute {
    if (this.open.size >= this.capacity && this.closing.size >= MAX_CLOSING)
      throw new Error(`no route can be opened while ${MAX_CLOSING} are still closing; raise maxRoutes`);
    this.open.evictWhile(() => this.open.size >= this.capacity);
    return this.open.add(key, { outlet: build(), usedAt: 0 });
  }

  private retire(outlet: Outlet): void {
    void outlet.signal('drain');
    const closed = outlet.close()?.then(() => void this.closing.delete(outlet));
    if (closed) this.closing.set(outlet, closed);
  }
}
