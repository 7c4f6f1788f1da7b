import { FieldSet } from '../context/field-set';
import { type Fields, readField } from '../context/properties';
import { currentContext } from '../context/scope';
import { isError } from '../message/errors';
import type { EntryPoint } from '../message/frames';
import { isPlainObject } from '../message/plain-object';
import { membersOf } from '../message/simplify';
import type { AppenderCounters } from '../status/counters';
import { status } from '../status/status-logger';
import { AppenderError } from './appender-error';
import { LogEvent } from './event';
import { Level, type LevelLike } from './level';
import { LogBuilder } from './log-builder';
import { Marker } from './marker';
import { MAX_NESTING, nesting, NESTING_REASON } from './nesting';
import { Route } from './route';

/** The part of the repository that a logger uses. */
export interface LoggerHome {
  /** Counts the events that are lost before they reach any appender. */
  readonly account: AppenderCounters;
  routeOf(name: string, ownLevel: Level | undefined): Route;
}

/** What a logger shares with those of its children that have its level. */
interface LoggerNode {
  readonly name: string;
  /** Counts up from 0, in the order in which loggers are made. */
  readonly number: number;
  readonly home: LoggerHome;
  /** The level that `child` was given, if any. */
  readonly ownLevel: Level | undefined;
  route: Route;
}

/**
 * Logs at one level. A marker may come first in any form.
 *
 * @example
 * log.info('Order {} placed by {}', id, user);
 * log.info('Order {Id} for {Total:0.00}', 7, 9.5);
 * log.error('Payment failed', { orderId: id }, error);
 * log.debug(() => describe(cart));
 */
export type LogMethod = (...args: unknown[]) => void;

/** The settings of a child logger. */
export interface ChildOptions {
  /** A level for the child and its own children, which then ignore the configured one and `setLevel`. */
  readonly level?: LevelLike;
}

/** The options of `logger.time`. */
export interface TimeOptions {
  /** The level at which success is logged. It is INFO if absent. A failure is always logged at ERROR. */
  readonly level?: LevelLike;
  /** More fields for the event. */
  readonly fields?: object;
}

const UNRESOLVED = new Route();

/** The warning does not quote the unknown name, because that may really be a message with secrets in it. */
function warnOfUnknownLevel(): void {
  status.warn(
    'logger',
    'a call named no known level, so INFO is used; a level of your own needs a <CustomLevel>',
  );
}

function resolveLevel(level: LevelLike): Level {
  const known = Level.get(level);
  if (!known) warnOfUnknownLevel();
  return known ?? Level.INFO;
}

/** The level and the arguments of a call of `log` that does not begin with a level: winston's, or the console's. */
function withoutLevel(first: unknown, args: unknown[]): [Level, ...unknown[]] {
  const named = isPlainObject(first) ? Level.get(readField(first, 'level') as LevelLike) : undefined;
  if (named !== undefined) {
    const fields = membersOf(first);
    delete fields.level;
    return [named, fields, ...args];
  }
  if (args.length > 0 && typeof first === 'string' && /^[a-z]+$/i.test(first)) warnOfUnknownLevel();
  return [Level.INFO, first, ...args];
}

/**
 * A named source of events. Its level methods are bound, so they can be passed as callbacks.
 *
 * @example
 * const log = getLogger('shop.orders');
 * log.info('Order {} placed', id);
 */
export class Logger {
  /**
   * Logs the finest detail, at TRACE.
   *
   * @example
   * log.trace('Row {} read', index);
   */
  readonly trace: LogMethod = this.method(Level.TRACE);
  /**
   * Logs detail for finding faults, at DEBUG. A function in place of the text is called only if the event is logged.
   *
   * @example
   * log.debug(() => `Cart: ${describe(cart)}`);
   */
  readonly debug: LogMethod = this.method(Level.DEBUG);
  /**
   * Logs normal progress, at INFO. The text may have placeholders (`{}`, `{Name}` or `%s`). A plain object gives the
   * event's fields, and an Error becomes its error.
   *
   * @example
   * log.info('Order {} placed by {}', id, user);
   * log.info('Order placed', { orderId: id });
   * log.info({ orderId: id }, 'Order placed');
   */
  readonly info: LogMethod = this.method(Level.INFO);
  /**
   * Logs something unexpected that the program can cope with, at WARN.
   *
   * @example
   * log.warn('Retrying in {} ms', delay, error);
   */
  readonly warn: LogMethod = this.method(Level.WARN);
  /**
   * Logs a failure, at ERROR.
   *
   * @example
   * log.error('Payment failed', { orderId: id }, error);
   * log.error({ err }, 'Payment failed');
   */
  readonly error: LogMethod = this.method(Level.ERROR);
  /**
   * Logs a failure that ends the program, at FATAL. It does not end the program itself.
   *
   * @example
   * log.fatal('Cannot reach the database', error);
   */
  readonly fatal: LogMethod = this.method(Level.FATAL);

  private constructor(
    private readonly node: LoggerNode,
    private readonly fields: FieldSet,
  ) {}

  /** @internal */
  static create(name: string, number: number, home: LoggerHome): Logger {
    return new Logger({ name, number, home, ownLevel: undefined, route: UNRESOLVED }, FieldSet.EMPTY);
  }

  /** The dotted name; `''` for the root. */
  get name(): string {
    return this.node.name;
  }

  /** The level in force: its own, or the one it inherits. */
  get level(): Level {
    return this.route().level;
  }

  /**
   * Serilog's name for `trace`.
   *
   * @example
   * log.verbose('Cache has {Count} entries', cache.size);
   */
  get verbose(): LogMethod {
    return this.trace;
  }

  /**
   * Serilog's name for `info`.
   *
   * @example
   * log.information('Cache has {Count} entries', cache.size);
   */
  get information(): LogMethod {
    return this.info;
  }

  /**
   * Serilog's name for `warn`.
   *
   * @example
   * log.warning('Cache has {Count} entries', cache.size);
   */
  get warning(): LogMethod {
    return this.warn;
  }

  /**
   * Logs at any level, custom ones included. It also takes winston's object with a `level`. A call without a level is
   * read as the console reads it, and logged at INFO.
   *
   * @example
   * log.log('NOTICE', 'Disk is {}% full', 91);
   * log.log({ level: 'warn', message: 'Disk is full' });
   * log.log('connected to', host);
   */
  log(level: LevelLike, ...args: unknown[]): void;
  log(...args: unknown[]): void;
  log(first?: unknown, ...args: unknown[]): void {
    // Custom levels are known only once there is a configuration.
    const { gate } = this.route();
    const known = Level.get(first as LevelLike);
    if (known !== undefined) {
      if (known.intLevel <= gate) this.emit(known, Logger.prototype.log, ...args);
      return;
    }
    const [level, ...call] =
      first === undefined && args.length === 0 ? [Level.INFO] : withoutLevel(first, args);
    this.emit(level, Logger.prototype.log, ...call);
  }

  /**
   * Tells whether an event at this level, with this marker, would get past the level and the context-wide filters.
   * Asking uses up no filter's allowance.
   *
   * @example
   * if (log.isEnabled('debug')) log.debug('Plan: {}', explain(query));
   */
  isEnabled(level: LevelLike, marker?: Marker): boolean {
    const route = this.route();
    const known = resolveLevel(level);
    const enabled = known.isAtLeast(route.level) && route.level !== Level.OFF;
    if (route.wouldLog === undefined || known.intLevel > route.gate) return enabled;
    const event = this.createEvent(known, marker, [''], route);
    event.enabled = enabled;
    try {
      return route.wouldLog(event);
    } catch {
      // A filter that throws is reported when an event is logged.
      return enabled;
    }
  }

  /**
   * Tells whether an event at TRACE would be logged.
   *
   * @example
   * if (log.isTraceEnabled()) log.trace(buildReport());
   */
  isTraceEnabled(marker?: Marker): boolean {
    return this.isEnabled(Level.TRACE, marker);
  }

  /**
   * Tells whether an event at DEBUG would be logged.
   *
   * @example
   * if (log.isDebugEnabled()) log.debug(buildReport());
   */
  isDebugEnabled(marker?: Marker): boolean {
    return this.isEnabled(Level.DEBUG, marker);
  }

  /**
   * Tells whether an event at INFO would be logged.
   *
   * @example
   * if (log.isInfoEnabled()) log.info(buildReport());
   */
  isInfoEnabled(marker?: Marker): boolean {
    return this.isEnabled(Level.INFO, marker);
  }

  /**
   * Tells whether an event at WARN would be logged.
   *
   * @example
   * if (log.isWarnEnabled()) log.warn(buildReport());
   */
  isWarnEnabled(marker?: Marker): boolean {
    return this.isEnabled(Level.WARN, marker);
  }

  /**
   * Tells whether an event at ERROR would be logged.
   *
   * @example
   * if (log.isErrorEnabled()) log.error(buildReport());
   */
  isErrorEnabled(marker?: Marker): boolean {
    return this.isEnabled(Level.ERROR, marker);
  }

  /**
   * Tells whether an event at FATAL would be logged.
   *
   * @example
   * if (log.isFatalEnabled()) log.fatal(buildReport());
   */
  isFatalEnabled(marker?: Marker): boolean {
    return this.isEnabled(Level.FATAL, marker);
  }

  /**
   * Returns a logger of the same name whose events all carry these fields. It follows this logger's level, unless the
   * options give it one of its own.
   *
   * @example
   * const jobLog = log.child({ jobId: job.id });
   * const verboseLog = log.child({ part: 'db' }, { level: 'debug' });
   */
  child(fields: object, options?: ChildOptions): Logger {
    if (typeof fields === 'string')
      throw new TypeError('child takes fields, as in child({ part: "db" }); a name goes to getLogger');
    const level = options?.level;
    return new Logger(level == null ? this.node : this.nodeAt(level), this.fields.with(membersOf(fields)));
  }

  /**
   * Serilog's name for `child` with one field. Given a class, it adds the class's name as `SourceContext`.
   *
   * @example
   * const requestLog = log.forContext('RequestId', id);
   */
  forContext(key: string, value: unknown): Logger;
  forContext(source: { readonly name: string }): Logger;
  forContext(key: string | { readonly name: string }, value?: unknown): Logger {
    return this.child(typeof key === 'string' ? { [key]: value } : { SourceContext: key.name });
  }

  /**
   * Runs `block`, and logs how long it took and whether it failed, with the fields `durationMs` and `outcome`. It
   * returns what the block returns and throws what it throws. If that is a promise, the time runs until it settles.
   *
   * @example
   * const rows = await log.time('Import', () => importRows(file)); // Import took 84.2 ms
   */
  time<T>(label: string, block: () => T, options: TimeOptions = {}): T {
    if (typeof block !== 'function')
      throw new TypeError("time takes a label and a function: log.time('Import', fn)");
    const started = performance.now();
    const report = (level: Level, words: string, fields: Fields, ...error: Error[]): void => {
      const durationMs = Math.round((performance.now() - started) * 10) / 10;
      const all = { ...membersOf(options.fields), durationMs, ...fields };
      this.emit(level, Logger.prototype.time, all, `{} ${words} {} ms`, label, durationMs, ...error);
    };
    const succeed = <Value>(value: Value): Value => {
      void this.route();
      report(resolveLevel(options.level ?? Level.INFO), 'took', { outcome: 'success' });
      return value;
    };
    const fail = (thrown: unknown): never => {
      if (isError(thrown)) report(Level.ERROR, 'failed after', { outcome: 'failure' }, thrown);
      else report(Level.ERROR, 'failed after', { outcome: 'failure', cause: thrown });
      throw thrown;
    };
    let result: T;
    try {
      result = block();
    } catch (thrown) {
      return fail(thrown);
    }
    const isThenable = typeof (result as PromiseLike<unknown> | undefined)?.then === 'function';
    return isThenable ? ((result as PromiseLike<unknown>).then(succeed, fail) as T) : succeed(result);
  }

  /**
   * Starts an event at any level, to be put together step by step.
   *
   * @example
   * log.atLevel('NOTICE').with('id', 7).log('Done');
   */
  atLevel(level: LevelLike): LogBuilder {
    const { gate } = this.route();
    const known = resolveLevel(level);
    return known.intLevel <= gate ? new LogBuilder(this, known) : LogBuilder.DISABLED;
  }

  /**
   * Starts an event at TRACE.
   *
   * @example
   * log.atTrace().with('orderId', id).log('Checked');
   */
  atTrace(): LogBuilder {
    return this.atLevel(Level.TRACE);
  }

  /**
   * Starts an event at DEBUG.
   *
   * @example
   * log.atDebug().with('orderId', id).log('Checked');
   */
  atDebug(): LogBuilder {
    return this.atLevel(Level.DEBUG);
  }

  /**
   * Starts an event at INFO.
   *
   * @example
   * log.atInfo().with('orderId', id).log('Checked');
   */
  atInfo(): LogBuilder {
    return this.atLevel(Level.INFO);
  }

  /**
   * Starts an event at WARN.
   *
   * @example
   * log.atWarn().with('orderId', id).log('Checked');
   */
  atWarn(): LogBuilder {
    return this.atLevel(Level.WARN);
  }

  /**
   * Starts an event at ERROR.
   *
   * @example
   * log.atError().with('orderId', id).log('Checked');
   */
  atError(): LogBuilder {
    return this.atLevel(Level.ERROR);
  }

  /**
   * Starts an event at FATAL.
   *
   * @example
   * log.atFatal().with('orderId', id).log('Checked');
   */
  atFatal(): LogBuilder {
    return this.atLevel(Level.FATAL);
  }

  /** @internal A logger is often a member of an object that is logged, and holds the whole configuration. */
  toJSON(): string {
    return `[Logger ${this.name || 'root'}]`;
  }

  /** @internal Logs on behalf of `entry`, whose caller is the event's location. */
  emit(level: Level, entry: EntryPoint, ...args: unknown[]): void {
    const route = this.route();
    const { deliver } = route;
    if (level.intLevel > route.gate || deliver === undefined) return;
    const outer = nesting.depth;
    if (outer > MAX_NESTING + 1) return this.node.home.account.drop(1, NESTING_REASON);
    const event = this.createEvent(level, Marker.is(args[0]) ? args[0].detach(args) : undefined, args, route);
    event.entry = entry;
    event.nesting = outer;
    nesting.depth = outer + 1;
    try {
      deliver(event);
    } catch (error) {
      if (error instanceof AppenderError) throw error;
      this.node.home.account.fail(1, error);
    } finally {
      nesting.depth = outer;
      event.entry = undefined;
    }
  }

  private method(level: Level): LogMethod {
    const { intLevel } = level;
    const { node } = this;
    // Spreading, not passing the array, lets V8 skip making one when the level is off.
    const log: LogMethod = (...args) => {
      if (intLevel <= node.route.gate) this.emit(level, log, ...args);
    };
    return log;
  }

  private createEvent(
    level: Level,
    marker: Marker | undefined,
    args: readonly unknown[],
    route: Route,
  ): LogEvent {
    const { mdc, ndc } = currentContext();
    const event = new LogEvent(Date.now(), level, this.node.name, marker, args, this.fields, mdc, ndc);
    event.loggerNumber = this.node.number;
    event.enabled = level.isAtLeast(route.level);
    return event;
  }

  private nodeAt(level: LevelLike): LoggerNode {
    // A custom level is known only once there is a configuration.
    if (!Level.get(level)) void this.route();
    const ownLevel = Level.get(level);
    if (ownLevel) return { ...this.node, ownLevel, route: UNRESOLVED };
    status.warn('logger', `child() was given the unknown level "${String(level)}", so it keeps its parent's`);
    return this.node;
  }

  private route(): Route {
    const { node } = this;
    if (node.route.deliver === undefined) node.route = node.home.routeOf(node.name, node.ownLevel);
    return node.route;
  }
}
