import { once } from 'node:events';

/** Listens on loopback. `stop` cuts every connection, and `start` listens on the same port again. */
export async function listening(server, more) {
  const sockets = new Set();
  server.on('connection', (socket) => {
    sockets.add(socket.on('error', () => {}).on('close', () => sockets.delete(socket)));
  });
  const start = (port) => once(server.listen(port, '127.0.0.1'), 'listening');
  await start(0);
  const { port } = server.address();
  async function stop() {
    for (const socket of sockets) socket.destroy();
    await new Promise((resolve) => server.close(resolve));
  }
  return Object.assign(more, { port, start: () => start(port), stop, close: stop });
}
