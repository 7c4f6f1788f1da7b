// The writer behind Console, and behind File on a pipe or a terminal.
//
// A thread has one `Output` for each destination, which all its appenders share. It owns the buffer
// (`Batch`), the records that the reader has not taken yet (`Backlog`), and this thread's side of the lock
// that threads take turns by (`ThreadLock`). It writes to the descriptor itself, because `process.stdout`
// queues without bound, loses that queue on `process.exit()`, and in a worker goes by way of the main thread.
//
// These always hold:
// - Records leave in the order in which they came, whichever appender they came from.
// - A log call waits at most `MAX_WAIT_MS`, and not at all once the reader has stalled.
// - A record is written, waits in the backlog, or is counted as lost and offered to its Failover.
// - Nothing is written into the middle of another line: one of ours, of another thread, or one that Node has
//   queued for `console.log`. When waiting any longer would lose records, a line break ends that line first.
import { atExit, isExiting } from '../../core/exit';
import type { AppenderCounters } from '../../status/counters';
import { endOfWait, monotonicNow } from '../../system/deadline';
import type { Descriptor } from '../../system/descriptor';
import { sleep } from '../../system/sleep';
import { setTimeout } from '../../system/timers';
import { Batch, byteLength, MAX_BYTES_PER_CHARACTER } from '../batch';
import { Backlog, type OnLost, type Waiting } from './backlog';
import { ThreadLock } from './thread-lock';

/** The longest that one log call waits. */
const MAX_WAIT_MS = 1000;
/** A reader that takes nothing for this long has stalled. One call's wait is enough to notice that. */
const STALLED_AFTER_MS = 950;
/** How long a flush or the exit waits for a reader that takes nothing, before the backlog is given up. */
const GIVE_UP_MS = 5000;
const RETRY_MS = 20;
/** The largest write that the system never mixes with another process's: PIPE_BUF. */
const ATOMIC_BYTES = process.platform === 'linux' ? 4096 : 512;

const STALLED = 'the reader of the console or pipe has stalled';
const BACKLOG_FULL = `${STALLED} and 8 MB are waiting for it`;

/** How one round of writing from the backlog goes about it. */
interface Round {
  /**
   * Asked when the pipe is full: whether to wait for the reader. A partly written record is always waited
   * for.
   */
  readonly waitWhile?: () => boolean;
  /** The longest that the round may take, in milliseconds. */
  readonly limit?: number;
  /** It stops waiting when the reader has taken nothing for this many milliseconds. */
  readonly maxIdle?: number;
  /** Whether to end the line that Node is in the middle of, rather than wait for Node to finish it. */
  readonly interrupt?: boolean;
}

const always = (): boolean => true;
const hasQueue = (stream: NodeJS.WriteStream): boolean => stream.writableLength > 0;

function drop({ counters, events, onLost }: Waiting, reason: string): void {
  counters.drop(events, reason);
  onLost?.(new Error(reason));
}

/** Writes records to a destination whose reader may be slow, stalled or gone. */
export class Output {
  private readonly batch = new Batch((data, events, counters) => {
    this.batchedBytes = 0;
    this.write(data, events, counters, undefined);
  });
  private batchedBytes = 0;
  private readonly backlog = new Backlog();
  private readonly lock: ThreadLock | undefined;
  /** A record of at most this many characters is written whole or not at all. */
  private readonly atomicLength: number;
  /** How many milliseconds the reader has been waited for since it last took anything. */
  private idle = 0;
  /** How many milliseconds the current log call may still wait. */
  private allowance = MAX_WAIT_MS;
  /** True from when Node's unfinished line is ended until Node can write again. */
  private interrupted = false;
  private retrying = false;
  private listeningForDrain = false;
  private removeExitTask: (() => void) | undefined = undefined;

  /** `nodeStreams` are Node's own streams into the same pipe. */
  constructor(
    private readonly descriptor: Descriptor,
    private readonly nodeStreams: readonly NodeJS.WriteStream[] = [],
  ) {
    this.lock = descriptor.pipe && new ThreadLock(descriptor.pipe.ino);
    const isAtomic = descriptor.pipe?.isFIFO() && process.platform !== 'win32';
    this.atomicLength = isAtomic ? ATOMIC_BYTES / MAX_BYTES_PER_CHARACTER : 0;
  }

  /**
   * Writes a record now, after any that are buffered, and counts its `events`. It throws, counting nothing,
   * only if this very write fails. `keep` is called if the record cannot be written at once.
   */
  writeNow(
    record: string | Uint8Array,
    events: number,
    counters: AppenderCounters,
    keep?: () => OnLost,
  ): void {
    this.allowance = MAX_WAIT_MS;
    this.batch.flush();
    this.write(record, events, counters, keep);
  }

  /** Buffers an event's record until `limit` characters wait, or this turn of the event loop ends. */
  buffer(record: string | Uint8Array, counters: AppenderCounters, limit: number): void {
    this.allowance = MAX_WAIT_MS;
    if (this.descriptor.pipe !== undefined) {
      // A buffer that is written atomically cannot be torn by another process that shares the pipe.
      const size = byteLength(record);
      if (this.batchedBytes + size > ATOMIC_BYTES || !this.batch.isFor(counters)) this.batch.flush();
      this.batchedBytes += size;
    }
    this.batch.add(record, counters, limit);
  }

  /** Writes the buffer. */
  drain(): void {
    this.batch.flush();
  }

  /** Settles when the records so far are written or counted as lost. The event loop runs meanwhile. */
  flush(): void | Promise<void> {
    if (isExiting()) return this.finish();
    this.batch.flush();
    this.writeBacklog({});
    const { last } = this.backlog;
    if (last) return this.awaitSettled(last);
  }

  /** Blocks for as long as the reader keeps reading, and counts what it does not take as lost. */
  finish(): void {
    this.batch.flush();
    this.writeBacklog({ waitWhile: always, limit: Infinity, maxIdle: GIVE_UP_MS, interrupt: true });
    this.giveUp({ keepStarted: !isExiting() });
  }

  /** Counts whatever is left as lost, before the descriptor is closed. */
  close(): void {
    for (const record of this.backlog.clear({ keepStarted: false })) drop(record, STALLED);
    this.lock?.release();
    this.removeExitTask?.();
  }

  private write(
    data: string | Uint8Array,
    events: number,
    counters: AppenderCounters,
    keep: (() => OnLost) | undefined,
  ): void {
    let written = 0;
    if (this.backlog.isEmpty && !this.isNodeMidLine() && this.lock?.tryAcquire() !== false) {
      // A pipe takes a short record whole or not at all, so one byte shows that it went, and it need not be
      // measured.
      const size = data.length <= this.atomicLength ? 1 : byteLength(data);
      written = this.writeLocked(data, size, false);
      if (written >= size || data.length === 0) return counters.wrote(events);
    }
    const bytes = (typeof data === 'string' ? Buffer.from(data) : data).subarray(written);
    this.enqueue({ bytes, started: written > 0, settled: false, events, counters, onLost: keep?.() });
  }

  /** Makes one write with the lock held, and keeps the lock only if that leaves a record unfinished. */
  private writeLocked(data: string | Uint8Array, size: number, started: boolean): number {
    let unfinished = false;
    try {
      const written = this.descriptor.write(data);
      if (written > 0) this.idle = 0;
      unfinished = written < size && (started || written > 0);
      return written;
    } finally {
      // After a long hold, a thread that waits needs a moment to wake, or this one would take the lock again.
      if (!unfinished && this.lock?.release() && started) sleep(1);
    }
  }

  private enqueue(record: Waiting): void {
    const { backlog } = this;
    if (!backlog.isEmpty) {
      this.waitInCall({ waitWhile: () => backlog.isFull, interrupt: backlog.isFull });
      if (backlog.isFull) return drop(record, BACKLOG_FULL);
      // A Failover has a safer place for the event than our memory.
      if (record.onLost && this.idle >= STALLED_AFTER_MS) return drop(record, STALLED);
    }
    // A call waits for its own record only. Behind a backlog that would mean waiting for all the others too.
    const isNext = backlog.isEmpty;
    backlog.add(record);
    this.removeExitTask ??= atExit(() => this.finish());
    if (isExiting()) this.finish();
    else if (isNext) this.waitInCall({ waitWhile: always });
  }

  private waitInCall(round: Round): void {
    const start = monotonicNow();
    this.writeBacklog({ ...round, limit: this.allowance });
    this.allowance -= monotonicNow() - start;
  }

  /** Writes from the backlog, and sees to it that whatever is left is tried again later. */
  private writeBacklog({
    waitWhile,
    limit = MAX_WAIT_MS,
    maxIdle = STALLED_AFTER_MS,
    interrupt,
  }: Round): void {
    let before = monotonicNow();
    const end = endOfWait(limit);
    let hasWaited = false;
    for (let record = this.backlog.first; record; record = this.backlog.first) {
      if (!interrupt && !record.started && this.isNodeMidLine()) return this.awaitNodeQueue();
      if (hasWaited && !record.started && !waitWhile?.()) break;
      const progressed = this.tryRecord(record);
      const now = monotonicNow();
      if (!progressed && hasWaited) this.idle += now - before;
      before = now;
      if (now >= end) break;
      if (progressed) continue;
      if (this.idle >= maxIdle || !(record.started || waitWhile?.())) break;
      if (this.lock) this.lock.pause(1);
      else sleep(1);
      hasWaited = true;
    }
    this.retryLater();
  }

  /** Makes one attempt at the first record, and returns whether that got anywhere. */
  private tryRecord(record: Waiting): boolean {
    const { lock, backlog } = this;
    try {
      if (lock?.tryAcquire() === false) {
        if (!lock.isHolderAbsent() || this.descriptor.write('\n') === 0) return false;
        lock.takeOver();
      }
      if (!record.started && this.isNodeMidLine()) return this.endNodeLine();
      const written = this.writeLocked(record.bytes, record.bytes.length, record.started);
      backlog.advance(record, written);
      return written > 0 || record.settled;
    } catch (error) {
      for (const { counters, events, onLost } of backlog.clear({ keepStarted: false })) {
        counters.fail(events, error);
        onLost?.(error);
      }
      return true;
    }
  }

  private async awaitSettled(last: Waiting): Promise<void> {
    const start = monotonicNow();
    let idle = this.idle;
    for (let delay = 1; !last.settled;) {
      const { first } = this.backlog;
      const left = first?.bytes;
      await new Promise((resolve) => setTimeout(resolve, delay));
      const interrupt = monotonicNow() - start >= GIVE_UP_MS;
      this.writeBacklog({ interrupt });
      const progressed = first !== this.backlog.first || first?.bytes.length !== left?.length;
      if (progressed) idle = 0;
      else if (interrupt || first?.started || !this.isNodeMidLine()) idle += delay;
      // Several flushes may be waiting at once, so their waits are not added up.
      this.idle = Math.max(this.idle, idle);
      if (this.idle >= GIVE_UP_MS) return this.giveUp({ keepStarted: true });
      delay = progressed ? 1 : Math.min(delay * 2, RETRY_MS);
    }
  }

  private giveUp(options: { keepStarted: boolean }): void {
    const records = this.backlog.clear(options);
    const [first] = records;
    // A line that was begun must still be ended, so a line break stays behind and keeps the lock.
    if (first?.started)
      this.backlog.add({ ...first, bytes: Buffer.from('\n'), settled: false, events: 0, onLost: undefined });
    for (const record of records) drop(record, STALLED);
  }

  /** While Node has a queue for the pipe, the pipe may end in the middle of one of its lines. */
  private isNodeMidLine(): boolean {
    return this.nodeStreams.some(hasQueue) && !this.interrupted;
  }

  private endNodeLine(): boolean {
    if (this.writeLocked('\n', 1, false) === 0) return false;
    this.interrupted = true;
    // Node writes again only when the event loop turns, which it no longer does at the exit.
    void Promise.resolve().then(() => (this.interrupted = isExiting()));
    return true;
  }

  private awaitNodeQueue(): void {
    this.retryLater();
    if (this.listeningForDrain) return;
    this.listeningForDrain = true;
    // A program that refills Node's queue at each drain leaves no other gap.
    for (const stream of this.nodeStreams)
      stream.prependListener('drain', () => this.writeBacklog({ waitWhile: always }));
  }

  private retryLater(): void {
    if (this.retrying || this.backlog.isEmpty) return;
    this.retrying = true;
    const retry = (): void => {
      this.retrying = false;
      // This wait counts towards a stall, but not towards giving up. Any progress sets the count back to zero.
      if (!this.isNodeMidLine())
        this.idle = Math.max(this.idle, Math.min(this.idle + RETRY_MS, STALLED_AFTER_MS));
      this.writeBacklog({});
    };
    setTimeout(retry, RETRY_MS).unref();
  }
}
