import { MongoClient } from 'mongodb';
import { keyFile, serverKeys } from '../../../appenders/network/certificates.mjs';
import { until } from '../../../support/logging.mjs';
import { Daemon, freePort, fromConda, PASSWORD } from '../../support/daemon.mjs';

/** `connected(use)` lends a client of this one server. */
async function startMongod(args, clientOptions = {}) {
  const server = new Daemon(await freePort());
  const { cert, key } = serverKeys();
  server.write({ 'server.pem': `${cert}${key}` });
  server.address = `127.0.0.1:${server.port}`;
  server.connected = async (use) => {
    const options = { directConnection: true, serverSelectionTimeoutMS: 5000, ...clientOptions };
    const client = new MongoClient(`mongodb://${server.address}`, { ...options, auth: server.auth });
    try {
      return await use(client);
    } finally {
      await client.close();
    }
  };
  server.command = (command) => server.connected((client) => client.db('admin').command(command));
  const all = [
    ...['--dbpath', '.', '--bind_ip', '127.0.0.1', '--port', `${server.port}`, '--nounixsocket', '--quiet'],
    ...['--wiredTigerCacheSizeGB', '0.25', '--setParameter', 'enableTestCommands=1', ...args],
  ];
  server.start = () => server.launch(fromConda('mongodb/bin/mongod'), all, () => server.command({ ping: 1 }));
  await server.start();
  return server;
}

/** conda-forge's MongoDB, open to all. `failInserts(mode, data)` sets the server's own fail point. */
export async function startMongoDb() {
  const server = await startMongod([]);
  server.failInserts = (mode, data) =>
    server.command({ configureFailPoint: 'failCommand', mode, data: { failCommands: ['insert'], ...data } });
  return server;
}

/**
 * One that wants TLS and a login. In the database `app`, the account `logger` may write, and `reader` may
 * not.
 */
export async function startGuardedMongoDb() {
  const tls = [
    '--tlsMode',
    'requireTLS',
    '--tlsCertificateKeyFile',
    'server.pem',
    '--tlsCAFile',
    keyFile('ca.pem'),
  ];
  const server = await startMongod(['--auth', ...tls, '--tlsAllowConnectionsWithoutCertificates'], {
    tls: true,
    tlsCAFile: keyFile('ca.pem'),
  });
  await server.command({ createUser: 'root', pwd: PASSWORD, roles: ['root'] });
  server.auth = { username: 'root', password: PASSWORD };
  for (const [createUser, role] of Object.entries({ logger: 'readWrite', reader: 'read' }))
    await server.connected((client) =>
      client.db('app').command({ createUser, pwd: PASSWORD, roles: [role] }),
    );
  return server;
}

/** A replica set of three. `primary()` waits until there is one. */
export async function startReplicaSet() {
  const servers = await Promise.all([1, 2, 3].map(() => startMongod(['--replSet', 'logs'])));
  const members = servers.map(({ address }, _id) => ({ _id, host: address }));
  const settings = { electionTimeoutMillis: 2000, heartbeatIntervalMillis: 300 };
  await servers[0].command({ replSetInitiate: { _id: 'logs', members, settings } });
  const primary = () =>
    until(async () => {
      for (const server of servers)
        if (server.isRunning && (await server.command({ hello: 1 })).isWritablePrimary) return server;
    }, 60_000);
  return {
    addresses: members.map(({ host }) => host).join(),
    primary,
    remove: () => Promise.all(servers.map((server) => server.stop('SIGKILL').then(() => server.remove()))),
  };
}
