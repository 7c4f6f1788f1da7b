import '../../runtime/api';
import type { RequestLoggingOptions } from '../http/options';
import { RequestLog } from '../http/request-log';
import { logFetchRequest } from './fetch-log';

export type { AccessFields } from '../http/options';
export { requestIdOf, setRequestError } from '../http/request-log';

/** How the requests of a fetch-style handler are logged. There is no response if the handler threw. */
export type FetchLoggingOptions<Incoming extends Request = Request> = RequestLoggingOptions<
  Incoming,
  Response | undefined
>;

/**
 * Wraps a handler that takes a `Request` and returns a `Response`, so that each request has an MDC with its id and
 * ends with an access event. It suits `Bun.serve`, `Deno.serve` and the route handlers of Next.js.
 *
 * @example
 * export const GET = withRequestLogging(async (request) => Response.json(await listOrders()));
 */
export function withRequestLogging<Incoming extends Request, Rest extends unknown[], Result>(
  handler: (request: Incoming, ...rest: Rest) => Result,
  options: FetchLoggingOptions<Incoming> = {},
): (request: Incoming, ...rest: Rest) => Promise<Awaited<Result>> {
  if (typeof handler !== 'function')
    throw new TypeError('withRequestLogging takes a handler, and then the options');
  const log = new RequestLog(options);
  return function (this: unknown, request, ...rest) {
    const given = { request, server: rest[0], subject: request };
    return logFetchRequest(log, given, () => handler.call(this, request, ...rest));
  };
}
