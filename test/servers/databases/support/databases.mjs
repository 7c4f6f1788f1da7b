import mysql from 'mysql2/promise';
import { readdirSync } from 'node:fs';
import pg from 'pg';
import { serverKeys } from '../../../appenders/network/certificates.mjs';
import { Daemon, freePort, fromConda, PASSWORD } from '../../support/daemon.mjs';

/** Debian's PostgreSQL, with TLS if that is asked for. `query` gives rows. */
export async function startPostgres({ tls = false } = {}) {
  const version = Math.max(...readdirSync('/usr/lib/postgresql').map(Number));
  const bin = `/usr/lib/postgresql/${version}/bin`;
  const server = new Daemon(await freePort(), { unprivileged: true, stopSignal: 'SIGINT' });
  const { port } = server;
  server.write({ ...serverKeys(), password: PASSWORD });
  const account = ['-U', 'logger', '--pwfile=password', '-A', 'scram-sha-256'];
  await server.prepare(`${bin}/initdb`, ['-D', 'data', '-E', 'UTF8', '--locale=C', '--no-sync', ...account]);
  server.options = { host: '127.0.0.1', port, user: 'logger', password: PASSWORD, database: 'postgres' };
  server.url = `postgresql://127.0.0.1:${port}/postgres`;
  server.query = async (sql) => {
    const client = new pg.Client(server.options).on('error', () => {});
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows;
  };
  server.start = () =>
    server.launch(
      `${bin}/postgres`,
      [
        '-D',
        'data',
        '-h',
        '127.0.0.1',
        '-p',
        `${port}`,
        '-k',
        '',
        '-F',
        ...(tls ? ['-l', '--ssl-cert-file=../cert', '--ssl-key-file=../key'] : []),
      ],
      () => server.query('select 1'),
    );
  await server.start();
  return server;
}

/** MariaDB and MySQL, which differ in how their data is made and in a few options. */
async function startMysqlKind({ scheme, program, prepare, options, tls }) {
  const server = new Daemon(await freePort(), { unprivileged: true });
  const { port, folder } = server;
  const common = ['--no-defaults', `--datadir=${folder}/data`, '--skip-name-resolve'];
  await prepare(server, common);
  server.write({
    ...serverKeys(),
    'init.sql': `create database if not exists logs character set utf8mb4;
      create user if not exists logger@'127.0.0.1' identified by '${PASSWORD}';
      grant all on logs.* to logger@'127.0.0.1';
      grant reload on *.* to logger@'127.0.0.1';\n`,
  });
  server.options = {
    host: '127.0.0.1',
    port,
    user: 'logger',
    password: PASSWORD,
    database: 'logs',
    allowPublicKeyRetrieval: true,
  };
  server.url = `${scheme}://127.0.0.1:${port}/logs`;
  server.query = async (sql) => {
    const connection = await mysql.createConnection({
      ...server.options,
      ssl: tls && { rejectUnauthorized: false },
    });
    return (await connection.query(sql).finally(() => connection.end()))[0];
  };
  const args = [
    ...common,
    ...options,
    '--bind-address=127.0.0.1',
    `--port=${port}`,
    `--socket=${folder}/socket`,
    `--init-file=${folder}/init.sql`,
    ...(tls ? [`--ssl-cert=${folder}/cert`, `--ssl-key=${folder}/key`, '--require-secure-transport'] : []),
    '--max-allowed-packet=1M',
    '--innodb-flush-log-at-trx-commit=0',
  ];
  server.start = () => server.launch(program, args, () => server.query('select 1'));
  await server.start();
  return server;
}

/** Debian's MariaDB, which with `tls` takes nothing else. `query` gives rows. */
export function startMariaDb({ tls = false } = {}) {
  const options = ['--innodb-log-file-size=8M'];
  const prepare = (server, common) =>
    server.prepare('mariadb-install-db', [...common, ...options, '--skip-test-db']);
  return startMysqlKind({ scheme: 'mariadb', program: '/usr/sbin/mariadbd', prepare, options, tls });
}

/** conda-forge's MySQL, in the same way. */
export function startMysql({ tls = false } = {}) {
  const program = fromConda('mysql-server/bin/mysqld');
  const options = [
    '--mysqlx=OFF',
    '--skip-log-bin',
    '--performance-schema=OFF',
    ...(tls ? [] : ['--tls-version=']),
  ];
  const prepare = (server, common) => server.prepare(program, [...common, '--initialize-insecure']);
  return startMysqlKind({ scheme: 'mysql', program, prepare, options, tls });
}
