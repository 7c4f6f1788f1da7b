import type { ClientRequest, IncomingHttpHeaders } from 'node:http';
import type { Socket } from 'node:net';
import { clearTimeout, setTimeout } from '../../../system/timers';

/** A response is cut off after this many bytes, so that a broken server cannot fill the memory. */
const MAX_RESPONSE_SIZE = 16 * 2 ** 20;

/** A server's response to one request. */
export interface HttpResponse {
  readonly status: number;
  /** The headers, by their names in lower case. */
  readonly headers: IncomingHttpHeaders;
  /** The body, read as UTF-8. */
  readonly body: string;
  /** The body, as it was received. */
  readonly bytes: Buffer;
}

/** Keeps a request's socket from holding the process open, and limits the time that connecting may take. */
export function superviseSocket(request: ClientRequest, connectTimeout: number): void {
  request.on('socket', (socket: Socket) => {
    socket.unref();
    if (!socket.connecting) return;
    const expire = (): unknown => request.destroy(new Error(`no connection within ${connectTimeout} ms`));
    const timer = setTimeout(expire, connectTimeout).unref();
    const stop = (): void => clearTimeout(timer);
    socket.once('connect', stop).once('close', stop);
  });
}

/** Sends a request's body and reads the response, without keeping the process alive for it. */
export function exchange(
  request: ClientRequest,
  body: Buffer,
  connectTimeout: number,
): Promise<HttpResponse> {
  return new Promise((resolve, reject) => {
    request.on('error', reject);
    superviseSocket(request, connectTimeout);
    request.on('response', (response) => {
      const chunks: Buffer[] = [];
      let size = 0;
      const finish = (): void => {
        const bytes = Buffer.concat(chunks);
        const { statusCode: status = 0, headers } = response;
        resolve({ status, headers, body: bytes.toString(), bytes });
      };
      response.on('error', reject).on('end', finish);
      response.on('data', (chunk: Buffer) => {
        chunks.push(chunk);
        if ((size += chunk.length) <= MAX_RESPONSE_SIZE) return;
        finish();
        request.destroy();
      });
    });
    request.end(body);
  });
}
