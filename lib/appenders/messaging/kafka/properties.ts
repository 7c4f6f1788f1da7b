import { attr } from '../../../plugins/attributes';
import type { PluginContext } from '../../../plugins/context';
import { definePlugin } from '../../../plugins/plugin';
import { readKeyStore, readTrustStore } from '../../network/key-stores';
import { type TlsOptions, tlsOptions } from '../../network/ssl';
import { kafkaAttributes, type KafkaSettings } from './settings';

/** The properties of Java's producer that are attributes here. */
const ATTRIBUTES = new Map<string, keyof KafkaSettings>([
  ['bootstrap.servers', 'bootstrapServers'],
  ['acks', 'acks'],
  ['compression.type', 'compression'],
  ['client.id', 'clientId'],
  ['security.protocol', 'securityProtocol'],
  ['sasl.mechanism', 'saslMechanism'],
  ['linger.ms', 'batchDelay'],
  ['request.timeout.ms', 'timeout'],
  ['timeout.ms', 'timeout'],
  ['buffer.memory', 'queueBytes'],
  ['max.request.size', 'batchBytes'],
  ['retry.backoff.ms', 'retryDelay'],
  ['retry.backoff.max.ms', 'maxRetryDelay'],
]);

const TLS_NAMES = {
  'ssl.truststore.location': 'trustStore',
  'ssl.keystore.location': 'keyStore',
  'ssl.keystore.password': 'keyStorePassword',
  'ssl.key.password': 'keyPassword',
  'ssl.endpoint.identification.algorithm': 'identification',
} as const;

type TlsProperties = { readonly [Name in (typeof TLS_NAMES)[keyof typeof TLS_NAMES]]?: string };

/** The settings that one producer property overrides. */
export type Overrides = Partial<KafkaSettings> & TlsProperties;

function loginOf(jaas: string): Overrides {
  const option = (name: string): string | undefined =>
    new RegExp(`\\b${name}\\s*=\\s*(["'])((?:\\\\.|[^\\\\])*?)\\1`).exec(jaas)?.[2]?.replace(/\\(.)/g, '$1');
  const [username, password] = [option('username'), option('password')];
  if (username === undefined || password === undefined)
    throw new Error(
      'sasl.jaas.config must give a quoted username and password; Kerberos and OAuth are not supported',
    );
  return { username, password };
}

function readProperty(name: string, value: string, context: PluginContext): Overrides {
  const attribute = ATTRIBUTES.get(name);
  if (attribute) {
    const text = name === 'acks' && value === '-1' ? 'all' : value;
    return { [attribute]: kafkaAttributes[attribute].spec.parse(text, context) };
  }
  if (/password|jaas/.test(name)) context.expose('secret', value);
  if (name === 'sasl.jaas.config') return loginOf(value);
  if (Object.hasOwn(TLS_NAMES, name)) return { [TLS_NAMES[name as keyof typeof TLS_NAMES]]: value };
  const message = `the producer property ${name} has no effect`;
  if (/^(ssl|sasl)\.(?!.*store\.type$|truststore\.password$)/.test(name)) context.warn(message);
  else context.note(message);
  return {};
}

const summary = "A property of Java's producer, such as bootstrap.servers.";

const property = definePlugin({
  kind: 'element',
  name: 'Property',
  summary,
  text: 'value',
  attributes: {
    name: attr.string('The name.').required(),
    value: attr.string("The value, which may also be the element's text.").default(''),
  },
  create: ({ name, value }, context) => readProperty(name, value, context),
});

const producerConfig = definePlugin({
  kind: 'element',
  name: 'producerConfig',
  summary,
  text: 'value',
  attributes: { value: attr.string('The property, as name=value.').required() },
  create({ value }, context) {
    const equals = value.indexOf('=');
    if (equals < 1) throw new Error('write it as name=value');
    return readProperty(value.slice(0, equals).trim(), value.slice(equals + 1).trim(), context);
  },
});

/** The two ways to write a property: Log4j's and Logback's. */
export const propertyElements = [property, producerConfig];

/** The options of TLS that the `ssl.` properties describe. It reads their files. */
export function tlsOfProperties(properties: TlsProperties): TlsOptions {
  const { trustStore, keyStore, keyStorePassword, keyPassword, identification } = properties;
  return tlsOptions(
    {
      ...(trustStore && readTrustStore(trustStore)),
      ...(keyStore && readKeyStore(keyStore, keyStorePassword ?? keyPassword)),
    },
    { verifyHostName: identification !== '' },
  );
}
