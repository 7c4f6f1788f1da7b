import { copyFields, type Fields, getField, isMutable } from './properties';

/** An immutable set of named values that many events share: an MDC, or a child logger's fields. */
export class FieldSet {
  static readonly EMPTY = new FieldSet({});

  readonly keys: readonly string[];
  /** True when every value is a primitive, so that text made from the set can be cached. */
  readonly flat: boolean;
  private lastMaker: unknown = undefined;
  private lastMade: unknown = undefined;
  private made: WeakMap<object, unknown> | undefined = undefined;

  /** Takes ownership of `values`. */
  constructor(readonly values: Fields) {
    this.keys = Object.keys(values);
    this.flat = !this.keys.some((key) => isMutable(values[key]));
  }

  /**
   * Returns the value of a key, or undefined.
   *
   * @example
   * const requestId = event.mdc.get('requestId');
   */
  get(key: string): unknown {
    return getField(this.values, key);
  }

  /**
   * Returns whether the key is present.
   *
   * @example
   * const isInRequest = event.mdc.has('requestId');
   */
  has(key: string): boolean {
    return Object.hasOwn(this.values, key);
  }

  /**
   * Returns a new set with these values added. They replace any with the same keys.
   *
   * @example
   * const tagged = event.with({ mdc: event.mdc.with({ region: 'eu' }) });
   */
  with(more: object): FieldSet {
    const copy = copyFields(more);
    return new FieldSet(this.keys.length === 0 ? copy : { ...this.values, ...copy });
  }

  /**
   * Returns a new set without these keys.
   *
   * @example
   * const anonymous = event.with({ mdc: event.mdc.without(['userId']) });
   */
  without(keys: readonly string[]): FieldSet {
    return new FieldSet(
      Object.fromEntries(Object.entries(this.values).filter(([key]) => !keys.includes(key))),
    );
  }

  /**
   * Returns `make(this)`, which is cached if the set is `flat`. The function is the key of the cache, so
   * define it once and not for each event.
   *
   * @example
   * const toText = (set: FieldSet) => JSON.stringify(set.values);
   * const format = (event: LogEvent) => `${event.message} ${event.mdc.memo(toText)}\n`;
   */
  memo<T>(make: (set: FieldSet) => T): T {
    if (this.lastMaker === make) return this.lastMade as T;
    if (!this.flat) return make(this);
    // Most sets are formatted by one layout only, so the map is created only when a second function comes.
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
