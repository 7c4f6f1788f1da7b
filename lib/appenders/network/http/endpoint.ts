import type * as http from 'node:http';
import type { Socket } from 'node:net';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { errorCode } from '../../../system/error-code';
import type { Attempt, ConnectionReports } from '../../delivery/transport';
import { type TlsOptions, verifying } from '../ssl';
import { authorization, secretsOf, shownUrl } from './credentials';
import { exchange, type HttpResponse } from './exchange';
import type * as proxies from './proxy';
import { headerValue, type HttpSettings } from './settings';

const compress = promisify(gzip);

/** Headers, by their names in lower case. */
export type Headers = Record<string, string>;

function directRoute(url: URL, tls: TlsOptions): proxies.Route {
  const client = (url.protocol === 'https:' ? require('node:https') : require('node:http')) as typeof http;
  const agent = new client.Agent({ keepAlive: true, ...tls });
  return {
    secrets: [],
    request: (method, headers) => client.request(url, { method, headers, agent }),
    close: () => agent.destroy(),
  };
}

function routeTo(url: URL, { ssl, verifyHostname, proxy, connectTimeout }: HttpSettings): proxies.Route {
  const tls = { ...ssl?.(), ...verifying({ verifyHostName: verifyHostname }) };
  if (!proxy) return directRoute(url, tls);
  const { proxyRoute } = require('./proxy') as typeof proxies;
  return proxyRoute(url, proxy, tls, connectTimeout) ?? directRoute(url, tls);
}

/** One URL that batches are sent to, over a connection that is kept open. */
export class Endpoint {
  /** The URL as messages show it. */
  readonly destination: string;
  /** The whole URL without its user and password. It tells destinations apart, and is never shown. */
  readonly address: string;
  readonly secrets: readonly string[];
  private readonly headers: Headers;
  private readonly route: proxies.Route;

  /** The `<Header>` elements of the settings win over `defaults`. */
  constructor(
    url: URL,
    defaults: Headers,
    private readonly settings: HttpSettings & { method?: string },
    private readonly reports: ConnectionReports,
  ) {
    const secure = url.protocol === 'https:';
    if (settings.ssl && !secure) throw new Error('it has <Ssl>, but its URL does not start with https://');
    const headers = Object.entries({
      'user-agent': 'logwright',
      ...defaults,
      ...authorization(url, settings),
      ...Object.fromEntries(settings.headers.map(({ name, value }) => [name, value])),
      ...(settings.compression === 'GZIP' && { 'content-encoding': 'gzip' }),
    });
    this.headers = Object.fromEntries(headers.map(([name, value]) => [name, headerValue(value)]));
    this.destination = shownUrl(url);
    const withoutLogin = Object.assign(new URL(url), { username: '', password: '' });
    this.address = withoutLogin.href;
    this.route = routeTo(withoutLogin, settings);
    this.secrets = [...secretsOf(url, this.headers, settings), ...this.route.secrets];
  }

  /**
   * Sends one request. It resolves with any response, whatever its status, and rejects only if there is none.
   */
  async send(content: Buffer, { signal }: Attempt, more?: Headers): Promise<HttpResponse> {
    const { method = 'POST', compression, connectTimeout } = this.settings;
    const body = compression === 'GZIP' ? await compress(content) : content;
    const headers = { ...this.headers, ...more, 'content-length': body.length };
    for (;;) {
      signal.throwIfAborted();
      const request = this.route.request(method, headers);
      const abort = (): unknown => request.destroy(signal.reason);
      signal.addEventListener('abort', abort);
      request.once('socket', (socket) => request.reusedSocket || this.watch(socket));
      try {
        return await exchange(request, body, connectTimeout);
      } catch (error) {
        // A server may close an idle connection just as it is used again. That is no outage.
        if (!request.reusedSocket || !['ECONNRESET', 'EPIPE'].includes(errorCode(error) ?? '')) throw error;
      } finally {
        signal.removeEventListener('abort', abort);
      }
    }
  }

  /** Closes its connection. */
  disconnect(): void {
    this.route.close();
  }

  private watch(socket: Socket): void {
    const report = (): void => {
      this.reports.connected(this.destination);
      socket.once('close', () => this.reports.disconnected(this.destination));
    };
    // A tunnel through a proxy is already connected when the request gets it.
    if (socket.connecting) socket.once('connect', report);
    else if (!socket.destroyed) report();
  }
}
