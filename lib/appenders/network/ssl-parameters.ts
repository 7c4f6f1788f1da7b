import type * as tls from 'node:tls';
import { compileJavaRegex } from '../../java/regex/compile';
import { attr } from '../../plugins/attributes';
import { definePlugin } from '../../plugins/plugin';
import { ignoredAttributes } from './attributes';

/** The versions that Node offers by default, the oldest first. */
const PROTOCOLS = ['TLSv1.2', 'TLSv1.3'] as const;

/** Java's name for one of OpenSSL's suites with AES or ChaCha20. Undefined for any other suite. */
function javaSuiteName(openSslName: string): string | undefined {
  if (openSslName.startsWith('TLS_')) return openSslName;
  const [matched, exchange = 'RSA', bits, gcm, digest] =
    /^(?:((?:EC)?DHE-(?:RSA|ECDSA))-)?(?:AES(128|256)-(GCM-)?(SHA\d*)|CHACHA20-POLY1305)$/.exec(
      openSslName,
    ) ?? [];
  if (!matched) return undefined;
  const cipher = bits ? `AES_${bits}_${gcm ? 'GCM' : 'CBC'}_${digest}` : 'CHACHA20_POLY1305_SHA256';
  return `TLS_${exchange.replace('-', '_')}_WITH_${cipher}`;
}

/** Tests a name against Logback's lists of regular expressions. With nothing included, everything is. */
function allowing(
  included: readonly string[] = [],
  excluded: readonly string[] = [],
): (name: string) => boolean {
  const compile = (source: string): RegExp => compileJavaRegex(source, { whole: true });
  const [only, never] = [included.map(compile), excluded.map(compile)];
  return (name) =>
    (only.length === 0 || only.some((each) => each.test(name))) && !never.some((each) => each.test(name));
}

function cipherList(allows: (name: string) => boolean): string {
  const { getCiphers } = require('node:tls') as typeof tls;
  const suites = getCiphers()
    .map((name) => name.toUpperCase())
    .filter((name) => {
      const javaName = javaSuiteName(name);
      return javaName !== undefined && allows(javaName);
    });
  if (suites.length === 0) throw new Error('these lists leave no cipher suite that Node has');
  // A server may follow the client's order, so the suites with forward secrecy come first.
  const isPreferred = (name: string): boolean => /^(TLS_|ECDHE)/.test(name);
  return [...suites.filter(isPreferred), ...suites.filter((name) => !isPreferred(name))].join(':');
}

/** Logback's `<parameters>` within `<ssl>`. */
export const sslParameters = definePlugin({
  kind: 'element',
  name: 'parameters',
  summary: "Logback's choice of protocols and cipher suites, each as regular expressions over Java's names.",
  attributes: {
    hostnameVerification: attr.boolean('The same as verifyHostName.'),
    includedProtocols: attr
      .list('The only versions to offer, of TLSv1.2 and TLSv1.3.')
      .alias('includedProtocol'),
    excludedProtocols: attr.list('Versions not to offer.').alias('excludedProtocol'),
    includedCipherSuites: attr.list('The only cipher suites to offer.').alias('includedCipherSuite'),
    excludedCipherSuites: attr.list('Cipher suites not to offer.').alias('excludedCipherSuite'),
    ...ignoredAttributes('Only a server asks for certificates.', 'needClientAuth', 'wantClientAuth'),
  },
  create({
    hostnameVerification,
    includedProtocols,
    excludedProtocols,
    includedCipherSuites,
    excludedCipherSuites,
  }) {
    const versions = PROTOCOLS.filter(allowing(includedProtocols, excludedProtocols));
    if (versions.length === 0) throw new Error(`these lists leave neither ${PROTOCOLS.join(' nor ')}`);
    const options: tls.SecureContextOptions = {};
    if (versions.length === 1) options.minVersion = options.maxVersion = versions[0];
    if (includedCipherSuites ?? excludedCipherSuites)
      options.ciphers = cipherList(allowing(includedCipherSuites, excludedCipherSuites));
    return { options, verifyHostName: hostnameVerification };
  },
});
