import { expect } from 'chai';
import fc from 'fast-check';
import { addDeliveryListener, configure, flush, getLogger, shutdown } from 'logwright';
import { BlanketRefusal, Refusal } from '../../../dist/appenders/delivery/transport.js';
import { complaints, fileOf, lines, until, xmlOf } from '../../support/logging.mjs';
import { counts, logAll, numbered } from './contract.mjs';
import { scriptedDestination, scriptedXml } from './scripted.mjs';

const log = getLogger('app');
const never = () => new Promise(() => {});

describe('delivery', () => {
  const destination = scriptedDestination();
  const { use } = destination;
  let heard;
  let stopListening;
  const heardOf = (type) => heard.filter((news) => news.type === type);

  beforeEach(() => {
    heard = [];
    stopListening = addDeliveryListener((news) => heard.push(news));
  });
  afterEach(() => stopListening());

  describe('in batches', () => {
    it('never sends within the log call, and sends a full batch without waiting', async () => {
      use({ batchSize: 3, batchDelay: '1h' });
      logAll(numbered(4));
      expect(destination.tries).to.be.empty;
      await until(() => counts().written === 3);
      expect([destination.tries, counts().queued]).to.deep.equal([[numbered(3)], 1]);
    });

    it('limits a batch in bytes, and sends a larger event alone', async () => {
      use({ batchBytes: 6 });
      logAll(['aaa', '日', 'b', 'a long one', 'c']);
      await flush();
      expect(destination.tries).to.deep.equal([['aaa', '日'], ['b'], ['a long one'], ['c']]);
    });

    it('sends a batch that is not full after batchDelay', async () => {
      use({ batchDelay: 10 });
      log.info('alone');
      await until(() => destination.received.includes('alone'));
    });
  });

  describe('when the queue is full', () => {
    it('drops the newest, by count or by bytes, and says so once for each spell', async () => {
      for (const limit of [{ queueSize: 3 }, { queueBytes: 6 }]) {
        use(limit);
        logAll(numbered(5));
        await flush();
      }
      expect(destination.received).to.deep.equal([...numbered(3), ...numbered(3)]);
      expect(counts()).to.deep.equal({ written: 6, dropped: 4, failed: 0, queued: 0 });
      expect(complaints()).to.have.length(2);
      expect(heardOf('dropped')).to.have.length(4);
    });

    it('comes to rest although its client and a listener log to it', async () => {
      const stop = addDeliveryListener(({ type }) => log.info(`heard ${type}`));
      destination.answer = async () => {
        await undefined;
        log.info('client');
      };
      try {
        use({ queueSize: 2 });
        logAll(numbered(5));
        await until(() => counts().queued === 0);
      } finally {
        stop();
      }
      expect(destination.received).to.include.members(numbered(2)).and.to.have.length.below(8);
    });
  });

  describe('after a failure', () => {
    it('doubles its pause up to maxRetryDelay, with jitter, and says the outage once', async () => {
      use({ retryDelay: 4, maxRetryDelay: 32 });
      destination.down();
      log.info('kept');
      await until(() => heardOf('retrying').length >= 6);
      [4, 8, 16, 32, 32, 32].forEach((most, index) =>
        expect(heardOf('retrying')[index].delay).to.be.within(most / 2, most),
      );
      destination.up();
      await flush();
      expect([destination.received, complaints().length]).to.deep.equal([['kept'], 1]);
    });

    it('aborts a try at its timeout, and gives up after maxRetries', async () => {
      const signals = [];
      destination.answer = (_, { signal }) => never(signals.push(signal));
      use({ timeout: 10, maxRetries: 2 });
      logAll(numbered(2));
      await flush();
      expect(signals.map(({ aborted }) => aborted)).to.deep.equal([true, true, true]);
      expect(counts()).to.include({ failed: 2, queued: 0 });
    });

    it('goes on although its transport cannot disconnect, or never finishes doing so', async () => {
      const partings = [() => Promise.reject(new Error('cannot')), never];
      destination.disconnect = () => partings.shift()?.();
      destination.answer = () => (partings.length > 0 ? Promise.reject(new Error('down')) : undefined);
      use();
      log.info('kept');
      await flush();
      expect([destination.tries.length, destination.received]).to.deep.equal([3, ['kept']]);
    });

    it('discards only the event that cannot be encoded', async () => {
      use();
      logAll(['before', 'unencodable', 'after']);
      await flush();
      expect(destination.received).to.deep.equal(['before', 'after']);
      expect(counts()).to.include({ written: 2, failed: 1 });
    });

    it('does not search a batch when no event is to blame, and hides credentials', async () => {
      destination.answer = () =>
        Promise.reject(new BlanketRefusal('wrong password hunter2 at db://joe:other@host'));
      use();
      logAll(numbered(8));
      await flush();
      expect([destination.tries.length, counts().failed]).to.deep.equal([1, 8]);
      expect(heardOf('failed')[0].error.message).to.equal('wrong password *** at db://***@host');
    });

    it('delivers each good event once and in order, whatever fails and is refused', async () => {
      const plan = fc.record({
        bad: fc.array(fc.boolean(), { minLength: 1, maxLength: 30 }),
        outages: fc.array(fc.boolean(), { maxLength: 8 }),
        batchSize: fc.integer({ min: 1, max: 12 }),
        spooled: fc.boolean(),
      });
      const property = fc.asyncProperty(plan, async ({ bad, outages, batchSize, spooled }) => {
        const messages = bad.map((isBad, index) => `${isBad ? 'bad' : 'good'} ${index}`);
        const failures = [...outages];
        destination.received = [];
        destination.answer = (batch) => {
          if (failures.shift()) throw new Error('down');
          if (batch.some((each) => each.startsWith('bad'))) throw new Refusal('no');
        };
        use({ batchSize, ...(spooled && { spoolDirectory: 'spool', spoolSize: 1024 }) });
        const before = counts();
        logAll(messages);
        await shutdown();
        expect(destination.received).to.deep.equal(messages.filter((_, index) => !bad[index]));
        expect([counts().queued, counts().failed - before.failed]).to.deep.equal([
          0,
          bad.filter(Boolean).length,
        ]);
      });
      await fc.assert(property, { seed: 10, numRuns: 40 });
    });
  });

  describe('at a deadline', () => {
    it('has flush() count what it could not send, and goes on afterwards', async () => {
      destination.answer = never;
      use({ shutdownTimeout: 20 });
      logAll(numbered(3));
      await flush();
      expect(counts()).to.include({ dropped: 3, queued: 0 });
      expect(complaints().join()).to.include('3 events were lost');
      destination.up();
      log.info('later');
      await until(() => counts().written === 1);
      expect(destination.received).to.deep.equal(['later']);
    });

    it('has flush() cut a long pause short', async () => {
      destination.down();
      use({ retryDelay: '1h', maxRetryDelay: '1h' });
      log.info('m');
      await until(() => heardOf('retrying').length > 0);
      destination.up();
      await flush();
      expect(destination.received).to.deep.equal(['m']);
    });
  });

  it('hands the queue to the next configuration during an outage, and not to one that is refused', async () => {
    destination.down();
    use({ shutdownTimeout: 0 });
    logAll(numbered(3));
    expect(() => configure({ xml: xmlOf(`${scriptedXml()}<Zork name="z"/>`) })).to.throw('Zork');
    use();
    await until(() => destination.tries.length > 1);
    destination.up();
    await flush();
    expect(destination.received).to.deep.equal(numbered(3));
    expect(counts()).to.deep.equal({ written: 3, dropped: 0, failed: 0, queued: 0 });
  });

  it('gives a Failover what fails and what does not fit, as it was at the call', async () => {
    destination.down();
    const failover =
      '<Failover name="out" primary="far"><Failovers><AppenderRef ref="near"/></Failovers></Failover>';
    configure({
      xml: xmlOf(scriptedXml({ queueSize: 1 }, 'far') + fileOf('%m%n', { name: 'near' }) + failover),
    });
    const state = { n: 1 };
    log.info('first', { state });
    log.info('second');
    state.n = 2;
    await flush();
    expect(lines('near.log')).to.deep.equal(['second', 'first state={"n":1}']);
  });

  it('reports a listener that rejects, and refuses one that is no function', async () => {
    const stop = addDeliveryListener(async () => JSON.parse('{'));
    use();
    log.info('m');
    await flush().finally(stop);
    expect(complaints().join()).to.include('a delivery listener threw');
    expect(() => addDeliveryListener('sent')).to.throw(TypeError);
  });

  it('tells every listener, although one throws', async () => {
    const stop = addDeliveryListener(() => JSON.parse('{'));
    use();
    logAll(numbered(2));
    await flush().finally(stop);
    expect(heard).to.deep.equal([{ type: 'sent', count: 2, appender: 'out', destination: 'the test' }]);
    expect(complaints().join()).to.include('a delivery listener threw');
  });
});
