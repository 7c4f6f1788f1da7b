import { clearTimeout, setTimeout } from '../../system/timers';
import type { Backlog, Entry } from './backlog';
import { Backoff, monotonicNow } from './backoff';
import { Batch } from './batch';
import { whileSending } from './echo';
import { HeldLanes } from './lanes';
import type { TimedTransport } from './timed-transport';
import {
  BlanketRefusal,
  blamesContent,
  LaneUnavailable,
  type Payload,
  Refusal,
  RetryLater,
  type Verdicts,
} from './transport';

/**
 * When this many events in a row were each refused alone, the destination is suspected instead of the events.
 */
const MAX_REFUSED_IN_A_ROW = 16;
/** While the destination is suspected, the same control event is offered again after this many attempts. */
const CONTROL_INTERVAL = 4;
/**
 * After this many refused requests for one batch, each further one is followed by `SEARCH_PAUSE`
 * milliseconds.
 */
const UNPACED_REFUSALS = 64;
const SEARCH_PAUSE = 10;

const WITHDRAWN = new Error('the time to wait for it is over');
const LANE_FULL_REASON =
  'a part of the destination is unavailable, and its events fill half of the queue; raise queueSize and queueBytes';

/** How one request ended: with an error for all of it, or with a verdict for each event. */
interface Outcome {
  readonly thrown?: Error;
  readonly verdicts: Verdicts;
}

/** Takes batches from a backlog and sends them, one at a time and in order, until each event is settled. */
export class Sender {
  /** True while somebody waits for the outcome. Batches then do not wait to fill, and pauses are short. */
  hurried = false;
  /** When the latest attempt began and ended, if it failed. */
  lastFailure: { readonly began: number; readonly ended: number } | undefined = undefined;
  /** The position after the last event that the program logged itself. All later ones are echoes. */
  echoesFrom: number;
  private batch = new Batch();
  private readonly lanes = new HeldLanes();
  /** Paces the attempts during an outage. */
  private readonly backoff = new Backoff();
  /** Paces the batches that fail by a `BlanketRefusal`, so that the events behind them get a later chance. */
  private readonly refusalBackoff = new Backoff();
  private searchPausedUntil = 0;
  private refusedInARow = 0;
  /** The latest event that was added. It serves as the control event: see `offerControl`. */
  private newestPayload: Payload | undefined = undefined;
  private newestPosition = -1;
  private offeredControl = -1;
  /**
   * The position of the control event that was accepted. A refusal of any earlier event is that event's
   * fault.
   */
  private acceptedControl = -1;
  /** The next attempt is to come soon, even in a long outage. */
  private probing = false;
  private waitingSince = -Infinity;
  /** The transport that was used last. After a reload it differs from `transport` until the next batch. */
  private active: TimedTransport;
  private work: Promise<void> | undefined = undefined;
  private timer: NodeJS.Timeout | undefined = undefined;
  private timerDue = Infinity;
  private paused = false;
  private interruptions = 0;

  constructor(
    private readonly backlog: Backlog,
    public transport: TimedTransport,
    private readonly onProgress: () => void,
  ) {
    this.active = transport;
    this.echoesFrom = backlog.end;
  }

  /** The position of the oldest event that is not settled. */
  get oldest(): number {
    return Math.min(this.batch.entries[0]?.position ?? this.backlog.start, this.lanes.oldest);
  }

  /** How many events are taken from the backlog and not settled. */
  get held(): number {
    return this.batch.entries.length + this.lanes.count;
  }

  /** Whether there may be a connection to close. */
  get connected(): boolean {
    return this.active.used;
  }

  /** Whether nothing can be sent for now, because the destination has asked for a pause. */
  get isAskedToWait(): boolean {
    return this.backoff.isAskedToWait;
  }

  /** Notes that an event was added to the backlog. */
  added(payload: Payload, echo: boolean, hasFallback: boolean): void {
    const { start, end } = this.backlog;
    if (end - start === 1) this.waitingSince = monotonicNow();
    if (!echo) this.echoesFrom = end;
    this.newestPayload = payload;
    this.newestPosition = end - 1;
    // An event with a Failover should not wait out a long pause before it goes there.
    this.probing ||= hasFallback;
    this.schedule();
  }

  /** Notes that the backlog has taken over events that somebody else left. */
  adopted(): void {
    this.echoesFrom = this.backlog.end;
    this.schedule();
  }

  /** Goes on with another transport, once the attempt that is under way has ended. */
  use(transport: TimedTransport): void {
    this.transport = transport;
    this.probing = true;
    this.lanes.retryNow();
    this.resume();
  }

  /** Goes on after `pause`, or works out again when to send. */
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

  /**
   * Gives up on every unsettled event before a position, and returns those events for the caller to count.
   */
  withdraw(before: number): Entry[] {
    const underWay = this.batch.remove(({ position }) => position < before);
    if (underWay.length > 0) this.interrupt();
    const entries = underWay.concat(
      this.lanes.withdraw(before),
      this.withoutControl(this.backlog.take(before - this.backlog.start, Infinity)),
    );
    this.backlog.settle(entries);
    return entries;
  }

  private interrupt(): void {
    this.interruptions++;
    this.active.abort(WITHDRAWN);
  }

  /** When the next request should go, or Infinity if there is nothing to send. */
  private due(): number {
    if (this.paused) return Infinity;
    const urgent = this.hurried || this.probing;
    const ready =
      this.batch.entries.length > 0
        ? this.searchPausedUntil
        : Math.min(this.backlogDue(), this.lanes.due(this.hurried));
    if (ready === Infinity) return ready;
    if (this.backoff.failures > 0) return Math.max(this.backoff.due(urgent), ready);
    return this.refusalBackoff.failures > 0 && !urgent
      ? Math.max(this.refusalBackoff.due(false), ready)
      : ready;
  }

  /** When a new batch should be taken from the backlog, or Infinity. */
  private backlogDue(): number {
    const { start, end, bytes, durable } = this.backlog;
    const { settings } = this.transport;
    // A spool can keep what the lanes have no more memory for, so there nothing need be dropped.
    if (start === end || (durable && this.lanes.isFull(settings))) return Infinity;
    const ready = this.hurried || end - start >= settings.batchSize || bytes >= settings.batchBytes;
    return ready ? 0 : this.waitingSince + settings.batchDelay;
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
        this.backoff.fail(this.transport.settings);
        this.transport.reporter.refused(0, error);
      })
      .then(() => {
        this.work = undefined;
        this.schedule();
      });
  }

  private async sendWhatIsDue(): Promise<void> {
    // A transport may log as soon as it is called, and `schedule` must find `work` set by then.
    await undefined;
    while (this.due() <= monotonicNow()) {
      if (this.active === this.transport) {
        await whileSending(this.oldest >= this.echoesFrom, () => this.sendNext());
        this.onProgress();
      } else {
        // The old connection ends first, or the destination might read the new one ahead of it.
        await this.active.disconnect();
        this.active = this.transport;
      }
    }
  }

  private takeBatch(): Entry[] {
    const { settings, reporter } = this.active;
    const retried = this.lanes.take(settings, this.hurried);
    if (retried) return retried;
    const entries = this.withoutControl(this.backlog.take(settings.batchSize, settings.batchBytes));
    if (this.lanes.count === 0) return entries;
    return entries.filter((entry) => {
      const lane = this.active.laneOf(entry.payload);
      if (lane === undefined || !this.lanes.isHolding(lane)) return true;
      if (this.backlog.durable || !this.lanes.isFull(settings)) this.lanes.append(lane, entry);
      else {
        this.backlog.settle([entry]);
        reporter.evicted(entry, LANE_FULL_REASON);
      }
      return false;
    });
  }

  private async sendNext(): Promise<void> {
    if (this.batch.entries.length === 0) this.batch = new Batch(this.takeBatch());
    const portion = this.batch.portion();
    if (portion.length === 0) return this.failSuspects();
    const began = monotonicNow();
    this.probing = false;
    const outcome = await this.request(portion.map(({ payload }) => payload));
    if (!outcome) return;
    const { thrown, verdicts } = outcome;
    const trouble = blamesContent(thrown)
      ? await this.search(portion, thrown as Error)
      : this.settle(portion, (index) => thrown ?? verdicts[index]);
    if (trouble) return this.retreat(trouble, began);
    if (!thrown) this.batch.widen();
    if (blamesContent(thrown) && this.refusedInARow >= MAX_REFUSED_IN_A_ROW) return;
    this.backoff.failures = 0;
    this.lastFailure = undefined;
    if (this.lanes.count === 0) this.transport.reporter.recovered();
  }

  /**
   * Makes one request. Returns nothing if it was interrupted, in which case its events may be settled
   * already.
   */
  private async request(payloads: readonly Payload[]): Promise<Outcome | undefined> {
    const { active, interruptions } = this;
    const outcome = await active.send(payloads).then(
      (verdicts): Outcome => ({ verdicts: verdicts ?? [] }),
      (error?: Error): Outcome => ({
        thrown: error || new Error('the transport failed without a reason'),
        verdicts: [],
      }),
    );
    if (interruptions === this.interruptions) return outcome;
    await active.disconnect();
    return undefined;
  }

  /**
   * Takes one step in the search for the bad events of a batch. Returns an error if the destination is to
   * blame.
   */
  private async search(portion: readonly Entry[], refusal: Error): Promise<Error | undefined> {
    const { batch } = this;
    const entry = portion[0] as Entry;
    if (++batch.refusals > UNPACED_REFUSALS) this.searchPausedUntil = monotonicNow() + SEARCH_PAUSE;
    if (portion.length > 1) return void batch.narrow(portion.length);
    if (entry.position < this.acceptedControl) return void this.fail([entry], refusal);
    batch.suspects.set(entry, refusal);
    if (++this.refusedInARow < MAX_REFUSED_IN_A_ROW) {
      if (batch.suspects.size === batch.entries.length) this.failSuspects();
      return undefined;
    }
    // They are all tried again, since it may be the destination that changes its mind.
    batch.suspects.clear();
    return (await this.offerControl(entry)) === 'refused' ? refusal : undefined;
  }

  /**
   * Tells a destination that refuses everything from a long run of bad events, which would otherwise hold up
   * the queue for ever. It sends the newest event out of turn: if that is accepted, the destination works.
   */
  private async offerControl(refused: Entry): Promise<'accepted' | 'refused' | 'interrupted'> {
    const last = this.batch.entries.at(-1) as Entry;
    const { position, payload } =
      this.newestPosition > last.position
        ? { position: this.newestPosition, payload: this.newestPayload as Payload }
        : last;
    const isDue = position !== this.offeredControl || this.backoff.failures % CONTROL_INTERVAL === 0;
    if (position === refused.position || !isDue) return 'refused';
    this.offeredControl = position;
    const outcome = await this.request([payload]);
    if (!outcome) return 'interrupted';
    if (outcome.thrown ?? outcome.verdicts[0]) return 'refused';
    this.acceptedControl = position;
    this.refusedInARow = 0;
    this.delivered(this.batch.remove((entry) => entry.position === position));
    return 'accepted';
  }

  /**
   * Counts the control event as delivered if it is among events that were just taken, and returns the others.
   */
  private withoutControl(entries: Entry[]): Entry[] {
    const index = this.acceptedControl - (entries[0]?.position ?? Infinity);
    if (entries[index]) this.delivered(entries.splice(index, 1));
    return entries;
  }

  /**
   * Settles the events that were delivered or refused for good. Returns an error if others must be tried
   * again.
   */
  private settle(
    portion: readonly Entry[],
    verdictOf: (index: number) => Error | undefined,
  ): Error | undefined {
    const sent = new Set<Entry>();
    const unsent = new Map<Error, Entry[]>();
    portion.forEach((entry, index) => {
      const verdict = verdictOf(index);
      if (verdict === undefined) sent.add(entry);
      else if (!unsent.get(verdict)?.push(entry)) unsent.set(verdict, [entry]);
    });
    if (sent.size > 0) {
      // A destination that takes a part of each batch is busy, not down.
      this.backoff.failures = this.refusalBackoff.failures = this.refusedInARow = 0;
      this.delivered(this.batch.remove((entry) => sent.has(entry)));
      this.failSuspects();
    }
    let trouble: Error | undefined;
    let refusedAll = false;
    for (const [error, entries] of unsent) {
      const isBlanket = error instanceof BlanketRefusal;
      if (error instanceof LaneUnavailable) this.holdLane(entries, error);
      else if (!(error instanceof Refusal) || (isBlanket && this.backlog.durable)) trouble ??= error;
      else this.fail(entries, error);
      refusedAll ||= isBlanket && !this.backlog.durable;
    }
    if (refusedAll && sent.size === 0) this.refusalBackoff.fail(this.transport.settings);
    return trouble;
  }

  private holdLane(entries: readonly Entry[], error: LaneUnavailable): void {
    const { settings, reporter } = this.transport;
    const exhausted = this.lanes.failuresOf(error.lane) >= (settings.maxRetries ?? Infinity);
    this.fail(
      entries.filter(({ rescue }) => exhausted || rescue),
      error,
    );
    const chosen = new Set(entries);
    const kept = this.batch.remove((entry) => chosen.has(entry));
    if (kept.length === 0) return;
    const { failures, delay } = this.lanes.hold(error.lane, kept, settings);
    reporter.retrying(this.active.shown(error), failures, delay);
  }

  private delivered(entries: readonly Entry[]): void {
    this.backlog.settle(entries);
    this.transport.reporter.sent(entries.length);
  }

  /**
   * Fails those of the events that are still in the batch. A listener may have had some of them withdrawn.
   */
  private fail(entries: readonly Entry[], error: Error): void {
    const chosen = new Set(entries);
    const failed = this.batch.remove((entry) => chosen.has(entry));
    this.backlog.settle(failed);
    this.transport.reporter.failed(failed, this.active.shown(error));
  }

  private failSuspects(): void {
    for (const [entry, error] of this.batch.suspects) this.fail([entry], error);
  }

  /**
   * Deals with an attempt that failed in a way that may pass: disconnects, and starts the pause before the
   * next.
   */
  private async retreat(error: Error, began: number): Promise<void> {
    const { reporter, settings } = this.transport;
    const shown = this.active.shown(error);
    const exhausted = this.batch.retries++ >= (settings.maxRetries ?? Infinity);
    // The events behind the batch that have a Failover would only wait to meet the same failure.
    const leaving = this.batch
      .remove(({ rescue }) => exhausted || rescue)
      .concat(this.withoutControl(this.backlog.takeRescuable()));
    this.backlog.settle(leaving);
    reporter.failed(leaving, shown);
    await this.active.disconnect();
    const delay = this.backoff.fail(settings, error instanceof RetryLater ? error.delay : 0);
    this.lastFailure = { began, ended: monotonicNow() };
    reporter.retrying(shown, this.backoff.failures, delay);
  }
}
