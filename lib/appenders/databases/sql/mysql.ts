import type { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { guardSocket, missingDriver, registeredDriver } from '../../delivery/driver';
import { Refusal } from '../../delivery/transport';
import { expandHome } from '../../../system/home';
import { connectWith } from './connect';
import { type Capacity, type Dialect, inTransaction, type Session, type SqlValue, valuesOf } from './session';
import type { DatabaseServer } from './url';

interface Connection extends EventEmitter {
  query<Row>(options: { sql: string; rowsAsArray: true }): Promise<[Row[]]>;
  execute(sql: string, values: readonly SqlValue[]): Promise<[{ insertId: number | string }]>;
  unprepare(sql: string): void;
  end(): Promise<void>;
  destroy(): void;
}

/** A connection in the driver's callback form, which can be listened to while it logs in. */
interface CoreConnection extends EventEmitter {
  readonly stream: Socket;
  promise(): Connection;
}

/** The part of a mysql2 pool that is used, with callbacks or with promises. */
export interface MysqlPool {
  promise?(): MysqlPool;
  getConnection(): Promise<Connection & { release(): void }>;
}

const DIALECT: Dialect = { quote: '`', foldsNames: false, marker: () => '?' };
const TEXT_BYTES: Readonly<Record<string, number>> = {
  tinytext: 2 ** 8 - 1,
  text: 2 ** 16 - 1,
  mediumtext: 2 ** 24 - 1,
};
/** An upper bound for the bytes that a value takes in a packet besides its own. */
const VALUE_OVERHEAD = 16;

/** Loads the package `mysql2`, or says how to install it. */
export function loadMysql(): { createConnection(options: object): CoreConnection } {
  try {
    return (
      registeredDriver('mysql2') ??
      (typeof __webpack_require__ === 'function' ? __non_webpack_require__('mysql2') : require('mysql2'))
    );
  } catch (error) {
    throw missingDriver(error, 'mysql2');
  }
}

function capacityOf(type: string): Capacity {
  const width = /^(?:var)?char\((\d+)\)/.exec(type)?.[1];
  return width === undefined ? { bytes: TEXT_BYTES[type] } : { characters: Number(width) };
}

function sessionOf(connection: Connection, borrowed: boolean, release: Session['release']): Session {
  let isOpen = true;
  let maxPacket: number | undefined;
  const lost = (): void => void (isOpen = false);
  connection.on('error', lost);
  const query = async (sql: string): Promise<unknown[][]> =>
    (await connection.query<unknown[]>({ sql, rowsAsArray: true }))[0];

  async function execute(sql: string, values: readonly SqlValue[]): Promise<string> {
    // The driver sends each number as a double, which a text column would show with an exponent.
    const bindable = values.map((value) => (typeof value === 'number' ? `${value}` : value));
    const size = values.reduce<number>(
      (sum, value) => sum + Buffer.byteLength(`${value}`) + VALUE_OVERHEAD,
      0,
    );
    maxPacket ??= Number((await query('SELECT @@max_allowed_packet'))[0]?.[0]);
    // The server would close the connection, which looks like an outage and would be tried again without end.
    if (Math.max(size, Buffer.byteLength(sql)) + VALUE_OVERHEAD > maxPacket)
      throw new Refusal(`the row is larger than the server's max_allowed_packet of ${maxPacket} bytes`);
    try {
      return `${(await connection.execute(sql, bindable))[0].insertId}`;
    } finally {
      // Each size of batch is another statement, and a server keeps only so many for all its clients.
      if (isOpen) connection.unprepare(sql);
    }
  }

  return {
    dialect: DIALECT,
    borrowed,
    get isOpen() {
      return isOpen;
    },
    async capacities(table) {
      const columns = await query(`SHOW COLUMNS FROM ${table}`);
      return new Map(columns.map(([name, type]) => [`${name}`.toLowerCase(), capacityOf(`${type}`)]));
    },
    transact: (statements) =>
      inTransaction(query, async () => {
        let key: SqlValue = null;
        for (const statement of statements) {
          const inserted = await execute(statement.sql, valuesOf(statement, key));
          if (statement.key) key = inserted;
        }
      }),
    release(broken) {
      if (borrowed && !broken) connection.off('error', lost);
      return release(broken);
    },
  };
}

/** Rewords a login error, because the driver's own advice names options that a URL does not have. */
function explainLogin(error: { code?: string }): never {
  if (error.code !== 'PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED') throw error;
  throw new Error(
    "without TLS, the login needs the server's RSA key; add serverRsaPublicKeyFile or allowPublicKeyRetrieval=true to the URL, or use TLS",
  );
}

/** Connects to a server. */
export function openMysql(server: DatabaseServer, signal: AbortSignal): Promise<Session> {
  const { host, port, database, user, password, tlsMode, publicKeyFile, asksForPublicKey } = server;
  return connectWith(server, signal, async (socket, tls) => {
    const core = loadMysql().createConnection({
      ...{ host, port, database, user, password, charset: 'utf8mb4', connectTimeout: 0 },
      timezone: server.utc ? 'Z' : 'local',
      supportBigNumbers: true,
      ssl: tls && { ...tls, verifyIdentity: tlsMode === 'verify-full' },
      // Older drivers, which always ask for the key, warn of these options.
      ...(asksForPublicKey && { allowPublicKeyRetrieval: true }),
      ...(publicKeyFile && { serverPublicKey: readFileSync(expandHome(publicKeyFile), 'utf8') }),
      stream: () => socket.connect(port, host),
    });
    // The listener stays, as the driver may report a failed login a second time when the socket closes.
    await new Promise((resolve, reject) => core.on('error', reject).once('connect', resolve)).catch(
      explainLogin,
    );
    // With TLS, the driver reads from a socket that it has put on top of ours.
    if (core.stream !== socket) guardSocket(core.stream);
    const connection = core.promise();
    return sessionOf(connection, false, (broken) => (broken ? void socket.destroy() : connection.end()));
  });
}

/** Borrows a connection from the application's pool. */
export async function borrowMysql(pool: MysqlPool): Promise<Session> {
  const connection = await (pool.promise?.() ?? pool).getConnection();
  return sessionOf(connection, true, (broken) => (broken ? connection.destroy() : connection.release()));
}
