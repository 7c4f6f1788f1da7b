import type { EventEmitter } from 'node:events';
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

/** The part of pino's interface that Fastify and its plugins use. */
export interface BasePinoLogger {
  /** pino's name for the level in force. Setting it gives this logger a level of its own. */
  level: string;
  trace(...args: unknown[]): void;
  debug(...args: unknown[]): void;
  info(...args: unknown[]): void;
  warn(...args: unknown[]): void;
  error(...args: unknown[]): void;
  fatal(...args: unknown[]): void;
  /** Logs nothing. */
  silent(...args: unknown[]): void;
  /** Whether a call at this level would be logged. */
  isLevelEnabled(level: string): boolean;
  /** A logger whose events all carry these fields. */
  child(bindings: object, options?: PinoOptions): BasePinoLogger;
}

/** A logger that can be passed wherever pino's `Logger` is expected. */
export interface PinoLogger extends BasePinoLogger, EventEmitter {
  /** The version of pino whose interface this is. */
  readonly version: string;
  readonly msgPrefix: string | undefined;
  /** pino's numbers for the levels, and their names by number. */
  levels: { values: Record<string, number>; labels: Record<number, string> };
  /** pino's number for the level in force. */
  levelVal: number;
  /** pino's types declare these three, and pino itself no longer reads the first. */
  useLevelLabels: boolean;
  customLevels: Record<string, number>;
  useOnlyCustomLevels: boolean;
  // The result is typed loosely, because pino's type has a method for each of the child's custom levels.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  child(bindings: object, options?: PinoOptions): PinoLogger & Record<string, any>;
  /** Is called with each new child. */
  onChild(child: unknown): void;
  /** The fields that this logger adds to every event. */
  bindings(): Record<string, unknown>;
  /** Adds fields to every later event of this logger. */
  setBindings(bindings: object): void;
  /** Calls back when everything logged so far has been delivered or counted as lost. */
  flush(callback?: (error?: Error) => void): void;
}
