import { AssertionError } from 'node:assert';
import { performance } from 'node:perf_hooks';
import type { LogEvent } from '../../core/event';
import { clearTimeout, setTimeout } from '../../system/timers';
import { errorSummary } from '../../message/errors';
import type { EntryPoint } from '../../message/frames';
import { snapshotFields } from '../../message/snapshot';
import { pairsText } from '../../message/text';
import { type CapturedEvent, compileQuery, describeQuery, type EventQuery } from './query';

const MAX_LISTED = 20;

function capturedOf(event: LogEvent): CapturedEvent {
  return {
    time: event.time,
    level: event.level.name,
    logger: event.loggerName,
    message: event.message,
    template: event.body.template,
    fields: snapshotFields(event.allFields()),
    mdc: snapshotFields(event.mdc.values),
    ndc: [...event.ndc],
    marker: event.marker?.name,
    error: event.error,
  };
}

function listed(events: readonly CapturedEvent[]): string {
  const lines = events.slice(-MAX_LISTED).map(({ level, logger, message, fields, mdc, error }) => {
    const parts = [level, logger || 'root', '-', message, pairsText({ ...mdc, ...fields })];
    return [...parts, error && `(${errorSummary(error)})`].filter(Boolean).join(' ');
  });
  if (events.length > MAX_LISTED) lines.unshift(`(${events.length - MAX_LISTED} earlier events)`);
  return lines.map((line) => `\n  ${line}`).join('') || ' none';
}

/** The events of a capture. Its assertions throw Node's `AssertionError`, which every test runner reports. */
export class CapturedLogs {
  /** The captured events, oldest first. */
  readonly events: CapturedEvent[] = [];
  private missed = 0;
  private readonly waiters = new Set<(came: boolean) => void>();

  /** @internal */
  constructor(
    private readonly limit: number,
    /**
     * Ends the capture. The events that it has are kept.
     *
     * @example
     * logs.stop();
     */
    readonly stop: () => void,
  ) {}

  /** The text of each event. */
  get messages(): string[] {
    return this.events.map(({ message }) => message);
  }

  /**
   * Returns the events that match.
   *
   * @example
   * const warnings = logs.filter({ level: 'warn' });
   */
  filter(query: EventQuery): CapturedEvent[] {
    return this.events.filter(compileQuery(query));
  }

  /**
   * Returns the first event that matches, or undefined.
   *
   * @example
   * const orderId = logs.find('placed')?.fields.orderId;
   */
  find(query: EventQuery): CapturedEvent | undefined {
    return this.events.find(compileQuery(query));
  }

  /**
   * Throws unless an event matches or, if `times` is given, exactly that many do. It returns the first match.
   *
   * @example
   * logs.assertLogged({ level: 'error', error: RangeError }, 1);
   */
  assertLogged(query: EventQuery, times?: number): CapturedEvent {
    const found = this.filter(query);
    const entry = CapturedLogs.prototype.assertLogged;
    if (times !== undefined || found.length === 0) this.assertComplete(entry);
    if (times === undefined ? found.length > 0 : found.length === times) return found[0] as CapturedEvent;
    const expected = `expected ${times ?? 'an'} event${(times ?? 1) === 1 ? '' : 's'} like ${describeQuery(query)}`;
    throw this.failure(`${expected}, but found ${found.length}`, entry);
  }

  /**
   * Throws if any event matches.
   *
   * @example
   * logs.assertNotLogged({ message: /password/ });
   */
  assertNotLogged(query: EventQuery): void {
    const found = this.filter(query);
    const entry = CapturedLogs.prototype.assertNotLogged;
    if (found.length === 0) return this.assertComplete(entry);
    const message = `expected no event like ${describeQuery(query)}, but found:${listed(found)}`;
    throw new AssertionError({ message, stackStartFn: entry });
  }

  /**
   * Resolves with the first event that matches, now or within `timeout` milliseconds. The time is real, also
   * under fake timers.
   *
   * @example
   * await logs.waitFor('Order 7 shipped');
   */
  async waitFor(query: EventQuery, timeout = 2000): Promise<CapturedEvent> {
    const matches = compileQuery(query);
    const deadline = performance.now() + timeout;
    do {
      const found = this.events.find(matches);
      if (found) return found;
    } while (this.missed === 0 && (await this.nextEvent(deadline - performance.now())));
    this.assertComplete(CapturedLogs.prototype.waitFor);
    const message = `no event like ${describeQuery(query)} came within ${timeout} ms`;
    throw this.failure(message, CapturedLogs.prototype.waitFor);
  }

  /**
   * Forgets the events that have been captured so far.
   *
   * @example
   * logs.clear();
   */
  clear(): void {
    this.events.length = 0;
    this.missed = 0;
  }

  /** @internal */
  add(event: LogEvent): void {
    if (this.events.length < this.limit) this.events.push(capturedOf(event));
    else this.missed++;
    for (const waiter of this.waiters) waiter(true);
  }

  /** Resolves with true at the next event, or with false after `timeout` milliseconds. */
  private nextEvent(timeout: number): Promise<boolean> {
    return new Promise((resolve) => {
      const settle = (came: boolean): void => {
        clearTimeout(timer);
        this.waiters.delete(settle);
        resolve(came);
      };
      const timer = setTimeout(settle, Math.max(timeout, 0), false);
      this.waiters.add(settle);
    });
  }

  private assertComplete(entry: EntryPoint): void {
    if (this.missed === 0) return;
    const message = `${this.missed} events came after the capture was full; raise its limit of ${this.limit}`;
    throw new AssertionError({ message, stackStartFn: entry });
  }

  private failure(message: string, entry: EntryPoint): AssertionError {
    return new AssertionError({
      message: `${message}. Captured:${listed(this.events)}`,
      stackStartFn: entry,
    });
  }
}
