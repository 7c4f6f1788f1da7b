import { attr } from '../../../plugins/attributes';
import type { Values } from '../../../plugins/plugin';
import { deliveryAttributes } from '../../delivery/attributes';
import { checkAddresses } from '../../network/address';
import { connectTimeout, ignoredAttributes } from '../../network/attributes';

function checkTopic(topic: string): string {
  if (/^[\w.-]{1,249}$/.test(topic) || topic.includes('${')) return topic;
  throw new Error(
    `"${topic}" cannot name a topic; use up to 249 letters, digits, dots, hyphens and underscores`,
  );
}

/** Java's client lets a protocol stand before an address, as in SASL_SSL://host:9093, and ignores it. */
function checkBrokers(texts: string[]): string[] {
  return checkAddresses(texts.map((text) => text.replace(/^[\w+-]+:\/\//, '')));
}

/** The attributes of the Kafka appender. */
export const kafkaAttributes = {
  topic: attr.string('The topic.').map(checkTopic).required(),
  bootstrapServers: attr.list('Some of the brokers, each as host:port.').alias('brokers').map(checkBrokers),
  key: attr.template("Each record's key, such as $${ctx:tenant}. Records with one key stay in order."),
  partition: attr.integer('A partition for all records.', { min: 0 }),
  acks: attr
    .choice('How many replicas must have a record before it counts as written.', ['all', '1', '0'])
    .default('all'),
  compression: attr
    .choice('How batches are compressed. zstd needs Node 22.15.', ['none', 'gzip', 'snappy', 'lz4', 'zstd'])
    .default('none'),
  clientId: attr
    .string("The name by which the brokers' logs and quotas know this client.")
    .default('logwright'),
  securityProtocol: attr.choice('If absent, <Ssl> turns on TLS and a username turns on SASL.', [
    'PLAINTEXT',
    'SSL',
    'SASL_PLAINTEXT',
    'SASL_SSL',
  ]),
  saslMechanism: attr
    .choice('How the user logs in.', ['PLAIN', 'SCRAM-SHA-256', 'SCRAM-SHA-512'])
    .default('PLAIN'),
  username: attr.string('The user, for SASL.'),
  password: attr.string("That user's password.").verbatim().secret(),
  sendEventTimestamp: attr
    .boolean("Stamps a record with the event's time, and not the time of sending.")
    .alias('appendTimestamp')
    .default(true),
  connectTimeout,
  ...deliveryAttributes,
  // A broker takes a batch of about a megabyte unless it is told otherwise.
  batchBytes: deliveryAttributes.batchBytes.default(2 ** 19),
  maxRetries: deliveryAttributes.maxRetries.alias('retryCount'),
  ...ignoredAttributes('A log call never waits for the network.', 'syncSend'),
};

/** The values of `kafkaAttributes`. */
export type KafkaSettings = Values<typeof kafkaAttributes>;
