import { expect } from 'chai';
import { configure, flush, getLogger, MDC, metrics, shutdown } from 'logwright';
import { rmSync, writeFileSync } from 'node:fs';
import { complaints, fileOf, lines, problemsOf, setClock, until, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { closedAfterEach, startHttpServer } from '../network/servers.mjs';
import { useRemotes } from './remote.mjs';

const log = getLogger('app');
const spare = fileOf('%m%n', { name: 'spare' });

function failoverOf(refs = ['spare'], attributes = '') {
  const inside = refs.map((ref) => `<AppenderRef ref="${ref}"/>`).join('');
  return `<Failover name="out" primary="main" ${attributes}><Failovers>${inside}</Failovers></Failover>`;
}

/** A File that fails until `mend` is called, as a file stands where its folder should be. */
function blocked(name, attributes = '') {
  writeFileSync(name, '');
  return `<File name="${name}" fileName="${name}/a.log" createOnDemand="true" ${attributes}/>`;
}
const mend = (name) => rmSync(name);
const switches = () => complaints().filter((text) => text.includes('the primary "main" failed'));

describe('Failover', () => {
  const remote = useRemotes();
  const keep = closedAfterEach();

  it('says once that the primary failed, also when that is a wrapper', async () => {
    const main = '<Async name="main"><AppenderRef ref="file"/></Async>';
    configure({ xml: xmlOf(blocked('file') + main + spare + failoverOf()) });
    for (const text of ['a', 'b', 'c']) log.info(text);
    await flush();
    expect(lines('spare.log')).to.deep.equal(['a', 'b', 'c']);
    expect(switches()).to.have.length(1);
  });

  for (const attributes of ['', 'ignoreExceptions="false"', 'immediateFlush="false"']) {
    it(`rests a failed primary and then returns to it, with <File ${attributes}>`, async () => {
      configure({ xml: xmlOf(blocked('main', attributes) + spare + failoverOf()) });
      setClock(0);
      log.info('one');
      mend('main');
      setClock(59_999);
      log.info('two');
      setClock(60_000);
      log.info('three');
      await flush();
      expect(lines('spare.log')).to.eql(['one', 'two']);
      expect(lines('main/a.log')).to.eql(['three']);
      expect(metrics().appenders.out).to.eql({ written: 3, dropped: 0, failed: 0, queued: 0 });
    });
  }

  it('says once that the primary is down, however often it is tried', () => {
    configure({ xml: xmlOf(blocked('main') + spare + failoverOf(['spare'], 'retryIntervalSeconds="0"')) });
    for (let n = 0; n < 5; n++) log.info('x');
    expect(metrics().appenders.main.failed).to.equal(5);
    expect(switches()).to.have.length(1);
  });

  it('stops at the first failover that works', () => {
    const last = fileOf('%m%n', { name: 'last' });
    configure({
      xml: xmlOf(blocked('main') + blocked('b') + spare + last + failoverOf(['b', 'spare', 'last'])),
    });
    log.info('one');
    expect([lines('spare.log'), lines('last.log')]).to.eql([['one'], []]);
  });

  it('tries a resting primary rather than lose the event', () => {
    configure({ xml: xmlOf(blocked('main') + blocked('spare') + failoverOf()) });
    log.info('lost');
    mend('main');
    log.info('saved');
    expect(lines('main/a.log')).to.eql(['saved']);
    expect(metrics().appenders.out).to.include({ written: 1, failed: 1 });
  });

  it('throws under ignoreExceptions="false" only when all have failed', () => {
    configure({
      xml: xmlOf(blocked('main') + blocked('spare') + failoverOf(['spare'], 'ignoreExceptions="false"')),
    });
    expect(() => log.info('lost')).to.throw('appender "out" could not write');
    mend('spare');
    log.info('saved');
    expect(lines('spare/a.log')).to.eql(['saved']);
  });

  it('passes on what fails later, as it was at the call, and returns to the primary', () => {
    configure({ xml: xmlOf(`<Remote name="main"/>${spare}${failoverOf(['spare'], 'retryInterval="5s"')}`) });
    setClock(0);
    const cart = { items: 1 };
    log.info('one', { cart });
    cart.items = 2;
    remote('main').settle(true);
    log.info('two');
    setClock(5000);
    log.info('three');
    remote('main').settle();
    expect(lines('spare.log')).to.eql(['one cart={"items":1}', 'two']);
    expect(remote('main').received).to.eql(['three']);
    log.info('four');
    remote('main').settle(true);
    expect(switches()).to.have.length(2);
  });

  const primaries = {
    'the primary': '<Remote name="main" id="far"/>',
    'an appender behind Async': '<Remote name="far"/><Async name="main"><AppenderRef ref="far"/></Async>',
    'an appender behind Rewrite':
      '<Remote name="far"/><Rewrite name="main"><AppenderRef ref="far"/></Rewrite>',
    'a named route': '<Remote name="far"/><Routing name="main"><Routes><Route ref="far"/></Routes></Routing>',
    'a built route': '<Routing name="main"><Routes><Route><Remote name="far"/></Route></Routes></Routing>',
  };
  const endings = {
    flush,
    shutdown,
    reload() {
      configure({ xml: xmlOf('<Null name="out"/>') });
      return flush();
    },
  };
  for (const [what, primary] of Object.entries(primaries)) {
    for (const [ending, end] of Object.entries(endings)) {
      it(`saves what fails in ${what} during a ${ending}`, async () => {
        const others = '<Remote name="second"/><Remote name="third"/>';
        configure({ xml: xmlOf(others + primary + failoverOf(['second', 'third'])) });
        remote('far').down = remote('second').down = true;
        log.info('one');
        log.info('two');
        await end();
        expect(remote('third').received).to.eql(['one', 'two']);
      });
    }
  }

  it('counts what fails later everywhere, and says so once', async () => {
    configure({ xml: xmlOf(`<Remote name="main"/><Remote name="spare"/>${failoverOf()}`) });
    remote('main').down = remote('spare').down = true;
    for (let n = 0; n < 3; n++) {
      log.info('lost');
      await flush();
    }
    expect(metrics().appenders.out.failed).to.equal(3);
    expect(complaints().filter((text) => text.includes('cannot write events'))).to.have.length(3);
  });

  it('passes an event on once when several branches of the primary fail', async () => {
    const main = '<Async name="main"><AppenderRef ref="a"/><AppenderRef ref="b"/></Async>';
    configure({ xml: xmlOf(blocked('a') + blocked('b') + main + spare + failoverOf()) });
    log.info('one');
    await flush();
    expect(lines('spare.log')).to.eql(['one']);
  });

  it('saves the events of a closing route whose queue a reload passes on', async () => {
    const { url } = await keep(
      startHttpServer(async ({ url }) => {
        if (url.endsWith('up')) return { status: 200 };
        // The other route is done by then, so only this one can keep the old failovers open.
        await until(() => metrics().appenders.main.written === 1);
        return { status: 503 };
      }),
    );
    const main = `<Routing name="main" maxRoutes="1">
      <Routes pattern="$\${ctx:tenant}"><Route><Http name="http" url="${url}?\${ctx:tenant}"/></Route></Routes>
    </Routing>`;
    const logFor = (tenant, text) => MDC.run({ tenant }, () => log.info(text));
    const xml = xmlOf(main + spare + failoverOf());
    configure({ xml });
    logFor('down', 'closing');
    logFor('up', 'pushes it out');
    configure({ xml });
    logFor('down', 'after the reload');
    await flush();
    expect(lines('spare.log')).to.have.members(['closing', 'after the reload']);
  });

  it('saves what the primary still holds when the process exits', async () => {
    const xml = xmlOf(`<Stream name="main" stream="stuck"/>${spare}${failoverOf()}`);
    const { code } = await runScript(`
      lw.registerObject('stuck', new (require('node:stream').Writable)({ write() {} }));
      lw.configure({ xml: ${JSON.stringify(xml)} });
      log.info('one');
      process.exit(3);`);
    expect([code, lines('spare.log')]).to.eql([3, ['one']]);
  });

  it('needs failovers, and appenders that exist', () => {
    expect(problemsOf(xmlOf('<Null name="main"/><Failover name="out" primary="main"/>'))[0]).to.include(
      'needs <Failovers>',
    );
    expect(problemsOf(xmlOf(spare + failoverOf()))[0]).to.include('there is no appender "main"');
  });
});
