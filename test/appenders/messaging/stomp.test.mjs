import { expect } from 'chai';
import { flush, getLogger } from 'logwright';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { complaints, until, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { counts } from '../delivery/contract.mjs';
import { closedAfterEach, QUICK, use } from '../network/servers.mjs';
import { listening } from '../databases/listening.mjs';

const log = getLogger('app');

function jms(brokers, attributes = QUICK, destination = 'queueBindingName="logs"') {
  const urls = brokers.map(({ port }) => `stomp://127.0.0.1:${port}`).join();
  return `<JMS name="out" providerURL="failover:(${urls})" ${destination} ${attributes}><PatternLayout pattern="%m"/></JMS>`;
}

/** A broker that takes everything. `answer(frame)` may give another answer, or '' for none. */
function startBroker({ name = 'scripted', answer = () => undefined } = {}) {
  const frames = [];
  function serve(text, socket) {
    const [head, body] = text.split('\n\n');
    const [command, ...lines] = head.split('\n');
    const frame = { command, body, headers: Object.fromEntries(lines.map((line) => line.split(':'))) };
    frames.push(frame);
    const usual =
      command === 'CONNECT' ? `CONNECTED\nserver:${name}` : `RECEIPT\nreceipt-id:${frame.headers.receipt}`;
    socket.write(answer(frame) ?? `${usual}\n\n\0\n`);
  }
  const server = createServer((socket) => {
    let rest = '';
    socket.on('data', (chunk) => {
      const texts = (rest + chunk).split('\0');
      rest = texts.pop();
      for (const text of texts) serve(text, socket);
    });
  });
  const sent = () => frames.filter(({ command }) => command === 'SEND');
  return listening(server, { frames, sent, messages: () => sent().map(({ body }) => body) });
}

describe('JMS, with a scripted broker,', () => {
  const closed = closedAfterEach();

  async function useBroker(options, ...more) {
    const broker = await closed(startBroker(options));
    use(jms([broker], ...more));
    log.info('m0');
    return broker;
  }

  for (const [attribute, type] of [
    ['queueBindingName', 'ANYCAST'],
    ['topicBindingName', 'MULTICAST'],
  ]) {
    it(`gives Artemis the bare ${attribute}, and the type ${type}`, async () => {
      const broker = await useBroker({ name: 'ActiveMQ-Artemis/2.40.0' }, QUICK, `${attribute}="logs"`);
      await flush();
      expect(broker.sent()[0].headers).to.include({ destination: 'logs', 'destination-type': type });
    });
  }

  it('counts nothing as written while the receipt for a message is owed, though the commit has one', async () => {
    const answer = ({ command }) => (command === 'SEND' ? '' : undefined);
    const broker = await useBroker(
      { answer },
      'batchDelay="5" timeout="200" retryDelay="5" shutdownTimeout="50"',
    );
    await until(() => broker.frames.filter(({ command }) => command === 'COMMIT').length > 1);
    expect(counts()).to.include({ written: 0, queued: 1 });
  });

  it("logs in with userName before JNDI's account", async () => {
    const jndi = 'securityPrincipalName="jndi" securityCredentials="two"';
    for (const [attributes, expected] of [
      [`userName="jms" password="one" ${jndi}`, { login: 'jms', passcode: 'one', host: '/' }],
      [`${jndi} virtualHost="shop"`, { login: 'jndi', passcode: 'two', host: 'shop' }],
    ]) {
      const broker = await useBroker({}, `${QUICK} ${attributes}`);
      await flush();
      expect(broker.frames[0].headers).to.include(expected);
    }
  });

  it('sends no password that would break its frame', async () => {
    const broker = await useBroker({}, `${QUICK} userName="me" password="a&#10;host:b"`);
    await flush();
    expect(counts().failed).to.equal(1);
    expect(broker.frames.map(({ command }) => command)).not.to.include('CONNECT');
  });

  for (const [text, complaint] of [
    ['\0\0\0\x01ActiveMQ', 'does not speak STOMP'],
    [`ERROR\n\n${'x'.repeat(2 ** 21)}`, 'the answer is too long'],
    ['\nERROR\r\nmessage:a\\cb\r\nmessage:c\r\ncontent-length:6\r\n\r\nwhy\n\0x\0', 'ERROR: a:b: why'],
  ]) {
    it(`keeps its events, and says "${complaint}"`, async () => {
      await useBroker({ answer: () => text }, 'batchDelay="5" shutdownTimeout="50"');
      await until(() => complaints().join().includes(complaint));
      expect(counts()).to.include({ written: 0, queued: 1 });
    });
  }

  it('names every broker and its fault when none works', async () => {
    const failing = (why) => closed(startBroker({ answer: () => `ERROR\n\n${why}\0` }));
    const brokers = [await failing('full'), await failing('busy')];
    use(jms(brokers, 'batchDelay="5" shutdownTimeout="50"'));
    log.info('m0');
    await until(() => complaints().length > 0);
    expect(complaints()[0]).to.match(new RegExp(`${brokers[0].port}: .*full; .*${brokers[1].port}: .*busy`));
  });

  it('goes on from a broker that does not greet, long before the timeout', async () => {
    const brokers = [await closed(startBroker({ answer: () => '' })), await closed(startBroker())];
    use(jms(brokers, `${QUICK} timeout="1h"`));
    log.info('m0');
    await flush();
    expect(brokers[1].messages()).to.deep.equal(['m0']);
  });

  it('tries the first broker again every 30 seconds, and returns to it once it works', async () => {
    let greetings = 0;
    const answer = ({ command }) =>
      command === 'CONNECT' && ++greetings <= 2 ? 'ERROR\n\nbusy\0' : undefined;
    const brokers = [await closed(startBroker({ answer })), await closed(startBroker())];
    // Delivery takes its clock as it loads, so this must come first.
    writeFileSync('clock.cjs', 'globalThis.now = 0; performance.now = () => now;');
    const result = await runScript(
      `lw.configure({ xml: ${JSON.stringify(xmlOf(jms(brokers)))} });
       (async () => {
         for (const seconds of [0, 29, 31, 60, 62, 63]) {
           now = seconds * 1000;
           log.info('at ' + seconds);
           await lw.flush();
         }
       })();`,
      { flags: ['--require', './clock.cjs'] },
    );
    expect(result.code).to.equal(0);
    expect(brokers.map(({ messages }) => messages())).to.deep.equal([
      ['at 62', 'at 63'],
      ['at 0', 'at 29', 'at 31', 'at 60'],
    ]);
    expect(greetings).to.equal(3);
  });
});
