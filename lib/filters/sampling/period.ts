import { clearInterval, setInterval } from '../../system/timers';

/** Node runs a timer with a longer delay than this at once. */
const MAX_DELAY = 2 ** 31 - 1;
const MIN_DELAY = 10;

/** Whether `period` has passed since a time. A clock that was set back ends it too, rather than prolong it. */
export function hasPassed(period: number, since: number, now: number): boolean {
  return Math.abs(now - since) >= period;
}

/** Runs `task` again and again, without keeping the process alive. Returns the function that stops it. */
export function every(period: number, task: () => void): () => void {
  const timer = setInterval(task, Math.min(Math.max(period, MIN_DELAY), MAX_DELAY)).unref();
  return () => clearInterval(timer);
}
