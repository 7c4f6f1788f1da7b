import {
  closeSync,
  ftruncateSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  utimesSync,
  writeSync,
} from 'node:fs';
import {
  CURSOR_OFFSET,
  decodeHeader,
  decodeRecords,
  encodeHeader,
  HEADER_SIZE,
  RECORD_OVERHEAD,
  type SpoolRecord,
} from './format';
import { disown, forget } from './ownership';

/** One file of a spool. It is open only while it is written or read. */
export class Segment {
  /** The records that are not yet read, and the size of their payloads. */
  unread = 0;
  unreadBytes = 0;
  /** How many records the sender has taken and not yet settled. */
  taken = 0;
  /** The offset that follows the last record which was taken. */
  takenTo: number | undefined = undefined;
  private fd: number | undefined = undefined;

  private constructor(
    readonly path: string,
    public size: number,
    private readOffset: number,
  ) {}

  /** Makes an empty segment. */
  static create(path: string): Segment {
    const segment = new Segment(path, 0, HEADER_SIZE);
    try {
      segment.fd = openSync(path, 'wx+', 0o600);
      segment.write(encodeHeader());
    } catch (error) {
      segment.remove();
      throw error;
    }
    return segment;
  }

  /**
   * Opens a segment that somebody else left, and counts its records. Throws if the file is of another format.
   */
  static recover(path: string): { segment: Segment; damaged: number } {
    const bytes = readFileSync(path);
    // A file without a whole header is one whose writer died in making it.
    const cursor = bytes.length < HEADER_SIZE ? bytes.length : decodeHeader(bytes);
    const { records, damaged } = decodeRecords(bytes.subarray(cursor), cursor);
    const segment = new Segment(path, bytes.length, cursor);
    segment.unread = records.length;
    segment.unreadBytes = records.reduce((sum, { size }) => sum + size, 0);
    return { segment, damaged };
  }

  /** Adds a record. */
  append(record: Buffer): void {
    try {
      this.write(record);
    } catch (error) {
      // The part that was written would otherwise be counted a second time, as a torn record, after a
      // restart.
      if (this.fd !== undefined) ftruncateSync(this.fd, this.size);
      throw error;
    }
    this.unread++;
    this.unreadBytes += record.length - RECORD_OVERHEAD;
  }

  /** Reads the records that were not read before, less any that are damaged. */
  read(): SpoolRecord[] {
    const bytes = Buffer.allocUnsafe(this.size - this.readOffset);
    const length = readSync(this.open(), bytes, 0, bytes.length, this.readOffset);
    const { records } = decodeRecords(bytes.subarray(0, length), this.readOffset);
    this.skip();
    return records;
  }

  /** Treats all its records as read. */
  skip(): void {
    this.readOffset = this.size;
    this.unread = this.unreadBytes = 0;
  }

  /** Notes in the file that the records which were taken need not be sent again. */
  markDelivered(): void {
    if (this.takenTo === undefined) return;
    const cursor = Buffer.allocUnsafe(4);
    cursor.writeUInt32BE(this.takenTo);
    writeSync(this.open(), cursor, 0, cursor.length, CURSOR_OFFSET);
  }

  /**
   * Shows processes that cannot look for us, as in another container, that the segment still has an owner.
   */
  touch(): void {
    try {
      const now = Date.now() / 1000;
      utimesSync(this.path, now, now);
    } catch {
      // A file that is gone is reported when it is read.
    }
  }

  close(): void {
    if (this.fd !== undefined) closeSync(this.fd);
    this.fd = undefined;
  }

  /** Leaves the file to whoever comes next. */
  release(): void {
    this.close();
    disown(this.path);
  }

  remove(): void {
    this.close();
    rmSync(this.path, { force: true });
    forget(this.path);
  }

  private open(): number {
    return (this.fd ??= openSync(this.path, 'r+'));
  }

  private write(bytes: Buffer): void {
    for (let done = 0; done < bytes.length;)
      done += writeSync(this.open(), bytes, done, bytes.length - done, this.size + done);
    this.size += bytes.length;
  }
}
