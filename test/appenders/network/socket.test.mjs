import { expect } from 'chai';
import { addDeliveryListener, flush, getLogger, shutdown } from 'logwright';
import { createSocket } from 'node:dgram';
import dns from 'node:dns';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { complaints, problemsOf, until, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { counts, logAll, numbered } from '../delivery/contract.mjs';
import { startRelay } from '../delivery/relay.mjs';
import { keyFile, serverKeys, trusting } from './certificates.mjs';
import {
  closedAfterEach,
  QUICK,
  startDatagramServer,
  startStreamServer,
  use,
  useLogback,
} from './servers.mjs';

const log = getLogger('app');
const LINES = '<PatternLayout pattern="%m%n"/>';
const LOGSTASH = 'net.logstash.logback';

const socket = (attributes, inside = '') =>
  `<Socket name="out" ${QUICK} ${attributes}>${inside}${LINES}</Socket>`;
const to = (...servers) => `destination="${servers.map(({ port }) => `127.0.0.1:${port}`)}"`;
const complaint = (text) => until(() => complaints().some((each) => each.includes(text)));
const arrival = (server, record) => until(() => server.records().includes(record));

async function send(message) {
  log.info(message);
  await flush();
}

describe('Socket', () => {
  const keep = closedAfterEach();

  it("starts and ends each connection with the layout's header and footer, in its character set", async () => {
    const server = await keep(startStreamServer());
    const layout = '<PatternLayout pattern="%m" header="[" footer="]" charset="ISO-8859-1"/>';
    use(`<Socket name="out" ${to(server)}>${layout}</Socket>`);
    log.info('ö');
    await shutdown();
    await until(() => server.text().endsWith(']'));
    expect(server.streams()[0].toString('latin1')).to.equal('[ö]');
  });

  it("runs with Log4j's socket options, those that Node lacks included", async () => {
    const server = await keep(startStreamServer());
    const hints = '<SocketPerformancePreferences bandwidth="100" connectionTime="1" latency="1"/>';
    use(socket(to(server), `<SocketOptions tcpNoDelay="false" soLinger="1">${hints}</SocketOptions>`));
    await send('sent');
    await arrival(server, 'sent');
    expect(complaints()).to.eql([]);
  });

  it('makes a whole document of each connection for a layout that is complete', async () => {
    const server = await keep(startStreamServer());
    use(`<Socket name="out" ${to(server)} batchSize="2"><JsonLayout complete="true"/></Socket>`);
    logAll(numbered(3));
    await shutdown();
    await until(() => server.sockets.size === 0);
    expect(JSON.parse(server.text()).map(({ message }) => message)).to.deep.equal(numbered(3));
  });

  it("takes logstash-logback-encoder's TCP appender, and sends its keep-alive message", async () => {
    const server = await keep(startStreamServer());
    useLogback(
      `${LOGSTASH}.appender.LogstashTcpSocketAppender`,
      `<destination>127.0.0.1:${server.port}</destination><ringBufferSize>16</ringBufferSize>
       <reconnectionDelay>1 second</reconnectionDelay><waitStrategyType>sleeping</waitStrategyType>
       <keepAliveDuration>10 milliseconds</keepAliveDuration><keepAliveMessage>WINDOWS</keepAliveMessage>
       <connectionStrategy><roundRobin><connectionTTL>5 minutes</connectionTTL></roundRobin></connectionStrategy>
       <encoder class="${LOGSTASH}.encoder.LogstashEncoder"/>`,
    );
    await send('hello');
    await until(() => server.records().length > 3);
    expect(JSON.parse(server.records()[0])).to.include({ message: 'hello', logger_name: 'app' });
    expect(server.records()[1]).to.equal('\r');
    expect(complaints()).to.deep.equal([]);
  });

  it("warns that Logback's SocketAppender sends JSON", async () => {
    const server = await keep(startStreamServer());
    useLogback(
      'ch.qos.logback.classic.net.SocketAppender',
      `<remoteHost>127.0.0.1</remoteHost><port>${server.port}</port>`,
    );
    await send('hello');
    expect(JSON.parse(await until(() => server.records()[0])).message).to.equal('hello');
    expect(complaints().join()).to.include('serialised Java objects');
  });

  it("reports a bad address at its place, and takes Java's -1 for a delay", () => {
    expect(problemsOf(xmlOf(socket('destination="a:1, b:70000"')))[0]).to.include(
      '"b:70000" is not an address',
    );
    expect(problemsOf(xmlOf(socket('protocol="UDP"', '<Ssl/>')))[0]).to.include('UDP cannot be encrypted');
    expect(problemsOf(xmlOf('<Socket name="out" destination="[::1]:1" reconnectionDelayMillis="-1"/>'))).to.be
      .empty;
  });

  it('sends a batch again when the connection is cut in the middle of its write', async () => {
    const server = await keep(startStreamServer());
    const relay = await keep(startRelay(server.port));
    relay.mode = 'stalled';
    use(socket(`${to(relay)} batchBytes="30MB" timeout="1m"`));
    // More than the system's buffers hold, so that the write cannot complete.
    const messages = numbered(100).map((text) => text.padEnd(250_000));
    logAll(messages);
    await new Promise((resolve) => {
      const stop = addDeliveryListener(
        ({ type }) => type === 'connected' && setImmediate(() => resolve(stop())),
      );
    });
    relay.cut();
    relay.mode = 'up';
    await shutdown();
    await until(() => server.sockets.size === 0);
    expect(server.records().map((text) => text.trim())).to.deep.equal(numbered(100));
  });

  it('lets a script end while the server reads nothing', async () => {
    const relay = await keep(startRelay((await keep(startStreamServer())).port));
    relay.mode = 'stalled';
    const xml = xmlOf(
      `<Socket name="out" ${to(relay)} timeout="200" shutdownTimeout="200">${LINES}</Socket>`,
    );
    const { code, stderr } = await runScript(
      `lw.configure({ xml: ${JSON.stringify(xml)} }); for (let i = 0; i < 150; i++) log.info('x'.repeat(200_000));`,
    );
    expect(code).to.equal(0);
    expect(stderr).to.match(/\d+ events were lost/);
  });

  describe('with several destinations', () => {
    let first;
    let second;
    beforeEach(async () => {
      first = await keep(startStreamServer());
      second = await keep(startStreamServer());
    });

    it('uses a secondary while the primary is down, and returns after secondaryConnectionTTL', async () => {
      await first.close();
      use(socket(to(first, second), '<preferPrimary secondaryConnectionTTL="1ms"/>'));
      await send('while down');
      await arrival(second, 'while down');
      first = await keep(startStreamServer({ port: first.port }));
      await until(() => send('back').then(() => first.records().includes('back')));
      expect(complaints()).to.deep.equal([]);
    });

    it('passes over a primary that accepts and hangs up', async () => {
      const relay = await keep(startRelay(first.port));
      relay.mode = 'down';
      use(socket(to(relay, second)));
      await send('kept');
      await arrival(second, 'kept');
    });

    it('leaves a primary that has stopped reading', async () => {
      const relay = await keep(startRelay(first.port));
      relay.mode = 'stalled';
      use(socket(`${to(relay, second)} timeout="500"`));
      await until(() => send('x'.repeat(250_000)).then(() => second.streams().length > 0));
      expect(relay.connections).to.equal(1);
    });

    it('takes turns by roundRobin', async () => {
      use(socket(to(first, second), '<roundRobin connectionTTL="1ms"/>'));
      for (const message of numbered(4)) {
        await send(message);
        const sentAt = performance.now();
        await until(() => performance.now() > sentAt + 1);
      }
      await arrival(second, 'm3');
      expect([first.records(), second.records()]).to.deep.equal([
        ['m0', 'm2'],
        ['m1', 'm3'],
      ]);
    });

    it('comes to each by random', async () => {
      use(socket(`${to(first, second)} initialSendDelay="0"`, '<random connectionTTL="1ms"/>'));
      await until(() => send('any').then(() => first.text() && second.text()));
    });
  });

  describe('over TLS', () => {
    const mutual = () => ({ keys: { ...serverKeys(), requestCert: true } });
    const refused = async (attributes, ssl, reason) => {
      use(`<Socket name="out" ${attributes} maxRetries="0">${ssl}</Socket>`);
      await send('secret');
      expect(counts()).to.include({ written: 0, failed: 1 });
      expect(complaints().join()).to.match(reason);
    };

    it('refuses a server that no trusted authority vouches for', async () => {
      const server = await keep(startStreamServer({ keys: serverKeys() }));
      await refused(`${to(server)} protocol="SSL"`, '', /certificate/);
    });

    it("refuses another name's certificate, unless it is told which name or to check none", async () => {
      const server = await keep(startStreamServer({ keys: serverKeys('other') }));
      await refused(to(server), trusting(), /does not match/);
      for (const ssl of [
        trusting('serverName="other.test"'),
        trusting('verifyHostName="false"'),
        '<Ssl verifyCertificate="false"/>',
      ]) {
        use(socket(to(server), ssl));
        await send(ssl);
        await arrival(server, ssl);
      }
    });

    it('shows a client certificate from PEM or PKCS #12', async () => {
      const server = await keep(startStreamServer(mutual()));
      writeFileSync(
        'both.pem',
        readFileSync(keyFile('client.pem'), 'utf8') + readFileSync(keyFile('client.key')),
      );
      writeFileSync('password', 'changeit\n');
      for (const store of [
        `location="${keyFile('client.pem')}" keyFile="${keyFile('client.key')}"`,
        'location="file:both.pem"',
        `location="${keyFile('client.p12')}" passwordFile="password" type="PKCS12"`,
      ]) {
        use(socket(to(server), trusting('', `<KeyStore ${store}/>`)));
        await send(store);
        await arrival(server, store);
      }
      expect(server.clients).to.deep.equal(['client', 'client', 'client']);
    });

    it('counts nothing as written when the server wants a certificate and gets none', async () => {
      await refused(to(await keep(startStreamServer(mutual()))), trusting(), /certificate required/);
    });

    it('refuses at once a store that it cannot use, without showing the password', () => {
      const open = (inside) => () => use(socket('host="127.0.0.1"', `<Ssl>${inside}</Ssl>`));
      writeFileSync('old.jks', Buffer.from('feedfeed00000002', 'hex'));
      expect(open('<KeyStore location="old.jks"/>')).to.throw('keytool -importkeystore');
      expect(open(`<TrustStore location="${keyFile('client.p12')}"/>`)).to.throw('openssl pkcs12');
      expect(open(`<KeyStore location="${keyFile('client.p12')}" password="hunter2"/>`)).to.throw(
        /^(?!.*hunter2).*mac verify/s,
      );
    });
  });

  it('reports a server that answers the close with a reset', async () => {
    const server = await keep(startStreamServer());
    use(socket(to(server)));
    await send('m');
    await arrival(server, 'm');
    const [connection] = server.sockets;
    // The reset is sent just as we close, so that it is met by the close and not before.
    const { end } = Socket.prototype;
    Socket.prototype.end = function (...args) {
      Socket.prototype.end = end;
      connection.resetAndDestroy();
      return end.apply(this, args);
    };
    await shutdown().finally(() => (Socket.prototype.end = end));
    expect(complaints().join()).to.include('may not have read the last events');
  });

  describe('over UDP', () => {
    it('sends a datagram for each event, and fails only the one that does not fit', async () => {
      const server = await keep(startDatagramServer());
      use(socket(`${to(server)} protocol="UDP"`));
      logAll([...numbered(40), 'x'.repeat(70_000), 'last']);
      await flush();
      await until(() => server.texts().includes('last\n'));
      expect(server.texts()).to.deep.equal([...numbered(40), 'last'].map((text) => `${text}\n`));
      expect(counts()).to.include({ written: 41, failed: 1 });
      expect(complaints().join()).to.include('does not fit in a datagram');
    });

    it('keeps events while the system says that the port is closed, at the start or later', async () => {
      let server = await startDatagramServer();
      use(socket(`${to(server)} protocol="UDP"`));
      for (const round of [0, 1]) {
        await server.close();
        logAll(numbered(5, round * 5));
        await complaint('ECONNREFUSED');
        await new Promise((resolve) => {
          const stop = addDeliveryListener(({ type }) => type === 'retrying' && resolve(stop()));
        });
        expect(counts().queued).to.equal(5);
        server = await keep(startDatagramServer({ port: server.port }));
        await flush();
        await until(() => server.datagrams.length >= 5);
        expect(server.texts().join('').trim().split('\n')).to.deep.equal(numbered(5, round * 5));
      }
    });

    it('follows a name to its new address, and keeps the old one while the lookup fails', async function () {
      // Only Linux has a second loopback address without being set up.
      if (process.platform !== 'linux') this.skip();
      const old = await keep(startDatagramServer());
      const moved = createSocket('udp4').bind(old.port, '127.0.0.2');
      await once(moved, 'listening');
      const { lookup } = dns;
      let address = '127.0.0.1';
      dns.lookup = (host, ...rest) => {
        if (host !== 'logs.test') return lookup(host, ...rest);
        return address ? lookup(address, ...rest) : rest.at(-1)(new Error('no answer'));
      };
      try {
        use(socket(`host="logs.test" port="${old.port}" protocol="UDP" lookupInterval="0"`));
        await send('first');
        address = undefined;
        await send('second');
        address = '127.0.0.2';
        const [[datagram]] = await Promise.all([once(moved, 'message'), send('third')]);
        expect([...old.texts(), `${datagram}`]).to.deep.equal(['first\n', 'second\n', 'third\n']);
      } finally {
        dns.lookup = lookup;
        moved.close();
      }
    });

    it('delivers across reloads, and for a script that ends by itself', async () => {
      const server = await keep(startDatagramServer());
      const configure = `lw.configure({ xml: ${JSON.stringify(xmlOf(socket(`${to(server)} protocol="UDP"`)))} });`;
      const result = await runScript(
        `${configure} log.info('a');
        const work = setInterval(() => {}, 1000);
        const stop = lw.addDeliveryListener(() => {
          stop();
          clearInterval(work);
          setImmediate(() => { ${configure} log.info('b'); });
        });`,
      );
      expect(result).to.include({ code: 0, stderr: '' });
      await until(() => server.datagrams.length >= 2);
      expect(server.texts()).to.deep.equal(['a\n', 'b\n']);
    });

    it("takes both of logstash-logback-encoder's UDP appenders", async () => {
      const server = await keep(startDatagramServer());
      const place = `<host>127.0.0.1</host><port>${server.port}</port>`;
      const fields = '<customFields>{"app":"shop"}</customFields>';
      useLogback(`${LOGSTASH}.appender.LogstashSocketAppender`, place + fields);
      await send('old');
      useLogback(
        `${LOGSTASH}.appender.LogstashUdpSocketAppender`,
        `${place}<layout class="${LOGSTASH}.layout.LogstashLayout">${fields}</layout>`,
      );
      await send('new');
      await until(() => server.datagrams.length === 2);
      const events = server.texts().map((text) => JSON.parse(text));
      expect(events.map(({ message, app }) => [message, app])).to.deep.equal([
        ['old', 'shop'],
        ['new', 'shop'],
      ]);
    });
  });
});
