import { once } from 'node:events';
import net from 'node:net';
import tls from 'node:tls';
import { saslExchange } from './kafka-sasl.mjs';

const API = { produce: 0, metadata: 3, saslHandshake: 17, apiVersions: 18, saslAuthenticate: 36 };
const VERSIONS = [
  [API.produce, 7],
  [API.metadata, 9],
  [API.saslHandshake, 1],
  [API.saslAuthenticate, 2],
];
const MESSAGE_TOO_LARGE = 10;
const SASL_AUTHENTICATION_FAILED = 58;
const LEADER_NOT_AVAILABLE = 5;

const int16 = (value) => [value >> 8, value];
const int32 = (value) => [...int16(value >> 16), ...int16(value)];
const text = (value) => [int16(value.length), ...Buffer.from(value)];
const compactText = (value) => [value.length + 1, ...Buffer.from(value)];
const compactList = (items) => [items.length + 1, items];
const NO_TAGS = 0;
const NULL = 0;

function metadata(topic, port, leaders) {
  const broker = [int32(1), compactText('127.0.0.1'), int32(port), NULL, NO_TAGS];
  const replicas = compactList([int32(1)]);
  const partitions = leaders.map((leader, index) => [
    int16(leader < 0 ? LEADER_NOT_AVAILABLE : 0),
    int32(index),
    int32(leader),
    int32(0),
    replicas,
    replicas,
    compactList([]),
    NO_TAGS,
  ]);
  const topics = [[int16(0), compactText(topic), 0, compactList(partitions), int32(0), NO_TAGS]];
  return [
    NO_TAGS,
    int32(0),
    compactList([broker]),
    compactText('mock'),
    int32(1),
    compactList(topics),
    int32(0),
    NO_TAGS,
  ];
}

function onFrames(socket, take) {
  let pending = Buffer.alloc(0);
  socket.on('error', () => {});
  socket.on('data', (chunk) => {
    pending = Buffer.concat([pending, chunk]);
    for (let size; pending.length >= 4 && pending.length >= (size = 4 + pending.readInt32BE(0));) {
      take(pending.subarray(0, size));
      pending = pending.subarray(size);
    }
  });
}

/**
 * Stands in front of librdkafka's mock broker. In Debian 12 that speaks only older versions of ApiVersions
 * and Metadata than the driver does, so those are answered here, and Produce passes through untouched. It
 * also adds what the mock lacks: TLS with `keys`, SASL with `login`, a limit on sessions with
 * `sessionLifetime`, and one on requests with `maxBytes`. `refuse()` may give an error code for a Produce
 * request, and `leaders` may be changed.
 */
export async function startFront(brokerPort, topic, options = {}) {
  const { keys, login, sessionLifetime = 0, maxBytes = Infinity, refuse } = options;
  const requests = [];
  const logins = [];
  const leaders = [1, 1, 1, 1];
  function serve(client) {
    const broker = net.connect(brokerPort, '127.0.0.1').setNoDelay();
    let admitted = !login;
    let exchange;
    const answers = {
      // Version 2 of the driver asks in version 1 of this API before it logs in.
      [API.apiVersions]: (request) =>
        request.readInt16BE(6) < 3
          ? [
              int16(0),
              int32(VERSIONS.length),
              VERSIONS.map(([key, version]) => [int16(key), int16(version), int16(version)]),
              int32(0),
            ]
          : [
              int16(0),
              compactList(
                VERSIONS.map(([key, version]) => [int16(key), int16(version), int16(version), NO_TAGS]),
              ),
              int32(0),
              NO_TAGS,
            ],
      [API.metadata]: () => metadata(topic, server.address().port, leaders),
      [API.saslHandshake](request) {
        const [mechanism] = /(PLAIN|SCRAM-SHA-\d+)$/.exec(request.toString('latin1'));
        exchange = saslExchange(mechanism, ...login);
        return [int16(0), int32(1), text(mechanism)];
      },
      [API.saslAuthenticate](request) {
        const { answer, last } = exchange(request.toString('latin1', 0, request.length - 1));
        admitted = last && answer !== undefined;
        if (admitted) logins.push(performance.now());
        return [
          NO_TAGS,
          int16(answer !== undefined ? 0 : SASL_AUTHENTICATION_FAILED),
          NULL,
          compactText(answer ?? ''),
          int32(0),
          int32(sessionLifetime),
          NO_TAGS,
        ];
      },
      [API.produce](request) {
        if (!admitted) return void client.destroy();
        requests.push(request);
        const error = request.length > maxBytes ? MESSAGE_TOO_LARGE : refuse?.();
        if (!error) return void broker.write(request);
        return [int32(1), text(topic), int32(1), int32(0), int16(error), Array(24).fill(0xff), int32(0)];
      },
    };
    onFrames(client, (request) => {
      const body = answers[request.readInt16BE(4)](request)?.flat(Infinity);
      if (body) client.write(Buffer.from([...int32(body.length + 4), ...request.subarray(8, 12), ...body]));
    });
    onFrames(broker, (response) => client.writable && client.write(response));
    client.setNoDelay().on('close', () => broker.end());
    broker.on('close', () => client.destroy());
  }
  const server = keys ? tls.createServer(keys, serve) : net.createServer(serve);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    port: server.address().port,
    requests,
    logins,
    leaders,
    close: () => new Promise((resolve) => server.close(resolve)),
  };
}
