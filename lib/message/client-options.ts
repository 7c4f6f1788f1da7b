// HTTP and database clients hang their options on the errors and responses that they give out. Whoever logs one of
// those has not chosen to show the credentials in it, so they are masked as the access log masks them.
import { copyFields, type Fields, isMutable, readField, setField } from '../context/properties';
import { isSecretName, MASK, Masker } from '../secrets/credentials';
import { isPlainObject } from './plain-object';

const HEADERS_KEY = /^(request_?|response_?)?headers?$/i;
const URL_KEY = /(url|uri|href|dsn|connectionString)$|^path$/i;
/** An object with one of these keys says how to reach a server. */
const ADDRESS_KEYS = ['headers', 'host', 'hostname', 'url'];
const MAX_DEPTH = 3;
const MAX_OBJECTS = 100;

/** A password with an unescaped `/`, `?` or `#`, which is the usual reason why a URL is refused as invalid. */
const UNESCAPED_PASSWORD = /^([a-z][\w+.-]*:\/\/)[^\s/?#:@[]*:(?!\d+[/?#])\S*@/i;

const masker = new Masker();

/** A URL with its user information and its credential parameters masked. */
export function maskedUrl(url: unknown): string | undefined {
  return url == null || url === '' ? undefined : masker.urls(String(url));
}

/** A text with the credentials masked in each absolute URL in it. */
export function withUrlsMasked(text: string): string {
  return text.includes('://') ? text.replace(/:\/\/[^\s"'<>]+/g, (url) => masker.urls(url)) : text;
}

/** Headers or query parameters, with the values of those that carry credentials masked. */
export function maskedHeaders(headers: unknown): unknown {
  if (!isMutable(headers) || Array.isArray(headers)) return headers;
  const isIterable = Symbol.iterator in headers;
  const masked: Record<string, unknown> = {};
  for (const [name, value] of isIterable
    ? (headers as Iterable<[string, unknown]>)
    : Object.entries(headers)) {
    const shown = typeof value === 'string' ? masker.urls(value) : value;
    setField(masked, name, value !== undefined && masker.hides(String(name)) ? MASK : shown);
  }
  return masked;
}

/** A summary of axios's `config`. */
export function axiosSummary({ method, baseURL, url, params, headers, timeout }: Fields): Fields {
  return {
    method,
    baseURL: maskedUrl(baseURL),
    url: maskedUrl(url),
    params: maskedHeaders(params),
    headers: maskedHeaders(headers),
    timeout: timeout || undefined,
  };
}

/**
 * A summary of a client's options or result, which are known by their keys: axios's `config`, got's and MongoDB's
 * `options`, and what undici's `request` gives. Any other object is returned as it is.
 */
export function clientSummary(value: Fields): Fields {
  const { method, url, headers } = value;
  if ('transformRequest' in value) return axiosSummary(value);
  if ('prefixUrl' in value && 'hooks' in value)
    return { method, url: maskedUrl(url), headers: maskedHeaders(headers) };
  if ('hosts' in value && 'serverSelectionTimeoutMS' in value) {
    const { hosts, srvHost, dbName, replicaSet, appName, tls, maxPoolSize, credentials } = value;
    const username = isMutable(credentials) ? readField(credentials, 'username') : undefined;
    return { hosts, srvHost, dbName, replicaSet, appName, tls, maxPoolSize, username };
  }
  if ('trailers' in value && 'opaque' in value)
    return { statusCode: value.statusCode, headers: maskedHeaders(headers) };
  return value;
}

/**
 * An error's properties, with the credentials masked in the URLs, headers and connection options among them. With
 * `everywhere`, a key that names a credential is masked in any object, and not only among connection options.
 */
export function withoutClientCredentials(properties: Fields, everywhere = false): Fields {
  let objects = 0;

  function maskedMember(key: string, value: unknown, depth: number): unknown {
    if (typeof value === 'string') {
      const text = value.replace(UNESCAPED_PASSWORD, `$1${MASK}@`);
      return URL_KEY.test(key) ? masker.urls(text) : withUrlsMasked(text);
    }
    if (!isPlainObject(value)) return value;
    if (HEADERS_KEY.test(key)) return maskedHeaders(copyFields(value));
    const isOpen = depth < MAX_DEPTH && ++objects <= MAX_OBJECTS && readField(value, 'toJSON') === undefined;
    return isOpen ? maskedObject(value, depth + 1) : value;
  }

  function maskedObject(object: Fields, depth: number): Fields {
    const members = copyFields(object);
    const isOptions = everywhere || (depth > 0 && ADDRESS_KEYS.some((key) => Object.hasOwn(members, key)));
    let changed = false;
    for (const key of Object.keys(members)) {
      const value = members[key];
      const masked = isOptions && value != null && isSecretName(key) ? MASK : maskedMember(key, value, depth);
      if (Object.is(masked, value)) continue;
      setField(members, key, masked);
      changed = true;
    }
    return changed ? members : object;
  }

  return maskedObject(properties, 0);
}
