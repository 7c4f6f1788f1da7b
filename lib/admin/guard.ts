import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { HttpError } from './call';

/** Decides whether a request may see and change the logging. Only `true` lets it in. */
export type Authorize<Request = IncomingMessage> = (request: Request) => boolean | PromiseLike<boolean>;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Refuses a request without the token. Digests are compared, so the time taken tells nothing of it. */
export function requireToken(request: IncomingMessage, token: string): void {
  const given = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? '';
  if (timingSafeEqual(digest(given), digest(token))) return;
  throw new HttpError(401, 'send the token as "Authorization: Bearer TOKEN"', {
    headers: { 'www-authenticate': 'Bearer realm="logwright"' },
  });
}

/** Refuses a request that the application does not vouch for. */
export async function requireApproval(request: IncomingMessage, authorize: Authorize): Promise<void> {
  if ((await authorize(request)) !== true) throw new HttpError(403, 'this request is not authorized');
}

/**
 * A browser adds cookies to the requests of other sites too. Such a site cannot send JSON's media type
 * without a preflight, which is never granted here; and where the host's CORS grants it, the browser says so.
 */
export function requireSameOrigin({ headers }: IncomingMessage): void {
  if (/^(cross|same)-site$/.test(String(headers['sec-fetch-site'])))
    throw new HttpError(403, 'a page of another origin may not make changes');
  if (!/^application\/json\s*(;|$)/i.test(headers['content-type'] ?? ''))
    throw new HttpError(415, 'a change needs "Content-Type: application/json"');
}
