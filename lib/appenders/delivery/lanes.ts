import type { DeliverySettings } from './attributes';
import { type Entry, sizeOf } from './backlog';
import { Backoff, monotonicNow } from './backoff';
import type { LaneId } from './transport';

interface Lane {
  /** Oldest first. */
  entries: Entry[];
  readonly backoff: Backoff;
  /** Whether its latest attempt failed. */
  failing: boolean;
}

/**
 * Holds the events of the parts of a destination that are unavailable, such as a Kafka partition without a
 * leader, so that the other parts are not held up. Each such lane keeps its events in order, and has its own
 * backoff.
 */
export class HeldLanes {
  count = 0;
  private bytes = 0;
  private readonly lanes = new Map<LaneId, Lane>();

  /** The position of the oldest event that is held, or Infinity. */
  get oldest(): number {
    let oldest = Infinity;
    for (const { entries } of this.lanes.values()) oldest = Math.min(oldest, entries[0]?.position ?? oldest);
    return oldest;
  }

  /**
   * Whether the held events have used up their half of the queue. The other half is kept for healthy lanes.
   */
  isFull({ queueSize, queueBytes }: DeliverySettings): boolean {
    return this.count >= queueSize / 2 || this.bytes >= queueBytes / 2;
  }

  /** Whether a lane has older events waiting, which a new one must not overtake. */
  isHolding(id: LaneId): boolean {
    return !!this.lanes.get(id)?.entries.length;
  }

  /** Puts a new event behind those that its lane is holding. */
  append(id: LaneId, entry: Entry): void {
    this.lanes.get(id)?.entries.push(entry);
    this.account([entry], 1);
  }

  /**
   * Holds the events of a failed attempt, ahead of the lane's others. Returns its failures in a row, and its
   * pause.
   */
  hold(id: LaneId, entries: Entry[], settings: DeliverySettings): { failures: number; delay: number } {
    const lane = this.lanes.get(id) ?? { entries: [], backoff: new Backoff(), failing: true };
    this.lanes.set(id, lane);
    lane.entries = entries.concat(lane.entries);
    lane.failing = true;
    this.account(entries, 1);
    const delay = lane.backoff.fail(settings);
    return { failures: lane.backoff.failures, delay };
  }

  /** How many attempts of a lane have failed in a row. */
  failuresOf(id: LaneId): number {
    return this.lanes.get(id)?.backoff.failures ?? 0;
  }

  /** The time of the next attempt of any lane, or Infinity. */
  due(hurried: boolean): number {
    let due = Infinity;
    for (const lane of this.lanes.values()) due = Math.min(due, dueOf(lane, hurried));
    return due;
  }

  /** Ends every pause, as after a reload. */
  retryNow(): void {
    for (const lane of this.lanes.values()) lane.failing = false;
  }

  /**
   * Takes a batch from a lane that is due, if there is one. Call it only when the batch before is settled.
   */
  take({ batchSize, batchBytes }: DeliverySettings, hurried: boolean): Entry[] | undefined {
    for (const [id, lane] of this.lanes) {
      if (lane.entries.length === 0) this.lanes.delete(id);
      if (dueOf(lane, hurried) > monotonicNow()) continue;
      let room = batchBytes;
      const excess = lane.entries.findIndex(({ size }, index) => index >= batchSize || (room -= size) < 0);
      const entries = lane.entries.splice(0, excess < 0 ? Infinity : Math.max(excess, 1));
      lane.failing = false;
      this.account(entries, -1);
      return entries;
    }
    return undefined;
  }

  /** Removes the events before a position, and returns them. */
  withdraw(before: number): Entry[] {
    const entries = [...this.lanes.values()].flatMap((lane) => {
      const later = lane.entries.findIndex(({ position }) => position >= before);
      return lane.entries.splice(0, later < 0 ? Infinity : later);
    });
    this.account(entries, -1);
    return entries;
  }

  private account(entries: readonly Entry[], sign: 1 | -1): void {
    this.count += sign * entries.length;
    this.bytes += sign * sizeOf(entries);
  }
}

function dueOf({ entries, failing, backoff }: Lane, hurried: boolean): number {
  if (entries.length === 0) return Infinity;
  return failing ? backoff.due(hurried) : 0;
}
