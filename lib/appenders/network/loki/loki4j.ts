// loki4j's Logback appender. Its version 2 has <labels>, <message> and <batch>. Version 1 has <format>, and
// keeps the batch and retry settings on the appender itself. Both are read.
import { hostname } from 'node:os';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import type { PluginContext } from '../../../plugins/context';
import { definePlugin } from '../../../plugins/plugin';
import { httpAttributes, httpChildren, urlAttribute } from '../transport-api';
import { logbackLayout, messageSlot } from './loki4j-message';
import { parsePairs } from './loki4j-pairs';
import { constant, type PairSource } from './pairs';
import { createLokiAppender, maxStreams } from './transport';

const PACKAGE = 'com.github.loki4j.logback';
const DEFAULT_METADATA = 'level=%level\nthread=%thread\nlogger=%logger\n*=%%mdc\n*=%%kvp';
const DEFAULT_MESSAGE = '[%thread] %logger{20} - %msg%n';

const ignored = (reason: string, ...names: string[]): Record<never, never> =>
  Object.fromEntries(names.map((name) => [name, attr.ignored(reason)]));

const milliseconds = (help: string): ReturnType<typeof attr.duration> =>
  attr.duration(help, 'ms', { min: 1, max: 2 ** 31 - 1 });

const markersIgnored = ignored("loki4j's markers are Java classes; use fields and %%kvp.", 'readMarkers');
const staticLabelsIgnored = ignored('Labels are always computed for each event.', 'staticLabels');
const retryIgnored = ignored(
  'Pauses are always varied at random, and a rate-limited batch is always retried.',
  'maxRetryJitterMs',
  'dropRateLimitedBatches',
);
const queueIgnored = ignored(
  'The queue has no thread or buffer of its own, and shutdownTimeout limits the wait at the end.',
  'internalQueuesCheckTimeoutMs',
  'useDirectBuffers',
  'drainOnStop',
);

/** The settings that a nested element gives, without those that it leaves to the appender. */
function given<T extends object>(settings: T | undefined): { [Name in keyof T]?: NonNullable<T[Name]> } {
  return Object.fromEntries(
    Object.entries(settings ?? {}).filter(([, value]) => value !== undefined),
  ) as object;
}

const auth = definePlugin({
  kind: 'element',
  name: 'auth',
  summary: 'The login, for Basic authentication.',
  attributes: { username: httpAttributes.username, password: httpAttributes.password },
  create: (login) => login,
});

const sender = definePlugin({
  kind: 'element',
  name: 'sender',
  summary: "Java's HTTP client, which has no meaning on Node.",
  attributes: ignored(
    'Node has one HTTP client, and one connection serves.',
    'class',
    'maxConnections',
    'connectionKeepAliveMs',
    'innerThreadsExpirationMs',
  ),
  create: () => true,
});

const http = definePlugin({
  kind: 'element',
  name: 'http',
  summary: 'Where and how the requests are sent.',
  attributes: {
    url: urlAttribute("The URL of Loki's push API.").required(),
    tenant: attr.string('The tenant, which is sent as X-Scope-OrgID.').alias('tenantId'),
    connectTimeout: milliseconds('How long connecting may take.').alias('connectionTimeoutMs'),
    timeout: milliseconds('How long a request may take.').alias('requestTimeoutMs'),
    maxRetries: httpAttributes.maxRetries,
    retryDelay: milliseconds('The pause after a first failure.').alias('minRetryBackoffMs'),
    maxRetryDelay: milliseconds('The longest pause between attempts.').alias('maxRetryBackoffMs'),
    ...retryIgnored,
    ...ignored('Requests are always JSON, which Loki stores alike.', 'useProtobufApi'),
    ...(sender.attributes as object),
  },
  children: { auth: child.one(auth, 'The login.'), sender: child.one(sender, 'Has no meaning on Node.') },
  create: ({ auth: login, ...settings }) => ({ ...given({ ...settings, ...login }), url: settings.url }),
});

const batch = definePlugin({
  kind: 'element',
  name: 'batch',
  summary: 'How events are batched.',
  attributes: {
    batchSize: attr.integer('The most events in a request.', { min: 1 }).alias('maxItems'),
    batchBytes: attr.size('The most bytes in a request.', { min: 1 }).alias('maxBytes'),
    batchDelay: milliseconds('How long an event may wait for its batch to fill.').alias('timeoutMs'),
    queueBytes: attr.size('How many bytes may wait in memory.', { min: 1 }).alias('sendQueueMaxBytes'),
    ...staticLabelsIgnored,
    ...queueIgnored,
  },
  create: (settings) => given(settings),
});

const label = definePlugin({
  kind: 'element',
  name: 'label',
  summary: 'The labels and structured metadata, as loki4j 1 writes them.',
  attributes: {
    pattern: attr.string('The labels, such as app=shop,level=%level.').required(),
    structuredMetadataPattern: attr.string('The structured metadata, in the same form.'),
    pairSeparator: attr.string('What stands between two pairs. It may start with regex:.').default(','),
    keyValueSeparator: attr.string('What stands between a name and its value.').default('='),
    ...markersIgnored,
    ...ignored('Labels never include the error, and are not cached.', 'nopex', 'streamCache'),
  },
  create({ pattern, structuredMetadataPattern: more, pairSeparator, keyValueSeparator }, context) {
    const parse = (text: string): PairSource[] => parsePairs(text, context, pairSeparator, keyValueSeparator);
    return { labels: parse(pattern), metadata: more === undefined ? undefined : parse(more) };
  },
});

const format = definePlugin({
  kind: 'element',
  name: 'format',
  summary: 'The labels and the line, as loki4j 1 writes them.',
  attributes: {
    ...staticLabelsIgnored,
    ...ignored('Requests are always JSON, and events are always sent in order.', 'class', 'sortByTime'),
  },
  children: { label: child.one(label, 'The labels.'), message: messageSlot },
  create: ({ label: pairs, message }) => ({ ...pairs, message }),
});

function defaultLabels(context: PluginContext): PairSource[] {
  const app = context.contextName || 'default';
  return [constant('agent', 'loki4j'), constant('app', app), constant('host', hostname())];
}

export const loki4jAppender = definePlugin({
  kind: 'appender',
  name: 'Loki4jAppender',
  aliases: [`${PACKAGE}.Loki4jAppender`],
  summary: 'Loki, with the names of loki4j.',
  attributes: {
    labels: attr
      .string('The labels, one name=pattern on each line.')
      .map((text, context) => parsePairs(text, context)),
    structuredMetadata: attr
      .string('The structured metadata in the same form, or "off".')
      .map((text, context) => (/^off$/i.test(text) ? [] : parsePairs(text, context))),
    maxStreams,
    ...httpAttributes,
    batchSize: httpAttributes.batchSize.alias('batchMaxItems'),
    batchBytes: httpAttributes.batchBytes.alias('batchMaxBytes'),
    batchDelay: httpAttributes.batchDelay.alias('batchTimeoutMs'),
    queueBytes: httpAttributes.queueBytes.alias('sendQueueMaxBytes'),
    retryDelay: httpAttributes.retryDelay.alias('minRetryBackoffMs'),
    maxRetryDelay: httpAttributes.maxRetryDelay.alias('maxRetryBackoffMs'),
    ...markersIgnored,
    ...retryIgnored,
    ...queueIgnored,
    ...ignored('metrics() and the status logger always report on it.', 'metricsEnabled', 'verbose'),
  },
  children: {
    http: child.one(http, 'The URL of Loki, and the login.').required(),
    batch: child.one(batch, 'How events are batched.'),
    message: messageSlot,
    format: child.one(format, 'The labels and the line, as loki4j 1 writes them.'),
    ...httpChildren,
  },
  create(settings, context) {
    const { format: version1, http: connection } = settings;
    // Version 1 sends no structured metadata unless it is asked to.
    const metadata =
      settings.structuredMetadata ?? (version1 ? version1.metadata : parsePairs(DEFAULT_METADATA, context));
    const options = {
      url: connection.url,
      tenant: connection.tenant,
      layout: settings.message ?? version1?.message ?? logbackLayout(DEFAULT_MESSAGE, context),
      labels: settings.labels ?? version1?.labels ?? defaultLabels(context),
      metadata: metadata?.length ? metadata : undefined,
      maxStreams: settings.maxStreams,
    };
    return createLokiAppender(options, { ...settings, ...connection, ...settings.batch }, context);
  },
});
