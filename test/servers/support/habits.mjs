import { expect } from 'chai';
import { flush, shutdown } from '../../../dist/index.js';
import { counts, logAll, numbered } from '../../appenders/delivery/contract.mjs';
import { startRelay } from '../../appenders/delivery/relay.mjs';
import { use } from '../../appenders/network/servers.mjs';
import { complaints, until } from '../../support/logging.mjs';

/** Texts that must come back as they went in. */
export const AWKWARD = [
  "'); DROP TABLE events; --",
  '" OR ""="` \\\' \\',
  '$1 ? :name ?? $$ %s',
  '${jndi:x} {"$gt":""}',
  'two\r\nlines\n\nSEND\n.\nand a dot',
  'größer 日本語 🎉',
];

let names = 0;

/** A name for a table, a queue or a database that no other test has used. */
export const freshName = () => `events${++names}`;

/** Logs the messages, and waits for their outcome. */
export async function send(...messages) {
  logAll(messages.flat());
  await flush();
}

/** Waits until the appender has said that it cannot send. */
export const outage = () => until(() => complaints().some((text) => text.includes('cannot send')));

/**
 * Stops a server between two runs of events and starts it again. `messages()` must then give all of them,
 * once.
 */
export async function expectToOutlastRestart(server, messages) {
  await send(numbered(5));
  await server.stop();
  logAll(numbered(5, 5));
  await outage().finally(() => server.start());
  await until(() => counts().written === 10, 60_000);
  await until(async () => (await messages()).length >= 10);
  expect(await messages()).to.deep.equal(numbered(10));
  expect(counts()).to.deep.equal({ written: 10, dropped: 0, failed: 0, queued: 0 });
}

/** Ways in which a proxy, a wrong port or a server's bug may spoil an answer. */
const DAMAGE = [
  (chunk) => Buffer.concat([chunk, chunk]),
  (chunk) => Buffer.from(chunk).fill(0xff, Math.min(5, chunk.length)),
  (chunk) => Buffer.from(chunk).fill(0x7f, Math.min(8, chunk.length)),
  (chunk) => Buffer.from(chunk).fill(0, Math.min(8, chunk.length)),
  (chunk) => Buffer.from(chunk).fill(0x43, chunk.length >> 1),
];

/**
 * Spoils each of a server's first `answers` answers in each way, through a relay. An exception that the
 * driver throws outside our calls fails the test, as any uncaught one does. Afterwards the appender must
 * deliver again. `appender(port, attributes)` gives its XML, and `rewrite` is the relay's own. The first
 * `intact` bytes of an answer are left as they are.
 */
export async function expectToSurviveBadAnswers(
  port,
  appender,
  { answers = 6, intact = 0, rewrite = (chunk) => chunk } = {},
) {
  let spoil;
  const relay = await startRelay(port, { rewrite: (...args) => spoil(rewrite(...args)) });
  let failed = 0;
  // mysql2 prints what it thinks of the answers.
  const { error, trace } = console;
  console.error = console.trace = () => {};
  try {
    for (const damage of DAMAGE)
      for (let target = 0; target < answers; target++) {
        let seen = 0;
        spoil = (chunk) =>
          seen++ === target
            ? Buffer.concat([chunk.subarray(0, intact), damage(chunk).subarray(intact)])
            : chunk;
        use(appender(relay.port, 'timeout="200" maxRetries="0"'));
        await send('m');
        failed += counts().failed;
        await shutdown();
      }
    spoil = (chunk) => chunk;
    use(appender(relay.port, 'retryDelay="5"'));
    const { written } = counts();
    await send('m');
    expect([failed > 0, counts().written]).to.deep.equal([true, written + 1]);
  } finally {
    Object.assign(console, { error, trace });
    await shutdown();
    await relay.close();
  }
}
