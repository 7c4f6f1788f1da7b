import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Daemon, freePort, PASSWORD } from '../../support/daemon.mjs';

/** Debian's RabbitMQ, with its STOMP plugin and the account `logger`. A message may have 100,000 bytes. */
export async function startRabbitMq() {
  // Erlang would otherwise start a name server of its own, which outlives it.
  const names = new Daemon(await freePort());
  await names.launch('epmd', ['-address', '127.0.0.1', '-port', `${names.port}`]);
  const server = new Daemon(await freePort());
  const { folder, port } = server;
  const settings = [
    ...['listeners.tcp = none', `stomp.listeners.tcp.1 = 127.0.0.1:${port}`, 'max_message_size = 100000'],
    ...['distribution.listener.interface = 127.0.0.1', 'default_user = logger'],
  ];
  writeFileSync(join(folder, 'rabbitmq.conf'), `${settings.join('\n')}\n`);
  // The other file would take the password's # for a comment.
  writeFileSync(join(folder, 'advanced.config'), `[{rabbit, [{default_pass, <<"${PASSWORD}">>}]}].`);
  writeFileSync(join(folder, 'plugins'), '[rabbitmq_stomp].');
  server.variables = {
    HOME: folder,
    ERL_EPMD_PORT: names.port,
    // The script then becomes the server, and so takes its signals.
    RUNNING_UNDER_SYSTEMD: 'true',
    RABBITMQ_NODENAME: 'test@localhost',
    RABBITMQ_DIST_PORT: await freePort(),
    RABBITMQ_CONFIG_FILE: `${folder}/rabbitmq.conf`,
    RABBITMQ_ADVANCED_CONFIG_FILE: `${folder}/advanced.config`,
    RABBITMQ_ENABLED_PLUGINS_FILE: `${folder}/plugins`,
    RABBITMQ_MNESIA_BASE: `${folder}/data`,
    RABBITMQ_LOG_BASE: folder,
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS: '+S 1 +sbwt none +sbwtdcpu none +sbwtdio none -start_epmd false',
  };
  const remove = server.remove.bind(server);
  server.remove = () => remove().finally(() => names.remove());
  server.start = () => server.launch('/usr/lib/rabbitmq/bin/rabbitmq-server', []);
  await server.start().catch(async (error) => {
    await server.remove();
    throw error;
  });
  return server;
}
