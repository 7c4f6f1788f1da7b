import { performance } from 'node:perf_hooks';
import type { DeliverySettings } from './attributes';

/** The longest pause while somebody waits for the outcome. */
const HURRIED_DELAY = 500;
/** The longest pause that a destination may ask for. */
const MAX_ASKED_DELAY = 5 * 60_000;

/** Milliseconds on a clock that neither a change of the date nor a user's fake timers can move. */
export const monotonicNow: () => number = performance.now.bind(performance);

/** Works out the pauses between attempts, which double with each failure. */
export class Backoff {
  /** Failures in a row. */
  failures = 0;
  private failedAt = 0;
  private delay = 0;
  private asked = 0;

  /** Notes a failure, and returns the pause that follows it. `asked` is what the destination requested. */
  fail({ retryDelay, maxRetryDelay }: DeliverySettings, asked = 0): number {
    const ceiling = Math.min(retryDelay * 2 ** this.failures++, Math.max(maxRetryDelay, 1));
    // Jitter keeps a fleet from coming back all at once.
    this.delay = Math.ceil(ceiling * (0.5 + Math.random() / 2));
    this.asked = Math.min(asked, MAX_ASKED_DELAY);
    this.failedAt = monotonicNow();
    return Math.max(this.delay, this.asked);
  }

  /** Whether the destination has asked for a pause that is not over. */
  get isAskedToWait(): boolean {
    return this.failures > 0 && monotonicNow() < this.failedAt + this.asked;
  }

  /**
   * The time of the next attempt. A hurry shortens our own pause, never one that the destination asked for.
   */
  due(hurried: boolean): number {
    return this.failedAt + Math.max(this.asked, hurried ? Math.min(this.delay, HURRIED_DELAY) : this.delay);
  }
}
