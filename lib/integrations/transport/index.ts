// The entry point `logwright/transport`. Everything comes from the first copy of the package in the process,
// so that a plugin which was installed with another copy throws the error classes that the queue knows.
import type * as outcomes from '../../appenders/delivery/transport';
import { shared } from '../../runtime/api';

export type { DeliverySettings } from '../../appenders/delivery/attributes';
export type { Payload, Verdicts } from '../../appenders/delivery/transport';
export type { HttpResponse } from '../../appenders/network/http/exchange';
export type { HttpSettings } from '../../appenders/network/http/settings';
export type { HttpTransport, Post, PostOptions, Transport } from '../../appenders/network/transport-api';

const api = shared.loadTransportApi();

/**
 * Makes an appender from a transport. The appender has a bounded queue, batching, retries, the spool and
 * the counters, and it works under a Failover and across reloads. The transport must not open anything
 * before its first `send`.
 *
 * @example
 * definePlugin({
 *   kind: 'appender',
 *   name: 'Bus',
 *   attributes: { ...deliveryAttributes },
 *   create: (settings, context) =>
 *     deliver(
 *       { kind: 'bus', destination: 'the bus', encode: (event) => event.message, send: publishAll },
 *       settings,
 *       context,
 *     ),
 * });
 */
export const deliver = api.deliver;

/**
 * The attributes that `deliver` needs: `queueSize`, `batchSize`, `timeout`, `spoolDirectory` and the rest.
 *
 * @example
 * const attributes = { ...deliveryAttributes, batchSize: deliveryAttributes.batchSize.default(100) };
 */
export const deliveryAttributes = api.deliveryAttributes;

/**
 * Like `deliver`, for a destination that is reached over HTTP. logwright keeps the connection open, and
 * handles TLS, authentication, proxies, gzip, status codes and `Retry-After`.
 *
 * @example
 * deliverOverHttp(
 *   {
 *     kind: 'acme',
 *     url: settings.url,
 *     headers: { 'content-type': 'application/json' },
 *     encode: (event) => JSON.stringify(event.message),
 *     send: async (batch, post) => void (await post(`[${batch.join(',')}]`)),
 *   },
 *   settings,
 *   context,
 * );
 */
export const deliverOverHttp = api.deliverOverHttp;

/**
 * The attributes that `deliverOverHttp` needs: the delivery attributes, and `username`, `password`, `token`,
 * `compression`, `proxy` and the rest. The URL is not among them, so that you can name it or derive it.
 *
 * @example
 * const attributes = { url: urlAttribute('Where the events go.').required(), ...httpAttributes };
 */
export const httpAttributes = api.httpAttributes;

/**
 * The child elements that `deliverOverHttp` needs: `<Header>` and `<Ssl>`.
 *
 * @example
 * const children = { layout: child.one('layout', 'How events are formatted.'), ...httpChildren };
 */
export const httpChildren = api.httpChildren;

/**
 * Declares an attribute that holds an HTTP or HTTPS URL. The value is validated, and is never shown.
 *
 * @example
 * const url = urlAttribute('Where the events go.').default('https://logs.example.com/v1');
 */
export const urlAttribute = api.urlAttribute;

/**
 * Creates a layout by its element name, for an appender whose configuration gives none. The settings are
 * the values that the layout's `create` receives, and the rest have their defaults.
 *
 * @example
 * const layout = settings.layout ?? createLayout('PatternLayout', context, { pattern: '%p %m' });
 */
export const createLayout = api.createLayout;

/**
 * Writes any value as JSON, as the JSON layouts do. Unlike `JSON.stringify` it never throws: it handles
 * cycles, BigInts, errors, Maps and Sets, and it cuts off values that are too large.
 *
 * @example
 * const encode = (event) => toJson({ text: event.message, ...event.allFields() });
 */
export const toJson = api.toJson;

/**
 * Writes a warning about a running appender to the status logger. Lost events are reported for you, so this
 * is for other trouble. Every call is printed, so do not make one for each event.
 *
 * @example
 * reportWarning(context, 'the server has deprecated this API version');
 */
export const reportWarning = api.reportWarning;

/**
 * Says that the destination will never accept an event. Return it at the index of that event, or throw it
 * if you cannot tell which event is to blame: the batch is then split and sent again to find out.
 *
 * @example
 * return results.map(({ error }) => (error ? new Refusal(error) : undefined));
 */
export const Refusal = api.Refusal;
export type Refusal = outcomes.Refusal;

/**
 * Says that the request is refused whatever events it holds, as for a wrong password. The batch is not split.
 *
 * @example
 * if (reply.code === 'BAD_KEY') throw new BlanketRefusal('the API key is not valid');
 */
export const BlanketRefusal = api.BlanketRefusal;
export type BlanketRefusal = outcomes.BlanketRefusal;

/**
 * Asks for a retry after a pause of at least so many milliseconds. Any other error is retried too, after the
 * usual backoff.
 *
 * @example
 * if (reply.code === 'THROTTLED') throw new RetryLater('the quota is used up', 30_000);
 */
export const RetryLater = api.RetryLater;
export type RetryLater = outcomes.RetryLater;
