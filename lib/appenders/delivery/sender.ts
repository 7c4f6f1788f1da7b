import { clearTimeout, setTimeout } from '../../system/timers';
import type { Backlog, Entry } from './backlog';
import { Backoff, monotonicNow } from './backoff';
import { whileSending } from './echo';
import type { TimedTransport } from './timed-transport';
import { BlanketRefusal, Refusal, RetryLater, type Verdicts } from './transport';

const WITHDRAWN = new Error('the time to wait for it is over');

/** Takes batches from a backlog and sends them, one at a time and in order, until each event is settled. */
export class Sender {
  /** Somebody waits for the outcome, so batches do not wait to fill and pauses are short. */
  hurried = false;
  /** When the latest try began and ended, if it failed. */
  lastFailure: { readonly began: number; readonly ended: number } | undefined = undefined;
  /** The position after the last event that is not an echo. */
  echoesFrom: number;
  /** What is taken from the backlog and not yet settled. */
  private hand: Entry[] = [];
  /** How much of the hand is sent at once. It shrinks in the search for an event that is refused. */
  private portion = 0;
  private retries = 0;
  private readonly backoff = new Backoff();
  /** The next try is to come soon, even in a long outage. */
  private probing = false;
  private waitingSince = -Infinity;
  /** The link that was used last. After a reload it is not the current one. */
  private active: TimedTransport;
  private work: Promise<void> | undefined = undefined;
  private timer: NodeJS.Timeout | undefined = undefined;
  private timerDue = Infinity;
  private paused = false;
  private withdrawals = 0;

  constructor(
    private readonly backlog: Backlog,
    public link: TimedTransport,
    private readonly onProgress: () => void,
  ) {
    this.active = link;
    this.echoesFrom = backlog.end;
  }

  /** The position of the oldest event that is not settled. */
  get oldest(): number {
    return this.hand[0]?.position ?? this.backlog.start;
  }

  /** How many events are taken from the backlog and not settled. */
  get held(): number {
    return this.hand.length;
  }

  /** Whether there may be a connection to close. */
  get connected(): boolean {
    return this.active.used;
  }

  /** Whether nothing can be sent for now, as the destination has asked for a pause. */
  get isAskedToWait(): boolean {
    return this.backoff.isAskedToWait;
  }

  /** Notes that an event was added to the backlog. */
  added(echo: boolean, hasFallback: boolean): void {
    const { start, end } = this.backlog;
    if (end - start === 1) this.waitingSince = monotonicNow();
    if (!echo) this.echoesFrom = end;
    // An event with a fallback should learn its fate soon.
    this.probing ||= hasFallback;
    this.schedule();
  }

  /** Goes on through another link, once the try that is under way has ended. */
  use(link: TimedTransport): void {
    this.link = link;
    this.probing = true;
    this.resume();
  }

  /** Goes on after `pause`, or looks again at when to send. */
  resume(): void {
    this.paused = false;
    this.schedule();
  }

  /** Stops sending, and closes the connections. */
  async pause(): Promise<void> {
    this.paused = true;
    this.clearTimer();
    this.interrupt();
    await this.work;
    if (this.paused) await this.active.disconnect();
  }

  /** Takes back every unsettled event before a position. */
  withdraw(before: number): Entry[] {
    const held = this.hand.filter(({ position }) => position < before);
    if (held.length > 0) this.interrupt();
    this.hand = this.hand.slice(held.length);
    const entries = held.concat(this.backlog.take(before - this.backlog.start, Infinity));
    if (this.hand.length === 0) this.backlog.commit();
    return entries;
  }

  private interrupt(): void {
    this.withdrawals++;
    this.active.abort(WITHDRAWN);
  }

  /** When the next batch should go: Infinity if there is none. */
  private due(): number {
    const { start, end, bytes } = this.backlog;
    const { batchSize, batchBytes, batchDelay } = this.link.settings;
    if (this.paused || (this.hand.length === 0 && start === end)) return Infinity;
    if (this.backoff.failures > 0) return this.backoff.due(this.hurried || this.probing);
    const ready = this.hurried || this.hand.length > 0 || end - start >= batchSize || bytes >= batchBytes;
    return ready ? 0 : this.waitingSince + batchDelay;
  }

  private schedule(): void {
    if (this.work !== undefined) return;
    const due = this.due();
    if (due >= this.timerDue) return;
    this.clearTimer();
    this.timerDue = due;
    this.timer = setTimeout(() => this.begin(), Math.max(0, Math.ceil(due - monotonicNow()))).unref();
  }

  private clearTimer(): void {
    clearTimeout(this.timer);
    this.timerDue = Infinity;
  }

  private begin(): void {
    this.clearTimer();
    this.work = this.sendWhatIsDue()
      .catch((error: unknown) => {
        this.backoff.fail(this.link.settings);
        this.link.reporter.refused(0, error);
      })
      .then(() => {
        this.work = undefined;
        this.schedule();
      });
  }

  private async sendWhatIsDue(): Promise<void> {
    // What a transport logs at once must find `work` set.
    await undefined;
    while (this.due() <= monotonicNow()) {
      if (this.active === this.link)
        await whileSending(this.oldest >= this.echoesFrom, () => this.sendNext());
      else {
        // The old connection ends first, or the destination might read the new one ahead of it.
        await this.active.disconnect();
        this.active = this.link;
      }
    }
  }

  private async sendNext(): Promise<void> {
    const { active, withdrawals } = this;
    if (this.hand.length === 0) {
      this.hand = this.backlog.take(active.settings.batchSize, active.settings.batchBytes);
      this.portion = this.hand.length;
      this.retries = 0;
    }
    const batch = this.hand.slice(0, this.portion);
    const began = monotonicNow();
    let verdicts: Verdicts = [];
    let thrown: Error | undefined;
    this.probing = false;
    try {
      if (batch.length > 0) verdicts = (await active.send(batch.map(({ payload }) => payload))) ?? [];
    } catch (error) {
      thrown = (error ?? new Error('the transport failed without a reason')) as Error;
    }
    if (withdrawals !== this.withdrawals) return active.disconnect();
    if (thrown instanceof Refusal && !(thrown instanceof BlanketRefusal) && batch.length > 1) {
      this.portion = Math.ceil(batch.length / 2);
      return;
    }
    const trouble = this.settle(batch, (index) => thrown ?? verdicts[index]);
    if (trouble) await this.retreat(trouble, began);
    else {
      if (!thrown) this.portion = Math.min(this.portion * 2, this.hand.length);
      this.backoff.failures = 0;
      this.lastFailure = undefined;
      this.link.reporter.recovered();
    }
    if (this.hand.length === 0) this.backlog.commit();
    this.onProgress();
  }

  /** Counts what was delivered or refused, and keeps the rest in hand. Returns why some must be tried again. */
  private settle(
    batch: readonly Entry[],
    verdictOf: (index: number) => Error | undefined,
  ): Error | undefined {
    const again: Entry[] = [];
    const refused = new Map<Error, Entry[]>();
    let trouble: Error | undefined;
    let sent = 0;
    batch.forEach((entry, index) => {
      const verdict = verdictOf(index);
      if (verdict === undefined) sent++;
      else if (verdict instanceof Refusal && !(verdict instanceof BlanketRefusal && this.backlog.durable)) {
        if (!refused.get(verdict)?.push(entry)) refused.set(verdict, [entry]);
      } else {
        trouble ??= verdict;
        again.push(entry);
      }
    });
    this.hand = again.concat(this.hand.slice(batch.length));
    // A destination that takes a part of each batch is busy, not down.
    if (sent > 0) this.backoff.failures = 0;
    this.link.reporter.sent(sent);
    for (const [error, entries] of refused) this.link.reporter.failed(entries, this.active.shown(error));
    return trouble;
  }

  private async retreat(error: Error, began: number): Promise<void> {
    const { reporter, settings } = this.link;
    const shown = this.active.shown(error);
    const exhausted = this.retries++ >= (settings.maxRetries ?? Infinity);
    let leaving = this.hand.filter(({ rescue }) => exhausted || rescue);
    this.hand = this.hand.filter(({ rescue }) => !exhausted && !rescue);
    // Those behind them would only wait to meet the same failure.
    leaving = leaving.concat(this.backlog.takeRescuable());
    reporter.failed(leaving, shown);
    await this.active.disconnect();
    const delay = this.backoff.fail(settings, error instanceof RetryLater ? error.delay : 0);
    this.lastFailure = { began, ended: monotonicNow() };
    reporter.retrying(shown, this.backoff.failures, delay);
  }
}
