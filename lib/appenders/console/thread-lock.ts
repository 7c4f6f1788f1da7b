// A pipe may take only part of a large record, and another thread's record must not land in the gap. So the
// threads of a process take turns at each pipe, through a table of locks in shared memory.
//
// The main thread makes the table, and its workers inherit it. Where the main thread had not loaded logwright
// by then, each worker announces a table of its own, and all of them move to the one that was announced last.
import * as threads from 'node:worker_threads';
import { monotonicNow } from '../../system/deadline';
import { sleep } from '../../system/sleep';

const NAME = 'logwright:pipe-locks:1';
const MAX_PIPES = 64;
/**
 * The cells of one lock: whose pipe it is, who holds it, a count of the holder's writes, and whether anyone
 * waits.
 */
const [PIPE, HOLDER, WRITES, WANTED, CELLS] = [0, 1, 2, 3, 4];
const FREE = 0;
const SELF = threads.threadId + 1;
/** A holder that has not tried to write for this long has been terminated, or is busy with other work. */
const ABSENT_AFTER_MS = 1000;
/** How long a worker gives the others to hear of its table before it writes. */
const ANNOUNCEMENT_MS = 20;

interface Announcement {
  readonly table: Int32Array;
  readonly time: bigint;
}

const newTable = (): Int32Array => new Int32Array(new SharedArrayBuffer(MAX_PIPES * CELLS * 4));

const inherited = threads.getEnvironmentData?.(NAME) as Int32Array | undefined;
let table = inherited ?? newTable();
if (threads.isMainThread && !inherited) threads.setEnvironmentData?.(NAME, table);

/** Reads the other workers' announcements. It is set only in a worker that inherited no table. */
let readAnnouncements: (() => void) | undefined;

function announceTable(): void {
  const channel = new threads.BroadcastChannel(NAME);
  let latest: Announcement = { table, time: process.hrtime.bigint() };
  const adopt = (heard: Announcement): void => {
    if (heard.time > latest.time) ({ table } = latest = heard);
  };
  channel.onmessage = (event) => adopt((event as { data: Announcement }).data);
  channel.unref();
  channel.postMessage(latest);
  const receive = (): { message: unknown } | undefined =>
    threads.receiveMessageOnPort(channel as unknown as threads.MessagePort);
  readAnnouncements = () => {
    for (let next = receive(); next; next = receive()) adopt(next.message as Announcement);
  };
  sleep(ANNOUNCEMENT_MS);
}

/** The cells for a pipe. Once the table is full, a pipe gets cells that no other thread sees. */
function cellsOf(pipe: number): Int32Array {
  for (let at = 0; at < table.length; at += CELLS) {
    const owner = Atomics.compareExchange(table, at + PIPE, 0, pipe);
    if (owner === 0 || owner === pipe) return table.subarray(at, at + CELLS);
  }
  return newTable();
}

/** The right to write to one pipe. A thread holds it from the first byte of a record to the last. */
export class ThreadLock {
  private readonly pipe: number;
  private table = table;
  private cells: Int32Array;
  /**
   * The holder's count of writes when this thread last found the lock taken, and since when it has stood
   * there.
   */
  private seenWrites: number | undefined = undefined;
  private seenAt = 0;

  constructor(inode: number) {
    const isNode = !process.versions.bun && !process.versions.deno;
    if (!threads.isMainThread && !inherited && !readAnnouncements && isNode) announceTable();
    this.pipe = (inode % 0x7fffffff) + 1;
    this.cells = cellsOf(this.pipe);
  }

  /** Takes or keeps the lock for one write, and returns false if another thread holds it. */
  tryAcquire(): boolean {
    if (readAnnouncements !== undefined) this.followAnnouncements(readAnnouncements);
    const { cells } = this;
    const holder = Atomics.compareExchange(cells, HOLDER, FREE, SELF);
    if (holder !== FREE && holder !== SELF) return false;
    cells[WRITES] = (cells[WRITES] as number) + 1;
    return true;
  }

  /** Gives the lock back, if this thread holds it. Returns whether another thread was waiting for it. */
  release(): boolean {
    const { cells } = this;
    if (Atomics.compareExchange(cells, HOLDER, SELF, FREE) !== SELF || cells[WANTED] === 0) return false;
    cells[WANTED] = 0;
    Atomics.notify(cells, HOLDER);
    return true;
  }

  /** Blocks for some milliseconds, or until another thread that holds the lock gives it back. */
  pause(milliseconds: number): void {
    const holder = Atomics.load(this.cells, HOLDER);
    if (holder === FREE || holder === SELF) return sleep(milliseconds);
    Atomics.store(this.cells, WANTED, 1);
    Atomics.wait(this.cells, HOLDER, holder, milliseconds);
  }

  /** Whether the holder has left a record unfinished for so long that the others should go on without it. */
  isHolderAbsent(): boolean {
    const writes = Atomics.load(this.cells, WRITES);
    if (writes !== this.seenWrites) [this.seenWrites, this.seenAt] = [writes, monotonicNow()];
    return monotonicNow() - this.seenAt >= ABSENT_AFTER_MS;
  }

  /** Takes the lock from an absent holder. */
  takeOver(): void {
    Atomics.add(this.cells, WRITES, 1);
    Atomics.store(this.cells, HOLDER, SELF);
  }

  private followAnnouncements(read: () => void): void {
    read();
    if (this.table === table) return;
    this.release();
    this.table = table;
    this.cells = cellsOf(this.pipe);
  }
}
