import type { Appender } from '../../../core/components';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { definePlugin, type Plugin } from '../../../plugins/plugin';
import { deliver, deliveryAttributes } from '../transport-api';
import { Connection } from './connection';
import { breadcrumbOf } from './event';
import { loadSdk, type Sdk } from './sdk';
import { sentryTransport } from './transport';

const DSN = /^https?:\/\/\w+(:\w*)?@[^/\s]+\/(\S*\/)?\d+\/?$/;

/**
 * A variable that is not defined is reported already. As in Java, the appender then goes on without a DSN.
 */
function readDsn(text: string): string | undefined {
  if (/\$\{|_IS_UNDEFINED/.test(text)) return undefined;
  if (DSN.test(text)) return text;
  throw new Error('the value is not a DSN; write it like https://KEY@sentry.example.com/PROJECT_NUMBER');
}

const clientAttributes = {
  dsn: attr.string("The project's DSN. If absent, the one given to Sentry.init.").secret().map(readDsn),
  environment: attr.string("The environment, unless the application's own client is used."),
  release: attr.string("The release, unless the application's own client is used."),
  dist: attr.string("The distribution, unless the application's own client is used."),
  serverName: attr.string("The server's name, unless the application's own client is used."),
  sampleRate: attr.number("The share of events to send, unless the application's own client is used.", {
    min: 0,
    max: 1,
  }),
  contextTags: attr
    .list('The keys of the MDC and the fields that become tags, by which Sentry can search.')
    .alias('contextTag'),
  debug: attr.ignored('Failures are reported on the status logger.'),
  sendDefaultPii: attr.ignored('Only the integrations of Sentry.init collect personal data; set it there.'),
};

const options = definePlugin({
  kind: 'element',
  name: 'options',
  summary: "The client's settings, as Sentry's Logback appender nests them.",
  attributes: clientAttributes,
  create: (settings) =>
    Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)),
});

const oneAtATime = attr.ignored('Sentry takes one event in each request.');

const sentryAppender = definePlugin({
  kind: 'appender',
  name: 'Sentry',
  aliases: ['io.sentry.logback.SentryAppender'],
  summary: 'Sends errors to Sentry through @sentry/node, with the lower levels as breadcrumbs.',
  attributes: {
    minimumEventLevel: attr.level('The lowest level that is sent as an event. ERROR if absent.'),
    minimumBreadcrumbLevel: attr.level('The lowest level that is kept as a breadcrumb. INFO if absent.'),
    minimumLevel: attr.ignored("It is for Sentry's Logs product, to which the Otlp appender can send."),
    includeUnencodedMessage: attr
      .boolean("With a layout, also sends the message's template, by which Sentry groups events.")
      .default(false),
    sdk: attr.object<Sdk>('For a bundle: the name under which @sentry/node was passed to registerObject.'),
    ...clientAttributes,
    ...deliveryAttributes,
    batchSize: oneAtATime,
    batchBytes: oneAtATime,
    batchDelay: oneAtATime,
  },
  children: {
    layout: child.one('layout', 'Writes the message. The message itself if absent.'),
    options: child.one(options, "The client's settings, as in a Logback file."),
  },
  create(declared, context): Appender {
    const settings = { ...declared, ...declared.options };
    const { dsn, environment, release, dist, serverName, sampleRate, contextTags = [], layout } = settings;
    const eventLevel = settings.minimumEventLevel ?? context.level('ERROR');
    const breadcrumbLevel = settings.minimumBreadcrumbLevel ?? context.level('INFO');
    const connection = new Connection((settings.sdk ?? loadSdk)(), {
      dsn,
      environment,
      release,
      dist,
      serverName,
      sampleRate,
    });
    const events = deliver(
      sentryTransport(connection, { ...settings, contextTags }),
      { ...settings, batchSize: 1, batchBytes: Infinity, batchDelay: 0 },
      context,
    );

    return {
      ...events,
      append(event, fallback) {
        const isOn = connection.client !== undefined;
        if (event.level.isAtLeast(eventLevel)) {
          if (isOn) void events.append(event, fallback);
          else
            context.account.drop(1, 'Sentry is off; call Sentry.init with a DSN, or give the appender one');
        }
        if (isOn && event.level.isAtLeast(breadcrumbLevel))
          connection.addBreadcrumb(breadcrumbOf(event, layout));
      },
      async close() {
        await events.close?.();
        await connection.close();
      },
    };
  },
});

export const plugins: readonly Plugin[] = [sentryAppender];
