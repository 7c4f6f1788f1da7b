import { lstatSync } from 'node:fs';
import { setImmediate } from '../../../system/timers';
import { status } from '../../../status/status-logger';
import { exclusively, tidyLock } from '../log-file';
import { isBeingWritten } from '../open-file';
import type { HistoryLimits } from '../retention/history';
import { findArchives } from './archives';
import type { Codec } from './codecs';
import type { RollingPlan } from './roller';

/** What follows a rollover: compression in the background, then retention. It works from what is on the disk. */
export class Housekeeping {
  private work: Promise<void> | undefined = undefined;
  private queued = false;
  /** The time of the rollover that retention has yet to follow. */
  private pruneAt: number | undefined = undefined;
  private readonly failing = new Set<string>();
  private readonly history: typeof import('../retention/history') | undefined;
  private readonly compression: { compressor: typeof import('./compression'); codec: Codec } | undefined;

  /** `activePath` gives the file that any writer would open now. */
  constructor(
    private readonly plan: RollingPlan,
    private readonly limits: HistoryLimits,
    private readonly activePath: () => string,
  ) {
    // Loaded now, as background work may come when no module can be: without descriptors, or after Jest's teardown.
    const { compression } = plan.pattern;
    const limited = limits.maxHistory !== undefined || limits.totalSizeCap > 0;
    this.history = limited ? require('../retention/history') : undefined;
    this.compression = compression && {
      compressor: require('./compression'),
      codec: (require('./codecs') as typeof import('./codecs')).codecOf(
        compression,
        plan.strategy.compressionLevel,
      ),
    };
  }

  /** Finishes what an earlier run left uncompressed. */
  start(clean: boolean): void {
    if (clean) this.pruneAt = Date.now();
    if (clean || this.plan.pattern.compression) this.schedule();
  }

  /** Follows a rollover. With nothing to wait for, retention runs at once, so it also keeps up with a program that never yields. */
  rolled(time: number): void {
    this.pruneAt = time;
    if (this.plan.pattern.compression) this.schedule();
    else this.prune();
  }

  /** Settles when the rollovers so far are followed up. */
  settled(): Promise<void> | undefined {
    return this.work;
  }

  /** Applies the retention rules, if a rollover is waiting for that. */
  prune(): void {
    const { plan, limits, history, pruneAt: time } = this;
    const { actions, stopCustomActionsOnError } = plan.strategy;
    this.pruneAt = undefined;
    if (time === undefined || (!history && actions.length === 0)) return;
    const run = (): void => {
      const moment = { time, active: this.activePath(), unfinished: new Set(this.uncompressed()) };
      if (history) this.attempt('delete old archives', () => history.limitHistory(plan, limits, moment));
      const { name } = plan.account;
      for (const action of actions)
        if (!this.attempt(action.purpose, () => action.run(name, moment)) && stopCustomActionsOnError) break;
    };
    this.attempt('apply retention', () => exclusively(plan.lock, run));
  }

  private schedule(): void {
    if (this.queued) return;
    this.queued = true;
    const turn = this.work ?? new Promise<void>((resolve) => setImmediate(resolve));
    const work = turn.then(async () => {
      this.queued = false;
      await this.compress();
      this.prune();
      if (this.work !== work) return;
      this.work = undefined;
      tidyLock(this.plan.lock);
    });
    this.work = work;
  }

  private uncompressed(): string[] {
    if (!this.plan.pattern.compression) return [];
    const found = findArchives(this.plan.pattern).filter(({ ending, regular }) => regular && ending === '');
    // Asked after the search, so that a file that another writer has just begun is known for what it is.
    const active = this.activePath();
    return found
      .map(({ path }) => path)
      .filter((path) => {
        const stats = lstatSync(path, { throwIfNoEntry: false });
        return path !== active && stats !== undefined && !isBeingWritten(stats);
      });
  }

  private async compress(): Promise<void> {
    if (!this.compression) return;
    const { compressor, codec } = this.compression;
    const { lock } = this.plan;
    let paths: string[] = [];
    this.attempt('look for archives', () => (paths = this.uncompressed()));
    const job = {
      codec,
      lock,
      candidates: () => this.uncompressed(),
    };
    const errors: unknown[] = [];
    for (const path of paths) {
      try {
        if (await compressor.compressArchive(path, job)) this.pruneAt ??= Date.now();
      } catch (error) {
        errors.push(error);
      }
    }
    this.report('compress an archive, which stays as it is until the next rollover', errors);
  }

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

  /** Each trouble is said once, and again only after it has cleared. */
  private report(purpose: string, errors: readonly unknown[]): void {
    if (errors.length === 0) return void this.failing.delete(purpose);
    if (this.failing.has(purpose)) return;
    this.failing.add(purpose);
    status.error(this.plan.account.name, `could not ${purpose}`, errors[0]);
  }
}
