import type { Appender, Fallback } from '../../core/components';
import type { LogEvent } from '../../core/event';
import type { AppenderControl } from '../../core/appender-control';
import { hasPassed } from '../../filters/sampling/period';
import { attr } from '../../plugins/attributes';
import { child } from '../../plugins/children';
import { definePlugin } from '../../plugins/plugin';
import type { AppenderCounters } from '../../status/counters';
import { status } from '../../status/status-logger';
import { appenderRef, follow, type Send } from '../declarations';
import { settleInTurn, type Wait } from './settle';

interface Target {
  readonly control: AppenderControl;
  readonly send: Send;
}

/** Offers an event to the first target, and to each next one if that fails, now or later. */
function offer(event: LogEvent, targets: readonly Send[], index: number, exhausted: Fallback): void {
  let failed = false;
  targets[index]?.(event, (kept, error) => {
    // A target that fans out reports the same event once for each branch that fails.
    if (failed) return;
    failed = true;
    if (index + 1 < targets.length) offer(kept, targets, index + 1, exhausted);
    else exhausted(kept, error);
  });
}

class Failover implements Appender {
  readonly countsItself = true;
  private readonly primaryFirst: readonly Send[];
  /**
   * The order during the retry interval. The primary is still tried last, as the event would otherwise be
   * lost.
   */
  private readonly primaryLast: readonly Send[];
  private readonly controls: readonly AppenderControl[];
  private failedAt = -Infinity;
  private lostAt = -Infinity;
  /**
   * The primary's count of written events at its last failure. A higher count shows that it has worked since.
   */
  private writtenBeforeFailure: number | undefined = undefined;

  constructor(
    private readonly primary: AppenderControl,
    failovers: readonly Target[],
    private readonly retryInterval: number,
    private readonly account: AppenderCounters,
  ) {
    const toPrimary: Send = (event, next) =>
      primary.append(event, (kept, error) => {
        this.notePrimaryFailure();
        next?.(kept, error);
      });
    const toFailovers = failovers.map(({ send }) => send);
    this.primaryFirst = [toPrimary, ...toFailovers];
    this.primaryLast = [...toFailovers, toPrimary];
    // The primary comes twice, as it is first for some events and last for others.
    this.controls = [primary, ...failovers.map(({ control }) => control), primary];
  }

  append(event: LogEvent, fallback: Fallback | undefined): void {
    const now = Date.now();
    const targets = hasPassed(this.retryInterval, this.failedAt, now) ? this.primaryFirst : this.primaryLast;
    const errors: unknown[] = [];
    let returned = false;
    offer(event, targets, 0, (kept, error) => {
      if (returned) this.loseLater(kept, error, fallback);
      else errors.push(error);
    });
    returned = true;
    if (errors.length > 0) throw errors[0];
    // Handing an event to targets that fail later is no sign of recovery, so none is reported.
    if (hasPassed(this.retryInterval, this.lostAt, now)) this.account.wrote(1);
    else this.account.written++;
  }

  flush(): Wait {
    return settleInTurn(this.controls);
  }

  private loseLater(event: LogEvent, error: unknown, fallback: Fallback | undefined): void {
    this.lostAt = Date.now();
    this.account.fail(1, error);
    fallback?.(event, error);
  }

  private notePrimaryFailure(): void {
    const { name, account } = this.primary;
    const now = Date.now();
    // A primary that is a wrapper counts what it hands on, so within one retry interval its count proves
    // nothing.
    const isNewOutage =
      account.written !== this.writtenBeforeFailure && hasPassed(this.retryInterval, this.failedAt, now);
    this.failedAt = now;
    this.writtenBeforeFailure = account.written;
    if (!isNewOutage) return;
    const retry = `it is tried again every ${this.retryInterval / 1000} s`;
    status.warn(
      this.account.name,
      `the primary "${name}" failed, so its failovers take the events; ${retry}`,
    );
  }
}

const failovers = definePlugin({
  kind: 'element',
  name: 'Failovers',
  summary: 'The appenders that stand in for the primary.',
  children: { appenderRefs: child.many(appenderRef, 'They are tried in this order.').required() },
  create: ({ appenderRefs }) => appenderRefs,
});

export const failoverAppender = definePlugin({
  kind: 'appender',
  name: 'Failover',
  summary: 'Sends events to a primary appender, and those that it fails to write to others.',
  attributes: {
    primary: attr.appender('The appender that is used while it works.').required(),
    retryIntervalSeconds: attr
      .duration('How long the primary is passed over after a failure. 0 tries it first for every event.', 's')
      .alias('retryInterval')
      .default(60_000),
    target: attr.ignored("Log4j's manual lists it, but its Failover does not read it."),
  },
  children: { failovers: child.one(failovers, 'Where the events go when the primary fails.').required() },
  create: (settings, context) =>
    new Failover(
      context.appender(settings.primary),
      settings.failovers.map((each) => ({
        control: context.appender(each.ref),
        send: follow(each, context),
      })),
      settings.retryIntervalSeconds,
      context.account,
    ),
});
