import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import type { PluginContext } from '../../../plugins/context';
import { definePlugin, type Values } from '../../../plugins/plugin';
import { deliveryAttributes } from '../../delivery/attributes';
import { checkAddresses } from '../address';
import { connectTimeout, ignoredAttributes, javaDuration } from '../attributes';
import { sslSlot } from '../ssl';
import { secondaryConnectionTTL, strategySlot } from './strategies';

const LINE_ENDINGS = new Map([
  ['UNIX', '\n'],
  ['SYSTEM', '\n'],
  ['WINDOWS', '\r\n'],
]);

const performancePreferences = definePlugin({
  kind: 'element',
  name: 'SocketPerformancePreferences',
  summary: "Java's hints for choosing a transport.",
  attributes: ignoredAttributes('Node takes no such hint.', 'bandwidth', 'connectionTime', 'latency'),
  create: () => ({}),
});

const socketOptions = definePlugin({
  kind: 'element',
  name: 'SocketOptions',
  summary: 'Options of a TCP connection.',
  attributes: {
    keepAlive: attr.boolean('Has the system probe a connection that is idle for a minute.').default(true),
    tcpNoDelay: attr.boolean('Sends each batch at once.').default(true),
    ...ignoredAttributes(
      'Node does not offer this option for TCP.',
      'oobInline',
      'receiveBufferSize',
      'sendBufferSize',
      'reuseAddress',
      'rfc1349TrafficClass',
      'trafficClass',
      'soLinger',
      'soTimeout',
    ),
  },
  children: { preferences: child.one(performancePreferences, 'It has no meaning on Node.') },
  create: (options) => options,
});

/** A port number. */
export const portAttribute = attr.integer("The server's port.", { min: 1, max: 65_535 });

/** Which protocol a socket speaks. */
export const protocolAttribute = attr.choice('SSL means TLS. TCP if absent, or TLS with an <Ssl> element.', [
  'TCP',
  'UDP',
  'TLS',
  'SSL',
]);

/** The attributes of every appender that writes to a socket, except for its port and protocol. */
export const socketAttributes = {
  host: attr.string("The server's name or address.").alias('remoteHost', 'syslogHost').default('localhost'),
  destination: attr
    .list('One or more servers, each as host or host:port. It takes the place of host.')
    .map(checkAddresses),
  secondaryConnectionTTL,
  connectTimeout,
  initialSendDelay: attr
    .duration('How long a new connection is watched for a refusal before it is trusted.', 'ms', {
      max: 60_000,
    })
    .default(50),
  lookupInterval: attr
    .duration("Over UDP, how long the server's address is used before its name is looked up again.", 'ms')
    .default(30_000),
  keepAliveDuration: javaDuration('After so long without an event, keepAliveMessage is sent over TCP.'),
  keepAliveMessage: attr
    .string('A text, or UNIX or WINDOWS for that line ending. A line feed if absent.')
    .verbatim()
    .map((text) => LINE_ENDINGS.get(text.toUpperCase()) ?? text),
  ...deliveryAttributes,
  queueSize: deliveryAttributes.queueSize.alias('ringBufferSize'),
  timeout: javaDuration(deliveryAttributes.timeout.spec.help).alias('writeTimeout').default(10_000),
  maxRetryDelay: javaDuration(deliveryAttributes.maxRetryDelay.spec.help)
    .alias('reconnectionDelay', 'reconnectionDelayMillis', 'reconnectDelay', 'reconnectDelayMillis')
    .default(30_000),
  shutdownTimeout: deliveryAttributes.shutdownTimeout.alias('shutdownGracePeriod'),
  ...ignoredAttributes(
    'A log call never waits for the network; batchSize and batchDelay say how events are grouped.',
    'immediateFail',
    'immediateFlush',
    'bufferedIo',
    'bufferSize',
    'writeBufferSize',
    'appendTimeout',
    'appendRetryFrequency',
    'eventDelayLimit',
  ),
  ...ignoredAttributes(
    'The queue is served by the event loop, not by a thread.',
    'waitStrategyType',
    'producerType',
    'daemon',
    'threadNameFormat',
    'threadNamePrefix',
  ),
  ...ignoredAttributes(
    'Losses are always reported on the status logger.',
    'droppedWarnFrequency',
    'addDefaultStatusListener',
  ),
  ...ignoredAttributes('The caller is taken if the layout shows it.', 'includeCallerData'),
  ...ignoredAttributes('Appenders are not advertised.', 'advertise'),
};

/** The children of every appender that writes to a socket. */
export const socketChildren = {
  ssl: sslSlot,
  strategy: strategySlot,
  socketOptions: child.one(socketOptions, 'Options of a TCP connection.'),
};

/** The settings of an appender that writes to a socket. */
export type SocketSettings = Values<typeof socketAttributes> &
  Values<typeof socketChildren> & { port: number; protocol?: (typeof protocolAttribute)['value'] };

/** The protocol that the settings ask for. */
export function schemeOf({ protocol, ssl }: Pick<SocketSettings, 'protocol' | 'ssl'>): 'tcp' | 'tls' | 'udp' {
  if (protocol === 'UDP') return 'udp';
  return ssl || protocol === 'TLS' || protocol === 'SSL' ? 'tls' : 'tcp';
}

/** Reports the settings that the chosen protocol cannot honour. */
export function checkSocket(settings: SocketSettings, context: PluginContext): void {
  if (schemeOf(settings) !== 'udp') return;
  if (settings.ssl)
    context.error('UDP cannot be encrypted; use TCP, or remove <Ssl>', { attribute: 'protocol' });
  if (settings.keepAliveDuration)
    context.warn('UDP has no connection to keep alive', { attribute: 'keepAliveDuration' });
}
