import { readFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { guardSocket } from '../../delivery/driver';
import { expandHome } from '../../../system/home';
import type { DatabaseServer } from './url';

/** The TLS options that both drivers take. */
export interface DriverTls {
  readonly ca: string | undefined;
  readonly rejectUnauthorized: boolean;
}

/** The errors by which pg and mysql2 say that a server has no TLS. */
const NO_TLS = /does not support (SSL|secure) connection/i;

/**
 * Has a driver connect over a socket of ours, which keeps no process alive and which `signal` can close
 * whatever the driver is waiting for.
 */
export async function connectWith<T>(
  { tlsMode, authorities }: DatabaseServer,
  signal: AbortSignal,
  connect: (socket: Socket, tls: DriverTls | undefined) => Promise<T>,
): Promise<T> {
  async function attempt(tls: DriverTls | undefined): Promise<T> {
    signal.throwIfAborted();
    const socket = guardSocket(new Socket()).setNoDelay().setKeepAlive(true, 30_000);
    const close = (): void => void socket.destroy();
    signal.addEventListener('abort', close);
    try {
      const connecting = connect(socket, tls);
      // If this came before the driver begins to connect, it would take effect only once the connection is
      // made.
      socket.unref();
      return await connecting;
    } catch (error) {
      close();
      throw error;
    }
  }
  if (tlsMode === 'disable') return attempt(undefined);
  const ca = authorities === undefined ? undefined : readFileSync(expandHome(authorities), 'utf8');
  try {
    return await attempt({ ca, rejectUnauthorized: ca !== undefined || tlsMode.startsWith('verify') });
  } catch (error) {
    if (tlsMode === 'prefer' && NO_TLS.test((error as Error).message)) return attempt(undefined);
    throw error;
  }
}
