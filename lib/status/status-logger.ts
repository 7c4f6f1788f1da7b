import { appendFileSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { format, types } from 'node:util';
import { rankOf, RANKS, type StatusLevel, type Threshold } from './levels';
import { maskStatusError, maskStatusText } from './masking';
import { writeBestEffort } from './output';
import { DEFAULT_SETTINGS, readStatusSettings } from './settings';

export type { StatusLevel } from './levels';

/** One message that logwright has logged about itself. */
export interface StatusEntry {
  /** When it was logged, in epoch milliseconds. */
  readonly time: number;
  readonly level: StatusLevel;
  /** The part that logged it, such as `config` or an appender's name. It is `application` for your own entries. */
  readonly source: string;
  readonly message: string;
  readonly error?: unknown;
}

/** logwright's own log. It depends on no logger, layout or appender, so it works when they do not. */
export interface StatusLogger {
  /**
   * Returns the latest entries, oldest first: 500 unless `LOG4J_STATUS_ENTRIES` sets another number. DEBUG
   * entries are kept only while that level is printed or has a listener.
   *
   * @example
   * const errors = statusLogger.entries().filter((entry) => entry.level === 'ERROR');
   */
  entries(): StatusEntry[];
  /**
   * Calls `listener` for each entry at `level` or above, which is INFO unless given. Returns a function that
   * removes the listener.
   *
   * @example
   * const remove = statusLogger.addListener((entry) => console.log(entry.message), 'error');
   */
  addListener(listener: (entry: StatusEntry) => void, level?: Threshold): () => void;
  /**
   * Forgets the entries, and the counts by which repeated messages are held back.
   *
   * @example
   * beforeEach(() => statusLogger.clear());
   */
  clear(): void;
  /**
   * Sets the lowest level that is printed. The default is WARN.
   *
   * @example
   * statusLogger.setLevel('info');
   */
  setLevel(level: Threshold): void;
  /**
   * Returns the name of the lowest level that is printed or has a listener.
   *
   * @example
   * if (statusLogger.getLevel() === 'DEBUG') statusLogger.debug('Pool: {}', describePool());
   */
  getLevel(): StatusLevel | 'OFF';
  /**
   * The same as `debug`, as the status logger has no lower level.
   *
   * @example
   * statusLogger.trace('Sending {} events', batch.length);
   */
  trace(message: string, ...args: unknown[]): void;
  /**
   * Adds an entry at DEBUG. It takes the same arguments as `warn`.
   *
   * @example
   * statusLogger.debug('Sending {} events', batch.length);
   */
  debug(message: string, ...args: unknown[]): void;
  /**
   * Adds an entry at INFO. It takes the same arguments as `warn`.
   *
   * @example
   * statusLogger.info('Connected to {}', host);
   */
  info(message: string, ...args: unknown[]): void;
  /**
   * Adds an entry at WARN. Use it in your own appenders and filters, where an ordinary logger could call back
   * into them. Each `{}` takes one argument, and a last argument that is an Error becomes the entry's error.
   *
   * @example
   * statusLogger.warn('Cannot reach {}', host, error);
   */
  warn(message: string, ...args: unknown[]): void;
  /**
   * Adds an entry at ERROR. It takes the same arguments as `warn`.
   *
   * @example
   * statusLogger.error('Gave up on {} events', batch.length, error);
   */
  error(message: string, ...args: unknown[]): void;
  /**
   * The same as `error`, as the status logger has no higher level.
   *
   * @example
   * statusLogger.fatal('The audit trail is closed', error);
   */
  fatal(message: string, ...args: unknown[]): void;
}

const MAX_TRACKED_REPEATS = 500;
const REPEATS_PER_WINDOW = 3;
const WINDOW_MS = 60_000;

const listeners = new Set<{ listener: (entry: StatusEntry) => void; rank: number }>();
const repeats = new Map<string, { since: number; count: number }>();
let entries: StatusEntry[] = [];
let settings = DEFAULT_SETTINGS;
/** Set by `statusLogger.setLevel`. */
let chosenRank: number | undefined;
/** Set by the configuration's `status` attribute. */
let configuredRank: number | undefined;
let destination: number | string = 2;
let notifying = false;

function printedRank(): number {
  return settings.debug ? 0 : (configuredRank ?? chosenRank ?? settings.rank);
}

/** Returns the message of any thrown value. It never throws. */
export function describeFailure(error: unknown): string {
  try {
    const { message, errors } = Object(error) as { message?: unknown; errors?: unknown };
    if (typeof message === 'string' && message) return message;
    // A connection that fails on every address is an AggregateError without a message.
    return Array.isArray(errors) ? errors.map(String).join('; ') : String(error);
  } catch {
    return 'an error that cannot be shown';
  }
}

/** Returns how many repeats were held back before this one, or undefined to hold this one back too. */
function admit(key: string, time: number): number | undefined {
  const seen = repeats.get(key);
  if (seen && Math.abs(time - seen.since) < WINDOW_MS)
    return ++seen.count > REPEATS_PER_WINDOW ? undefined : 0;
  if (repeats.size >= MAX_TRACKED_REPEATS) repeats.delete(repeats.keys().next().value as string);
  repeats.set(key, { since: time, count: 1 });
  return Math.max(0, (seen?.count ?? 0) - REPEATS_PER_WINDOW);
}

function print({ time, level, source, message }: StatusEntry): void {
  // A message may quote logged text, which must not start a line of its own or drive the terminal.
  const text = `${source}: ${message}`.replace(/[\x00-\x1f\x7f-\x9f]/g, (char) => encodeURIComponent(char));
  const line = `${new Date(time).toISOString()} logwright ${level} ${text}\n`;
  if (typeof destination === 'number') return writeBestEffort(destination, line);
  try {
    mkdirSync(dirname(destination), { recursive: true });
    appendFileSync(destination, line);
  } catch {
    writeBestEffort(2, line);
  }
}

/** The listeners are not told of this, or an async one that always fails would be called endlessly. */
function reportRejectedListener(error: unknown): void {
  notifying = true;
  record('WARN', 'status', 'a status listener failed', error);
  notifying = false;
}

function notify(entry: StatusEntry, rank: number): void {
  // A listener that logs to a failing appender would otherwise be called for that failure endlessly.
  if (notifying) return;
  notifying = true;
  for (const { listener, rank: lowest } of [...listeners]) {
    try {
      const result: unknown = rank >= lowest && listener(entry);
      if (types.isPromise(result)) result.catch(reportRejectedListener);
    } catch (error) {
      record('WARN', 'status', 'a status listener threw', error);
    }
  }
  notifying = false;
}

function record(level: StatusLevel, source: string, text: string, error?: unknown): void {
  const rank = rankOf(level);
  const printed = rank >= printedRank();
  if (rank === 0 && !printed && ![...listeners].some((each) => each.rank === 0)) return;
  const time = Date.now();
  const heldBack = rank < 2 ? 0 : admit(`${source} ${text}`, time);
  if (heldBack === undefined) return;
  const cause = error === undefined ? '' : `: ${describeFailure(error)}`;
  const message =
    maskStatusText(text + cause) + (heldBack > 0 ? ` (${heldBack} repeats were not shown)` : '');
  const entry: StatusEntry = {
    time,
    level,
    source,
    message,
    ...(error !== undefined && { error: maskStatusError(error) }),
  };
  if (entries.push(entry) > settings.capacity) entries.shift();
  if (printed) print(entry);
  notify(entry, rank);
}

type Write = (source: string, message: string, error?: unknown) => void;

/** How logwright's own code adds entries. An error's message is appended to the text. */
export const status: Record<'debug' | 'info' | 'warn' | 'error', Write> = {
  debug: (source, message, error) => record('DEBUG', source, message, error),
  info: (source, message, error) => record('INFO', source, message, error),
  warn: (source, message, error) => record('WARN', source, message, error),
  error: (source, message, error) => record('ERROR', source, message, error),
};

/** Applies a configuration's `status` and `dest`: a descriptor, or a file's path. */
export function directStatus(level: StatusLevel | 'OFF' | undefined, target: number | string): void {
  configuredRank = level === undefined ? undefined : rankOf(level);
  destination = target;
}

let invalidSettings: string[] = [];

/** Reads the status settings again, from the environment and from a configuration's `properties` option. */
export function applyStatusSettings(properties?: Readonly<Record<string, unknown>>): void {
  const read = readStatusSettings(properties);
  settings = read.settings;
  entries.splice(0, entries.length - settings.capacity);
  // The settings are read at start and for each configuration, but a bad value is reported only when it is new.
  const reported = invalidSettings;
  invalidSettings = read.invalid.map(([name, error]) => `${name} ${describeFailure(error)}`);
  read.invalid.forEach(([name, error], index) => {
    if (!reported.includes(invalidSettings[index] as string))
      status.warn('status', `${name} is ignored`, error);
  });
}

function argumentText(value: unknown): string {
  try {
    return types.isNativeError(value) ? describeFailure(value) : format('%s', value);
  } catch {
    return '[a value that cannot be shown]';
  }
}

/** Makes the method by which an application adds entries at one level. */
function writerAt(level: StatusLevel): StatusLogger['warn'] {
  return (message, ...args) => {
    const error = types.isNativeError(args.at(-1)) ? args.at(-1) : undefined;
    const text = argumentText(message).replaceAll('{}', (placeholder) =>
      args.length > 0 ? argumentText(args.shift()) : placeholder,
    );
    // `record` appends the error's message.
    const unused = error === undefined ? args : args.slice(0, -1);
    record(level, 'application', [text, ...unused.map(argumentText)].join(' '), error);
  };
}

/** The status logger that the package exports. */
export const statusLogger: StatusLogger = {
  entries: () => [...entries],
  addListener(listener, level = 'INFO') {
    if (typeof listener !== 'function') throw new TypeError('addListener takes a function, and then a level');
    const subscription = { listener, rank: rankOf(level) };
    listeners.add(subscription);
    return () => void listeners.delete(subscription);
  },
  clear() {
    entries = [];
    repeats.clear();
  },
  setLevel(level) {
    chosenRank = rankOf(level);
    configuredRank = undefined;
  },
  getLevel() {
    const rank = Math.min(printedRank(), ...Array.from(listeners, (each) => each.rank));
    return RANKS[rank]?.[0] as StatusLevel | 'OFF';
  },
  trace: writerAt('DEBUG'),
  debug: writerAt('DEBUG'),
  info: writerAt('INFO'),
  warn: writerAt('WARN'),
  error: writerAt('ERROR'),
  fatal: writerAt('ERROR'),
};

applyStatusSettings();
