import { closeBudget, openBudget } from '../message/budget';
import type { AppenderCounters } from '../status/counters';
import { AppenderError } from './appender-error';
import type { Appender, Deliver, Fallback, Filter } from './components';
import type { LogEvent } from './event';
import { MAX_NESTING, nesting, NESTING_REASON } from './nesting';

/** The settings that every appender has, whatever its kind. */
export interface AppenderControlOptions {
  readonly account: AppenderCounters;
  readonly filter?: Filter;
  readonly ignoreExceptions?: boolean;
  /** Takes the events that fail when the sender names no fallback. */
  readonly fallback?: Fallback;
}

const MAX_WAITING = 1000;

/**
 * A running appender, as loggers and wrapper appenders see it. It applies the appender's filters, counts its
 * events, and catches its errors.
 */
export class AppenderControl {
  readonly name: string;
  readonly account: AppenderCounters;
  private readonly filter: Filter | undefined;
  private readonly throws: boolean;
  private readonly countsItself: boolean;
  private readonly defaultFallback: Fallback | undefined;
  private readonly resume: Deliver = (event) => this.write(event, this.defaultFallback);
  private readonly waiting: [LogEvent, Fallback | undefined][] = [];
  private readonly unsettled = new Set<Promise<void>>();
  private busy = false;
  private closed = false;

  constructor(
    private readonly appender: Appender,
    options: AppenderControlOptions,
  ) {
    this.name = options.account.name;
    this.account = options.account;
    this.filter = options.filter;
    this.throws = options.ignoreExceptions === false;
    this.countsItself = appender.countsItself === true;
    this.defaultFallback = options.fallback;
  }

  /**
   * Passes an event through the appender's filters to the appender. If that fails, the event goes to
   * `fallback`. Without one, the error is thrown only under `ignoreExceptions="false"`.
   *
   * @example
   * const target = context.appender('file');
   * const wrapper: Appender = { append: (event, fallback) => target.append(event, fallback) };
   */
  append(event: LogEvent, fallback: Fallback | undefined = this.defaultFallback): void {
    if (this.filter === undefined || this.passes(this.filter, event, fallback)) this.write(event, fallback);
  }

  /**
   * Calls one of the appender's optional methods. An error is reported, never thrown. logwright does this for
   * every appender, so a wrapper seldom needs to.
   *
   * @example
   * await context.appender('file').signal('reopen');
   */
  signal(step: 'start' | 'drain' | 'reopen' | 'exit'): void | Promise<void> {
    if (!this.closed) return this.attempt(() => this.appender[step]?.());
  }

  /**
   * Settles when every event that was appended is delivered or counted as lost.
   *
   * @example
   * await context.appender('file').flush();
   */
  flush(): void | Promise<void> {
    if (!this.closed) return this.whenSettled(() => this.appender.flush?.());
  }

  /**
   * Flushes and closes the appender, and returns a promise only if there is something to wait for. Close only
   * an appender that you built from a template; logwright closes the others.
   *
   * @example
   * await route.close();
   */
  close(): void | Promise<void> {
    if (this.closed) return;
    this.closed = true;
    const { appender } = this;
    return this.whenSettled(() => (appender.close ? appender.close() : appender.flush?.()));
  }

  /**
   * Tells an appender that is still closing that the process is ending, so that it can count the events it
   * holds.
   *
   * @example
   * for (const route of closingRoutes) route.exitWhileClosing();
   */
  exitWhileClosing(): void {
    void this.attempt(() => this.appender.exit?.());
  }

  private passes(filter: Filter, event: LogEvent, fallback: Fallback | undefined): boolean {
    try {
      const resume: Deliver =
        fallback === this.defaultFallback ? this.resume : (kept) => this.write(kept, fallback);
      return filter.decide(event, resume) !== 'DENY';
    } catch (error) {
      if (error instanceof AppenderError) throw error;
      // The filter may have been keeping this event out, so no fallback gets it either.
      this.account.fail(1, error);
      return false;
    }
  }

  private write(event: LogEvent, fallback: Fallback | undefined): void {
    if (this.closed)
      return this.account.drop(1, 'they were logged after shutdown(); call configure() to start again');
    if (event.nesting > MAX_NESTING || this.waiting.length >= MAX_WAITING)
      return this.account.drop(1, NESTING_REASON);
    // No appender has to be re-entrant: events that are logged during `append` wait until it has returned.
    if (this.busy) return void this.waiting.push([event.snapshot(true), fallback]);
    const outer = nesting.depth;
    nesting.depth = event.nesting + 1;
    const outerBudget = openBudget();
    try {
      void event.body;
      this.busy = true;
      const result = this.appender.append(event, fallback);
      if (result !== undefined && typeof result?.then === 'function') this.follow(result, event, fallback);
      else if (!this.countsItself) this.account.wrote(1);
    } catch (error) {
      this.busy = false;
      this.account.fail(1, error);
      if (fallback !== undefined) fallback(event, error);
      else if (this.throws)
        throw error instanceof AppenderError ? error : new AppenderError(this.name, error);
    } finally {
      this.busy = false;
      nesting.depth = outer;
      closeBudget(outerBudget);
      if (this.waiting.length > 0)
        for (const [next, itsFallback] of this.waiting.splice(0)) this.write(next, itsFallback);
    }
  }

  /** Counts the outcome of an `async append`, whose rejection would otherwise end the process. */
  private follow(result: Promise<void>, event: LogEvent, fallback: Fallback | undefined): void {
    const kept = fallback && event.snapshot();
    const own = this.countsItself ? 0 : 1;
    this.account.queued += own;
    const settled = Promise.resolve(result)
      .then(
        () => this.account.wrote(own),
        (error: unknown) => {
          this.account.fail(1, error);
          if (kept) void this.attempt(() => fallback(kept, error));
        },
      )
      .then(() => {
        this.account.queued -= own;
        this.unsettled.delete(settled);
      });
    this.unsettled.add(settled);
  }

  private whenSettled(step: () => void | Promise<void>): void | Promise<void> {
    return this.unsettled.size === 0
      ? this.attempt(step)
      : Promise.all(this.unsettled).then(() => this.attempt(step));
  }

  private attempt(step: () => void | Promise<void>): void | Promise<void> {
    const report = (error: unknown): void => this.account.fail(0, error);
    try {
      const result = step();
      if (typeof result?.then === 'function') return Promise.resolve(result).catch(report);
    } catch (error) {
      report(error);
    }
  }
}
