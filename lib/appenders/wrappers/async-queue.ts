import type { Fallback } from '../../core/components';
import type { LogEvent } from '../../core/event';
import { isExiting } from '../../core/exit';
import { setImmediate } from '../../system/timers';
import type { AppenderCounters } from '../../status/counters';
import type { Send } from '../declarations';

/** How a queue behaves when it is full. */
export interface QueueOptions {
  readonly capacity: number;
  /** If true, the log call empties the queue. If false, an event is refused. */
  readonly blocking: boolean;
  /** Takes the refused events, which are otherwise dropped. */
  readonly overflow?: Send;
}

interface Entry {
  /** Undefined once the event has been dropped to make room for a more serious one. */
  event: LogEvent | undefined;
  readonly send: Send;
  readonly fallback: Fallback | undefined;
}

/** Holds events until the caller's turn of the event loop is over, and hands them on in order. */
export class AsyncQueue {
  private entries: Entry[] = [];
  private size = 0;
  /** The entries of each level, made only once the queue has been full. */
  private byLevel: Map<number, Entry[]> | undefined = undefined;
  private scheduled = false;
  private draining = false;

  constructor(
    private readonly account: AppenderCounters,
    private readonly options: QueueOptions,
  ) {}

  /** Queues an event, which must be a snapshot, for `send`. */
  add(event: LogEvent, send: Send, fallback: Fallback | undefined): void {
    if (this.size >= this.options.capacity && !this.makeRoom(event, fallback)) return;
    const entry = { event, send, fallback };
    this.entries.push(entry);
    if (this.byLevel) this.index(this.byLevel, entry);
    this.size++;
    this.account.queued++;
    if (this.size === 1 && isExiting()) this.drain();
    else if (!this.scheduled) this.schedule();
  }

  /** Hands on all the queued events now. */
  drain(): void {
    if (this.draining) return;
    this.draining = true;
    while (this.size > 0) {
      const { entries } = this;
      this.entries = [];
      this.byLevel = undefined;
      let left = this.size;
      this.size = 0;
      for (const entry of entries) if (entry.event) this.handOn(entry.event, entry, --left === 0);
    }
    this.draining = false;
  }

  private handOn(event: LogEvent, { send, fallback }: Entry, last: boolean): void {
    this.account.queued--;
    event.endOfBatch = last;
    try {
      send(event, fallback);
      this.account.wrote(1);
    } catch (error) {
      // The caller has long returned, so even under ignoreExceptions="false" there is nobody to throw to.
      this.account.fail(1, error);
    }
  }

  private schedule(): void {
    this.scheduled = true;
    setImmediate(() => {
      this.scheduled = false;
      this.drain();
    });
  }

  private makeRoom(event: LogEvent, fallback: Fallback | undefined): boolean {
    if (this.options.blocking && !this.draining) {
      this.drain();
      return true;
    }
    if (this.options.overflow) {
      this.options.overflow(event, fallback);
      return false;
    }
    const victim = this.lessSeriousThan(event);
    this.turnAway(victim?.event ?? event, victim ? victim.fallback : fallback);
    if (!victim) return false;
    victim.event = undefined;
    this.size--;
    this.account.queued--;
    return true;
  }

  private turnAway(event: LogEvent, fallback: Fallback | undefined): void {
    this.account.drop(1, 'the queue is full; raise bufferSize, or set blocking="true" or an errorRef');
    fallback?.(event, new Error('the queue is full'));
  }

  /** Takes the newest entry of the lowest level in the queue, if that is below the event's. */
  private lessSeriousThan(event: LogEvent): Entry | undefined {
    if (!this.byLevel) {
      this.byLevel = new Map();
      for (const entry of this.entries) this.index(this.byLevel, entry);
    }
    let lowest = event.level.intLevel;
    for (const [level, entries] of this.byLevel) if (entries.length > 0 && level > lowest) lowest = level;
    return lowest === event.level.intLevel ? undefined : this.byLevel.get(lowest)?.pop();
  }

  private index(byLevel: Map<number, Entry[]>, entry: Entry): void {
    const level = entry.event?.level.intLevel ?? 0;
    if (!byLevel.get(level)?.push(entry)) byLevel.set(level, [entry]);
  }
}
