import { hostname, userInfo } from 'node:os';
import type { Filter } from '../../../core/components';
import type { LogEvent } from '../../../core/event';
import { Level } from '../../../core/level';
import { chain } from '../../../filters/chain';
import { compilePattern } from '../../../layouts/pattern/compile';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { definePlugin } from '../../../plugins/plugin';
import { sslSlot } from '../../network/ssl';
import { PORT } from '../../databases/attributes';
import { layoutNamed } from '../../network/default-layout';
import { checkAddresses } from './addresses';
import { History } from './history';
import { Outbox, outboxAttributes } from './outbox';
import { smtpPostbox } from './transport';

const ON_ERROR: Filter = { decide: (event) => (event.level.isAtLeast(Level.ERROR) ? 'NEUTRAL' : 'DENY') };

/** The address that JavaMail sends from when none is given. */
function localSender(): string {
  try {
    return `${userInfo().username}@${hostname()}`;
  } catch {
    // A container may run under a user id that has no name.
    return `nobody@${hostname()}`;
  }
}

export const smtpAppender = definePlugin({
  kind: 'appender',
  name: 'SMTP',
  summary: 'Sends a mail for each error, with the events that led to it.',
  attributes: {
    to: attr.string('The recipients, with commas between.'),
    cc: attr.string('The recipients of copies.'),
    bcc: attr.string('The recipients of blind copies.'),
    from: attr.string("The sender. If absent, the process's user at this machine's name."),
    replyTo: attr.string('Where replies go.'),
    subject: attr
      .template('A pattern, of which the first line is used. %c{1} - %m if absent.')
      .map((pattern, context) => compilePattern(pattern, context, { attribute: 'subject' })),
    smtpHost: attr.string("The server's host.").default('localhost'),
    smtpPort: attr.integer("The server's port. 25, or 465 for smtps, if 0 or absent.", { ...PORT, min: 0 }),
    smtpProtocol: attr.choice('smtps is TLS from the first byte.', ['smtp', 'smtps']).default('smtp'),
    smtpStartTls: attr.boolean(
      'True sends nothing without STARTTLS. If absent, it is used where it is offered and there is a user name or <Ssl>.',
    ),
    smtpUsername: attr.string('The account at the server.'),
    smtpPassword: attr.string("The account's password.").secret(),
    smtpDebug: attr.ignored("The server's answers to what fails are on the status logger."),
    bufferSize: attr.integer('How many earlier events a mail holds.', { min: 0, max: 100_000 }).default(512),
    ...outboxAttributes,
  },
  children: {
    layout: child.one('layout', 'How the body is formatted. HtmlLayout if absent.'),
    ssl: sslSlot,
    // As in Log4j, the filters of this appender choose what triggers a mail, and keep no event out of one.
    // This slot receives them because it comes before the filter slot that all appenders have.
    triggers: child.many('filter', 'Filters that say which events send a mail. ERROR and above if absent.'),
  },
  check({ from, to, cc, bcc }, context) {
    if (!to && !cc && !bcc) throw new Error('it needs a recipient, in to, cc or bcc');
    for (const [name, list] of Object.entries({ from, to, cc, bcc })) checkAddresses(name, list, context);
  },
  create(settings, context) {
    const { from = localSender(), to, cc, bcc, replyTo } = settings;
    const secure = settings.smtpProtocol === 'smtps';
    const postbox = smtpPostbox(context.name, {
      host: settings.smtpHost,
      port: settings.smtpPort || (secure ? 465 : 25),
      secure,
      startTls: settings.smtpStartTls,
      user: settings.smtpUsername,
      password: settings.smtpPassword,
      tls: settings.ssl?.(),
    });
    const composition = {
      layout: settings.layout ?? layoutNamed('HtmlLayout', context),
      subject: settings.subject ?? compilePattern('%c{1} - %m', context),
      envelope: () => ({ from, to, cc, bcc, replyTo }),
    };
    const outbox = new Outbox(postbox, composition, settings, context);
    const history = new History(settings.bufferSize);
    const trigger = chain(settings.triggers) ?? ON_ERROR;
    return outbox.appender((event, fallback) => {
      let posted = false;
      const post = (passed: LogEvent): void => {
        posted = true;
        outbox.post(passed, () => history.take(), fallback);
      };
      if (trigger.decide(event, post) !== 'DENY') post(event);
      if (!posted) history.add(event.snapshot(context.usesLocation()));
    });
  },
});
