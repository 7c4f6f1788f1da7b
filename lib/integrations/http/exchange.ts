import type { EventEmitter } from 'node:events';
import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { shared } from '../../runtime/api';
import type { HttpRequest, HttpResponse } from './options';

/** What was measured of a request and its response. */
export interface Outcome {
  readonly aborted: boolean;
  readonly bytesRead: number;
  readonly bytesWritten: number;
  readonly elapsed: number;
}

type Method = (this: unknown, ...args: unknown[]) => unknown;

function sizeOf(chunk: unknown, encoding: unknown): number {
  if (typeof chunk !== 'string') return ArrayBuffer.isView(chunk) ? chunk.byteLength : 0;
  return Buffer.byteLength(chunk, typeof encoding === 'string' ? (encoding as BufferEncoding) : 'utf8');
}

/** Shows `see` the first two arguments of each call of a method. */
function observe<Name extends string>(
  target: Record<Name, unknown>,
  name: Name,
  see: (first: unknown, second: unknown) => void,
): void {
  const method = target[name] as Method;
  target[name] = function (this: unknown, ...args: unknown[]) {
    see(args[0], args[1]);
    return method.apply(this, args);
  };
}

/** A body's events come from the socket, whose context is that of the connection and not of the request. */
function keepScope(emitter: EventEmitter): void {
  emitter.emit = shared.MDC.bind(emitter.emit);
}

const pipelined = new WeakMap<EventEmitter, Set<() => void>>();

/** A response that waits behind another on its connection hears nothing when that closes. Returns the remover. */
function onConnectionClose(socket: EventEmitter, listener: () => void): () => void {
  const listeners = pipelined.get(socket) ?? new Set();
  if (!pipelined.has(socket)) {
    pipelined.set(socket, listeners);
    socket.once('close', () => listeners.forEach((each) => each()));
  }
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** `finish` also comes when the connection or the HTTP/2 stream is torn down under the response. */
function wasCut(request: HttpRequest, response: HttpResponse, socket: Socket): boolean {
  if (request.httpVersionMajor >= 2) return request.aborted || !response.writableEnded;
  return Boolean(socket.errored);
}

/** Ties the events of both streams to the current scope, and calls `ended` once, however the exchange ends. */
export function followExchange(
  request: HttpRequest,
  response: HttpResponse,
  ended: (outcome: Outcome) => void,
): void {
  const started = performance.now();
  // Leaving a `for await` over the body, or a failed `pipeline`, takes the socket from the request.
  const { socket } = request;
  let [bytesRead, bytesWritten] = [0, 0];
  let open = true;
  let release: (() => void) | undefined;
  const end = (aborted: boolean): void => {
    if (!open) return;
    open = false;
    release?.();
    ended({ aborted, bytesRead, bytesWritten, elapsed: performance.now() - started });
  };

  // A listener for `data` would start the body flowing before the application is ready for it.
  observe(request, 'emit', (event, chunk) => {
    if (event === 'data') bytesRead += sizeOf(chunk, request.readableEncoding);
  });
  keepScope(request);
  keepScope(response);

  let ending = false;
  const count = (chunk: unknown, encoding: unknown): void => {
    if (!ending) bytesWritten += sizeOf(chunk, encoding);
  };
  observe(response, 'write', count);
  observe(response, 'end', (chunk, encoding) => {
    count(chunk, encoding);
    // HTTP/2's `end` passes its chunk on to `write`, and nothing after it is sent.
    ending = true;
  });

  const events: EventEmitter = response;
  events.once('finish', () => end(wasCut(request, response, socket)));
  events.once('close', () => end(true));
  if ((response as ServerResponse).destroyed) process.nextTick(end, true);
  else if (response.socket === null) release = onConnectionClose(socket, () => end(true));
}
