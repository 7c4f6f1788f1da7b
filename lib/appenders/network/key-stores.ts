import { readFileSync } from 'node:fs';
import type { SecureContextOptions } from 'node:tls';
import { attr } from '../../plugins/attributes';
import { definePlugin, type Plugin, type Values } from '../../plugins/plugin';
import { ignoredAttributes } from './attributes';

/** Reads a store's files. It is a function so that validating a configuration reads no keys. */
export type Store = () => SecureContextOptions;

const JAVA_STORE_MAGIC = ['feedfeed', 'cececece'];

const attributes = {
  location: attr.path('The file, relative to the working directory.').required(),
  password: attr.string("The file's password.").verbatim().secret(),
  passwordEnvironmentVariable: attr.string('An environment variable that holds the password.'),
  passwordFile: attr.path('A file whose first line is the password.'),
  ...ignoredAttributes("The file's content tells its type.", 'type'),
  ...ignoredAttributes(
    'Node has one TLS implementation.',
    'provider',
    'keyManagerFactoryAlgorithm',
    'trustManagerFactoryAlgorithm',
  ),
};

type Settings = Values<typeof attributes>;

function read(location: string): Buffer {
  const bytes = readFileSync(location.replace(/^classpath:\/?|^file:(\/\/)?/, ''));
  if (!JAVA_STORE_MAGIC.includes(bytes.toString('hex', 0, 4))) return bytes;
  throw new Error(
    `${location} is in Java's own format; convert it with keytool -importkeystore -deststoretype PKCS12, or print its certificates with keytool -list -rfc`,
  );
}

function passwordOf({ password, passwordEnvironmentVariable, passwordFile }: Settings): string | undefined {
  if (passwordFile) return readFileSync(passwordFile, 'utf8').split(/\r?\n/)[0];
  return passwordEnvironmentVariable ? process.env[passwordEnvironmentVariable] : password;
}

/** The client's own certificate and key, from a PEM or PKCS #12 file. */
export function readKeyStore(location: string, passphrase?: string): SecureContextOptions {
  const bytes = read(location);
  return bytes.includes('-----BEGIN ') ? { cert: bytes, key: bytes, passphrase } : { pfx: bytes, passphrase };
}

/** The authorities to trust, from a PEM file. */
export function readTrustStore(location: string): SecureContextOptions {
  const ca = read(location);
  if (ca.includes('-----BEGIN ')) return { ca };
  throw new Error(
    `${location} holds no PEM certificate; convert a PKCS #12 store with openssl pkcs12 -nokeys -in ${location} -out ca.pem`,
  );
}

export const keyStore: Plugin<Store> = definePlugin({
  kind: 'element',
  name: 'KeyStore',
  summary: "The client's certificate and key: a PEM or PKCS #12 file.",
  attributes: { ...attributes, keyFile: attr.path('A PEM file with the key, if it is not in `location`.') },
  create: (settings) => () => ({
    ...readKeyStore(settings.location, passwordOf(settings)),
    ...(settings.keyFile && { key: read(settings.keyFile) }),
  }),
});

export const trustStore: Plugin<Store> = definePlugin({
  kind: 'element',
  name: 'TrustStore',
  summary: "The authorities to trust in place of Node's own: a PEM file.",
  attributes: {
    ...attributes,
    ...ignoredAttributes(
      'A PEM file has no password.',
      'password',
      'passwordEnvironmentVariable',
      'passwordFile',
    ),
  },
  create: (settings) => () => readTrustStore(settings.location),
});
