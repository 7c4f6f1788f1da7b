import { setField } from '../../../context/properties';
import { attr } from '../../../plugins/attributes';
import type { AppenderContext } from '../../../plugins/context';
import type { ConnectionReports, Transport } from '../../delivery/transport';

/** A database of documents. It opens nothing, as it is also created by a mere check. */
export interface NoSqlProvider {
  /** Makes the transport of documents. Each is JSON with an `_id` of 24 hex digits, by which a repeat can be known. */
  connect(reports: ConnectionReports, context: AppenderContext): Omit<Transport<string>, 'kind' | 'encode'>;
}

/** The attributes that both providers have. */
export const providerAttributes = {
  databaseName: attr.string('The database.'),
  server: attr.string("The server's host.").default('localhost'),
  username: attr.string('The account at the server.'),
  password: attr.string("The account's password.").secret(),
  factoryMethodName: attr.string(
    'The method of what is registered as factoryClassName, unless that is a function.',
  ),
};

/** An object with the keys that `safe` gives. A changed key gives way to one that was there already. */
export function withSafeKeys(object: object, safe: (key: string) => string): Record<string, unknown> {
  const result: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(object)) {
    let name = safe(key);
    while (name !== key && (Object.hasOwn(object, name) || Object.hasOwn(result, name))) name += '_';
    setField(result, name, value);
  }
  return result;
}

/** The full-width form of an ASCII character, which reads the same and means nothing to a database. */
export function fullWidth(character: string): string {
  return String.fromCharCode(character.charCodeAt(0) + 0xfee0);
}
