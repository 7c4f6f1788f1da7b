import type { AppenderCounters } from '../../../status/counters';
import { errorCode } from '../../../system/error-code';
import { status } from '../../../status/status-logger';
import type { ActiveFile, Rollover } from '../active-file';
import type { OpenFile } from '../open-file';
import type { FilePattern } from './file-pattern';
import { directPath, moveFile, type Numbering, SPARE_NUMBERING, trimDirect, vacate } from './numbering';
import type { Period, TriggeringPolicy } from './policies';
import type { RolloverStrategy } from './strategies';

/** How one appender's file rolls. */
export interface RollingPlan {
  readonly account: AppenderCounters;
  /** Undefined when events are written straight into the pattern's files. */
  readonly fileName: string | undefined;
  readonly pattern: FilePattern;
  readonly policy: Required<TriggeringPolicy>;
  readonly strategy: RolloverStrategy;
  readonly lock: string | undefined;
}

/** Opening the next file may find one that another writer has filled already. */
const MAX_ROLLS_AT_ONCE = 4;
/** How often retention runs while a rollover fails for want of room, in milliseconds. */
const RELIEF_INTERVAL = 60_000;

/** Decides when a file is due, and swaps it for the next. What can wait until afterwards is left to `rolled`. */
export class Roller implements Rollover {
  readonly maxSize: number;
  readonly punctual: boolean;
  readonly rollsOnStartup: boolean;
  private readonly numbering: Numbering;
  private period: Period | undefined = undefined;
  private failing = false;
  private relievedAt = -Infinity;

  constructor(
    private readonly plan: RollingPlan,
    private readonly rolled: (time: number) => void,
  ) {
    this.maxSize = plan.policy.maxSize;
    this.punctual = plan.policy.schedules.some(({ punctual }) => punctual);
    this.rollsOnStartup = plan.policy.startupSize < Infinity;
    this.numbering = plan.pattern.indexed ? plan.strategy : SPARE_NUMBERING;
  }

  get deadline(): number {
    return this.period?.end ?? Infinity;
  }

  pathAt(time: number): string {
    return this.plan.fileName ?? directPath(this.plan.pattern, time, this.numbering.min);
  }

  follow(file: OpenFile, written: number): void {
    this.period = this.periodAt(file.since);
    if (written < this.deadline) return;
    // A file that has outlasted a period belongs to the one in which it was last written.
    file.since = written;
    this.period = this.periodAt(written);
  }

  startUp(active: ActiveFile, file: OpenFile, time: number): boolean {
    const { policy } = this.plan;
    this.follow(file, file.modified);
    if (file.size >= policy.startupSize) {
      this.roll(active, file, this.period?.label ?? file.modified, time, time);
      return true;
    }
    if (!policy.schedules.some(({ catchesUp }) => catchesUp)) file.since = file.modified = time;
    return false;
  }

  rollIfDue(active: ActiveFile, time: number): boolean {
    for (let rolls = 0; rolls < MAX_ROLLS_AT_ONCE; rolls++) {
      const file = active.ready(time);
      // Another writer may have started a later period in a file that was empty when we opened it.
      if (time >= this.deadline && this.plan.lock !== undefined)
        this.follow(file, Math.min(file.modified, time));
      const ended = time >= this.deadline;
      if (!ended && file.size < this.maxSize) break;
      const next = this.roll(active, file, this.period?.label ?? time, time, ended ? time : file.since);
      if (next !== 'taken over') return next === 'new';
    }
    return true;
  }

  private periodAt(time: number): Period | undefined {
    const { policy, pattern } = this.plan;
    const periods = policy.schedules.map((schedule) => schedule.periodAt(time, pattern.calendar));
    return periods.sort((one, other) => one.end - other.end)[0];
  }

  /** If the file cannot be put away it stays in use, so a failed rollover loses nothing. */
  private roll(
    active: ActiveFile,
    file: OpenFile,
    label: number,
    time: number,
    since: number,
  ): 'new' | 'taken over' | 'failed' {
    const { account, fileName, pattern } = this.plan;
    const { min, max } = this.numbering;
    const { period } = this;
    let next: OpenFile;
    let isNew: boolean;
    try {
      const target =
        fileName === undefined
          ? directPath(pattern, time, min, file.path)
          : vacate(pattern, label, this.numbering, fileName);
      // The footer follows the rename, so that a file that cannot be renamed does not get one at each attempt.
      if (fileName !== undefined) moveFile(fileName, target, () => this.leave(active));
      this.leave(active);
      next = active.open(time, fileName ?? target);
      isNew = next.size === 0;
      if (isNew) this.resumePeriod(next, since, since === file.since ? period : undefined);
      if (fileName === undefined && max < Infinity) trimDirect(pattern, time, min, max - min + 1);
    } catch (error) {
      this.recover(active, file, time, error);
      return 'failed';
    }
    if (this.failing) status.info(account.name, `${file.path} is rolling again`);
    this.failing = false;
    if (isNew) this.rolled(time);
    return isNew ? 'new' : 'taken over';
  }

  /** A rollover by size does not start a new period. */
  private resumePeriod(file: OpenFile, since: number, period: Period | undefined): void {
    file.since = since;
    this.period = period ?? this.periodAt(since);
  }

  /** On a full disk the footer cannot be written, but rolling is what lets retention make room. */
  private leave(active: ActiveFile): void {
    try {
      active.writeFooter();
    } catch (error) {
      this.plan.account.fail(0, error);
    }
    active.close();
  }

  private recover(active: ActiveFile, file: OpenFile, time: number, error: unknown): void {
    const said = this.failing;
    this.failing = true;
    if (!active.file) {
      try {
        const again = active.open(time, file.path);
        // Its modification time will soon be recent, but it is still due for the period that has ended.
        if (again.size > 0) {
          again.modified = file.modified;
          this.resumePeriod(again, file.since, undefined);
        } else this.rolled(time);
      } catch {
        // The write that follows meets the same fault, and counts it.
      }
    }
    if (!said)
      status.error(this.plan.account.name, `cannot roll ${file.path}, which stays in use for now`, error);
    this.relieve(time, error);
  }

  /** Retention follows a rollover, but one that needs a new folder or a copy may need retention first. */
  private relieve(time: number, error: unknown): void {
    if (!/^(ENOSPC|EDQUOT)$/.test(errorCode(error) ?? '') || time < this.relievedAt + RELIEF_INTERVAL) return;
    this.relievedAt = time;
    this.rolled(time);
  }
}
