import { clearTimeout, setImmediate, setTimeout } from '../../../system/timers';
import type { Payload, Verdicts } from '../../delivery/transport';
import type { Address } from '../address';

/** An open way to one server. */
export interface Connection {
  /** Settles once the system has taken the records. */
  write(records: readonly Payload[]): Promise<Verdicts | void>;
  /** Ends it in good order. */
  close(): Promise<void>;
}

/** Opens a connection. It aborts `life` with the reason when it breaks, and lets go of its socket when anyone does. */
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

/** Gives the other side some milliseconds to object, and reads what it has said. Throws if it has objected. */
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
