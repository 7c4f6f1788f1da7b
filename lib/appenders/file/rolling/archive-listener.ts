import type { Stats } from 'node:fs';
import { status } from '../../../status/status-logger';
import { isSameFile } from '../../../system/descriptor';
import { findArchives, statOf } from './archives';
import type { RollingPlan } from './plan';

/** An archive that a rolling file has finished. */
export interface FinishedArchive {
  /** The name of the appender. */
  readonly appender: string;
  /** The absolute path of the archive, which is compressed if the file pattern asks for that. */
  readonly path: string;
}

/** A function that is told of each finished archive. A promise that it returns is not waited for. */
export type ArchiveListener = (archive: FinishedArchive) => unknown;

/** How many archives are remembered for a program that rolls and rolls without yielding. */
const MAX_PENDING = 10_000;

/**
 * Tells a listener of finished archives. A rollover happens within a log call, so the telling can be put off.
 */
export class ArchiveNotifier {
  private readonly pending: { readonly path: string; readonly stats: Stats }[] = [];

  /**
   * `listener` is asked for each time, so that a program can register it after the configuration has loaded.
   */
  constructor(
    private readonly plan: RollingPlan,
    private readonly listener: () => ArchiveListener,
  ) {}

  /** Remembers an archive until `notifyPending` is called. */
  remember(path: string): void {
    const stats = statOf(path);
    if (stats && this.pending.push({ path, stats }) > MAX_PENDING) this.pending.shift();
  }

  /**
   * Tells of the remembered archives under the names that they have now, as later rollovers may renumber
   * them.
   */
  notifyPending(): void {
    for (const { path, stats } of this.pending.splice(0)) {
      // The number of a deleted file is given out again, so the time and the size must match too.
      const isIt = (candidate: string): boolean => {
        const found = statOf(candidate);
        return isSameFile(found, stats) && found?.mtimeMs === stats.mtimeMs && found.size === stats.size;
      };
      const now = isIt(path) ? path : findArchives(this.plan.pattern).find((each) => isIt(each.path))?.path;
      if (now !== undefined) this.notify(now);
    }
  }

  /** Tells of an archive now. Whatever goes wrong in the listener is reported, never thrown. */
  notify(path: string): void {
    const { name } = this.plan.counters;
    const report = (error: unknown): void => status.warn(name, `onArchive failed for ${path}`, error);
    try {
      Promise.resolve(this.listener()({ appender: name, path })).catch(report);
    } catch (error) {
      report(error);
    }
  }
}
