import { describeFailure } from '../../../status/status-logger';
import { monotonicNow } from '../../delivery/backoff';
import { type ConnectionReports, Refusal } from '../../delivery/transport';
import { type Address, addressText } from '../address';
import type { RequestSocket } from './request-socket';

/** How long a secondary is used before the primary is tried again. */
const RETURN_AFTER = 30_000;

/** A conversation with one server. */
export interface Conversation {
  readonly socket: RequestSocket;
  /** Does the handshake, and settles when the server has accepted it. */
  greet(): Promise<void>;
  /** Settles when the server has taken the whole batch. */
  send(batch: readonly Buffer[]): Promise<void>;
  /** A message that is written before the connection is closed, so that the server logs no error. */
  readonly farewell?: string;
}

/** Sends to the first of some servers that works, and stays with it for a while. */
export class ServerFailover<A extends Address> {
  private index = 0;
  private movedAt = 0;
  private current: Conversation | undefined = undefined;
  private greeted: string | undefined = undefined;

  /** `attempts` is how often each server is tried before the next. */
  constructor(
    private readonly servers: readonly A[],
    private readonly open: (server: A) => Conversation,
    private readonly reports: ConnectionReports,
    private readonly attempts = 1,
  ) {}

  async send(batch: readonly Buffer[], signal: AbortSignal): Promise<void> {
    const { servers } = this;
    if (this.index > 0 && monotonicNow() - this.movedAt > RETURN_AFTER) {
      this.disconnect();
      this.index = 0;
    }
    signal.addEventListener('abort', () => this.disconnect());
    const failures = new Set<string>();
    for (let tried = 1; tried <= servers.length * this.attempts; tried++) {
      const server = servers[this.index] as A;
      try {
        return await this.sendTo(server, batch);
      } catch (error) {
        if (!signal.aborted) this.disconnect(error instanceof Refusal ? undefined : error);
        if (error instanceof Refusal) throw error;
        // A server that used up the time must not be the first to be asked next time.
        if (signal.aborted || tried % this.attempts === 0) this.moveOn(servers.length);
        if (signal.aborted || (servers.length === 1 && tried === this.attempts)) throw error;
        failures.add(`${addressText(server)}: ${describeFailure(error)}`);
      }
    }
    throw new Error([...failures].join('; '));
  }

  disconnect(error?: unknown): void {
    if (this.current?.farewell) this.current.socket.write(this.current.farewell);
    this.current?.socket.close();
    if (this.greeted) this.reports.disconnected(this.greeted, error);
    this.current = this.greeted = undefined;
  }

  private moveOn(count: number): void {
    this.index = (this.index + 1) % count;
    this.movedAt = monotonicNow();
  }

  private async sendTo(server: A, batch: readonly Buffer[]): Promise<void> {
    let conversation = this.current;
    if (!conversation?.socket.isOpen) {
      this.disconnect();
      conversation = this.current = this.open(server);
      await conversation.greet();
      this.reports.connected((this.greeted = addressText(server)));
    }
    await conversation.send(batch);
  }
}
