import { expect } from 'chai';
import { flush, getLogger, MDC, shutdown } from '../../../dist/index.js';
import { hostname } from 'node:os';
import { deliveryContract, logAll, numbered } from '../../appenders/delivery/contract.mjs';
import { keyFile, trusting } from '../../appenders/network/certificates.mjs';
import { closedAfterEach, QUICK, use, useLogback } from '../../appenders/network/servers.mjs';
import { complaints, until } from '../../support/logging.mjs';
import { startRsyslog } from './support/rsyslog.mjs';
import { startSyslogNg } from './support/syslog-ng.mjs';

const log = getLogger('app');
const FORGERY = 'größer\n<0>1 - evil evil - - - forged';

const mutualTls = () => trusting('', `<KeyStore location="${keyFile('client.p12')}" password="changeit"/>`);
const syslog = (port, protocol, attributes) =>
  `<Syslog name="out" host="127.0.0.1" port="${port}" protocol="${protocol}" ${attributes}>${protocol === 'TLS' ? mutualTls() : ''}</Syslog>`;

async function parsedBy(server) {
  log.info('the: end');
  await flush();
  await until(() => server.records().some(({ msg }) => msg.endsWith('end')));
  return server.records().slice(0, -1);
}

describe('Syslog, as rsyslog parses it,', () => {
  const keep = closedAfterEach();

  for (const [protocol, framing] of [
    ['UDP', 'NONE'],
    ['TCP', 'LINE'],
    ['TCP', 'OCTET_COUNTING'],
    ['TLS', 'LINE'],
    ['TLS', 'OCTET_COUNTING'],
  ]) {
    const shown = framing === 'LINE' ? FORGERY.replace('\n', '#012') : FORGERY;
    const common = `${QUICK} framing="${framing}" facility="LOCAL3"`;
    const origin = { 'syslogfacility-text': 'local3', hostname: hostname() };

    it(`gives one RFC 5424 record with all its fields over ${protocol}, framed by ${framing}`, async () => {
      const server = await keep(startRsyslog(protocol));
      use(syslog(server.port, protocol, `${common} format="RFC5424" appName="shop" messageId="audit"`));
      const before = Date.now();
      MDC.run({ user: 'a"b]c\\' }, () => log.warn(FORGERY, { orderId: 7 }));
      const after = Date.now();
      const [record, ...others] = await parsedBy(server);
      expect(record).to.include({
        ...origin,
        'syslogseverity-text': 'warning',
        'protocol-version': '1',
        'app-name': 'shop',
        procid: `${process.pid}`,
        msgid: 'audit',
        msg: shown,
      });
      expect(Date.parse(record.time)).to.be.within(before, after);
      expect(JSON.parse(record.data)).to.deep.equal({
        'mdc@32473': { user: 'a"b]c\\' },
        'fields@32473': { orderId: '7' },
      });
      expect(others).to.be.empty;
    });

    it(`gives one BSD record over ${protocol}, framed by ${framing}`, async () => {
      const server = await keep(startRsyslog(protocol));
      use(syslog(server.port, protocol, common));
      log.error(`shop: ${FORGERY}`);
      const [record, ...others] = await parsedBy(server);
      expect(record).to.include({
        ...origin,
        'syslogseverity-text': 'err',
        'app-name': 'shop',
        msg: ` ${shown}`,
      });
      expect(others).to.be.empty;
    });
  }

  it("gives the records of Logback's SyslogAppender", async () => {
    const server = await keep(startRsyslog('UDP'));
    useLogback(
      'ch.qos.logback.classic.net.SyslogAppender',
      `<syslogHost>127.0.0.1</syslogHost><port>${server.port}</port><facility>AUTH</facility><suffixPattern>shop[7]: %msg</suffixPattern>`,
    );
    log.debug('hello');
    const [record] = await parsedBy(server);
    expect(record).to.include({
      'syslogfacility-text': 'auth',
      'syslogseverity-text': 'debug',
      'app-name': 'shop',
      procid: '7',
      msg: ' hello',
    });
  });
});

describe('Syslog, as syslog-ng parses it,', () => {
  const keep = closedAfterEach();

  for (const [source, protocol, framing] of [
    ['syslog', 'UDP', 'NONE'],
    ['syslog', 'TCP', 'OCTET_COUNTING'],
    ['syslog', 'TLS', 'OCTET_COUNTING'],
    ['network', 'TCP', 'LINE'],
  ])
    it(`gives an RFC 5424 record to its ${source}() source over ${protocol}, framed by ${framing}`, async () => {
      const server = await keep(startSyslogNg(source, protocol));
      use(syslog(server.port, protocol, `${QUICK} format="RFC5424" framing="${framing}" appName="shop"`));
      MDC.run({ user: 'a"b]c\\' }, () => log.warn(FORGERY));
      const msg = framing === 'LINE' ? FORGERY.replace('\n', '#012') : FORGERY;
      expect(await parsedBy(server)).to.deep.equal([{ level: 'warning', app: 'shop', user: 'a"b]c\\', msg }]);
      await shutdown();
      expect(complaints()).to.be.empty;
    });

  it('is hung up on by its syslog() source for records that are not octet-counted, and reports that', async () => {
    const server = await keep(startSyslogNg('syslog', 'TCP'));
    use(syslog(server.port, 'TCP', `${QUICK} format="RFC5424" framing="LINE"`));
    log.info('m');
    await until(() => complaints().join().includes('lost the connection'));
    expect(server.records()).to.be.empty;
  });
});

describe('A very large Syslog event, with the default sizes on both sides,', () => {
  const keep = closedAfterEach();

  for (const [name, framing, start] of [
    ['syslog-ng', 'OCTET_COUNTING', () => startSyslogNg('syslog', 'TCP')],
    ['syslog-ng', 'LINE', () => startSyslogNg('network', 'TCP')],
    ['rsyslog', 'OCTET_COUNTING', () => startRsyslog('TCP', '')],
    ['rsyslog', 'LINE', () => startRsyslog('TCP', '')],
  ])
    it(`costs none of its neighbours in ${name}, framed by ${framing}`, async () => {
      const server = await keep(start());
      use(syslog(server.port, 'TCP', `${QUICK} format="RFC5424" framing="${framing}"`));
      logAll([...numbered(10), `large ${'1 '.repeat(150_000)}`, ...numbered(490, 10)]);
      const messages = (await parsedBy(server)).map(({ msg }) => msg);
      expect(messages.filter((message) => message.startsWith('m'))).to.deep.equal(numbered(500));
      expect(messages[10]).to.match(/^large 1 1/);
    });
});

deliveryContract('Syslog to rsyslog over TLS', {
  acknowledged: false,
  appender: (port, attributes) => syslog(port, 'TLS', `format="RFC5424" ${attributes}`),
  async start() {
    const server = await startRsyslog('TLS');
    return { ...server, messages: () => server.records().map(({ msg }) => msg) };
  },
});
