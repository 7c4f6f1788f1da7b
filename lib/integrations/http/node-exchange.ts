// Follows a request of node:http, node:https or node:http2 from its arrival to the end of its response.
import { AsyncResource } from 'node:async_hooks';
import type { EventEmitter } from 'node:events';
import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { shared } from '../../runtime/api';
import { forwardedClient } from './access';
import { CLIENT_CLOSED_REQUEST, Exchange } from './exchange';
import type { HttpRequest, HttpResponse } from './options';
import { type RequestLog, type RequestState, stateOf, track } from './request-log';
import { validId } from './settings';

type Method = (this: unknown, ...args: unknown[]) => unknown;

const encodingOf = (given: unknown): BufferEncoding =>
  typeof given === 'string' ? (given as BufferEncoding) : 'utf8';

function sizeOf(chunk: unknown, encoding: BufferEncoding): number {
  if (typeof chunk === 'string') return Buffer.byteLength(chunk, encoding);
  return ArrayBuffer.isView(chunk) ? chunk.byteLength : 0;
}

/**
 * Counts the request's body as the application reads it; a listener for `data` would start the body flowing too
 * early. It also gives listeners the request's MDC, as the events come from the socket, which does not have it.
 */
function watchRequest(request: HttpRequest, exchange: Exchange): void {
  const target = request as unknown as Record<'emit', Method>;
  const { emit } = target;
  // `bind` is much quicker for a function that has no name and no parameters to copy.
  target.emit = shared.MDC.bind(function (this: unknown, ...args: unknown[]) {
    if (args[0] === 'data') {
      const encoding = encodingOf(request.readableEncoding);
      exchange.bytesRead += sizeOf(args[1], encoding);
      exchange.requestBody?.add(args[1], encoding);
    }
    return emit.apply(this, args);
  });
}

/** Counts the response's body as the application writes it, and gives listeners the request's MDC. */
function watchResponse(response: HttpResponse, exchange: Exchange): void {
  const target = response as unknown as Record<'emit' | 'write' | 'end', Method>;
  const { emit, write, end } = target;
  let ended = false;
  const count = (chunk: unknown, given: unknown): void => {
    if (ended) return;
    const encoding = encodingOf(given);
    exchange.bytesWritten += sizeOf(chunk, encoding);
    exchange.responseBody?.add(chunk, encoding);
  };
  target.emit = shared.MDC.bind(function (this: unknown, ...args: unknown[]) {
    return emit.apply(this, args);
  });
  target.write = function (...args) {
    count(args[0], args[1]);
    return write.apply(this, args);
  };
  target.end = function (...args) {
    count(args[0], args[1]);
    // HTTP/2's `end` passes its chunk on to `write`, and nothing after it is sent.
    ended = true;
    return end.apply(this, args);
  };
}

const pipelined = new WeakMap<EventEmitter, Set<() => void>>();

/**
 * A response that waits behind another on its connection gets no event when the connection closes, so the
 * connection itself is watched. Returns a function that stops watching.
 */
function onConnectionClose(socket: EventEmitter, listener: () => void): () => void {
  const listeners = pipelined.get(socket) ?? new Set();
  if (!pipelined.has(socket)) {
    pipelined.set(socket, listeners);
    socket.once('close', () => listeners.forEach((each) => each()));
  }
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** `finish` is also emitted when the connection or the HTTP/2 stream is destroyed under the response. */
function wasInterrupted(request: HttpRequest, response: HttpResponse, socket: Socket): boolean {
  if (request.httpVersionMajor >= 2) return request.aborted || !response.writableEnded;
  return Boolean(socket.errored);
}

/** Calls `ended` once, however the response ends, in the asynchronous context of this call. */
function onEnd(request: HttpRequest, response: HttpResponse, ended: (aborted: boolean) => void): void {
  // Leaving a `for await` over the body, or a failed `pipeline`, takes the socket from the request.
  const { socket } = request;
  // This restores the active span too, which may be any other by the time that the response ends.
  const resource = new AsyncResource('logwright.request');
  let open = true;
  let release: (() => void) | undefined;
  const end = (aborted: boolean): void => {
    if (!open) return;
    open = false;
    release?.();
    resource.runInAsyncScope(ended, undefined, aborted);
  };
  const abort = (): void => end(true);
  const events: EventEmitter = response;
  events.on('finish', () => end(wasInterrupted(request, response, socket)));
  events.on('close', abort);
  if ((response as ServerResponse).destroyed) process.nextTick(abort);
  else if (response.socket === null) release = onConnectionClose(socket, abort);
}

/** Node keeps the headers given to `writeHead` only once some header has been set by itself. */
function keepResponseHeaders(response: HttpResponse): void {
  response.setHeader('x-logwright', '');
  response.removeHeader('x-logwright');
}

/** Node's request and response, and the framework's own objects for them, which the user's functions get. */
export interface NodeRequest<Request, Response> {
  readonly raw: HttpRequest;
  readonly rawResponse: HttpResponse;
  readonly request: Request;
  /** This is read when the response has ended. */
  readonly response: Response;
}

function arrive<Request>(log: RequestLog<Request, never>, raw: HttpRequest, request: Request): Exchange {
  const { framework } = log;
  const { trustProxy } = log.settings.options;
  const { headers, httpVersion } = raw;
  const known = trustProxy === undefined ? framework.client?.(request) : undefined;
  return new Exchange(
    raw.method ?? '',
    framework.url?.(request) ?? raw.url ?? '',
    httpVersion === '1.1' ? 'HTTP/1.1' : `HTTP/${httpVersion}`,
    headers,
    // A request whose body was given up before it got here has no socket.
    known ?? forwardedClient(raw.socket?.remoteAddress, headers, trustProxy),
  );
}

function settle(exchange: Exchange, raw: HttpRequest, response: HttpResponse, aborted: boolean): void {
  const { requestBody, responseBody, bytesRead, headers } = exchange;
  exchange.aborted = aborted;
  exchange.status = aborted && !response.headersSent ? CLIENT_CLOSED_REQUEST : response.statusCode;
  if (responseBody && !response.writableEnded) responseBody.complete = false;
  if (requestBody && !raw.readableEnded) {
    const declared = Number(headers['content-length'] ?? 0);
    if (headers['transfer-encoding'] !== undefined || declared !== bytesRead) requestBody.complete = false;
  }
}

/** Runs `next` with a request's MDC, and logs the request when it ends. One that is already logged is left as it is. */
export function logNodeRequest<Request, Response, T>(
  log: RequestLog<Request, Response>,
  given: NodeRequest<Request, Response>,
  next: () => T,
): T {
  const { raw, rawResponse, request } = given;
  if (stateOf(raw)) return next();
  const { idHeader, needsResponseHeaders } = log.settings;
  const exchange = arrive(log as RequestLog<Request, never>, raw, request);
  const id = validId(log.framework.id?.(request)) ?? log.idFor(exchange.headers);
  const state: RequestState = { id, error: undefined };
  track(raw, state);
  if (!rawResponse.headersSent) {
    if (idHeader) rawResponse.setHeader(idHeader, id);
    else if (needsResponseHeaders) keepResponseHeaders(rawResponse);
  }
  return log.open(exchange, id, request, () => {
    watchRequest(raw, exchange);
    watchResponse(rawResponse, exchange);
    onEnd(raw, rawResponse, (aborted) => {
      settle(exchange, raw, rawResponse, aborted);
      if (needsResponseHeaders) exchange.responseHeaders = rawResponse.getHeaders();
      log.close(exchange, state.error, request, given.response);
    });
    return next();
  });
}
