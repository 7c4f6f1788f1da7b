import { isIP } from 'node:net';
import { type Appender, encoded } from '../../../core/components';
import { child } from '../../../plugins/children';
import type { AppenderContext } from '../../../plugins/context';
import { definePlugin, type Values } from '../../../plugins/plugin';
import { appenderRef, follow } from '../../declarations';
import { deliver } from '../../delivery/deliver';
import type { ConnectionReports, Payload, Transport } from '../../delivery/transport';
import { addressText, parseAddress } from '../../network/address';
import { ignoredAttributes } from '../../network/attributes';
import { jsonLayoutSlot, orJson } from '../../network/default-layout';
import { unwrap, wrap } from '../../network/records';
import { sslSlot } from '../../network/ssl';
import { loadDriver } from './driver';
import { compileKey, keyingStrategies } from './keys';
import { type KafkaRecord, TopicWriter } from './producer';
import { type Overrides, propertyElements, tlsOfProperties } from './properties';
import { kafkaAttributes, type KafkaSettings } from './settings';

const children = {
  layout: jsonLayoutSlot,
  ssl: sslSlot,
  properties: child.many(propertyElements, "Properties of Java's producer. They win over attributes."),
  keying: child.one(keyingStrategies, 'Gives the key, in place of `key`.'),
  fallbacks: child.many(appenderRef, 'Appenders for the events that cannot be delivered.'),
};

type Settings = KafkaSettings & Overrides & Values<typeof children>;

/** The data that waits in the queue with a record's value: its time, and its key in base 64. */
type Label = { time?: number; key?: string };

const withProperties = (given: Settings): Settings =>
  Object.assign({}, given, ...given.properties) as Settings;

function securityOf({ securityProtocol, ssl, username }: Settings): { tls: boolean; sasl: boolean } {
  if (!securityProtocol) return { tls: !!ssl, sasl: !!username };
  return { tls: securityProtocol.endsWith('SSL'), sasl: securityProtocol.startsWith('SASL') };
}

function recordOf(payload: Payload): KafkaRecord {
  const [{ time, key }, value] = unwrap<Label>(payload);
  return {
    value,
    key: key === undefined ? undefined : Buffer.from(key, 'base64'),
    timestamp: time === undefined ? undefined : BigInt(time),
  };
}

function createKafka(settings: Settings, context: AppenderContext): Appender {
  const { topic, partition, username, password, sendEventTimestamp } = settings;
  const driver = loadDriver();
  const layout = orJson(settings.layout, context);
  const keyOf = settings.keying ?? compileKey(settings.key, context);
  const brokers = (settings.bootstrapServers ?? []).map((text) => parseAddress(text, 9092));
  const { tls, sasl } = securityOf(settings);
  const secure = tls ? (settings.ssl?.() ?? tlsOfProperties(settings)) : undefined;
  const options = {
    clientId: settings.clientId,
    compression: settings.compression,
    autocreateTopics: true,
    connectTimeout: settings.connectTimeout,
    timeout: settings.timeout,
    requestTimeout: settings.timeout,
    tls: secure,
    tlsServerName: secure && (secure.servername ?? !brokers.some(({ host }) => isIP(host))),
  };
  const login = sasl ? { mechanism: settings.saslMechanism, username, password } : undefined;
  const acks = settings.acks === 'all' ? -1 : Number(settings.acks);

  const transport = (reports: ConnectionReports): Transport => {
    const writer = new TopicWriter(driver, { brokers, login, topic, partition, acks, options }, reports);
    return {
      kind: 'kafka',
      destination: `kafka://${brokers.map(addressText).join()}/${topic}`,
      secrets: [password],
      encode(event) {
        const label: Label = {
          time: sendEventTimestamp ? Math.trunc(event.time) : undefined,
          key: keyOf(event)?.toString('base64'),
        };
        return wrap(label, encoded(layout, layout.format(event)));
      },
      send: (batch) => writer.send(batch.map(recordOf)),
      laneOf: (payload) => writer.partitionOf(recordOf(payload)),
      timers: () => writer.timers,
      disconnect: () => writer.disconnect(),
    };
  };
  return deliver(transport, settings, context);
}

export const kafkaAppender = definePlugin({
  kind: 'appender',
  name: 'Kafka',
  aliases: ['com.github.danielwegener.logback.kafka.KafkaAppender'],
  summary: 'Produces events to a Kafka topic. It needs the package @platformatic/kafka.',
  attributes: {
    ...kafkaAttributes,
    ...ignoredAttributes('A log call never waits for the network.', 'deliveryStrategy'),
  },
  children,
  check(given, context) {
    const settings = withProperties(given);
    const { tls, sasl } = securityOf(settings);
    compileKey(settings.key, context);
    if (!settings.bootstrapServers?.length)
      context.error('<Kafka> needs bootstrapServers, or the property bootstrap.servers');
    if (sasl && (!settings.username || settings.password === undefined))
      context.error('SASL needs a username and a password, or the property sasl.jaas.config');
    if (settings.ssl && !tls)
      context.error(`it has <Ssl>, but ${settings.securityProtocol} does not encrypt`);
  },
  create(given, context) {
    const appender = createKafka(withProperties(given), context);
    const targets = given.fallbacks.map((ref) => follow(ref, context));
    if (targets.length === 0) return appender;
    return {
      ...appender,
      append: (event, outer) =>
        appender.append(event, (kept) => targets.forEach((send) => send(kept, outer))),
    };
  },
});
