import '../../runtime/api';
import { logNodeRequest } from '../http/node-exchange';
import type { HttpRequest, HttpResponse, RequestLoggingOptions } from '../http/options';
import { withoutBody } from '../http/parser-errors';
import { type Framework, RequestLog, requestIdOf, setRequestError } from '../http/request-log';

export type { AccessFields } from '../http/options';

/** The part of Koa's context that the middleware reads. */
export interface KoaContextLike {
  readonly req: HttpRequest;
  readonly res: HttpResponse;
  readonly originalUrl: string;
  readonly path: string;
  readonly ip: string;
  readonly response: unknown;
  onerror(error: Error): void;
}

/** How Koa's requests are logged. The functions are given Koa's context in place of a request. */
export type KoaLoggingOptions<Context extends KoaContextLike = KoaContextLike> = RequestLoggingOptions<
  Context,
  Context['response']
>;

const KOA: Framework<KoaContextLike & { readonly _matchedRoute?: unknown }> = {
  url: (context) => context.originalUrl,
  client: (context) => context.ip || undefined,
  // This is where @koa/router and koa-router leave the pattern.
  route: ({ _matchedRoute: route }) => (route === undefined ? undefined : String(route)),
};

/** Koa removes every header before it answers an error, which is when the client most needs the id. */
function restoreIdHeader({ req, res }: KoaContextLike, name: string): void {
  const target = res as { writeHead(...args: unknown[]): unknown };
  const { writeHead } = target;
  target.writeHead = function (...args) {
    if (!res.headersSent && !res.hasHeader(name)) res.setHeader(name, requestIdOf(req) as string);
    return writeHead.apply(this, args);
  };
}

/**
 * Makes Koa middleware that gives each request an MDC with its id, and an access event. Use it before all other.
 * An error that no other middleware catches goes on the access event.
 *
 * @example
 * app.use(requestLogging({ user: (ctx) => ctx.state.user?.name }));
 */
export function requestLogging<Context extends KoaContextLike = KoaContextLike>(
  options: KoaLoggingOptions<Context> = {},
): (context: Context, next: () => Promise<unknown>) => Promise<unknown> {
  const log = new RequestLog<Context, Context['response']>(options, KOA);
  const { idHeader } = log.settings;
  return function logRequest(context, next) {
    const { req: raw, res: rawResponse, response, onerror } = context;
    // Koa calls this for an error of the middleware, and also for one in writing the body, which comes later.
    context.onerror = function (error) {
      if (error != null) {
        setRequestError(raw, withoutBody(error));
        if (idHeader) restoreIdHeader(context, idHeader);
      }
      onerror.call(this, error);
    };
    return logNodeRequest(log, { raw, rawResponse, request: context, response }, next);
  };
}
