import type { EventEmitter } from 'node:events';
import { logNodeRequest } from '../http/node-exchange';
import type { HttpRequest, HttpResponse, RequestLoggingOptions } from '../http/options';
import { RequestLog } from '../http/request-log';

/** The part of a Fastify application through which the requests that run no hook can be seen. */
export interface Serving {
  readonly server: EventEmitter;
  genReqId(raw: HttpRequest): string;
}

/**
 * Logs the requests that Fastify answers without running a hook: a malformed URL, a parameter that is too
 * long, and those that come while it closes. Each such answer begins with `writeHead`.
 */
export function logUnrouted(app: Serving, options: RequestLoggingOptions<never, never>): void {
  // These functions take Fastify's request, and there is none.
  const usable = { ...options, skip: undefined, context: undefined, user: undefined, fields: undefined };
  const log = new RequestLog<HttpRequest, HttpResponse>(usable, {
    url: (raw) => (raw as { originalUrl?: string }).originalUrl,
    id: (raw) => app.genReqId(raw),
  });
  app.server.prependListener('request', (raw: HttpRequest, response: HttpResponse) => {
    const target = response as { writeHead(...args: unknown[]): unknown };
    const { writeHead } = target;
    target.writeHead = function (...args) {
      const given = { raw, rawResponse: response, request: raw, response };
      return logNodeRequest(log, given, () => writeHead.apply(this, args));
    };
  });
}
