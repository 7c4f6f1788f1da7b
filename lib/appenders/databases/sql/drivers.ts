import { resolve } from 'node:path';
import { addressText } from '../../network/address';
import { hasMethod } from '../registered';
import { expandHome } from '../../../system/home';
import { borrowMysql, loadMysql, type MysqlPool, openMysql } from './mysql';
import { borrowPostgres, loadPostgres, openPostgres, type PostgresPool } from './postgres';
import type { Session, Source } from './session';
import { loadSqlite, openSqlite, type SqliteDatabase, sqliteSession } from './sqlite';
import type { DatabaseFile, DatabaseServer } from './url';

/** The source of connections to the database that a URL names. */
export function sourceOfUrl(target: DatabaseServer | DatabaseFile): Source {
  if (target.kind === 'sqlite') {
    const path = resolve(expandHome(target.path));
    return { destination: path, load: loadSqlite, open: async () => openSqlite(path) };
  }
  const [load, open] = target.kind === 'mysql' ? [loadMysql, openMysql] : [loadPostgres, openPostgres];
  return {
    destination: `${target.kind}://${addressText(target)}/${target.database ?? ''}`,
    secrets: [target.password],
    load,
    open: (signal) => open(target, signal),
  };
}

/**
 * Returns a function that borrows a connection from a pool that the application has registered. Throws if the
 * object is not a pool.
 */
export function borrowerOf(pool: unknown): () => Promise<Session> {
  if (hasMethod(pool, 'getConnection')) return () => borrowMysql(pool as MysqlPool);
  if (hasMethod(pool, 'pragma')) return async () => sqliteSession(pool as SqliteDatabase, true);
  if (hasMethod(pool, 'connect') && 'totalCount' in (pool as object))
    return () => borrowPostgres(pool as PostgresPool);
  // On a single connection, the application's statements would fall into our transactions.
  throw new Error('what is registered must be a pool of pg or mysql2, or a better-sqlite3 database');
}
