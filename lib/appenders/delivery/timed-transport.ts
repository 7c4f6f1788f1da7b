import { clearTimeout, setTimeout } from '../../system/timers';
import { status } from '../../status/status-logger';
import type { DeliverySettings } from './attributes';
import { watchForEnding } from './ending';
import { type DeliveryReporter, withoutSecrets } from './reporter';
import type { LaneId, Payload, Transport, Verdicts } from './transport';

const DISCONNECT_TIMEOUT = 1000;

/** Wraps one appender's transport, and enforces the time limits whatever its client library does. */
export class TimedTransport {
  /** Whether the transport may have connections. */
  used = false;
  private attempt: AbortController | undefined = undefined;
  private idleTimer: NodeJS.Timeout | undefined = undefined;
  private disconnecting: Promise<void> | undefined = undefined;

  constructor(
    private readonly inner: Transport,
    readonly settings: DeliverySettings,
    readonly reporter: DeliveryReporter,
  ) {}

  /**
   * Makes one attempt. It rejects when the time is up or `abort` is called, even if the transport never
   * settles.
   */
  async send(batch: readonly Payload[]): Promise<Verdicts | void> {
    clearTimeout(this.idleTimer);
    const { timeout } = this.settings;
    const attempt = (this.attempt = new AbortController());
    const { signal } = attempt;
    const aborted = new Promise<never>((_, reject) =>
      signal.addEventListener('abort', () => reject(signal.reason)),
    );
    const expire = (): void =>
      attempt.abort(Object.assign(new Error(`timed out after ${timeout} ms`), { code: 'ETIMEDOUT' }));
    const timer = setTimeout(expire, timeout).unref();
    const stopWatching = watchForEnding({ timers: () => this.inner.timers?.() ?? 0 });
    const send = async (): Promise<Verdicts | void> => {
      await this.disconnecting;
      signal.throwIfAborted();
      this.used = true;
      return this.inner.send(batch, { signal });
    };
    try {
      return await Promise.race([aborted, send()]);
    } finally {
      clearTimeout(timer);
      stopWatching();
      this.attempt = undefined;
      const { idleTimeout } = this.inner;
      if (idleTimeout !== undefined)
        this.idleTimer = setTimeout(() => void this.disconnect(), idleTimeout).unref();
    }
  }

  /** The part of the destination that a payload is bound to, if the transport has such parts. */
  laneOf(payload: Payload): LaneId | undefined {
    return this.inner.laneOf?.(payload);
  }

  /** An error of this transport, without its credentials. */
  shown(error: unknown): Error {
    return withoutSecrets(error, this.inner.secrets);
  }

  /** Ends the attempt that is under way, if any. */
  abort(reason: Error): void {
    this.attempt?.abort(reason);
  }

  /** Has the transport let go of its connections. It never rejects, and takes a second at most. */
  async disconnect(): Promise<void> {
    clearTimeout(this.idleTimer);
    if (this.used) this.disconnecting = this.disconnectInTime();
    this.used = false;
    await this.disconnecting;
  }

  private async disconnectInTime(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const expired = new Promise((resolve) => (timer = setTimeout(resolve, DISCONNECT_TIMEOUT)));
    try {
      await Promise.race([this.inner.disconnect?.(), expired]);
    } catch (error) {
      status.debug(this.reporter.name, 'could not disconnect', this.shown(error));
    } finally {
      clearTimeout(timer);
    }
  }
}
