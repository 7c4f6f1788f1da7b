// Requests and responses are live handles, but they are also what people most want to see. Each is written as the
// few facts that tell it from the others, under the names that pino gives them, with credentials masked.
import { type Fields, isMutable } from '../context/properties';
import { clientSummary, maskedHeaders, maskedUrl, withoutClientCredentials } from './client-options';
import { isHandle } from './handles';
import { isPlainObject } from './plain-object';

function tagOf(value: object): unknown {
  return (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
}

function member(value: unknown, key: string): unknown {
  return isMutable(value) ? (value as Fields)[key] : undefined;
}

/** A request that a server received, or a response that a client received. */
function incomingSummary(message: Fields): Fields {
  const { id, method, url, originalUrl, statusCode, statusMessage, socket } = message;
  const headers = maskedHeaders(message.headers);
  if (typeof statusCode === 'number') return { statusCode, statusMessage, url: maskedUrl(url), headers };
  return {
    id: isMutable(id) ? undefined : id,
    method,
    url: maskedUrl(originalUrl ?? url),
    headers,
    remoteAddress: member(socket, 'remoteAddress'),
    remotePort: member(socket, 'remotePort'),
  };
}

/** A request that a client sends, or a response that a server sends. */
function outgoingSummary(message: Fields & { getHeaders(): Fields }): Fields {
  const { method, protocol, host, path, statusCode } = message;
  const sent = message.getHeaders();
  const headers = maskedHeaders(sent);
  if (typeof path !== 'string') return { statusCode, headers };
  return { method, url: maskedUrl(`${String(protocol)}//${String(sent.host ?? host)}${path}`), headers };
}

/** A summary of one of Node's HTTP messages, or undefined for any other value. */
function nodeSummary(value: unknown): Fields | undefined {
  if (!isMutable(value) || !isHandle(value)) return undefined;
  const message = value as Fields;
  if (Array.isArray(message.rawHeaders)) return incomingSummary(message);
  return typeof message.getHeaders === 'function' ? outgoingSummary(message as never) : undefined;
}

/** A summary of one of the web platform's objects, or undefined for any other value. */
export function webSummary(value: unknown): unknown {
  if (!isMutable(value)) return undefined;
  const web = value as Fields;
  switch (tagOf(value)) {
    case 'URL':
      return maskedUrl(web.href);
    case 'URLSearchParams':
      return maskedUrl(`?${String(value)}`)?.slice(1);
    case 'Headers':
    case 'AxiosHeaders':
      return maskedHeaders(value);
    case 'Request':
      return { method: web.method, url: maskedUrl(web.url), headers: maskedHeaders(web.headers) };
    case 'Response':
      return {
        status: web.status,
        statusText: web.statusText,
        url: maskedUrl(web.url),
        headers: maskedHeaders(web.headers),
      };
    case 'Blob':
    case 'File':
      return { name: web.name, type: web.type, size: web.size };
    case 'AbortSignal':
      return { aborted: web.aborted, reason: web.reason };
    default:
      return undefined;
  }
}

/** Koa's context, request and response each hold both of Node's messages. */
function koaSummary(value: Fields): Fields | undefined {
  if (!Object.hasOwn(value, 'app') || !Object.hasOwn(value, 'req') || !Object.hasOwn(value, 'res'))
    return undefined;
  const [request, response] = [nodeSummary(value.req), nodeSummary(value.res)];
  if (request === undefined || response === undefined) return undefined;
  if (member(value.ctx, 'request') === value) return request;
  return member(value.ctx, 'response') === value ? response : { request, response };
}

/** What a live handle's `toJSON` gives, with credentials masked. superagent's lists the request as it was sent. */
function handleJson(value: Fields): unknown {
  if (typeof value.toJSON !== 'function' || !isHandle(value)) return undefined;
  const data: unknown = value.toJSON();
  return isPlainObject(data) ? withoutClientCredentials(data, true) : undefined;
}

/**
 * A summary of an object whose own `toJSON` or `toString` would show credentials, so that this must be asked
 * before either. It is undefined for any other object.
 */
export function summaryBeforeToJson(value: object): unknown {
  // got's options keep their values behind getters, and list them in a `toJSON`.
  if ('prefixUrl' in value && 'hooks' in value) return clientSummary(value as Fields);
  return webSummary(value) ?? koaSummary(value as Fields) ?? handleJson(value as Fields);
}

/** A summary of an HTTP message, or of a framework's wrapper around one. It is undefined for any other object. */
export function httpSummary(value: object): unknown {
  const own = nodeSummary(value);
  if (own !== undefined) return own;
  // This is the result of `url.parse`, which repeats a URL's credentials under several keys.
  if (Object.hasOwn(value, 'slashes') && Object.hasOwn(value, 'href'))
    return maskedUrl(member(value, 'href'));
  // Hono's context has its request behind a getter.
  if (Object.hasOwn(value, 'newResponse'))
    return { request: webSummary(member(member(value, 'req'), 'raw')) };
  // Fastify and Hono keep the message as `raw`. hapi and h3 keep both messages, as `raw` and as `node`.
  const key = ['raw', 'node'].find((name) => Object.hasOwn(value, name));
  const wrapped = key && member(value, key);
  const summary = nodeSummary(wrapped) ?? nodeSummary(member(wrapped, 'req'));
  if (summary === undefined)
    return isMutable(wrapped) && tagOf(wrapped) === 'Request' ? webSummary(wrapped) : undefined;
  const id = member(value, 'id');
  return id === undefined || isMutable(id) ? summary : { ...summary, id };
}
