import { Masker } from '../../secrets/credentials';
import { shared } from '../../runtime/api';
import { copyFields, isMutable, setField, UNREADABLE } from '../../context/properties';
import type { Level } from '../../core/level';
import type { Logger, LogMethod } from '../../core/logger';
import { isError } from '../../message/errors';
import { levelOption } from '../check-options';

type Serializers = Readonly<Record<string, ((value: never) => unknown) | undefined>>;

/** A logger with the part of pino's interface that Fastify and its plugins use. */
export interface FastifyLogger {
  /** pino's name for the level in force. Setting it can make this logger quieter than the configuration, never louder. */
  level: string;
  trace(...args: unknown[]): void;
  debug(...args: unknown[]): void;
  info(...args: unknown[]): void;
  warn(...args: unknown[]): void;
  error(...args: unknown[]): void;
  fatal(...args: unknown[]): void;
  silent(...args: unknown[]): void;
  isLevelEnabled(level: string): boolean;
  child(bindings: object, options?: { level?: string; serializers?: Serializers }): FastifyLogger;
}

const masker = new Masker();

/** Fastify logs whole requests and replies, and counts on these to cut them down. */
function serialized(source: object, serializers: Serializers): Record<string, unknown> {
  const fields = copyFields(source);
  for (const key of Object.keys(fields)) {
    const serialize = key in Object.prototype ? undefined : serializers[key];
    // An error stays one, for the layouts to write in their own way.
    if (serialize === undefined || isError(fields[key])) continue;
    try {
      const value = serialize(fields[key] as never);
      const url: unknown = key === 'req' ? Object(value).url : undefined;
      setField(
        fields,
        key,
        typeof url === 'string' ? { ...(value as object), url: masker.urls(url) } : value,
      );
    } catch {
      setField(fields, key, UNREADABLE);
    }
  }
  return fields;
}

/** pino takes a bare request or response as if it stood under its usual key, which keeps its headers out. */
function keyed(value: object): object {
  if ('method' in value && 'headers' in value && 'socket' in value) return { req: value };
  return 'statusCode' in value && 'getHeaders' in value ? { res: value } : value;
}

/** Fastify quotes the whole URL of a request that it has no route for. */
function masked(text: string): string {
  return text.startsWith('Route ') ? masker.urls(text) : text;
}

/** pino's `(fields, text, …values)` as a logwright call, in which the field `err` is the event's error. */
function translated(call: unknown[], serializers: Serializers): unknown[] {
  const [first, ...rest] = call;
  if (first == null && rest.length > 0) return rest;
  if (typeof first === 'string' && rest.length === 0) return [masked(first)];
  if (!isMutable(first) || typeof first === 'function' || Array.isArray(first)) return call;
  let text = rest[0] === undefined ? [] : rest;
  if (isError(first)) return [first, ...text];
  const fields = serialized(keyed(first), serializers);
  if (text.length === 0 && typeof fields.msg === 'string') {
    text = [fields.msg];
    delete fields.msg;
  }
  const { err, ...others } = fields;
  return isError(err) ? [others, err, ...text] : [fields, ...text];
}

// A class, since Fastify makes a child for every request.
class PinoAdapter implements FastifyLogger {
  declare trace: LogMethod;
  declare debug: LogMethod;
  declare info: LogMethod;
  declare warn: LogMethod;
  declare error: LogMethod;
  declare fatal: LogMethod;

  static {
    for (const name of ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const) {
      const level = levelOption(name);
      this.prototype[name] = function log(this: PinoAdapter, ...call) {
        if (this.passes(level)) this.logger.emit(level, log, ...translated(call, this.serializers));
      };
    }
  }

  constructor(
    private readonly logger: Logger,
    private readonly serializers: Serializers,
    private floor: Level,
  ) {}

  get level(): string {
    const { OFF, ALL } = shared.Level;
    const level = this.floor.isAtLeast(this.logger.level) ? this.floor : this.logger.level;
    if (level === OFF) return 'silent';
    return level === ALL ? 'trace' : level.name.toLowerCase();
  }

  set level(name: string) {
    this.floor = levelOption(name);
  }

  silent(): void {}

  isLevelEnabled(name: string): boolean {
    const level = shared.Level.get(name);
    return level !== undefined && level !== shared.Level.OFF && this.passes(level);
  }

  child(bindings: object, options: { level?: string; serializers?: Serializers } = {}): FastifyLogger {
    let { serializers } = this;
    if (options.serializers) {
      const merged: Record<string, Serializers[string]> = { ...serializers };
      // A route's serializers inherit from those of its plugin.
      for (const key in options.serializers) merged[key] = options.serializers[key];
      serializers = merged;
    }
    const floor = options.level ? levelOption(options.level) : this.floor;
    return new PinoAdapter(this.logger.child(serialized(bindings, serializers)), serializers, floor);
  }

  private passes(level: Level): boolean {
    return level.isAtLeast(this.floor) && this.logger.isEnabled(level);
  }
}

/**
 * A logger for Fastify's `loggerInstance` option, which sends `app.log` and `request.log` to the logger of this name.
 *
 * @example
 * const app = Fastify({ loggerInstance: fastifyLogger() });
 */
export function fastifyLogger(name = 'fastify'): FastifyLogger {
  return new PinoAdapter(shared.getLogger(name), {}, shared.Level.ALL);
}
