import { createScrubber } from '../../secrets/scrub';
import type { AppenderCounters } from '../../status/counters';
import { errorCode } from '../../system/error-code';
import { describeFailure, status } from '../../status/status-logger';
import type { Entry } from './backlog';
import { announce, type DeliveryNotice } from './listeners';
import type { ConnectionReports, Transport } from './transport';

const MAX_MESSAGE_LENGTH = 600;

/** The parts of a transport that messages need. */
export type Described = Pick<Transport, 'destination' | 'secrets'>;

/**
 * A copy of an error with its message and code alone. A client's own error may hold its options, password and
 * all.
 */
export function withoutSecrets(error: unknown, secrets: Described['secrets'] = []): Error {
  const message = createScrubber(secrets, '***')(describeFailure(error)).slice(0, MAX_MESSAGE_LENGTH);
  return Object.assign(new Error(message.trim()), { code: errorCode(error) });
}

/** Tells the counters, the status logger, the listeners and the fallbacks what becomes of events. */
export class DeliveryReporter implements ConnectionReports {
  private outage = false;

  constructor(
    readonly name: string,
    readonly account: AppenderCounters,
    private readonly transport: () => Described,
  ) {}

  connected(destination: string): void {
    status.debug(this.name, `connected to ${destination}`);
    announce(this.name, destination, { type: 'connected' });
  }

  disconnected(destination: string, cause?: unknown): void {
    const error = cause === undefined ? undefined : this.shown(cause);
    if (error && !this.outage) status.warn(this.name, `lost the connection to ${destination}`, error);
    announce(this.name, destination, { type: 'disconnected', error });
  }

  /** Queued events were delivered. */
  sent(count: number): void {
    if (count === 0) return;
    this.account.queued -= count;
    this.account.wrote(count);
    this.tell({ type: 'sent', count });
  }

  /** An attempt failed, and another will follow. An outage is reported once. */
  retrying(cause: unknown, failures: number, delay: number): void {
    const error = this.shown(cause);
    const report = this.outage ? status.debug : status.warn;
    this.outage = true;
    report(this.name, `cannot send to ${this.transport().destination}, and will keep trying`, error);
    this.tell({ type: 'retrying', error, failures, delay });
  }

  /** An attempt succeeded. */
  recovered(): void {
    if (this.outage) status.info(this.name, `sending to ${this.transport().destination} again`);
    this.outage = false;
  }

  /** Queued events will not be delivered here. Those that have a fallback go to it. */
  failed(entries: readonly Pick<Entry, 'rescue'>[], cause: unknown): void {
    if (entries.length === 0) return;
    this.account.queued -= entries.length;
    const error = this.refused(entries.length, cause);
    for (const { rescue } of entries) {
      try {
        rescue?.(error);
      } catch (failure) {
        status.error(this.name, 'the fallback failed too', failure);
      }
    }
  }

  /** Events that are not in the queue have failed. Returns the error as it may be shown. */
  refused(count: number, cause: unknown): Error {
    const error = this.shown(cause);
    this.account.fail(count, error);
    this.tell({ type: 'failed', count, error });
    return error;
  }

  /** An event could not be encoded. Returns the error to throw, which the appender's control counts. */
  unencodable(cause: unknown): Error {
    const error = this.shown(cause);
    this.tell({ type: 'failed', count: 1, error });
    return error;
  }

  /** An event was not let into the queue. */
  turnedAway(reason: string): void {
    this.account.drop(1, reason);
    this.tell({ type: 'dropped', count: 1, reason });
  }

  /** A queued event has to make room for others. It goes to its fallback, if it has one. */
  evicted(entry: Entry, reason: string): void {
    if (entry.rescue) return this.failed([entry], new Error(reason));
    this.account.queued--;
    this.turnedAway(reason);
  }

  /** There is no more time for these queued events. `when` ends the sentence "… were not sent to …". */
  abandoned(entries: readonly Entry[], when: string): void {
    const reason = `not sent to ${this.transport().destination} ${when}`;
    const rescued = entries.filter(({ rescue }) => rescue);
    this.failed(rescued, new Error(`events were ${reason}`));
    const count = entries.length - rescued.length;
    if (count === 0) return;
    this.account.queued -= count;
    this.account.dropped += count;
    // The counters report a loss once and without a number, but this may be the last chance to give one.
    const events = count === 1 ? '1 event was' : `${count} events were`;
    status.error(this.name, `${events} lost, ${reason}; spoolDirectory would keep unsent events`);
    this.tell({ type: 'dropped', count, reason });
  }

  private shown(error: unknown): Error {
    return withoutSecrets(error, this.transport().secrets);
  }

  private tell(notice: DeliveryNotice): void {
    announce(this.name, this.transport().destination, notice);
  }
}
