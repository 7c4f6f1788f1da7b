import { clearTimeout, setTimeout } from '../../system/timers';
import { status } from '../../status/status-logger';
import type { DeliverySettings } from './attributes';
import { watchForEnding } from './ending';
import { type DeliveryReporter, withoutSecrets } from './reporter';
import type { Payload, Transport, Verdicts } from './transport';

const DISCONNECT_TIMEOUT = 1000;

/** One appender's transport, held to time limits whatever its client does. */
export class TimedTransport {
  /** Whether the transport may have connections. */
  used = false;
  private attempt: AbortController | undefined = undefined;
  private idleTimer: NodeJS.Timeout | undefined = undefined;
  private parting: Promise<void> | undefined = undefined;

  constructor(
    readonly transport: Transport,
    readonly settings: DeliverySettings,
    readonly reporter: DeliveryReporter,
  ) {}

  /** Makes one try. It rejects when the time is up or `abort` is called, even if the transport never settles. */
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
    const stopWatching = watchForEnding({ timers: () => this.transport.timers?.() ?? 0 });
    const send = async (): Promise<Verdicts | void> => {
      await this.parting;
      signal.throwIfAborted();
      this.used = true;
      return this.transport.send(batch, { signal });
    };
    try {
      return await Promise.race([aborted, send()]);
    } finally {
      clearTimeout(timer);
      stopWatching();
      this.attempt = undefined;
      const { idleTimeout } = this.transport;
      if (idleTimeout !== undefined)
        this.idleTimer = setTimeout(() => void this.disconnect(), idleTimeout).unref();
    }
  }

  /** An error of this transport, without its credentials. */
  shown(error: unknown): Error {
    return withoutSecrets(error, this.transport.secrets);
  }

  /** Ends the try that is under way, if any. */
  abort(reason: Error): void {
    this.attempt?.abort(reason);
  }

  /** Has the transport let go of its connections. It never rejects, and takes a second at most. */
  async disconnect(): Promise<void> {
    clearTimeout(this.idleTimer);
    if (this.used) this.parting = this.part();
    this.used = false;
    await this.parting;
  }

  private async part(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const expired = new Promise((resolve) => (timer = setTimeout(resolve, DISCONNECT_TIMEOUT)));
    try {
      await Promise.race([this.transport.disconnect?.(), expired]);
    } catch (error) {
      status.debug(this.reporter.name, 'could not disconnect', this.shown(error));
    } finally {
      clearTimeout(timer);
    }
  }
}
