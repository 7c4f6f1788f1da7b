import { AsyncResource } from 'node:async_hooks';
import { shared } from '../../runtime/api';
import type { Fields } from '../../context/properties';
import { isError } from '../../message/errors';
import { accessFields, type Arrival, forwardedClient, keepResponseHeaders } from './access';
import { followExchange, type Outcome } from './exchange';
import type { AccessFields, HttpRequest, HttpResponse, RequestLoggingOptions } from './options';
import { attempt, readSettings, type Settings, validId } from './settings';
import { traceOfRequest } from './trace';

/** What a framework knows about its requests. */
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

interface RequestState {
  readonly id: string;
  error?: unknown;
}

// Kept on the request under a global symbol, so that every copy of the package finds it.
const STATE = Symbol.for('logwright.request');
type Tracked = HttpRequest & { [STATE]?: RequestState };

/** The id of a request that is being logged. */
export function requestIdOf(request: HttpRequest): string | undefined {
  return (request as Tracked)[STATE]?.id;
}

/** Makes an error that of the request's access event. */
export function setRequestError(request: HttpRequest, error: unknown): void {
  const state = (request as Tracked)[STATE];
  if (state) state.error = error;
}

/** Gives requests their scope and their access event. Each framework's adapter is a few lines around this. */
export class RequestLog<Request, Response> {
  private readonly settings: Settings<Request, Response>;
  private readonly marker = shared.getMarker('ACCESS');

  constructor(
    options: RequestLoggingOptions<Request, Response>,
    private readonly framework: Framework<Request> = {},
  ) {
    this.settings = readSettings(options);
  }

  /** The id that a request brings, if it is valid, or else a new one. */
  idFor(raw: HttpRequest): string {
    const { idHeader, generateId } = this.settings;
    return validId(idHeader && raw.headers[idHeader]) ?? generateId();
  }

  /** Runs `next` in the request's scope. A request that is already being logged is left as it is. */
  run<T>(
    [raw, rawResponse]: readonly [Tracked, HttpResponse],
    [request, response]: readonly [Request, Response],
    next: () => T,
  ): T {
    if (raw[STATE]) return next();
    const { options, idHeader } = this.settings;
    const id = validId(this.framework.id?.(request)) ?? this.idFor(raw);
    const state: RequestState = { id };
    // Not enumerable, so that it stays out of whatever prints or copies the request.
    Object.defineProperty(raw, STATE, { value: state });
    if (idHeader && !rawResponse.headersSent) rawResponse.setHeader(idHeader, id);
    else if (options.responseHeaders) keepResponseHeaders(rawResponse);
    const arrival = this.arrivalOf(raw, request);
    const values = {
      requestId: id,
      ...(options.trace !== false && traceOfRequest(raw.headers.traceparent)),
      ...attempt('context', () => options.context?.(request)),
    };
    return shared.MDC.run(values, () => {
      // It restores the active span too, which may be any other by the time that the response ends.
      const resource = new AsyncResource('logwright.request');
      followExchange(raw, rawResponse, (outcome: Outcome) =>
        resource.runInAsyncScope(() => {
          if (attempt('skip', () => options.skip?.(request, response))) return;
          const access = accessFields(raw, rawResponse, { ...arrival, ...outcome }, this.settings);
          this.write(this.completed(access, request, response), arrival.time, state.error);
        }),
      );
      return next();
    });
  }

  private arrivalOf(raw: HttpRequest, request: Request): Arrival {
    const { framework } = this;
    const { trustProxy } = this.settings.options;
    const known = trustProxy === undefined ? framework.client?.(request) : undefined;
    return {
      time: Date.now(),
      url: framework.url?.(request) ?? raw.url ?? '',
      client: known ?? forwardedClient(raw, trustProxy ?? 0),
    };
  }

  private completed(access: AccessFields, request: Request, response: Response): AccessFields {
    const { options } = this.settings;
    const route = this.framework.route?.(request);
    const user = attempt('user', () => options.user?.(request));
    if (route) access.route = route;
    if (user != null) access.remote_user = user;
    return (
      attempt('fields', () => options.fields && { ...access, ...options.fields(request, response) }) ?? access
    );
  }

  private write(access: AccessFields, time: number, error: unknown): void {
    const { logger, level, format } = this.settings;
    const fields = error === undefined || isError(error) ? access : { ...access, error };
    // A hole that shows all the fields keeps a pattern's %m from repeating them after the text.
    const show = (shown: Fields): string => format(shown as AccessFields, time);
    const argument = new shared.internals.StructuredArgument(fields, show);
    try {
      logger.log(level(access), this.marker, '{}', argument, ...(isError(error) ? [error] : []));
    } catch {
      // Under ignoreExceptions="false" the failure is counted already, and no caller is left to catch it.
    }
  }
}
