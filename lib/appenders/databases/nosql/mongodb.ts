import { attr } from '../../../plugins/attributes';
import { registeredObject } from '../../../plugins/objects';
import { definePlugin } from '../../../plugins/plugin';
import { addressText, isUnresolved } from '../../network/address';
import { PORT } from '../attributes';
import { expectRegistered, factoryMethod } from '../registered';
import type * as transport from './mongodb-transport';
import { type NoSqlProvider, providerAttributes } from './provider';

/** The constants of Java's `WriteConcern`. */
const WRITE_CONCERNS = {
  ACKNOWLEDGED: { w: 1 },
  UNACKNOWLEDGED: { w: 0 },
  JOURNALED: { w: 1, journal: true },
  FSYNCED: { w: 1, journal: true },
  MAJORITY: { w: 'majority' },
  REPLICA_ACKNOWLEDGED: { w: 2 },
  W1: { w: 1 },
  W2: { w: 2 },
  W3: { w: 3 },
};

const CONNECTION =
  /^mongodb(?:\+srv)?:\/\/(?:[^:@/]*(?::([^@/]*))?@)?([^@/?]+)(?:\/([^.?@]*)(?:\.([^?@]+))?)?(\?.*)?$/;

/**
 * Java's driver lets the path name a collection after the database. Node's does not, so that is taken out.
 */
function parseConnection(text: string): {
  url: string;
  hosts: string;
  secrets: string[];
  database?: string;
  collection?: string;
} {
  const [whole, password = '', hosts = '', database, collection, query = ''] = CONNECTION.exec(text) ?? [];
  if (!whole)
    throw new Error(
      'the connection is not like mongodb://user:password@host/database.collection, with @ : and / escaped in the password',
    );
  const path = text.slice(0, text.length - query.length);
  return {
    url: (collection ? path.slice(0, -collection.length - 1) : path) + query,
    hosts,
    secrets: [password, decodeURIComponent(password)],
    database: database ? decodeURIComponent(database) : undefined,
    collection: collection && decodeURIComponent(collection),
  };
}

export const mongoDbProvider = definePlugin({
  kind: 'element',
  name: 'MongoDb',
  aliases: ['MongoDb2', 'MongoDb3', 'MongoDb4'],
  summary: 'A MongoDB collection.',
  attributes: {
    connection: attr
      .string('A connection string, in place of server and port. Its path may be database.collection.')
      .secret(),
    collectionName: attr.string('The collection.'),
    ...providerAttributes,
    port: attr.integer("The server's port.", PORT).default(27_017),
    factoryClassName: attr.object<unknown>(
      'The name under which a function is registered that gives or promises a Db or a MongoClient.',
    ),
    writeConcernConstant: attr.string(
      `One of ${Object.keys(WRITE_CONCERNS).join(', ')}. The connection's own if absent.`,
    ),
    writeConcernConstantClass: attr.string(
      'The name under which an object is registered that holds other write concerns.',
    ),
    capped: attr.boolean('Create the collection as a capped one, if it is not there.').default(false),
    collectionSize: attr.size('The size of a capped collection.', { min: 1 }).default(512 * 2 ** 20),
  },
  check({ factoryClassName, username }, context) {
    if (factoryClassName && username !== undefined)
      context.warn("the account is not used; Node's driver takes it when the factory makes its client", {
        attribute: 'username',
      });
  },
  create(settings): NoSqlProvider {
    if (settings.connection && isUnresolved(settings.connection) && !CONNECTION.test(settings.connection))
      return {
        connect() {
          throw new Error('its connection holds a variable that is not defined');
        },
      };
    const connection = settings.connection === undefined ? undefined : parseConnection(settings.connection);
    const { factoryClassName, username, password, writeConcernConstant: constant } = settings;
    const database = settings.databaseName ?? connection?.database;
    const collection = settings.collectionName ?? connection?.collection;
    if (!collection) throw new Error('it needs collectionName');
    if (!database && !factoryClassName) throw new Error('it needs databaseName or factoryClassName');
    const holder = settings.writeConcernConstantClass?.replace(/^com\.mongodb\.WriteConcern$/, '');
    const writeConcern = (): object | undefined => {
      if (constant === undefined) return undefined;
      const constants = Object(holder ? registeredObject(holder) : WRITE_CONCERNS) as Record<string, object>;
      if (Object.hasOwn(constants, constant)) return constants[constant];
      throw new Error(`"${constant}" is not one of the write concerns ${Object.keys(constants).join(', ')}`);
    };
    if (!holder) writeConcern();
    const hosts = connection?.hosts ?? addressText({ host: settings.server, port: settings.port });
    const factory =
      factoryClassName &&
      ((): (() => unknown) => factoryMethod(factoryClassName(), settings.factoryMethodName));
    return {
      connect(_, context) {
        const { mongoTransport } = require('./mongodb-transport') as typeof transport;
        expectRegistered(factory, context);
        return {
          destination: `${collection} in ${factory ? 'the registered database' : `mongodb://${hosts}/${database}`}`,
          secrets: [password, ...(connection?.secrets ?? [])],
          ...mongoTransport({
            url: connection?.url ?? `mongodb://${hosts}/${encodeURIComponent(database ?? '')}`,
            auth: username === undefined ? undefined : { username, password },
            cappedSize: settings.capped ? settings.collectionSize : undefined,
            writeConcern: writeConcern(),
            ...{ factory, database, collection },
          }),
        };
      },
    };
  },
});
