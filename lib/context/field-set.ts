import { copyFields, type Fields, getField, isMutable } from './properties';

/** Named values that many events share and nobody changes: an MDC, or a child logger's fields. */
export class FieldSet {
  static readonly EMPTY = new FieldSet({});

  readonly keys: readonly string[];
  /** True when every value is a primitive, so that whatever is made from the set stays right. */
  readonly flat: boolean;
  private lastMaker: unknown = undefined;
  private lastMade: unknown = undefined;
  private made: WeakMap<object, unknown> | undefined = undefined;

  /** Takes ownership of `values`. */
  constructor(readonly values: Fields) {
    this.keys = Object.keys(values);
    this.flat = !this.keys.some((key) => isMutable(values[key]));
  }

  /** The value under a key, if any. */
  get(key: string): unknown {
    return getField(this.values, key);
  }

  /** Whether the key is present. */
  has(key: string): boolean {
    return Object.hasOwn(this.values, key);
  }

  /** A set with `more` laid over this one. */
  with(more: object): FieldSet {
    const copy = copyFields(more);
    return new FieldSet(this.keys.length === 0 ? copy : { ...this.values, ...copy });
  }

  /** A set without these keys. */
  without(keys: readonly string[]): FieldSet {
    return new FieldSet(
      Object.fromEntries(Object.entries(this.values).filter(([key]) => !keys.includes(key))),
    );
  }

  /** Calls `make` once for a flat set and each time for any other. `make` must be the same function each time. */
  memo<T>(make: (set: FieldSet) => T): T {
    if (this.lastMaker === make) return this.lastMade as T;
    if (!this.flat) return make(this);
    // Most sets meet one layout and live for one request, so the map is made only for a second.
    if (this.lastMaker === undefined) {
      this.lastMade = make(this);
      this.lastMaker = make;
      return this.lastMade as T;
    }
    this.made ??= new WeakMap();
    if (!this.made.has(make)) this.made.set(make, make(this));
    return this.made.get(make) as T;
  }
}
