import { missingDriver, registeredDriver } from '../../delivery/driver';
import { type Dialect, type Session, type SqlValue, valuesOf } from './session';

/** The part of a better-sqlite3 database that is used. */
export interface SqliteDatabase {
  readonly inTransaction: boolean;
  prepare(sql: string): { run(values: readonly unknown[]): { lastInsertRowid: number | bigint } };
  transaction(work: () => void): { immediate(): void };
  close(): void;
}

const DIALECT: Dialect = { quote: '"', foldsNames: false, marker: () => '?' };
/** The driver waits for a lock with the event loop stopped, so longer waits are left to the retries. */
const LOCK_TIMEOUT = 50;

/** Loads the package `better-sqlite3`, or says how to install it. */
export function loadSqlite(): new (path: string, options: object) => SqliteDatabase {
  try {
    return (
      registeredDriver('better-sqlite3') ??
      (typeof __webpack_require__ === 'function'
        ? __non_webpack_require__('better-sqlite3')
        : require('better-sqlite3'))
    );
  } catch (error) {
    // Version 13 crashes Node 20.
    throw missingDriver(error, 'better-sqlite3@12');
  }
}

/** A time becomes epoch milliseconds, as with Java's driver. Only a BigInt is bound as an integer. */
function bindable(value: SqlValue | bigint): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? BigInt(Number(value)) : value;
}

/**
 * Writes through an open database. Each transaction is synchronous, so none of the application's statements
 * can fall into it.
 */
export function sqliteSession(database: SqliteDatabase, borrowed: boolean): Session {
  return {
    dialect: DIALECT,
    borrowed,
    isOpen: true,
    // SQLite holds any text in any column.
    capacities: async () => new Map(),
    async transact(statements) {
      if (database.inTransaction)
        throw new Error('the application has a transaction open, and might roll it back');
      const insertAll = (): void => {
        let key: number | bigint = 0;
        for (const statement of statements) {
          const values: unknown[] = valuesOf(statement, key).map(bindable);
          const { lastInsertRowid } = database.prepare(statement.sql).run(values);
          if (statement.key) key = lastInsertRowid;
        }
      };
      database.transaction(insertAll).immediate();
    },
    release: () => (borrowed ? undefined : void database.close()),
  };
}

/** Opens a file, which must exist as its table must. */
export function openSqlite(path: string): Session {
  return sqliteSession(new (loadSqlite())(path, { fileMustExist: true, timeout: LOCK_TIMEOUT }), false);
}
