import { errorCode } from '../system/error-code';
import { status } from './status-logger';

/** What became of the events that an appender took. */
export interface Counts {
  /** Delivered to the destination. */
  written: number;
  /** Given up on purpose, as when a queue is full. */
  dropped: number;
  /** Refused by the destination, or impossible to format. */
  failed: number;
  /** Waiting in a buffer or a queue. */
  queued: number;
}

/** An appender's counters. Each kind of loss is said once, and again only after writing has resumed. */
export class AppenderCounters implements Counts {
  written = 0;
  dropped = 0;
  failed = 0;
  queued = 0;
  private troubles: Set<string> | undefined = undefined;
  private lostBeforeTrouble = 0;

  constructor(readonly name: string) {}

  /** Counts delivered events. */
  wrote(count: number): void {
    this.written += count;
    if (this.troubles !== undefined) this.resume();
  }

  /** Counts events given up on purpose. `reason` is a fixed text that says why, and what would help. */
  drop(count: number, reason: string): void {
    if (this.isNew(reason)) status.warn(this.name, `dropping events: ${reason}`);
    this.dropped += count;
  }

  /** Counts events that could not be delivered. */
  fail(count: number, error: unknown): void {
    if (this.isNew(errorCode(error) ?? 'failure')) status.error(this.name, 'cannot write events', error);
    this.failed += count;
  }

  /** A copy of the counters. */
  counts(): Counts {
    return { written: this.written, dropped: this.dropped, failed: this.failed, queued: this.queued };
  }

  private isNew(trouble: string): boolean {
    if (this.troubles === undefined) {
      this.troubles = new Set();
      this.lostBeforeTrouble = this.dropped + this.failed;
    }
    if (this.troubles.has(trouble) || this.troubles.size >= 16) return false;
    this.troubles.add(trouble);
    return true;
  }

  private resume(): void {
    this.troubles = undefined;
    const missed = this.dropped + this.failed - this.lostBeforeTrouble;
    status.info(this.name, `writing again; events not written meanwhile: ${missed}`);
  }
}
