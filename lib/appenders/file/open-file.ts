import * as fs from 'node:fs';
import { dirname } from 'node:path';
import type { AppenderCounters } from '../../status/counters';
import { errorCode } from '../../system/error-code';
import { sleep } from '../../system/sleep';
import { byteLength, PartialWrite } from '../batch';

/** What others have done to an open file. `shared` means that someone else writes at its path. */
export interface Changes {
  readonly gone: 'moved' | 'deleted' | undefined;
  readonly shared: boolean;
}

const NEWLINE = 10;
/** A write that is cut short by SIGKILL or a full disk ends at a multiple of this. */
const SECTOR = 512;
/** The kernel stamps files by a clock that may be this many milliseconds behind. */
const STAMP_LAG = 20;

const openFiles = new Set<OpenFile>();

function openForAppending(path: string, mode: number | undefined): number {
  try {
    return fs.openSync(path, 'a', mode);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
    fs.mkdirSync(dirname(path), { recursive: true });
    return fs.openSync(path, 'a', mode);
  }
}

/** Whether two descriptions are of one file. */
export function isSameFile(one: fs.Stats | undefined, other: fs.Stats | undefined): boolean {
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev;
}

/** Whether an appender of this thread is writing to a file, which must then be neither compressed nor deleted. */
export function isBeingWritten(stats: fs.Stats): boolean {
  for (const file of openFiles) if (isSameFile(file.identity, stats)) return true;
  return false;
}

/** A descriptor for appending, and what is known of the file behind it. */
export class OpenFile {
  readonly identity: fs.Stats;
  /** False for a pipe or a device, which is never inspected, locked or rolled. */
  readonly regular: boolean;
  size = 0;
  /** When the file's content starts. */
  since = 0;
  /** When the disk last said that it was written to. */
  modified = 0;
  /** Whether it has its permissions and its header. */
  begun = false;
  /** The footer that it has been given. */
  footer: string | undefined = undefined;
  /** Whether someone else has been seen to write to it. */
  shared = false;
  /** Its size when it was last seen at its path. */
  confirmedSize = 0;
  /** How many events have been written since then, and on whose account the last was. */
  unconfirmed = 0;
  account: AppenderCounters | undefined = undefined;
  readonly fd: number;
  /** Whether the file ends in part of a record: known of our own writes, suspected of others'. */
  private torn: boolean | 'perhaps' = false;

  /** Opens or creates the file, changing nothing in it. */
  constructor(
    readonly path: string,
    mode: number | undefined,
    now: number,
  ) {
    this.fd = openForAppending(path, mode);
    this.identity = this.measure(now);
    this.regular = this.identity.isFile();
    openFiles.add(this);
  }

  /** Takes the size and the times from the disk. */
  measure(now: number): fs.Stats {
    const stats = fs.fstatSync(this.fd);
    this.size = stats.size;
    this.modified = stats.size > 0 ? Math.min(Math.floor(stats.mtimeMs), now) : now;
    this.since = Math.min(
      this.modified,
      stats.size > 0 && stats.birthtimeMs ? stats.birthtimeMs + STAMP_LAG : now,
    );
    this.torn = stats.size > 0 && 'perhaps';
    this.confirm();
    return stats;
  }

  /** Whether all that it holds was written before this process started. */
  predatesProcess(now: number): boolean {
    return this.modified < now - process.uptime() * 1000;
  }

  /** Looks at what is at the path now, and catches up with its size. */
  inspect(): Changes {
    let there: fs.Stats | undefined;
    try {
      there = fs.statSync(this.path, { throwIfNoEntry: false });
    } catch {
      // A folder that has been closed to us does not stop an open descriptor.
      return { gone: undefined, shared: false };
    }
    if (there === undefined || !isSameFile(there, this.identity)) {
      const { nlink, size } = fs.fstatSync(this.fd);
      return { gone: nlink === 0 ? 'deleted' : 'moved', shared: size > this.size || (there?.size ?? 0) > 0 };
    }
    const shared = there.size > this.size;
    this.shared ||= shared;
    if (shared) this.modified = Math.floor(there.mtimeMs);
    // As after logrotate's copytruncate: the header is due again.
    if (there.size === 0 && this.size > 0) this.begun = false;
    if (there.size !== this.size) this.torn = there.size > 0 && there.size % SECTOR === 0 && 'perhaps';
    this.size = there.size;
    this.confirm();
    return { gone: undefined, shared };
  }

  /** Says that nothing in it so far needs rescuing, should it turn out to be deleted. */
  confirm(): void {
    this.confirmedSize = this.size;
    this.unconfirmed = 0;
  }

  /** Whether events may have been written to it after it was deleted. */
  tookEventsDeleted(): boolean {
    if (this.unconfirmed === 0 || !this.regular) return false;
    const { nlink, mtimeMs, ctimeMs } = fs.fstatSync(this.fd);
    // A write sets both times, and a deletion only the second.
    return nlink === 0 && mtimeMs >= ctimeMs;
  }

  /** Whether it has changed by nothing but our writes since it was last seen at its path. */
  hasOnlyOurWrites(): boolean {
    return fs.fstatSync(this.fd).size === this.size;
  }

  /** Writes all of the data, or throws: a `PartialWrite` if some went out. */
  write(data: string | Uint8Array): void {
    if (this.torn !== false) this.endTornLine(data);
    const first = typeof data === 'string' ? fs.writeSync(this.fd, data) : fs.writeSync(this.fd, data);
    this.size += first;
    if (first !== byteLength(data)) this.resume(typeof data === 'string' ? Buffer.from(data) : data, first);
  }

  /** Says that a last line without a line break is as it should be, as a footer's may be. */
  acceptEnding(): void {
    if (this.torn === 'perhaps') this.torn = false;
  }

  /** Cuts these bytes off the end of the file, if it ends with them, and says whether it did. */
  dropEnding(ending: Uint8Array): boolean {
    if (!this.regular || !this.tail(ending.length)?.equals(ending)) return false;
    fs.ftruncateSync(this.fd, this.size - ending.length);
    this.size -= ending.length;
    this.confirm();
    return true;
  }

  /** Whether the process has another descriptor for it, as it does while another thread writes to it. */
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
    this.modified = Math.max(time, this.since, this.modified);
    // Half a millisecond more survives the rounding on the way to the disk.
    const seconds = (this.modified + 0.5) / 1000;
    try {
      fs.futimesSync(this.fd, seconds, seconds);
    } catch {
      // Only the owner may. The kernel's own stamp is right to within a few milliseconds.
    }
  }

  /** Closes the descriptor. */
  close(): void {
    openFiles.delete(this);
    fs.closeSync(this.fd);
  }

  /** A write may stop within a character, so it is resumed by bytes. */
  private resume(bytes: Uint8Array, first: number): void {
    let written = first;
    try {
      while (written < bytes.length) written += fs.writeSync(this.fd, bytes, written);
    } catch (error) {
      this.torn = written > 0 && bytes[written - 1] !== NEWLINE;
      throw new PartialWrite(written, error);
    } finally {
      this.size += written - first;
    }
  }

  private endTornLine(next: string | Uint8Array): void {
    const inLines = typeof next === 'string' && next.endsWith('\n');
    if (this.torn === true || (inLines && this.regular && this.endsWithinLine()))
      this.size += fs.writeSync(this.fd, '\n');
    this.torn = false;
  }

  /** The file's last bytes, if it has that many and may be read. */
  private tail(length: number): Buffer | undefined {
    if (length > this.size) return undefined;
    const bytes = Buffer.alloc(length);
    try {
      const reader = fs.openSync(this.path, 'r');
      try {
        return fs.readSync(reader, bytes, 0, length, this.size - length) === length ? bytes : undefined;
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
    return fs.fstatSync(this.fd).size === this.size;
  }
}
