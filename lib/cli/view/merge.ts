import { inWrittenOrder } from './file-order';
import type { Batches, Entry } from './input';

/** A file or a stream to merge. */
export interface Input {
  readonly path: string;
  readonly batches: Batches;
}

/** The place that has been reached in one input. */
class Cursor {
  /** The time of the next entry. A line without a time takes that of the record before it, to stay beside it. */
  time = -Infinity;
  private batch: readonly Entry[] = [];
  private index = 0;

  constructor(private readonly batches: AsyncIterator<readonly Entry[]>) {}

  /** The times of the first and the last record of the present batch. */
  timesOfBatch(): [first: number, last: number] {
    const times = this.batch.flatMap(({ record }) => record?.time ?? []);
    return [times[0] ?? -Infinity, times.at(-1) ?? -Infinity];
  }

  get isExhausted(): boolean {
    return this.index === this.batch.length;
  }

  /** Reads on until there is an entry. False at the end of the input. */
  async fill(): Promise<boolean> {
    while (this.isExhausted) {
      const next = await this.batches.next();
      if (next.done) return false;
      [this.batch, this.index] = [next.value, 0];
    }
    this.noteTime();
    return true;
  }

  take(): Entry {
    const entry = this.batch[this.index++] as Entry;
    this.noteTime();
    return entry;
  }

  private noteTime(): void {
    this.time = this.batch[this.index]?.record?.time ?? this.time;
  }
}

/**
 * Merges inputs by time, holding one batch of each. Every input keeps its own order, and of two records with
 * the same time, that of the older archive, or else of the earlier input, comes first.
 */
export async function* mergedByTime(inputs: readonly Input[]): Batches {
  const started = [];
  for (const { path, batches } of inputs) {
    const cursor = new Cursor(batches[Symbol.asyncIterator]());
    if (await cursor.fill()) started.push({ path, cursor, times: cursor.timesOfBatch() });
  }
  let cursors = inWrittenOrder(started).map(({ cursor }) => cursor);
  while (cursors.length > 0) {
    const merged: Entry[] = [];
    let earliest: Cursor;
    do {
      earliest = cursors.reduce((best, cursor) => (cursor.time < best.time ? cursor : best));
      merged.push(earliest.take());
    } while (!earliest.isExhausted);
    yield merged;
    if (!(await earliest.fill())) cursors = cursors.filter((cursor) => cursor !== earliest);
  }
}
