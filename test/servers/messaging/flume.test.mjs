import { expect } from 'chai';
import { flush, getLogger, MDC, registerObject, shutdown, statusLogger } from '../../../dist/index.js';
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { counts, deliveryContract, logAll, numbered } from '../../appenders/delivery/contract.mjs';
import { closedAfterEach, QUICK, use } from '../../appenders/network/servers.mjs';
import { complaints, setClock } from '../../support/logging.mjs';
import { AWKWARD, expectToOutlastRestart, outage, send } from '../support/habits.mjs';
import { startFlumeSource } from './support/stand-ins.mjs';

const log = getLogger('app');
const PLAIN = '<PatternLayout pattern="%m" alwaysWriteFields="false"/>';

const agent = ({ port }) => `<Agent host="127.0.0.1" port="${port}"/>`;
const flume = (inside, attributes, layout = PLAIN) =>
  `<Flume name="out" ${attributes}>${inside}${layout}</Flume>`;

deliveryContract('Flume', {
  start: () => startFlumeSource(),
  connectTimeout: 'connectTimeoutMillis',
  appender: (port, attributes) => flume(agent({ port }), attributes),
});

describe('Flume', () => {
  const closed = closedAfterEach();

  async function useSource(attributes = '', layout) {
    const source = await closed(startFlumeSource());
    use(flume(agent(source), `${QUICK} ${attributes}`, layout));
    return source;
  }

  it('outlasts a restart of the agent', async () => {
    const source = await useSource();
    await expectToOutlastRestart(source, source.messages);
  });

  it('sends compressed bodies in batches', async () => {
    const source = await useSource('compress="true" batchSize="4"');
    await send(AWKWARD);
    expect(source.batches.map(({ length }) => length)).to.deep.equal([4, 2]);
    expect(source.events().map(({ body }) => `${gunzipSync(body)}`)).to.deep.equal(AWKWARD);
  });

  it('makes headers of the MDC and the fields, and an RFC 5424 body without a layout', async () => {
    const source = await useSource('mdcPrefix="ctx_" mdcExcludes="secret" mdcRequired="user"', '');
    setClock(1_700_000_000_123);
    MDC.run({ user: 'ada', secret: 'x' }, () => log.info('Paid', { total: 7, timeStamp: 'forged' }));
    await send('without a user');
    const [{ headers, body }, ...others] = source.events();
    expect(headers).to.have.keys('ctx_user', 'total', 'timeStamp', 'guId');
    expect(headers).to.include({ ctx_user: 'ada', total: '7', timeStamp: '1700000000123' });
    expect(`${body}`).to.match(/^<134>1 .*\[mdc@18060 ctx_user="ada"\].* Paid$/);
    expect({ others, failed: counts().failed }).to.deep.equal({ others: [], failed: 1 });
  });

  const FAULTS = {
    'answers FAILED': () => 'FAILED',
    'does not answer': () => undefined,
    throws() {
      throw new Error('broken');
    },
  };
  for (const [fault, answer] of Object.entries(FAULTS)) {
    it(`goes on to the next agent when one ${fault}, and stays there`, async () => {
      let asked = 0;
      const primary = await closed(startFlumeSource(() => answer(asked++)));
      const secondary = await closed(startFlumeSource());
      use(flume(agent(primary) + agent(secondary), `${QUICK} agentRetries="1" requestTimeoutMillis="2000"`));
      await send('m0');
      await send('m1');
      expect({ asked, messages: secondary.messages() }).to.deep.equal({ asked: 2, messages: numbered(2) });
    });
  }

  it('runs an embedded agent as Persistent, with its sinks by priority, and says so', async () => {
    const [low, high] = [await closed(startFlumeSource()), await closed(startFlumeSource())];
    const properties = Object.entries({
      ...{ channels: 'file', sinks: 'a b', 'sinks.a.hostname': '127.0.0.1', 'sinks.a.port': low.port },
      ...{ 'b.type': 'avro', 'b.hostname': '127.0.0.1', 'b.port': high.port, 'processor.priority.b': 10 },
    }).map(([name, value]) => `<Property name="${name}">${value}</Property>`);
    use(flume(properties.join(''), 'type="Embedded" dataDir="data"'));
    log.info('m0');
    expect(readdirSync('data')).to.have.length(1);
    await flush();
    expect([low.messages(), high.messages()]).to.deep.equal([[], ['m0']]);
    expect(complaints().join()).to.include('runs as type="Persistent"');
  });

  it('encrypts its spool, and keeps it while the key is wrong', async () => {
    const source = await closed(startFlumeSource());
    function useKey(key, attributes = 'shutdownTimeout="20"') {
      registerObject('Key', Buffer.from(key.repeat(32)));
      use(
        flume(
          `${agent(source)}<Property name="keyProvider">Key</Property>`,
          `type="persistent" dataDir="data" ${attributes}`,
        ),
      );
    }
    await source.stop();
    useKey('a');
    logAll(['confidential']);
    await shutdown();
    const spooled = readdirSync('data').map((name) => readFileSync(`data/${name}`, 'latin1'));
    expect(spooled).to.have.length(1);
    expect(spooled[0]).not.to.include('confidential');
    await source.start();
    statusLogger.clear();
    useKey('b');
    await outage();
    expect(complaints().join()).to.include('restore that key');
    await shutdown();
    useKey('a', QUICK);
    await flush();
    expect(source.messages()).to.deep.equal(['confidential']);
  });
});
