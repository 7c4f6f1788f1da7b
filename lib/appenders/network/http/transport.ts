import type { Attempt, ConnectionReports, Payload, Transport, Verdicts } from '../../delivery/transport';
import { Endpoint, type Headers } from './endpoint';
import { type HttpSettings, parseUrl } from './settings';

/** The part of an HTTP transport that differs among destinations: the URLs, the headers and the requests. */
export interface HttpProtocol<P extends Payload> extends Pick<Transport<P>, 'kind' | 'encode'> {
  /** The URLs, of which one is used until it fails. */
  readonly urls: readonly (string | URL)[];
  readonly headers: Headers;
  send(endpoint: Endpoint, batch: readonly P[], attempt: Attempt): Promise<Verdicts | void>;
}

/** Makes a transport that `deliver` accepts. */
export function httpTransport<P extends Payload>(
  { kind, encode, urls, headers, send }: HttpProtocol<P>,
  settings: HttpSettings,
): (reports: ConnectionReports) => Transport<P> {
  return (reports) => {
    const endpoints = urls.map((url) => new Endpoint(parseUrl(String(url)), headers, settings, reports));
    let current = 0;
    return {
      kind,
      encode,
      destination: endpoints.map(({ destination }) => destination).join(', '),
      address: endpoints.map(({ address }) => address).join(' '),
      secrets: endpoints.flatMap(({ secrets }) => secrets),
      send: (batch, attempt) => send(endpoints[current] as Endpoint, batch, attempt),
      // The queue disconnects after every failed attempt, so the retry goes to the next URL.
      disconnect() {
        endpoints[current]?.disconnect();
        current = (current + 1) % endpoints.length;
      },
    };
  };
}
