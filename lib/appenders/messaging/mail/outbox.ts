import type { Appender, Fallback, Layout } from '../../../core/components';
import type { LogEvent } from '../../../core/event';
import { isExiting } from '../../../core/exit';
import { clearTimeout, setTimeout } from '../../../system/timers';
import { attr } from '../../../plugins/attributes';
import type { AppenderContext } from '../../../plugins/context';
import type { Converter, Values } from '../../../plugins/plugin';
import { deliveryAttributes, MAX_DELAY } from '../../delivery/attributes';
import { monotonicNow } from '../../delivery/backoff';
import { deliver } from '../../delivery/deliver';
import { isProgramEnding, whenProgramEnds } from '../../delivery/ending';
import { recordText } from '../../databases/record-text';
import { bodyOf, type Envelope, type Mail, subjectLine } from './mail';
import type { MailTransport } from './transport';

/** The attributes that both mail appenders have. */
export const outboxAttributes = {
  maxMails: attr
    .integer('How many mails go out in a ratePeriod. Further errors share one mail at its end.', { min: 1 })
    .default(10),
  ratePeriod: attr.duration('The period of maxMails.', 'ms', { min: 1, max: MAX_DELAY }).default(60_000),
  maxBodySize: attr
    .size('The most that the events of a mail may come to. The oldest are left out first.', { min: 1 })
    .default(4 * 2 ** 20),
  ...deliveryAttributes,
  batchSize: deliveryAttributes.batchSize.default(1),
  timeout: deliveryAttributes.timeout.default(30_000),
};

/** How the mail for an event is made. */
export interface Composition {
  readonly layout: Layout;
  readonly subject: Converter;
  envelope(event: LogEvent): Envelope;
}

/** An event that was over the rate limit. */
interface Held {
  readonly event: LogEvent;
  readonly fallback: Fallback | undefined;
  readonly record: string;
}

/** Makes the mail for each triggering event, keeps to the rate limit, and queues what it makes. */
export class Outbox {
  private readonly queue: Appender;
  /**
   * The mail that is being added to `queue`. The transport's `encode` reads it here, since it is given only
   * one event and a mail holds several.
   */
  private outgoing: Mail | undefined = undefined;
  private periodEnd = -Infinity;
  private sentInPeriod = 0;
  /**
   * The events that wait for the rate limit, by envelope, so that nobody is sent what is meant for somebody
   * else.
   */
  private readonly held = new Map<string, Held[]>();
  private heldBytes = 0;
  private stopWaiting: (() => void) | undefined = undefined;

  constructor(
    transport: MailTransport,
    private readonly composition: Composition,
    private readonly settings: Values<typeof outboxAttributes>,
    private readonly context: AppenderContext,
  ) {
    this.queue = deliver({ ...transport, encode: () => JSON.stringify(this.outgoing) }, settings, context);
  }

  /** Makes an appender that passes each event to `append`, and flushes and closes through this outbox. */
  appender(append: Appender['append']): Appender {
    const after = (step: 'flush' | 'close' | 'exit') => (): void | Promise<void> => {
      this.release();
      return this.queue[step]?.();
    };
    return { ...this.queue, append, flush: after('flush'), close: after('close'), exit: after('exit') };
  }

  /**
   * Mails an event. `takeEarlier` gives the events that led up to it, and is not called if the event must
   * wait for the rate limit.
   */
  post(event: LogEvent, takeEarlier: () => readonly LogEvent[], fallback: Fallback | undefined): void {
    const envelope = this.composition.envelope(event);
    const record = recordText(event, this.composition.layout);
    if (monotonicNow() >= this.periodEnd) this.beginPeriod();
    if (this.sentInPeriod >= this.settings.maxMails && !isExiting() && !isProgramEnding()) {
      const kept = event.snapshot(this.context.usesLocation());
      return this.hold(JSON.stringify(envelope), { event: kept, fallback, record });
    }
    const records = [record];
    let room = this.settings.maxBodySize - Buffer.byteLength(record);
    for (const earlier of takeEarlier().toReversed()) {
      const text = this.earlierRecord(earlier);
      if ((room -= Buffer.byteLength(text)) < 0) break;
      records.push(text);
    }
    this.send(event, envelope, '', records.reverse(), fallback);
  }

  private earlierRecord(event: LogEvent): string {
    try {
      return recordText(event, this.composition.layout);
    } catch (error) {
      this.context.account.fail(1, error);
      return '';
    }
  }

  private send(
    event: LogEvent,
    envelope: Envelope,
    prefix: string,
    records: string[],
    fallback?: Fallback,
  ): void {
    const { layout, subject } = this.composition;
    this.sentInPeriod++;
    this.outgoing = {
      ...envelope,
      subject: subjectLine(prefix + subject(event)),
      time: event.time,
      ...bodyOf(records, layout),
    };
    void this.queue.append(event, fallback);
    this.outgoing = undefined;
  }

  private beginPeriod(): void {
    this.periodEnd = monotonicNow() + this.settings.ratePeriod;
    this.sentInPeriod = 0;
    this.release();
  }

  private hold(envelope: string, item: Held): void {
    const size = Buffer.byteLength(item.record) + envelope.length;
    if (this.held.size > 0 && this.heldBytes + size > this.settings.maxBodySize)
      return this.context.account.drop(
        1,
        'the errors over the rate limit fill a mail; raise maxMails or maxBodySize',
      );
    this.heldBytes += size;
    this.context.account.queued++;
    if (!this.held.get(envelope)?.push(item)) this.held.set(envelope, [item]);
    if (this.stopWaiting) return;
    const timer = setTimeout(() => this.beginPeriod(), this.periodEnd - monotonicNow()).unref();
    const forget = whenProgramEnds(() => this.release());
    this.stopWaiting = () => {
      clearTimeout(timer);
      forget();
    };
  }

  /** Sends the events that waited for the rate limit, as one mail for each envelope. */
  private release(): void {
    const { account } = this.context;
    const groups = [...this.held.values()];
    this.held.clear();
    this.heldBytes = 0;
    this.stopWaiting?.();
    this.stopWaiting = undefined;
    for (const items of groups) {
      const { event, fallback } = items[0] as Held;
      const rescue: Fallback = (_, error) => items.forEach((item) => item.fallback?.(item.event, error));
      const prefix = items.length > 1 ? `[${items.length} events] ` : '';
      account.queued -= items.length;
      try {
        const records = items.map(({ record }) => record);
        this.send(event, this.composition.envelope(event), prefix, records, fallback && rescue);
      } catch (error) {
        account.fail(items.length, error);
      }
    }
  }
}
