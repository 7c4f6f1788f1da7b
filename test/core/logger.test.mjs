import { expect } from 'chai';
import {
  configure,
  definePlugin,
  getLogger,
  getMarker,
  Level,
  metrics,
  registerPlugin,
  setLevel,
  shutdown,
} from 'logwright';
import assert from 'node:assert';
import { mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { complaints, fileOf, lines, usePattern, xmlOf } from '../support/logging.mjs';

const log = getLogger('app');

describe('a logger', () => {
  it('is named by a text, a class, import.meta or a module', () => {
    class Orders {}
    expect(getLogger(Orders)).to.equal(getLogger('Orders'));
    expect(getLogger({ url: pathToFileURL('src/shop/orders.mjs').href }).name).to.equal('src.shop.orders');
    expect(getLogger({ filename: `${process.cwd()}/node_modules/pkg/index.js` }).name).to.equal('pkg.index');
    expect(getLogger('ROOT')).to.equal(getLogger());
  });

  it('follows level changes, as do its existing children', () => {
    usePattern('%c %m%n', { level: 'warn' });
    const child = getLogger('app.db').child({ id: 1 });
    child.info('no');
    setLevel('', 'INF');
    child.info('override');
    setLevel('app', Level.ERROR);
    child.warn('no');
    usePattern('%c %m%n', { level: 'debug' });
    child.warn('no: overrides outlive a reload');
    setLevel('app', null);
    setLevel('', null);
    child.debug('file');
    expect(lines()).to.deep.equal(['app.db override id=1', 'app.db file id=1']);
    expect(() => setLevel('app', 'inof')).to.throw('did you mean "INFO"');
  });

  it('takes aliases and custom levels, and keeps an event of an unknown level', () => {
    usePattern('%p%n', { level: 'verbose', top: '<CustomLevel name="audit" intLevel="250"/>' });
    for (const level of ['VERBOSE', 'dbg', 'Information', 'WARNING', 'WRN', 'CRITICAL', 'Audit', 'nope'])
      log.log(level, 'x');
    expect(lines()).to.deep.equal(['TRACE', 'DEBUG', 'INFO', 'WARN', 'WARN', 'FATAL', 'AUDIT', 'INFO']);
    expect(complaints()).to.have.length(1);
  });

  it('says what is enabled, also by a context-wide filter', () => {
    usePattern('%m%n', {
      level: 'info',
      top: '<MarkerFilter marker="AUDIT" onMatch="ACCEPT" onMismatch="NEUTRAL"/>',
    });
    expect([
      log.isTraceEnabled(),
      log.isDebugEnabled(),
      log.isInfoEnabled(),
      log.isFatalEnabled(),
    ]).to.deep.equal([false, false, true, true]);
    expect(log.isEnabled('debug', getMarker('LOGIN', 'AUDIT'))).to.equal(true);
    expect(log.level).to.equal(Level.INFO);
  });

  it('respects a context-wide DENY when asked, unless that depends on the message', () => {
    usePattern('%m%n', {
      top: '<MarkerFilter marker="NOISE" onMatch="DENY" onMismatch="NEUTRAL"/><ThresholdFilter level="info"/>',
    });
    expect([log.isDebugEnabled(), log.isInfoEnabled(), log.isInfoEnabled(getMarker('NOISE'))]).to.deep.equal([
      false,
      true,
      false,
    ]);
    usePattern('%m%n', { level: 'info', top: '<RegexFilter regex="keep.*"/>' });
    expect([log.isDebugEnabled(), log.isInfoEnabled()]).to.deep.equal([false, true]);
  });

  it("uses up no filter's allowance when it is asked", () => {
    const limits =
      '<DuplicateMessageFilter allowedRepetitions="3"/><BurstFilter level="info" rate="0.001" maxBurst="3"/>';
    usePattern('%m%n', { top: limits });
    for (let step = 0; step < 5; step++)
      if (log.isInfoEnabled() && log.isInfoEnabled()) log.info('step {}', step);
    expect(lines()).to.deep.equal(['step 0', 'step 1', 'step 2']);
  });

  it('gives a child a level of its own, which its children inherit', () => {
    usePattern('%p %m%n', { level: 'warn' });
    const child = log.child({ part: 'db' }, { level: 'debug' });
    setLevel('app', 'error');
    child.child({ id: 1 }).debug('kept');
    child.child({}, { level: Level.FATAL }).error('no');
    log.warn('no');
    log.child({}, { level: 'loud' }).warn('no');
    expect(lines()).to.deep.equal(['DEBUG kept part=db id=1']);
    expect(complaints()).to.have.length(1);
  });

  it("has Serilog's names", () => {
    usePattern('%p %m%n');
    log.forContext('Part', 'db').verbose('a');
    log.forContext(class Orders {}).information('b');
    log.warning('c');
    expect(lines()).to.deep.equal(['TRACE a Part=db', 'INFO b SourceContext=Orders', 'WARN c']);
  });

  it('logs how long a block took and whether it failed, and passes on its result', async () => {
    usePattern('%p %m%ex{short.message}%n');
    const failure = new Error('no stock');
    expect(log.time('Sum', () => 3, { level: 'debug', fields: { id: 1 } })).to.equal(3);
    expect(await log.time('Load', async () => 4)).to.equal(4);
    expect(await log.time('Order', () => Promise.reject(failure)).catch((error) => error)).to.equal(failure);
    expect(() => log.time('Parse', () => assert.fail(failure))).to.throw(failure);
    expect(lines().map((line) => line.replace(/([\d.]+) ms(.*)=\1/, 'N ms$2=N'))).to.deep.equal([
      'DEBUG Sum took N ms id=1 durationMs=N outcome=success',
      'INFO Load took N ms durationMs=N outcome=success',
      'ERROR Order failed after N ms durationMs=N outcome=failure no stock',
      'ERROR Parse failed after N ms durationMs=N outcome=failure no stock',
    ]);
  });

  it('is named by its package and path, wherever the checkout is', () => {
    for (const [folder, name] of [
      ['api', 'api'],
      ['shared', '@shop/shared'],
    ]) {
      mkdirSync(`packages/${folder}/src`, { recursive: true });
      writeFileSync(`packages/${folder}/package.json`, JSON.stringify({ name }));
    }
    const [own, sibling] = ['api/src/orders.js', 'shared/src/db.js'].map((file) => ({
      filename: resolve('packages', file),
    }));
    for (const folder of ['packages/api', 'src']) {
      process.chdir(folder);
      expect(getLogger(sibling).name).to.equal('@shop.shared.src.db');
    }
    process.chdir('..');
    expect(getLogger(own).name).to.equal('src.orders');
    expect(getLogger({ url: 'file:///gone/build/src/shop/cart.ts' }).name).to.equal('src.shop.cart');
    expect(getLogger({ url: 'https://shop.example/assets/app.js?v=2' }).name).to.equal('assets.app');
    expect(getLogger({}).name).to.equal(getLogger({ filename: realpathSync(process.argv[1]) }).name);
  });

  it('builds an event fluently', () => {
    usePattern('%p %marker %m%ex{short.message}%n');
    log.atWarn().with('id', 7).marker('SQL').cause(new Error('why')).log('took {} ms', 5);
    log.atError().cause('a string').log('odd');
    expect(lines()).to.deep.equal(['WARN SQL took 5 ms id=7 why', 'ERROR  odd cause="a string"']);
  });

  it('has methods that work as callbacks', async () => {
    usePattern('%m%ex{none}%n');
    await Promise.reject(new Error('late')).catch(log.error);
    expect(lines()).to.deep.equal(['late']);
  });

  it('keeps working for more names than it holds on to', () => {
    usePattern('%c%n', { level: 'warn' });
    const many = Array.from({ length: 41_000 }, (_, index) => getLogger(`many.${index}`));
    many.at(-1).info('no');
    setLevel('many', 'info');
    for (const index of [20_999, 40_999]) many[index].info('x');
    expect(getLogger('many.20999')).to.equal(many[20_999]);
    expect(lines()).to.deep.equal(['many.20999', 'many.40999']);
  });

  it('counts and says what is logged after shutdown', async () => {
    usePattern('%m%n');
    await shutdown();
    log.info('late');
    expect(metrics().appenders.out.dropped).to.equal(1);
    expect(complaints()[0]).to.contain('after shutdown');
  });

  it('writes what a toString logs, and ends a loop of them', () => {
    usePattern('%m%n');
    const loop = { toString: () => (log.info('inner {}', loop), 'x') };
    log.info('outer {}', loop);
    expect(lines().at(-1)).to.equal('outer x');
    expect(lines().length).to.be.within(2, 4);
    expect(metrics().appenders.out.dropped).to.equal(1);
  });
});

describe("a user's appender", () => {
  let remove;
  const use = (append, attributes = '', more = '') => {
    remove = registerPlugin(definePlugin({ kind: 'appender', name: 'Own', create: () => ({ append }) }));
    configure({ xml: xmlOf(`<Own name="${more ? 'own' : 'out'}" ${attributes}/>${more}`) });
  };
  afterEach(() => remove());

  it('cannot make a log call throw, and its failure is said once', () => {
    use(() => {
      throw new Error('down');
    });
    for (let count = 0; count < 100; count++) log.info('x');
    expect(metrics().appenders.out).to.deep.equal({ written: 0, dropped: 0, failed: 100, queued: 0 });
    expect(complaints()).to.deep.equal(['cannot write events: down']);
  });

  it('can under ignoreExceptions="false"', () => {
    use(() => {
      throw new Error('down');
    }, 'ignoreExceptions="false"');
    expect(() => log.info('x')).to.throw('appender "out" could not write an event: down');
  });

  it('may be asynchronous: shutdown waits, and a rejection is counted', async () => {
    use(async (event) => {
      await new Promise(setImmediate);
      if (event.message === 'bad') throw new Error('refused');
    });
    log.info('good');
    log.info('bad');
    await shutdown();
    expect(metrics().appenders.out).to.deep.equal({ written: 1, dropped: 0, failed: 1, queued: 0 });
  });

  it('may log while its queue is full, with no deadlock or recursion', async () => {
    const seen = [];
    const append = (event) => {
      seen.push(event.message);
      getLogger('client').info('sending');
    };
    use(
      append,
      '',
      `<Async name="out" bufferSize="2"><AppenderRef ref="own"/></Async>${fileOf('%m', { name: 'unused' })}`,
    );
    for (let count = 0; count < 20; count++) log.info('event {}', count);
    await shutdown();
    expect(seen.filter((text) => text !== 'sending')).to.deep.equal(
      Array.from({ length: 20 }, (_, count) => `event ${count}`),
    );
    expect(seen.length).to.be.at.most(60);
  });
});
