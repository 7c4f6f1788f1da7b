import type { LogEvent } from '../../../core/event';

/** The latest events, which go into the next mail. */
export class History {
  private events: LogEvent[] = [];
  private oldest = 0;
  /** The time of the latest event. */
  time = 0;

  constructor(private readonly size: number) {}

  /** Keeps a snapshot, in place of the oldest if there is no room. */
  add(event: LogEvent): void {
    this.time = event.time;
    if (this.events.length < this.size) this.events.push(event);
    else if (this.size > 0) {
      this.events[this.oldest] = event;
      this.oldest = (this.oldest + 1) % this.size;
    }
  }

  /** Removes all the events and returns them, oldest first. */
  take(): LogEvent[] {
    const { events, oldest } = this;
    this.events = [];
    this.oldest = 0;
    return [...events.slice(oldest), ...events.slice(0, oldest)];
  }
}
