import type { AppenderControl } from '../../core/appender-control';
import { hasPassed } from '../../filters/sampling/period';
import { Recent } from '../../filters/sampling/recent';
import { routeTasksDone } from '../route-tasks';
import { settle, type Wait, whenAll } from './settle';

/** How many routes may be waiting for their destinations to take their last events. */
const MAX_CLOSING = 1024;
/** While this many are, no route is opened for its spool alone, which leaves room for those with new events. */
const MAX_CLOSING_TO_REOPEN = MAX_CLOSING / 4;

interface OpenRoute {
  readonly control: AppenderControl;
  usedAt: number;
}

/** The appenders that a Routing has built and must close. */
export class OpenRoutes {
  private readonly open = new Recent<string, OpenRoute>(({ control }) => this.retire(control));
  private readonly closing = new Map<AppenderControl, Promise<void>>();

  constructor(private readonly capacity: number) {}

  /**
   * Returns the appender for a key. A new one may take the place of the least recently used. Throws if it
   * cannot be built.
   */
  get(key: string, build: () => AppenderControl): AppenderControl {
    const route = this.open.use(key) ?? this.add(key, build);
    route.usedAt = Date.now();
    return route.control;
  }

  /** Opens a route that has no new event, so that it sends what its spool holds. */
  reopen(key: string, build: () => AppenderControl): void {
    if (this.closing.size < MAX_CLOSING_TO_REOPEN) this.get(key, build);
  }

  /** Closes the routes that have been idle this long. */
  purge(timeToLive: number): void {
    const now = Date.now();
    this.open.evictWhile(({ usedAt }) => hasPassed(timeToLive, usedAt, now));
  }

  signal(step: 'drain' | 'reopen' | 'exit'): Wait {
    if (step === 'exit') for (const control of this.closing.keys()) control.exitWhileClosing();
    return whenAll(this.controls().map((control) => control.signal(step)));
  }

  flush(): Wait {
    return whenAll([settle(this.controls()), ...this.closing.values(), routeTasksDone()]);
  }

  close(): Wait {
    this.open.evictWhile(() => true);
    return this.flush();
  }

  private controls(): AppenderControl[] {
    return this.open.values().map(({ control }) => control);
  }

  private add(key: string, build: () => AppenderControl): OpenRoute {
    if (this.open.size >= this.capacity && this.closing.size >= MAX_CLOSING)
      throw new Error(`no route can be opened while ${MAX_CLOSING} are still closing; raise maxRoutes`);
    this.open.evictWhile(() => this.open.size >= this.capacity);
    return this.open.add(key, { control: build(), usedAt: 0 });
  }

  private retire(control: AppenderControl): void {
    void control.signal('drain');
    const closed = control.close()?.then(() => void this.closing.delete(control));
    if (closed) this.closing.set(control, closed);
  }
}
