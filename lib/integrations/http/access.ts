import { isIP } from 'node:net';
import { performance } from 'node:perf_hooks';
import { setField } from '../../context/properties';
import { MASK, type Masker } from '../../secrets/credentials';
import { showBody } from './bodies';
import type { Exchange, RawHeaders } from './exchange';
import type { AccessFields, HeaderFields } from './options';
import { attempt, type Settings } from './settings';

/** The address that is `proxies` hops back from `peer`. Each proxy appends the address that it heard from. */
export function forwardedClient(
  peer: string | undefined,
  headers: RawHeaders,
  proxies: number | undefined = 0,
): string | undefined {
  const header = proxies >= 1 ? headers['x-forwarded-for'] : undefined;
  if (header === undefined) return peer;
  const claimed = String(header).split(',').slice(-proxies)[0]?.trim() ?? '';
  return isIP(claimed) ? claimed : peer;
}

function chosenHeaders(headers: RawHeaders, choice: readonly string[] | true, masker: Masker): HeaderFields {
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

/** Servers discard what is written to such a response. */
function hasNoBody({ method, status }: Exchange): boolean {
  return method === 'HEAD' || status === 204 || status === 304;
}

/** The fields that the request and the response themselves give, with credentials masked. */
export function accessFields(exchange: Exchange, settings: Settings<never, never>): AccessFields {
  const { method, protocol, headers, client } = exchange;
  const { masker, options } = settings;
  const url = masker.urls(exchange.url);
  const query = url.indexOf('?');
  const access: AccessFields = {
    method,
    protocol,
    status_code: exchange.status,
    requested_url: `${method} ${url} ${protocol}`,
    requested_uri: query < 0 ? url : url.slice(0, query),
    content_length: hasNoBody(exchange) ? 0 : exchange.bytesWritten,
    request_length: Number(headers['content-length'] ?? 0) || exchange.bytesRead,
    elapsed_time: Math.round((exchange.ended ?? performance.now()) - exchange.started),
  };
  // A server that listens on :: sees IPv4 clients in this form.
  if (client) access.remote_host = client[0] === ':' ? client.replace(/^::ffff:(?=\d+\.)/, '') : client;
  if (exchange.aborted) access.aborted = true;
  const { referer, 'user-agent': agent } = headers as Record<string, string | undefined>;
  if (referer) access.referer = settings.hidesReferer ? MASK : masker.urls(referer);
  if (agent) access.user_agent = settings.hidesUserAgent ? MASK : agent;
  if (options.requestHeaders) access.request_headers = chosenHeaders(headers, options.requestHeaders, masker);
  if (options.responseHeaders)
    access.response_headers = chosenHeaders(exchange.responseHeaders ?? {}, options.responseHeaders, masker);
  return access;
}

/** Adds the request's or the response's body to the fields, if its option asks for it. */
export function addBody(
  access: AccessFields,
  side: 'request' | 'response',
  exchange: Exchange,
  { options, masker }: Settings<never, never>,
): void {
  const option = `${side}Body` as const;
  const sample = exchange[option];
  const wanted = options[option];
  if (!sample || (side === 'response' && hasNoBody(exchange))) return;
  if (typeof wanted === 'function' && !attempt(option, () => wanted(access))) return;
  const shown = showBody(sample, exchange[side === 'request' ? 'headers' : 'responseHeaders'] ?? {}, masker);
  if (shown === undefined) return;
  if ('omitted' in shown) access[`${side}_body_omitted`] = shown.omitted;
  else {
    access[`${side}_body`] = shown.value;
    if (!sample.complete) access[`${side}_body_truncated`] = true;
  }
}
