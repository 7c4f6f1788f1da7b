import type { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import { checkServerIdentity, type PeerCertificate } from 'node:tls';
import { guardSocket, missingDriver, registeredDriver } from '../../delivery/driver';
import { connectWith } from './connect';
import { type Capacity, type Dialect, inTransaction, type Session, type SqlValue, valuesOf } from './session';
import type { DatabaseServer } from './url';

interface Client extends EventEmitter {
  readonly connection?: EventEmitter & { readonly stream: Socket };
  connect(): Promise<unknown>;
  query<Row>(sql: string, values?: readonly unknown[]): Promise<{ rows: Row[] }>;
  end(): Promise<void>;
}

/** The part of a `pg.Pool` that is used. */
export interface PostgresPool {
  connect(): Promise<Client & { release(broken: boolean): void }>;
}

const DIALECT: Dialect = { quote: '"', foldsNames: true, marker: (position) => `$${position}` };

// The modifier of a character type is its length plus 4.
const COLUMNS = `SELECT attname AS name, atttypid = 'jsonb'::regtype AS json,
  CASE WHEN atttypid IN ('varchar'::regtype, 'bpchar'::regtype) AND atttypmod > 4 THEN atttypmod - 4 END AS width
  FROM pg_attribute WHERE attrelid = $1::regclass AND attnum > 0`;

const withoutNul = (text: string): string => text.replaceAll('\0', '\ufffd');
const withoutEscapedNul = (json: string): string =>
  withoutNul(json).replace(/\\\\|\\u0000/g, (escape) => (escape === '\\\\' ? escape : '\\ufffd'));

/** Loads the package `pg`, or says how to install it. */
export function loadPostgres(): { Client: new (options: object) => Client } {
  try {
    return (
      registeredDriver('pg') ??
      (typeof __webpack_require__ === 'function' ? __non_webpack_require__('pg') : require('pg'))
    );
  } catch (error) {
    throw missingDriver(error, 'pg');
  }
}

function sessionOf(client: Client, borrowed: boolean, release: Session['release'], utc = false): Session {
  let isOpen = true;
  const lost = (): void => void (isOpen = false);
  client.on('error', lost);
  const bindable = (value: SqlValue): SqlValue =>
    utc && value instanceof Date ? value.toISOString() : value;
  return {
    dialect: DIALECT,
    borrowed,
    get isOpen() {
      return isOpen;
    },
    async capacities(table) {
      const { rows } = await client.query<{ name: string; json: boolean; width: number | null }>(COLUMNS, [
        table,
      ]);
      return new Map(
        rows.map(({ name, json, width }): [string, Capacity] => [
          name.toLowerCase(),
          { characters: width ?? undefined, clean: json ? withoutEscapedNul : withoutNul },
        ]),
      );
    },
    transact: (statements) =>
      inTransaction(
        (sql) => client.query(sql),
        async () => {
          let key: SqlValue = null;
          for (const statement of statements) {
            const sql = statement.key ? `${statement.sql} RETURNING ${statement.key} AS key` : statement.sql;
            const values: SqlValue[] = valuesOf(statement, key).map(bindable);
            key = (await client.query<{ key: SqlValue }>(sql, values)).rows[0]?.key ?? key;
          }
        },
      ),
    release(broken) {
      if (borrowed && !broken) client.off('error', lost);
      return release(broken);
    },
  };
}

/** Connects to a server. */
export function openPostgres(server: DatabaseServer, signal: AbortSignal): Promise<Session> {
  const { host, port, database, user, password, schema, tlsMode } = server;
  const checkName = (_: string, certificate: PeerCertificate): Error | undefined =>
    tlsMode === 'verify-full' ? checkServerIdentity(host, certificate) : undefined;
  return connectWith(server, signal, async (socket, tls) => {
    const client = new (loadPostgres().Client)({
      ...{ host, port, database, user, password, application_name: server.applicationName },
      options: schema && `-c search_path=${schema.replace(/[\s\\]/g, '\\$&')}`,
      ssl: tls ? { ...tls, checkServerIdentity: checkName } : false,
      stream: () => socket,
    });
    // With TLS, the driver reads from a socket that it has put on top of ours.
    const { connection } = client;
    connection?.once('sslconnect', () => guardSocket(connection.stream));
    const close = (broken: boolean): void | Promise<void> => (broken ? void socket.destroy() : client.end());
    const session = sessionOf(client, false, close, server.utc);
    await client.connect();
    return session;
  });
}

/** Borrows a connection from the application's pool. */
export async function borrowPostgres(pool: PostgresPool): Promise<Session> {
  const client = await pool.connect();
  return sessionOf(client, true, (broken) => client.release(broken));
}
