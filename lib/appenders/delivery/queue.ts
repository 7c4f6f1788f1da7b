import type { Fallback } from '../../core/components';
import type { LogEvent } from '../../core/event';
import { isExiting } from '../../core/exit';
import { NESTING_REASON } from '../../core/nesting';
import { clearTimeout, setTimeout } from '../../system/timers';
import { status } from '../../status/status-logger';
import type { Backlog, Rescue } from './backlog';
import { monotonicNow } from './backoff';
import { isEcho, isLoop } from './echo';
import { isProgramEnding, whenProgramEnds } from './ending';
import type { TimedTransport } from './timed-transport';
import type { DeliveryReporter } from './reporter';
import { Sender } from './sender';
import type { Payload } from './transport';

interface Waiter {
  /** The waiter is done when all events before this position are settled. */
  readonly target: number;
  /** Whether its time starts again whenever an event is settled, as that of a flush does. */
  readonly patient: boolean;
  readonly timer: NodeJS.Timeout;
  end(inTime: boolean): void;
}

/**
 * Joins a backlog and its sender, and keeps the deadlines of flushing, closing and exit. A reload passes it
 * on.
 */
export class DeliveryQueue {
  private readonly sender: Sender;
  private readonly waiters = new Set<Waiter>();
  private readonly forgetEnding = whenProgramEnds(() => void this.finish(), {
    seemsEnded: () => this.finishUnlessAlive(),
    goesOn: () => this.revive(),
  });
  private readonly stopWatching: () => void;
  /** How many appenders use it. There are two during a reload. */
  private users = 1;
  private closing: Waiter | undefined = undefined;
  private ending: 'no' | 'waiting' | 'given up' = 'no';
  private lastOldest = 0;
  /** The position after the last event that has a Failover. */
  private rescuableEnd = 0;

  /** `onClosed` is called once no other appender can take it over. */
  constructor(
    private readonly backlog: Backlog,
    transport: TimedTransport,
    private readonly onClosed: () => void,
  ) {
    this.sender = new Sender(backlog, transport, () => this.progress());
    this.stopWatching = backlog.watch((count) => this.adopted(count));
  }

  /** The reporter of the appender that joined last. */
  get reporter(): DeliveryReporter {
    return this.sender.transport.reporter;
  }

  private get unsettled(): number {
    return this.backlog.end - this.backlog.start + this.sender.held;
  }

  /** Lets another appender use it. From now on everything goes through that one's transport. */
  join(transport: TimedTransport): void {
    this.users++;
    this.reporter.account.queued -= this.unsettled;
    transport.reporter.account.queued += this.unsettled;
    this.sender.use(transport);
    this.closing?.end(true);
  }

  /** Takes over the events that other processes, threads or configurations have left in the spool. */
  adopt(): void {
    this.adopted(this.backlog.adopt());
  }

  /** Queues an event. With a fallback, it must be a snapshot. */
  add(payload: Payload, event: LogEvent, fallback: Fallback | undefined): void {
    const { backlog, sender } = this;
    const { reporter, settings } = sender.transport;
    if (isLoop(event)) return reporter.turnedAway(NESTING_REASON);
    const rescue: Rescue | undefined =
      fallback === undefined || backlog.durable ? undefined : (error) => fallback(event, error);
    if (rescue !== undefined && sender.isAskedToWait)
      return rescue(reporter.refused(1, new Error('the destination has asked for a pause')));
    if (!backlog.add(payload, settings, rescue)) {
      if (fallback === undefined) return reporter.turnedAway(backlog.fullReason);
      return fallback(event, reporter.refused(1, new Error(backlog.fullReason)));
    }
    reporter.account.queued++;
    if (rescue !== undefined) this.rescuableEnd = backlog.end;
    const echo = isEcho(event);
    if (isExiting()) return this.exit();
    if (!echo) this.revive();
    sender.added(payload, echo, rescue !== undefined);
    if (isProgramEnding()) void this.finish();
  }

  /** Settles when all that is queued now is delivered, counted as lost, or left to the spool. */
  async flush(): Promise<void> {
    this.adopt();
    await this.flushTo(this.backlog.end);
  }

  /**
   * Ends one appender's use of it. After the last, it sends what it can within the time limit, and
   * disconnects.
   */
  async leave(): Promise<void> {
    const { rescuableEnd } = this;
    if (--this.users > 0) return this.handOver(rescuableEnd);
    const { waiter, done } = this.wait(this.timeout, false);
    this.closing = waiter;
    await done;
    if (this.users > 0 || this.closing !== waiter) return this.handOver(rescuableEnd);
    this.onClosed();
    this.forgetEnding();
    this.stopWatching();
    const paused = this.sender.pause();
    if (!this.backlog.durable)
      this.abandon(this.backlog.end, `within the ${this.timeout} ms of shutdownTimeout`);
    else {
      this.reporter.account.queued -= this.unsettled;
      this.leaveInSpool();
    }
    for (const each of [...this.waiters]) each.end(true);
    await paused;
  }

  /**
   * Counts the unsent events as lost, or leaves them in the spool, because nothing asynchronous will run
   * again.
   */
  exit(): void {
    if (this.backlog.durable) this.leaveInSpool();
    else this.abandon(this.backlog.end, 'before the process ended');
  }

  private get timeout(): number {
    return this.sender.transport.settings.shutdownTimeout;
  }

  private async flushTo(target: number): Promise<void> {
    if (await this.wait(this.timeout, true, target).done) return;
    if (!this.backlog.durable) this.abandon(target, `within the ${this.timeout} ms that flush() waits`);
  }

  /**
   * Leaves the queue to another appender. Events with a Failover are waited for, because theirs is that of the
   * appender which leaves, and a reload closes it next.
   */
  private async handOver(rescuableEnd: number): Promise<void> {
    if (this.sender.oldest < rescuableEnd) await this.flushTo(rescuableEnd);
  }

  private adopted(count: number): void {
    if (count === 0) return;
    this.reporter.account.queued += count;
    this.sender.adopted();
  }

  private leaveInSpool(): void {
    const { name } = this.reporter;
    if (this.unsettled > 0)
      status.info(name, `events left in the spool for the next start: ${this.unsettled}`);
    this.backlog.release();
  }

  private abandon(before: number, when: string): void {
    this.reporter.abandoned(this.sender.withdraw(before), when);
    this.progress();
  }

  /**
   * Sends the last events when the program has run out of work. Only this wait keeps the process alive, and
   * after it `exit` counts whatever is left.
   */
  private async finish(): Promise<void> {
    const { sender } = this;
    if (this.ending !== 'no' || (this.unsettled === 0 && !sender.connected)) return;
    this.ending = 'waiting';
    // A driver may keep the process alive during an attempt, so one that has just failed counts against the
    // time.
    const { began = 0, ended = -Infinity } = sender.lastFailure ?? {};
    const deadline = (monotonicNow() - ended < 100 ? began : monotonicNow()) + this.timeout;
    let inTime = true;
    while (inTime && this.unsettled > 0) inTime = await this.wait(deadline - monotonicNow(), false).done;
    this.ending = inTime ? 'no' : 'given up';
    if (this.users === 0 || this.waiters.size > 0) return;
    await sender.pause();
    if (inTime && this.users > 0) sender.resume();
  }

  /**
   * Called when the program seems to have run out of work. An attempt that hangs is ended, so that it can
   * exit.
   */
  private async finishUnlessAlive(): Promise<void> {
    const { sender } = this;
    if (this.ending !== 'no' || this.unsettled === 0) return;
    const { waiter, done } = this.wait(this.timeout, false);
    const inTime = await done;
    const hasLoggedSince = sender.echoesFrom > waiter.target;
    if (inTime || hasLoggedSince || this.users === 0 || this.waiters.size > 0) return;
    this.ending = 'given up';
    await sender.pause();
  }

  /** Goes on sending, because the program turned out to be still at work. */
  private revive(): void {
    if (this.ending !== 'given up') return;
    this.ending = 'no';
    this.sender.resume();
  }

  /** Waits for the events before `target`, or for all that are queued. `done` says whether that was in time. */
  private wait(
    timeout: number,
    patient: boolean,
    target = this.backlog.end,
  ): { waiter: Waiter; done: Promise<boolean> } {
    let resolve: (inTime: boolean) => void;
    const done = new Promise<boolean>((settle) => (resolve = settle));
    const waiter: Waiter = {
      target,
      patient,
      timer: setTimeout(() => waiter.end(false), Math.max(0, timeout)),
      end: (inTime) => {
        clearTimeout(waiter.timer);
        this.waiters.delete(waiter);
        this.sender.hurried = this.waiters.size > 0;
        resolve(inTime);
      },
    };
    this.waiters.add(waiter);
    this.sender.hurried = true;
    this.sender.resume();
    if (waiter.target <= this.sender.oldest) waiter.end(true);
    return { waiter, done };
  }

  private progress(): void {
    const { oldest } = this.sender;
    if (oldest === this.lastOldest) return;
    this.lastOldest = oldest;
    for (const waiter of [...this.waiters]) {
      if (waiter.target <= oldest) waiter.end(true);
      else if (waiter.patient) waiter.timer.refresh();
    }
  }
}
