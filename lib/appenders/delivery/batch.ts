import type { Entry } from './backlog';

/**
 * The events that the sender is working on, until each is settled. They normally go out in one request. If
 * the destination refuses that for its content, they go out in smaller portions until the bad events are
 * found.
 */
export class Batch {
  /** How many attempts have failed in a way that may pass. */
  retries = 0;
  /** How many requests were refused for their content. */
  refusals = 0;
  /**
   * The first events of the batch that were each refused alone. They do not fail until the destination
   * accepts another event or the batch runs out, because a destination that refuses everything is itself at
   * fault.
   */
  readonly suspects = new Map<Entry, Error>();
  private portionSize: number;

  constructor(public entries: readonly Entry[] = []) {
    this.portionSize = entries.length;
  }

  /** The events for the next request. */
  portion(): Entry[] {
    return this.entries.slice(this.suspects.size, this.suspects.size + this.portionSize);
  }

  /** Halves the portion, after a request of `size` events was refused. */
  narrow(size: number): void {
    this.portionSize = Math.ceil(size / 2);
  }

  /** Doubles the portion, after a request was accepted. */
  widen(): void {
    this.portionSize = Math.min(this.portionSize * 2, this.entries.length);
  }

  /** Removes the events that match, and returns them. */
  remove(matches: (entry: Entry) => unknown): Entry[] {
    const removed = this.entries.filter(matches);
    if (removed.length > 0) this.entries = this.entries.filter((entry) => !matches(entry));
    if (this.suspects.size > 0) for (const entry of removed) this.suspects.delete(entry);
    return removed;
  }
}
