import { shared } from '../../runtime/api';
import { logNodeRequest } from '../http/node-exchange';
import type { HttpRequest, HttpResponse, RequestLoggingOptions } from '../http/options';
import { RequestLog, setRequestError } from '../http/request-log';
import { logUnrouted, type Serving } from './unrouted';

/** The part of Fastify's request that the plugin reads. */
export interface FastifyRequestLike {
  readonly raw: HttpRequest;
  readonly id: string;
  readonly ip: string;
  readonly url: string;
  readonly originalUrl: string;
  readonly method: string;
  readonly headers: HttpRequest['headers'];
  readonly routeOptions: { readonly url?: string };
}

/** The part of Fastify's reply that the plugin reads. */
export interface FastifyReplyLike {
  readonly raw: HttpResponse;
  readonly statusCode: number;
}

/** How Fastify's requests are logged. */
export type FastifyLoggingOptions<
  Request extends FastifyRequestLike = FastifyRequestLike,
  Reply extends FastifyReplyLike = FastifyReplyLike,
> = RequestLoggingOptions<Request, Reply>;

type Done = () => void;

const AFTER_MIDDLEWARE =
  'middleware runs before requestLogging, and so has no request id; register requestLogging first, ' +
  'which in NestJS is on the FastifyAdapter, before NestFactory.create';

interface Instance<Request, Reply> extends Serving {
  hasDecorator(name: string): boolean;
  setGenReqId(generate: (raw: HttpRequest) => string): void;
  addHook(name: 'onRequest', hook: (request: Request, reply: Reply, done: Done) => void): void;
  addHook(
    name: 'onError' | 'onSend',
    hook: (request: Request, reply: Reply, value: unknown, done: Done) => void,
  ): void;
}

/**
 * Makes a plugin that gives each request an MDC with its id, and an access event. Register it before all others.
 *
 * @example
 * await app.register(requestLogging({ format: 'combined' }));
 */
export function requestLogging<
  Request extends FastifyRequestLike = FastifyRequestLike,
  Reply extends FastifyReplyLike = FastifyReplyLike,
>(options: FastifyLoggingOptions<Request, Reply> = {}): (instance: object) => Promise<void> {
  if ('addHook' in Object(options))
    throw new TypeError('requestLogging makes the plugin, so call it: app.register(requestLogging(options))');
  const log = new RequestLog<Request, Reply>(options, {
    url: (request) => request.originalUrl,
    client: (request) => request.ip,
    route: (request) => request.routeOptions.url,
    id: (request) => request.id,
  });
  const enter = (request: Request, reply: Reply, done: Done): void =>
    logNodeRequest(log, { raw: request.raw, rawResponse: reply.raw, request, response: reply }, done);
  const plugin = async (instance: object): Promise<void> => {
    const app = instance as Instance<Request, Reply>;
    // The MDC takes request.id. Fastify's default, a counter, would repeat in every process, so it is replaced.
    // An application's own genReqId is kept.
    if (app.genReqId.name === 'defaultGenReqId') app.setGenReqId((raw) => log.idFor(raw.headers));
    // `use` comes from @fastify/middie or @fastify/express, whose hook then runs before this one.
    if (app.hasDecorator('use')) shared.internals.status.warn('requests', AFTER_MIDDLEWARE);
    app.addHook('onRequest', enter);
    // An earlier hook may answer or fail a request, as Nest's does for a CORS preflight. Our onRequest hook is then
    // skipped, and these two are the first to see the request.
    app.addHook('onSend', (request, reply, _payload, done) => enter(request, reply, done));
    app.addHook('onError', (request, reply, error, done) =>
      enter(request, reply, () => {
        setRequestError(request.raw, error);
        done();
      }),
    );
    // An encapsulated context only inherits the server, and must not log the requests of other contexts.
    if (Object.hasOwn(app, 'server')) logUnrouted(app, options);
  };
  // These symbols, which fastify-plugin would set, make the hooks apply to the whole application.
  return Object.assign(plugin, {
    [Symbol.for('skip-override')]: true,
    [Symbol.for('fastify.display-name')]: 'logwright',
  });
}
