import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import type { PluginContext } from '../../../plugins/context';
import { property } from '../../../plugins/pairs';
import { definePlugin, type Values } from '../../../plugins/plugin';
import { factoryMethod } from '../registered';
import { readForLater } from '../../network/server-url';
import type * as drivers from './drivers';
import type { Source } from './session';
import { parseDatabaseUrl } from './url';

const loadDrivers = (): typeof drivers => require('./drivers');
const REGISTERED = 'the registered pool';

const urlAttributes = {
  connectionString: attr
    .string('Such as jdbc:postgresql://host/db, mysql://host/db or jdbc:sqlite:app.db.')
    .secret()
    .alias('url', 'jdbcUrl')
    .required(),
  userName: attr.string('The account at the database.').alias('user'),
  password: attr.string("The account's password.").secret(),
  driverClassName: attr.ignored('The URL chooses the driver.').alias('driverClass'),
  poolName: attr.ignored('Batches go one at a time, over one connection.'),
};

function urlSource(
  { connectionString, userName, password }: Values<typeof urlAttributes>,
  properties: readonly { name: string; value: string }[],
  context: PluginContext,
): () => Source {
  const pairs = properties.map(({ name, value }): [string, string] => [name, value]);
  if (userName !== undefined) pairs.push(['user', userName]);
  if (password !== undefined) pairs.push(['password', password]);
  return readForLater(connectionString, (url) => {
    const target = parseDatabaseUrl(url, pairs);
    if (target.unused.length > 0)
      context.note(`the driver for Node has no use for ${target.unused.join(', ')}`);
    return loadDrivers().sourceOfUrl(target);
  });
}

/** The settings of Log4j's connection pool, which is Apache DBCP. */
const POOL_SETTINGS = [
  'autoCommitOnReturn',
  'cacheState',
  'connectionInitSqls',
  'defaultAutoCommit',
  'defaultCatalog',
  'defaultQueryTimeoutSeconds',
  'defaultReadOnly',
  'defaultTransactionIsolation',
  'disconnectionSqlCodes',
  'fastFailValidation',
  'maxConnLifetimeMillis',
  'maxOpenPreparedStatements',
  'poolStatements',
  'rollbackOnReturn',
  'validationQuery',
  'validationQueryTimeoutSeconds',
];

const poolableConnectionFactory = definePlugin({
  kind: 'element',
  name: 'PoolableConnectionFactory',
  summary: "The settings of Log4j's connection pool, which have no effect here.",
  attributes: Object.fromEntries(
    POOL_SETTINGS.map((name) => [name, attr.ignored('There is no pool; batches go over one connection.')]),
  ),
  create: (settings) => settings,
});

const driverManager = definePlugin({
  kind: 'element',
  name: 'DriverManager',
  aliases: ['PoolingDriver', 'ch.qos.logback.core.db.DriverManagerConnectionSource'],
  summary: 'Connects to the database that a URL names.',
  attributes: urlAttributes,
  children: {
    properties: child.many(property, 'More parameters for the URL.'),
    pool: child.one(poolableConnectionFactory, "Log4j's pool settings."),
  },
  create: (settings, context) => urlSource(settings, settings.properties, context),
});

const dataSource = definePlugin({
  kind: 'element',
  name: 'DataSource',
  aliases: ['ch.qos.logback.core.db.JNDIConnectionSource'],
  summary: "Borrows connections from the application's pool.",
  attributes: {
    jndiName: attr
      .object<unknown>(
        'The name under which a pool of pg or mysql2, or a better-sqlite3 database, is registered.',
      )
      .alias('jndiLocation')
      .required(),
  },
  create({ jndiName }): () => Source {
    const find = (): ReturnType<typeof drivers.borrowerOf> => loadDrivers().borrowerOf(jndiName());
    return () => ({ destination: REGISTERED, find, open: () => find()() });
  },
});

const connectionFactory = definePlugin({
  kind: 'element',
  name: 'ConnectionFactory',
  summary: "Borrows connections from the pool that a function of the application's gives.",
  attributes: {
    class: attr
      .object<unknown>('The name under which the function, or an object with the method, is registered.')
      .required(),
    method: attr.string('The method. It gives or promises a pool, and is called once.'),
  },
  create(settings): () => Source {
    const find = (): (() => unknown) => factoryMethod(settings.class(), settings.method);
    let borrow: ReturnType<typeof drivers.borrowerOf> | undefined;
    return () => ({
      destination: REGISTERED,
      find,
      open: async () => (borrow ??= loadDrivers().borrowerOf(await find()()))(),
    });
  },
});

/** The scheme of the URL, by a word in the name of a driver's DataSource class. */
const SCHEMES: readonly [RegExp, string][] = [
  [/postgres|pgjdbc/i, 'postgresql'],
  [/mysql|mariadb/i, 'mysql'],
];

const pooledSource = definePlugin({
  kind: 'element',
  name: 'dataSource',
  summary: "One of Java's pools or data sources, of which the address and the account are used.",
  attributes: {
    ...urlAttributes,
    class: attr.string("Java's class. Without a URL, it tells PostgreSQL from MySQL."),
    connectionString: attr
      .string('Such as jdbc:postgresql://host/db. Without it, serverName and databaseName are used.')
      .secret()
      .alias('url', 'jdbcUrl'),
    serverName: attr.string('The host, if there is no URL.').default('localhost'),
    portNumber: attr.integer('The port, if there is no URL.', { min: 1, max: 65_535 }).alias('port'),
    databaseName: attr.string('The database, if there is no URL.'),
  },
  create({ class: className = '', serverName, portNumber, databaseName, ...settings }) {
    if (settings.connectionString !== undefined)
      return { ...settings, connectionString: settings.connectionString };
    const scheme = SCHEMES.find(([word]) => word.test(className))?.[1];
    if (scheme === undefined || databaseName === undefined)
      throw new Error(
        "it needs a <url>, or else a <databaseName> and a class of PostgreSQL's or MySQL's driver",
      );
    const host = /^[\da-f.]*:[\da-f.]*:[\da-f.:]*$/i.test(serverName) ? `[${serverName}]` : serverName;
    const port = portNumber === undefined ? '' : `:${portNumber}`;
    return {
      ...settings,
      connectionString: `${scheme}://${host}${port}/${encodeURIComponent(databaseName)}`,
    };
  },
});

const dataSourceConnectionSource = definePlugin({
  kind: 'element',
  name: 'DataSourceConnectionSource',
  aliases: ['ch.qos.logback.core.db.DataSourceConnectionSource'],
  summary: "Logback's way to name a database through one of Java's pools.",
  attributes: { userName: urlAttributes.userName, password: urlAttributes.password },
  children: { source: child.one(pooledSource, 'The address and the account.').required() },
  create: ({ source, userName = source.userName, password = source.password }, context) =>
    urlSource({ ...source, userName, password }, [], context),
});

/** The slot for the element that says where connections come from. */
export const sourceSlot = child
  .one(
    [driverManager, dataSource, connectionFactory, dataSourceConnectionSource],
    'Where connections come from.',
  )
  .required();
