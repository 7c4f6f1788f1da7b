import { createSocket } from 'node:dgram';
import { lookup } from 'node:dns';
import { isIP, isIPv6 } from 'node:net';
import { errorCode } from '../../../system/error-code';
import { clearTimeout, setTimeout } from '../../../system/timers';
import { monotonicNow } from '../../delivery/backoff';
import { type Payload, Refusal } from '../../delivery/transport';
import { type Connect, listenFor, whileAlive } from './connection';

/** The most that a datagram holds over IPv4. */
export const MAX_DATAGRAM = 65_507;

/** After so many datagrams the event loop gets a turn. */
const BURST = 16;
/** How long a batch waits for a name to be looked up again, before it goes to the address that we have. */
const LOOKUP_PATIENCE = 1000;

/** How records are sent over UDP. */
export interface DatagramOptions {
  readonly initialSendDelay: number;
  /** After how many milliseconds the server's name is looked up again. */
  readonly lookupInterval: number;
  /** The datagrams of a record, if it is not just one. It may throw a `Refusal`. */
  datagramsOf?(record: Payload): readonly Payload[];
}

function refusalFor(error: unknown, record: Payload): Refusal {
  if (error instanceof Refusal) return error;
  if (errorCode(error) !== 'EMSGSIZE') throw error;
  return new Refusal(`an event of ${Buffer.byteLength(record)} bytes does not fit in a datagram; use TCP`);
}

/**
 * Makes a test of whether a name no longer has an address. Nothing else would tell us: datagrams to a server
 * that has moved just vanish. If the lookup fails, the address is kept.
 */
function watchName(host: string, ip: string, interval: number): () => Promise<boolean> {
  let lookedUpAt = monotonicNow();
  let moved = false;
  return () =>
    new Promise((resolve) => {
      if (moved || monotonicNow() - lookedUpAt < interval) return resolve(moved);
      lookedUpAt = Infinity;
      const timer = setTimeout(resolve, LOOKUP_PATIENCE, false).unref();
      lookup(host, { all: true }, (error, found) => {
        clearTimeout(timer);
        lookedUpAt = monotonicNow();
        resolve((moved = !error && !found.some(({ address }) => address === ip)));
      });
    });
}

/**
 * Sends by UDP. The socket is connected, so that the system tells us when it hears that the port is closed.
 */
export function datagramConnector({
  initialSendDelay,
  lookupInterval,
  datagramsOf,
}: DatagramOptions): Connect {
  return async ({ host, port }, life) => {
    let ip = '';
    // With no handshake to show which address works, IPv4 goes first, as in Java.
    await whileAlive(life, (done) =>
      lookup(host, { verbatim: false }, (error, found) => {
        ip = found;
        done(error);
      }),
    );
    life.signal.throwIfAborted();
    const socket = createSocket(isIPv6(ip) ? 'udp6' : 'udp4').unref();
    life.signal.addEventListener('abort', () => socket.close());
    socket.on('error', (error) => life.abort(error));
    // In a cluster's worker, a socket that is not exclusive would be shared with the other workers.
    await whileAlive(life, (done) => socket.bind({ port: 0, exclusive: true }, done));
    await whileAlive(life, (done) => socket.connect(port, ip, done));
    let sent = 0;

    async function send(record: Payload): Promise<void> {
      for (const datagram of datagramsOf?.(record) ?? [record]) {
        await whileAlive(life, (done) => socket.send(datagram, done));
        // The first datagram is a probe: if the port is closed, the batch is retried and no event is lost.
        if (sent++ % BURST === 0) await listenFor(sent === 1 ? initialSendDelay : 0, life);
      }
    }

    return {
      isOutdated: isIP(host) ? undefined : watchName(host, ip, lookupInterval),
      async write(records) {
        const verdicts: (Refusal | undefined)[] = [];
        for (const [index, record] of records.entries())
          await send(record).catch((error: unknown) => (verdicts[index] = refusalFor(error, record)));
        await listenFor(0, life);
        return verdicts;
      },
      close: async () => life.abort(),
    };
  };
}
