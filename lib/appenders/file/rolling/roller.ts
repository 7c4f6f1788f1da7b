import { status } from '../../../status/status-logger';
import type { AppendHandle } from '../append-handle';
import { isDiskFull } from '../disk-full';
import type { Rollable, Rollover } from '../settings';
import type { Housekeeping } from './housekeeping';
import { directPath, moveFile, type Numbering, SPARE_NUMBERING, trimDirect, vacate } from './numbering';
import type { Period, RollingPlan } from './plan';

/** Opening the next file may find one that another writer has filled already. */
const MAX_ROLLS_AT_ONCE = 4;
/** How often retention runs while a rollover fails on a full disk, in milliseconds. */
const FULL_DISK_INTERVAL = 60_000;

/** Decides when a file is due, and swaps it for the next. Whatever can wait is left to `Housekeeping`. */
export class Roller implements Rollover {
  readonly maxSize: number;
  readonly rollsWhenIdle: boolean;
  readonly rollsOnStartup: boolean;
  readonly makeRoom = (): boolean => this.housekeeping.makeRoom();
  private readonly numbering: Numbering;
  private readonly links: typeof import('./link') | undefined;
  /** The period that the active file belongs to. It is undefined without a policy that goes by time. */
  private period: Period | undefined = undefined;
  private failing = false;
  private linkIsFailing = false;
  private prunedForRoomAt = -Infinity;

  constructor(
    private readonly plan: RollingPlan,
    private readonly housekeeping: Housekeeping,
  ) {
    this.maxSize = plan.policy.maxSize;
    this.rollsWhenIdle = plan.policy.schedules.some(({ rollsWhenIdle }) => rollsWhenIdle);
    this.rollsOnStartup = plan.policy.startupSize < Infinity;
    this.numbering = plan.pattern.indexed ? plan.strategy : SPARE_NUMBERING;
    this.links = plan.link === undefined ? undefined : require('./link');
  }

  get deadline(): number {
    return this.period?.end ?? Infinity;
  }

  pathAt(time: number): string {
    return this.plan.fileName ?? directPath(this.plan.pattern, time, this.numbering.min);
  }

  findPeriod(handle: AppendHandle, lastWrite: number): void {
    this.period = this.periodAt(handle.since);
    // A file that has outlasted a period belongs to the one in which it was last written.
    if (lastWrite >= this.deadline) this.startPeriod(handle, lastWrite);
  }

  nowWriting(path: string): void {
    const { link, counters } = this.plan;
    if (link === undefined) return;
    try {
      this.links?.pointLinkAt(link, path);
      this.linkIsFailing = false;
    } catch (error) {
      const isReported = this.linkIsFailing;
      this.linkIsFailing = true;
      if (!isReported) status.warn(counters.name, `could not point the link ${link} at ${path}`, error);
    }
  }

  startUp(active: Rollable, handle: AppendHandle, time: number): boolean {
    const { policy } = this.plan;
    this.findPeriod(handle, handle.modified);
    if (handle.size >= policy.startupSize) {
      this.roll(active, handle, this.period?.label ?? handle.modified, time, time);
      return true;
    }
    if (!policy.schedules.some(({ catchesUp }) => catchesUp)) handle.redate(time, time);
    return false;
  }

  rollIfDue(active: Rollable, time: number): boolean {
    for (let rolls = 0; rolls < MAX_ROLLS_AT_ONCE; rolls++) {
      const handle = active.prepare(time);
      if (time < handle.since && this.wasClockSetBack(handle)) {
        const now = Date.now();
        // A file that is written directly has the wrong date in its name, so it is left for one of today.
        if (this.plan.fileName === undefined) return this.roll(active, handle, now, now, now) !== 'failed';
        handle.redate(now, now);
        this.startPeriod(handle, now);
      }
      // Another writer may have started a later period in a file that was empty when we opened it.
      if (time >= this.deadline && this.plan.lock !== undefined)
        this.findPeriod(handle, Math.min(handle.modified, time));
      const ended = time >= this.deadline;
      if (!ended && handle.size < this.maxSize) break;
      const next = this.roll(active, handle, this.period?.label ?? time, time, ended ? time : handle.since);
      if (next !== 'existing') return next === 'new';
    }
    return true;
  }

  /**
   * Whether the clock now shows a time before the period that precedes the file's. A smaller step, such as a
   * correction just after midnight, is sat out. The clock is asked because an old event may only have been
   * queued.
   */
  private wasClockSetBack(handle: AppendHandle): boolean {
    const now = Date.now();
    const end = now < handle.since ? this.periodAt(now)?.end : undefined;
    return end !== undefined && end < Infinity && (this.periodAt(end)?.end ?? Infinity) <= handle.since;
  }

  /** The period of a time under the schedule that ends it soonest. */
  private periodAt(time: number): Period | undefined {
    const { policy, pattern } = this.plan;
    const periods = policy.schedules.map((schedule) => schedule.periodAt(time, pattern.calendar));
    return periods.sort((one, other) => one.end - other.end)[0];
  }

  private startPeriod(handle: AppendHandle, since: number, period = this.periodAt(since)): void {
    handle.redate(since);
    this.period = period;
  }

  /**
   * Archives the file under the date `label`, and opens the next, whose period starts at `since`. The result
   * says whether that one is new or another writer had begun it. A file that cannot be archived stays in use,
   * so a failed rollover loses nothing.
   */
  private roll(
    active: Rollable,
    handle: AppendHandle,
    label: number,
    time: number,
    since: number,
  ): 'new' | 'existing' | 'failed' {
    const { counters, fileName, pattern } = this.plan;
    const { min, max } = this.numbering;
    // A rollover by size does not start a new period.
    const samePeriod = since === handle.since ? this.period : undefined;
    let isNew: boolean;
    try {
      const target =
        fileName === undefined
          ? directPath(pattern, time, min, handle.path)
          : vacate(pattern, label, this.numbering, fileName);
      // The footer follows the rename, so that a file that cannot be renamed does not get one at each
      // attempt.
      if (fileName !== undefined) moveFile(fileName, target, () => this.leave(active));
      this.leave(active);
      if (fileName !== undefined) this.housekeeping.archived(target);
      const next = active.open(time, fileName ?? target);
      isNew = next.size === 0;
      if (isNew) this.startPeriod(next, since, samePeriod);
      if (isNew && fileName === undefined) this.housekeeping.archived(handle.path);
      if (fileName === undefined && max < Infinity) trimDirect(pattern, time, min, max - min + 1);
    } catch (error) {
      this.recover(active, handle, time, error);
      return 'failed';
    }
    if (this.failing) status.info(counters.name, `${handle.path} is rolling again`);
    this.failing = false;
    if (isNew) this.housekeeping.rolled(time);
    return isNew ? 'new' : 'existing';
  }

  /** On a full disk the footer cannot be written, but rolling is what lets retention make room. */
  private leave(active: Rollable): void {
    try {
      active.writeFooter();
    } catch (error) {
      this.plan.counters.fail(0, error);
    }
    active.close();
  }

  /** Goes back to the file that could not be rolled, and reports that once. */
  private recover(active: Rollable, handle: AppendHandle, time: number, error: unknown): void {
    const isReported = this.failing;
    this.failing = true;
    if (!active.handle) {
      try {
        const again = active.open(time, handle.path);
        // Its modification time will soon be recent, but it is still due for the period that has ended.
        if (again.size > 0) {
          again.redate(handle.since, handle.modified);
          this.startPeriod(again, handle.since);
        } else this.housekeeping.rolled(time);
      } catch {
        // The write that follows meets the same fault, and counts it.
      }
    }
    if (!isReported)
      status.error(this.plan.counters.name, `cannot roll ${handle.path}, which stays in use for now`, error);
    // Retention follows a rollover, but one that needs a new folder or a copy may need retention first.
    if (!isDiskFull(error) || Math.abs(time - this.prunedForRoomAt) < FULL_DISK_INTERVAL) return;
    this.prunedForRoomAt = time;
    this.housekeeping.rolled(time);
  }
}
