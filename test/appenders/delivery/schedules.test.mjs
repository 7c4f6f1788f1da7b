import { expect } from 'chai';
import fc from 'fast-check';
import { flush, getLogger, shutdown } from 'logwright';
import { existsSync, readdirSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { BlanketRefusal, LaneUnavailable, Refusal } from '../../../dist/appenders/delivery/transport.js';
import { counts } from './contract.mjs';
import { scriptedDestination } from './scripted.mjs';

const log = getLogger('app');

const laneOf = (message) => message[0];
const isBad = (message) => message.endsWith('bad');
const laneDown = new LaneUnavailable('down', 'a');

const FAULTS = {
  none: () => {},
  outage: () => Promise.reject(new Error('down')),
  stall: () => new Promise(() => {}),
  password: () => Promise.reject(new BlanketRefusal('wrong password')),
  everything: () => Promise.reject(new Refusal('no')),
  lane: (batch) => batch.map((message) => (laneOf(message) === 'a' ? laneDown : undefined)),
};

const step = fc.oneof(
  fc.record({ log: fc.constantFrom('a', 'b'), count: fc.integer({ min: 1, max: 25 }), bad: fc.boolean() }),
  fc.record({ log: fc.constantFrom('a', 'b'), count: fc.integer({ min: 1, max: 25 }) }),
  fc.record({ fault: fc.constantFrom(...Object.keys(FAULTS)) }),
  fc.record({ action: fc.constantFrom('flush', 'reload') }),
);

describe('delivery, under a random schedule of faults, flushes and reloads,', () => {
  const destination = scriptedDestination();

  it('counts every event once, repeats none, and delivers again when the faults end', async () => {
    const plan = fc.record({
      steps: fc.array(step, { minLength: 4, maxLength: 14 }),
      batchSize: fc.integer({ min: 1, max: 30 }),
      spooled: fc.boolean(),
    });
    const property = fc.asyncProperty(plan, async ({ steps, batchSize, spooled }) => {
      const spool = spooled ? { spoolDirectory: 'spool', spoolSize: 4096 } : {};
      const settings = { batchSize, queueSize: 60, timeout: 5, shutdownTimeout: 10, ...spool };
      let fault = FAULTS.none;
      let logged = 0;
      destination.received = [];
      destination.laneOf = laneOf;
      destination.answer = (batch) => (batch.some(isBad) ? FAULTS.everything() : fault(batch));
      destination.use(settings);
      const before = counts();
      const since = (counter) => counts()[counter] - before[counter];
      const expectAllCounted = () =>
        expect(since('written') + since('dropped') + since('failed') + counts().queued).to.equal(logged);

      for (const { log: lane, count = 0, bad, fault: next, action } of steps) {
        for (let each = 0; each < count; each++) log.info(`${lane} ${logged++}${bad ? ' bad' : ''}`);
        fault = FAULTS[next] ?? fault;
        if (action === 'reload') destination.use(settings);
        await (action === 'flush' ? flush() : nextTurn());
        expectAllCounted();
      }

      fault = FAULTS.none;
      // A run of bad events is known as such only once a good one follows, which must find room in the queue.
      const last = `b ${logged++}`;
      destination.use({
        ...settings,
        queueSize: 1000,
        ...(spooled && { spoolSize: '1MB' }),
        shutdownTimeout: '20s',
      });
      log.info(last);
      await flush();
      expectAllCounted();
      expect(counts().queued).to.equal(0);
      expect(destination.received).to.include(last);
      expect(new Set(destination.received).size).to.equal(since('written'));
      await shutdown();
      expect(existsSync('spool') ? readdirSync('spool') : []).to.be.empty;
    });
    await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 40, endOnFailure: true });
  });
});
