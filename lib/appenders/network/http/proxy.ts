import * as http from 'node:http';
import * as https from 'node:https';
import { BlockList, isIP, type Socket } from 'node:net';
import { unescape } from 'node:querystring';
import { connect as connectTls } from 'node:tls';
import type { TlsOptions } from '../ssl';
import { superviseSocket } from './exchange';
import { parseProxyUrl } from './settings';

const hostOf = (url: URL): string => url.hostname.replace(/^\[|\]$/g, '');
const portOf = (url: URL): string => url.port || (url.protocol === 'https:' ? '443' : '80');
const clientOf = (url: URL): typeof http | typeof https => (url.protocol === 'https:' ? https : http);
/** TLS names a server by its host name, never by its address. An empty text turns the name off. */
const serverNameOf = (url: URL): string => (isIP(hostOf(url)) ? '' : url.hostname);

/** Reads a variable in lower case or else in upper case, which is the order that curl uses. */
function variable(name: string): string | undefined {
  return process.env[name.toLowerCase()] || process.env[name] || undefined;
}

function isInSubnet(host: string, subnet: string): boolean {
  const [, network = '', bits] = /^(.*)\/(\d{1,3})$/.exec(subnet) ?? [];
  const version = isIP(network);
  if (version === 0 || version !== isIP(host) || Number(bits) > (version === 4 ? 32 : 128)) return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const list = new BlockList();
  list.addSubnet(network, Number(bits), family);
  return list.check(host, family);
}

/** Whether one entry of NO_PROXY covers a URL: `*`, a domain with its subdomains, an address or a subnet. */
function isCoveredBy(entry: string, url: URL): boolean {
  const host = hostOf(url);
  if (entry === '*' || entry === host || isInSubnet(host, entry)) return true;
  const [, name = '', port] = /^(?:\*?\.)?(.*?)(?::(\d+))?$/.exec(entry) ?? [];
  if (port !== undefined && port !== portOf(url)) return false;
  return name === url.hostname || (name !== '' && !isIP(host) && host.endsWith(`.${name}`));
}

/** The proxy that HTTPS_PROXY, HTTP_PROXY and NO_PROXY choose for a URL, if any. */
function proxyFromEnvironment(url: URL): URL | undefined {
  const name = url.protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY';
  const proxy = variable(name)?.trim();
  const exceptions =
    variable('NO_PROXY')
      ?.toLowerCase()
      .split(/[\s,]+/) ?? [];
  if (!proxy || exceptions.some((entry) => isCoveredBy(entry, url))) return undefined;
  return parseProxyUrl(proxy, name);
}

/** How the requests to one URL reach it. */
export interface Route {
  /** Credentials of the route itself, which must not be shown. */
  readonly secrets: readonly string[];
  request(method: string, headers: http.OutgoingHttpHeaders): http.ClientRequest;
  /** Closes all connections, including those that are still being made. */
  close(): void;
}

type ProxyRoute = Omit<Route, 'secrets'>;

function proxyOptions(proxy: URL): https.RequestOptions {
  return { host: hostOf(proxy), port: portOf(proxy), servername: serverNameOf(proxy) };
}

/** A plain HTTP request is sent to the proxy with its whole URL, as most proxies tunnel only to port 443. */
function forwarding(url: URL, proxy: URL, login: http.OutgoingHttpHeaders): ProxyRoute {
  const agent = new (clientOf(proxy).Agent)({ keepAlive: true });
  const path = url.origin + url.pathname + url.search;
  return {
    request: (method, headers) =>
      clientOf(proxy).request({
        ...proxyOptions(proxy),
        agent,
        method,
        path,
        headers: { host: url.host, ...headers, ...login },
      }),
    close: () => agent.destroy(),
  };
}

/**
 * An HTTPS request goes through a CONNECT tunnel, so the proxy sees neither the events nor the credentials.
 * The proxy agents on npm hide the socket until the tunnel stands, and so would keep the process alive.
 */
function tunnelling(
  url: URL,
  proxy: URL,
  login: http.OutgoingHttpHeaders,
  tls: TlsOptions,
  connectTimeout: number,
): ProxyRoute {
  const pending = new Set<http.ClientRequest>();
  const target = `${url.hostname}:${portOf(url)}`;
  function createConnection(_: unknown, done: (error: Error | null, socket?: Socket) => void): void {
    const headers = { host: target, connection: 'keep-alive', ...login };
    const options = { ...proxyOptions(proxy), agent: false, method: 'CONNECT', path: target, headers };
    const request = clientOf(proxy).request(options);
    pending.add(request);
    superviseSocket(request, connectTimeout);
    request.on('error', (error) => pending.delete(request) && done(error));
    request.on('connect', ({ statusCode = 0 }, socket) => {
      pending.delete(request);
      if (statusCode >= 200 && statusCode < 300)
        return done(null, connectTls({ host: hostOf(url), servername: serverNameOf(url), ...tls, socket }));
      socket.destroy();
      done(new Error(`the proxy ${proxy.host} answered ${statusCode}`));
    });
    request.end();
  }
  const agent = Object.assign(new https.Agent({ keepAlive: true }), { createConnection });
  return {
    request: (method, headers) => https.request(url, { method, headers, agent }),
    close() {
      for (const request of pending) request.destroy();
      agent.destroy();
    },
  };
}

/**
 * The route through the proxy that a `proxy` attribute names, or undefined if the URL is reached directly.
 */
export function proxyRoute(
  url: URL,
  setting: string,
  tls: TlsOptions,
  connectTimeout: number,
): Route | undefined {
  const proxy = setting === 'env' ? proxyFromEnvironment(url) : parseProxyUrl(setting);
  if (!proxy) return undefined;
  const password = unescape(proxy.password);
  const basic = proxy.username && Buffer.from(`${unescape(proxy.username)}:${password}`).toString('base64');
  const login = basic ? { 'proxy-authorization': `Basic ${basic}` } : {};
  const route =
    url.protocol === 'https:'
      ? tunnelling(url, proxy, login, tls, connectTimeout)
      : forwarding(url, proxy, login);
  return { ...route, secrets: [password, basic] };
}
