import type { EventEmitter } from 'node:events';
import type { LogMethod } from '../../core/logger';
import type { Serializers } from './calls';

/** pino's `redact` option: paths, or paths and what to do with their values. */
export type RedactOption =
  | readonly string[]
  | {
      readonly paths: readonly string[];
      readonly censor?: string | ((value: unknown, path: string[]) => unknown);
      readonly remove?: boolean;
    };

/** The options of pino's `child`, which `pinoLogger` takes too. */
export interface PinoOptions {
  /** A level of this logger's own, in place of the one that the configuration gives it. */
  level?: string;
  /** Functions that replace the values of fields, by the fields' names. */
  serializers?: Serializers;
  /** Text to put before every message. */
  msgPrefix?: string;
  /** Paths of fields to mask. */
  redact?: RedactOption;
  /** More log methods, each with pino's number for its level. */
  customLevels?: Readonly<Record<string, number>>;
  /** Functions that replace the fields of each call, and the bindings of this child. */
  formatters?: {
    log?: (fields: Record<string, unknown>) => object;
    bindings?: (bindings: Record<string, unknown>) => object;
  };
}

/**
 * The part of pino's interface that Fastify and its plugins use.
 *
 * @example
 * const db = log.child({ part: 'db' }, { level: 'warn' });
 * if (db.isLevelEnabled('trace')) db.trace({ rows }, 'Read %d rows', rows.length);
 * db.debug('Connecting');
 * db.info({ pool: 4 }, 'Connected');
 * db.warn('The pool is full');
 * db.error({ err }, 'The query failed');
 * db.fatal(err);
 * db.silent('Never logged');
 */
export interface BasePinoLogger {
  /** pino's name for the level in force. Setting it gives this logger a level of its own. */
  level: string;
  /** Logs at TRACE. */
  trace(...args: unknown[]): void;
  /** Logs at DEBUG. */
  debug(...args: unknown[]): void;
  /** Logs at INFO. */
  info(...args: unknown[]): void;
  /** Logs at WARN. */
  warn(...args: unknown[]): void;
  /** Logs at ERROR. */
  error(...args: unknown[]): void;
  /** Logs at FATAL. */
  fatal(...args: unknown[]): void;
  /** Logs nothing. */
  silent(...args: unknown[]): void;
  /** Whether a call at this level would be logged. */
  isLevelEnabled(level: string): boolean;
  /** A logger whose events all carry these fields. */
  child(bindings: object, options?: PinoOptions): BasePinoLogger;
}

/**
 * A logger that can be passed wherever pino's `Logger` is expected.
 *
 * @example
 * log.info({ id: 7 }, 'Saved'); // Likewise trace, debug, warn, error, fatal and silent.
 * if (log.isLevelEnabled('debug')) log.debug(describe(cart));
 * log.onChild = (child) => children.push(child);
 * log.setBindings({ region: 'eu' });
 * log.child({ part: 'db' }).bindings(); // { region: 'eu', part: 'db' }
 * log.flush(() => process.exit());
 */
export interface PinoLogger extends BasePinoLogger, EventEmitter {
  /** The version of pino whose interface this is. */
  readonly version: string;
  readonly msgPrefix: string | undefined;
  /** pino's numbers for the levels, and their names by number. */
  levels: { values: Record<string, number>; labels: Record<number, string> };
  /** pino's number for the level in force. */
  levelVal: number;
  /** These three are here only because pino's types require them. They have no value and no effect. */
  useLevelLabels: boolean;
  useOnlyCustomLevels: boolean;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  customLevels: any;
  /** A logger whose events all carry these fields. It has a method for each custom level of the options. */
  child<Custom extends string = never>(
    bindings: object,
    options?: PinoOptions,
  ): PinoLogger & Record<Custom, LogMethod> & { customLevels: Record<Custom, number> };
  /** The methods of custom levels. Without this, the types of pino-http would take every member for one. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  [customLevel: string]: any;
  /** Is called with each new child. */
  onChild(child: unknown): void;
  /** The fields that this logger adds to every event. */
  bindings(): Record<string, unknown>;
  /** Adds fields to every later event of this logger. */
  setBindings(bindings: object): void;
  /** Calls back when everything logged so far has been delivered or counted as lost. */
  flush(callback?: (error?: Error) => void): void;
}
