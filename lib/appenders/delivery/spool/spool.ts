import { accessSync, constants, mkdirSync } from 'node:fs';
import { errorCode } from '../../../system/error-code';
import { status } from '../../../status/status-logger';
import type { DeliverySettings } from '../attributes';
import { type Backlog, type Entry, Fifo } from '../backlog';
import type { DeliveryReporter } from '../reporter';
import type { Payload } from '../transport';
import { encodeRecord, HEADER_SIZE, RECORD_OVERHEAD, type SpoolRecord } from './format';
import { claimAbandoned, disown, newSegmentPath, streamName } from './ownership';
import { Segment } from './segment';

const MAX_SEGMENT_SIZE = 2 ** 20;
/** Room comes back a segment at a time, so even a small spool has several. */
const MIN_SEGMENTS = 8;

/** The backlog on disk. Each event is written before its log call returns, and read back to be sent. */
export class Spool implements Backlog {
  readonly durable = true;
  readonly fullReason = 'the spool is full; raise spoolSize';
  start = 0;
  end = 0;
  bytes = 0;
  private readonly stream: string;
  /** Oldest first. Only the first is read, and only `tail` is written. */
  private segments: Segment[] = [];
  private tail: Segment | undefined = undefined;
  private diskBytes = 0;
  /** Read from the first segment, and not yet taken. */
  private ahead = new Fifo<SpoolRecord>();
  /** The offset in the first segment up to which records are taken, until that is committed. */
  private takenTo: number | undefined = undefined;

  /** Makes the folder. Throws if it cannot be written. */
  static prepare(folder: string): void {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.R_OK | constants.W_OK);
  }

  /** Opens an appender's spool, with all that processes now gone have left in it. */
  constructor(
    private readonly folder: string,
    appender: string,
    kind: string,
    private readonly reporter: DeliveryReporter,
  ) {
    this.stream = streamName(appender, kind);
    for (const path of claimAbandoned(folder, this.stream)) this.recover(path);
    if (this.end > 0) status.info(appender, `events found in the spool: ${this.end}`);
  }

  add(payload: Payload, { spoolSize }: DeliverySettings): boolean {
    const record = encodeRecord(payload);
    if (this.diskBytes + HEADER_SIZE + record.length > spoolSize) return false;
    const tail = this.tail ?? this.startSegment();
    tail.append(record);
    this.diskBytes += record.length;
    this.bytes += record.length - RECORD_OVERHEAD;
    this.end++;
    if (tail.size >= Math.min(MAX_SEGMENT_SIZE, spoolSize / MIN_SEGMENTS)) {
      tail.close();
      this.tail = undefined;
    }
    return true;
  }

  take(count: number, bytes: number): Entry[] {
    if (this.ahead.length === 0) this.readAhead();
    return this.ahead.take(count, bytes).map(({ payload, size, end }) => {
      this.bytes -= size;
      this.takenTo = end;
      return { position: this.start++, payload, size };
    });
  }

  takeRescuable(): Entry[] {
    return [];
  }

  commit(): void {
    const [first] = this.segments;
    const { takenTo } = this;
    this.takenTo = undefined;
    if (first === undefined) return;
    this.attempt(() => {
      if (first !== this.tail && first.unread + this.ahead.length === 0) this.removeFirst();
      else if (takenTo !== undefined) first.markDelivered(takenTo);
    });
  }

  release(): void {
    const finished = this.start === this.end && this.takenTo === undefined;
    for (const segment of this.segments)
      this.attempt(() => (finished ? segment.remove() : segment.release()));
    this.segments = [];
    this.tail = undefined;
    this.ahead = new Fifo();
  }

  private recover(path: string): void {
    try {
      const { segment, damaged } = Segment.recover(path);
      if (damaged > 0)
        this.reporter.refused(damaged, new Error(`a torn or damaged record in ${path} is skipped`));
      if (segment.unread === 0) return segment.remove();
      this.segments.push(segment);
      this.diskBytes += segment.size;
      this.bytes += segment.unreadBytes;
      this.end += segment.unread;
    } catch (error) {
      disown(path);
      status.warn(this.reporter.name, `a file in ${this.folder} cannot be read, and is left there`, error);
    }
  }

  private startSegment(): Segment {
    Spool.prepare(this.folder);
    this.tail = Segment.create(newSegmentPath(this.folder, this.stream));
    this.segments.push(this.tail);
    this.diskBytes += this.tail.size;
    return this.tail;
  }

  private removeFirst(): void {
    const first = this.segments.shift() as Segment;
    this.diskBytes -= first.size;
    first.remove();
  }

  private readAhead(): void {
    while (this.segments[0]?.unread === 0 && this.segments[0] !== this.tail)
      this.attempt(() => this.removeFirst());
    const [first] = this.segments;
    if (first === undefined) return;
    let { unread: missing, unreadBytes: missingBytes } = first;
    try {
      for (const record of first.read()) {
        this.ahead.push(record);
        missing--;
        missingBytes -= record.size;
      }
    } catch (error) {
      // Any other fault, such as a lack of descriptors, may pass.
      if (errorCode(error) !== 'ENOENT') throw error;
      first.skip();
    }
    if (missing === 0) return;
    this.start += missing;
    this.bytes -= missingBytes;
    this.reporter.failed(Array(missing).fill({}), new Error(`${first.path} was damaged or deleted`));
  }

  /** A failure to tidy up costs at most a repeat of events after the next start. */
  private attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      status.warn(this.reporter.name, `cannot update the spool in ${this.folder}`, error);
    }
  }
}
