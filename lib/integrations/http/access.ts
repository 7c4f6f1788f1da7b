import { isIP } from 'node:net';
import { MASK, type Masker } from '../../secrets/credentials';
import { setField } from '../../context/properties';
import type { Outcome } from './exchange';
import type { AccessFields, HeaderFields, HttpRequest, HttpResponse } from './options';
import type { Settings } from './settings';

/** nginx's status for a request whose client left before it was answered. */
const CLIENT_CLOSED_REQUEST = 499;

/** What has to be read when a request arrives: routers rewrite the URL, and a closed socket has no address. */
export interface Arrival {
  readonly time: number;
  readonly url: string;
  readonly client: string | undefined;
}

/** The address that is `proxies` hops back from the socket's. Each proxy appends the one that it heard from. */
export function forwardedClient(request: HttpRequest, proxies: number): string | undefined {
  // A request whose body was given up before it got here has no socket.
  const own = request.socket?.remoteAddress;
  const header = request.headers['x-forwarded-for'];
  if (!(proxies >= 1) || header === undefined) return own;
  const claimed = String(header).split(',').slice(-proxies)[0]?.trim() ?? '';
  return isIP(claimed) ? claimed : own;
}

/** Node keeps the headers given to `writeHead` only once some header has been set by itself. */
export function keepResponseHeaders(response: HttpResponse): void {
  if (response.headersSent) return;
  response.setHeader('x-logwright', '');
  response.removeHeader('x-logwright');
}

function chosenHeaders(
  headers: Readonly<Record<string, unknown>>,
  choice: readonly string[] | true,
  masker: Masker,
): HeaderFields {
  const chosen: HeaderFields = {};
  const shown = (value: unknown): string => masker.urls(String(value));
  for (const name of choice === true ? Object.keys(headers) : choice.map((each) => each.toLowerCase())) {
    const value = Object.hasOwn(headers, name) ? headers[name] : undefined;
    if (value === undefined) continue;
    if (masker.hides(name)) setField(chosen, name, MASK);
    else setField(chosen, name, Array.isArray(value) ? value.map(shown) : shown(value));
  }
  return chosen;
}

/** Node discards what is written to these. */
function hasNoBody(method: string, status: number): boolean {
  return method === 'HEAD' || status === 204 || status === 304;
}

/** The fields that the request and the response themselves give, with credentials masked. */
export function accessFields(
  request: HttpRequest,
  response: HttpResponse,
  seen: Arrival & Outcome,
  { masker, options }: Settings<never, never>,
): AccessFields {
  const { method = '', headers } = request;
  const url = masker.urls(seen.url);
  const protocol = `HTTP/${request.httpVersion}`;
  const status = seen.aborted && !response.headersSent ? CLIENT_CLOSED_REQUEST : response.statusCode;
  const access: AccessFields = {
    method,
    protocol,
    status_code: status,
    requested_url: `${method} ${url} ${protocol}`,
    requested_uri: url.split('?', 1)[0] as string,
    content_length: hasNoBody(method, status) ? 0 : seen.bytesWritten,
    request_length: Number(headers['content-length']) || seen.bytesRead,
    elapsed_time: Math.round(seen.elapsed),
  };
  // A server that listens on :: sees IPv4 clients in this form.
  if (seen.client) access.remote_host = seen.client.replace(/^::ffff:(?=\d+\.)/, '');
  if (seen.aborted) access.aborted = true;
  const { referer, 'user-agent': agent } = headers;
  if (referer) access.referer = masker.hides('referer') ? MASK : masker.urls(referer);
  if (agent) access.user_agent = masker.hides('user-agent') ? MASK : agent;
  if (options.requestHeaders) access.request_headers = chosenHeaders(headers, options.requestHeaders, masker);
  if (options.responseHeaders)
    access.response_headers = chosenHeaders(response.getHeaders(), options.responseHeaders, masker);
  return access;
}
