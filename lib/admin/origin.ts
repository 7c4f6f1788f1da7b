import type { IncomingMessage } from 'node:http';
import { HttpError } from './call';

/** Returns an origin in the form in which browsers send it. Throws if the text is not an HTTP origin. */
export function readOrigin(text: string): string {
  if (/^https?:\/\/[^/?#@*]+\/?$/i.test(text) && URL.canParse(text)) return new URL(text).origin;
  throw new RangeError(`"${text}" is not an origin, such as https://ops.example.com`);
}

function isFromAnotherOrigin({ headers, socket }: IncomingMessage): boolean {
  // A page cannot forge this header, and it stays true behind a proxy. Browsers leave it out on plain HTTP.
  const site = headers['sec-fetch-site'];
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  // A request with neither header does not come from a browser.
  if (headers.origin === undefined) return false;
  // A proxy may have ended the TLS, so an https origin is accepted on a plain connection, but not the reverse.
  const scheme = 'encrypted' in socket || headers.origin.startsWith('https:') ? 'https' : 'http';
  const own = `${scheme}://${headers.host ?? headers[':authority'] ?? ''}`;
  return !URL.canParse(own) || new URL(own).origin !== headers.origin;
}

/**
 * Refuses a change that another site's page may have sent with the user's cookies. Such a page cannot send a
 * JSON media type without a CORS preflight. The host application may grant that, so the origin is checked too.
 */
export function requireSameOrigin(request: IncomingMessage, trustedOrigins: readonly string[]): void {
  const { origin = '', 'content-type': type = '' } = request.headers;
  if (isFromAnotherOrigin(request) && !trustedOrigins.includes(origin))
    throw new HttpError(403, 'a page of another origin may not make changes, unless trustedOrigins lists it');
  if (!/^application\/([\w.-]+\+)?json\s*(;|$)/i.test(type))
    throw new HttpError(415, 'a change needs "Content-Type: application/json"');
}
