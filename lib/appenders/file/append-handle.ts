import * as fs from 'node:fs';
import { dirname } from 'node:path';
import type { AppenderCounters } from '../../status/counters';
import { isSameFile } from '../../system/descriptor';
import { errorCode } from '../../system/error-code';
import { sleep } from '../../system/sleep';
import { byteLength, PartialWrite } from '../batch';
import { endLineInPlace, isDiskFull, type MakeRoom, withRoom } from './disk-full';

const isLines = (data: string | Uint8Array): boolean => typeof data === 'string' && data.endsWith('\n');

/** The changes that other programs have made to an open file. */
export interface Changes {
  /** Set if the file is no longer at its path. */
  readonly gone?: 'moved' | 'deleted';
  /** Whether someone else has written at its path. */
  readonly shared: boolean;
  /** Whether it has been cut to nothing, as logrotate's copytruncate does. */
  readonly emptied?: boolean;
}

/** The writes since a file was last seen at its path. They are lost if it was deleted meanwhile. */
export interface Unconfirmed {
  /** The offset of their first byte. */
  readonly from: number;
  readonly events: number;
  /** The counters of the appender that made the last of them. */
  readonly counters: AppenderCounters | undefined;
}

const NEWLINE = 10;
/** A write that is cut short by SIGKILL or a full disk ends at a multiple of this. */
const SECTOR = 512;
/** The kernel stamps files by a clock that may be this many milliseconds behind. */
const STAMP_LAG = 20;
const APPEND = fs.constants.O_WRONLY | fs.constants.O_APPEND | fs.constants.O_CREAT;

const openHandles = new Set<AppendHandle>();

function openForAppending(path: string, mode: number | undefined): number {
  // O_NONBLOCK means nothing to a file, but a named pipe that has taken its place must not stop the program.
  const open = (): number => fs.openSync(path, APPEND | fs.constants.O_NONBLOCK, mode);
  try {
    return open();
  } catch (error) {
    // A file server holds a lease on the file, and gives it up if it is waited for.
    if (errorCode(error) === 'EAGAIN') return fs.openSync(path, APPEND, mode);
    if (errorCode(error) !== 'ENOENT') throw error;
    fs.mkdirSync(dirname(path), { recursive: true });
    return open();
  }
}

/**
 * Whether an appender of this thread is writing to a file, which must then be neither compressed nor deleted.
 */
export function isBeingWritten(stats: fs.Stats): boolean {
  for (const handle of openHandles) if (isSameFile(handle.identity, stats)) return true;
  return false;
}

/**
 * One descriptor that is open for appending, with the size and the times of its file. It deals in bytes, and
 * knows nothing of layouts, locks or rolling.
 *
 * - `size` is the size at the last `measure` or `inspect`, plus what this handle has written since.
 * - After a write that stopped within a line, the next write starts on a new line.
 */
export class AppendHandle {
  readonly fd: number;
  readonly identity: fs.Stats;
  /** False for a device, which is never inspected, locked or rolled. */
  readonly regular: boolean;
  private length = 0;
  private startTime = 0;
  private writeTime = 0;
  private sawOtherWriter = false;
  private confirmedSize = 0;
  private unconfirmedEvents = 0;
  private lastCounters: AppenderCounters | undefined = undefined;
  /**
   * Whether the file ends in the middle of a record. That is known of our own writes, and suspected of
   * others'.
   */
  private endsMidRecord: boolean | 'perhaps' = false;

  /** Opens or creates the file, and changes nothing in it. `makeRoom` is called when the disk is full. */
  constructor(
    readonly path: string,
    mode: number | undefined,
    now: number,
    private readonly makeRoom: MakeRoom,
  ) {
    this.fd = withRoom(() => openForAppending(path, mode), makeRoom);
    this.identity = this.measure(now);
    this.regular = this.identity.isFile();
    openHandles.add(this);
  }

  get size(): number {
    return this.length;
  }

  /** The time at which the file's content starts, which decides the period that it belongs to. */
  get since(): number {
    return this.startTime;
  }

  /** The time of the last write, as the disk last gave it. */
  get modified(): number {
    return this.writeTime;
  }

  /** Whether someone else has ever been seen to write to the file. */
  get isShared(): boolean {
    return this.sawOtherWriter;
  }

  get unconfirmed(): Unconfirmed {
    return { from: this.confirmedSize, events: this.unconfirmedEvents, counters: this.lastCounters };
  }

  /** Reads the size and the times from the disk. Times later than `now` are taken as `now`. */
  measure(now: number): fs.Stats {
    const stats = fs.fstatSync(this.fd);
    const { size, mtimeMs, birthtimeMs } = stats;
    this.length = size;
    this.writeTime = size > 0 ? Math.min(Math.floor(mtimeMs), now) : now;
    this.startTime = Math.min(this.writeTime, size > 0 && birthtimeMs ? birthtimeMs + STAMP_LAG : now);
    this.endsMidRecord = size > 0 && 'perhaps';
    this.confirm();
    return stats;
  }

  /** Overrides the times from the disk, where a rollover knows better which period the content belongs to. */
  redate(since: number, modified: number = this.writeTime): void {
    this.startTime = since;
    this.writeTime = modified;
  }

  /** Whether all of the content was written before this process started. */
  predatesProcess(now: number): boolean {
    return this.writeTime < now - process.uptime() * 1000;
  }

  /** Looks at what is at the path now, and catches up with its size. */
  inspect(): Changes {
    let there: fs.Stats | undefined;
    try {
      there = fs.statSync(this.path, { throwIfNoEntry: false });
    } catch {
      // A folder that has been closed to us does not stop an open descriptor.
      return { shared: false };
    }
    if (there === undefined || !isSameFile(there, this.identity)) {
      const { nlink, size } = fs.fstatSync(this.fd);
      return {
        gone: nlink === 0 ? 'deleted' : 'moved',
        shared: size > this.length || (there?.size ?? 0) > 0,
      };
    }
    const { size } = there;
    const changes = { shared: size > this.length, emptied: size === 0 && this.length > 0 };
    this.sawOtherWriter ||= changes.shared;
    if (changes.shared) this.writeTime = Math.floor(there.mtimeMs);
    if (size !== this.length) this.endsMidRecord = size > 0 && size % SECTOR === 0 && 'perhaps';
    this.length = size;
    this.confirm();
    return changes;
  }

  /**
   * Notes that the last write held some events, which must be rescued if the file turns out to be deleted.
   */
  noteEvents(events: number, counters: AppenderCounters): void {
    this.unconfirmedEvents += events;
    this.lastCounters = counters;
  }

  /** Notes that nothing written so far needs rescuing. */
  confirm(): void {
    this.confirmedSize = this.length;
    this.unconfirmedEvents = 0;
  }

  /** Whether events may have been written to the file after it was deleted. */
  wasWrittenAfterDeletion(): boolean {
    if (this.unconfirmedEvents === 0 || !this.regular) return false;
    const { nlink, mtimeMs, ctimeMs } = fs.fstatSync(this.fd);
    // A write sets both times, and a deletion only the second.
    return nlink === 0 && mtimeMs >= ctimeMs;
  }

  /** Whether nothing but our own writes has changed the file since it was last seen at its path. */
  hasOnlyOurWrites(): boolean {
    return fs.fstatSync(this.fd).size === this.length;
  }

  /** Writes all of the data, or throws. The error is a `PartialWrite` if some of it went out. */
  write(data: string | Uint8Array): void {
    if (this.endsMidRecord !== false) this.endBrokenLine(data);
    let written = 0;
    try {
      written = fs.writeSync(this.fd, data as string);
    } catch (error) {
      if (!isDiskFull(error) || !this.makeRoom()) throw error;
    }
    this.length += written;
    if (written !== byteLength(data)) this.resume(data, written);
  }

  /** Accepts a last line without a line break as whole, since a footer may end like that. */
  acceptEnding(): void {
    if (this.endsMidRecord === 'perhaps') this.endsMidRecord = false;
  }

  /** Cuts these bytes off the end of the file if it ends with them, and returns whether it did. */
  dropEnding(ending: Uint8Array): boolean {
    if (!this.regular || !this.tail(ending.length)?.equals(ending)) return false;
    fs.ftruncateSync(this.fd, this.length - ending.length);
    this.length -= ending.length;
    this.confirm();
    return true;
  }

  /**
   * Whether the process has another descriptor for the file, as it does while another thread writes to it.
   */
  isOpenElsewhere(): boolean {
    if (!this.regular || !fs.existsSync('/dev/fd')) return false;
    return fs.readdirSync('/dev/fd').some((name) => {
      try {
        return Number(name) !== this.fd && isSameFile(fs.fstatSync(Number(name)), this.identity);
      } catch {
        // It has been closed since it was listed.
        return false;
      }
    });
  }

  /** Empties the file. */
  truncate(now: number): void {
    if (this.regular) fs.ftruncateSync(this.fd);
    this.measure(now);
  }

  /** Sets the modification time, from which other writers tell the period that the file is in. */
  stamp(time: number): void {
    // A time in the future was stamped before the clock was set back.
    this.writeTime = Math.max(time, this.startTime, Math.min(this.writeTime, Date.now()));
    // Half a millisecond more survives the rounding on the way to the disk.
    const seconds = (this.writeTime + 0.5) / 1000;
    try {
      fs.futimesSync(this.fd, seconds, seconds);
    } catch {
      // Only the file's owner may set it. The kernel's own stamp is right to within a few milliseconds.
    }
  }

  /** Closes the descriptor. */
  close(): void {
    openHandles.delete(this);
    fs.closeSync(this.fd);
  }

  /** A write may stop within a character, so it is resumed by bytes. */
  private resume(data: string | Uint8Array, first: number): void {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    let written = first;
    try {
      while (written < bytes.length)
        written += withRoom(() => fs.writeSync(this.fd, bytes, written), this.makeRoom);
    } catch (error) {
      this.endsMidRecord = written > 0 && bytes[written - 1] !== NEWLINE;
      if (this.endsMidRecord && isLines(data) && this.regular && isDiskFull(error))
        this.endsMidRecord = !endLineInPlace(this.path, bytes.subarray(0, written));
      throw new PartialWrite(written, error);
    } finally {
      this.length += written - first;
    }
  }

  private endBrokenLine(next: string | Uint8Array): void {
    if (this.endsMidRecord === true || (isLines(next) && this.regular && this.endsWithinLine())) {
      // It is certain now, so a write that keeps failing does not examine the file each time.
      this.endsMidRecord = true;
      this.length += withRoom(() => fs.writeSync(this.fd, '\n'), this.makeRoom);
    }
    this.endsMidRecord = false;
  }

  /** The file's last bytes, if it has that many and may be read. */
  private tail(length: number): Buffer | undefined {
    if (length > this.length) return undefined;
    const bytes = Buffer.alloc(length);
    try {
      const reader = fs.openSync(this.path, 'r');
      try {
        return fs.readSync(reader, bytes, 0, length, this.length - length) === length ? bytes : undefined;
      } finally {
        fs.closeSync(reader);
      }
    } catch {
      return undefined;
    }
  }

  private endsWithinLine(): boolean {
    // A file that may be written but not read is taken to be whole.
    if ((this.tail(1)?.[0] ?? NEWLINE) === NEWLINE) return false;
    // It may be another writer's line, still on its way.
    sleep(10);
    return this.hasOnlyOurWrites();
  }
}
