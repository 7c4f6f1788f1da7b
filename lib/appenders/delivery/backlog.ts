import type { DeliverySettings } from './attributes';
import type { Payload } from './transport';

/** Passes an event that could not be delivered to its Failover. */
export type Rescue = (error: unknown) => void;

/** An event that waits to be delivered. */
export interface Entry {
  /** How many events were in the backlog before it. */
  readonly position: number;
  readonly payload: Payload;
  readonly size: number;
  readonly rescue?: Rescue;
}

/** The place where events wait in order: memory or a spool. An event uses up room until it is settled. */
export interface Backlog {
  /** Whether the events outlive the process. */
  readonly durable: boolean;
  /** Says why an event does not fit, and what would help. */
  readonly fullReason: string;
  /** The position of the next event to be taken. */
  readonly start: number;
  /** The position of the next event to be added. */
  readonly end: number;
  /** The size of the events that are not yet taken. */
  readonly bytes: number;
  /** Adds an event, or returns false if there is no room for it. */
  add(payload: Payload, limits: DeliverySettings, rescue: Rescue | undefined): boolean;
  /** Takes the oldest events that fit within both limits, or the oldest alone if it is too large. */
  take(count: number, bytes: number): Entry[];
  /** Takes the oldest events, up to the first that has no Failover. */
  takeRescuable(): Entry[];
  /** Frees the room of events that were taken, and have now been delivered or counted as lost. */
  settle(entries: readonly Entry[]): void;
  /** Adds the events that other processes, threads or configurations have left, and returns their number. */
  adopt(): number;
  /**
   * Calls `adopt` from time to time, and `onAdopted` if it found events. Returns a function that stops it.
   */
  watch(onAdopted: (count: number) => void): () => void;
  /** Closes its files, and leaves the unsettled events to whoever opens them next. */
  release(): void;
}

/** The sum of the sizes of some events. */
export function sizeOf(entries: readonly { readonly size: number }[]): number {
  return entries.reduce((sum, { size }) => sum + size, 0);
}

/** A first-in, first-out list that removes its first item in constant time. */
export class Fifo<T extends { readonly size: number }> {
  private items: (T | undefined)[] = [];
  private head = 0;

  get length(): number {
    return this.items.length - this.head;
  }

  at(index: number): T | undefined {
    return this.items[this.head + index];
  }

  push(item: T): void {
    this.items.push(item);
  }

  /** Removes the first items that fit within both limits, or the first alone if it is too large. */
  take(count: number, bytes: number): T[] {
    const taken: T[] = [];
    for (let room = bytes; taken.length < count && this.length > 0;) {
      const item = this.items[this.head] as T;
      room -= item.size;
      if (room < 0 && taken.length > 0) break;
      taken.push(item);
      this.items[this.head++] = undefined;
    }
    if (this.head >= this.length) {
      this.items = this.items.slice(this.head);
      this.head = 0;
    }
    return taken;
  }
}

/** The backlog in memory. */
export class MemoryQueue implements Backlog {
  readonly durable = false;
  readonly fullReason = 'the queue is full; raise queueSize and queueBytes, or set spoolDirectory';
  start = 0;
  end = 0;
  bytes = 0;
  private readonly waiting = new Fifo<Entry>();
  private takenCount = 0;
  private takenBytes = 0;

  add(payload: Payload, { queueSize, queueBytes }: DeliverySettings, rescue: Rescue | undefined): boolean {
    if (this.waiting.length + this.takenCount >= queueSize) return false;
    const size = Buffer.byteLength(payload);
    if (this.bytes + this.takenBytes + size > queueBytes) return false;
    this.waiting.push({ position: this.end++, payload, size, rescue });
    this.bytes += size;
    return true;
  }

  take(count: number, bytes: number): Entry[] {
    const entries = this.waiting.take(count, bytes);
    const size = sizeOf(entries);
    this.start += entries.length;
    this.bytes -= size;
    this.takenCount += entries.length;
    this.takenBytes += size;
    return entries;
  }

  takeRescuable(): Entry[] {
    let count = 0;
    while (this.waiting.at(count)?.rescue) count++;
    return this.take(count, Infinity);
  }

  settle(entries: readonly Entry[]): void {
    this.takenCount -= entries.length;
    this.takenBytes -= sizeOf(entries);
  }

  adopt(): number {
    return 0;
  }

  watch(): () => void {
    return () => {};
  }

  release(): void {}
}
