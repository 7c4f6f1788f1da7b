import { connect, isIP, type Socket } from 'node:net';
import type * as tls from 'node:tls';
import { errorCode } from '../../../system/error-code';
import { clearTimeout, setTimeout } from '../../../system/timers';
import { monotonicNow } from '../../delivery/backoff';
import type { Payload } from '../../delivery/transport';
import type { Address } from '../address';
import { joined } from '../records';
import type { TlsOptions } from '../ssl';
import { type Connect, listenFor, whileAlive } from './connection';

/** How long the other side has to read the rest and close. */
const LINGER = 900;
const MAX_ROUND_TRIP = 1000;

/** How a TCP or TLS connection behaves. */
export interface StreamOptions {
  readonly tls: TlsOptions | undefined;
  readonly initialSendDelay: number;
  readonly keepAlive: boolean;
  readonly noDelay: boolean;
  /** A message that is sent after so many idle milliseconds. */
  readonly heartbeat: { readonly every: number; readonly message: string } | undefined;
  /** The text that follows each record. */
  readonly delimiter?: string;
  /** The text that precedes each record but the first of a connection. */
  readonly separator?: Payload;
  header?(): Payload;
  footer?(): Payload;
}

function open({ host, port }: Address, options: StreamOptions): Socket {
  if (!options.tls) return connect({ host, port });
  const servername = isIP(host) ? undefined : host;
  return (require('node:tls') as typeof tls).connect({ host, port, servername, ...options.tls });
}

function startHeartbeat(socket: Socket, { heartbeat }: StreamOptions): NodeJS.Timeout | undefined {
  if (!heartbeat) return undefined;
  const timer: NodeJS.Timeout = setTimeout(() => {
    if (socket.writable && socket.writableLength === 0) socket.write(heartbeat.message);
    timer.refresh();
  }, heartbeat.every).unref();
  socket.once('close', () => clearTimeout(timer));
  return timer;
}

/** Connects by TCP or TLS. */
export function streamConnector(options: StreamOptions): Connect {
  const { initialSendDelay, delimiter = '', separator = '', header, footer } = options;
  return async (address, life) => {
    const began = monotonicNow();
    const socket = open(address, options).unref();
    life.signal.addEventListener('abort', () => socket.destroy());
    socket.on('error', (error) => life.abort(error));
    socket.on('end', () => life.abort(new Error('the other side closed the connection')));
    await whileAlive(life, (done) => socket.once(options.tls ? 'secureConnect' : 'connect', done));
    // Unread input would turn our close into a reset, which discards what we have written.
    socket.setNoDelay(options.noDelay).setKeepAlive(options.keepAlive, 60_000).resume();
    // A proxy with nothing behind it, or a server that dislikes our certificate, hangs up only after
    // accepting.
    const roundTrip = Math.min(monotonicNow() - began, MAX_ROUND_TRIP);
    await listenFor(initialSendDelay && initialSendDelay + roundTrip, life);
    if (header) socket.write(header());
    const heartbeat = startHeartbeat(socket, options);
    let written = 0;

    return {
      async write(records) {
        const bytes = joined(
          records.flatMap((record) => [written++ > 0 ? separator : '', record, delimiter]),
        );
        await whileAlive(life, (done) => socket.write(bytes, done));
        heartbeat?.refresh();
      },
      async close() {
        if (life.signal.aborted) return;
        const timer = setTimeout(() => life.abort(), LINGER);
        socket.end(footer?.() ?? '');
        await new Promise((resolve) => life.signal.addEventListener('abort', resolve));
        clearTimeout(timer);
        // A system resets a connection that is closed with data unread (RFC 9293, section 3.6.1).
        const code = errorCode(life.signal.reason);
        if (code !== 'ECONNRESET' && code !== 'EPIPE') return;
        const message = 'the server reset the connection, so it may not have read the last events';
        return Object.assign(new Error(message), { code });
      },
    };
  };
}
