import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { clearTimeout, setTimeout } from '../system/timers';
import { status } from '../status/status-logger';
import type { AdminHandler } from './handler';

const RETRY_INTERVAL = 2000;
const MAX_CONNECTIONS = 64;
const REQUEST_TIMEOUT = 10_000;

const listeners = new Map<string, Listener>();

/** A server that outlives a configuration, so that a reload closes neither its port nor its connections. */
class Listener {
  /** This is undefined between two configurations, and after the listener has closed. */
  handler: AdminHandler | undefined = undefined;
  private readonly server: Server;
  private retry: NodeJS.Timeout | undefined = undefined;
  private closed = false;
  private failing = false;

  constructor(
    private readonly host: string,
    private readonly port: number,
  ) {
    this.server = createServer({ requestTimeout: REQUEST_TIMEOUT }, (request, response) => {
      if (this.handler) this.handler(request, response);
      else response.writeHead(503, { connection: 'close' }).end();
      // The answer to a reload may be the last work of a server that the reload has closed.
      response.once('close', () => this.closed && this.server.closeIdleConnections());
    });
    this.server.maxConnections = MAX_CONNECTIONS;
    this.server.on('connection', (socket) => socket.unref());
    this.server.on('listening', () => this.announce());
    this.server.on('error', (error) => this.failed(error));
    this.server.unref();
    // This waits for the previous configuration's listener to close, as it may hold the port on another address.
    queueMicrotask(() => this.listen());
  }

  /** Frees the port at once. It waits for no request, as one may itself be waiting for this. */
  close(): void {
    this.closed = true;
    clearTimeout(this.retry);
    this.server.close();
  }

  private listen(): void {
    // The port is not shared among the workers of a cluster, where each request would reach a different process.
    if (!this.closed) this.server.listen({ host: this.host, port: this.port, exclusive: true });
  }

  private announce(): void {
    if (this.closed) return void this.server.close();
    const { address, family, port } = this.server.address() as AddressInfo;
    this.failing = false;
    status.info('admin', `listening at http://${family === 'IPv6' ? `[${address}]` : address}:${port}/`);
  }

  private failed(error: Error): void {
    if (this.closed) return;
    if (this.server.listening) return status.error('admin', 'could not accept a connection', error);
    if (!this.failing)
      status.error('admin', `cannot listen on port ${this.port}, and will keep trying`, error);
    this.failing = true;
    this.retry = setTimeout(() => this.listen(), RETRY_INTERVAL).unref();
  }
}

/**
 * Serves a handler at an address, and returns a function that stops serving it. The server then closes, unless
 * the next configuration serves the same address.
 */
export function serve(host: string, port: number, handler: AdminHandler): () => Promise<void> {
  const key = `${host} ${port}`;
  const listener = listeners.get(key) ?? new Listener(host, port);
  if (listener.handler) throw new Error(`another <Admin> listens on port ${port}; remove one of them`);
  listeners.set(key, listener);
  listener.handler = handler;
  return async () => {
    listener.handler = undefined;
    // On a reload the next configuration starts in this same tick.
    await Promise.resolve();
    if (listener.handler || listeners.get(key) !== listener) return;
    listeners.delete(key);
    listener.close();
  };
}
