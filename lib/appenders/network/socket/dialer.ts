import { clearTimeout, setTimeout } from '../../../system/timers';
import { describeFailure } from '../../../status/status-logger';
import { monotonicNow } from '../../delivery/backoff';
import type { Attempt, ConnectionReports, Payload, Verdicts } from '../../delivery/transport';
import { type Address, addressText } from '../address';
import type { Connect, Connection } from './connection';
import type { Ended, Strategy } from './strategies';

/** The servers that a dialer connects to, and how it does so. */
export interface DialPlan {
  readonly scheme: string;
  readonly addresses: readonly Address[];
  readonly strategy: Strategy;
  readonly connectTimeout: number;
  readonly connect: Connect;
}

interface Session {
  readonly index: number;
  readonly connection: Connection;
  readonly life: AbortController;
  readonly since: number;
}

/** Keeps one connection to one of several destinations, and writes to it. */
export class Dialer {
  /** The destinations, as messages name them. */
  readonly names: readonly string[];
  private session: Session | undefined = undefined;
  private last: Ended | undefined = undefined;
  private writing = false;
  /**
   * The servers that are not yet tried. The list outlasts an attempt, so that the last server gets its turn
   * even if those before it use up the time.
   */
  private untried: number[] = [];
  /** The connection that the current attempt is making or using. */
  private engaged: AbortController | undefined = undefined;

  constructor(
    private readonly plan: DialPlan,
    private readonly reports: ConnectionReports,
  ) {
    this.names = plan.addresses.map((address) => `${plan.scheme}://${addressText(address)}`);
  }

  async send(batch: readonly Payload[], { signal }: Attempt): Promise<Verdicts | void> {
    const abort = (): void => this.engaged?.abort(signal.reason);
    signal.addEventListener('abort', abort);
    try {
      const { session } = this;
      if (session && (this.isExpired(session) || (await session.connection.isOutdated?.())))
        await this.disconnect();
      signal.throwIfAborted();
      return await this.write(this.session ?? (await this.dial(signal)), batch);
    } finally {
      signal.removeEventListener('abort', abort);
    }
  }

  async disconnect(): Promise<void> {
    const { session } = this;
    if (!session) return;
    this.end(session, 'closed');
    const error = await session.connection.close();
    this.reports.disconnected(this.names[session.index] as string, error);
  }

  private async write({ connection, life }: Session, batch: readonly Payload[]): Promise<Verdicts | void> {
    this.engaged = life;
    this.writing = true;
    try {
      return await connection.write(batch);
    } catch (error) {
      life.abort(error);
      throw error;
    } finally {
      this.writing = false;
    }
  }

  private isExpired({ index, since }: Session): boolean {
    return monotonicNow() - since >= (this.plan.strategy.lifetime(index) ?? Infinity);
  }

  private async dial(signal: AbortSignal): Promise<Session> {
    const count = this.names.length;
    if (this.untried.length === 0) {
      const first = this.plan.strategy.first(count, this.last);
      this.untried = this.names.map((_, offset) => (first + offset) % count);
    }
    const errors: unknown[] = [];
    while (this.untried.length > 0) {
      signal.throwIfAborted();
      try {
        const session = await this.open(this.untried.shift() as number);
        this.untried = [];
        return session;
      } catch (error) {
        errors.push(error);
      }
    }
    throw errors.length === 1 ? errors[0] : new Error(errors.map(describeFailure).join('; '));
  }

  private async open(index: number): Promise<Session> {
    const { addresses, connect, connectTimeout } = this.plan;
    const name = this.names[index] as string;
    const life = (this.engaged = new AbortController());
    const expire = (): void => life.abort(new Error(`no connection to ${name} within ${connectTimeout} ms`));
    const timer = setTimeout(expire, connectTimeout).unref();
    try {
      const connection = await connect(addresses[index] as Address, life);
      life.signal.throwIfAborted();
      const session = (this.session = { index, connection, life, since: monotonicNow() });
      life.signal.addEventListener('abort', () => this.end(session, this.writing ? 'failed' : 'lost'));
      this.reports.connected(name);
      return session;
    } catch (error) {
      life.abort(error);
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  private end(session: Session, how: Ended['how']): void {
    if (this.session !== session) return;
    const { index, since, life } = session;
    this.session = undefined;
    this.last = { index, age: monotonicNow() - since, how };
    if (how === 'closed') return;
    // A write that fails is reported as a failed attempt.
    this.reports.disconnected(this.names[index] as string, how === 'lost' ? life.signal.reason : undefined);
  }
}
