import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { property } from '../../../plugins/pairs';
import { definePlugin, type Values } from '../../../plugins/plugin';
import { deliveryAttributes, MAX_DELAY } from '../../delivery/attributes';
import { deliver } from '../../delivery/deliver';
import { batchSize, PORT } from '../../databases/attributes';
import { layoutNamed } from '../../network/default-layout';
import { readProperties } from './properties';
import type * as transport from './transport';

const agent = definePlugin({
  kind: 'element',
  name: 'Agent',
  summary: 'The Avro source of a Flume agent.',
  attributes: {
    host: attr.string("The agent's host.").default('localhost'),
    port: attr.integer("The agent's port.", PORT).default(35_853),
  },
  create: (address) => address,
});

const delay = { max: MAX_DELAY };

const attributes = {
  type: attr.choice(
    'Avro queues in memory, Persistent in dataDir. Embedded needs a JVM, and runs as Persistent.',
    ['Avro', 'Persistent', 'Embedded'],
  ),
  embedded: attr.boolean('The older way to write type="Embedded".').default(false),
  dataDir: attr.path('The folder of the spool, unless the type is Avro.').default('.log4j/flumeData'),
  compress: attr.boolean('Compress each body with gzip.').default(false),
  agentRetries: attr
    .integer('How often an agent is tried again before the next is.', { min: 0, max: 100 })
    .default(0),
  connectTimeoutMillis: attr
    .duration('How long an agent may take to accept a connection. 5 s if 0 or absent.', 'ms', delay)
    .alias('connectTimeout'),
  requestTimeoutMillis: attr
    .duration('How long an agent may take over a batch. 20 s if 0 or absent.', 'ms', delay)
    .alias('requestTimeout'),
  mdcPrefix: attr.string('Goes before each MDC key in the headers.').default(''),
  eventPrefix: attr.string('Goes before the name of each field in the headers.').default(''),
  mdcIncludes: attr.list('The only MDC keys to send.'),
  mdcExcludes: attr.list('MDC keys to leave out.'),
  mdcRequired: attr.list('MDC keys without which an event is counted as failed.'),
  lockTimeoutRetries: attr.ignored('The spool is not Berkeley DB, and takes no locks.'),
  ...deliveryAttributes,
  // A channel takes 100 events in a transaction unless it is told otherwise.
  batchSize: batchSize.default(100),
  batchDelay: deliveryAttributes.batchDelay.alias('maxDelayMillis', 'maxDelay'),
  timeout: attr.duration(
    'How long one attempt at a batch may take. Long enough for every agent if absent.',
    'ms',
    { min: 1, ...delay },
  ),
};

const children = {
  agents: child.many(agent, 'The agents. Each is used when those before it fail.'),
  properties: child.many(
    property,
    "An embedded agent's properties, of which the Avro sinks count; or keyProvider.",
  ),
  layout: child.one('layout', 'How the bodies are formatted. RFC5424Layout if absent.'),
};

function typeOf({ type, embedded, agents }: Values<typeof attributes> & Values<typeof children>): string {
  return type ?? (embedded || agents.length === 0 ? 'Embedded' : 'Avro');
}

export const flumeAppender = definePlugin({
  kind: 'appender',
  name: 'Flume',
  summary: 'Sends events to Apache Flume agents, by Avro RPC.',
  attributes,
  children,
  check(settings, context) {
    const { agents, unused } = readProperties(settings.properties);
    if ((agents.length === 0) === (settings.agents.length === 0))
      throw new Error('it needs either <Agent> elements or properties that name sinks, and not both');
    if (settings.mdcIncludes && settings.mdcExcludes)
      context.warn('mdcExcludes is ignored, as there is mdcIncludes', { attribute: 'mdcExcludes' });
    if (typeOf(settings) === 'Embedded') {
      const folder = settings.spoolDirectory ?? settings.dataDir;
      context.warn(`an embedded Flume agent needs a JVM, so this runs as type="Persistent", in ${folder}`);
    }
    if (unused.length > 0) context.note(`only an agent in a JVM has a use for ${unused.join(', ')}`);
  },
  create(settings, context) {
    const { flumeTransport } = require('./transport') as typeof transport;
    const { mdcPrefix, eventPrefix, mdcIncludes, mdcExcludes, mdcRequired } = settings;
    const { agents: sinks, keyProvider } = readProperties(settings.properties);
    const agents = [...settings.agents, ...sinks];
    const shared = { mdcPrefix, eventPrefix, mdcIncludes, mdcExcludes, mdcRequired };
    const layout =
      settings.layout ?? layoutNamed('RFC5424Layout', context, { enterpriseNumber: '18060', ...shared });
    const attempts = settings.agentRetries + 1;
    const limits = {
      connect: settings.connectTimeoutMillis || 5000,
      request: settings.requestTimeoutMillis || 20_000,
    };
    const timeout =
      settings.timeout ?? Math.min(agents.length * attempts * (limits.connect + limits.request), MAX_DELAY);
    const spoolDirectory =
      settings.spoolDirectory ?? (typeOf(settings) === 'Avro' ? undefined : settings.dataDir);
    return deliver(
      (reports) => flumeTransport({ ...settings, agents, layout, keyProvider, attempts, limits }, reports),
      { ...settings, timeout, spoolDirectory },
      context,
    );
  },
});
