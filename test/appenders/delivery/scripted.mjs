import { configure, definePlugin, registerPlugin } from 'logwright';
import { deliveryAttributes } from '../../../dist/appenders/delivery/attributes.js';
import { deliver } from '../../../dist/appenders/delivery/deliver.js';
import { xmlOf } from '../../support/logging.mjs';

/** The XML of a `<Scripted>` appender, with quick retries unless `settings` say otherwise. */
export function scriptedXml(settings, name = 'out') {
  const all = { name, retryDelay: 2, maxRetryDelay: 10, batchDelay: 1, shutdownTimeout: '20s', ...settings };
  return `<Scripted ${Object.entries(all)
    .map(([key, value]) => `${key}="${value}"`)
    .join(' ')}/>`;
}

/**
 * Registers `<Scripted>` for the tests of a suite: the real delivery over a transport that does what the test says.
 * `answer(batch, attempt)` is its `send`. `attempts` has every batch, and `received` what was delivered.
 */
export function scriptedDestination() {
  const destination = {
    use: (settings) => configure({ xml: xmlOf(scriptedXml(settings)) }),
    down: () => void (destination.answer = () => Promise.reject(new Error('down'))),
    up: () => void (destination.answer = () => {}),
  };
  const transport = {
    kind: 'scripted',
    destination: 'the test',
    secrets: ['hunter2'],
    encode({ message }) {
      if (message === 'unencodable') throw new Error('cannot encode');
      return message.startsWith('bytes') ? Buffer.from(message) : message;
    },
    async send(batch, attempt) {
      destination.attempts.push(batch);
      const verdicts = await destination.answer(batch, attempt);
      destination.received.push(...batch.filter((_, index) => !verdicts?.[index]));
      return verdicts;
    },
    laneOf: (payload) => destination.laneOf?.(payload),
    disconnect: () => destination.disconnect?.(),
  };
  const plugin = definePlugin({
    kind: 'appender',
    name: 'Scripted',
    attributes: deliveryAttributes,
    create: (settings, context) => deliver(transport, settings, context),
  });
  let unregister;
  beforeEach(() => {
    Object.assign(destination, { attempts: [], received: [], disconnect: undefined, laneOf: undefined }).up();
    unregister = registerPlugin(plugin);
  });
  afterEach(() => {
    destination.up();
    unregister();
  });
  return destination;
}
