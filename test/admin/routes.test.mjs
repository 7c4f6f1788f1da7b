import { expect } from 'chai';
import express from 'express';
import Fastify from 'fastify';
import {
  attr,
  configure,
  definePlugin,
  getLogger,
  registerPlugin,
  setLevel,
  shutdown,
  statusLogger,
} from 'logwright';
import { adminHandler } from 'logwright/admin';
import { writeFileSync } from 'node:fs';
import { complaints, fileOf, lines, setClock, until, usePattern, xmlOf } from '../support/logging.mjs';
import { afterTest, closeAll, listen, send, sendRaw } from '../integrations/serving.mjs';

const token = 'a-token-for-the-tests';
const headers = { authorization: `Bearer ${token}` };
const log = getLogger('shop.orders');
const notes = () =>
  statusLogger.entries().flatMap(({ source, message }) => (source === 'admin' ? message : []));

describe('logwright/admin', () => {
  let url;
  const ask = (method, path, body) => send(url + path, { method, body, headers });
  const get = async (path) => (await ask('GET', path)).json;

  beforeEach(async () => {
    usePattern('%m%n', { level: 'info', loggers: '<Logger name="shop" level="warn"/>' });
    url = await listen(adminHandler({ token }));
  });
  afterEach(closeAll);

  describe('access', () => {
    it('refuses to start without protection', () => {
      expect(() => adminHandler()).to.throw('need a token or an authorize function');
      expect(() => adminHandler({ token: undefined })).to.throw('need a token or an authorize function');
      expect(() => adminHandler({ token: '', authorize: () => true })).to.throw('16 characters or more');
      expect(() => adminHandler({ authorize: true })).to.throw('takes function');
    });

    it('answers nothing but the page without the token', async () => {
      for (const authorization of ['', 'Bearer', `Bearer ${token}x`, `Basic ${token}`, token]) {
        for (const path of [
          '/loggers',
          '/status',
          '/metrics/prometheus',
          '/unknown',
          `/loggers?token=${token}`,
        ])
          expect((await send(url + path, { headers: { authorization } })).status).to.equal(401);
      }
      expect((await send(`${url}/loggers/shop`, { body: { level: 'trace' } })).status).to.equal(401);
      expect(log.level.name).to.equal('WARN');
      const page = await send(url);
      expect(page.headers['content-security-policy'])
        .to.match(/^default-src 'none'/)
        .and.not.to.contain('unsafe');
      expect(page.text).to.contain('<title>logwright').and.not.to.contain('shop');
    });

    it('lets in only what authorize answers true for', async () => {
      const verdicts = {
        yes: async () => true,
        truthy: () => 'yes',
        no: () => false,
        broken: () => expect.fail('bug'),
      };
      url = await listen(adminHandler({ authorize: (request) => verdicts[request.headers.who]() }));
      const statusOf = async (who) => (await send(url, { headers: { who } })).status;
      expect(await Promise.all(Object.keys(verdicts).map(statusOf))).to.eql([200, 403, 403, 500]);
      expect(complaints()).to.eql(['a request failed: bug']);
    });

    it('needs both when it has both', async () => {
      url = await listen(adminHandler({ token, authorize: ({ method }) => method === 'GET' }));
      const answers = [
        await send(`${url}/status`),
        await ask('POST', '/reload'),
        await ask('GET', '/status'),
      ];
      expect(answers.map(({ status }) => status)).to.eql([401, 403, 200]);
    });

    it("takes no change that another site's page could send with the user's cookies", async () => {
      url = await listen(adminHandler({ authorize: () => true }));
      const statusOf = async (request) => (await send(`${url}/loggers/shop`, request)).status;
      expect(
        await statusOf({ body: '{"level":"trace"}', headers: { 'content-type': 'text/plain' } }),
      ).to.equal(415);
      expect(
        await statusOf({ body: { level: 'trace' }, headers: { 'sec-fetch-site': 'cross-site' } }),
      ).to.equal(403);
      expect(log.level.name).to.equal('WARN');
      expect(await statusOf({ body: { level: 'trace' } })).to.equal(200);
    });

    it('takes a change only from its own origin or a trusted one', async () => {
      url = await listen(adminHandler({ authorize: () => true, trustedOrigins: ['HTTP://Ops.example:80/'] }));
      for (const [status, given] of [
        [403, { origin: 'http://other.example' }],
        [403, { origin: 'null' }],
        [403, { origin: '' }],
        [403, { origin: 'http://127.0.0.1:1' }],
        [403, { origin: 'http://app.example.other.example', host: 'app.example' }],
        [403, { origin: 'http://other.example', 'x-forwarded-host': 'other.example' }],
        [200, { origin: url }],
        [200, { origin: 'https://app.example', host: 'App.example:443' }],
        [200, { origin: 'https://app.example', 'sec-fetch-site': 'same-origin' }],
        [200, { origin: 'http://ops.example', 'sec-fetch-site': 'cross-site' }],
      ]) {
        for (const [method, path] of [
          ['DELETE', '/loggers/shop'],
          ['POST', '/reload'],
        ]) {
          const answer = await send(url + path, {
            method,
            headers: { 'content-type': 'application/json', ...given },
          });
          expect(answer.status, JSON.stringify(given)).to.equal(status);
        }
      }
      expect(() => adminHandler({ token, trustedOrigins: ['ops.example'] })).to.throw('is not an origin');
    });
  });

  describe('levels', () => {
    it('are listed with where they come from', async () => {
      setLevel('shop.orders', 'debug');
      const { loggers, levels } = await get('/loggers');
      expect(loggers[0]).to.eql({
        name: 'root',
        level: 'INFO',
        configured: 'INFO',
        override: null,
        expires: null,
        configuredLevel: 'INFO',
        effectiveLevel: 'INFO',
      });
      expect(levels).to.include.members(['OFF', 'TRACE']);
      expect((await get('/loggers?q=SHOP.ORDERS')).loggers).to.deep.include({
        name: 'shop.orders',
        level: 'DEBUG',
        configured: null,
        override: 'DEBUG',
        expires: null,
        configuredLevel: 'DEBUG',
        effectiveLevel: 'DEBUG',
      });
      expect(await get('/loggers/shop.a%2Fb')).to.include({ name: 'shop.a/b', level: 'WARN' });
    });

    it('are changed and changed back, with a note of each', async () => {
      await ask('PUT', '/loggers/shop', { level: 'debug' });
      log.debug('seen');
      await ask('DELETE', '/loggers/shop');
      log.debug('unseen');
      expect(lines()).to.eql(['seen']);
      expect(notes()).to.eql([
        'the level of "shop" was changed from WARN to DEBUG (from 127.0.0.1)',
        'the level of "shop" is back to WARN (from 127.0.0.1)',
      ]);
      await ask('POST', '/loggers/ROOT', { level: 'error' });
      expect(getLogger().level.name).to.equal('ERROR');
      expect((await ask('POST', '/loggers/root', { level: null })).json.level).to.equal('INFO');
    });

    it("are read and changed in the words of Spring Boot's Actuator", async () => {
      const post = async (body) => (await ask('POST', '/loggers/shop.orders', body)).json;
      for (const clearing of [{ configuredLevel: null }, {}]) {
        expect(await post({ configuredLevel: 'DEBUG' })).to.include({
          configuredLevel: 'DEBUG',
          effectiveLevel: 'DEBUG',
        });
        expect(await post(clearing)).to.include({ configuredLevel: null, effectiveLevel: 'WARN' });
      }
      expect((await post({ configuredLevel: 'DEBUG', level: 'info' })).error).to.contain('not both');
      const accept = 'application/vnd.spring-boot.actuator.v3+json';
      const { json } = await send(`${url}/loggers`, { headers: { ...headers, accept } });
      expect(json.loggers).to.deep.include({
        ROOT: { configuredLevel: 'INFO', effectiveLevel: 'INFO' },
        shop: { configuredLevel: 'WARN', effectiveLevel: 'WARN' },
      });
    });

    it('lapse to the last lasting level', async () => {
      setLevel('shop', 'info');
      setClock(1_000_000);
      const { json } = await ask('PUT', '/loggers/shop', { level: 'debug', duration: '10m' });
      expect(json).to.include({ level: 'DEBUG', expires: 1_600_000 });
      await ask('PUT', '/loggers/shop', { level: 'trace', duration: '5ms' });
      await until(() => log.level.name === 'INFO');
      expect(notes().at(-1)).to.equal('the level of "shop" is back to INFO, as its time is up');
    });

    it('no longer lapse once they are set again, or after shutdown', async () => {
      for (const end of [() => setLevel('shop', 'error'), shutdown]) {
        await ask('PUT', '/loggers/shop', { level: 'debug', duration: 600 });
        await end();
        expect(await get('/loggers/shop')).to.include({ expires: null });
      }
    });

    it('hold through a reload', async () => {
      await ask('PUT', '/loggers/shop', { level: 'debug', duration: '1h' });
      expect((await ask('POST', '/reload')).status).to.equal(200);
      expect(await get('/loggers/shop')).to.include({ level: 'DEBUG', configured: 'WARN' });
    });

    it('are bounded in number', async () => {
      for (let index = 0; index < 1000; index++) setLevel(`made.${index}`, 'info');
      expect((await ask('PUT', '/loggers/one.more', { level: 'info' })).status).to.equal(409);
      expect((await ask('PUT', '/loggers/made.1', { level: 'warn' })).status).to.equal(200);
    });
  });

  describe('bad requests', () => {
    it('are told what is wrong, and change nothing', async () => {
      const cases = [
        ['{', 'not valid JSON'],
        ['[]', 'must be a JSON object'],
        [{}, '"level" must be given'],
        [{ level: 'debgu' }, 'did you mean "DEBUG"?'],
        [{ level: 'debug', duraton: '1m' }, 'did you mean "duration"?'],
        ['{"level":"debug","__proto__":{}}', 'no member "__proto__"'],
        [{ level: 'debug', duration: 'soon' }, 'not a duration'],
        [{ level: 'debug', duration: -1 }, 'not a duration'],
        [{ level: 'debug', duration: '8d' }, 'from 1 ms to 7 days'],
        [{ level: 'debug' }, 'all printable', 'a%0Ab'],
        [{ level: 'debug' }, 'percent-encoded', '%E0'],
      ];
      for (const [body, reason, name = 'shop'] of cases) {
        const { status, json } = await ask('PUT', `/loggers/${name}`, body);
        expect(status).to.equal(400);
        expect(json.error).to.contain(reason);
      }
      expect([log.level.name, notes()]).to.eql(['WARN', []]);
    });

    it('get a 404, or a 405 with the methods', async () => {
      expect((await ask('GET', '/constructor')).status).to.equal(404);
      const { status, headers: answered } = await ask('GET', '/reload');
      expect([status, answered.allow]).to.eql([405, 'POST']);
    });

    it('are refused for a large body before it has all come', async () => {
      const start = `POST /reload HTTP/1.1\r\nHost: a\r\nAuthorization: Bearer ${token}\r\n`;
      const chunked = `Transfer-Encoding: chunked\r\n\r\n5000\r\n${' '.repeat(0x5000)}\r\n`;
      for (const rest of ['Content-Length: 1000000\r\n\r\n', chunked])
        expect(String(await sendRaw(url, start + rest).toArray())).to.match(/^HTTP\/1.1 413/);
    });
  });

  describe('the running configuration', () => {
    function useFailing(attributes) {
      const plugin = definePlugin({
        kind: 'appender',
        name: 'Failing',
        attributes: { pin: attr.string('A credential.').secret() },
        create: ({ pin }) => ({
          append() {
            throw Object.assign(new Error(`${pin} refused by db://u:hunter2@db/?password=hunter2`), { pin });
          },
        }),
      });
      afterTest(registerPlugin(plugin));
      configure({ xml: xmlOf(`<Failing name="out" ${attributes}/>${fileOf('%m', { name: 'a&quot;b' })}`) });
    }

    it('shows no secret in the status entries', async () => {
      useFailing('pin="correct-horse"');
      log.error('lost');
      const { entries } = await get('/status');
      expect(entries.at(-1)).to.eql({
        time: entries.at(-1).time,
        level: 'ERROR',
        source: 'out',
        message: 'cannot write events: [REDACTED] refused by db://[REDACTED]@db/?password=[REDACTED]',
      });
    });

    it('has metrics, as JSON and for Prometheus', async () => {
      useFailing('');
      log.error('lost');
      expect((await get('/metrics')).appenders.out).to.eql({ written: 0, dropped: 0, failed: 1, queued: 0 });
      const { text, headers: answered } = await ask('GET', '/metrics/prometheus');
      expect(answered['content-type']).to.contain('text/plain; version=0.0.4');
      expect(text.split('\n')).to.include.members([
        '# TYPE logwright_events_failed_total counter',
        'logwright_events_failed_total{appender="out"} 1',
        '# TYPE logwright_events_queued gauge',
        'logwright_events_queued{appender="a\\"b"} 0',
      ]);
    });

    it("has each appender's health, and its last hour by the minute", async () => {
      await shutdown();
      useFailing('');
      const at = async (time, events) => {
        setClock(`2024-01-01T${time}Z`);
        for (let count = 0; count < events; count++) log.error('lost');
        const { health, history } = (await get('/appenders')).appenders.find(({ name }) => name === 'out');
        expect(history).to.have.length(60);
        return [health, ...history.flatMap(({ failed }, index) => (failed ? `${index}:${failed}` : []))];
      };
      expect(await at('10:00:10', 2)).to.eql(['losing', '59:2']);
      expect(await at('10:05:50', 3)).to.eql(['losing', '54:2', '59:3']);
      expect(await at('11:02:00', 0)).to.eql(['ok', '2:3']);
    });

    it('is reloaded, or stays with the problems told', async () => {
      const write = (level) => writeFileSync('logging.xml', xmlOf(fileOf(), { level }));
      write('info');
      configure({ file: 'logging.xml' });
      write('error');
      expect((await ask('POST', '/reload')).json).to.eql({ reloaded: true });
      write('loud');
      const { status, json } = await ask('POST', '/reload');
      expect([status, json.problems[0].line, log.level.name]).to.eql([422, 1, 'ERROR']);
      expect(json.problems[0].message).to.contain('"loud"');
      expect(notes()).to.have.length(2);
    });
  });

  describe('sampling', () => {
    const useFilters = (top) => usePattern('%m%n', { top });

    it('is shown and steered', async () => {
      useFilters('<SamplingFilter strategy="probabilistic" rate="1"/>');
      const steer = async (action, body) => (await ask('POST', `/sampling/${action}`, body)).json.settings;
      expect(await steer('rate', { rate: 0 })).to.include({ rate: 0 });
      log.info('dropped');
      expect((await ask('GET', '/metrics/prometheus')).text).to.contain(
        'sampling_dropped_total{filter="sampling"} 1',
      );
      expect(await steer('disable')).to.include({ enabled: false });
      log.info('kept');
      expect(lines()).to.eql(['kept']);
      expect(await steer('enable')).to.include({ enabled: true });
      expect(await steer('configure', { strategy: 'nth', interval: 5 })).to.include({
        strategy: 'nth',
        interval: 5,
      });
      await steer('configure', { strategy: 'keyed' });
      expect((await steer('keyed-rate', { key: 'shop:INFO', rate: 0.5 })).keyedRates).to.eql({
        'shop:INFO': 0.5,
      });
      const settings = await steer('preset', { preset: 'production' });
      const [filter] = (await get('/sampling')).filters;
      expect(filter).to.deep.include({ name: 'sampling', settings });
      expect(filter.history).to.have.length(60);
      expect(notes()).to.have.length(7);
      expect(notes()[0]).to.equal(
        'the sampling filter "sampling" was changed: rate {"rate":0} (from 127.0.0.1)',
      );
    });

    it('takes values from the query, and a preset from the path', async () => {
      useFilters('<SamplingFilter/>');
      const post = async (path, body) => (await ask('POST', `/sampling/${path}`, body)).json;
      expect((await post('rate?rate=0.25&name=sampling')).settings.rate).to.equal(0.25);
      expect((await post('template/debug')).settings.strategy).to.equal('keyed');
      await post('keyed-rate?key=:DEBUG&rate=null');
      expect((await post('keyed-rate?key=shop:INFO&rate=1')).settings.keyedRates).to.eql({
        ':INFO': 0.2,
        'shop:INFO': 1,
      });
      expect((await post('configure?strategy=nth&_=1', { interval: 4 })).settings.rate).to.equal(0.25);
      expect((await post('template/prod')).error).to.contain('production');
      expect((await post('rate?rate=1', { rate: 0.5 })).error).to.equal('"rate" is given twice');
      expect((await post('rate?rat=1')).error).to.contain('did you mean "rate"');
      log.info('counted');
      const { sampling } = await get('/sampling/metrics');
      expect([sampling.kept, sampling.history.length]).to.eql([1, 60]);
    });

    describe('changes', () => {
      const settings = async () => (await get('/sampling')).filters[0].settings;
      const write = (attributes) =>
        writeFileSync('logging.xml', xmlOf(fileOf(), { top: `<SamplingFilter ${attributes}/>` }));

      async function change(attributes, rate = 0.5) {
        write(attributes);
        configure({ file: 'logging.xml' });
        await ask('POST', '/sampling/rate', { rate });
      }

      it('end at a reload', async () => {
        await change('rate="0.1"');
        await ask('POST', '/reload');
        expect((await settings()).rate).to.equal(0.1);
      });

      it("outlast reloads with keepChanges, beside the file's other edits, until a shutdown", async () => {
        await change('keepChanges="true" rate="0.1"');
        write('keepChanges="true" rate="0.2" keepLevel="error"');
        await ask('POST', '/reload');
        await ask('POST', '/reload');
        expect(await settings()).to.include({ rate: 0.5, keepLevel: 'ERROR' });
        await shutdown();
        configure({ file: 'logging.xml' });
        expect((await settings()).rate).to.equal(0.2);
      });

      it('are undone by /sampling/reload, unless the file is refused', async () => {
        await change('keepChanges="true" rate="0.1"');
        write('keepChanges="true" rate="7"');
        expect((await ask('POST', '/sampling/reload')).status).to.equal(422);
        expect((await settings()).rate).to.equal(0.5);
        write('keepChanges="true" rate="0.2"');
        expect((await ask('POST', '/sampling/reload')).json.filters[0].settings.rate).to.equal(0.2);
        await ask('POST', '/reload');
        expect((await settings()).rate).to.equal(0.2);
      });

      it('are undone with a warning if they do not fit the new file', async () => {
        await change('keepChanges="true"', 0);
        write('keepChanges="true" strategy="nth" interval="4"');
        await ask('POST', '/reload');
        expect((await settings()).rate).to.equal(0.25);
        expect(complaints().join()).to.contain('do not fit the new configuration');
      });
    });

    it('refuses a keyed rate for a filter that is not keyed', async () => {
      useFilters('<SamplingFilter/>');
      const { status, json } = await ask('POST', '/sampling/keyed-rate', { key: 'shop', rate: 1 });
      expect([status, notes()]).to.eql([400, []]);
      expect(json.error).to.include('only with strategy="keyed"');
    });

    it('needs a filter, its name if there are several, and valid settings', async () => {
      const statusOf = async (path, rate) => (await ask('POST', `/sampling/${path}`, { rate })).status;
      expect(await statusOf('rate', 1)).to.equal(404);
      useFilters('<Filters><SamplingFilter name="a"/><SamplingFilter name="b"/></Filters>');
      expect(await statusOf('rate', 1)).to.equal(400);
      expect(await statusOf('rate?name=c', 1)).to.equal(404);
      expect(await statusOf('rate?name=b', 2)).to.equal(400);
      expect(notes()).to.eql([]);
      expect(await statusOf('rate?name=b', 1)).to.equal(200);
    });
  });

  describe('mounting', () => {
    it('works in Express, also behind express.json()', async () => {
      url = `${await listen(express().use(express.json()).use('/admin', adminHandler({ token })))}/admin`;
      expect((await ask('PUT', '/loggers/shop', { level: 'debug' })).json.level).to.equal('DEBUG');
      expect((await send(url)).text).to.contain('<title>');
    });

    it('works in Fastify, under a base path, and passes other requests on', async () => {
      const admin = adminHandler({ token, basePath: '/admin/' });
      const app = Fastify().get('/administrator', async () => 'the application');
      app.addHook('onRequest', (request, reply, done) => admin(request.raw, reply.raw, done));
      afterTest(() => app.close());
      url = await app.listen({ host: '127.0.0.1', port: 0 });
      expect((await ask('PUT', '/admin/loggers/shop', { level: 'debug' })).json.level).to.equal('DEBUG');
      expect((await send(`${url}/administrator`)).text).to.equal('the application');
    });
  });
});
