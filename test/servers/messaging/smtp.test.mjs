import { expect } from 'chai';
import {
  definePlugin,
  registerPlugin,
  flush,
  getLogger,
  getMarker,
  MDC,
  registerObject,
  statusLogger,
} from '../../../dist/index.js';
import { createTransport } from 'nodemailer';
import { counts, deliveryContract, logAll, numbered } from '../../appenders/delivery/contract.mjs';
import { trusting } from '../../appenders/network/certificates.mjs';
import { closedAfterEach, QUICK, use, useLogback } from '../../appenders/network/servers.mjs';
import { complaints, fileOf, lines, until, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { PASSWORD } from '../support/daemon.mjs';
import { AWKWARD, expectToOutlastRestart, expectToSurviveBadAnswers, outage } from '../support/habits.mjs';
import { startMailServer } from './support/stand-ins.mjs';

const log = getLogger('app');
const LINES = '<PatternLayout pattern="%m%n"/>';
const EVERY_EVENT = '<ThresholdFilter level="info"/>';

const smtp = (port, attributes, inside = LINES) =>
  `<SMTP name="out" from="app@example.com" to="ops@example.com" smtpHost="127.0.0.1" smtpPort="${port}" ${attributes}>${inside}</SMTP>`;
const bodies = ({ mails }) => mails.map(({ text }) => text.trimEnd().split('\n'));
const refusal = (responseCode) => Object.assign(new Error('no'), { responseCode });

deliveryContract('SMTP', {
  start: () => startMailServer(),
  connectTimeout: 'timeout',
  appender: (port, attributes) =>
    smtp(port, `subject="%m" maxMails="100000" ${attributes}`, LINES + EVERY_EVENT),
});

describe('SMTP', () => {
  const closed = closedAfterEach();

  async function useServer(attributes = '', { inside, timing = QUICK, ...options } = {}) {
    const server = await closed(startMailServer(options));
    use(smtp(server.port, `${timing} ${attributes}`, inside));
    return server;
  }

  async function fail(...messages) {
    for (const message of messages) log.error(message);
    await flush();
  }

  it('outlasts a restart of the server', async () => {
    const server = await useServer('subject="%m"', { inside: EVERY_EVENT });
    await expectToOutlastRestart(server, server.messages);
  });

  it('outlives answers that its driver cannot parse', async () => {
    const server = await closed(startMailServer());
    await expectToSurviveBadAnswers(server.port, (port, attributes) => smtp(port, attributes, EVERY_EVENT));
  });

  it('sends one mail for an error, with the latest events before it', async () => {
    const server = await useServer(
      'bufferSize="3" cc="b@example.com" bcc="c@example.com" replyTo="d@example.com"',
    );
    logAll(numbered(5));
    await fail('first', 'second');
    log.warn('no error follows');
    await flush();
    expect(bodies(server)).to.deep.equal([['m2', 'm3', 'm4', 'first'], ['second']]);
    const [{ subject, session, replyTo, headers }] = server.mails;
    expect([subject, replyTo.text, headers.has('bcc')]).to.deep.equal([
      'app - first',
      'd@example.com',
      false,
    ]);
    expect(session.recipients).to.deep.equal(['ops@example.com', 'b@example.com', 'c@example.com']);
  });

  it('lets its filters say what sends a mail, as Log4j does', async () => {
    const server = await useServer('', { inside: `${LINES}<MarkerFilter marker="PAGE"/>` });
    log.error('unmarked');
    log.info(getMarker('PAGE'), 'marked');
    await flush();
    expect(bodies(server)).to.deep.equal([['unmarked', 'marked']]);
  });

  it('keeps logged text out of the headers, and as it is in the body', async () => {
    const server = await useServer('subject="%m"');
    logAll(AWKWARD);
    await fail('größer\x07 one\r\nBcc: thief@example.com\r\n\r\nbody', 'x'.repeat(5000));
    const [first, second] = server.mails;
    expect([first.subject, first.session.recipients]).to.deep.equal(['größer  one', ['ops@example.com']]);
    expect(first.text).to.include(AWKWARD.join('\n').replaceAll('\r', ''));
    expect(second.subject).to.have.length(250);
  });

  it('writes an HTML page without a layout', async () => {
    const server = await useServer('', { inside: '' });
    await fail('<b>');
    expect(server.mails[0].html).to.match(/^<!DOCTYPE[^]*&lt;b&gt;[^]*<\/html>/);
  });

  it('leaves out the oldest events of a mail that is too large', async () => {
    const server = await useServer('maxBodySize="12"');
    logAll(numbered(5));
    await fail('error');
    expect(bodies(server)).to.deep.equal([['m3', 'm4', 'error']]);
  });

  it('puts the errors over the rate limit into one mail at the end of the period', async () => {
    const server = await useServer('subject="%m" maxMails="2" ratePeriod="2s"');
    for (const message of numbered(6)) log.error(message);
    await until(() => counts().written === 3);
    expect(server.messages()).to.deep.equal(['m0', 'm1', '[4 events] m2']);
    expect(bodies(server)[2]).to.deep.equal(numbered(4, 2));
    expect(counts()).to.include({ queued: 0, dropped: 0 });
  });

  it('counts the errors that do not fit into that mail', async () => {
    const server = await useServer('maxMails="1" ratePeriod="1h" maxBodySize="1000"');
    await fail(...numbered(100));
    expect(counts().dropped)
      .to.equal(100 - bodies(server).flat().length)
      .and.to.be.above(0);
    expect(complaints().join()).to.include('rate limit');
  });

  it('sends what the rate limit holds when a script ends, or says that it is lost', async () => {
    const server = await closed(startMailServer());
    const xml = JSON.stringify(
      xmlOf(smtp(server.port, 'maxMails="1" ratePeriod="1h" shutdownTimeout="20s"')),
    );
    const source = `lw.configure({ xml: ${xml} }); log.error('a'); log.error('b');`;
    expect(await runScript(source)).to.include({ code: 0, stderr: '' });
    expect(bodies(server)).to.deep.equal([['a'], ['b']]);
    expect((await runScript(`${source} process.exit();`)).stderr).to.include('2 events were lost');
  });

  for (const [attributes, secure] of [
    ['smtpProtocol="smtps"', true],
    ['smtpStartTls="true"', false],
    ['', false],
  ]) {
    it(`logs in over TLS with ${attributes || 'just an account'}`, async () => {
      const account = `smtpUsername="logger" smtpPassword="${PASSWORD}"`;
      const server = await useServer(`${account} ${attributes}`, { secure, inside: trusting() });
      await fail('a');
      expect(server.mails[0].session).to.include({ secure: true, user: 'logger' });
    });
  }

  for (const [what, options] of [
    ['lacks STARTTLS', { disabledCommands: ['STARTTLS'] }],
    ['is not trusted', {}],
  ]) {
    it(`keeps its mail from a server that ${what}`, async () => {
      await useServer('smtpStartTls="true"', { ...options, timing: 'shutdownTimeout="50"' });
      log.error('a');
      await outage();
      expect(counts()).to.include({ written: 0, queued: 1 });
    });
  }

  it('fails a mail under a wrong password, which it does not show even if the server does', async () => {
    await useServer('smtpUsername="logger" smtpPassword="hunter2"', { inside: trusting() });
    await fail('a');
    expect(counts()).to.include({ failed: 1, queued: 0 });
    expect(complaints().join()).to.include('*** is not the password');
    expect(JSON.stringify(statusLogger.entries())).not.to.include('hunter2');
  });

  it('tries again after a 4xx, gives up after a 5xx, and names a recipient who is refused', async () => {
    const answers = [refusal(451), refusal(550)];
    const server = await useServer('subject="%m" cc="gone@example.com"', {
      onMailFrom: (address, session, done) => done(answers.shift()),
      onRcptTo: ({ address }, session, done) => done(address.startsWith('gone') ? refusal(550) : undefined),
    });
    await fail('a', 'b');
    expect(server.messages()).to.deep.equal(['b']);
    expect(counts()).to.include({ written: 1, failed: 1 });
    expect(complaints().join()).to.include('did not reach gone@example.com');
  });

  it('sends the mail without an earlier event that its layout throws on', async () => {
    const format = ({ message }) => (message === 'bad' ? undefined.x : `${message}\n`);
    registerPlugin(
      definePlugin({ kind: 'layout', name: 'FussyLayout', summary: 'Throws.', create: () => ({ format }) }),
    );
    const server = await useServer('', { inside: '<FussyLayout/>' });
    logAll(['good', 'bad']);
    await fail('error');
    expect(bodies(server)).to.deep.equal([['good', 'error']]);
    expect(counts()).to.include({ written: 1, failed: 1 });
  });

  it('gives a Failover every error of a shared mail that is refused', async () => {
    const server = await closed(
      startMailServer({ onMailFrom: (address, session, done) => done(refusal(550)) }),
    );
    const mail = smtp(server.port, `${QUICK} maxMails="1" ratePeriod="1h" ignoreExceptions="false"`);
    use(`${mail.replace('"out"', '"mail"')}${fileOf('%m%n', { name: 'spare' })}
      <Failover name="out" primary="mail"><Failovers><AppenderRef ref="spare"/></Failovers></Failover>`);
    await fail(...numbered(4));
    expect(lines('spare.log')).to.deep.equal(numbered(4));
  });

  it('fails a mail that has no address to go to, and does not try it without end', async () => {
    const server = await closed(startMailServer());
    use(smtp(server.port, QUICK).replace('ops@example.com', 'root'));
    await fail('a');
    expect(counts()).to.include({ failed: 1, dropped: 0, queued: 0 });
  });

  describe("as Logback's SMTPAppender", () => {
    async function useAppender(inside, to = '<to>a@example.com</to><to>b@example.com, c@example.com</to>') {
      const server = await closed(startMailServer());
      useLogback(
        'ch.qos.logback.classic.net.SMTPAppender',
        `<smtpHost>127.0.0.1</smtpHost><smtpPort>${server.port}</smtpPort><from>app@example.com</from>${to}${inside}
         <shutdownTimeout>20s</shutdownTimeout>
         <layout class="ch.qos.logback.classic.PatternLayout"><pattern>%msg%n</pattern></layout>`,
      );
      return server;
    }

    it('sends when its evaluator says, with what its filters let through', async () => {
      const server = await useAppender(
        `<subject>%logger{0}: %replace(%msg){'x', 'y'}</subject><localhost>shop.example.com</localhost>
         <filter class="ch.qos.logback.classic.filter.ThresholdFilter"><level>INFO</level></filter>
         <evaluator class="ch.qos.logback.classic.boolex.OnMarkerEvaluator"><marker>PAGE</marker></evaluator>
         <cyclicBufferTracker class="ch.qos.logback.core.spi.CyclicBufferTracker"><bufferSize>3</bufferSize></cyclicBufferTracker>`,
      );
      logAll(numbered(2));
      log.debug('hidden');
      log.error('unmarked');
      log.info(getMarker('PAGE'), 'x');
      await flush();
      expect(bodies(server)).to.deep.equal([['m1', 'unmarked', 'x']]);
      expect(server.mails[0]).to.nested.include({
        subject: 'app: y',
        'session.greeting': 'shop.example.com',
      });
      expect(server.mails[0].session.recipients).to.have.length(3);
      expect(complaints()).to.deep.equal([]);
    });

    it('keeps a buffer for each value of the discriminator, and one address for each pattern', async () => {
      const server = await useAppender(
        `<discriminator class="ch.qos.logback.classic.sift.MDCBasedDiscriminator"><key>who</key></discriminator>`,
        '<to>%mdc{who}</to>',
      );
      const as = (who, work) => MDC.run({ who }, work);
      as('a@example.com', () => log.info(getMarker('FINALIZE_SESSION'), 'an earlier visit'));
      as('a@example.com', () => log.info('of a'));
      as('b@example.com', () => log.info('of b'));
      as('a@example.com', () => log.error('error'));
      as('a@example.com, thief@example.com', () => log.error('two addresses'));
      await flush();
      expect(bodies(server)).to.deep.equal([['of a', 'error']]);
      expect(server.mails[0].session.recipients).to.deep.equal(['a@example.com']);
      expect(counts().failed).to.equal(1);
    });

    it('sends through a registered transporter', async () => {
      const other = await closed(startMailServer());
      registerObject('mail/Own', createTransport({ host: '127.0.0.1', port: other.port, ignoreTLS: true }));
      await useAppender('<sessionViaJNDI>true</sessionViaJNDI><jndiLocation>mail/Own</jndiLocation>');
      await fail('a');
      expect(other.messages()).to.deep.equal(['app - a']);
    });
  });
});
