import type { ClientRequest } from 'node:http';
import type { Socket } from 'node:net';
import { clearTimeout, setTimeout } from '../../../system/timers';

/** More of an answer than this is not read. */
const MAX_ANSWER = 16 * 2 ** 20;

/** What a server answered. */
export interface Answer {
  readonly status: number;
  readonly retryAfter: string | undefined;
  readonly location: string | undefined;
  readonly body: string;
}

function limitConnecting(request: ClientRequest, socket: Socket, limit: number): void {
  const expire = (): unknown => request.destroy(new Error(`no connection within ${limit} ms`));
  const timer = setTimeout(expire, limit).unref();
  const stop = (): void => clearTimeout(timer);
  socket.once('connect', stop).once('close', stop);
}

/** Sends a request's body and reads the answer, without keeping the process alive for it. */
export function exchange(request: ClientRequest, body: Buffer, connectTimeout: number): Promise<Answer> {
  return new Promise((resolve, reject) => {
    request.on('error', reject);
    request.on('socket', (socket) => {
      socket.unref();
      if (socket.connecting) limitConnecting(request, socket, connectTimeout);
    });
    request.on('response', (response) => {
      const chunks: Buffer[] = [];
      let size = 0;
      const finish = (): void =>
        resolve({
          status: response.statusCode ?? 0,
          retryAfter: response.headers['retry-after'],
          location: response.headers.location,
          body: Buffer.concat(chunks).toString(),
        });
      response.on('error', reject).on('end', finish);
      response.on('data', (chunk: Buffer) => {
        chunks.push(chunk);
        if ((size += chunk.length) <= MAX_ANSWER) return;
        finish();
        request.destroy();
      });
    });
    request.end(body);
  });
}
