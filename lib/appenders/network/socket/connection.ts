import { clearTimeout, setImmediate, setTimeout } from '../../../system/timers';
import type { Payload, Verdicts } from '../../delivery/transport';
import type { Address } from '../address';

/** An open connection to one server. */
export interface Connection {
  /** Settles once the system has taken the records. */
  write(records: readonly Payload[]): Promise<Verdicts | void>;
  /**
   * Whether it should be replaced before the next write, because the server's name now has another address.
   */
  isOutdated?(): Promise<boolean>;
  /**
   * Closes it in an orderly way. Returns an error if the server has shown that it did not read everything.
   */
  close(): Promise<Error | void>;
}

/**
 * Opens a connection. `life` stands for its lifetime: the connection aborts it with the reason when it
 * breaks, and destroys its socket when anybody else aborts it.
 */
export type Connect = (address: Address, life: AbortController) => Promise<Connection>;

/** Waits until `begin` calls back, and throws if the connection has ended by then. */
export function whileAlive(
  { signal }: AbortController,
  begin: (done: (error?: Error | null) => void) => unknown,
): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const done = (error?: unknown): void => {
      signal.removeEventListener('abort', done);
      if (signal.aborted || error) reject(signal.reason ?? error);
      else resolve();
    };
    signal.addEventListener('abort', done);
    begin(done);
  });
}

/** Waits some milliseconds for the server to refuse or close the connection, and throws if it has. */
export async function listenFor(delay: number, life: AbortController): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  try {
    if (delay > 0) await whileAlive(life, (done) => (timer = setTimeout(done, delay).unref()));
  } finally {
    clearTimeout(timer);
  }
  // Only between two immediates is the event loop sure to have polled the sockets.
  await whileAlive(life, (done) => setImmediate(() => setImmediate(done)));
}
