import { accessSync, constants, mkdirSync } from 'node:fs';
import { errorCode } from '../../../system/error-code';
import { status } from '../../../status/status-logger';
import type { DeliverySettings } from '../attributes';
import { type Backlog, type Entry, Fifo } from '../backlog';
import type { DeliveryReporter } from '../reporter';
import type { RouteOrigin } from '../route-origin';
import type { Payload } from '../transport';
import { encodeRecord, HEADER_SIZE, RECORD_OVERHEAD, type SpoolRecord } from './format';
import {
  claim,
  disown,
  isAbandoned,
  listSegments,
  newSegmentPath,
  type SegmentFile,
  streamName,
} from './ownership';
import { type ListSegments, patrol } from './patrol';
import { Segment } from './segment';
import { discardOrigin, saveOrigin, watchRoutes } from './waiting-routes';

const MAX_SEGMENT_SIZE = 2 ** 20;
/** Room comes back a segment at a time, so even a small spool has several. */
const MIN_SEGMENTS = 8;

/** Says which files belong to a spool. */
export interface SpoolIdentity {
  readonly folder: string;
  readonly appender: string;
  /** The form of the records. For a route it includes the route's key. */
  readonly kind: string;
  /** For a route: how it can be built again. */
  readonly origin: RouteOrigin | undefined;
}

interface SpooledEntry extends Entry {
  readonly segment: Segment;
}

/**
 * The backlog on disk. Each event is written before its log call returns, and read back to be sent. A segment
 * is deleted as soon as all its events are settled, so an empty spool takes no room.
 */
export class Spool implements Backlog {
  readonly durable = true;
  readonly fullReason = 'the spool is full; raise spoolSize';
  start = 0;
  end = 0;
  bytes = 0;
  private readonly stream: string;
  /** All the segments that we own, oldest first. */
  private readonly segments = new Set<Segment>();
  /** The segment that new events are written to. */
  private tail: Segment | undefined = undefined;
  /** The segment that `ahead` was read from. */
  private head: Segment | undefined = undefined;
  /** Records that are read and not yet taken. */
  private ahead = new Fifo<SpoolRecord>();
  private diskBytes = 0;
  /** The files that are not in our format, which are not claimed again. */
  private readonly foreign = new Set<string>();
  private latestProblem: string | undefined = undefined;

  /** Makes the folder. Throws if it cannot be written. */
  static prepare(folder: string): void {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.R_OK | constants.W_OK);
  }

  /** `reporter` gives that of the appender which uses the spool now, as a reload changes it. */
  constructor(
    private readonly identity: SpoolIdentity,
    private readonly reporter: () => DeliveryReporter,
  ) {
    this.stream = streamName(identity.appender, identity.kind);
  }

  add(payload: Payload, { spoolSize }: DeliverySettings): boolean {
    const record = encodeRecord(payload);
    if (this.diskBytes + HEADER_SIZE + record.length > spoolSize) return false;
    const tail = this.tail ?? this.startSegment();
    try {
      tail.append(record);
    } catch (error) {
      this.tidy(tail);
      throw error;
    }
    this.diskBytes += record.length;
    this.bytes += record.length - RECORD_OVERHEAD;
    this.end++;
    if (tail.size >= Math.min(MAX_SEGMENT_SIZE, spoolSize / MIN_SEGMENTS)) this.closeTail();
    return true;
  }

  take(count: number, bytes: number): Entry[] {
    if (this.ahead.length === 0) this.readAhead();
    const segment = this.head as Segment;
    return this.ahead.take(count, bytes).map(({ payload, size, end }): SpooledEntry => {
      this.bytes -= size;
      segment.taken++;
      segment.takenTo = end;
      return { position: this.start++, payload, size, segment };
    });
  }

  takeRescuable(): Entry[] {
    return [];
  }

  settle(entries: readonly Entry[]): void {
    for (const { segment } of entries as readonly SpooledEntry[])
      if (--segment.taken === 0) this.tidy(segment);
  }

  adopt(list: ListSegments = listSegments): number {
    const { folder, appender, origin } = this.identity;
    const { end } = this;
    if (origin) watchRoutes(folder, origin.routing);
    this.attempt(() => {
      for (const file of list(folder).get(this.stream) ?? [])
        if (!this.foreign.has(file.order) && isAbandoned(file)) this.recover(file);
    });
    if (this.end === end) return 0;
    status.info(appender, `events found in the spool: ${this.end - end}`);
    this.saveOrigin();
    return this.end - end;
  }

  watch(onAdopted: (count: number) => void): () => void {
    return patrol((list) => {
      for (const segment of this.segments) segment.touch();
      const count = this.adopt(list);
      if (count > 0) onAdopted(count);
    });
  }

  release(): void {
    const { folder, origin } = this.identity;
    for (const segment of this.segments) this.attempt(() => segment.release());
    if (origin && this.segments.size > 0) watchRoutes(folder, origin.routing);
    else if (origin) this.attempt(() => discardOrigin(folder, this.stream, origin));
    this.segments.clear();
    this.start = this.end;
    this.diskBytes = this.bytes = 0;
    this.tail = this.head = undefined;
    this.ahead = new Fifo();
  }

  private recover(file: SegmentFile): void {
    const path = claim(file);
    if (path === undefined) return;
    try {
      const { segment, damaged } = Segment.recover(path);
      if (damaged > 0)
        this.reporter().refused(damaged, new Error(`a torn or damaged record in ${path} is skipped`));
      if (segment.unread === 0) return segment.remove();
      segment.touch();
      // Positions follow the order of the segments, so later events must go into a later segment.
      this.closeTail();
      this.segments.add(segment);
      this.diskBytes += segment.size;
      this.bytes += segment.unreadBytes;
      this.end += segment.unread;
    } catch (error) {
      disown(path);
      // An error of the system, such as a lack of descriptors, may pass.
      if (errorCode(error) === undefined) this.foreign.add(file.order);
      this.warn(`a file in ${this.identity.folder} cannot be read, and is left there`, error);
    }
  }

  private startSegment(): Segment {
    const { folder, origin } = this.identity;
    Spool.prepare(folder);
    // Nobody would open a closed route for a segment without an origin, so on a full disk the event fails.
    if (origin) saveOrigin(folder, this.stream, origin);
    const segment = (this.tail = Segment.create(newSegmentPath(folder, this.stream)));
    this.segments.add(segment);
    this.diskBytes += segment.size;
    // Another process may have discarded the origin just before the segment appeared.
    this.saveOrigin();
    return segment;
  }

  private saveOrigin(): void {
    const { folder, origin } = this.identity;
    if (origin) this.attempt(() => saveOrigin(folder, this.stream, origin));
  }

  private closeTail(): void {
    const { tail } = this;
    this.tail = undefined;
    this.attempt(() => tail?.close());
  }

  /** Deletes a segment whose events are all settled, or else notes in it how far they are. */
  private tidy(segment: Segment): void {
    if (segment.taken > 0 || !this.segments.has(segment)) return;
    if (segment.unread > 0 || (segment === this.head && this.ahead.length > 0))
      return this.attempt(() => segment.markDelivered());
    if (segment === this.tail) this.tail = undefined;
    this.segments.delete(segment);
    this.diskBytes -= segment.size;
    this.attempt(() => segment.remove());
  }

  private readAhead(): void {
    const segment = [...this.segments].find(({ unread }) => unread > 0);
    if (segment === undefined) return;
    this.head = segment;
    let { unread: missing, unreadBytes: missingBytes } = segment;
    try {
      for (const record of segment.read()) {
        this.ahead.push(record);
        missing--;
        missingBytes -= record.size;
      }
    } catch (error) {
      // Any other fault, such as a lack of descriptors, may pass.
      if (errorCode(error) !== 'ENOENT') throw error;
      segment.skip();
    }
    if (missing === 0) return;
    this.start += missing;
    this.bytes -= missingBytes;
    this.tidy(segment);
    this.reporter().failed(Array(missing).fill({}), new Error(`${segment.path} was damaged or deleted`));
  }

  /** Runs a step whose failure loses no event. At worst, events are sent later or a second time. */
  private attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.warn(`cannot update the spool in ${this.identity.folder}`, error);
    }
  }

  /**
   * Warns, unless it is the same problem as the last time: a step that fails is repeated every few seconds.
   */
  private warn(message: string, error: unknown): void {
    const problem = message + (errorCode(error) ?? '');
    if (problem !== this.latestProblem) status.warn(this.identity.appender, message, error);
    this.latestProblem = problem;
  }
}
