import { expect } from 'chai';
import fc from 'fast-check';
import { flush, getLogger, MDC } from 'logwright';
import { hostname } from 'node:os';
import { complaints, problemsOf, setClock, xmlOf } from '../../support/logging.mjs';
import { counts, deliveryContract, logAll, numbered } from '../delivery/contract.mjs';
import { startLoki } from './loki-stand-in.mjs';
import { closedAfterEach, QUICK, use, useLogback } from './servers.mjs';

const log = getLogger('shop.orders');
const LOKI4J = 'com.github.loki4j.logback.Loki4jAppender';

const loki = ({ url }, attributes = '', inside = '') =>
  `<Loki name="out" url="${url}" ${QUICK} ${attributes}>${inside}</Loki>`;

deliveryContract('Loki', {
  start: startLoki,
  appender: (port, attributes) => `<Loki name="out" url="http://127.0.0.1:${port}" ${attributes}/>`,
  connectTimeout: 'connectTimeout',
});

describe('Loki', () => {
  const keep = closedAfterEach();

  it('sends labels, the line with its error, structured metadata, the tenant and the login', async () => {
    const server = await keep(startLoki());
    const inside = `<Label name="app" value="shop"/><Label name="level" pattern="%level"/>
      <Label name="region" value="$\${ctx:region:-}"/><Metadata name="thread" pattern="%t"/>`;
    use(loki(server, 'tenant="team-a" username="7" password="secret" compression="GZIP"', inside));
    const fields = { 'order.id': 7, big: 2n ** 64n, at: new Date(0), tags: ['a'], none: null };
    MDC.run({ region: 'eu' }, () => log.error('failed', fields, new RangeError('too far')));
    log.info('plain');
    await flush();
    const [first, second] = server.entries;
    expect(first.labels).to.deep.equal({ app: 'shop', level: 'ERROR', region: 'eu' });
    expect(first.line).to.match(/^failed\s+RangeError: too far\n\s+at /);
    expect(first.metadata).to.deep.equal({
      region: 'eu',
      order_id: '7',
      big: '18446744073709551616',
      at: '1970-01-01T00:00:00.000Z',
      tags: '["a"]',
      logger: 'shop.orders',
      thread: 'main',
    });
    expect(second).to.deep.include({ labels: { app: 'shop', level: 'INFO' }, line: 'plain' });
    expect(server.requests[0].headers).to.include({
      'x-scope-orgid': 'team-a',
      authorization: `Basic ${btoa('7:secret')}`,
    });
  });

  it('sends JSON lines, and no metadata, to a Loki that takes none', async () => {
    const server = await keep(startLoki());
    use(loki(server, 'structuredMetadata="false"'));
    log.warn('m', { id: 7 });
    await flush();
    expect(server.entries[0]).to.deep.include({ labels: { level: 'warn' }, metadata: undefined });
    expect(JSON.parse(server.entries[0].line)).to.include({ message: 'm', id: 7 });
  });

  it('keeps equal lines of one millisecond apart, and in order', async () => {
    const server = await keep(startLoki());
    use(loki(server));
    setClock(Date.now());
    logAll(['same', 'same', 'same']);
    await flush();
    const times = server.entries.map(({ time }) => time);
    expect(times).to.have.length(3).and.to.deep.equal(times.toSorted());
  });

  it('bounds the streams without losing an event or a value, and frees those that fall idle', async () => {
    const server = await keep(startLoki());
    use(
      loki(server, 'maxStreams="3"', '<Label name="app" value="shop"/><Label name="who" pattern="%X{u}"/>'),
    );
    const logAs = (u) => MDC.run({ u }, () => log.info('m'));
    [...numbered(50), 'm1'].forEach(logAs);
    setClock(Date.now() + 31 * 60_000);
    logAs('later');
    await flush();
    const overflow = server.entries.filter(({ labels }) => labels.overflow);
    expect(overflow.map(({ metadata }) => metadata.who)).to.deep.equal(numbered(47, 3));
    expect(overflow[0].labels).to.deep.equal({ app: 'shop', overflow: 'true' });
    expect(server.entries.flatMap(({ labels }) => labels.who ?? [])).to.have.members([
      'm0',
      'm1',
      'm1',
      'm2',
      'later',
    ]);
    expect(complaints()).to.have.length(1);
    expect(complaints()[0]).to.include('more than 3 streams');
  });

  it("stays within Loki's limits for any labels and fields", async () => {
    const server = await keep(startLoki());
    useLogback(LOKI4J, `<http><url>${server.url}</url></http><labels>*=%%kvp</labels>`);
    const any = fc.dictionary(fc.string({ unit: 'binary' }), fc.anything({ withBigInt: true }), {
      maxKeys: 30,
    });
    for (const fields of fc.sample(any, { seed: 3100, numRuns: 100 })) log.info('m', fields);
    log.info('many', Object.fromEntries(numbered(200).map((key) => [key, 1])));
    log.info('large', { text: 'é'.repeat(40_000), small: 1 });
    await flush();
    expect(counts()).to.include({ written: 102, failed: 0 });
    const large = server.entries.find(({ line }) => line.includes('large'));
    expect(large.metadata).to.include({ small: '1', metadata_omitted: '1' });
  });

  it('does not send a batch again after a 400, and counts only what Loki rejected', async () => {
    const server = await keep(startLoki());
    use(loki(server));
    const now = Date.now();
    setClock(now - 8 * 86_400_000);
    logAll(['old', 'old too']);
    setClock(now);
    logAll(numbered(3));
    await flush();
    logAll(['before', 'x'.repeat(300_000), 'after']);
    await flush();
    expect(server.requests).to.have.length(2);
    expect(server.messages()).to.deep.equal([...numbered(3), 'before', 'after']);
    expect(counts()).to.include({ written: 5, failed: 3 });
    expect(complaints().join()).to.include('Loki rejected 2 of 5 entries');
  });

  for (const [what, answer, failed] of [
    [
      "an ingester's total",
      { status: 400, body: "reason: 'entry too far behind',\ntotal ignored: 3 out of 4" },
      3,
    ],
    ['a 400 that gives no number', { status: 400, body: 'no org id' }, 4],
    ['blocked ingestion', { status: 260, body: 'ingestion blocked for user a' }, 4],
  ]) {
    it(`counts the loss after ${what}`, async () => {
      const server = await keep(startLoki(() => answer));
      use(loki(server));
      logAll(numbered(4));
      await flush();
      expect(counts()).to.include({ written: 4 - failed, failed });
      expect(server.requests).to.have.length(1);
    });
  }

  it('reports a bad label where it stands', () => {
    const problems = (inside) => problemsOf(xmlOf(loki({ url: 'http://127.0.0.1' }, '', inside))).join();
    expect(problems('<Label name="service.name" value="a"/>')).to.include('write "service_name"');
    expect(problems('<Label name="a"/>')).to.include('either a value or a pattern');
    expect(problems('<Label name="a" pattern="%levl"/>')).to.include('levl');
  });

  describe("as loki4j's appender", () => {
    const logOne = async () => {
      MDC.run({ user: 'joe', session: 's' }, () => log.warn('Order {} failed', 7, { id: 7 }));
      await flush();
      expect(complaints()).to.deep.equal([]);
    };

    it('has its defaults', async () => {
      const server = await keep(startLoki());
      useLogback(LOKI4J, `<http><url>${server.url}/loki/api/v1/push</url></http>`);
      await logOne();
      const [{ labels, line, metadata }] = server.entries;
      expect(labels).to.deep.equal({ agent: 'loki4j', app: 'default', host: hostname() });
      expect(line).to.match(/^\[main\] shop.orders - Order 7 failed/);
      expect(metadata).to.include({
        level: 'WARN',
        thread: 'main',
        logger: 'shop.orders',
        user: 'joe',
        id: '7',
      });
    });

    it('reads the settings of version 2', async () => {
      const server = await keep(startLoki());
      useLogback(
        LOKI4J,
        `<labels>
           app = shop
           level = %level
         </labels>
         <structuredMetadata>ctx_*! = %%mdc{session}</structuredMetadata>
         <message class="com.github.loki4j.logback.JsonLayout">
           <timestamp><enabled>false</enabled></timestamp><loggerName><targetLength>0</targetLength></loggerName>
           <message><fieldName>msg</fieldName></message><mdc><exclude>session</exclude></mdc>
         </message>
         <http>
           <url>${server.url}/loki/api/v1/push</url><tenantId>a</tenantId><useProtobufApi>true</useProtobufApi>
           <auth><username>u</username><password>p</password></auth>
           <sender class="com.github.loki4j.logback.ApacheHttpSender"/><requestTimeoutMs>10000</requestTimeoutMs>
         </http>
         <batch><maxItems>1</maxItems><timeoutMs>10000</timeoutMs></batch><verbose>true</verbose>`,
      );
      log.info('first');
      await logOne();
      expect(server.requests).to.have.length(2);
      expect(server.requests[0].headers).to.include({
        'x-scope-orgid': 'a',
        authorization: `Basic ${btoa('u:p')}`,
      });
      expect(server.entries[1]).to.deep.include({
        labels: { app: 'shop', level: 'WARN' },
        metadata: { ctx_user: 'joe' },
        line: '{"logger_name":"orders","level":"WARN","thread_name":"main","msg":"Order 7 failed","mdc_user":"joe","kvp_id":7}',
      });
    });

    it('reads the settings of version 1', async () => {
      const server = await keep(startLoki());
      useLogback(
        LOKI4J,
        `<batchMaxItems>100</batchMaxItems>
         <http class="com.github.loki4j.logback.ApacheHttpSender"><url>${server.url}/loki/api/v1/push</url></http>
         <format class="com.github.loki4j.logback.ProtobufEncoder">
           <label><pattern>app=\${name:-shop},user=%X{user:-none}</pattern><readMarkers>true</readMarkers></label>
           <message><pattern>l=%level | %msg %ex</pattern></message><sortByTime>true</sortByTime>
         </format>`,
      );
      await logOne();
      expect(server.entries[0]).to.deep.include({
        labels: { app: 'shop', user: 'joe' },
        metadata: undefined,
      });
      expect(server.entries[0].line).to.match(/^l=WARN \| Order 7 failed/);
    });
  });
});
