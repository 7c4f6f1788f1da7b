import type { Level } from './level';
import { clearTimeout, setTimeout } from '../system/timers';

interface Expiry {
  /** Epoch milliseconds. */
  readonly time: number;
  /** The permanent run-time level that returns at that time, if there was one. */
  readonly lasting: Level | undefined;
  readonly timer: NodeJS.Timeout;
}

/** The levels that were set at run time, by logger name. */
export class Overrides {
  readonly levels = new Map<string, Level>();
  private readonly expiries = new Map<string, Expiry>();

  /** `changed` is called after each change. */
  constructor(private readonly changed: () => void) {}

  /** Sets a level, or removes it if `level` is undefined. A temporary level of that name is cancelled. */
  set(name: string, level: Level | undefined): void {
    clearTimeout(this.expiries.get(name)?.timer);
    this.expiries.delete(name);
    if (level) this.levels.set(name, level);
    else this.levels.delete(name);
    this.changed();
  }

  /**
   * Sets a temporary level for `duration` milliseconds. Then the last permanent run-time level returns, and
   * `lapsed` is called.
   */
  setFor(name: string, level: Level, duration: number, lapsed: () => void): void {
    const pending = this.expiries.get(name);
    const lasting = pending ? pending.lasting : this.levels.get(name);
    this.set(name, level);
    const timer = setTimeout(() => {
      this.set(name, lasting);
      lapsed();
    }, duration).unref();
    this.expiries.set(name, { time: Date.now() + duration, lasting, timer });
  }

  /** When a name's temporary level ends, in epoch milliseconds. It is undefined if the name has none. */
  expiryOf(name: string): number | undefined {
    return this.expiries.get(name)?.time;
  }
}
