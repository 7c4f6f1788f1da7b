import { copyFields, setField } from '../context/properties';
import { isError } from '../message/errors';
import { Level } from './level';
import type { Logger } from './logger';
import { getMarker, type Marker } from './marker';

/** Puts one event together: `log.atWarn().with('id', 7).cause(error).log('Retrying')`. */
export class LogBuilder {
  /** @internal Stands in when the level is off, so that such a chain allocates nothing. */
  static readonly DISABLED = new LogBuilder(undefined, Level.OFF);

  private fields: Record<string, unknown> | undefined = undefined;
  private label: Marker | undefined = undefined;
  private error: Error | undefined = undefined;

  /** @internal */
  constructor(
    private readonly logger: Logger | undefined,
    private readonly level: Level,
  ) {}

  /** Adds a field, or each field of an object. */
  with(key: string, value: unknown): this;
  with(fields: object): this;
  with(key: string | object, value?: unknown): this {
    if (!this.logger) return this;
    if (typeof key === 'object') this.fields = { ...this.fields, ...copyFields(key) };
    else setField((this.fields ??= {}), key, value);
    return this;
  }

  /** Sets the marker. */
  marker(marker: Marker | string): this {
    if (this.logger) this.label = typeof marker === 'string' ? getMarker(marker) : marker;
    return this;
  }

  /** Sets the error. Anything else that was thrown becomes the field `cause`. */
  cause(error: unknown): this {
    if (!isError(error)) return error === undefined ? this : this.with('cause', error);
    if (this.logger) this.error = error;
    return this;
  }

  /** Logs the event. It takes the same arguments as `logger.info`. */
  log(...args: unknown[]): void {
    if (!this.logger) return;
    const leading = [this.label, this.fields, this.error].filter((part) => part !== undefined);
    this.logger.emit(this.level, LogBuilder.prototype.log, ...leading, ...args);
  }
}
