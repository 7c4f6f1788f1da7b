/**
 * Loki closes a stream that has been idle for this long (its `chunk_idle_period`), so it no longer counts.
 */
const IDLE_PERIOD = 30 * 60_000;

/**
 * Bounds the number of label sets in use. Each is a stream in Loki, which refuses new ones past its own
 * limit.
 */
export class StreamLimit {
  /** The time of each stream's last event. */
  private readonly lastUsed = new Map<string, number>();
  /** No stream can have become idle before this time, so looking earlier would be wasted. */
  private nextExpiry = -Infinity;

  constructor(private readonly maxStreams: number) {}

  /** Whether an event may use a stream: one that is in use already, or a new one for which there is room. */
  admits(stream: string, now: number): boolean {
    const { lastUsed, maxStreams } = this;
    if (!lastUsed.has(stream) && lastUsed.size >= maxStreams) {
      if (now >= this.nextExpiry) this.forgetIdleStreams(now);
      if (lastUsed.size >= maxStreams) return false;
    }
    lastUsed.set(stream, now);
    return true;
  }

  private forgetIdleStreams(now: number): void {
    let oldest = now;
    for (const [stream, time] of this.lastUsed) {
      if (now - time >= IDLE_PERIOD) this.lastUsed.delete(stream);
      else oldest = Math.min(oldest, time);
    }
    this.nextExpiry = oldest + IDLE_PERIOD;
  }
}
