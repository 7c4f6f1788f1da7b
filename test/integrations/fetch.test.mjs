// Bun, Deno and Next.js themselves are in test/hosts.
import { getRequestListener } from '@hono/node-server';
import { expect } from 'chai';
import { Hono } from 'hono';
import { streamText } from 'hono/streaming';
import { getLogger, MDC } from 'logwright';
import { requestIdOf, withRequestLogging } from 'logwright/fetch';
import { requestLogging } from 'logwright/hono';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { lines, until, usePattern } from '../support/logging.mjs';
import { closeAll, listen, send, sendRaw, signal } from './serving.mjs';

const log = getLogger('app');
const requestOf = (path, { id = 'r1', headers, ...options } = {}) =>
  new Request(`http://shop.test${path}`, { headers: { 'x-request-id': id, ...headers }, ...options });
const serve = (handler) => listen(getRequestListener(handler, { overrideGlobalObjects: false }));

describe('logwright/fetch', () => {
  afterEach(closeAll);

  it('gives each of many overlapping requests its own MDC, id and access event', async () => {
    usePattern('%X{requestId} %X{own} %c%n');
    const handler = withRequestLogging(async (request) => {
      MDC.put('own', requestIdOf(request));
      await nextTurn();
      log.info('inside');
      return new Response();
    });
    const ids = Array.from({ length: 50 }, (_, index) => `r${index}`);
    const responses = await Promise.all(ids.map((id) => handler(requestOf('/', { id }))));
    expect(responses.map(({ headers }) => headers.get('x-request-id'))).to.eql(ids);
    expect(lines()).to.have.members(ids.flatMap((id) => [`${id} ${id} app`, `${id} ${id} http.access`]));
    expect(MDC.getContext()).to.eql({});
  });

  it('returns the very response, and logs its declared length or -1', async () => {
    usePattern('%m|%K{content_length}%n');
    for (const headers of [{ 'content-length': '2' }, {}]) {
      const response = new Response('ok', { status: 201, headers });
      const handler = withRequestLogging(() => response, { format: 'common', trustProxy: 1 });
      const request = requestOf('/a?token=x', { headers: { 'x-forwarded-for': '203.0.113.9' } });
      expect(await handler(request)).to.equal(response);
      expect(response.bodyUsed).to.equal(false);
    }
    expect(lines().map((line) => line.replace(/ \[\d.*?]/, ''))).to.eql([
      '203.0.113.9 - - "GET /a?token=[REDACTED] HTTP/1.1" 201 2|2',
      '203.0.113.9 - - "GET /a?token=[REDACTED] HTTP/1.1" 201 -|-1',
    ]);
  });

  it('adds the id to a response whose headers cannot be changed', async () => {
    usePattern('%m%n');
    const response = await withRequestLogging(() => Response.redirect('http://shop.test/b', 307))(
      requestOf('/'),
    );
    expect(response.status).to.equal(307);
    expect(Object.fromEntries(response.headers)).to.eql({
      location: 'http://shop.test/b',
      'x-request-id': 'r1',
    });
  });

  it('logs what a handler throws and throws it on, and tells a redirect from a failure', async () => {
    usePattern('%p %K{status_code}%ex{short.message}%n');
    const redirect = Object.assign(new Error('NEXT_REDIRECT'), { digest: 'NEXT_REDIRECT;replace;/a;307;' });
    for (const thrown of [new Error('broken'), redirect, new Response(null, { status: 401 })]) {
      const handler = withRequestLogging(() => Promise.reject(thrown));
      expect(await handler(requestOf('/')).catch((error) => error)).to.equal(thrown);
    }
    expect(lines()).to.eql(['ERROR 500 broken', 'INFO 307', 'INFO 401']);
  });

  it('logs a request whose client left, and one that is wrapped twice, once each', async () => {
    usePattern('%p %K{status_code} %K{aborted}%n');
    const handler = withRequestLogging(withRequestLogging(() => new Response()));
    await handler(requestOf('/', { signal: AbortSignal.abort() }));
    expect(lines()).to.eql(['WARN 499 true']);
  });

  it('logs bodies without taking them from the handler or the client', async () => {
    usePattern('%X{requestId} %K{request_body} %K{response_body} %K{response_body_truncated}%n');
    const echo = async (request) => Response.json({ ...(await request.json()), long: 'x'.repeat(99) });
    const handler = withRequestLogging(echo, { requestBody: true, responseBody: true, maxBodySize: 40 });
    const body = { name: 'Ada', password: 'hunter2' };
    const response = await handler(requestOf('/', { method: 'POST', body: JSON.stringify(body) }));
    expect(await response.json()).to.eql({ ...body, long: 'x'.repeat(99) });
    const shown = '{"name":"Ada","password":"[REDACTED]"}';
    expect(await until(() => lines()[0])).to.equal(`r1 ${shown} ${shown} true`);
  });

  it('does not wait for a logged body that never ends, nor keep its source open', async () => {
    usePattern('%K{response_body}|%K{response_body_truncated}%n');
    const cancelled = signal();
    const start = (controller) => controller.enqueue(Buffer.from('first words'));
    const stream = new ReadableStream({ start, cancel: cancelled.resolve });
    const response = await withRequestLogging(() => new Response(stream), { responseBody: true })(
      requestOf('/'),
    );
    void response.body.cancel();
    await cancelled;
    expect(await until(() => lines()[0])).to.equal('first|true');
  });
});

describe('logwright/hono', () => {
  afterEach(closeAll);

  function shop(options) {
    const app = new Hono().use(requestLogging(options)).onError((_, context) => context.text('Sorry', 500));
    app.get('/orders/:id', (context) => {
      context.set('user', 'ada');
      log.info('inside');
      return context.text('seven');
    });
    app.get('/broken', () => Promise.reject(new Error('no stock')));
    return app.get('/moved', () => Response.redirect('http://shop.test/', 302));
  }

  it('logs the route, the user and the error, on a server that has only Request and Response', async () => {
    usePattern('%c %X{requestId} %K{status_code} %K{route} %K{remote_user}%ex{short.message}%n');
    const app = shop({ user: (context) => context.get('user') });
    for (const path of ['/orders/7', '/broken', '/moved', '/missing'])
      expect((await app.fetch(requestOf(path))).headers.get('x-request-id'), path).to.equal('r1');
    expect(lines().map((line) => line.trim().replace(/ +/g, ' '))).to.eql([
      'app r1',
      'http.access r1 200 /orders/:id ada',
      'http.access r1 500 /broken no stock',
      'http.access r1 302 /moved',
      'http.access r1 404',
    ]);
  });

  it("measures a streamed response to its end on Node's server, and sees a client leave", async () => {
    usePattern(
      '%K{route} %K{status_code} %K{content_length} %K{remote_host} %K{aborted}%ex{short.message}%n',
    );
    const arrived = signal();
    const app = shop().get('/slow', () => new Promise(arrived.resolve));
    app.get('/stream', (context) =>
      streamText(context, async (stream) => {
        for (const word of ['one', 'two']) await stream.write(word).then(() => nextTurn());
      }),
    );
    const url = await serve(app.fetch);
    expect(
      (await send(`${url}/stream`, { headers: { 'x-request-id': 'r1' } })).headers['x-request-id'],
    ).to.equal('r1');
    await send(`${url}/broken`);
    const socket = sendRaw(url, 'GET /slow HTTP/1.1\r\nHost: a\r\n\r\n');
    await arrived;
    socket.destroy();
    await until(() => lines().length === 3);
    expect(lines()).to.eql([
      '/stream 200 6 127.0.0.1 ',
      '/broken 500 5 127.0.0.1 no stock',
      '/slow 499 0 127.0.0.1 true',
    ]);
  });
});
