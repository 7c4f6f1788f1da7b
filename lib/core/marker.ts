/** A label on an event, such as `AUDIT`, for filters and layouts to act on. */
export class Marker {
  #parents: readonly Marker[] = [];

  /** @internal */
  constructor(readonly name: string) {}

  /** @internal Unlike `instanceof`, this cannot run a proxy's trap. */
  static is(value: unknown): value is Marker {
    return typeof value === 'object' && value !== null && #parents in value;
  }

  /** The marker's parents. A filter that matches a parent matches this marker too. */
  get parents(): readonly Marker[] {
    return this.#parents;
  }

  /**
   * Adds parents to this marker, and returns it. A parent that would make a cycle is skipped.
   *
   * @example
   * getMarker('SQL_UPDATE').addParents('SQL');
   */
  addParents(...parents: (Marker | string)[]): this {
    for (const parent of parents.map((each) => (typeof each === 'string' ? getMarker(each) : each))) {
      if (!this.isInstanceOf(parent) && !parent.isInstanceOf(this))
        this.#parents = [...this.#parents, parent];
    }
    return this;
  }

  /**
   * Returns whether this is that marker, or has it among its ancestors.
   *
   * @example
   * getMarker('SQL_UPDATE', 'SQL').isInstanceOf('SQL'); // true
   */
  isInstanceOf(marker: Marker | string): boolean {
    const name = typeof marker === 'string' ? marker : marker.name;
    return this.name === name || this.#parents.some((parent) => parent.isInstanceOf(name));
  }

  /** @internal Removes this marker from the front of a call's arguments, and returns the event's marker. */
  detach(call: unknown[]): Marker | undefined {
    call.shift();
    return this;
  }

  /**
   * Returns the name with the parents, as Log4j writes it.
   *
   * @example
   * getMarker('SQL_UPDATE', 'SQL').toString(); // 'SQL_UPDATE[ SQL ]'
   */
  toString(): string {
    return this.#parents.length === 0 ? this.name : `${this.name}[ ${this.#parents.join(', ')} ]`;
  }
}

const MAX_MARKERS = 10_000;
const markers = new Map<string, Marker>();

/**
 * Returns the marker of this name, with these parents added. Markers past the first 10,000 are not
 * remembered. They still work, because markers are matched by name.
 */
export function getMarker(name: string, ...parents: (Marker | string)[]): Marker {
  const marker = markers.get(name) ?? new Marker(name);
  if (markers.size < MAX_MARKERS) markers.set(name, marker);
  return marker.addParents(...parents);
}
