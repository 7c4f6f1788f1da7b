// The functions and classes behind `logwright/transport`, whose entry point holds their documentation. The
// interfaces here are narrower than the internal ones, because whatever they mention is a lasting promise.
// The Loki and Sentry appenders use nothing else, which shows that this is enough for a real destination.
import type { Appender } from '../../core/components';
import type { LogEvent } from '../../core/event';
import type { AppenderContext } from '../../plugins/context';
import { status } from '../../status/status-logger';
import type { DeliverySettings } from '../delivery/attributes';
import { deliver as deliverThrough } from '../delivery/deliver';
import { bytesOf, type Payload, type Verdicts } from '../delivery/transport';
import type { HttpResponse } from './http/exchange';
import { headerValue, type HttpSettings } from './http/settings';
import { expectSuccess } from './http/status';
import type * as http from './http/transport';

export { toJson } from '../../message/json';
export { deliveryAttributes } from '../delivery/attributes';
export { BlanketRefusal, Refusal, RetryLater } from '../delivery/transport';
export { layoutNamed as createLayout } from './default-layout';
export { httpAttributes, httpChildren, urlAttribute } from './http/settings';

interface Encoder<P extends Payload> {
  /**
   * A name for the format that `encode` produces, such as `'acme-v1'`. After a reload or a restart, waiting
   * events are passed only to a transport of the same kind, so change the name when you change the format.
   */
  readonly kind: string;
  /**
   * Turns an event into the text or bytes that wait in the queue or the spool. It runs inside the log call.
   * If it throws, only that event fails.
   */
  encode(event: LogEvent): P;
}

/**
 * The part of an appender that knows one destination: how to encode an event and how to send a batch.
 *
 * @example
 * const transport: Transport<string> = {
 *   kind: 'bus-v1',
 *   destination: 'bus.example.com',
 *   encode: (event) => event.message,
 *   send: async (batch, { signal }) => void (await bus.publish(batch, { signal })),
 *   disconnect: () => bus.close(),
 * };
 */
export interface Transport<P extends Payload = Payload> extends Encoder<P> {
  /** Where the events go, as status messages show it. It must not contain a credential. */
  readonly destination: string;
  /** Passwords and tokens, which are replaced by `***` in every error before it is shown. */
  readonly secrets?: readonly (string | undefined)[];
  /**
   * Sends one batch, connecting first if necessary. Only one call is under way at a time. `signal` is aborted
   * when the attempt has timed out. Resolve with nothing if all events were delivered, or with an error at
   * the index of each one that was not. Any error causes a retry, unless it is a `Refusal`.
   */
  send(batch: readonly P[], attempt: { readonly signal: AbortSignal }): Promise<Verdicts | void>;
  /** Closes all connections, after a failed attempt and at shutdown. A later `send` must connect again. */
  disconnect?(): void | Promise<void>;
}

/** The options of one request. */
export interface PostOptions {
  /** More headers, for this request only. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Statuses besides 2xx for which the response is returned to you instead of being thrown as an error. */
  readonly accept?: readonly number[];
}

/**
 * Posts a body to the transport's URL. Unless the status is 2xx it throws the error that makes the queue do
 * the right thing: retry (obeying `Retry-After`), look for the bad event, or give the batch up.
 */
export type Post = (body: Payload, options?: PostOptions) => Promise<HttpResponse>;

/**
 * A transport whose connections, TLS, authentication, proxy and compression are handled by logwright.
 *
 * @example
 * const transport: HttpTransport<string> = {
 *   kind: 'lines-v1',
 *   url: 'https://logs.example.com/ingest',
 *   encode: (event) => toJson(event.message),
 *   send: async (batch, post) => void (await post(batch.join('\n'))),
 * };
 */
export interface HttpTransport<P extends Payload = Payload> extends Encoder<P> {
  /** Where the requests go. */
  readonly url: string | URL;
  /** The headers of every request. A `<Header>` in the configuration replaces one of the same name. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Sends one batch by calling `post`. It resolves and rejects as `Transport.send` does. */
  send(batch: readonly P[], post: Post): Promise<Verdicts | void>;
}

/** A JavaScript author has no compiler to point out a missing member, so it is reported here. */
function checkMembers(transport: object, members: Record<string, string>): void {
  for (const [name, type] of Object.entries({ kind: 'string', encode: 'function', ...members }))
    if (typeof Reflect.get(Object(transport), name) !== type)
      throw new TypeError(`a transport needs "${name}", which is a ${type}`);
}

function checkedEncoder<P extends Payload>(transport: Encoder<P>): Encoder<P> {
  return {
    kind: transport.kind,
    encode(event) {
      const payload = transport.encode(event);
      if (typeof payload === 'string' || ArrayBuffer.isView(payload)) return payload;
      throw new TypeError('encode must return a string or a Uint8Array, and cannot be async');
    },
  };
}

/** `send: (batch, post) => post(…)` resolves with the response, which says nothing about single events. */
function asVerdicts(result: unknown): Verdicts {
  return Array.isArray(result) ? result.map((verdict: Error | undefined) => verdict || undefined) : [];
}

const normalised = (headers: PostOptions['headers'] = {}): Record<string, string> =>
  Object.fromEntries(
    Object.entries(headers).map(([name, value]) => [name.toLowerCase(), headerValue(value)]),
  );

/** Makes an appender that sends through a transport. */
export function deliver<P extends Payload>(
  transport: Transport<P>,
  settings: DeliverySettings,
  context: AppenderContext,
): Appender {
  checkMembers(transport, { destination: 'string', send: 'function' });
  checkSettings(settings, 'queueSize', 'attributes: { ...deliveryAttributes }');
  return deliverThrough<P>(
    {
      ...checkedEncoder(transport),
      destination: transport.destination,
      secrets: transport.secrets,
      send: async (batch, { signal }) => asVerdicts(await transport.send(batch, { signal })),
      disconnect: () => transport.disconnect?.(),
    },
    settings,
    context,
  );
}

/** Makes an appender that sends through an HTTP transport. */
export function deliverOverHttp<P extends Payload>(
  transport: HttpTransport<P>,
  settings: HttpSettings,
  context: AppenderContext,
): Appender {
  checkMembers(transport, { send: 'function' });
  checkSettings(settings, 'connectTimeout', 'attributes: { ...httpAttributes }');
  checkSettings(settings, 'headers', 'children: { ...httpChildren }');
  const { httpTransport } = require('./http/transport') as typeof http;
  const source = httpTransport<P>(
    {
      ...checkedEncoder(transport),
      urls: [transport.url],
      headers: normalised(transport.headers),
      async send(endpoint, batch, attempt) {
        const post: Post = async (body, { headers, accept } = {}) => {
          const response = await endpoint.send(bytesOf(body), attempt, normalised(headers));
          if (!accept?.includes(response.status)) expectSuccess(response);
          return response;
        };
        return asVerdicts(await transport.send(batch, post));
      },
    },
    settings,
  );
  return deliverThrough(source, settings, context);
}

function checkSettings(settings: object, sample: string, declaration: string): void {
  if (!(sample in Object(settings)))
    throw new TypeError(`declare the plugin with ${declaration}, and pass on the settings of create`);
}

/** Writes a warning about a running appender to the status logger. */
export function reportWarning(context: AppenderContext, message: string): void {
  status.warn(context.name, message);
}
