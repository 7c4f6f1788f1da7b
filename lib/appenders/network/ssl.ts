import type * as tls from 'node:tls';
import { attr } from '../../plugins/attributes';
import { child } from '../../plugins/children';
import { definePlugin } from '../../plugins/plugin';
import { ignoredAttributes } from './attributes';
import { keyStore, trustStore } from './key-stores';
import { sslParameters } from './ssl-parameters';

/** The options of `tls.connect`, apart from the address. */
export type TlsOptions = tls.ConnectionOptions;

/** How much of the server's certificate is checked. */
export interface Verification {
  readonly verifyCertificate?: boolean;
  readonly verifyHostName?: boolean;
}

/** Options for connections with these keys. It throws now if they are unusable, as with a wrong password. */
export function tlsOptions(keys: tls.SecureContextOptions, verification: Verification): TlsOptions {
  const { createSecureContext } = require('node:tls') as typeof tls;
  return { secureContext: createSecureContext(keys), ...verifying(verification) };
}

/** The options that relax the check of the server, where that is asked for. */
export function verifying({ verifyCertificate, verifyHostName }: Verification): TlsOptions {
  return {
    ...(verifyCertificate === false && { rejectUnauthorized: false }),
    ...(verifyHostName === false && { checkServerIdentity: () => undefined }),
  };
}

const ssl = definePlugin({
  kind: 'element',
  name: 'Ssl',
  aliases: ['SslConfiguration', 'Tls'],
  summary: "Turns on TLS. The server's certificate and name are checked unless you say otherwise.",
  attributes: {
    protocol: attr.choice('The highest version to use.', ['TLS', 'SSL', 'TLSv1.2', 'TLSv1.3']),
    verifyCertificate: attr.boolean('False accepts any server, and so any eavesdropper.').default(true),
    verifyHostName: attr.boolean("Checks that the certificate is for the server's name.").default(true),
    serverName: attr.string('The name to ask for and to check, if it is not that of the address.'),
    ciphers: attr.string("The cipher suites to offer, in OpenSSL's notation."),
    ...ignoredAttributes('Node has one TLS implementation.', 'provider'),
  },
  children: {
    keys: child.one(keyStore, 'The certificate that this client shows.'),
    trust: child.one(trustStore, "Who may vouch for the server. Node's own list if absent."),
    parameters: child.one(sslParameters, "Logback's lists of protocols and cipher suites."),
  },
  create:
    ({ protocol, serverName, ciphers, keys, trust, parameters, ...verification }) =>
    (): TlsOptions => {
      const maxVersion = protocol === 'TLSv1.2' ? protocol : undefined;
      return {
        ...tlsOptions(
          { ...keys?.(), ...trust?.(), ciphers, maxVersion, ...parameters?.options },
          { ...verification, verifyHostName: parameters?.verifyHostName ?? verification.verifyHostName },
        ),
        ...(serverName && { servername: serverName }),
      };
    },
});

/**
 * The slot for `<Ssl>`. Its value is a function that reads the key files, so call it only in an appender's
 * `create`.
 */
export const sslSlot = child.one(ssl, 'The settings of TLS.');
