import type { Values } from '../../plugins/plugin';
import { hasPassed } from './period';
import { Recent } from './recent';
import type { holding } from './requests';

interface Ended {
  readonly outcome: string;
  seenAt: number;
}

/**
 * Remembers why finished requests were kept, so that the events that they log afterwards are kept too. This
 * table is separate, so that a wave of failures cannot evict the requests that are still under way.
 */
export class Outcomes {
  private readonly table = new Recent<string, Ended>(() => undefined);

  constructor(private readonly limits: Values<typeof holding>) {}

  /** The outcome of the last request of a name, if it was kept and has not timed out. */
  of(name: string, time: number): string | undefined {
    const ended = this.table.use(name);
    if (ended && !this.isStale(ended, time)) {
      ended.seenAt = time;
      return ended.outcome;
    }
    this.table.evict(name);
    return undefined;
  }

  /** Notes how a request ended, in place of any earlier one of its name. */
  note(name: string, outcome: string | undefined, time: number): void {
    this.table.evict(name);
    if (outcome === undefined) return;
    this.table.evictWhile(
      (oldest) => this.table.size >= this.limits.maxRequests || this.isStale(oldest, time),
    );
    this.table.add(name, { outcome, seenAt: time });
  }

  /** Forgets every outcome. */
  clear(): void {
    this.table.evictWhile(() => true);
  }

  private isStale({ seenAt }: Ended, now: number): boolean {
    return hasPassed(this.limits.requestTimeout, seenAt, now);
  }
}
