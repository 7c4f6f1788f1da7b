import { encoded, type Layout } from '../../../core/components';
import type { LogEvent } from '../../../core/event';
import { attr } from '../../../plugins/attributes';
import { registeredObject } from '../../../plugins/objects';
import { definePlugin, type Values } from '../../../plugins/plugin';
import { deliveryAttributes, MAX_DELAY } from '../../delivery/attributes';
import { deliver } from '../../delivery/deliver';
import { bytesOf, type ConnectionReports, type Transport } from '../../delivery/transport';
import { addressText } from '../../network/address';
import { jsonLayoutSlot, orJson } from '../../network/default-layout';
import { sslSlot } from '../../network/ssl';
import { ServerFailover } from '../../network/socket/server-failover';
import { readForLater } from '../../network/server-url';
import { type Broker, parseBrokers } from './brokers';
import { headerLines } from './frames';
import { StompConversation } from './stomp';

const NO_JNDI = 'There is no JNDI on Node.';

/**
 * How long one of several brokers has to answer. It is within the default shutdownTimeout, so that a short
 * program gets as far as the second.
 */
const FAILOVER_AFTER = 3000;

const attributes = {
  providerURL: attr
    .string('The broker: stomp://host:61613, stomp+ssl://host:61614, or failover:(first,second).')
    .secret()
    .map((url, context) => {
      if (/(^|[(:,])(tcp|nio|ssl):/i.test(url))
        context.warn('events go over STOMP; if this port does not take it, give a stomp:// URL', {
          attribute: 'providerURL',
        });
      return readForLater(url, parseBrokers);
    }),
  factoryBindingName: attr
    .object<unknown>("Without providerURL: the name under which the broker's URL is registered.")
    .alias('queueConnectionFactoryBindingName', 'topicConnectionFactoryBindingName'),
  destinationBindingName: attr
    .string("A queue's name, /queue/name, /topic/name, or a name under which one of those is registered.")
    .alias('queueBindingName'),
  topicBindingName: attr.string('The same, where a bare name is that of a topic.'),
  userName: attr.string('The account at the broker.'),
  password: attr.string("The account's password.").secret(),
  securityPrincipalName: attr.string("Java's account for JNDI, which serves if there is no userName."),
  securityCredentials: attr.string('Its password.').secret(),
  virtualHost: attr.string('The virtual host, for a broker that has them. / if absent.'),
  persistent: attr.boolean('Ask the broker to keep the messages over a restart.').default(true),
  connectTimeoutMillis: attr.duration(
    'How long a broker may take to accept a connection. If absent: 3 s where there are several, and else timeout.',
    'ms',
    { min: 1, max: MAX_DELAY },
  ),
  factoryName: attr.ignored(NO_JNDI).alias('initialContextFactoryName'),
  urlPkgPrefixes: attr.ignored(NO_JNDI),
  immediateFail: attr.ignored('Events wait in the queue while the broker is away.'),
  ...deliveryAttributes,
  maxRetryDelay: deliveryAttributes.maxRetryDelay.alias('reconnectIntervalMillis'),
};

const children = { layout: jsonLayoutSlot, ssl: sslSlot };

type Settings = Values<typeof attributes> & Values<typeof children>;

function registeredOr(name: string): string {
  try {
    const value = registeredObject(name);
    return typeof value === 'string' ? value : name;
  } catch {
    return name;
  }
}

function destinationOf({ destinationBindingName, topicBindingName }: Settings): string {
  const name = registeredOr(topicBindingName ?? destinationBindingName ?? '')
    .replace(/^(dynamicQueues\/|queue:\/\/)/, '/queue/')
    .replace(/^(dynamicTopics\/|topic:\/\/)/, '/topic/');
  return name.startsWith('/') ? name : `/${topicBindingName ? 'topic' : 'queue'}/${name}`;
}

function brokersOf({ providerURL, factoryBindingName }: Settings): Broker[] {
  if (providerURL) return providerURL();
  const url = factoryBindingName?.();
  if (typeof url === 'string') return parseBrokers(url);
  throw new Error('what is registered for factoryBindingName must be a URL, such as "stomp://host:61613"');
}

function messageOf(event: LogEvent, layout: Layout): Buffer {
  const record = encoded(layout, layout.format(event));
  const isText = typeof record === 'string';
  const body = bytesOf(record);
  // Brokers make a TextMessage of a frame without a length, but only a length lets a body hold a NUL.
  const length = isText && !body.includes(0) ? undefined : body.length;
  const headers = headerLines({
    'content-length': length,
    'amq-msg-type': isText && length !== undefined ? 'text' : undefined,
    'content-type': layout.contentType,
  });
  return Buffer.concat([Buffer.from(`${headers}\n`), body]);
}

function stompTransport(
  settings: Settings,
  layout: Layout,
  reports: ConnectionReports,
): Transport<Uint8Array> {
  const { userName, securityPrincipalName, securityCredentials, virtualHost, persistent } = settings;
  const user = userName ?? securityPrincipalName;
  const password = settings.password ?? securityCredentials;
  const brokers = brokersOf(settings);
  const destination = destinationOf(settings);
  const connectTimeout = settings.connectTimeoutMillis ?? (brokers.length > 1 ? FAILOVER_AFTER : MAX_DELAY);
  const tls = settings.ssl?.();
  const options = { user, password, virtualHost, persistent, destination, connectTimeout, tls };
  const failover = new ServerFailover(brokers, (broker) => new StompConversation(broker, options), reports);
  return {
    kind: 'stomp',
    destination: `${destination} at ${brokers.map(addressText).join(', ')}`,
    secrets: [password, ...brokers.map((broker) => broker.password)],
    encode: (event) => messageOf(event, layout),
    send: (batch, { signal }) => failover.send(batch.map(bytesOf), signal),
    disconnect: () => failover.disconnect(),
  };
}

export const jmsAppender = definePlugin({
  kind: 'appender',
  name: 'JMS',
  aliases: [
    'JMSQueue',
    'JMSTopic',
    'ch.qos.logback.classic.net.JMSQueueAppender',
    'ch.qos.logback.classic.net.JMSTopicAppender',
  ],
  summary: "Sends events to a broker's queue or topic, over STOMP.",
  attributes,
  children,
  check({ providerURL, factoryBindingName, destinationBindingName, topicBindingName }) {
    if (!providerURL && !factoryBindingName) throw new Error('it needs providerURL or factoryBindingName');
    if (!destinationBindingName === !topicBindingName)
      throw new Error('it needs one of destinationBindingName, queueBindingName and topicBindingName');
  },
  create(settings, context) {
    const layout = orJson(settings.layout, context);
    return deliver((reports) => stompTransport(settings, layout, reports), settings, context);
  },
});
