import { writeSync } from 'node:fs';
import { atExit, isExiting } from '../../core/exit';
import { setTimeout } from '../../system/timers';
import type { AppenderCounters } from '../../status/counters';
import { errorCode } from '../../system/error-code';
import { sleep } from '../../system/sleep';
import { nodeStreamsInto } from './node-streams';

/** How long a call waits for a reader that takes nothing, before lines are queued instead. */
const PATIENCE_MS = 1000;
/** The same at a flush and on exit, after which the queued lines are lost. */
const LAST_PATIENCE_MS = 5000;
const MAX_BACKLOG_BYTES = 8 * 1024 * 1024;
const RETRY_MS = 20;
const LINE_BREAK = Buffer.from('\n');

interface Chunk {
  bytes: Uint8Array;
  readonly events: number;
  readonly account: AppenderCounters;
  /** Part of it is out, so dropping the rest would spoil the next line too. */
  started: boolean;
}

const streams = new Map<number, StandardStream>();

const hasQueue = (stream: NodeJS.WriteStream): boolean => stream.writableLength > 0;

/**
 * Standard output or error, written directly: `process.stdout` queues without bound behind a slow pipe,
 * loses that queue on `process.exit()`, and in a worker goes by way of the main thread.
 * While it has a queue the pipe may end within one of its lines, so ours wait their turn for as long as they can.
 */
export class StandardStream {
  private backlog: Chunk[] = [];
  private next = 0;
  private backlogBytes = 0;
  /** How long the reader has been waited for since it last took anything. */
  private waited = 0;
  private retrying = false;
  private readonly nodeStreams: readonly NodeJS.WriteStream[];
  private listening = false;
  /** Whether the line that Node will never finish, as the process is exiting, has been ended. */
  private lastLineEnded = false;

  private constructor(private readonly fd: 1 | 2) {
    this.nodeStreams = nodeStreamsInto(fd);
  }

  /** The one writer of a descriptor. */
  static of(fd: 1 | 2): StandardStream {
    const stream = streams.get(fd) ?? new StandardStream(fd);
    streams.set(fd, stream);
    return stream;
  }

  /** Writes the records of some events, and counts them. It throws, counting nothing, only if this very write fails. */
  write(data: string | Uint8Array, events: number, account: AppenderCounters): void {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    const idle = this.next === this.backlog.length && !this.isOccupied();
    const written = idle ? this.attempt(bytes) : 0;
    if (written === bytes.length) return account.wrote(events);
    if (this.backlogBytes >= MAX_BACKLOG_BYTES) this.pump(PATIENCE_MS, true);
    if (this.backlogBytes >= MAX_BACKLOG_BYTES)
      return account.drop(events, 'the reader of the console has stalled and 8 MB are waiting for it');
    this.backlog.push({ bytes: bytes.subarray(written), events, account, started: written > 0 });
    this.backlogBytes += bytes.length - written;
    account.queued += events;
    if (isExiting()) this.settle();
    else this.pump(PATIENCE_MS);
  }

  /** Settles, after a wait for Node's queue if that is in the way. Only the event loop can empty it. */
  flush(): void | Promise<void> {
    const mustWait = (): boolean => this.next < this.backlog.length && this.isOccupied();
    if (!mustWait() || isExiting()) return this.settle();
    return (async () => {
      for (let waited = 0; waited < LAST_PATIENCE_MS && mustWait(); waited += RETRY_MS)
        await new Promise<void>((resolve) => setTimeout(resolve, RETRY_MS));
      this.settle();
    })();
  }

  /** Waits for the reader for as long as it keeps reading, and counts what it does not take as lost. */
  settle(): void {
    this.pump(LAST_PATIENCE_MS, true);
    this.abandon(
      (chunk) => chunk.started && !isExiting(),
      (chunk) => chunk.account.drop(chunk.events, 'the reader of the console has stalled'),
    );
  }

  private isOccupied(): boolean {
    return this.nodeStreams.some(hasQueue) && !this.lastLineEnded;
  }

  private attempt(bytes: Uint8Array): number {
    try {
      const written = writeSync(this.fd, bytes);
      this.waited = 0;
      return written;
    } catch (error) {
      if (errorCode(error) === 'EAGAIN') return 0;
      throw error;
    }
  }

  /** What is `urgent` does not wait for Node's queue, but starts on a new line. */
  private pump(patience: number, urgent = false): void {
    let cutIn = false;
    for (let chunk = this.backlog[this.next]; chunk; chunk = this.backlog[this.next]) {
      const inTheWay: boolean = !cutIn && !chunk.started && this.isOccupied();
      if (inTheWay && !urgent) return this.awaitTurn();
      try {
        if (inTheWay ? (cutIn = this.endLine()) : this.advance(chunk)) continue;
      } catch (error) {
        return this.abandon(
          () => false,
          ({ account, events }) => account.fail(events, error),
        );
      }
      if (this.waited >= patience) return this.retryLater(0);
      sleep(1);
      this.waited++;
    }
  }

  private endLine(): boolean {
    const ended = this.attempt(LINE_BREAK) > 0;
    this.lastLineEnded = ended && isExiting();
    return ended;
  }

  /** Returns whether the reader took anything. A pipe may take part of a write, so it is resumed by bytes. */
  private advance(chunk: Chunk): boolean {
    const written = this.attempt(chunk.bytes);
    this.backlogBytes -= written;
    chunk.started ||= written > 0;
    chunk.bytes = chunk.bytes.subarray(written);
    if (chunk.bytes.length > 0) return written > 0;
    if (++this.next * 2 >= this.backlog.length)
      [this.backlog, this.next] = [this.backlog.slice(this.next), 0];
    chunk.account.queued -= chunk.events;
    chunk.account.wrote(chunk.events);
    return true;
  }

  private abandon(keep: (chunk: Chunk) => boolean, lose: (chunk: Chunk) => void): void {
    const waiting = this.backlog.slice(this.next);
    this.backlog = waiting.filter(keep);
    this.next = 0;
    this.backlogBytes = this.backlog.reduce((sum, chunk) => sum + chunk.bytes.length, 0);
    for (const chunk of waiting.filter((each) => !keep(each))) {
      chunk.account.queued -= chunk.events;
      lose(chunk);
    }
  }

  /** When the turn comes a slow reader is waited for, or the program's next output would land within a line. */
  private awaitTurn(): void {
    this.retryLater(PATIENCE_MS);
    if (this.listening) return;
    this.listening = true;
    // A program that refills the queue at each drain leaves no other gap.
    for (const stream of this.nodeStreams) stream.prependListener('drain', () => this.pump(PATIENCE_MS));
    atExit(() => this.settle());
  }

  private retryLater(patience: number): void {
    if (this.retrying) return;
    this.retrying = true;
    setTimeout(() => {
      this.retrying = false;
      this.pump(patience);
    }, RETRY_MS).unref();
  }
}
