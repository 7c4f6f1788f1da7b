import { setField } from '../../../context/properties';
import { attr } from '../../../plugins/attributes';
import type { AppenderContext } from '../../../plugins/context';
import type { ConnectionReports, Transport } from '../../delivery/transport';

/** A document database. Creating one must open nothing, because checking a configuration creates it too. */
export interface NoSqlProvider {
  /**
   * Makes the transport. Each payload is a JSON document with an `_id` of 24 hex digits, by which a repeat is
   * recognised.
   */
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

/**
 * Copies an object, with each key passed through `safe`. If a changed key equals an existing one, the
 * existing one wins.
 */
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
