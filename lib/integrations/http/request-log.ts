// Request logging has three parts. An adapter for a kind of server (node-exchange.ts, ../fetch/fetch-log.ts)
// measures each request into an Exchange. RequestLog, here, gives the request its id and its MDC, and turns the
// Exchange into the access event. Each framework's entry point is a few lines around one of the adapters.
import type { Fields } from '../../context/properties';
import { isError } from '../../message/errors';
import { shared } from '../../runtime/api';
import { accessFields, addBody } from './access';
import { BodySample } from './bodies';
import type { Exchange, RawHeaders } from './exchange';
import type { AccessFields, HttpRequest, RequestLoggingOptions } from './options';
import { attempt, readSettings, type Settings, validId } from './settings';
import { traceOfRequest } from './trace';

/** Reads what a framework knows about its requests. */
export interface Framework<Request> {
  /** The URL as it came, if routing may have rewritten it. */
  url?(request: Request): string | undefined;
  /** The client's address, by the framework's own settings for proxies. */
  client?(request: Request): string | undefined;
  /** The pattern of the route that was matched. */
  route?(request: Request): string | undefined;
  /** An id that the framework has given the request. */
  id?(request: Request): unknown;
}

/** The part of a logged request that the application can read and set. */
export interface RequestState {
  readonly id: string;
  error: unknown;
}

// The state is kept on the request under a global symbol, so that every copy of the package finds it.
const STATE = Symbol.for('logwright.request');
type Tracked = { [STATE]?: RequestState };

/** The state of a request, if it is being logged. */
export function stateOf(request: object): RequestState | undefined {
  return (request as Tracked)[STATE];
}

/** Marks a request as being logged. */
export function track(request: object, state: RequestState): void {
  (request as Tracked)[STATE] = state;
}

/**
 * Gives the id of a request that is being logged, for example to pass it on to another service.
 *
 * @example
 * await fetch(stockUrl, { headers: { 'x-request-id': requestIdOf(request) } });
 */
export function requestIdOf(request: HttpRequest | Request): string | undefined {
  return stateOf(request)?.id;
}

/**
 * Puts an error on a request's access event. Use it for an error that your own code catches and answers.
 *
 * @example
 * setRequestError(request, error);
 * response.writeHead(500).end();
 */
export function setRequestError(request: HttpRequest | Request, error: unknown): void {
  const state = stateOf(request);
  if (state) state.error = error;
}

/** Gives requests their ids, their MDC and their access events, whatever kind of server they come from. */
export class RequestLog<Request, Response> {
  readonly settings: Settings<Request, Response>;
  private readonly marker = shared.getMarker('ACCESS');

  constructor(
    options: RequestLoggingOptions<Request, Response>,
    readonly framework: Framework<Request> = {},
  ) {
    this.settings = readSettings(options);
  }

  /** The id that a request brings in its headers, if it is valid, or else a new one. */
  idFor(headers: RawHeaders): string {
    const { idHeader, generateId } = this.settings;
    return validId(idHeader && headers[idHeader]) ?? generateId();
  }

  /** Starts logging a request, and runs `next` with the request's MDC. */
  open<T>(exchange: Exchange, id: string, request: Request, next: () => T): T {
    const { options, maxBodySize } = this.settings;
    if (options.requestBody) exchange.requestBody = new BodySample(maxBodySize);
    if (options.responseBody) exchange.responseBody = new BodySample(maxBodySize);
    let values: object = { requestId: id };
    const trace = options.trace === false ? undefined : traceOfRequest(exchange.headers.traceparent);
    if (trace) values = { requestId: id, ...trace };
    if (options.context) values = { ...values, ...attempt('context', () => options.context?.(request)) };
    return shared.MDC.run(values, next);
  }

  /** Writes the access event of a request that has ended. It must be called with the request's MDC. */
  close(exchange: Exchange, error: unknown, request: Request, response: Response): void {
    const { settings } = this;
    const { skip, user, fields, requestBody, responseBody } = settings.options;
    if (skip && attempt('skip', () => skip(request, response))) return;
    let access = accessFields(exchange, settings);
    const route = this.framework.route?.(request);
    const name = user && attempt('user', () => user(request));
    if (route) access.route = route;
    if (name != null) access.remote_user = name;
    if (requestBody) addBody(access, 'request', exchange, settings);
    if (responseBody) addBody(access, 'response', exchange, settings);
    if (fields) access = attempt('fields', () => ({ ...access, ...fields(request, response) })) ?? access;
    this.write(access, exchange.time, error);
  }

  private write(access: AccessFields, time: number, error: unknown): void {
    const { logger, level, format } = this.settings;
    const isEventError = error !== undefined && isError(error);
    const fields = error === undefined || isEventError ? access : { ...access, error };
    // The fields fill the message's one placeholder, so a pattern's %m does not repeat them after the text.
    const show = (shown: Fields): string => format(shown as AccessFields, time);
    const argument = new shared.internals.StructuredArgument(fields, show);
    try {
      if (isEventError) logger.log(level(access), this.marker, '{}', argument, error);
      else logger.log(level(access), this.marker, '{}', argument);
    } catch {
      // Under ignoreExceptions="false" the failure is counted already, and no caller is left to catch it.
    }
  }
}
