import type { AppenderCounters } from '../../status/counters';

const MAX_BYTES = 8 * 1024 * 1024;
/** Very short records cost more memory than their bytes, so their number is limited too. */
const MAX_RECORDS = 200_000;

/** Passes an event that could not be written to its Failover. */
export type OnLost = (error: unknown) => void;

/** One record, or one buffer of records, that waits for the reader. */
export interface Waiting {
  /** The part that is still to be written. */
  bytes: Uint8Array;
  /** True once a part is written. Dropping the rest would then spoil the next line too. */
  started: boolean;
  /** True once it has left the backlog, written or lost. */
  settled: boolean;
  readonly events: number;
  readonly counters: AppenderCounters;
  readonly onLost: OnLost | undefined;
}

/** The records that a reader has not taken yet, oldest first. Their events are counted as `queued`. */
export class Backlog {
  private records: Waiting[] = [];
  private head = 0;
  private bytes = 0;

  get first(): Waiting | undefined {
    return this.records[this.head];
  }

  get last(): Waiting | undefined {
    return this.records.at(-1);
  }

  get isEmpty(): boolean {
    return this.records.length === 0;
  }

  get isFull(): boolean {
    return this.bytes >= MAX_BYTES || this.records.length - this.head >= MAX_RECORDS;
  }

  add(record: Waiting): void {
    this.records.push(record);
    this.bytes += record.bytes.length;
    record.counters.queued += record.events;
  }

  /**
   * Notes that some bytes of the first record were written. After the last of them, its events count as
   * written.
   */
  advance(record: Waiting, written: number): void {
    this.bytes -= written;
    record.started ||= written > 0;
    record.bytes = record.bytes.subarray(written);
    if (record.bytes.length > 0) return;
    if (++this.head * 2 >= this.records.length)
      [this.records, this.head] = [this.records.slice(this.head), 0];
    record.settled = true;
    record.counters.queued -= record.events;
    record.counters.wrote(record.events);
  }

  /**
   * Removes and returns the records, for the caller to count as lost. A partly written one can be left in.
   */
  clear({ keepStarted }: { keepStarted: boolean }): Waiting[] {
    const removed = this.records.slice(this.head);
    this.records = removed.splice(0, keepStarted && removed[0]?.started ? 1 : 0);
    this.head = 0;
    this.bytes = this.first?.bytes.length ?? 0;
    for (const record of removed) {
      record.settled = true;
      record.counters.queued -= record.events;
    }
    return removed;
  }
}
