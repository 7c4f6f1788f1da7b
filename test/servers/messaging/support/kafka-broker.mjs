import { until } from '../../../support/logging.mjs';
import { start } from '../../../support/process.mjs';
import { startFront } from './kafka-front.mjs';

/** The topic that the broker's own consumer reads. */
export const TOPIC = 'logs';

/**
 * Starts librdkafka's mock broker inside kcat. `records()` gives what kcat has consumed. `options` go to its
 * front.
 */
export async function startBroker(options) {
  // With a mock cluster, librdkafka replaces the broker that kcat insists on being given.
  const mock = ['-b', '127.0.0.1:1', '-X', 'test.mock.num.brokers=1', '-X', 'fetch.wait.max.ms=10'];
  const { child, done, output } = start('kcat', [...mock, '-C', '-t', TOPIC, '-o', 'beginning', '-J', '-u']);
  const [, port] = await until(() => /replaced with 127\.0\.0\.1:(\d+)/.exec(output.stderr));
  await until(() => output.stderr.includes('Reached end of topic'));
  const front = await startFront(Number(port), TOPIC, options);
  const records = () =>
    output.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  return {
    ...front,
    ownPort: Number(port),
    records,
    messages: () => records().map(({ payload }) => payload),
    close: () => Promise.all([child.kill('SIGKILL'), done, front.close()]),
  };
}

/** Has the broker name a relay's port as its own, so that clients go on using the relay. */
export function advertiseRelay(chunk, relayPort, { port }) {
  const address = Buffer.concat([Buffer.from('127.0.0.1'), Buffer.from([0, 0, port >> 8, port & 0xff])]);
  const at = chunk.indexOf(address);
  if (at >= 0) chunk.writeUInt16BE(relayPort, at + address.length - 2);
  return chunk;
}
