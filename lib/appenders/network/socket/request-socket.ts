import { connect, isIP, type Socket } from 'node:net';
import type * as tls from 'node:tls';
import { clearTimeout, setTimeout } from '../../../system/timers';
import type { Address } from '../address';

/**
 * Reads one answer from the start of the bytes, and says how many it took. Undefined if more must come first.
 */
export type Parse<T> = (bytes: Buffer) => readonly [answer: T, length: number] | undefined;

/** Answers are acknowledgements, so anything longer is some other protocol. */
const MAX_ANSWER = 2 ** 20;

/** A connection for a protocol of requests and answers. It does not keep the process alive. */
export class RequestSocket {
  private readonly socket: Socket;
  private received: Buffer = Buffer.alloc(0);
  private failure: Error | undefined = undefined;
  private wake: (() => void) | undefined = undefined;

  /** Starts to connect. Anything that is written meanwhile is sent once the connection is made. */
  constructor({ host, port }: Address, secure?: tls.ConnectionOptions) {
    const servername = isIP(host) ? undefined : host;
    this.socket = secure
      ? (require('node:tls') as typeof tls).connect({ host, port, servername, ...secure })
      : connect(port, host);
    this.socket.setNoDelay().setKeepAlive(true, 30_000).unref();
    this.socket.on('data', (chunk: Buffer) => {
      this.received = Buffer.concat([this.received, chunk]);
      if (this.received.length > MAX_ANSWER && !this.wake) this.close(new Error('the answer is too long'));
      this.wake?.();
    });
    this.socket.on('error', (error) => this.close(error));
    this.socket.on('end', () => this.close(new Error('the server closed the connection')));
  }

  get isOpen(): boolean {
    return this.failure === undefined;
  }

  write(bytes: Uint8Array | string): void {
    if (this.isOpen) this.socket.write(bytes);
  }

  /** Reads the next answer. Answers that arrived before the connection was lost can still be read. */
  async read<T>(parse: Parse<T>): Promise<T> {
    for (;;) {
      const [answer, length] = parse(this.received) ?? [];
      if (length !== undefined) {
        this.received = this.received.subarray(length);
        return answer as T;
      }
      if (this.received.length > MAX_ANSWER) this.close(new Error('the answer is too long'));
      if (this.failure) throw this.failure;
      await new Promise<void>((resolve) => (this.wake = resolve));
      this.wake = undefined;
    }
  }

  /** Does some work, and closes the connection if that takes too long. */
  async within<T>(limit: number, work: () => Promise<T>): Promise<T> {
    const timer = setTimeout(() => this.close(new Error(`no answer within ${limit} ms`)), limit).unref();
    try {
      return await work();
    } finally {
      clearTimeout(timer);
    }
  }

  /** Closes it at once. A `read` that waits throws the reason. */
  close(reason = new Error('the connection was closed')): void {
    this.failure ??= reason;
    this.socket.destroy();
    this.wake?.();
  }
}
