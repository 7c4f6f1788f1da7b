import { expect } from 'chai';
import { addDeliveryListener, flush, getLogger, MDC, statusLogger } from '../../../dist/index.js';
import { counts, deliveryContract, logAll, numbered } from '../../appenders/delivery/contract.mjs';
import { startDeafPort } from '../../appenders/delivery/deaf-port.mjs';
import { startRelay } from '../../appenders/delivery/relay.mjs';
import { keyFile, serverKeys } from '../../appenders/network/certificates.mjs';
import { closedAfterEach, QUICK, use, useLogback } from '../../appenders/network/servers.mjs';
import { complaints, lines, setClock, until, xmlOf } from '../../support/logging.mjs';
import { runScript, start } from '../../support/process.mjs';
import { expectToSurviveBadAnswers } from '../support/habits.mjs';
import { advertiseRelay, startBroker, TOPIC } from './support/kafka-broker.mjs';

const log = getLogger('app');
const LOGBACK = 'com.github.danielwegener.logback.kafka';

const kafka = (port, attributes, inside = '') =>
  `<Kafka name="out" topic="${TOPIC}" bootstrapServers="127.0.0.1:${port}" ${attributes}>${inside}<PatternLayout pattern="%m"/></Kafka>`;
const properties = (values) =>
  Object.entries(values)
    .map(([name, value]) => `<Property name="${name}">${value}</Property>`)
    .join('');

async function consumed(broker, count) {
  await flush();
  await until(() => broker.records().length >= count);
  return broker.records();
}

deliveryContract('Kafka', {
  start: startBroker,
  rewrite: advertiseRelay,
  connectTimeout: 'connectTimeout',
  appender: (port, attributes) => kafka(port, attributes),
});

describe('Kafka, as kcat consumes it,', () => {
  const keep = closedAfterEach();

  it("keys records by the event, in the partition that Java's hash gives, with the event's time", async () => {
    const broker = await keep(startBroker());
    const tenants = ['acme', 'globex', 'initech', 'umbrella', 'hooli', 'zoë'];
    const reference = start('kcat', [
      '-b',
      `127.0.0.1:${broker.ownPort}`,
      '-P',
      '-t',
      TOPIC,
      '-K:',
      '-X',
      'partitioner=murmur2',
    ]);
    reference.child.stdin.end(tenants.map((tenant) => `${tenant}:kcat\n`).join(''));
    await reference.done;
    use(kafka(broker.port, `${QUICK} key="$\${ctx:tenant}"`));
    setClock(1_700_000_000_000);
    for (const tenant of tenants) MDC.run({ tenant }, () => log.info('ours'));
    log.info('keyless');
    const records = await consumed(broker, 2 * tenants.length + 1);
    const of = (payload) => records.filter((record) => record.payload === payload);
    const places = (payload) => of(payload).map(({ key, partition }) => `${key} ${partition}`);
    expect(places('ours')).to.have.members(places('kcat'));
    expect(of('keyless')[0]).to.include({ key: null, ts: 1_700_000_000_000 });
  });

  for (const [compression, acks] of [
    ['gzip', '-1'],
    ['snappy', '1'],
    ['lz4', '0'],
  ]) {
    it(`compresses by ${compression}, with acks=${acks}`, async () => {
      const broker = await keep(startBroker());
      const messages = numbered(20).map((text) => text.padEnd(1000, 'x'));
      use(
        kafka(broker.port, QUICK, properties({ 'compression.type': compression, acks, 'client.id': 'shop' })),
      );
      logAll(messages);
      await consumed(broker, 20);
      expect(broker.messages()).to.deep.equal(messages);
      const [request] = broker.requests;
      expect(request.length).to.be.below(5000);
      // After the client's id comes an empty transactional id, and then acks.
      expect(request.readInt16BE(request.indexOf('shop') + 6)).to.equal(Number(acks));
      expect(counts().written).to.equal(20);
    });
  }

  it('fails only the record that is too large, and repeats no other', async () => {
    const broker = await keep(startBroker({ maxBytes: 2000 }));
    use(kafka(broker.port, `${QUICK} key="$\${ctx:key}"`));
    for (const key of numbered(12)) MDC.run({ key }, () => log.info(key === 'm5' ? 'x'.repeat(3000) : key));
    await consumed(broker, 11);
    expect(broker.messages()).to.have.members(numbered(12).filter((key) => key !== 'm5'));
    expect(counts()).to.include({ written: 11, failed: 1 });
  });

  it("logs in by SASL over TLS with Java's properties, and does not show a wrong password", async () => {
    const broker = await keep(
      startBroker({ keys: { ...serverKeys(), requestCert: true }, login: ['joe', 'p"w'] }),
    );
    for (const password of ['hunter2', 'p\\"w']) {
      const security = properties({
        'security.protocol': 'SASL_SSL',
        'sasl.jaas.config': `org.apache.kafka.common.security.plain.PlainLoginModule required username="joe" password="${password}";`,
        'ssl.truststore.location': keyFile('ca.pem'),
        'ssl.keystore.location': keyFile('client.p12'),
        'ssl.keystore.password': 'changeit',
      });
      use(kafka(broker.port, QUICK, security));
      log.info(password === 'hunter2' ? 'wrong' : 'right');
      await flush();
    }
    await consumed(broker, 1);
    expect(broker.messages()).to.deep.equal(['right']);
    expect(JSON.stringify(statusLogger.entries()))
      .to.match(/SASL Authentication failed/i)
      .and.not.to.include('hunter2');
  });

  for (const mechanism of ['PLAIN', 'SCRAM-SHA-256', 'SCRAM-SHA-512']) {
    it(`logs in by ${mechanism}, and lets a script end although the broker limits sessions`, async () => {
      const broker = await keep(startBroker({ login: ['joe', 'right'], sessionLifetime: 3_600_000 }));
      const login = `${QUICK} saslMechanism="${mechanism}" username="joe"`;
      use(kafka(broker.port, `${login} password="wrong"`));
      log.info('refused');
      await flush();
      expect(counts().failed).to.equal(1);
      const xml = xmlOf(kafka(broker.port, `${login} password="right"`));
      const result = await runScript(`lw.configure({ xml: ${JSON.stringify(xml)} }); log.info('m');`);
      expect(result).to.include({ code: 0, stderr: '' });
      await consumed(broker, 1);
      expect(broker.messages()).to.deep.equal(['m']);
    });
  }

  it('logs in again before it sends in a session that is over', async () => {
    const broker = await keep(startBroker({ login: ['joe', 'pw'], sessionLifetime: 50 }));
    use(kafka(broker.port, `${QUICK} username="joe" password="pw"`));
    for (const message of numbered(2)) {
      log.info(message);
      await flush();
      await until(() => performance.now() > broker.logins.at(-1) + 100);
    }
    await consumed(broker, 2);
    expect([broker.logins.length, broker.messages(), complaints()]).to.deep.equal([2, numbered(2), []]);
  });

  it('gets past a bootstrap server that hangs, and reads an address with a protocol', async () => {
    const [deaf, broker] = [await keep(startDeafPort()), await keep(startBroker())];
    const servers = { 'bootstrap.servers': `127.0.0.1:${deaf.port},PLAINTEXT://127.0.0.1:${broker.port}` };
    use(kafka(broker.port, `${QUICK} timeout="1s" connectTimeout="1h"`, properties(servers)));
    log.info('m');
    await flush();
    expect(counts().written).to.equal(1);
  });

  it('keeps its queue bounded with acks=0 while the broker reads nothing', async () => {
    const broker = await keep(startBroker());
    const relay = await keep(
      startRelay(broker.port, { rewrite: (...args) => advertiseRelay(...args, broker) }),
    );
    use(kafka(relay.port, 'acks="0" queueSize="20" batchDelay="0" timeout="1h" shutdownTimeout="100"'));
    log.info('first');
    await until(() => broker.records().length > 0);
    relay.mode = 'stalled';
    await until(() => {
      logAll(Array(10).fill('x'.repeat(50_000)));
      return counts().dropped >= 1000 || counts().written >= 1000;
    });
    expect(counts().written).to.be.below(1000);
  });

  for (const [state, leader] of Object.entries({ 'no leader': -1, 'a leader that is not a live broker': 2 }))
    it(`holds back only the keys of a partition that has ${state}, and keeps their order`, async () => {
      const broker = await keep(startBroker());
      const keys = numbered(12);
      const logEach = (round) => keys.forEach((key) => MDC.run({ key }, () => log.info(`${key} ${round}`)));
      broker.leaders.fill(leader, 1);
      use(kafka(broker.port, `${QUICK} batchSize="5" key="$\${ctx:key}"`));
      logEach(0);
      logEach(1);
      log.info('keyless');
      await until(() => broker.messages().includes('keyless'));
      expect(counts().queued).to.be.within(2, 22);
      broker.leaders.fill(1);
      logEach(2);
      await consumed(broker, 37);
      for (const key of keys)
        expect(broker.messages().filter((message) => message.startsWith(`${key} `))).to.deep.equal(
          [0, 1, 2].map((round) => `${key} ${round}`),
        );
    });

  it('outlives an election in which the next metadata names a leader that is not there', async () => {
    const NOT_LEADER = 6;
    let refused = false;
    const refuse = () => (refused ? undefined : ((refused = true), broker.leaders.fill(2), NOT_LEADER));
    const broker = await keep(startBroker({ refuse }));
    const notices = [];
    const stop = addDeliveryListener((notice) => notices.push(notice));
    use(kafka(broker.port, QUICK));
    log.info('m');
    await until(() => notices.some(({ error }) => error?.message.includes('has a leader'))).finally(stop);
    broker.leaders.fill(1);
    await consumed(broker, 1);
    expect(counts()).to.include({ written: 1, failed: 0 });
  });

  it('pauses in the search for a bad record when the broker refuses them all', async () => {
    const INVALID_RECORD = 87;
    const broker = await keep(startBroker({ refuse: () => INVALID_RECORD }));
    use(kafka(broker.port, 'retryDelay="1h" maxRetryDelay="1h" shutdownTimeout="0"'));
    logAll(numbered(500));
    await until(() => complaints().join().includes('cannot send'));
    expect([broker.requests.length < 50, counts().queued > 450]).to.deep.equal([true, true]);
  });

  it('outlives answers that its driver cannot parse', async () => {
    const broker = await keep(startBroker());
    const rewrite = (...args) => advertiseRelay(...args, broker);
    await expectToSurviveBadAnswers(broker.port, kafka, { answers: 3, rewrite });
  });

  it('refuses a partition that the topic lacks', async () => {
    const broker = await keep(startBroker());
    use(kafka(broker.port, 'partition="4"'));
    log.info('m');
    await flush();
    expect(complaints().join()).to.include('has no partition 4');
  });

  it('refuses a broker whose certificate nobody vouches for', async () => {
    const broker = await keep(startBroker({ keys: serverKeys() }));
    use(kafka(broker.port, 'securityProtocol="SSL" maxRetries="0"'));
    log.info('secret');
    await flush();
    expect([counts().failed, broker.requests]).to.deep.equal([1, []]);
    expect(complaints().join()).to.include('certificate');
  });

  it("takes logback-kafka-appender's class, keys and fallback", async () => {
    const broker = await keep(startBroker({ maxBytes: 2000 }));
    const encoder = '<encoder><pattern>%.-4000msg%n</pattern></encoder>';
    useLogback(
      `${LOGBACK}.KafkaAppender`,
      `${encoder}<topic>${TOPIC}</topic><partition>2</partition><appender-ref ref="file"/>
       <keyingStrategy class="${LOGBACK}.keying.LoggerNameKeyingStrategy"/>
       <deliveryStrategy class="${LOGBACK}.delivery.AsynchronousDeliveryStrategy"/>
       <producerConfig>bootstrap.servers=127.0.0.1:${broker.port}</producerConfig><producerConfig>max.block.ms=0</producerConfig>`,
      `<appender name="file" class="ch.qos.logback.core.FileAppender"><file>out.log</file>${encoder}</appender>`,
    );
    getLogger('a').info('small');
    getLogger('a').info('x'.repeat(3000));
    expect((await consumed(broker, 1))[0]).to.include({ payload: 'small\n', partition: 2, key: '\0\0\0a' });
    expect(lines()).to.deep.equal(['x'.repeat(3000)]);
  });
});
