import { realpathSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import type { AppendHandle } from './append-handle';

const MAX_REMEMBERED = 100_000;

/**
 * The files that this thread has written. It outlives appenders, as reloads and routes close and open them at
 * will.
 */
const written = new Set<string>();

function realPathOf({ path }: AppendHandle): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Notes that a file holds, or is about to hold, lines of this run. */
export function markAsOfThisRun(file: AppendHandle): void {
  if (file.regular && written.size < MAX_REMEMBERED) written.add(realPathOf(file));
}

/**
 * Whether a file's content is from an earlier run, and so may be emptied or rolled at the start. Once the
 * list of written files is full the answer is always no, which loses nothing.
 */
export function isOfEarlierRun(file: AppendHandle, time: number, locked: boolean): boolean {
  if (written.size >= MAX_REMEMBERED || (written.size > 0 && written.has(realPathOf(file)))) return false;
  // A sibling process or a worker thread reads the same configuration, but is no new run of the program.
  return (isMainThread && !locked) || file.predatesProcess(time);
}
