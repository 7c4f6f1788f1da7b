import '../../runtime/api';
import { logFetchRequest } from '../fetch/fetch-log';
import type { RequestLoggingOptions } from '../http/options';
import { RequestLog, setRequestError } from '../http/request-log';

export type { AccessFields } from '../http/options';

/** The part of Hono's context that the middleware reads. */
export interface HonoContextLike {
  readonly req: { readonly raw: Request; readonly path: string; readonly routePath: string };
  readonly env: unknown;
  readonly error: Error | undefined;
  readonly finalized: boolean;
  get res(): Response;
  set res(response: Response | undefined);
}

/** How Hono's requests are logged. The functions are given Hono's context in place of a request. */
export type HonoLoggingOptions<Context extends HonoContextLike = HonoContextLike> = RequestLoggingOptions<
  Context,
  Response | undefined
>;

/**
 * Makes Hono middleware that gives each request an MDC with its id, and an access event. Use it before all other.
 *
 * @example
 * app.use(requestLogging({ skip: (c) => c.req.path === '/healthz' }));
 */
export function requestLogging<Context extends HonoContextLike = HonoContextLike>(
  options: HonoLoggingOptions<Context> = {},
): (context: Context, next: () => Promise<void>) => Promise<void> {
  const log = new RequestLog(options, {
    // When no route matches, the last pattern that did is this middleware's own.
    route: ({ req: { routePath } }) => (routePath === '/*' ? undefined : routePath),
  });
  return async function logRequest(context, next) {
    const request = context.req.raw;
    const response = await logFetchRequest(
      log,
      { request, server: context.env, subject: context },
      async () => {
        await next();
        // Hono has already turned a route's error into a response.
        if (context.error) setRequestError(request, context.error);
        return context.finalized ? context.res : undefined;
      },
    );
    if (response && response !== context.res) context.res = response;
  };
}
