import { lstatSync, rmSync } from 'node:fs';
import { status } from '../../../status/status-logger';
import { monotonicNow } from '../../../system/deadline';
import { setImmediate } from '../../../system/timers';
import { queueRouteTask } from '../../route-tasks';
import { isBeingWritten } from '../append-handle';
import { exclusively, tidyLock } from '../locking';
import type { HistoryLimits } from '../retention/history';
import type { ArchiveNotifier } from './archive-listener';
import { findArchives } from './archives';
import type { Codec } from './codecs';
import type { RetentionState, RollingPlan } from './plan';

/** After a search for an archive to delete has found none, a full disk starts no other for this long. */
const SEARCH_PAUSE_MS = 1000;

/** The details of one appender's housekeeping. */
export interface HousekeepingOptions {
  readonly limits: HistoryLimits;
  /** Gives the file that any writer would open now. */
  readonly activePath: () => string;
  readonly notifier: ArchiveNotifier | undefined;
  /** Whether the appender was built by a Routing. */
  readonly isRoute: boolean;
}

/**
 * The work that follows a rollover: compression in the background, the archive listener, and retention. It
 * works from what is on the disk, so it also finishes what a killed process left. Nothing here throws.
 */
export class Housekeeping {
  private work: Promise<void> | undefined = undefined;
  private queued = false;
  /** The time of a rollover after which retention has not run yet. */
  private pruneAt: number | undefined = undefined;
  private nextSearchAt = 0;
  /** The steps that failed the last time, and have been reported. */
  private readonly failing = new Set<string>();
  private readonly history: typeof import('../retention/history') | undefined;
  private readonly compression: { compressor: typeof import('./compression'); codec: Codec } | undefined;

  constructor(
    private readonly plan: RollingPlan,
    private readonly options: HousekeepingOptions,
  ) {
    // Loaded now, as background work may come when no module can be: without descriptors, or after Jest's
    // teardown.
    const { compression } = plan.pattern;
    const { maxHistory, totalSizeCap } = options.limits;
    this.history = maxHistory !== undefined || totalSizeCap > 0 ? require('../retention/history') : undefined;
    this.compression = compression && {
      compressor: require('./compression'),
      codec: (require('./codecs') as typeof import('./codecs')).codecOf(
        compression,
        plan.strategy.compressionLevel,
      ),
    };
  }

  /** Compresses what an earlier run left uncompressed, and with `clean` applies the retention rules too. */
  start(clean: boolean): void {
    if (clean) this.pruneAt = Date.now();
    // Routes open often, and mostly find nothing to do.
    if (clean || (this.compression && (!this.options.isRoute || this.findWork().length > 0))) this.schedule();
  }

  /** Notes that a rollover has made an archive. One that is to be compressed is not finished yet. */
  archived(path: string): void {
    const { notifier } = this.options;
    if (!notifier || this.compression) return;
    this.attempt('look for archives', () => notifier.remember(path));
    this.schedule();
  }

  /**
   * Follows a rollover. Without compression, retention runs at once, and so keeps up with a program that
   * never yields.
   */
  rolled(time: number): void {
    this.pruneAt = time;
    this.nextSearchAt = 0;
    if (this.compression) this.schedule();
    else this.prune();
  }

  /** Settles when the work for the rollovers so far is done. */
  settled(): Promise<void> | undefined {
    return this.work;
  }

  /** Does now whatever needs no event loop, because the process is ending. */
  finishNow(): void {
    this.attempt('look for archives', () => this.options.notifier?.notifyPending());
    this.prune();
  }

  /** Applies the retention rules, if a rollover is waiting for that. */
  prune(): void {
    const { plan, history, pruneAt: time } = this;
    const { actions, stopCustomActionsOnError } = plan.strategy;
    this.pruneAt = undefined;
    if (time === undefined || (!history && actions.length === 0)) return;
    const run = (): void => {
      const state = this.stateAt(time, this.uncompressed());
      const { limits } = this.options;
      if (history) this.attempt('delete old archives', () => history.limitHistory(plan, limits, state));
      const { name } = plan.counters;
      for (const action of actions)
        if (!this.attempt(action.purpose, () => action.run(name, state)) && stopCustomActionsOnError) break;
    };
    this.attempt('apply retention', () => exclusively(plan.lock, run, () => this.makeRoom()));
  }

  /**
   * Deletes the oldest file that is beyond the retention limits, because the disk is full, and returns
   * whether there was one. Compressing needs room, so archives count at the size that they have now. The lock
   * is not taken, as making it may be what needs the room.
   */
  makeRoom(): boolean {
    if (monotonicNow() < this.nextSearchAt) return false;
    let deleted = false;
    this.attempt('make room on the full disk', () => {
      const [oldest] = this.expiredOldestFirst();
      if (oldest === undefined) return;
      rmSync(oldest, { force: true });
      deleted = true;
      status.info(this.plan.counters.name, `the disk is full, so ${oldest} was deleted, as retention allows`);
    });
    if (!deleted) this.nextSearchAt = monotonicNow() + SEARCH_PAUSE_MS;
    return deleted;
  }

  private expiredOldestFirst(): string[] {
    const { plan, history } = this;
    const state = this.stateAt(Date.now(), []);
    const byActions = plan.strategy.actions
      .flatMap((action) => action.expired?.(state) ?? [])
      .sort((one, other) => one.stats.mtimeMs - other.stats.mtimeMs);
    const byLimits = history?.expiredArchives(plan, this.options.limits, state).reverse() ?? [];
    return [...byLimits, ...byActions.map(({ path }) => path)];
  }

  private stateAt(time: number, uncompressed: readonly string[]): RetentionState {
    return {
      time,
      active: this.options.activePath(),
      link: this.plan.link,
      uncompressed: new Set(uncompressed),
    };
  }

  private schedule(): void {
    if (this.queued) return;
    const run = async (): Promise<void> => {
      this.queued = false;
      await this.compressAll();
      this.finishNow();
      if (this.work !== work) return;
      this.work = undefined;
      tidyLock(this.plan.lock);
    };
    const work: Promise<void> | undefined = this.options.isRoute
      ? queueRouteTask(run)
      : (this.work ?? new Promise<void>((resolve) => setImmediate(resolve))).then(run);
    this.queued = work !== undefined;
    this.work = work ?? this.work;
  }

  private uncompressed(): string[] {
    if (!this.compression) return [];
    const found = findArchives(this.plan.pattern).filter(({ ending, regular }) => regular && ending === '');
    // Asked after the search, so that a file that another writer has just begun is not taken for an archive.
    const active = this.options.activePath();
    return found
      .map(({ path }) => path)
      .filter((path) => {
        const stats = lstatSync(path, { throwIfNoEntry: false });
        return path !== active && stats !== undefined && !isBeingWritten(stats);
      });
  }

  /** The archives to compress. A failure to list them is reported. */
  private findWork(): string[] {
    let paths: string[] = [];
    this.attempt('look for archives', () => (paths = this.uncompressed()));
    return paths;
  }

  private async compressAll(): Promise<void> {
    if (!this.compression) return;
    const { compressor, codec } = this.compression;
    const job = {
      codec,
      lock: this.plan.lock,
      candidates: () => this.uncompressed(),
      makeRoom: () => this.makeRoom(),
    };
    const errors: unknown[] = [];
    const compress = async (path: string): Promise<void> => {
      try {
        const archive = await compressor.compressArchive(path, job);
        if (archive === undefined) return;
        this.pruneAt ??= Date.now();
        this.options.notifier?.notify(archive);
      } catch (error) {
        errors.push(error);
      }
    };
    for (const path of this.findWork()) await compress(path);
    this.report('compress an archive, which stays as it is until the next rollover', errors);
  }

  /** Runs a step, reports its failure, and returns whether it worked. */
  private attempt(purpose: string, step: () => void): boolean {
    const errors: unknown[] = [];
    try {
      step();
    } catch (error) {
      errors.push(error);
    }
    this.report(purpose, errors);
    return errors.length === 0;
  }

  /** A step's failure is reported once, and again only after the step has worked. */
  private report(purpose: string, errors: readonly unknown[]): void {
    if (errors.length === 0) return void this.failing.delete(purpose);
    if (this.failing.has(purpose)) return;
    this.failing.add(purpose);
    status.error(this.plan.counters.name, `could not ${purpose}`, errors[0]);
  }
}
