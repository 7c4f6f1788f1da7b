import { unescape } from 'node:querystring';
import { MIN_SECRET_LENGTH } from '../../../secrets/scrub';
import type { HttpSettings } from './settings';

/** Some services put a token in the path, and no word of an ordinary path is as long. */
const TOKEN_IN_PATH = /[^/]{20,}/g;
const PLAIN_HEADERS = /^(content-type|content-encoding|accept|user-agent|host)$/;

/** A URL as messages show it: no user, no query, and nothing in the path that looks like a token. */
export function shownUrl({ origin, pathname }: URL): string {
  return origin + pathname.replace(TOKEN_IN_PATH, '***');
}

/** The user and password of the attributes, or else of the URL. */
function loginOf(url: URL, { username, password }: HttpSettings): [user: string, password: string] {
  return [username ?? unescape(url.username), password ?? unescape(url.password)];
}

/** The `authorization` header that the attributes or the URL ask for, if any. */
export function authorization(url: URL, settings: HttpSettings): { authorization?: string } {
  const login = loginOf(url, settings).join(':');
  if (settings.token) return { authorization: `Bearer ${settings.token}` };
  return login === ':' ? {} : { authorization: `Basic ${Buffer.from(login).toString('base64')}` };
}

const isLongEnough = ({ length }: string): boolean => length >= MIN_SECRET_LENGTH;

/** The values of headers that may be credentials, with and without a scheme such as `Bearer`. */
export function headerSecrets(headers: Record<string, string>): string[] {
  return Object.entries(headers)
    .flatMap(([name, value]) => (PLAIN_HEADERS.test(name) ? [] : [value, value.replace(/^\w+ /, '')]))
    .filter(isLongEnough);
}

/** Whatever of a request may be a credential, as a server could repeat it in an error. */
export function secretsOf(url: URL, headers: Record<string, string>, settings: HttpSettings): string[] {
  const ofUrl = [
    url.search.slice(1),
    ...url.searchParams.values(),
    ...(url.pathname.match(TOKEN_IN_PATH) ?? []),
  ];
  const [, password] = loginOf(url, settings);
  return [password, ...headerSecrets(headers), ...ofUrl.filter(isLongEnough)];
}
