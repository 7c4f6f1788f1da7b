import { isExiting } from '../../core/exit';
import { clearTimeout, setTimeout } from '../../system/timers';
import type { AppenderCounters } from '../../status/counters';
import { status } from '../../status/status-logger';
import { Batch } from '../batch';
import { ActiveFile, type FileSettings } from './active-file';

/** How long, by the events' times, the file is trusted to be where it was. */
const LOOK_INTERVAL = 100;
/** How much is written before a rollover that failed is tried again, if no look comes sooner. */
const RETRY_ROOM = 64 * 1024;
/** Timers do not follow the wall clock, so a long wait is taken in steps. */
const MAX_SLEEP = 60_000;
const MAX_BYTES_PER_CHARACTER = 3;

const files = new Map<string, LogFile>();

let locks: typeof import('./file-lock') | undefined;
const loadLocks = (): typeof import('./file-lock') =>
  (locks ??= require('./file-lock') as typeof import('./file-lock'));

/** Does `work` under a file's lock, if it has one. */
export function exclusively<T>(lock: string | undefined, work: () => T): T {
  return lock === undefined ? work() : loadLocks().withLock(lock, work);
}

/** Removes a lock that nobody holds from the disk. */
export function tidyLock(lock: string | undefined): void {
  if (lock !== undefined) locks?.discardLock(lock);
}

/** One file, shared by all the appenders that name it. It stays open for as long as any configuration has one. */
export class LogFile {
  private readonly active: ActiveFile;
  private readonly batch = new Batch((data, events, account) => {
    if (this.lock === undefined) {
      const file = this.active.ready(this.time);
      file.write(data);
      file.unconfirmed += events;
      file.account = account;
    } else this.writeShared(data);
    account.wrote(events);
  });
  private users = 0;
  private readonly started: FileSettings[] = [];
  private lock: string | undefined = undefined;
  private timer: NodeJS.Timeout | undefined = undefined;
  /** The time of the latest event. */
  private time = -Infinity;
  /** Events between these two times are written without a look at the disk or the policies. */
  private trustedFrom = Infinity;
  private trustedUntil = -Infinity;
  /** How many more bytes certainly fit. Records are charged at their worst, which saves measuring them. */
  private room = Infinity;

  private constructor(settings: FileSettings) {
    this.active = new ActiveFile(settings);
  }

  /** The file at the settings' path, which the caller must `release`. */
  static acquire(settings: FileSettings): LogFile {
    const file = files.get(settings.path) ?? new LogFile(settings);
    files.set(settings.path, file);
    file.users++;
    return file;
  }

  /** Opens the file, changing nothing in it. */
  open(): void {
    const { lock, rollover } = this.active.settings;
    // Between choosing a file and opening it, another writer must not archive it.
    exclusively(rollover && lock, () => this.active.open(Date.now()));
  }

  /** Puts an appender's settings into effect. */
  start(settings: FileSettings): void {
    this.started.push(settings);
    this.adoptSettings();
    // What starts within an exit listener gets no later call to finish.
    this.active.ended ||= isExiting();
    const { file } = this.active;
    if (!file) return;
    if (file.begun) {
      this.active.protect();
      this.guarded(() => this.active.enrol());
    } else this.begin();
    if (settings.rollover?.punctual) this.look(Date.now());
  }

  /** Writes a record, at once or when `limit` characters wait. */
  append(record: string | Uint8Array, time: number, account: AppenderCounters, limit: number): void {
    if (this.active.ended) this.putLate(record, time, account);
    else this.put(record, time, account, limit);
  }

  /** Writes what waits. */
  drain(): void {
    this.batch.flush();
  }

  /** Writes what waits, and makes sure that it has not gone into a deleted file. */
  flush(): void {
    this.batch.flush();
    if (this.active.rescue(false)) this.trustedUntil = -Infinity;
  }

  /** Opens whatever is at the file's path now. */
  reopen(): void {
    if (!this.active.file) return;
    this.flush();
    this.trustedUntil = -Infinity;
    this.active.close();
    this.begin();
  }

  /** Writes what waits, and the footer, once. */
  finish(): void {
    this.batch.flush();
    this.active.ended = true;
    try {
      this.active.rescue(true);
      if (this.active.enrolled || (this.active.file?.begun && this.active.settings.layout.footer))
        this.guarded(() => {
          this.active.inspect();
          this.active.end();
        });
    } finally {
      tidyLock(this.active.settings.lock);
    }
  }

  /** Lets go of the file. The last user's release closes it. */
  release(settings: FileSettings): void {
    this.batch.flush();
    if (--this.users > 0) {
      if (this.started.includes(settings)) this.started.splice(this.started.indexOf(settings), 1);
      return this.adoptSettings();
    }
    files.delete(settings.path);
    clearTimeout(this.timer);
    try {
      this.finish();
    } finally {
      this.active.close();
    }
  }

  private put(record: string | Uint8Array, time: number, account: AppenderCounters, limit: number): void {
    if (this.room <= 0 || time >= this.trustedUntil || time < this.trustedFrom) this.look(time);
    this.room -= record.length * MAX_BYTES_PER_CHARACTER;
    this.time = time;
    const { active } = this;
    const data =
      active.settings.layout.separator === undefined ? record : active.nextInDocument(record, time);
    if (limit === 0) this.batch.writeNow(data, account);
    else this.batch.add(data, account, limit);
  }

  /** A record from an exit listener that runs after ours goes before the footer. */
  private putLate(record: string | Uint8Array, time: number, account: AppenderCounters): void {
    this.guarded(() => {
      this.active.inspect();
      this.active.retractFooter();
      this.active.enrol();
      try {
        this.put(record, time, account, 0);
      } finally {
        this.finishAgain(account);
      }
    });
  }

  /** The record is counted by now, so a failure here must not pass for its loss. */
  private finishAgain(account: AppenderCounters): void {
    try {
      this.finish();
    } catch (error) {
      account.fail(0, error);
    }
  }

  /** The latest appender decides, but one that merely writes to a rolling or locked file does not stop that. */
  private adoptSettings(): void {
    const latest = this.started.at(-1);
    if (!latest) return;
    this.batch.flush();
    const { rollover } = this.started.findLast((each) => each.rollover) ?? latest;
    const { lock } = this.started.findLast((each) => each.lock) ?? latest;
    const { file } = this.active;
    this.active.settings = { ...latest, rollover, lock };
    if (lock !== this.lock) tidyLock(this.lock);
    this.lock = file?.regular === false ? undefined : lock;
    this.trustedUntil = -Infinity;
    if (file?.begun) rollover?.follow(file, Math.max(file.modified, this.time));
    this.setAlarm();
  }

  private guarded(work: () => void): void {
    exclusively(this.lock, work);
  }

  /** Of several writers that start together, the first may have rolled the file that the others opened. */
  private begin(): void {
    this.guarded(() => {
      this.active.inspect();
      this.active.ready(Date.now());
    });
  }

  /** The slow path: catches up with the disk, rolls if that is due, and sets the bounds of the fast path. */
  private look(time: number): void {
    this.guarded(() => {
      this.active.inspect();
      this.batch.flush();
      this.setBounds(time, this.rollIfDue(time));
    });
  }

  private writeShared(data: string | Uint8Array): void {
    this.guarded(() => {
      const { active, time } = this;
      active.inspect();
      const rolled = this.rollIfDue(time);
      const file = active.ready(time);
      file.write(data);
      if ((active.settings.rollover?.deadline ?? Infinity) < Infinity) file.stamp(time);
      this.setBounds(time, rolled);
    });
  }

  private rollIfDue(time: number): boolean {
    const { regular } = this.active.ready(time);
    return !regular || (this.active.settings.rollover?.rollIfDue(this.active, time) ?? true);
  }

  private setBounds(time: number, upToDate: boolean): void {
    const { size, regular } = this.active.ready(time);
    const { maxSize = Infinity, deadline = Infinity } = (regular && this.active.settings.rollover) || {};
    this.room = upToDate ? maxSize - size : RETRY_ROOM;
    this.trustedFrom = time - LOOK_INTERVAL;
    this.trustedUntil = Math.min(time + LOOK_INTERVAL, upToDate ? deadline : Infinity);
    if (this.timer === undefined) this.setAlarm();
  }

  private setAlarm(): void {
    const { rollover, name } = this.active.settings;
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!rollover?.punctual || !this.active.file?.regular) return;
    const wait = rollover.deadline - Date.now();
    const ring = (): void => {
      try {
        if (Date.now() >= rollover.deadline) this.look(Date.now());
      } catch (error) {
        status.error(name, 'could not roll on schedule', error);
      }
      this.setAlarm();
    };
    this.timer = setTimeout(ring, wait > 0 ? Math.min(wait, MAX_SLEEP) : 1000).unref();
  }
}
