// Follows a request through a handler that takes a Request and returns a Response. Such a handler does not see its
// response being sent, and wrapping the body in a stream of ours would change how the server sends it. So the access
// event is written when the handler returns, unless the server also hands over Node's own request and response.
import { performance } from 'node:perf_hooks';
import { forwardedClient } from '../http/access';
import { type BodySample, reasonToOmit } from '../http/bodies';
import { CLIENT_CLOSED_REQUEST, Exchange, type RawHeaders } from '../http/exchange';
import { logNodeRequest } from '../http/node-exchange';
import type { HttpRequest, HttpResponse } from '../http/options';
import { type RequestLog, type RequestState, stateOf, track } from '../http/request-log';

/** What servers pass to a handler after the request. */
interface ServerArgument {
  /** From @hono/node-server, as is `outgoing`. */
  readonly incoming?: HttpRequest;
  readonly outgoing?: HttpResponse;
  /** From Deno. */
  readonly remoteAddr?: { readonly hostname?: string };
  /** From Bun. */
  requestIP?(request: Request): { readonly address: string } | null;
}

/** A request, the server's next argument, and the object that the user's functions get for the request. */
export interface FetchRequest<Subject> {
  readonly request: Request;
  readonly server: unknown;
  readonly subject: Subject;
}

/** How long an access event waits for the rest of a streamed body that is to be logged. */
const BODY_WAIT_MILLISECONDS = 1000;
const SWITCHING_PROTOCOLS = 101;
/** logback-access's value for a length that is not known. */
const UNKNOWN_LENGTH = -1;

function isResponse(value: unknown): value is Response {
  // Servers replace the global Response class, so `instanceof` cannot be trusted.
  return typeof (value as Response | undefined)?.clone === 'function' && 'status' in (value as Response);
}

function headersOf(headers: Headers): RawHeaders {
  return Object.fromEntries(headers);
}

function arrive(request: Request, server: ServerArgument | undefined, trustProxy?: number): Exchange {
  const headers = headersOf(request.headers);
  const peer = server?.remoteAddr?.hostname ?? server?.requestIP?.(request)?.address;
  const target = request.url.replace(/^\w+:\/\/[^/]*/, '');
  // A Request does not say which version of HTTP brought it.
  return new Exchange(
    request.method,
    target,
    'HTTP/1.1',
    headers,
    forwardedClient(peer, headers, trustProxy),
  );
}

/** Reads the start of a body from a copy of it. Calling the result gives the reading a moment more to finish. */
function sampleBody(
  message: Request | Response,
  headers: RawHeaders,
  sample: BodySample,
): () => Promise<void> {
  let reader: ReadableStreamDefaultReader | undefined;
  const stop = (): void => {
    sample.complete = false;
    reader?.cancel().catch(() => undefined);
  };
  const read = async (): Promise<void> => {
    if (reasonToOmit(headers) !== undefined) return stop();
    reader = message.clone().body?.getReader();
    while (reader && sample.complete) {
      const { done, value } = await reader.read();
      if (done) return;
      sample.add(value);
    }
    if (reader) stop();
  };
  const reading = read().catch(stop);
  return async () => {
    const timer = setTimeout(stop, BODY_WAIT_MILLISECONDS);
    await reading;
    clearTimeout(timer);
  };
}

/** Next.js throws to redirect or to answer "not found", and some frameworks throw a Response. Neither is a failure. */
function statusOfThrown(thrown: unknown): number | undefined {
  if (isResponse(thrown)) return thrown.status;
  const digest = (thrown as { digest?: unknown } | undefined)?.digest;
  const match = /^NEXT_(?:REDIRECT|HTTP_ERROR_FALLBACK);(?:.*;)?(\d{3});?$/.exec(String(digest));
  return match ? Number(match[1]) : undefined;
}

function hasClientLeft(request: Request): boolean {
  // Deno prints a warning when a request's signal is first read.
  return !('Deno' in globalThis) && request.signal.aborted;
}

function withHeader(response: Response, name: string, value: string): Response {
  if (response.status < 200) return response;
  try {
    response.headers.set(name, value);
    return response;
  } catch {
    // The headers of `Response.redirect()` and of a fetched response cannot be changed.
    const copy = new Response(response.body, response);
    copy.headers.set(name, value);
    return copy;
  }
}

function logThroughNode<Subject, Result>(
  log: RequestLog<Subject, Response | undefined>,
  { request, subject }: FetchRequest<Subject>,
  [raw, rawResponse]: readonly [HttpRequest, HttpResponse],
  handle: () => Result,
): Promise<Awaited<Result>> {
  const given = { raw, rawResponse, request: subject, response: undefined as Response | undefined };
  return logNodeRequest(log, given, async (): Promise<Awaited<Result>> => {
    const state = stateOf(raw) as RequestState;
    track(request, state);
    try {
      const result = await handle();
      if (isResponse(result)) given.response = result;
      return result;
    } catch (error) {
      state.error = error;
      throw error;
    }
  });
}

/** Runs `handle` with a request's MDC and logs the request. It gives back the response, with the id in its header. */
export async function logFetchRequest<Subject, Result>(
  log: RequestLog<Subject, Response | undefined>,
  given: FetchRequest<Subject>,
  handle: () => Result,
): Promise<Awaited<Result>> {
  const { request, subject } = given;
  if (stateOf(request)) return await handle();
  const server = given.server as ServerArgument | undefined;
  if (server?.incoming && server.outgoing)
    return await logThroughNode(log, given, [server.incoming, server.outgoing], handle);

  const { idHeader, options } = log.settings;
  const exchange = arrive(request, server, options.trustProxy);
  const state: RequestState = { id: log.idFor(exchange.headers), error: undefined };
  track(request, state);
  return await log.open(exchange, state.id, subject, async (): Promise<Awaited<Result>> => {
    const samples: (() => Promise<void>)[] = [];
    if (exchange.requestBody && request.body)
      samples.push(sampleBody(request, exchange.headers, exchange.requestBody));
    let response: Response | undefined;
    try {
      const result = await handle();
      if (!isResponse(result)) {
        // Bun's handlers return nothing after they have upgraded to a WebSocket.
        exchange.status = exchange.headers.upgrade ? SWITCHING_PROTOCOLS : 500;
        return result;
      }
      response = idHeader ? withHeader(result, idHeader, state.id) : result;
      const headers = (exchange.responseHeaders = headersOf(response.headers));
      exchange.status = response.status;
      exchange.bytesWritten = Number(headers['content-length'] ?? UNKNOWN_LENGTH);
      if (exchange.responseBody) samples.push(sampleBody(response, headers, exchange.responseBody));
      return response as Awaited<Result>;
    } catch (thrown) {
      const status = statusOfThrown(thrown);
      exchange.status = status ?? 500;
      if (status === undefined) state.error = thrown;
      throw thrown;
    } finally {
      exchange.ended = performance.now();
      exchange.aborted = exchange.status !== SWITCHING_PROTOCOLS && hasClientLeft(request);
      if (exchange.aborted) exchange.status = CLIENT_CLOSED_REQUEST;
      const close = (): void => log.close(exchange, state.error, subject, response);
      if (samples.length === 0) close();
      else void Promise.all(samples.map((finish) => finish())).then(close);
    }
  });
}
