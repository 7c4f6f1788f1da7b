import { errorCode } from '../system/error-code';
import { status } from './status-logger';

/** How many of an appender's events were written, were lost or still wait. */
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

/** An appender's counters. Each kind of loss is reported once, and again only after writing has resumed. */
export class AppenderCounters implements Counts {
  written = 0;
  dropped = 0;
  failed = 0;
  queued = 0;
  private reportedCauses: Set<string> | undefined = undefined;
  private lostBeforeOutage = 0;

  constructor(readonly name: string) {}

  /**
   * Counts delivered events.
   *
   * @example
   * context.account.wrote(batch.length);
   */
  wrote(count: number): void {
    this.written += count;
    if (this.reportedCauses !== undefined) this.resume();
  }

  /**
   * Counts events that were given up on purpose. `reason` is a fixed text that says why, and what would help.
   *
   * @example
   * context.account.drop(1, 'the queue is full; raise queueSize');
   */
  drop(count: number, reason: string): void {
    if (this.isNew(reason)) status.warn(this.name, `dropping events: ${reason}`);
    this.dropped += count;
  }

  /**
   * Counts events that could not be delivered, and reports the error unless it has been reported already.
   *
   * @example
   * context.account.fail(batch.length, error);
   */
  fail(count: number, error: unknown): void {
    if (this.isNew(errorCode(error) ?? 'failure')) status.error(this.name, 'cannot write events', error);
    this.failed += count;
  }

  /**
   * Returns a copy of the counters.
   *
   * @example
   * const { written, failed } = context.account.counts();
   */
  counts(): Counts {
    return { written: this.written, dropped: this.dropped, failed: this.failed, queued: this.queued };
  }

  private isNew(cause: string): boolean {
    if (this.reportedCauses === undefined) {
      this.reportedCauses = new Set();
      this.lostBeforeOutage = this.dropped + this.failed;
    }
    if (this.reportedCauses.has(cause) || this.reportedCauses.size >= 16) return false;
    this.reportedCauses.add(cause);
    return true;
  }

  private resume(): void {
    this.reportedCauses = undefined;
    const missed = this.dropped + this.failed - this.lostBeforeOutage;
    status.info(this.name, `writing again; events not written meanwhile: ${missed}`);
  }
}
