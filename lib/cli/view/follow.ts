import { type FileHandle, open, stat } from 'node:fs/promises';
import { errorCode } from '../../system/error-code';
import { type Beginning, beginningOf, openArchives } from './archives';
import { type Batches, bytesOf, type Entry, EntryDecoder, entriesOf } from './input';

/** This many of the last bytes that were read are checked again, to notice a file that was emptied and refilled. */
const CHECKED_BYTES = 256;
/** File systems round modification times, and compressing an archive may round its time again. */
const CLOCK_TOLERANCE_MS = 2000;
const MAX_REMEMBERED_FILES = 1000;

async function unlessMissing<T>(attempt: Promise<T>): Promise<T | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** One open file, and how much of it has been read. */
class OpenLog {
  private readonly decoder = new EntryDecoder();
  private position = 0;
  private lastBytes: Buffer = Buffer.alloc(0);
  /** Its first record, once that has been read. */
  firstRecord: string | undefined;

  constructor(readonly handle: FileHandle) {}

  /** Whether what was read is no longer there, as after logrotate's `copytruncate`. */
  async wasTruncated(): Promise<boolean> {
    const { length } = this.lastBytes;
    const { buffer, bytesRead } = await this.handle.read(
      Buffer.alloc(length),
      0,
      length,
      this.position - length,
    );
    return !buffer.subarray(0, bytesRead).equals(this.lastBytes);
  }

  /** Whether the path now names another file. While it names none, the writer may still be using this one. */
  async wasReplaced(path: string): Promise<boolean> {
    const named = await unlessMissing(stat(path, { bigint: true }));
    const held = await this.handle.stat({ bigint: true });
    return named !== undefined && (named.ino !== held.ino || named.dev !== held.dev);
  }

  /** What has been added since the last call. It stops at the present size, so a busy file cannot hold up others. */
  async *readOn(): Batches {
    for await (const bytes of bytesOf(this.handle, this.position, (await this.handle.stat()).size)) {
      this.position += bytes.length;
      this.lastBytes = Buffer.concat([this.lastBytes, bytes.subarray(-CHECKED_BYTES)]).subarray(
        -CHECKED_BYTES,
      );
      const entries = this.decoder.push(bytes);
      this.firstRecord ??= entries.find(({ record }) => record?.time !== undefined)?.text;
      yield entries;
    }
  }

  async close(): Promise<Entry[]> {
    await this.handle.close();
    return this.decoder.end();
  }
}

/**
 * Follows a path across rollovers. The open file is read to its end before the new one is opened. If the file
 * rolled more than once since the last look, the files in between are read from their archives.
 */
export class FollowedFile {
  private log: OpenLog | undefined;
  /** The time of the latest record that was read. */
  private latest = -Infinity;
  /** The first records of the files that were read, so that none is read again as an archive. */
  private readonly finished = new Set<string>();

  constructor(private readonly path: string) {}

  /** The entries that were written since the last call. */
  async *poll(): Batches {
    for await (const entries of this.readNew()) {
      for (const { record } of entries) this.latest = Math.max(this.latest, record?.time ?? -Infinity);
      yield entries;
    }
  }

  /** Lets go of the open file. */
  async close(): Promise<void> {
    await this.log?.close();
    this.log = undefined;
  }

  private async *readNew(): Batches {
    const { log } = this;
    if (!log) {
      this.log = await this.openLog();
      if (this.log) yield* this.log.readOn();
      return;
    }
    // This is asked before reading, so that the last lines of a file that is replaced meanwhile are not missed.
    const wasReplaced = await log.wasReplaced(this.path);
    const wasTruncated = await log.wasTruncated();
    if (!wasTruncated) yield* log.readOn();
    if (!wasReplaced && !wasTruncated) return;
    const next = await this.openLog();
    if (!next) return;
    const { mtimeMs } = await log.handle.stat();
    this.log = next;
    yield await log.close();
    if (log.firstRecord !== undefined) this.remember(log.firstRecord);
    if (wasReplaced) yield* this.readMissed(mtimeMs - CLOCK_TOLERANCE_MS, next);
    yield* next.readOn();
  }

  /** Reads the files that came and went between the one that was just finished and `next`. */
  private async *readMissed(modifiedSince: number, next: OpenLog): Batches {
    const isNew = ({ text, time }: Beginning): boolean => time >= this.latest && !this.finished.has(text);
    const archives = await openArchives(this.path, modifiedSince, isNew);
    // `next` may itself have rolled by now. It and its successors are left for their turn.
    const limit = await beginningOf(next.handle);
    try {
      for (const { handle, text, time } of archives) {
        if (limit && (text === limit.text || time > limit.time)) continue;
        this.remember(text);
        yield* entriesOf(bytesOf(handle));
      }
    } finally {
      await Promise.all(archives.map(({ handle }) => handle.close()));
    }
  }

  private remember(firstRecord: string): void {
    this.finished.add(firstRecord);
    const [oldest] = this.finished;
    if (this.finished.size > MAX_REMEMBERED_FILES) this.finished.delete(oldest as string);
  }

  private async openLog(): Promise<OpenLog | undefined> {
    const handle = await unlessMissing(open(this.path));
    return handle && new OpenLog(handle);
  }
}
