import { isExiting } from '../core/exit';
import { setImmediate } from '../system/timers';
import type { AppenderCounters } from '../status/counters';

/** The most bytes that one UTF-16 code unit of a string takes in UTF-8. */
export const MAX_BYTES_PER_CHARACTER = 3;

/** A write that stopped part of the way. */
export class PartialWrite extends Error {
  constructor(
    /** How many bytes went out. */
    readonly written: number,
    override readonly cause: unknown,
  ) {
    super('a write stopped part of the way');
  }
}

/**
 * Writes the records of some events and counts them. On a failure it counts nothing and throws, with a
 * `PartialWrite` if some bytes went out.
 */
export type WriteAll = (data: string | Uint8Array, events: number, account: AppenderCounters) => void;

/** The size of a record in bytes. */
export function byteLength(record: string | Uint8Array): number {
  return typeof record === 'string' ? Buffer.byteLength(record) : record.length;
}

/**
 * Gathers records into fewer writes. If a write fails part of the way, the records that got out still count
 * as written.
 */
export class Batch {
  // One growing string and one write are much cheaper than copying each record into a buffer.
  private text = '';
  /** The offset in `text` at which each record ends. */
  private readonly ends: number[] = [];
  private count = 0;
  private account: AppenderCounters | undefined = undefined;
  private scheduled = false;

  constructor(private readonly writeAll: WriteAll) {}

  /**
   * Whether the next record of an appender can join those that wait. A batch holds one appender's records.
   */
  isFor(account: AppenderCounters): boolean {
    return this.count === 0 || account === this.account;
  }

  /** Writes one record now, after any that wait. A failure is thrown, and is the caller's to count. */
  writeNow(record: string | Uint8Array, account: AppenderCounters): void {
    if (this.count > 0) this.flush();
    try {
      this.writeAll(record, 1, account);
    } catch (error) {
      throw error instanceof PartialWrite ? error.cause : error;
    }
  }

  /**
   * Adds a record. It is written once `limit` characters wait, at the end of this turn of the event loop, or
   * on exit.
   */
  add(record: string | Uint8Array, account: AppenderCounters, limit: number): void {
    if (typeof record !== 'string') return this.writeNow(record, account);
    if (this.count === 0 || account !== this.account) {
      if (isExiting()) return this.writeNow(record, account);
      this.begin(account);
    }
    this.text += record;
    this.ends[this.count++] = this.text.length;
    account.queued++;
    if (this.text.length >= limit) this.flush();
  }

  /** Writes whatever waits. It never throws: what fails is counted. */
  flush(): void {
    const { text, count, account } = this;
    if (count === 0 || account === undefined) return;
    this.text = '';
    this.count = 0;
    account.queued -= count;
    try {
      this.writeAll(text, count, account);
    } catch (error) {
      const whole = error instanceof PartialWrite ? this.recordsWithin(text, count, error.written) : 0;
      account.written += whole;
      account.fail(count - whole, error instanceof PartialWrite ? error.cause : error);
    }
  }

  private begin(account: AppenderCounters): void {
    // Reporting a failed write may make a status listener log, which starts a batch of its own.
    while (this.count > 0) this.flush();
    this.account = account;
    if (this.scheduled) return;
    this.scheduled = true;
    setImmediate(() => {
      this.scheduled = false;
      this.flush();
    });
  }

  /** How many whole records lie within the first `bytes` bytes of the text. */
  private recordsWithin(text: string, count: number, bytes: number): number {
    let left = bytes;
    for (let index = 0; index < count; index++) {
      left -= Buffer.byteLength(text.slice(this.ends[index - 1] ?? 0, this.ends[index]));
      if (left < 0) return index;
    }
    return count;
  }
}
