// Most files have no lock, so the code for locks is loaded only when one is first taken.
import type { MakeRoom } from './disk-full';

let locks: typeof import('./file-lock') | undefined;

/** Runs `work` under a file's lock, or simply runs it if `lock` is undefined. */
export function exclusively<T>(lock: string | undefined, work: () => T, makeRoom?: MakeRoom): T {
  if (lock === undefined) return work();
  locks ??= require('./file-lock') as typeof import('./file-lock');
  return locks.withLock(lock, work, makeRoom);
}

/** Removes a lock from the disk if nobody holds it. */
export function tidyLock(lock: string | undefined): void {
  if (lock !== undefined) locks?.discardLock(lock);
}
