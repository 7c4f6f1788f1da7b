// Each thread that shares a locked file keeps an empty file with its own name in a folder beside the lock.
// From that list a writer can tell whether it is the first, which rolls on start-up, or the last, which
// writes the footer. The list is read and changed only under the lock.
import { mkdirSync, readdirSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode } from '../../system/error-code';
import { status } from '../../status/status-logger';
import { isLocal, livenessOf, ownerName } from '../../system/owner';

/**
 * How long the name of a writer on another host or in another container stays, since we cannot tell when it
 * ends.
 */
const FORGOTTEN_AFTER = 7 * 24 * 3_600_000;

/** The writers of one locked file. A failure to keep the list is reported, and stops no writing. */
export class Writers {
  private readonly folder: string;

  constructor(readonly lock: string) {
    this.folder = lock.replace(/lock$/, 'writers');
  }

  /** Adds this thread. */
  join(): void {
    this.attempt(() => {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(join(this.folder, ownerName()), '');
    });
  }

  /** Removes this thread, and the folder if it was the last. */
  leave(): void {
    this.attempt(() => {
      rmSync(join(this.folder, ownerName()), { force: true });
      if (!this.hasOthers() && readdirSync(this.folder).length === 0) rmdirSync(this.folder);
    });
  }

  /** Whether another thread or process is seen to be writing the file. Writers that have died are removed. */
  hasOthers(): boolean {
    let found = false;
    this.attempt(() => {
      for (const owner of readdirSync(this.folder)) {
        const path = join(this.folder, owner);
        const local = isLocal(owner);
        if (local ? livenessOf(owner) === 'dead' : Date.now() - statSync(path).mtimeMs > FORGOTTEN_AFTER)
          rmSync(path, { force: true });
        else found ||= local && owner !== ownerName();
      }
    });
    return found;
  }

  private attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (errorCode(error) !== 'ENOENT')
        status.warn('lock', `could not keep the list of writers in ${this.folder}`, error);
    }
  }
}
