import type { DeliverySettings } from './attributes';
import type { Payload } from './transport';

/** Gives an event that could not be delivered to its fallback. */
export type Rescue = (error: unknown) => void;

/** A waiting event. */
export interface Entry {
  /** How many events came before it. */
  readonly position: number;
  readonly payload: Payload;
  readonly size: number;
  readonly rescue?: Rescue;
}

/** Where events wait, in order. What is taken goes on using up room until it is committed. */
export interface Backlog {
  /** Whether the events outlive the process. */
  readonly durable: boolean;
  /** Why an event does not fit, and what would help. */
  readonly fullReason: string;
  /** The position of the next event to be taken. */
  readonly start: number;
  /** The position of the next event to be added. */
  readonly end: number;
  /** The size of the events that are not yet taken. */
  readonly bytes: number;
  /** Returns false if there is no room. */
  add(payload: Payload, limits: DeliverySettings, rescue: Rescue | undefined): boolean;
  /** The oldest events within both limits, or else the oldest alone. */
  take(count: number, bytes: number): Entry[];
  /** The oldest events, as far as each has a fallback. */
  takeRescuable(): Entry[];
  /** Forgets all that was taken. */
  commit(): void;
  /** Lets go of what it has open. */
  release(): void;
}

/** A line of entries that gives up its head in constant time. */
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

  /** Removes the first items within both limits, or else the first alone. */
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
  private readonly line = new Fifo<Entry>();
  private takenCount = 0;
  private takenBytes = 0;

  add(payload: Payload, { queueSize, queueBytes }: DeliverySettings, rescue: Rescue | undefined): boolean {
    if (this.line.length + this.takenCount >= queueSize) return false;
    const size = Buffer.byteLength(payload);
    if (this.bytes + this.takenBytes + size > queueBytes) return false;
    this.line.push({ position: this.end++, payload, size, rescue });
    this.bytes += size;
    return true;
  }

  take(count: number, bytes: number): Entry[] {
    const entries = this.line.take(count, bytes);
    const size = entries.reduce((sum, entry) => sum + entry.size, 0);
    this.start += entries.length;
    this.bytes -= size;
    this.takenCount += entries.length;
    this.takenBytes += size;
    return entries;
  }

  takeRescuable(): Entry[] {
    let count = 0;
    while (this.line.at(count)?.rescue) count++;
    return this.take(count, Infinity);
  }

  commit(): void {
    this.takenCount = this.takenBytes = 0;
  }

  release(): void {}
}
