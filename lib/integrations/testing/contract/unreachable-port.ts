import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';

/** The system queues a connection or two beyond a server's backlog, so it takes a few to fill it. */
const FILLERS = 4;

/** Listens, prints its port, and then blocks. It ends by itself in case nobody is left to kill it. */
const FROZEN_SERVER = `
  const server = require('node:net').createServer().listen({ port: 0, host: '127.0.0.1', backlog: 1 }, () => {
    require('node:fs').writeSync(1, String(server.address().port));
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300000);
    process.exit();
  });`;

/** Opens a port at which connecting hangs, as it does behind a firewall that drops packets. */
export async function startUnreachablePort(): Promise<{ port: number; close(): Promise<void> }> {
  const server = spawn(process.execPath, ['-e', FROZEN_SERVER], { stdio: ['ignore', 'pipe', 'inherit'] });
  const port = Number(String(await once(server.stdout, 'data')));
  const fillers = Array.from({ length: FILLERS }, () => connect(port, '127.0.0.1').on('error', () => {}));
  await Promise.any(fillers.map((socket) => once(socket, 'connect')));
  return {
    port,
    async close() {
      for (const socket of fillers) socket.destroy();
      if (server.kill('SIGKILL')) await once(server, 'close');
    },
  };
}
