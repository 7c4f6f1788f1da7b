import { configure, shutdown } from 'logwright';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import tls from 'node:tls';
import { gunzipSync } from 'node:zlib';
import { xmlOf } from '../../support/logging.mjs';

/** Attributes that make retries quick, and give a loaded machine time. */
export const QUICK = 'retryDelay="5" maxRetryDelay="40" batchDelay="5" shutdownTimeout="20s"';

/** Sends everything to an appender named `out`. */
export const use = (appenders) => configure({ xml: xmlOf(appenders) });

/** The same with a Logback file, given the appender's class and what stands in it. */
export function useLogback(className, inside, others = '') {
  const appender = `<appender name="out" class="${className}">${inside}</appender>`;
  configure({
    xml: `<configuration>${others}${appender}<root level="TRACE"><appender-ref ref="out"/></root></configuration>`,
  });
}

/** Gives a function that takes a promise of a server, and has that server closed after the test. */
export function closedAfterEach() {
  const servers = [];
  afterEach(async () => {
    await shutdown();
    await Promise.all(servers.splice(0).map((server) => server.close()));
  });
  return async (starting) => {
    const server = await starting;
    servers.push(server);
    return server;
  };
}

async function listen(server, port) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket.on('close', () => sockets.delete(socket))));
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    port: server.address().port,
    sockets,
    close() {
      for (const socket of sockets) socket.destroy();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}

/** A TCP server, or with `keys` a TLS one. `streams` has the bytes of each connection. */
export async function startStreamServer({ keys, port = 0 } = {}) {
  const streams = [];
  const clients = [];
  const serve = (socket) => {
    const chunks = [];
    streams.push(chunks);
    if (keys) clients.push(socket.getPeerCertificate().subject?.CN);
    socket.on('data', (chunk) => chunks.push(chunk)).on('error', () => {});
  };
  const server = await listen(keys ? tls.createServer(keys, serve) : net.createServer(serve), port);
  const bytes = () => streams.map((chunks) => Buffer.concat(chunks));
  return {
    ...server,
    clients,
    streams: bytes,
    text: () => bytes().join(''),
    records: (delimiter = '\n') => bytes().flatMap((each) => each.toString().split(delimiter).slice(0, -1)),
  };
}

/** A UDP server. */
export async function startDatagramServer({ port = 0 } = {}) {
  const datagrams = [];
  const socket = createSocket({ type: 'udp4', recvBufferSize: 2 ** 20 });
  socket.on('message', (datagram) => datagrams.push(datagram));
  await once(socket.bind(port, '127.0.0.1'), 'listening');
  let closing;
  return {
    port: socket.address().port,
    datagrams,
    texts: () => datagrams.map(String),
    close: () => (closing ??= new Promise((resolve) => socket.close(resolve))),
  };
}

/** An HTTP server, or with `keys` an HTTPS one. `answer(request)` may give `{ status, headers, body }`; a throw is a 400. */
export async function startHttpServer(answer = () => {}, { keys } = {}) {
  const requests = [];
  async function serve(incoming, response) {
    const chunks = await incoming.toArray().catch(() => undefined);
    if (!chunks) return;
    const { method, url, headers } = incoming;
    const raw = Buffer.concat(chunks);
    const bytes = headers['content-encoding'] === 'gzip' ? gunzipSync(raw) : raw;
    const request = { method, url, headers, bytes, body: bytes.toString(), time: performance.now() };
    requests.push(request);
    const given = await (async () => answer(request))().catch((error) => ({
      status: 400,
      body: error.message,
    }));
    response.writeHead(given?.status ?? 200, given?.headers);
    response.end(
      given?.bytes ?? (typeof given?.body === 'object' ? JSON.stringify(given.body) : given?.body),
    );
  }
  const server = await listen(keys ? https.createServer(keys, serve) : http.createServer(serve), 0);
  return { ...server, requests, url: `${keys ? 'https' : 'http'}://127.0.0.1:${server.port}` };
}

/** Splits a stream of octet-counted syslog records. It throws if the framing is broken. */
export function octetFrames(bytes) {
  const records = [];
  for (let at = 0, space; (space = bytes.indexOf(' ', at)) >= 0;) {
    const length = bytes.toString('latin1', at, space);
    if (!/^[1-9]\d*$/.test(length)) throw new Error(`"${length}" is not a length`);
    at = space + 1 + Number(length);
    if (at <= bytes.length) records.push(bytes.toString('utf8', space + 1, at));
  }
  return records;
}
