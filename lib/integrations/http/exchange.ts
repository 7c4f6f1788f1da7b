import { performance } from 'node:perf_hooks';
import type { BodySample } from './bodies';

/** Headers by lower-case name, as a server gives them. */
export type RawHeaders = Readonly<Record<string, unknown>>;

/**
 * One request and its response, as far as the access event needs them. The adapter for a kind of server
 * (node-exchange.ts or ../fetch/fetch-log.ts) creates it when the request arrives and fills in the rest.
 */
export class Exchange {
  /** When the request arrived, in epoch milliseconds. */
  readonly time = Date.now();
  /** The same moment on the clock that measures durations. */
  readonly started = performance.now();
  /** When the response was ready, on that clock, if the access event is written later than that. */
  ended: number | undefined = undefined;
  status = 0;
  aborted = false;
  bytesRead = 0;
  bytesWritten = 0;
  /** The response headers and the bodies are kept only if an option needs them. */
  responseHeaders: RawHeaders | undefined = undefined;
  requestBody: BodySample | undefined = undefined;
  responseBody: BodySample | undefined = undefined;

  /** The URL and the client are read on arrival: routers rewrite the URL, and a closed socket has no address. */
  constructor(
    readonly method: string,
    readonly url: string,
    readonly protocol: string,
    readonly headers: RawHeaders,
    readonly client: string | undefined,
  ) {}
}

/** nginx's status for a request whose client left before it was answered. */
export const CLIENT_CLOSED_REQUEST = 499;
