import type { IncomingMessage } from 'node:http';
import type { Fields } from '../context/properties';
import { HttpError } from './call';

const MAX_BODY = 16 * 1024;

const tooLarge = (): HttpError =>
  new HttpError(413, `a body may have at most ${MAX_BODY} bytes`, { headers: { connection: 'close' } });

function readText(request: IncomingMessage): Promise<string> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const cut = (): void => reject(new HttpError(400, 'the body was cut short'));
    if (request.destroyed) return cut();
    request.on('data', (chunk: Buffer | string) => {
      size += Buffer.byteLength(chunk);
      if (size > MAX_BODY) reject(tooLarge());
      else chunks.push(Buffer.from(chunk));
    });
    request.on('end', () => resolve(Buffer.concat(chunks).toString()));
    request.on('error', cut).on('close', cut);
  });
}

/** Returns the body as text when middleware such as `express.json()` has already read it. */
function textReadEarlier(request: IncomingMessage & { body?: unknown }): string {
  const { body, headers } = request;
  if (body === undefined && (Number(headers['content-length']) > 0 || headers['transfer-encoding']))
    throw new HttpError(500, 'something has read the body already; mount the admin handler before it');
  return typeof body === 'string' || Buffer.isBuffer(body) ? body.toString() : (JSON.stringify(body) ?? '');
}

/** Reads a request's JSON object. A request without a body gives an empty object. */
export async function readBody(request: IncomingMessage): Promise<Fields> {
  if (Number(request.headers['content-length']) > MAX_BODY) throw tooLarge();
  const text = request.readableEnded ? textReadEarlier(request) : await readText(request);
  if (Buffer.byteLength(text) > MAX_BODY) throw tooLarge();
  let body: unknown;
  try {
    body = JSON.parse(text.trim() || '{}');
  } catch {
    throw new HttpError(400, 'the body is not valid JSON');
  }
  if (typeof body !== 'object' || body === null || Array.isArray(body))
    throw new HttpError(400, 'the body must be a JSON object');
  return body as Fields;
}
