import { BlanketRefusal, Refusal, RetryLater } from '../../delivery/transport';
import { shownUrl } from './credentials';
import type { HttpResponse } from './exchange';

/** Statuses that blame the content of a request, so that a part of the batch may be accepted. */
const BAD_CONTENT = [400, 413, 422];

/** Whether a status says that the same request may work later. */
export function isPassing(status: number): boolean {
  return [408, 425, 429].includes(status) || (status >= 500 && status !== 501 && status !== 505);
}

/** Reads `Retry-After`, which is seconds or a date, as milliseconds from now. */
function retryAfterDelay(retryAfter = ''): number {
  // The oldest of HTTP's three forms of a date names no zone, and means GMT too.
  const date = Date.parse(retryAfter.replace(/(?<=:\d\d \d{4})$/, ' GMT'));
  const delay = /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : date - Date.now();
  return delay > 0 ? delay : 0;
}

function redirectAdvice(location = ''): string {
  const target = URL.canParse(location) ? `; it points to ${shownUrl(new URL(location))}` : '';
  return `redirects are not followed${target}`;
}

/** Throws unless the response is a success. The class of the error tells the queue whether to retry. */
export function expectSuccess({ status, headers, body }: HttpResponse, isRetryable = isPassing): void {
  if (status >= 200 && status < 300) return;
  const redirected = status >= 300 && status < 400;
  const detail = redirected
    ? redirectAdvice(headers.location)
    : body.slice(0, 4096).replace(/\s+/g, ' ').trim();
  const message = `the server answered ${status}${detail && `: ${detail}`}`;
  if (isRetryable(status)) throw new RetryLater(message, retryAfterDelay(headers['retry-after']));
  throw BAD_CONTENT.includes(status) ? new Refusal(message) : new BlanketRefusal(message);
}
