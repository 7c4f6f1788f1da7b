import { attr, type Attribute } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { definePlugin, type Values } from '../../../plugins/plugin';
import { deliveryAttributes } from '../../delivery/attributes';
import { isUnresolved } from '../address';
import { connectTimeout, javaDuration } from '../attributes';
import { sslSlot } from '../ssl';

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const OWN_HEADERS = /^(content-length|transfer-encoding|connection)$/i;

/** Reads a URL. The error does not repeat it, as it may hold a credential. */
export function parseUrl(text: string): URL {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text);
  throw new Error('the value is not a URL that starts with http:// or https://');
}

/** Throws unless a text is a URL, or may become one where its variables are defined. Returns the text. */
export function checkUrl(text: string): string {
  if (!isUnresolved(text)) parseUrl(text);
  return text;
}

/**
 * Declares an attribute that holds an HTTP or HTTPS URL. It is never shown, as it may contain a credential.
 */
export function urlAttribute(help: string): Attribute<string | undefined> {
  return attr.string(help).secret().map(checkUrl);
}

/** Reads the URL of a proxy. As for curl, one without a scheme is plain HTTP. */
export function parseProxyUrl(text: string, source = 'the value'): URL {
  const url = text.includes('://') ? text : `http://${text}`;
  if (/^https?:/i.test(url) && URL.canParse(url)) return new URL(url);
  throw new Error(`${source} is not the URL of an HTTP proxy; write it like http://proxy.example.com:3128`);
}

function checkProxy(text: string): string {
  if (/^env$/i.test(text)) return 'env';
  if (!isUnresolved(text)) parseProxyUrl(text);
  return text;
}

/** Throws unless a text can name a header that we do not set ourselves. Returns it in lower case. */
export function headerName(name: string): string {
  if (!HEADER_NAME.test(name)) throw new Error('a header name is made of letters, digits and hyphens');
  if (OWN_HEADERS.test(name)) throw new Error(`${name} is set by the appender itself`);
  return name.toLowerCase();
}

/** Makes a text safe as a header's value, by percent-encoding everything that is not printable ASCII. */
export function headerValue(text: string): string {
  return text.replace(/[^ -~]+/g, (run) =>
    Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}

const header = definePlugin({
  kind: 'element',
  name: 'Header',
  aliases: ['Property'],
  summary: 'A header of each request.',
  text: 'value',
  attributes: {
    name: attr.string("The header's name.").map(headerName).required(),
    value: attr.template("Its value, which may also be the element's text.").secret().default(''),
  },
  create: ({ name, value }) => ({ name, value: value.trim() }),
});

/** The attributes of every appender that sends over HTTP, apart from its URL. */
export const httpAttributes = {
  username: attr.string('The user, for Basic authentication.'),
  password: attr.string("That user's password.").verbatim().secret(),
  token: attr.string('A token, for Bearer authentication.').secret(),
  compression: attr.choice('How requests are compressed. NONE if absent.', ['NONE', 'GZIP']),
  verifyHostname: attr.boolean("False accepts a certificate that is not for the server's name."),
  proxy: attr
    .string('The URL of a proxy, or "env" to obey HTTPS_PROXY, HTTP_PROXY and NO_PROXY. None if absent.')
    .secret()
    .map(checkProxy),
  connectTimeout,
  ...deliveryAttributes,
  timeout: javaDuration(deliveryAttributes.timeout.spec.help)
    .alias('readTimeout', 'readTimeoutMillis')
    .default(10_000),
};

/** The children of every appender that sends over HTTP. */
export const httpChildren = { headers: child.many(header, 'Headers of each request.'), ssl: sslSlot };

/** The values of `httpAttributes` and `httpChildren`. */
export type HttpSettings = Values<typeof httpAttributes> & Values<typeof httpChildren>;
