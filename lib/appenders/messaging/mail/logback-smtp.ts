import type { LogEvent } from '../../../core/event';
import { Level } from '../../../core/level';
import type { Evaluator } from '../../../filters/logback/evaluator';
import { Recent } from '../../../filters/sampling/recent';
import { compilerOf } from '../../../layouts/pattern/compile';
import { dataText } from '../../../message/text';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import type { AppenderContext, PluginContext } from '../../../plugins/context';
import { registeredObject } from '../../../plugins/objects';
import { type Converter, definePlugin, type Values } from '../../../plugins/plugin';
import { PORT } from '../../databases/attributes';
import { layoutNamed } from '../../network/default-layout';
import { expectRegistered } from '../../databases/registered';
import { checkAddresses } from './addresses';
import { History } from './history';
import { Outbox, outboxAttributes } from './outbox';
import { type Mailer, type MailTransport, registeredPostbox, smtpPostbox } from './transport';

const ONE_ADDRESS = /^[^\s\x00-\x1f@,;:<>()"\\]+@[^\s\x00-\x1f@,;:<>()"\\]+$/;
/** Logback forgets a buffer that has had no event for this long. */
const BUFFER_TIMEOUT = 30 * 60_000;

function compile(pattern: string, context: PluginContext, attribute: string): Converter {
  return compilerOf('logback')(pattern, context, { attribute });
}

/** A pattern gives one recipient or none, so that a logged value cannot add others. */
function recipient(text: string, context: PluginContext): Converter {
  if (!text.includes('%')) {
    checkAddresses('to', text, context);
    return () => text;
  }
  const convert = compile(text, context, 'to');
  return (event) => ONE_ADDRESS.exec(convert(event).trim())?.[0] ?? '';
}

const tracker = definePlugin({
  kind: 'element',
  name: 'CyclicBufferTracker',
  aliases: ['ch.qos.logback.core.spi.CyclicBufferTracker', 'ch.qos.logback.core.spi.CyclicBufferTrackerImpl'],
  summary: 'How many events are kept for the next mail.',
  attributes: {
    bufferSize: attr.integer('How many events a mail holds, the triggering one included.', {
      min: 1,
      max: 100_000,
    }),
    maxComponents: attr
      .integer("How many of the discriminator's values have a buffer.", { min: 1 })
      .alias('maxNumberOfBuffers'),
    timeout: attr.duration('How long a buffer is kept after its latest event.'),
  },
  create: (limits) => limits,
});

const discriminator = definePlugin({
  kind: 'element',
  name: 'Discriminator',
  aliases: ['ch.qos.logback.classic.sift.MDCBasedDiscriminator'],
  summary: 'Keeps a buffer for each value of an MDC key.',
  attributes: {
    key: attr.string('The MDC key.').required(),
    defaultValue: attr.string('The value of events that lack the key.').default(''),
  },
  create:
    ({ key, defaultValue }): Converter =>
    (event) =>
      dataText(event.mdc.get(key) ?? defaultValue),
});

const attributes = {
  to: attr
    .list('The recipients. Each may be a pattern, which gives one address.')
    .map((list, context) => list.map((text) => recipient(text, context)))
    .required(),
  from: attr.string('The sender.').required(),
  subject: attr
    .template('A pattern, of which the first line is used. %logger{20} - %m if absent.')
    .map((pattern, context) => compile(pattern, context, 'subject')),
  smtpHost: attr.string("The server's host."),
  smtpPort: attr.integer("The server's port.", PORT).default(25),
  SSL: attr.boolean('TLS from the first byte.').default(false),
  STARTTLS: attr.boolean(
    'True sends nothing without STARTTLS. If absent, it is used where it is offered and there is a user name.',
  ),
  username: attr.string('The account at the server.'),
  password: attr.string("The account's password.").secret(),
  localhost: attr.string('The name by which this host greets the server.'),
  sessionViaJNDI: attr
    .boolean('Send through the nodemailer transporter that is registered as jndiLocation.')
    .default(false),
  jndiLocation: attr
    .string('The name under which the transporter is registered.')
    .default('java:comp/env/mail/Session'),
  charsetEncoding: attr.ignored('Mail is always sent as UTF-8, and says so.'),
  asynchronousSending: attr.ignored('Mail is always queued; flush() waits for it.'),
  includeCallerData: attr.ignored('The caller is taken if the layout shows it.'),
  ...outboxAttributes,
};

function postboxOf(settings: Values<typeof attributes>, context: AppenderContext): MailTransport {
  if (settings.sessionViaJNDI) {
    const mailer = (): Mailer => registeredObject(settings.jndiLocation) as Mailer;
    expectRegistered(mailer, context);
    return registeredPostbox(context.name, mailer);
  }
  return smtpPostbox(context.name, {
    host: settings.smtpHost as string,
    port: settings.smtpPort,
    secure: settings.SSL,
    startTls: settings.STARTTLS,
    user: settings.username,
    password: settings.password,
    clientName: settings.localhost,
  });
}

export const logbackSmtpAppender = definePlugin({
  kind: 'appender',
  name: 'SMTPAppender',
  aliases: ['ch.qos.logback.classic.net.SMTPAppender'],
  summary: "Logback's mail appender, in which an evaluator says when to send and filters stop events.",
  attributes,
  children: {
    layout: child.one('layout', 'How the body is formatted. HtmlLayout if absent.'),
    evaluator: child.one<Evaluator>('evaluator', 'Says which events send a mail. ERROR and above if absent.'),
    discriminator: child.one(discriminator, 'Keeps the events of different users or requests apart.'),
    tracker: child.one(tracker, 'How many events are kept: 256 in each of 64 buffers if absent.'),
  },
  check({ from, smtpHost, sessionViaJNDI }, context) {
    checkAddresses('from', from, context);
    if (!smtpHost && !sessionViaJNDI) throw new Error('it needs smtpHost');
  },
  create(settings, context) {
    const { bufferSize = 256, maxComponents = 64, timeout = BUFFER_TIMEOUT } = settings.tracker ?? {};
    const triggers = settings.evaluator ?? ((event: LogEvent) => event.level.isAtLeast(Level.ERROR));
    const composition = {
      layout: settings.layout ?? layoutNamed('HtmlLayout', context),
      subject: settings.subject ?? compile('%logger{20} - %m', context, 'subject'),
      envelope(event: LogEvent) {
        const to = settings.to.map((each) => each(event)).filter(Boolean);
        if (to.length === 0) throw new Error('no <to> gives one address for this event');
        return { from: settings.from, to: to.join(', ') };
      },
    };
    const outbox = new Outbox(postboxOf(settings, context), composition, settings, context);
    const histories = new Recent<string, History>(() => {});
    return outbox.appender((event, fallback) => {
      const key = settings.discriminator?.(event) ?? '';
      histories.evictWhile(({ time }) => event.time - time > timeout);
      if (triggers(event)) outbox.post(event, () => histories.use(key)?.take() ?? [], fallback);
      else {
        const history = histories.use(key) ?? histories.add(key, new History(bufferSize - 1));
        history.add(event.snapshot(context.usesLocation()));
        histories.evictWhile(() => histories.size > maxComponents);
      }
      if (event.marker?.isInstanceOf('FINALIZE_SESSION')) histories.evict(key);
    });
  },
});
