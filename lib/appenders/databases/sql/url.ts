import { type Address } from '../../network/address';
import { parseServerUrl } from '../../network/server-url';

/** `prefer` and `require` encrypt without checking the certificate, the first only if the server can. */
export type TlsMode = 'disable' | 'prefer' | 'require' | 'verify-ca' | 'verify-full';

/** A database server, as a URL and its properties give it. */
export interface DatabaseServer extends Address {
  readonly kind: 'postgresql' | 'mysql';
  readonly database: string | undefined;
  readonly user: string | undefined;
  readonly password: string | undefined;
  readonly tlsMode: TlsMode;
  /** The PEM file of the authorities to trust. */
  readonly authorities: string | undefined;
  /** Without TLS, MySQL has a password encrypted with its RSA key. This is that key's PEM file. */
  readonly publicKeyFile: string | undefined;
  /** Whether the server may be asked for that key instead. */
  readonly asksForPublicKey: boolean;
  readonly schema: string | undefined;
  readonly applicationName: string | undefined;
  /** Whether times are written in UTC, and not in the process's zone. */
  readonly utc: boolean;
  /** The names of the parameters that have no effect. */
  readonly unused: readonly string[];
}

/** A SQLite database. */
export interface DatabaseFile {
  readonly kind: 'sqlite';
  readonly path: string;
  readonly unused: readonly string[];
}

/**
 * The TLS modes under PostgreSQL's, MySQL's and MariaDB's names for them, in lower case and without
 * punctuation.
 */
const TLS_MODES = new Map<string, TlsMode>([
  ['disable', 'disable'],
  ['disabled', 'disable'],
  ['allow', 'prefer'],
  ['prefer', 'prefer'],
  ['preferred', 'prefer'],
  ['require', 'require'],
  ['required', 'require'],
  ['trust', 'require'],
  ['verifyca', 'verify-ca'],
  ['verifyfull', 'verify-full'],
  ['verifyidentity', 'verify-full'],
]);

type Take = (...names: string[]) => string | undefined;

function tlsModeOf(take: Take): TlsMode {
  const flag = (name: string): string | undefined => take(name)?.toLowerCase();
  const [named, ssl, useSsl] = [flag('sslmode'), flag('ssl'), flag('usessl')];
  const [required, verified] = [flag('requiressl'), flag('verifyservercertificate')];
  if (named !== undefined) {
    const mode = TLS_MODES.get(named.replace(/[-_]/g, ''));
    if (!mode) throw new Error('sslmode must be disable, prefer, require, verify-ca or verify-full');
    return mode;
  }
  if (ssl === 'false' || useSsl === 'false') return 'disable';
  if (ssl !== undefined) return 'verify-full';
  if (verified === 'true') return 'verify-ca';
  return useSsl === 'true' || required === 'true' ? 'require' : 'prefer';
}

/**
 * Reads a `jdbc:` or a plain URL. `properties` win over its parameters. Its errors quote no value, which
 * could be a password.
 */
export function parseDatabaseUrl(
  text: string,
  properties: readonly (readonly [name: string, value: string])[],
): DatabaseServer | DatabaseFile {
  const url = text.replace(/^jdbc:/i, '');
  const [, path, query] = /^sqlite:(?:file:)?(?:\/\/)?([^?]+)(.*)$/is.exec(url) ?? [];
  if (path === ':memory:')
    throw new Error('a database in memory has no table; register your own, and name it in <DataSource>');
  if (path !== undefined)
    return {
      kind: 'sqlite',
      path,
      unused: [...new URLSearchParams(query), ...properties].map(([name]) => name),
    };
  const scheme = /^(postgres|postgresql|mysql|mariadb):\/\//i.exec(url)?.[1];
  if (!scheme)
    throw new Error(
      'the URL must start with postgresql://, mysql://, mariadb:// or sqlite:, after any jdbc:',
    );
  const kind = /^p/i.test(scheme) ? 'postgresql' : 'mysql';
  const server = parseServerUrl(url, kind === 'mysql' ? 3306 : 5432);
  let rest = [...server.parameters, ...properties];
  const take: Take = (...names) => {
    const taken = rest.filter(([name]) => names.includes(name.toLowerCase().replace(/[-_]/g, '')));
    rest = rest.filter((each) => !taken.includes(each));
    return taken.at(-1)?.[1];
  };
  const zone = take('servertimezone', 'connectiontimezone', 'timezone');
  const settings = {
    kind,
    host: server.host,
    port: server.port,
    database: server.path || undefined,
    user: take('user') ?? server.user,
    password: take('password') ?? server.password,
    tlsMode: tlsModeOf(take),
    authorities: take('sslrootcert', 'serversslcert', 'sslca'),
    publicKeyFile: kind === 'mysql' ? take('serverrsapublickeyfile') : undefined,
    asksForPublicKey: kind === 'mysql' && /^(true|yes)$/i.test(take('allowpublickeyretrieval') ?? ''),
    schema: take('currentschema'),
    applicationName: take('applicationname'),
    utc: /^(UTC|GMT|Z)$/i.test(zone ?? ''),
  } as const;
  const unused = rest.map(([name]) => name);
  const guard = unused.find((name) => /ssl|tls|keystore|truststore/i.test(name));
  if (guard)
    throw new Error(
      `the parameter ${guard} is not supported; make a pool with it, and name that in <DataSource>`,
    );
  return {
    ...settings,
    unused: zone === undefined || settings.utc ? unused : [...unused, 'a time zone other than UTC'],
  };
}
