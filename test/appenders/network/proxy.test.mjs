import { expect } from 'chai';
import { flush, getLogger, shutdown } from 'logwright';
import { once } from 'node:events';
import http from 'node:http';
import { connect } from 'node:net';
import { complaints, problemsOf, until, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { counts } from '../delivery/contract.mjs';
import { serverKeys, trusting } from './certificates.mjs';
import { closedAfterEach, QUICK, startHttpServer, startStreamServer, use } from './servers.mjs';

const log = getLogger('app');

const appender = (url, attributes, inside = '') =>
  `<Http name="out" url="${url}/logs?a=1" ${attributes}>${inside}<PatternLayout pattern="%m"/></Http>`;

/** A proxy that forwards and tunnels to ports on loopback. `seen` has the request line of each. */
async function startProxy({ login } = {}) {
  const seen = [];
  const sockets = new Set();
  const admits = ({ method, url, headers }) => {
    seen.push(`${method} ${url}`);
    return headers['proxy-authorization'] === (login && `Basic ${btoa(login)}`);
  };
  const server = http.createServer((request, response) => {
    if (!admits(request)) return response.writeHead(407).end();
    const { port, pathname, search } = new URL(request.url);
    const { method, headers } = request;
    const options = { host: '127.0.0.1', port, path: pathname + search, method, headers, agent: false };
    request.pipe(http.request(options, (reply) => reply.pipe(response.writeHead(reply.statusCode))));
  });
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  server.on('connect', (request, client) => {
    if (!admits(request)) return client.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    const upstream = connect(request.url.split(':').at(-1), '127.0.0.1').on('error', () => {});
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    client.pipe(upstream).pipe(client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => (sockets.forEach((socket) => socket.destroy()), once(server.close(), 'close'));
  return { seen, close, address: `127.0.0.1:${server.address().port}` };
}

describe('a proxy', () => {
  const keep = closedAfterEach();
  beforeEach(() => {
    for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) delete process.env[name];
  });

  async function send(xml, messages = ['m']) {
    use(xml);
    for (const message of messages) log.info(message);
    await flush();
  }

  it('is given plain requests with their whole URL', async () => {
    const [server, proxy] = [await keep(startHttpServer()), await keep(startProxy({ login: 'me:p@ss' }))];
    await send(appender(server.url, `${QUICK} proxy="http://me:p%40ss@${proxy.address}"`));
    expect(proxy.seen).to.deep.equal([`POST ${server.url}/logs?a=1`]);
    expect(server.requests[0]).to.include({ body: 'm', url: '/logs?a=1' });
    expect(server.requests[0].headers.host).to.equal(`127.0.0.1:${server.port}`);
  });

  it('carries HTTPS in one tunnel, whose login the server never sees', async () => {
    const server = await keep(startHttpServer(undefined, { keys: serverKeys() }));
    const proxy = await keep(startProxy({ login: 'me:secret' }));
    await send(appender(server.url, `${QUICK} proxy="me:secret@${proxy.address}"`, trusting()), ['a', 'b']);
    expect(proxy.seen).to.deep.equal([`CONNECT 127.0.0.1:${server.port}`]);
    expect(server.requests.map(({ body }) => body)).to.deep.equal(['a', 'b']);
    expect(server.requests[0].headers).not.to.have.property('proxy-authorization');
    await shutdown();
    await until(() => server.sockets.size === 0);
  });

  it("does not spare the server's certificate its check", async () => {
    const server = await keep(startHttpServer(undefined, { keys: serverKeys('other') }));
    const proxy = await keep(startProxy());
    await send(appender(server.url, `maxRetries="0" proxy="${proxy.address}"`, trusting()));
    expect(counts()).to.include({ written: 0, failed: 1 });
    expect(complaints().join()).to.include('altnames');
  });

  it('is named, without its password, when it refuses a tunnel', async () => {
    const server = await keep(startHttpServer(undefined, { keys: serverKeys() }));
    const proxy = await keep(startProxy({ login: 'me:right' }));
    await send(appender(server.url, `maxRetries="0" proxy="me:hunter2@${proxy.address}"`, trusting()));
    expect(complaints().join()).to.include(`${proxy.address} answered 407`).and.not.to.include('hunter2');
  });

  it('does not keep a program alive by staying silent', async () => {
    const [server, silent] = [await keep(startHttpServer()), await keep(startStreamServer())];
    const attributes = `proxy="127.0.0.1:${silent.port}" timeout="1h" shutdownTimeout="200"`;
    const xml = xmlOf(appender(`https://127.0.0.1:${server.port}`, attributes));
    const { code, stderr } = await runScript(`lw.configure({ xml: ${JSON.stringify(xml)} }); log.info('m');`);
    expect(code).to.equal(0);
    expect(stderr).to.include('1 event was lost');
  });

  it('is taken from the environment only on request, and never for a host in NO_PROXY', async () => {
    const server = await keep(startHttpServer(undefined, { keys: serverKeys() }));
    const proxy = await keep(startProxy());
    process.env.HTTPS_PROXY = `http://${proxy.address}`;
    const isProxied = async (attribute, exceptions, host = '127.0.0.1') => {
      process.env.NO_PROXY = exceptions;
      await send(appender(`https://${host}:${server.port}`, `${QUICK} ${attribute}`, trusting()));
      expect(counts()).to.include({ written: 1 });
      await shutdown();
      return proxy.seen.splice(0).length > 0;
    };
    expect(await isProxied('', '')).to.equal(false);
    for (const exceptions of ['', '0.0.1', '127.0.0.1:1', '10.0.0.0/8, 127.0.0.0/99'])
      expect(await isProxied('proxy="env"', exceptions), exceptions).to.equal(true);
    for (const exceptions of ['*', 'a.test, 127.0.0.1', `127.0.0.1:${server.port}`, '127.0.0.0/8'])
      expect(await isProxied('proxy="env"', exceptions), exceptions).to.equal(false);
    expect(await isProxied('proxy="env"', '.LOCALHOST', 'localhost')).to.equal(false);
    expect(await isProxied('proxy="env"', 'host', 'localhost')).to.equal(true);
  });

  it('must speak HTTP', () => {
    const [problem] = problemsOf(
      xmlOf(appender('http://127.0.0.1', 'proxy="socks5://me:hunter2@127.0.0.1"')),
    );
    expect(problem).to.include('not the URL of an HTTP proxy').and.not.to.include('hunter2');
  });
});
