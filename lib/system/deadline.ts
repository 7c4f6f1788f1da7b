let deadline = Infinity;

/** Milliseconds on a clock that only goes forwards, and that users' fake timers leave alone. */
export function monotonicNow(): number {
  return process.uptime() * 1000;
}

/**
 * Cuts every synchronous wait short once `milliseconds` have passed, because a signal is about to end the
 * process. An earlier deadline stays in force. Returns a function that lifts the limit.
 */
export function limitWaits(milliseconds: number): () => void {
  deadline = Math.min(deadline, monotonicNow() + milliseconds);
  return () => void (deadline = Infinity);
}

/** The time, by `monotonicNow`, at which a wait of at most `milliseconds` that starts now must end. */
export function endOfWait(milliseconds: number): number {
  return Math.min(deadline, monotonicNow() + milliseconds);
}
