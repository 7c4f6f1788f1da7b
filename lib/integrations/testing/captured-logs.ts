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
  /** Oldest first. */
  readonly events: CapturedEvent[] = [];
  private missed = 0;
  private readonly waiters = new Set<(came: boolean) => void>();

  /** @internal */
  constructor(
    private readonly limit: number,
    /** Ends the capture. The events stay. */
    readonly stop: () => void,
  ) {}

  /** The text of each event. */
  get messages(): string[] {
    return this.events.map(({ message }) => message);
  }

  /** The events that match. */
  filter(query: EventQuery): CapturedEvent[] {
    return this.events.filter(compileQuery(query));
  }

  /** The first event that matches. */
  find(query: EventQuery): CapturedEvent | undefined {
    return this.events.find(compileQuery(query));
  }

  /** Throws unless an event matches, or with `times` exactly that many. Returns the first. */
  assertLogged(query: EventQuery, times?: number): CapturedEvent {
    const found = this.filter(query);
    const entry = CapturedLogs.prototype.assertLogged;
    if (times !== undefined || found.length === 0) this.assertComplete(entry);
    if (times === undefined ? found.length > 0 : found.length === times) return found[0] as CapturedEvent;
    const expected = `expected ${times ?? 'an'} event${(times ?? 1) === 1 ? '' : 's'} like ${describeQuery(query)}`;
    throw this.failure(`${expected}, but found ${found.length}`, entry);
  }

  /** Throws if an event matches. */
  assertNotLogged(query: EventQuery): void {
    const found = this.filter(query);
    const entry = CapturedLogs.prototype.assertNotLogged;
    if (found.length === 0) return this.assertComplete(entry);
    const message = `expected no event like ${describeQuery(query)}, but found:${listed(found)}`;
    throw new AssertionError({ message, stackStartFn: entry });
  }

  /** The first event that matches, now or within `timeout` milliseconds of real time. */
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

  /** Forgets the events so far. */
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

  /** Settles at the next event, or with false after `timeout` milliseconds. */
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
