import { expect } from 'chai';
import { flush, getLogger, getMarker, MDC, registerObject } from 'logwright';
import { cpSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { complaints, problemsOf, xmlOf } from '../../support/logging.mjs';
import { ROOT, runNode, runScript } from '../../support/process.mjs';
import { counts, deliveryContract, logAll } from '../delivery/contract.mjs';
import { closedAfterEach, QUICK, use, useLogback, startHttpServer } from './servers.mjs';

const log = getLogger('shop');
const SDK = JSON.stringify(createRequire(import.meta.url).resolve('@sentry/node'));

const dsnOf = (port) => `http://publickey@127.0.0.1:${port}/42`;
const sentry = (attributes = '') => `<Sentry name="out" ${QUICK} ${attributes}/>`;

/** Sentry's envelope endpoint. As Sentry does, it keeps one event for each id. */
async function startSentry(answer = () => {}) {
  const events = [];
  const server = await startHttpServer((request) => {
    if (!/^\/api\/42\/envelope\/\?.*sentry_key=publickey/.test(request.url)) return { status: 401 };
    const [, header, item] = request.body.split('\n').map((line) => line && JSON.parse(line));
    if (header.type !== 'event') return {};
    const special = answer(item);
    if (!special && !events.some((each) => each.event_id === item.event_id)) events.push(item);
    return special;
  });
  const messages = () => events.map(({ logentry }) => logentry?.formatted);
  return { ...server, events, messages, dsn: dsnOf(server.port) };
}

// The SDK obeys these, and must reach nothing but the test's own server.
function withoutSentryVariables() {
  for (const name of Object.keys(process.env))
    if (/^SENTRY_|^https?_proxy$/i.test(name)) delete process.env[name];
}

describe('Sentry', () => {
  const keep = closedAfterEach();
  beforeEach(withoutSentryVariables);

  deliveryContract('with a DSN of its own', {
    start: startSentry,
    appender: (port, attributes) =>
      `<Sentry name="out" dsn="${dsnOf(port)}" minimumEventLevel="info" minimumBreadcrumbLevel="off" ${attributes}/>`,
  });

  it('sends an error with its causes, fields, MDC and tags, and the lower levels as breadcrumbs', async () => {
    const server = await keep(startSentry());
    const handlers = process.listenerCount('uncaughtException');
    use(sentry(`dsn="${server.dsn}" environment="test" release="1.2" contextTags="tenant, orderId"`));
    log.debug('too low');
    log.info('Charging', { amount: 5n });
    const error = new RangeError('declined', { cause: new TypeError('no card') });
    error.cause.cause = error;
    MDC.run({ tenant: 'a' }, () => log.fatal(getMarker('PAY'), 'Order {orderId} failed', 7, error));
    log.warn('after it');
    await flush();
    const [event] = server.events;
    expect(server.events).to.have.length(1);
    expect(event).to.deep.include({
      level: 'fatal',
      logger: 'shop',
      environment: 'test',
      release: '1.2',
      logentry: { formatted: 'Order 7 failed', message: 'Order {orderId} failed' },
      tags: { tenant: 'a', orderId: '7' },
      extra: { orderId: 7, marker: 'PAY' },
    });
    expect(event.contexts.MDC).to.deep.equal({ tenant: 'a' });
    expect(event.exception.values.map(({ type, value }) => `${type}: ${value}`)).to.deep.equal([
      'TypeError: no card',
      'RangeError: declined',
    ]);
    expect(event.exception.values[1].stacktrace.frames.at(-1).filename).to.include('sentry.test.mjs');
    expect(event.breadcrumbs.at(-1)).to.deep.include({
      message: 'Charging',
      category: 'shop',
      data: { amount: 5 },
    });
    expect(event.breadcrumbs.map(({ message }) => message)).not.to.include('too low');
    expect(process.listenerCount('uncaughtException')).to.equal(handlers);
    expect(counts()).to.include({ written: 1, failed: 0 });
  });

  it("uses the application's client, with each request's own scope, its filters, and retries", async () => {
    const answers = [{ status: 503 }];
    const server = await keep(startSentry(() => answers.shift()));
    writeFileSync(
      'app.mjs',
      `import * as Sentry from '@sentry/node';
       import * as lw from ${JSON.stringify(pathToFileURL(join(ROOT, 'dist/index.js')))};
       const log = lw.getLogger('app');
       lw.configure({ xml: ${JSON.stringify(xmlOf(sentry()))} });
       Sentry.init({
         dsn: '${server.dsn}',
         beforeSend: (event, hint) => (hint.originalException?.expected ? null : { ...event, dist: 'seen' }),
       });
       const request = (user) => Sentry.withIsolationScope(async () => {
         Sentry.setUser({ id: user });
         log.info('hello ' + user);
         await null;
         log.error('failed for ' + user, new Error('outer ' + user, { cause: new Error('inner') }));
       });
       await Promise.all([request('a'), request('b')]);
       log.error('filtered', Object.assign(new Error('known'), { expected: true }));
       log.error('without an error');
       await lw.shutdown();
       console.log(JSON.stringify(lw.metrics().appenders.out));`,
    );
    symlinkSync(join(ROOT, 'node_modules'), 'node_modules', 'junction');
    const { stdout, stderr } = await runNode(['app.mjs']);
    expect(server.messages(), stderr).to.deep.equal(['failed for a', 'failed for b', 'without an error']);
    for (const [index, user] of ['a', 'b'].entries()) {
      const event = server.events[index];
      expect(event).to.deep.include({ user: { id: user }, dist: 'seen' });
      expect(event.breadcrumbs.map(({ message }) => message)).to.deep.equal([`hello ${user}`]);
      expect(event.exception.values.map(({ value }) => value)).to.deep.equal(['inner', `outer ${user}`]);
    }
    expect(server.events[2].user?.id).to.equal(undefined);
    expect(JSON.parse(stdout)).to.include({ written: 4, failed: 0, dropped: 0 });
  });

  it("keeps a crash's breadcrumbs, user and causes in the spool", async () => {
    const server = await keep(startSentry());
    const appender = sentry(`dsn="${server.dsn}" spoolDirectory="spool"`);
    await runScript(`
      lw.configure({ xml: ${JSON.stringify(xmlOf(appender))} });
      require(${SDK}).init({ dsn: '${server.dsn}', defaultIntegrations: false });
      require(${SDK}).setUser({ id: 'joe' });
      log.info('before');
      log.error('crash', new Error('outer', { cause: new Error('inner') }));
      process.exit(1);`);
    use(appender);
    await flush();
    const [event] = server.events;
    expect(event.user).to.deep.equal({ id: 'joe' });
    expect(event.breadcrumbs.map(({ message }) => message)).to.deep.equal(['before']);
    expect(event.exception.values.map(({ value }) => value)).to.deep.equal(['inner', 'outer']);
  });

  it('waits out a rate limit, and gives up an event that is refused', async () => {
    const answers = [{ status: 429, headers: { 'retry-after': '1' } }, undefined, { status: 413 }];
    const server = await keep(startSentry(() => answers.shift()));
    use(sentry(`dsn="${server.dsn}" minimumEventLevel="info"`));
    logAll(['limited', 'refused', 'next']);
    await flush();
    expect(server.messages()).to.deep.equal(['limited', 'next']);
    expect(counts()).to.include({ written: 2, failed: 1 });
  });

  it("is Sentry's Logback appender, whose encoder may mask the message", async () => {
    const server = await keep(startSentry());
    useLogback(
      'io.sentry.logback.SentryAppender',
      `<options><dsn>${server.dsn}</dsn><contextTag>a</contextTag><contextTag>b</contextTag></options>
       <minimumEventLevel>WARN</minimumEventLevel><minimumBreadcrumbLevel>DEBUG</minimumBreadcrumbLevel>
       <encoder><pattern>%replace(%m){'\\d+', '#'}</pattern></encoder>`,
    );
    MDC.run({ a: '1', b: '2' }, () => log.warn('card 4111'));
    await flush();
    expect(server.events[0]).to.deep.include({
      level: 'warning',
      logentry: { formatted: 'card #' },
      tags: { a: '1', b: '2' },
    });
    expect(server.requests[0].body).not.to.include('card 4111');
  });

  it('counts errors as dropped while Sentry is off, and says so once', () => {
    use(sentry());
    log.error('one');
    log.error('two');
    expect(counts()).to.include({ dropped: 2, queued: 0 });
    expect(complaints()).to.have.length(1);
  });

  it('refuses a bad DSN without showing it', () => {
    const [problem] = problemsOf(xmlOf(sentry('dsn="https://127.0.0.1/hunter2"')));
    expect(problem).to.include('is not a DSN').and.not.to.include('hunter2');
  });

  it('takes the SDK from the application, as a bundle must', async () => {
    const server = await keep(startSentry());
    const sdk = createRequire(import.meta.url)('@sentry/node');
    const remove = registerObject('sentry', {
      ...sdk,
      defaultStackParser: () => [{ filename: 'handed over' }],
    });
    use(sentry(`dsn="${server.dsn}" sdk="sentry"`));
    remove();
    log.error(new Error('failed'));
    await flush();
    expect(server.events[0].exception.values[0].stacktrace.frames).to.deep.equal([
      { filename: 'handed over' },
    ]);
  });

  it('says what to install where the SDK is absent', async () => {
    cpSync(join(ROOT, 'dist/appenders/network/sentry/sdk.js'), 'sdk.cjs');
    const { stderr } = await runNode(['-e', `require('./sdk.cjs').loadSdk()`], { env: { NODE_PATH: '' } });
    expect(stderr).to.include('run: npm install @sentry/node');
  });
});
