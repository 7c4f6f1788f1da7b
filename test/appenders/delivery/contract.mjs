import { expect } from 'chai';
import { configure, flush, getLogger, metrics, shutdown } from 'logwright';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { complaints, until, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { startDeafPort } from './deaf-port.mjs';
import { startRelay } from './relay.mjs';

const log = getLogger('app');

/** The counters of the appender `out`. */
export const counts = () => metrics().appenders.out;

/** The messages `m0`, `m1` and so on. */
export const numbered = (count, from = 0) => Array.from({ length: count }, (_, index) => `m${from + index}`);

/** Logs each message at INFO. */
export const logAll = (messages) => messages.forEach((message) => log.info(message));

/**
 * What every appender that delivers over TCP must do. The tests put a relay in front of the server.
 *
 * - `start()` gives a working server: `{ port, messages(), close() }`. `messages()` gives, or promises, the
 *   message texts that it holds, in order of arrival. It must start empty.
 * - `appender(port, attributes, server)` gives the XML of an appender named `out` that has those attributes.
 * - `acknowledged: false` is for a protocol without answers, where what the system has taken counts as written.
 * - `rewrite` goes to the relay, with the server as a third argument.
 * - `connectTimeout` names that attribute, for an appender that lets the process end during a try that hangs.
 */
export function deliveryContract(title, { start, appender, acknowledged = true, rewrite, connectTimeout }) {
  describe(`${title}, by the delivery contract,`, () => {
    let server;
    let relay;

    function xml({ port = relay.port, ...settings } = {}) {
      const all = { retryDelay: 5, maxRetryDelay: 40, batchDelay: 5, shutdownTimeout: '20s', ...settings };
      const attributes = Object.entries(all).map(([name, value]) => `${name}="${value}"`);
      return xmlOf(appender(port, attributes.join(' '), server));
    }
    const use = (settings) => configure({ xml: xml(settings) });
    const script = (settings, source) =>
      runScript(`lw.configure({ xml: ${JSON.stringify(xml(settings))} }); ${source}`);
    const outage = () => until(() => complaints().some((text) => text.includes('cannot send')));

    async function expectReceived(messages, { repeats = false } = {}) {
      await until(async () => (await server.messages()).includes(messages.at(-1)));
      const received = await server.messages();
      expect(repeats ? [...new Set(received)] : received).to.deep.equal(messages);
    }

    beforeEach(async () => {
      server = await start();
      relay = await startRelay(server.port, rewrite && { rewrite: (...args) => rewrite(...args, server) });
    });

    afterEach(async () => {
      relay.mode = 'up';
      await shutdown();
      await relay.close();
      await server.close();
    });

    it('has delivered everything when flush() settles, and goes on after it', async () => {
      use({ batchSize: 7, batchDelay: '1h' });
      const messages = [...numbered(20), 'größer 日本語 🎉'];
      logAll(messages);
      await flush();
      expect(counts()).to.deep.equal({ written: 21, dropped: 0, failed: 0, queued: 0 });
      if (acknowledged) await expectReceived(messages);
      log.info('later');
      await flush();
      await expectReceived([...messages, 'later']);
      expect(complaints()).to.deep.equal([]);
    });

    it('keeps events while the destination is down at the start', async () => {
      await relay.close();
      use();
      logAll(numbered(10));
      await outage();
      expect(counts()).to.include({ written: 0, queued: 10 });
      await relay.reopen();
      await expectReceived(numbered(10));
    });

    it('keeps events through ten connections that are accepted and dropped', async () => {
      relay.mode = 'down';
      use({ maxRetryDelay: 10 });
      logAll(numbered(10));
      await until(() => relay.connections >= 10);
      relay.mode = 'up';
      await flush();
      await expectReceived(numbered(10));
      expect(counts()).to.include({ written: 10, dropped: 0, failed: 0 });
    });

    it('goes on in order after a cut in mid-stream', async () => {
      use({ batchSize: 3 });
      logAll(numbered(6));
      await flush();
      await expectReceived(numbered(6));
      relay.mode = 'stalled';
      if (acknowledged) {
        logAll(numbered(6, 6));
        await nextTurn();
        await nextTurn();
      }
      relay.cut();
      relay.mode = 'up';
      if (!acknowledged) {
        await until(() => complaints().length > 0);
        logAll(numbered(6, 6));
      }
      await flush();
      await expectReceived(numbered(12), { repeats: acknowledged });
    });

    it('bounds the queue and counts every event while the destination is stalled', async () => {
      relay.mode = 'stalled';
      use({ queueSize: 20, shutdownTimeout: 100 });
      // Without answers, a stall shows only once the system's buffers are full.
      const text = 'x'.repeat(acknowledged ? 10 : 60_000);
      let logged = 0;
      await until(() => {
        for (let each = 0; each < 10; each++) log.info(`${logged++} ${text}`);
        expect(counts().queued).to.be.at.most(20);
        return counts().dropped >= 100;
      });
      await shutdown();
      const { written, dropped, failed, queued } = counts();
      expect({ sum: written + dropped, failed, queued }).to.deep.equal({ sum: logged, failed: 0, queued: 0 });
      expect(complaints().join()).to.include('the queue is full');
    });

    it('delivers all in order to a slow destination', async () => {
      relay.mode = 'slow';
      use({ batchSize: 4 });
      logAll(numbered(20));
      await shutdown();
      await expectReceived(numbered(20));
    });

    it('neither loses, repeats nor reorders when it is reloaded while sending', async () => {
      relay.mode = 'slow';
      for (let round = 0; round < 4; round++) {
        use({ batchSize: 2 + round });
        logAll(numbered(10, round * 10));
        await until(() => counts().written > round * 5);
      }
      await shutdown();
      await expectReceived(numbered(40));
      expect(counts()).to.deep.equal({ written: 40, dropped: 0, failed: 0, queued: 0 });
      await until(() => relay.open === 0);
    });

    it('delivers for a script that ends by itself', async () => {
      const result = await script({ batchDelay: '1h' }, `log.info('m0'); log.info('m1');`);
      expect(result).to.include({ code: 0, stderr: '' });
      await expectReceived(numbered(2));
    });

    it('lets a script end while the destination is down, and says what was lost', async () => {
      await relay.close();
      const { code, stderr } = await script({ shutdownTimeout: 50 }, `log.info('m0'); log.info('m1');`);
      expect(code).to.equal(0);
      expect(stderr).to.include('2 events were lost');
    });

    it('sends what a killed process left in the spool', async () => {
      const source = `log.info('m0'); log.info('m1'); process.kill(process.pid, 'SIGKILL');`;
      await script({ spoolDirectory: 'spool' }, source);
      use({ spoolDirectory: 'spool' });
      log.info('m2');
      await flush();
      await expectReceived(numbered(3));
    });

    if (!connectTimeout) return;
    describe('lets a script end at shutdownTimeout, long before its timeout,', () => {
      const patient = { timeout: '1h', [connectTimeout]: '1h', shutdownTimeout: 50 };
      // The script outlives batchDelay, so that the try is under way when it runs out of work.
      const LINGER = 'setTimeout(() => {}, 100);';

      it('while connecting hangs', async () => {
        const deaf = await startDeafPort();
        const source = `console.log('busy'); log.info('m0'); ${LINGER}`;
        const { code, stderr } = await script({ ...patient, port: deaf.port }, source).finally(deaf.close);
        expect(code).to.equal(0);
        expect(stderr).to.include('1 event was lost');
      });

      it('while the destination reads nothing', async () => {
        relay.mode = 'stalled';
        const source = `for (let i = 0; i < 400; i++) log.info('x'.repeat(50_000)); ${LINGER}`;
        const { code, stderr } = await script({ ...patient, batchBytes: '20MB' }, source);
        expect(code).to.equal(0);
        expect(stderr).to.match(/\d+ events were lost/);
      });
    });
  });
}
