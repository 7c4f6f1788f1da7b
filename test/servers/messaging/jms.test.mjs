import { expect } from 'chai';
import { getLogger, registerObject, statusLogger } from '../../../dist/index.js';
import { connect } from 'node:net';
import { createServer } from 'node:tls';
import { counts, deliveryContract } from '../../appenders/delivery/contract.mjs';
import { serverKeys, trusting } from '../../appenders/network/certificates.mjs';
import { closedAfterEach, QUICK, use } from '../../appenders/network/servers.mjs';
import { listening } from '../../appenders/databases/listening.mjs';
import { complaints, until } from '../../support/logging.mjs';
import { startActiveMq } from './support/activemq.mjs';
import { freePort, PASSWORD } from '../support/daemon.mjs';
import { AWKWARD, expectToOutlastRestart, freshName, outage, send } from '../support/habits.mjs';
import { startRabbitMq } from './support/rabbitmq.mjs';
import { subscribe } from './support/subscriber.mjs';

const PLAIN = '<PatternLayout pattern="%m"/>';

const jms = (attributes, inside = PLAIN, password = PASSWORD) =>
  `<JMS name="out" userName="logger" password="${password}" ${attributes}>${inside}</JMS>`;
const urlOf = ({ port }) => `stomp://127.0.0.1:${port}`;

describe('JMS on ActiveMQ', () => brokerTests(startActiveMq));
describe('JMS on RabbitMQ', () => brokerTests(startRabbitMq));

function brokerTests(start) {
  const closed = closedAfterEach();
  let broker;
  before(async () => (broker = await start()));
  after(() => broker?.remove());

  async function openQueue(name = `logs.${freshName()}`) {
    return { name, ...(await subscribe(broker, `/queue/${name}`)) };
  }

  async function useQueue({ url = urlOf(broker), inside, attributes = '' } = {}) {
    const queue = await closed(openQueue());
    use(jms(`providerURL="${url}" destinationBindingName="${queue.name}" ${QUICK} ${attributes}`, inside));
    return queue;
  }

  async function expectMessages(subscription, messages) {
    await until(() => subscription.messages().length >= messages.length);
    expect(subscription.messages()).to.deep.equal(messages);
  }

  deliveryContract('it', {
    start: openQueue,
    connectTimeout: 'connectTimeoutMillis',
    appender: (port, attributes, { name }) =>
      jms(`providerURL="${urlOf({ port })}" queueBindingName="${name}" ${attributes}`),
  });

  it('outlasts a restart of the broker, which keeps the earlier messages', async () => {
    use(jms(`providerURL="${urlOf(broker)}" destinationBindingName="dynamicQueues/logs.restart" ${QUICK}`));
    let queue;
    await expectToOutlastRestart(broker, async () =>
      (queue ??= await closed(openQueue('logs.restart'))).messages(),
    );
  });

  it('sends any text as it is, and as a TextMessage', async () => {
    const queue = await useQueue();
    const messages = [...AWKWARD, 'a\0\nSEND\ndestination:/queue/logs.other\n\nforged\0'];
    await send(messages);
    await expectMessages(queue, messages);
    const { headers } = queue.frames()[0];
    expect(headers).to.include({ persistent: 'true' });
    // ActiveMQ gives a length to a BytesMessage alone.
    if (start === startActiveMq) expect(headers).not.to.have.property('content-length');
  });

  it('sends JSON without a layout, and bytes in another character set', async () => {
    const queue = await useQueue({ inside: '' });
    await send('é');
    use(
      jms(
        `providerURL="${urlOf(broker)}" queueBindingName="${queue.name}"`,
        '<PatternLayout pattern="%m" charset="UTF-16BE"/>',
      ),
    );
    await send('é');
    await until(() => queue.frames().length === 2);
    expect(JSON.parse(queue.messages()[0]).message).to.equal('é');
    expect([...queue.frames()[1].body]).to.deep.equal([0, 0xe9]);
  });

  it('publishes to a topic, by any way of naming it', async () => {
    const topic = await closed(subscribe(broker, '/topic/news'));
    registerObject('Factory', urlOf(broker));
    registerObject('jms/News', '/topic/news');
    const ways = [
      'topicBindingName="news"',
      'destinationBindingName="dynamicTopics/news"',
      'destinationBindingName="jms/News"',
    ];
    for (const way of ways) {
      use(jms(`factoryBindingName="Factory" ${way}`));
      await send(way);
    }
    await expectMessages(topic, ways);
  });

  it('goes on to the next broker of a failover URL', async () => {
    const queue = await useQueue({
      url: `failover:(${urlOf({ port: await freePort() })},${urlOf(broker)})?randomize=false`,
    });
    await send('a');
    await expectMessages(queue, ['a']);
  });

  it('sends through TLS', async () => {
    const front = createServer(serverKeys(), (socket) =>
      socket
        .on('error', () => {})
        .pipe(connect(broker.port, '127.0.0.1').on('error', () => {}))
        .pipe(socket),
    );
    const { port } = await closed(listening(front, {}));
    const queue = await useQueue({ url: `stomp+ssl://127.0.0.1:${port}`, inside: PLAIN + trusting() });
    await send('a');
    await expectMessages(queue, ['a']);
  });

  it('fails only a message that is too large for the broker', async () => {
    // RabbitMQ keeps what came before it in the batch. With the usual limits too, such a message goes alone.
    const queue = await useQueue({ attributes: start === startRabbitMq ? 'batchBytes="100000"' : '' });
    await send('a', 'x'.repeat(100_100), 'b');
    await expectMessages(queue, ['a', 'b']);
    expect(counts()).to.include({ written: 2, failed: 1 });
  });

  it('counts nothing as written to a queue that it may not use', async () => {
    const [name, reason] = start === startActiveMq ? ['forbidden', 'not authorized'] : ['amq.x', 'reserved'];
    use(jms(`providerURL="${urlOf(broker)}" queueBindingName="${name}" shutdownTimeout="50"`));
    getLogger('app').info('a');
    await outage();
    expect(complaints().join()).to.include(reason);
    expect(counts()).to.include({ written: 0, queued: 1 });
  });

  it('fails events under a wrong password, which it does not show', async () => {
    use(jms(`providerURL="${urlOf(broker)}" queueBindingName="logs.x" ${QUICK}`, PLAIN, 'hunter2'));
    await send('a', 'b');
    expect(counts()).to.include({ failed: 2, queued: 0 });
    expect(JSON.stringify(statusLogger.entries())).not.to.include('hunter2');
  });
}
