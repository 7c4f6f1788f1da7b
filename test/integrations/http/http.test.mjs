import { expect } from 'chai';
import { configure, getLogger, MDC, metrics } from 'logwright';
import { requestIdOf, setRequestError, withRequestLogging } from 'logwright/http';
import { captureAll } from 'logwright/testing';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect, createServer as createHttp2Server } from 'node:http2';
import { createServer as createHttpsServer } from 'node:https';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { connect as connectTls } from 'node:tls';
import { serverKeys } from '../../appenders/network/certificates.mjs';
import { complaints, fileOf, lines, setClock, until, usePattern, xmlOf } from '../../support/logging.mjs';
import { ROOT } from '../../support/process.mjs';
import { keepsRequestsApart } from '../scope-contract.mjs';
import { afterTest, closeAll, listen, send, sendRaw, signal } from '../serving.mjs';

const UUID = /^[\da-f-]{36}$/;
const hello = (_, response) => response.end('héllo');

function captured() {
  const logs = captureAll();
  afterTest(logs.stop);
  return logs;
}

/** The access event and the response of one request. */
async function exchange(options, { path = '/', ...request } = {}, listener = hello) {
  const logs = captured();
  const response = await send((await listen(withRequestLogging(listener, options))) + path, request);
  return { ...(await logs.waitFor({ marker: 'ACCESS' }, 20_000)), response };
}

describe('logwright/http', () => {
  afterEach(closeAll);
  keepsRequestsApart((handle) => listen(withRequestLogging(handle)));

  describe('the access event', () => {
    it('has the method, URL, status, duration, sizes and client', async () => {
      const request = { path: '/orders?page=2', body: 'abc', headers: { 'user-agent': 'probe' } };
      const { fields, level, logger, message } = await exchange({}, request, (_, response) => {
        response.statusCode = 201;
        response.write(Buffer.alloc(4));
        response.write('ffff', 'hex');
        response.end('é', () => undefined);
      });
      expect(fields).to.eql({
        method: 'POST',
        protocol: 'HTTP/1.1',
        status_code: 201,
        requested_url: 'POST /orders?page=2 HTTP/1.1',
        requested_uri: '/orders',
        content_length: 8,
        request_length: 3,
        elapsed_time: fields.elapsed_time,
        remote_host: '127.0.0.1',
        user_agent: 'probe',
      });
      expect([level, logger]).to.eql(['INFO', 'http.access']);
      expect(message).to.match(/^POST \/orders\?page=2 201 \d+ ms$/);
    });

    it('counts a chunked body as it is read, and no body for HEAD', async () => {
      const chunked = { body: 'fünf', headers: { 'transfer-encoding': 'chunked' } };
      const read = (request, response) =>
        request
          .setEncoding('utf8')
          .on('end', () => response.end())
          .resume();
      expect((await exchange({}, chunked, read)).fields.request_length).to.equal(5);
      expect((await exchange({}, { method: 'HEAD' })).fields.content_length).to.equal(0);
    });

    it('has the headers that were given only to writeHead', async () => {
      const options = { requestIdHeader: false, responseHeaders: true };
      const { fields } = await exchange(options, {}, (_, response) =>
        response.writeHead(200, { ETag: 'v1' }).end(),
      );
      expect(fields.response_headers).to.eql({ etag: 'v1' });
    });

    it('is an ERROR for a 5xx, with the error that was set', async () => {
      const failure = new Error('no database');
      const { level, error } = await exchange({}, {}, (request, response) => {
        setRequestError(request, failure);
        response.writeHead(503).end();
      });
      expect(level).to.equal('ERROR');
      expect(error).to.equal(failure);
    });

    it('says so when the client leaves during a large response', async () => {
      const logs = captured();
      const url = await listen(withRequestLogging((_, response) => response.end(Buffer.alloc(32 << 20))));
      const socket = sendRaw(url, 'GET / HTTP/1.1\r\nHost: a\r\n\r\n');
      await once(socket, 'readable');
      socket.destroy();
      const { fields } = await logs.waitFor({ marker: 'ACCESS' }, 20_000);
      expect(fields).to.include({ status_code: 200, aborted: true });
    });

    it('is written for every pipelined request of a connection that closes', async () => {
      const logs = captured();
      let arrived = 0;
      const url = await listen(withRequestLogging(() => arrived++));
      const socket = sendRaw(url, 'GET / HTTP/1.1\r\nHost: a\r\n\r\n'.repeat(15));
      await until(() => arrived === 15);
      socket.destroy();
      await until(() => logs.events.length === 15);
      expect(
        new Set(logs.filter({ fields: { aborted: true } }).map(({ mdc }) => mdc.requestId)).size,
      ).to.equal(15);
    });

    const waysToGiveUp = {
      'leaves a loop over the body': async (request) => {
        for await (const chunk of request) throw new Error(`${chunk.length} bytes are too many`);
      },
      'pipes the body into a stream that fails': (request) =>
        pipeline(request, new Writable({ write: (_chunk, _encoding, done) => done(new Error('too many')) })),
    };
    for (const [how, read] of Object.entries(waysToGiveUp)) {
      it(`is that of a whole response when the listener ${how}`, async () => {
        const refuse = (request, response) => read(request).catch(() => response.writeHead(413).end());
        const { fields, response } = await exchange({}, { body: 'abc' }, refuse);
        expect([response.status, fields.status_code, fields.aborted]).to.eql([413, 413, undefined]);
      });
    }

    it('is counted as lost, and ends no process, when an appender that throws cannot write it', async () => {
      writeFileSync('blocked', '');
      const file = fileOf('%m%n', { attributes: 'ignoreExceptions="false" createOnDemand="true"' });
      configure({ xml: xmlOf(file.replace('out.log', 'blocked/out.log')) });
      const failedBefore = metrics().appenders.out.failed;
      await send(await listen(withRequestLogging(hello)));
      await until(() => metrics().appenders.out.failed === failedBefore + 1);
    });

    it('is written over TLS, whole or aborted, with nothing left of an earlier request', async () => {
      const logs = captured();
      const keys = serverKeys();
      const listener = (request, response) => {
        MDC.put(request.url.slice(1), 'seen');
        if (request.url === '/slow') socket.destroy();
        else request.on('end', () => hello(request, response)).resume();
      };
      const { port } = new URL(await listen(createHttpsServer(keys, withRequestLogging(listener))));
      const socket = connectTls({ host: '127.0.0.1', port, ca: keys.ca });
      socket.write('POST /whole HTTP/1.1\r\nHost: a\r\nX-Request-Id: 1\r\nContent-Length: 3\r\n\r\nabc');
      await once(socket, 'data');
      socket.write('GET /slow HTTP/1.1\r\nHost: a\r\nX-Request-Id: 2\r\n\r\n');
      await until(() => logs.events.length === 2);
      expect(logs.events.map(({ mdc, fields }) => [mdc, fields.status_code, fields.aborted])).to.eql([
        [{ requestId: '1', whole: 'seen' }, 200, undefined],
        [{ requestId: '2', slow: 'seen' }, 499, true],
      ]);
      expect(logs.events[0].fields).to.include({ remote_host: '127.0.0.1', content_length: 6 });
    });

    it('is written once when the listener is wrapped twice', async () => {
      const logs = captured();
      await exchange({}, {}, withRequestLogging(hello));
      logs.assertLogged({ marker: 'ACCESS' }, 1);
    });

    it('is written for HTTP/2, whole or cancelled', async () => {
      const logs = captured();
      const arrived = signal();
      const listener = (request, response) =>
        request.url === '/slow' ? arrived.resolve() : hello(request, response);
      const session = connect(await listen(createHttp2Server(withRequestLogging(listener))));
      afterTest(() => session.destroy());
      await session.request({ ':path': '/' }).toArray();
      const slow = session.request({ ':path': '/slow' });
      await arrived;
      slow.close(8);
      await until(() => logs.events.length === 2);
      const whole = logs.assertLogged({
        fields: { protocol: 'HTTP/2.0', status_code: 200, content_length: 6 },
      });
      expect(whole.fields).not.to.have.property('aborted');
      logs.assertLogged({ fields: { requested_uri: '/slow', status_code: 499, aborted: true } });
    });

    it('believes X-Forwarded-For only as far as there are proxies', async () => {
      const client = async (trustProxy, header = '192.0.2.1, 192.0.2.2') =>
        (await exchange({ trustProxy }, { headers: { 'x-forwarded-for': header } })).fields.remote_host;
      expect(await client(undefined)).to.equal('127.0.0.1');
      expect(await client(1)).to.equal('192.0.2.2');
      expect(await client(5)).to.equal('192.0.2.1');
      expect(await client(1, 'not an address')).to.equal('127.0.0.1');
    });
  });

  describe('credentials', () => {
    it('are masked in headers, the query and the referer', async () => {
      const headers = {
        authorization: 'Bearer s3cret',
        cookie: 'sid=s3cret',
        'x-api-key': 's3cret',
        accept: 'text/plain',
        referer: 'https://user:s3cret@shop.example/?password=s3cret',
      };
      const options = {
        requestHeaders: true,
        responseHeaders: ['Set-Cookie', 'Location'],
        format: 'combined',
      };
      const request = { path: '/?page=2&access_token=s3cret', headers };
      const { fields, message } = await exchange(options, request, (_, response) =>
        response.writeHead(302, { 'set-cookie': ['a=s3cret'], location: '/back?code=s3cret' }).end(),
      );
      expect(JSON.stringify([fields, message])).not.to.contain('s3cret');
      expect(fields.requested_url).to.equal('GET /?page=2&access_token=[REDACTED] HTTP/1.1');
      expect(fields.request_headers).to.include({ accept: 'text/plain', authorization: '[REDACTED]' });
      expect(fields.response_headers).to.eql({
        'set-cookie': '[REDACTED]',
        location: '/back?code=[REDACTED]',
      });
    });

    it('can be named, and names that only look like one can be shown', async () => {
      const { fields } = await exchange({ mask: ['Email'], unmask: ['code'] }, { path: '/?email=a&code=DE' });
      expect(fields.requested_url).to.equal('GET /?email=[REDACTED]&code=DE HTTP/1.1');
    });
  });

  describe('formats', () => {
    async function lineOf(options, text) {
      usePattern('%m%n');
      setClock(new Date(2024, 9, 10, 13, 55, 36));
      sendRaw(await listen(withRequestLogging(hello, options)), text);
      return (await until(() => lines()[0])).replace(/ [-+]\d{4}]/, ' ZONE]');
    }

    it("writes Apache's common format, and nothing after it", async () => {
      const line = await lineOf({ format: 'common', user: () => 'u7' }, 'GET /a.gif HTTP/1.0\r\n\r\n');
      expect(line).to.equal('127.0.0.1 - u7 [10/Oct/2024:13:55:36 ZONE] "GET /a.gif HTTP/1.0" 200 6');
    });

    it("keeps the manual's Apache file free of what enrichers and sampling add", async () => {
      const manual = readFileSync(join(ROOT, 'docs/requests.md'), 'utf8');
      const [, xml] = /made for Apache[^]*?```xml\n([^]*?)```/.exec(manual);
      const adding = '<HostEnricher/><SamplingFilter preset="development"/><Appenders>';
      configure({ xml: xml.replace('<Appenders>', adding).replace('<Console ', '<Null ') });
      await send(await listen(withRequestLogging(hello, { format: 'combined' })));
      const line = await until(() => lines('logs/access.log')[0]);
      expect(line).to.match(/"GET \/ HTTP\/1.1" 200 6 "-" "-"$/);
    });

    it("writes Apache's combined format, in which no client can end a field", async () => {
      const request = 'HEAD /"{}%s HTTP/1.0\r\nUser-Agent: a" \\\t\x85\r\n\r\n';
      expect(await lineOf({ format: 'combined', user: () => 'a b\n€' }, request)).to.equal(
        String.raw`127.0.0.1 - a\x20b\n\xe2\x82\xac [10/Oct/2024:13:55:36 ZONE] "HEAD /\"{}%s HTTP/1.0" 200 - "-" "a\" \\\t\x85"`,
      );
    });
  });

  describe('the request id', () => {
    it('is the one that came, and is sent back', async () => {
      const echo = (request, response) => response.end(requestIdOf(request));
      const { mdc, response } = await exchange({}, { headers: { 'x-request-id': 'abc-1' } }, echo);
      expect([mdc.requestId, response.headers['x-request-id'], response.text]).to.eql(Array(3).fill('abc-1'));
    });

    it('is new when the one that came is not valid', async () => {
      for (const id of ['', 'a b', '${env:HOME}', '"quoted"', 'x'.repeat(129), ['a', 'b']])
        expect((await exchange({}, { headers: { 'x-request-id': id } })).mdc.requestId).to.match(UUID);
    });

    it('can use another header, or none', async () => {
      const headers = { 'x-request-id': 'a', 'x-correlation-id': 'b' };
      expect((await exchange({ requestIdHeader: 'X-Correlation-ID' }, { headers })).mdc.requestId).to.equal(
        'b',
      );
      const { mdc, response } = await exchange(
        { requestIdHeader: false, generateId: () => 'own' },
        { headers },
      );
      expect(mdc.requestId).to.equal('own');
      expect(response.headers).not.to.have.property('x-request-id');
    });
  });

  describe('options', () => {
    it('choose the logger, level, message, context and fields', async () => {
      const event = await exchange(
        {
          logger: 'web',
          level: ({ status_code }) => (status_code === 200 ? 'debug' : 'warn'),
          format: ({ method, shard }) => `${method} on ${shard}`,
          context: (request) => ({ tenant: request.headers.tenant }),
          fields: () => ({ shard: 3 }),
        },
        { headers: { tenant: 'acme' } },
      );
      expect(event).to.include({ logger: 'web', level: 'DEBUG', message: 'GET on 3' });
      expect(event.mdc.tenant).to.equal('acme');
    });

    it('can skip the access event and keep the scope', async () => {
      const logs = captured();
      const closed = signal();
      const listener = (_, response) => {
        getLogger('app').info('{}', MDC.has('requestId'));
        response.on('close', closed.resolve).end();
      };
      await send(await listen(withRequestLogging(listener, { skip: ({ url }) => url === '/' })));
      await closed;
      expect(logs.messages).to.eql(['true']);
    });

    it('cost neither the request nor its event when their functions throw', async () => {
      const names = ['level', 'format', 'context', 'fields', 'user', 'skip', 'generateId'];
      const broken = () => expect.fail('broken');
      const { message, mdc, response } = await exchange(
        Object.fromEntries(names.map((name) => [name, broken])),
      );
      expect(response.status).to.equal(200);
      expect(message).to.match(/^GET \/ 200/);
      expect(mdc.requestId).to.match(UUID);
      expect(complaints()).to.have.members(names.map((name) => `the "${name}" function failed: broken`));
    });

    it('cost neither the event nor the process when their functions are async, and say so', async () => {
      const names = ['level', 'format', 'context', 'fields', 'user', 'skip', 'generateId', 'responseBody'];
      const rejecting = async () => expect.fail('broken');
      const { message } = await exchange(
        Object.freeze(Object.fromEntries(names.map((name) => [name, rejecting]))),
      );
      expect(message).to.match(/^GET \/ 200/);
      expect(complaints()).to.have.members(
        names.map(
          (name) => `the "${name}" function failed: it returned a promise, and must give its result at once`,
        ),
      );
    });

    it('are refused at once when they are wrong', () => {
      const using = (options) => () => withRequestLogging(hello, options);
      expect(using({ formt: 'common' })).to.throw('no option "formt"; did you mean "format"?');
      expect(using({ format: 'tiny' })).to.throw('"tiny" is not a format');
      expect(using({ level: 'inof' })).to.throw('"inof" is not a level');
      expect(using({ trustProxy: true })).to.throw('takes number, not boolean');
      expect(using({ requestHeaders: [/^x-/] })).to.throw('takes names, each as a string');
      expect(using({ requestIdHeader: 'a b' })).to.throw(/Header name/);
      expect(() => withRequestLogging({})).to.throw('takes a request listener');
    });
  });
});
