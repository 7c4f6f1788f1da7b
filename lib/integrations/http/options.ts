import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';
import type { LevelLike } from '../../core/level';

/** A request of `node:http`, `node:https` or the compatibility API of `node:http2`. */
export type HttpRequest = IncomingMessage | Http2ServerRequest;
/** The response to such a request. */
export type HttpResponse = ServerResponse | Http2ServerResponse;

/** Headers by lower-case name. */
export type HeaderFields = Record<string, string | string[]>;

/** The fields of an access event. The names are those of logstash-logback-encoder, where it has the field. */
export type AccessFields = {
  method: string;
  /** `HTTP/1.1`. */
  protocol: string;
  /** 499 if the client left before any status was sent. */
  status_code: number;
  /** The request line: `GET /orders?page=2 HTTP/1.1`. */
  requested_url: string;
  /** The path, without the query. */
  requested_uri: string;
  remote_host?: string;
  remote_user?: string;
  /** The bytes of the response's body, or -1 if a fetch-style handler did not declare them. */
  content_length: number;
  /** The bytes of the request's body: as declared, or else as read. */
  request_length: number;
  /** Milliseconds. */
  elapsed_time: number;
  /** The pattern that the framework matched: `/orders/:id`. */
  route?: string;
  referer?: string;
  user_agent?: string;
  /** Present if the connection ended before the response did. */
  aborted?: true;
  request_headers?: HeaderFields;
  response_headers?: HeaderFields;
  /** The body with its credentials masked: parsed if it is JSON or a form, and otherwise text. */
  request_body?: unknown;
  /** Present if `request_body` is only the start of the body. */
  request_body_truncated?: true;
  /** Why a body that was asked for is not shown, such as `content type image/png`. */
  request_body_omitted?: string;
  response_body?: unknown;
  response_body_truncated?: true;
  response_body_omitted?: string;
};

/** How requests are logged. The functions are given the framework's own request and response. */
export interface RequestLoggingOptions<Request = IncomingMessage, Response = ServerResponse> {
  /** The logger of the access events. The default is `http.access`. */
  logger?: string;
  /** The access event's message: `short` (the default), or Apache's `common` or `combined`. */
  format?: 'short' | 'common' | 'combined' | ((access: AccessFields) => string);
  /** The access event's level. The default is ERROR for a 5xx, WARN if aborted, and otherwise INFO. */
  level?: LevelLike | ((access: AccessFields) => LevelLike);
  /** True leaves out a request's access event. It is asked when the request has ended. */
  skip?: (request: Request, response: Response) => boolean;
  /** The request headers to log, or true for all. */
  requestHeaders?: readonly string[] | boolean;
  /** The response headers to log, or true for all. */
  responseHeaders?: readonly string[] | boolean;
  /** True logs the request's body. A function decides when the request has ended, from the other fields. */
  requestBody?: boolean | ((access: AccessFields) => boolean);
  /** True logs the response's body. A function decides when the request has ended, from the other fields. */
  responseBody?: boolean | ((access: AccessFields) => boolean);
  /** How many bytes of each body are kept. The default is 4096, and the most is 1048576. */
  maxBodySize?: number;
  /** Headers, query parameters and keys of bodies to mask, besides those whose names suggest a credential. */
  mask?: readonly string[];
  /** Headers, query parameters and keys of bodies to show, whatever their names suggest. */
  unmask?: readonly string[];
  /** The header that brings a request's id, and returns it. The default is `x-request-id`; false uses none. */
  requestIdHeader?: string | false;
  /** Makes an id for a request that brings no valid one. The default makes a UUID. */
  generateId?: () => string;
  /** False leaves trace and span ids out of the MDC. */
  trace?: boolean;
  /** How many proxies stand before the server, and so how much of `X-Forwarded-For` is believed. */
  trustProxy?: number;
  /** More values for the request's MDC. */
  context?: (request: Request) => object | undefined;
  /** The access event's `remote_user`. */
  user?: (request: Request) => string | undefined;
  /** More fields for the access event. */
  fields?: (request: Request, response: Response) => object | undefined;
}
