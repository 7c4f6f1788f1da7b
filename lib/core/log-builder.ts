import { setField } from '../context/properties';
import { isError } from '../message/errors';
import type { EntryPoint } from '../message/frames';
import { membersOf } from '../message/simplify';
import { Level } from './level';
import { getMarker, type Marker } from './marker';

/** @internal The part of a logger that a builder uses. */
export interface Emitter {
  emit(level: Level, entry: EntryPoint, ...args: unknown[]): void;
}

/**
 * Puts one event together, step by step. At a level that is off, every step does nothing.
 *
 * @example
 * log.atWarn().with('attempt', 3).cause(error).log('Retrying');
 */
export class LogBuilder {
  /** @internal Stands in when the level is off, so that such a chain allocates nothing. */
  static readonly DISABLED = new LogBuilder(undefined, Level.OFF);

  private fields: Record<string, unknown> | undefined = undefined;
  private label: Marker | undefined = undefined;
  private error: Error | undefined = undefined;

  /** @internal */
  constructor(
    private readonly logger: Emitter | undefined,
    private readonly level: Level,
  ) {}

  /**
   * Adds a field, or each field of an object.
   *
   * @example
   * log.atInfo().with('orderId', 7).with({ user: 'ann' }).log('Placed');
   */
  with(key: string, value: unknown): this;
  with(fields: object): this;
  with(key: string | object, value?: unknown): this {
    if (!this.logger) return this;
    const fields = (this.fields ??= {});
    if (typeof key !== 'object') setField(fields, key, value);
    else for (const [name, each] of Object.entries(membersOf(key))) setField(fields, name, each);
    return this;
  }

  /**
   * Sets the marker, a label that filters and layouts can act on.
   *
   * @example
   * log.atInfo().marker('AUDIT').log('Signed in');
   */
  marker(marker: Marker | string): this {
    if (this.logger) this.label = typeof marker === 'string' ? getMarker(marker) : marker;
    return this;
  }

  /**
   * Sets the error. A thrown value that is no Error becomes the field `cause`.
   *
   * @example
   * log.atError().cause(error).log('Payment failed');
   */
  cause(error: unknown): this {
    if (!isError(error)) return error === undefined ? this : this.with('cause', error);
    if (this.logger) this.error = error;
    return this;
  }

  /**
   * Logs the event. It takes the same arguments as `logger.info`.
   *
   * @example
   * log.atInfo().log('Order {} placed', id);
   */
  log(...args: unknown[]): void {
    if (!this.logger) return;
    const leading = [this.label, this.fields, this.error].filter((part) => part !== undefined);
    this.logger.emit(this.level, LogBuilder.prototype.log, ...leading, ...args);
  }
}
