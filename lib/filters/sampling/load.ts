import type { SamplingSettings } from './control';
import { hasPassed } from './period';

/** Counts events in periods of one length, and remembers the period before. */
class Periods {
  count = 0;
  /** The count of the period just before the present one. */
  before = 0;
  private index = NaN;

  constructor(private readonly length: number) {}

  /** Counts an event, and gives how many periods have begun since the last one. */
  add(time: number): number {
    // Events that come through a queue may be a little out of order, which must not begin a period again.
    const steps = Math.floor(time / this.length) - this.index;
    const begun = steps === 0 || steps === -1 ? 0 : steps > 0 ? steps : Infinity;
    if (begun > 0) {
      this.before = begun === 1 ? this.count : 0;
      this.count = 0;
      this.index = Math.floor(time / this.length);
    }
    this.count++;
    return begun;
  }

  /** Estimates the count in a sliding window, assuming that the previous period's events were evenly spread. */
  sliding(time: number): number {
    const elapsed = Math.max(0, time / this.length - this.index);
    return this.count + this.before * (1 - elapsed);
  }
}

/** Makes a function that counts each event and returns the rate that keeps about `target` events a second. */
export function adaptiveRate({ target, rate }: SamplingSettings): (time: number) => number {
  // A period must be long enough to expect a few kept events in it.
  const seconds = Math.max(1, Math.ceil(10 / target));
  const periods = new Periods(seconds * 1000);
  let expected = 0;
  return (time) => {
    const last = periods.count;
    const begun = periods.add(time);
    // The expected load rises at once but only halves each period, so the next wave of a bursty load is expected.
    if (begun > 0) expected = Math.max(last, expected / 2) / 2 ** (begun - 1);
    return Math.min(rate, (target * seconds) / Math.max(expected, periods.count));
  };
}

/** Makes a function that counts each event and returns whether it is part of a burst. */
export function burstDetector({
  burstThreshold,
  windowSize,
  cooldown,
}: SamplingSettings): (time: number) => boolean {
  const periods = new Periods(windowSize);
  const allowance = (burstThreshold * windowSize) / 1000;
  let seenAt = -Infinity;
  return (time) => {
    periods.add(time);
    if (periods.sliding(time) <= allowance) return !hasPassed(cooldown, seenAt, time);
    seenAt = time;
    return true;
  };
}
