import '../../runtime/api';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { logNodeRequest } from './node-exchange';
import type { HttpRequest, HttpResponse, RequestLoggingOptions } from './options';
import { RequestLog } from './request-log';

export type { AccessFields, RequestLoggingOptions } from './options';
export { requestIdOf, setRequestError } from './request-log';
export { followSpans } from './trace';

/**
 * Wraps a request listener, so that each request has an MDC with its id and ends with an access event.
 *
 * @example
 * createServer(withRequestLogging((request, response) => response.end('Hello'))).listen(8080);
 */
export function withRequestLogging<
  Request extends HttpRequest = IncomingMessage,
  Response extends HttpResponse = ServerResponse,
  Result = void,
>(
  listener: (request: Request, response: Response) => Result,
  options: RequestLoggingOptions<Request, Response> = {},
): (request: Request, response: Response) => Result {
  if (typeof listener !== 'function')
    throw new TypeError('withRequestLogging takes a request listener, and then the options');
  const log = new RequestLog(options);
  return function (this: unknown, ...args) {
    const [request, response] = args;
    const given = { raw: request, rawResponse: response, request, response };
    return logNodeRequest(log, given, () => listener.apply(this, args));
  };
}
