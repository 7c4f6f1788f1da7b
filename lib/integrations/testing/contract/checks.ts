// The delivery contract: what every appender that sends over TCP must do when the network or the process
// misbehaves. Each check gets a fresh server, and a relay in front of it that plays the bad network.
import { deepStrictEqual, match, ok, strictEqual } from 'node:assert';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { shared } from '../../../runtime/api';
import { type Attributes, Fixture } from './fixture';
import type { ContractCheck, ContractOptions } from './options';
import { startUnreachablePort } from './unreachable-port';

type Checks = Record<string, (fixture: Fixture) => Promise<void>>;

const { flush, shutdown } = shared;

/** The messages `m0`, `m1` and so on. */
const numbered = (count: number, from = 0): string[] =>
  Array.from({ length: count }, (_, index) => `m${from + index}`);

const allWritten = (written: number): object => ({ written, dropped: 0, failed: 0, queued: 0 });

const CHECKS: Checks = {
  async 'has delivered everything when flush() settles, and goes on after it'(test) {
    test.configure({ batchSize: 7, batchDelay: '1h' });
    const messages = [...numbered(20), 'größer 日本語 🎉'];
    test.logAll(messages);
    await flush();
    deepStrictEqual(test.counts, allWritten(21));
    if (test.isAcknowledged) await test.expectReceived(messages);
    test.log.info('later');
    await flush();
    await test.expectReceived([...messages, 'later']);
    deepStrictEqual(test.warnings, []);
  },

  async 'keeps events while the destination is down at the start'(test) {
    await test.relay.close();
    test.configure();
    test.logAll(numbered(10));
    await test.waitFor('a report of the outage', () =>
      test.warnings.some((text) => text.includes('cannot send')),
    );
    deepStrictEqual(test.counts, { ...allWritten(0), queued: 10 });
    await test.relay.reopen();
    await test.expectReceived(numbered(10));
  },

  async 'keeps events through ten connections that are accepted and dropped'(test) {
    test.relay.mode = 'down';
    test.configure({ maxRetryDelay: 10 });
    test.logAll(numbered(10));
    await test.waitFor('ten connections', () => test.relay.connections >= 10);
    test.relay.mode = 'up';
    await flush();
    await test.expectReceived(numbered(10));
    deepStrictEqual(test.counts, allWritten(10));
  },

  async 'goes on in order after a cut in mid-stream'(test) {
    const { relay, isAcknowledged } = test;
    test.configure({ batchSize: 3 });
    test.logAll(numbered(6));
    await flush();
    await test.expectReceived(numbered(6));
    relay.mode = 'stalled';
    if (isAcknowledged) {
      test.logAll(numbered(6, 6));
      await nextTurn();
      await nextTurn();
    }
    relay.cut();
    relay.mode = 'up';
    if (!isAcknowledged) {
      // Without replies, whatever is written before the appender notices the cut is lost.
      await test.waitFor('a report of the lost connection', () => test.warnings.length > 0);
      test.logAll(numbered(6, 6));
    }
    await flush();
    await test.expectReceived(numbered(12), { mayRepeat: isAcknowledged });
  },

  async 'bounds the queue and counts every event while the destination is stalled'(test) {
    test.relay.mode = 'stalled';
    test.configure({ queueSize: 20, shutdownTimeout: 100 });
    // Without replies, a stall shows only once the system's buffers are full.
    const text = 'x'.repeat(test.isAcknowledged ? 10 : 60_000);
    let logged = 0;
    await test.waitFor('a hundred events to be dropped', () => {
      for (let each = 0; each < 10; each++) test.log.info(`${logged++} ${text}`);
      ok(test.counts.queued <= 20, `${test.counts.queued} events wait in a queue of 20`);
      return test.counts.dropped >= 100;
    });
    await shutdown();
    const { written, dropped, failed, queued } = test.counts;
    deepStrictEqual({ sum: written + dropped, failed, queued }, { sum: logged, failed: 0, queued: 0 });
    match(test.warnings.join(), /the queue is full/);
  },

  async 'delivers all in order to a slow destination'(test) {
    test.relay.mode = 'slow';
    test.configure({ batchSize: 4 });
    test.logAll(numbered(20));
    await shutdown();
    await test.expectReceived(numbered(20));
  },

  async 'neither loses, repeats nor reorders when it is reloaded while sending'(test) {
    test.relay.mode = 'slow';
    for (let round = 0; round < 4; round++) {
      test.configure({ batchSize: 2 + round });
      test.logAll(numbered(10, round * 10));
      await test.waitFor('sending to go on', () => test.counts.written > round * 5);
    }
    await shutdown();
    await test.expectReceived(numbered(40));
    deepStrictEqual(test.counts, allWritten(40));
    await test.waitFor('the connections to be closed', () => test.relay.open === 0);
  },

  async 'delivers for a script that ends by itself'(test) {
    const result = await test.runScript({ batchDelay: '1h' }, `log.info('m0'); log.info('m1');`);
    deepStrictEqual(result, { code: 0, stderr: '' });
    await test.expectReceived(numbered(2));
  },

  async 'lets a script end while the destination is down, and reports what was lost'(test) {
    await test.relay.close();
    const { code, stderr } = await test.runScript({ shutdownTimeout: 50 }, `log.info('m0'); log.info('m1');`);
    match(stderr, /2 events were lost/);
    strictEqual(code, 0);
  },

  async 'sends what a killed process left in the spool'(test) {
    const spool = { spoolDirectory: join(test.folder, 'spool') };
    await test.runScript(spool, `log.info('m0'); log.info('m1'); process.kill(process.pid, 'SIGKILL');`);
    test.configure(spool);
    test.log.info('m2');
    await flush();
    await test.expectReceived(numbered(3));
  },
};

/**
 * Keeps a script busy until its appender starts to connect, so that it runs out of work during an attempt.
 */
const BUSY_UNTIL_CONNECTING = `
  const busy = setInterval(() => {}, 1000);
  const init = (id, type) => type === 'TCPCONNECTWRAP' && clearInterval(busy);
  require('node:async_hooks').createHook({ init }).enable();`;

function hangingChecks(connectTimeout: string): Checks {
  const patient: Attributes = { timeout: '1h', [connectTimeout]: '1h', shutdownTimeout: 50 };
  return {
    async 'lets a script end at shutdownTimeout while connecting hangs'(test) {
      const source = `${BUSY_UNTIL_CONNECTING} console.log('busy'); log.info('m0');`;
      const { port, close } = await startUnreachablePort();
      const { code, stderr } = await test.runScript({ ...patient, port }, source).finally(close);
      match(stderr, /1 event was lost/);
      strictEqual(code, 0);
    },

    async 'lets a script end at shutdownTimeout while the destination reads nothing'(test) {
      test.relay.mode = 'stalled';
      const source = `${BUSY_UNTIL_CONNECTING} for (let i = 0; i < 400; i++) log.info('x'.repeat(50_000));`;
      const { code, stderr } = await test.runScript({ ...patient, batchBytes: '20MB' }, source);
      match(stderr, /\d+ events were lost/);
      strictEqual(code, 0);
    },
  };
}

/** The checks that apply to an appender. */
export function contractChecks(options: ContractOptions): ContractCheck[] {
  const checks = { ...CHECKS, ...(options.connectTimeout && hangingChecks(options.connectTimeout)) };
  return Object.entries<Checks[string]>(checks).map(([name, check]) => ({
    name,
    run: () => Fixture.run(options, check),
  }));
}
