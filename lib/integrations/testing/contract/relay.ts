import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { setTimeout } from '../../../system/timers';

/** `down` resets each new connection, `stalled` reads nothing, and `slow` pauses after each chunk. */
export type RelayMode = 'up' | 'down' | 'stalled' | 'slow';

/** Changes a chunk of the server's reply. */
export type Rewrite = (chunk: Buffer, relayPort: number) => Uint8Array;

const SLOW_PAUSE = 5;

/** A TCP relay on loopback that puts a bad network in front of any server. */
export class Relay {
  port = 0;
  /** How many connections it has accepted. */
  connections = 0;
  private current: RelayMode = 'up';
  private readonly clients = new Set<Socket>();
  private readonly server = createServer(
    { allowHalfOpen: true, pauseOnConnect: true, noDelay: true },
    (client) => this.serve(client),
  );

  constructor(
    private readonly target: number,
    private readonly rewrite: Rewrite = (chunk) => chunk,
  ) {}

  /** How many connections are open now. */
  get open(): number {
    return this.clients.size;
  }

  set mode(mode: RelayMode) {
    this.current = mode;
    for (const client of this.clients) client[mode === 'stalled' ? 'pause' : 'resume']();
  }

  /** Resets every connection. */
  cut(): void {
    for (const client of this.clients) if (!client.destroyed) client.resetAndDestroy();
  }

  /** Stops listening, so that connections are refused. */
  async close(): Promise<void> {
    for (const client of this.clients) client.destroy();
    await new Promise((resolve) => this.server.close(resolve));
  }

  /** Starts listening, on the same port as before if it has been closed. */
  async reopen(): Promise<void> {
    await once(this.server.listen(this.port, '127.0.0.1'), 'listening');
    this.port = (this.server.address() as AddressInfo).port;
  }

  private serve(client: Socket): void {
    this.connections++;
    client.on('error', () => {});
    if (this.current === 'down') return void client.resetAndDestroy();
    const upstream = connect(this.target, '127.0.0.1').setNoDelay();
    this.clients.add(client);
    client.on('close', () => {
      this.clients.delete(client);
      upstream.end();
    });
    client.on('data', (chunk) => {
      upstream.write(chunk);
      if (this.current !== 'slow') return;
      client.pause();
      setTimeout(() => this.current !== 'stalled' && client.resume(), SLOW_PAUSE);
    });
    client.on('end', () => upstream.end());
    upstream.on('data', (chunk) => client.writable && client.write(this.rewrite(chunk, this.port)));
    upstream.on('error', () => client.destroy()).on('close', () => client.end());
    if (this.current !== 'stalled') client.resume();
  }
}

/** Starts a relay to a port on loopback. */
export async function startRelay(target: number, { rewrite }: { rewrite?: Rewrite } = {}): Promise<Relay> {
  const relay = new Relay(target, rewrite);
  await relay.reopen();
  return relay;
}
