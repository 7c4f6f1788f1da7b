import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { HttpError } from './call';

/** Decides whether a request may see and change the logging. Only `true` lets it in. */
export type Authorize<Request = IncomingMessage> = (request: Request) => boolean | PromiseLike<boolean>;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Refuses a request without the token. Comparing digests keeps the timing from revealing the token. */
export function requireToken(request: IncomingMessage, token: string): void {
  const given = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? '';
  if (timingSafeEqual(digest(given), digest(token))) return;
  throw new HttpError(401, 'send the token as "Authorization: Bearer TOKEN"', {
    headers: { 'www-authenticate': 'Bearer realm="logwright"' },
  });
}

/** Refuses a request unless the application's `authorize` function returns true. */
export async function requireApproval(request: IncomingMessage, authorize: Authorize): Promise<void> {
  if ((await authorize(request)) !== true) throw new HttpError(403, 'this request is not authorized');
}
