import { isExiting } from '../../core/exit';
import type { AppenderCounters } from '../../status/counters';
import { status } from '../../status/status-logger';
import { clearTimeout, setTimeout } from '../../system/timers';
import { Batch, MAX_BYTES_PER_CHARACTER } from '../batch';
import { ActiveFile } from './active-file';
import { exclusively, tidyLock } from './locking';
import type { FileSettings } from './settings';

/** How often the file is checked to be still at its path, in milliseconds by the events' times. */
const CHECK_INTERVAL = 100;
/** How many bytes are written before a rollover that failed is tried again, if no check comes sooner. */
const RETRY_BYTES = 64 * 1024;
/** Timers do not follow the wall clock, so a long wait is taken in steps of this many milliseconds. */
const MAX_TIMER_DELAY = 60_000;

const writers = new Map<string, SharedWriter>();

/**
 * The writer for one path, shared by all the appenders of this thread that name it. It decides when records
 * are written, when the lock is taken, and when the disk and the rolling policies are checked.
 *
 * - There is one for each path, from the first `acquire` to the last `release`, so a reload keeps the file
 *   open.
 * - An event that fits `bytesUntilCheck`, `trustedFrom` and `trustedUntil` costs one write and no other
 *   system call. Any other event goes through `check` first, which sets those bounds anew.
 * - The buffer is written before the file is rolled, reopened, ended or given other settings.
 */
export class SharedWriter {
  private readonly active: ActiveFile;
  private readonly batch = new Batch((data, events, counters) => this.write(data, events, counters));
  private users = 0;
  /** The settings of the appenders that have started and not closed, oldest first. */
  private readonly started: FileSettings[] = [];
  /** The lock that writes take. It is undefined until an appender has started, and for a device. */
  private lock: string | undefined = undefined;
  /** True once the exit has written the footer. Records can still come from later exit listeners. */
  private ended = false;
  private timer: NodeJS.Timeout | undefined = undefined;
  private timerDeadline = Infinity;
  private latestEventTime = -Infinity;
  private trustedFrom = Infinity;
  private trustedUntil = -Infinity;
  /** How many more bytes certainly fit. Records are charged at their worst, which saves measuring them. */
  private bytesUntilCheck = Infinity;

  private constructor(private settings: FileSettings) {
    this.active = new ActiveFile(settings);
  }

  /** Returns the writer for the settings' path. The caller must `release` it. */
  static acquire(settings: FileSettings): SharedWriter {
    const writer = writers.get(settings.path) ?? new SharedWriter(settings);
    writers.set(settings.path, writer);
    writer.users++;
    return writer;
  }

  /** Opens the file, and changes nothing in it. */
  open(): void {
    const { lock, rollover } = this.settings;
    // Between choosing a file and opening it, another writer must not archive it.
    exclusively(rollover && lock, () => this.active.open(Date.now()), rollover?.makeRoom);
  }

  /** Puts an appender's settings into effect, once its configuration is accepted. */
  start(settings: FileSettings): void {
    this.started.push(settings);
    this.adoptSettings();
    // An appender that starts within an exit listener gets no later call to finish.
    this.ended ||= isExiting();
    if (!this.active.handle) return;
    if (this.active.isPrepared) {
      this.active.applyAttributes();
      this.locked(() => this.active.joinWriters());
    } else this.prepare();
    if (settings.rollover?.rollsWhenIdle) this.check(Date.now());
  }

  /** Writes a record: at once if `limit` is 0, or else when that many characters wait. */
  append(record: string | Uint8Array, time: number, counters: AppenderCounters, limit: number): void {
    if (this.ended) this.appendBeforeFooter(record, time, counters);
    else this.add(record, time, counters, limit);
  }

  /** Writes the buffer. */
  drain(): void {
    this.batch.flush();
  }

  /** Writes the buffer, and makes sure that nothing has gone into a deleted file. */
  flush(): void {
    this.batch.flush();
    if (this.active.rescueIfDeleted({ ending: false })) this.trustedUntil = -Infinity;
  }

  /** Opens whatever is at the file's path now. */
  reopen(): void {
    if (!this.active.handle) return;
    this.flush();
    this.trustedUntil = -Infinity;
    this.active.close();
    this.prepare();
  }

  /** Writes the buffer and the footer. Calling it again writes no second footer. */
  finish(): void {
    this.batch.flush();
    this.ended = true;
    try {
      this.active.rescueIfDeleted({ ending: true });
      if (!this.active.needsEnding) return;
      this.locked(() => {
        this.active.inspect();
        this.active.end();
      });
    } finally {
      tidyLock(this.settings.lock);
    }
  }

  /** Ends one appender's use of the file. The last release closes it. */
  release(settings: FileSettings): void {
    this.batch.flush();
    if (--this.users > 0) {
      if (this.started.includes(settings)) this.started.splice(this.started.indexOf(settings), 1);
      return this.adoptSettings();
    }
    writers.delete(settings.path);
    clearTimeout(this.timer);
    try {
      this.finish();
    } finally {
      this.active.close();
    }
  }

  private add(record: string | Uint8Array, time: number, counters: AppenderCounters, limit: number): void {
    if (this.bytesUntilCheck <= 0 || time >= this.trustedUntil || time < this.trustedFrom) this.check(time);
    this.bytesUntilCheck -= record.length * MAX_BYTES_PER_CHARACTER;
    this.latestEventTime = time;
    const isDocument = this.settings.layout.separator !== undefined;
    const data = isDocument ? this.active.nextInDocument(record, time) : record;
    if (limit === 0) this.batch.writeNow(data, counters);
    else this.batch.add(data, counters, limit);
  }

  private write(data: string | Uint8Array, events: number, counters: AppenderCounters): void {
    if (this.lock === undefined) {
      const handle = this.active.prepare(this.latestEventTime);
      handle.write(data);
      handle.noteEvents(events, counters);
    } else this.writeUnderLock(data);
    counters.wrote(events);
  }

  /** Another writer may have filled or rolled the file at any moment, so each write checks it. */
  private writeUnderLock(data: string | Uint8Array): void {
    this.locked(() => {
      const { active, latestEventTime: time } = this;
      active.inspect();
      const upToDate = this.rollIfDue(time);
      const handle = active.prepare(time);
      handle.write(data);
      if ((this.settings.rollover?.deadline ?? Infinity) < Infinity) handle.stamp(time);
      this.setBounds(time, upToDate);
    });
  }

  private appendBeforeFooter(record: string | Uint8Array, time: number, counters: AppenderCounters): void {
    this.locked(() => {
      this.active.inspect();
      this.active.retractFooter();
      this.active.joinWriters();
      try {
        this.add(record, time, counters, 0);
      } finally {
        this.finishAgain(counters);
      }
    });
  }

  /** The record is counted by now, so a failure here must not count as its loss. */
  private finishAgain(counters: AppenderCounters): void {
    try {
      this.finish();
    } catch (error) {
      counters.fail(0, error);
    }
  }

  /**
   * The latest appender's settings apply, except that the file rolls and is locked if any of them asks for
   * that.
   */
  private adoptSettings(): void {
    const latest = this.started.at(-1);
    if (!latest) return;
    this.batch.flush();
    const { rollover } = this.started.findLast((each) => each.rollover) ?? latest;
    const { lock } = this.started.findLast((each) => each.lock) ?? latest;
    const { handle, isPrepared } = this.active;
    this.settings = { ...latest, rollover, lock };
    this.active.configure(this.settings);
    if (lock !== this.lock) tidyLock(this.lock);
    this.lock = handle?.regular === false ? undefined : lock;
    this.trustedUntil = -Infinity;
    if (handle && isPrepared) rollover?.findPeriod(handle, Math.max(handle.modified, this.latestEventTime));
    this.setTimer();
  }

  private locked(work: () => void): void {
    exclusively(this.lock, work, this.settings.rollover?.makeRoom);
  }

  /** Of several writers that start together, the first may have rolled the file that the others opened. */
  private prepare(): void {
    this.locked(() => {
      this.active.inspect();
      this.active.prepare(Date.now());
    });
  }

  /** The slow path: catches up with the disk, rolls if that is due, and sets the bounds of the fast path. */
  private check(time: number): void {
    this.locked(() => {
      this.active.inspect();
      this.batch.flush();
      this.setBounds(time, this.rollIfDue(time));
    });
  }

  /** Returns false if the file is due but could not be rolled. */
  private rollIfDue(time: number): boolean {
    const { regular } = this.active.prepare(time);
    return !regular || (this.settings.rollover?.rollIfDue(this.active, time) ?? true);
  }

  private setBounds(time: number, upToDate: boolean): void {
    const { size, regular } = this.active.prepare(time);
    const { maxSize = Infinity, deadline = Infinity } = (regular && this.settings.rollover) || {};
    this.bytesUntilCheck = upToDate ? maxSize - size : RETRY_BYTES;
    this.trustedFrom = time - CHECK_INTERVAL;
    this.trustedUntil = Math.min(time + CHECK_INTERVAL, upToDate ? deadline : Infinity);
    if (this.timer === undefined || deadline < this.timerDeadline) this.setTimer();
  }

  /** Arranges for a file with a cron policy to roll on time even if no event comes. */
  private setTimer(): void {
    const { rollover, name } = this.settings;
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!rollover?.rollsWhenIdle || !this.active.handle?.regular) return;
    const onTimer = (): void => {
      const now = Date.now();
      const wasSetBack = now < this.trustedFrom;
      try {
        if (now >= rollover.deadline || wasSetBack) this.check(now);
      } catch (error) {
        status.error(name, 'could not roll on schedule', error);
      }
      this.setTimer();
    };
    this.timerDeadline = rollover.deadline;
    const delay = rollover.deadline - Date.now();
    this.timer = setTimeout(onTimer, delay > 0 ? Math.min(delay, MAX_TIMER_DELAY) : 1000).unref();
  }
}
