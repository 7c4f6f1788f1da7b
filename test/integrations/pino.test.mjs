import { expect } from 'chai';
import Fastify from 'fastify';
import { setLevel } from 'logwright';
import { pinoLogger } from 'logwright/pino';
import { capture } from 'logwright/testing';
import { promisify } from 'node:util';
import pino from 'pino';
import pinoHttp from 'pino-http';
import { lines, read, until, useLayout, usePattern } from '../support/logging.mjs';
import { afterTest, closeAll, listen, send } from './serving.mjs';

const FIELDS = `<JsonTemplateLayout><EventTemplate>{
  "level": { "$resolver": "level", "field": "name" },
  "msg": { "$resolver": "message", "stringified": true },
  "error": { "$resolver": "exception", "field": "message" },
  "fields": { "$resolver": "map", "flatten": true }
}</EventTemplate></JsonTemplateLayout>`;
const events = () => lines().map((line) => JSON.parse(line));

async function servePinoHttp(options, handle) {
  useLayout(FIELDS, { level: 'info' });
  const middleware = pinoHttp({ logger: pinoLogger('http'), ...options });
  return listen((request, response) => middleware(request, response, () => handle(request, response)));
}

describe('logwright/pino', () => {
  afterEach(closeAll);

  it('serves pino-http, with the credentials of its serializers masked', async () => {
    const url = await servePinoHttp({ customProps: () => ({ tenant: 'acme' }) }, (request, response) => {
      request.log.info({ page: 2 }, 'Listing %s', 'orders');
      response.setHeader('set-cookie', 'sid=hunter2').end();
    });
    await send(`${url}/orders?token=hunter2`, {
      headers: { authorization: 'Bearer hunter2', accept: 'a/b' },
    });
    await until(() => lines().length === 2);
    const [own, completed] = events();
    expect(own).to.include({ msg: 'Listing orders', page: 2, tenant: 'acme' });
    expect(own.req).to.include({ id: 1, method: 'GET', url: '/orders?token=[REDACTED]' });
    expect(own.req.headers).to.include({ authorization: '[REDACTED]', accept: 'a/b' });
    expect(completed).to.include({ level: 'INFO', msg: 'request completed', tenant: 'acme' });
    expect(completed.res.statusCode).to.equal(200);
    expect(read()).to.not.contain('hunter2');
  });

  it("obeys pino-http's redact, customLevels and customLogLevel, and keeps its error", async () => {
    const options = {
      redact: ['req.headers["x-name"]'],
      customLevels: { severe: 55 },
      customLogLevel: () => 'severe',
    };
    const url = await servePinoHttp(options, (_, response) => response.writeHead(503).end());
    await send(url, { headers: { 'x-name': 'Ada' } });
    const [event] = await until(() => lines().length > 0 && events());
    expect(event).to.include({ level: 'ERROR', error: 'failed with status code 503' });
    expect(event.req.headers['x-name']).to.equal('[Redacted]');
  });

  it("serves Fastify, where its serializers win and a route's logLevel can be lower", async () => {
    useLayout(FIELDS, { level: 'warn' });
    const serializers = { req: ({ method }) => ({ verb: method }) };
    const app = Fastify({ loggerInstance: pinoLogger('web', { serializers }) });
    afterTest(() => app.close());
    app.get('/quiet', async () => '').get('/loud', { logLevel: 'info' }, async () => '');
    await app.inject('/quiet');
    await app.inject('/loud');
    expect(events().map(({ msg }) => msg)).to.eql(['incoming request', 'request completed']);
    expect(events()[0].req).to.eql({ verb: 'GET' });
  });

  it('logs the fields and the message that pino does for the same calls', () => {
    const use = (root) => {
      const log = root.child({ part: 'db' }, { msgPrefix: '[db] ', serializers: { user: ({ id }) => id } });
      log.info('user %s has %d', 'ada', 3);
      log.info({ user: { id: 7, name: 'Ada' } }, 'no {} here');
      log.info({ msg: 'from a field', a: 1 });
      log.info('GET /users/{id} took %d ms', 3);
      log.info({ a: 1 }, 'got {} for %s', 'ada');
      log.setBindings({ pool: 2 });
      log.child({ b: 1 }, { msgPrefix: '[tx] ' }).warn(undefined, 'nothing first');
      const redact = { paths: ['*.pin', 'cards[*].number'], censor: (value) => `${value.length} digits` };
      log.child({}, { redact }).info({ a: { pin: '1234' }, cards: [{ number: '42' }] }, 'masked');
      log.child({}, { redact: { paths: ['gone'], remove: true } }).info({ gone: 1, kept: 2 }, 'removed');
      log.child({}, { formatters: { log: ({ a }) => ({ renamed: a }) } }).info({ a: 1 }, 'formatted');
      return [log.bindings(), log.msgPrefix, log.levels.values, log.levels.labels, log.levelVal];
    };
    const expected = [];
    const formatters = { level: (name) => ({ level: name.toUpperCase() }) };
    const real = pino(
      { base: null, timestamp: false, formatters },
      { write: (line) => expected.push(JSON.parse(line)) },
    );
    const members = use(real);
    useLayout(FIELDS, { level: 'info' });
    expect(use(pinoLogger())).to.eql(members);
    // pino puts no prefix before a message that comes from a field.
    expected[2].msg = `[db] ${expected[2].msg}`;
    expect(events()).to.eql(expected);
  });

  it('leaves the objects that it redacts unchanged, cycles and all', () => {
    const user = { pin: '1234' };
    user.self = user;
    const logs = capture(() => pinoLogger('a', { redact: ['user.pin'] }).info({ user }, 'in'));
    expect(logs.events[0].fields.user.pin).to.equal('[Redacted]');
    expect(user.pin).to.equal('1234');
  });

  it('follows the configuration until it is given a level, which its children inherit', async () => {
    usePattern('%p %m%n', { level: 'info' });
    const log = pinoLogger('library');
    const changes = [];
    log.on('level-change', (...args) => changes.push(args.slice(0, 4)));
    setLevel('library', 'warn');
    expect([log.level, log.levelVal, log.isLevelEnabled('info')]).to.eql(['warn', 40, false]);
    log.level = 'debug';
    log.child({}).debug('louder');
    log.child({}, { level: 'silent' }).fatal('silenced');
    pinoLogger('library').info('unaffected');
    await promisify(log.flush).call(log);
    expect(lines()).to.eql(['DEBUG louder']);
    expect(changes).to.eql([['debug', 20, 'warn', 40]]);
  });

  it('refuses what it cannot do', () => {
    expect(() => pinoLogger({ level: 'info' })).to.throw("takes a logger's name");
    expect(() => pinoLogger('a', { transport: {} })).to.throw('no option "transport"');
    expect(() => pinoLogger('a', { level: 'lound' })).to.throw('is not a level');
  });
});
