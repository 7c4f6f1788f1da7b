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
    const many = Array.from({ length: 21_000 }, (_, index) => getLogger(`many.${index}`));
    setLevel('many', 'info');
    many.at(-1).info('x');
    expect(getLogger('many.20999')).to.equal(many.at(-1));
    expect(lines()).to.deep.equal(['many.20999']);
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
