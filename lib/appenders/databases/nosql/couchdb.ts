import { attr } from '../../../plugins/attributes';
import { definePlugin, type Values } from '../../../plugins/plugin';
import { addressText } from '../../network/address';
import { httpAttributes, parseUrl } from '../../network/http/settings';
import { sslSlot } from '../../network/ssl';
import { PORT } from '../attributes';
import { factoryMethod } from '../registered';
import type * as transport from './couchdb-transport';
import { type NoSqlProvider, providerAttributes } from './provider';

const attributes = {
  ...providerAttributes,
  protocol: attr.choice('The protocol.', ['http', 'https']).default('http'),
  port: attr.integer("The server's port. 80, or 443 for https, if absent.", PORT),
  proxy: httpAttributes.proxy,
  factoryClassName: attr.object<unknown>(
    "The name under which a function is registered that gives the database's URL.",
  ),
};

function urlOf(settings: Values<typeof attributes>): URL {
  const { factoryClassName, protocol, server: host, port = protocol === 'https' ? 443 : 80 } = settings;
  if (factoryClassName)
    return parseUrl(String(factoryMethod(factoryClassName(), settings.factoryMethodName)()));
  return parseUrl(
    `${protocol}://${addressText({ host, port })}/${encodeURIComponent(settings.databaseName ?? '')}`,
  );
}

export const couchDbProvider = definePlugin({
  kind: 'element',
  name: 'CouchDb',
  summary: 'A CouchDB database.',
  attributes,
  children: { ssl: sslSlot },
  create(settings): NoSqlProvider {
    if (!settings.databaseName === !settings.factoryClassName)
      throw new Error('it needs either databaseName or factoryClassName');
    return {
      connect(reports) {
        const { couchTransport } = require('./couchdb-transport') as typeof transport;
        return couchTransport(urlOf(settings), settings, reports);
      },
    };
  },
});
