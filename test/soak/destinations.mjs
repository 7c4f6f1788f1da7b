// The other ends of the appenders, and the faults that they can have: the reader of standard output, an HTTP
// and a TCP collector on loopback, and a disk. Each gives what it has received as `{ source, text }` pieces.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import * as http from 'node:http';
import * as net from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';

const run = promisify(execFile);

async function listen(server, ...address) {
  await once(server.listen(...address), 'listening');
  return server;
}

async function openPipe(path) {
  await run('mkfifo', [path]);
  const fd = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  const writeEnd = fs.openSync(path, 'w');
  return { reader: new net.Socket({ fd, writable: false }), writeEnd, release: () => fs.closeSync(writeEnd) };
}

async function openSocket(path) {
  const server = await listen(net.createServer(), path);
  const writeEnd = net.connect(path);
  const [[reader]] = await Promise.all([once(server, 'connection'), once(writeEnd, 'connect')]);
  server.close();
  return { reader, writeEnd, release: () => writeEnd.destroy() };
}

/** The standard output that all the processes of a seed share: a pipe, or a socket as systemd gives. */
export async function startConsole(folder, kind) {
  const { reader, writeEnd, release } = await (kind === 'pipe' ? openPipe : openSocket)(
    join(folder, 'stdout'),
  );
  const chunks = [];
  const closed = once(reader, 'close');
  reader.on('data', (chunk) => chunks.push(chunk));
  return {
    writeEnd,
    stall: (isStalled) => (isStalled ? reader.pause() : reader.resume()),
    async close() {
      release();
      reader.resume();
      await closed;
      return [{ source: 'standard output', text: Buffer.concat(chunks).toString() }];
    },
  };
}

/**
 * The two collectors. TCP has no acknowledgement, so that collector reads all that it is sent, even after it
 * has hung up. Otherwise nothing could be asked of an event that was counted as written.
 */
export async function startCollectors() {
  const received = [];
  const sockets = new Set();
  const stalledRequests = [];
  let isStalled = false;
  let outage;

  function answer(request, response, body) {
    if (isStalled) return void stalledRequests.push(() => answer(request, response, body));
    if (outage === 'hang up') return void request.socket.resetAndDestroy();
    const plain = request.headers['content-encoding'] === 'gzip' ? gunzipSync(body) : body;
    if (!outage) received.push({ source: 'a request', text: plain.toString() });
    response.writeHead(outage ?? 200).end();
  }
  const httpServer = http.createServer((request, response) => {
    const chunks = [];
    request.on('data', (chunk) => chunks.push(chunk));
    request.on('end', () => answer(request, response, Buffer.concat(chunks)));
  });
  const tcpServer = net.createServer((socket) => {
    const chunks = [];
    sockets.add(socket);
    socket.on('data', (chunk) => chunks.push(chunk));
    socket.on('error', () => {});
    socket.on('close', () => {
      sockets.delete(socket);
      // A receiver discards the unfinished record of a connection that broke, which is then sent again.
      const bytes = Buffer.concat(chunks);
      received.push({ source: 'a connection', text: bytes.toString('utf8', 0, bytes.lastIndexOf('\n') + 1) });
    });
    if (isStalled) socket.pause();
    if (outage) socket.end();
  });
  await Promise.all([httpServer, tcpServer].map((server) => listen(server, 0, '127.0.0.1')));

  function stall(value) {
    isStalled = value;
    for (const socket of sockets) socket[value ? 'pause' : 'resume']();
    for (const goOn of stalledRequests.splice(0)) goOn();
  }
  return {
    ports: { http: httpServer.address().port, tcp: tcpServer.address().port },
    stall,
    /** `answer` is a status, 'hang up', or undefined when the outage is over. */
    outage(answer) {
      outage = answer;
      if (outage) for (const socket of sockets) socket.end();
    },
    async close() {
      stall(false);
      httpServer.close().closeAllConnections();
      // A connection that the system has accepted is announced only at the next poll.
      await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
      const closing = [...sockets].map((socket) => new Promise((resolve) => socket.once('close', resolve)));
      tcpServer.close();
      await Promise.all(closing);
      return received;
    },
  };
}

/** The folder for log files and spools. With `canMount` it is a tmpfs of its own, which can be filled. */
export async function startDisk(path, canMount, megabytes) {
  const filler = join(path, 'filler');
  fs.mkdirSync(path);
  if (canMount) await run('mount', ['-t', 'tmpfs', '-o', `size=${megabytes}m`, 'tmpfs', path]);
  return {
    /** Takes all the room but for a few pages, so that the disk runs out in the middle of some write. */
    async fill(freePages) {
      const { bfree, bsize } = fs.statfsSync(path);
      const file = await fs.promises.open(filler, 'w');
      const zeros = Buffer.alloc(1 << 20);
      try {
        for (let left = (bfree - freePages) * bsize; left > 0; left -= zeros.length)
          await file.write(zeros, 0, Math.min(left, zeros.length));
      } catch (error) {
        if (error.code !== 'ENOSPC') throw error;
      } finally {
        await file.close();
      }
    },
    clear: () => fs.rmSync(filler),
    close: () => canMount && run('umount', [path]),
  };
}

/** The log files of a folder, with the archives unpacked. */
export function readLogFiles(folder) {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  // A kill may come between the two steps in which a compressed archive replaces its plain file.
  const isLog = (name) => /\.log(\.gz)?$/.test(name) && !names.includes(`${name}.gz`);
  return names.filter(isLog).map((name) => {
    const bytes = fs.readFileSync(join(folder, name));
    return { source: name, text: (name.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString() };
  });
}
