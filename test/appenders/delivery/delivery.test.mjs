import { expect } from 'chai';
import fc from 'fast-check';
import { addDeliveryListener, configure, flush, getLogger, shutdown } from 'logwright';
import { BlanketRefusal, LaneUnavailable, Refusal } from '../../../dist/appenders/delivery/transport.js';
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
      expect(destination.attempts).to.be.empty;
      await until(() => counts().written === 3);
      expect([destination.attempts, counts().queued]).to.deep.equal([[numbered(3)], 1]);
    });

    it('limits a batch in bytes, and sends a larger event alone', async () => {
      use({ batchBytes: 6 });
      logAll(['aaa', '日', 'b', 'a long one', 'c']);
      await flush();
      expect(destination.attempts).to.deep.equal([['aaa', '日'], ['b'], ['a long one'], ['c']]);
    });

    it('sends a batch that is not full after batchDelay', async () => {
      use({ batchDelay: 10 });
      log.info('alone');
      await until(() => destination.received.includes('alone'));
    });
  });

  describe('when the queue is full', () => {
    it('drops the newest, by count or by bytes, and reports that once each time', async () => {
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
    it('doubles its pause up to maxRetryDelay, with jitter, and reports the outage once', async () => {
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

    it('aborts an attempt at its timeout, and gives up after maxRetries', async () => {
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
      expect([destination.attempts.length, destination.received]).to.deep.equal([3, ['kept']]);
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
      expect([destination.attempts.length, counts().failed]).to.deep.equal([1, 8]);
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

  describe('when content is refused', () => {
    const refuse = (isBad) => {
      destination.answer = (batch) => (batch.some(isBad) ? Promise.reject(new Refusal('no')) : undefined);
    };

    for (const [where, settings] of [
      ['in memory', {}],
      ['in a spool', { spoolDirectory: 'spool' }],
    ]) {
      it(`keeps the events ${where} and backs off, if the destination refuses everything`, async () => {
        refuse(() => true);
        use({ retryDelay: '1h', maxRetryDelay: '1h', ...settings });
        logAll(numbered(500));
        await until(() => heardOf('retrying').length > 0);
        expect(destination.attempts).to.have.length.below(30);
        expect(counts()).to.include({ queued: 500, failed: 0 });
        destination.up();
        await flush();
        expect(destination.received).to.deep.equal(numbered(500));
      });

      it(`is not held up by a long run of bad events ${where}`, async () => {
        refuse((message) => message.startsWith('m'));
        use({ batchSize: 20, ...settings });
        logAll(numbered(50));
        await until(() => heardOf('retrying').length > 0);
        logAll(['first', 'second']);
        await flush();
        expect(destination.received).to.have.members(['first', 'second']);
        expect(counts()).to.deep.equal({ written: 2, failed: 50, dropped: 0, queued: 0 });
      });
    }

    it('pauses after a batch that no event is to blame for, so that the next may get through', async () => {
      destination.answer = () => Promise.reject(new BlanketRefusal('wrong password'));
      use({ batchSize: 2, retryDelay: '1h', maxRetryDelay: '1h' });
      logAll(numbered(6));
      await until(() => counts().failed > 0);
      destination.up();
      await flush();
      expect([counts().failed, destination.received]).to.deep.equal([2, numbered(4, 2)]);
    });
  });

  describe('when one part of the destination is down', () => {
    const stuck = (count) => numbered(count).map((message) => `stuck ${message}`);
    const error = new LaneUnavailable('no leader', 1);
    beforeEach(() => {
      destination.laneOf = (message) => Number(message.startsWith('stuck'));
      destination.answer = (batch) =>
        batch.map((message) => (destination.laneOf(message) ? error : undefined));
    });

    for (const settings of [{}, { spoolDirectory: 'spool' }])
      it(`sends to the others, and later the held events in order, with ${JSON.stringify(settings)}`, async () => {
        use({ batchSize: 3, ...settings });
        logAll(stuck(10).flatMap((message, index) => [message, `m${index}`]));
        await until(() => counts().written === 10);
        expect([destination.received, counts().queued]).to.deep.equal([numbered(10), 10]);
        destination.up();
        logAll(['stuck last']);
        await flush();
        expect(destination.received.slice(10)).to.deep.equal([...stuck(10), 'stuck last']);
      });

    it('keeps half of the queue for the others', async () => {
      use({ queueSize: 10, shutdownTimeout: 0 });
      for (const [index, message] of stuck(20).entries()) {
        logAll([message, `m${index}`]);
        await until(() => counts().written > index);
      }
      await shutdown();
      expect(counts()).to.deep.equal({ written: 20, dropped: 20, failed: 0, queued: 0 });
    });

    it('leaves the held events in the spool for the next start', async () => {
      use({ spoolDirectory: 'spool', shutdownTimeout: 0, batchSize: 1 });
      logAll(['stuck', 'm0']);
      await until(() => counts().written === 1);
      await shutdown();
      destination.up();
      use({ spoolDirectory: 'spool' });
      await flush();
      expect(destination.received).to.include('stuck');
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
    await until(() => destination.attempts.length > 1);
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
