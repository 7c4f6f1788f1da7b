import '../../runtime/api';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { logNodeRequest } from '../http/node-exchange';
import type { RequestLoggingOptions } from '../http/options';
import { withoutBody } from '../http/parser-errors';
import { type Framework, RequestLog, setRequestError } from '../http/request-log';

export type { AccessFields, RequestLoggingOptions } from '../http/options';

interface ExpressRequest extends IncomingMessage {
  readonly originalUrl?: string;
  readonly ip?: string;
  readonly route?: { readonly path?: unknown };
}

type Next = (error?: unknown) => void;

const EXPRESS: Framework<ExpressRequest> = {
  url: (request) => request.originalUrl,
  client: (request) => request.ip,
  // Express keeps no pattern for where a router is mounted, only the text that matched it.
  route: ({ route }) => (route?.path === undefined ? undefined : String(route.path)),
};

/**
 * Makes middleware that gives each request an MDC with its id, and an access event. Use it before all other.
 *
 * @example
 * app.use(requestLogging({ format: 'combined' }));
 */
export function requestLogging<
  Request extends IncomingMessage = IncomingMessage,
  Response extends ServerResponse = ServerResponse,
>(
  options: RequestLoggingOptions<Request, Response> = {},
): (request: Request, response: Response, next: Next) => void {
  const log = new RequestLog<Request, Response>(options, EXPRESS);
  return function logRequest(request, response, next) {
    logNodeRequest(log, { raw: request, rawResponse: response, request, response }, next);
  };
}

/**
 * Makes error middleware that puts the error on the request's access event, and passes it on. Use it after the
 * routes, and before your own error handler.
 *
 * @example
 * app.use(errorLogging());
 */
export function errorLogging(): (
  error: unknown,
  request: IncomingMessage,
  response: ServerResponse,
  next: Next,
) => void {
  return function logError(error, request, _response, next) {
    setRequestError(request, withoutBody(error));
    next(error);
  };
}
