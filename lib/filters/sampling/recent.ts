/** A map in least-recently-used order. It has no limit of its own: its owner calls `evictWhile`. */
export class Recent<K, V> {
  // A Map keeps the order of insertion, so each use moves its entry to the end.
  private readonly entries = new Map<K, V>();
  private newest: V | undefined = undefined;

  /** `evicted` is called with each value that leaves the table. */
  constructor(private readonly evicted: (value: V) => void) {}

  get size(): number {
    return this.entries.size;
  }

  /** The value under a key, which becomes the most recently used. */
  use(key: K): V | undefined {
    const value = this.entries.get(key);
    if (value === undefined || value === this.newest) return value;
    this.entries.delete(key);
    return this.add(key, value);
  }

  /** Adds a value under a key that is not in the table. */
  add(key: K, value: V): V {
    this.entries.set(key, value);
    return (this.newest = value);
  }

  /** Evicts one entry, if it is there. */
  evict(key: K): void {
    const value = this.entries.get(key);
    if (value === undefined) return;
    this.entries.delete(key);
    this.evicted(value);
  }

  /** Evicts the least recently used entry for as long as `due` says so. */
  evictWhile(due: (oldest: V) => boolean): void {
    for (const [key, value] of this.entries) {
      if (!due(value)) return;
      this.evict(key);
    }
  }

  /** A copy of the values, least recently used first. */
  values(): V[] {
    return [...this.entries.values()];
  }
}
