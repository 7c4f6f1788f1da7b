import { status } from '../../status/status-logger';

/** Something that happened on the way to a destination. */
export type DeliveryNotice =
  | { readonly type: 'connected' }
  | { readonly type: 'disconnected'; readonly error?: Error }
  | { readonly type: 'sent'; readonly count: number }
  | { readonly type: 'retrying'; readonly error: Error; readonly failures: number; readonly delay: number }
  | { readonly type: 'failed'; readonly count: number; readonly error: Error }
  | { readonly type: 'dropped'; readonly count: number; readonly reason: string };

/** The notice that a delivery listener gets. `count` is a number of events, `delay` is in milliseconds. */
export type DeliveryEvent = DeliveryNotice & { readonly appender: string; readonly destination: string };

const subscriptions = new Set<{ readonly listener: (event: DeliveryEvent) => void }>();
let notifying = false;

/**
 * Calls `listener` for the connections, batches, failures and drops of every appender that sends somewhere.
 *
 * @returns A function that removes the listener.
 * @example
 * const stop = addDeliveryListener((notice) => {
 *   if (notice.type === 'retrying') console.error(notice.destination, notice.error.message);
 * });
 */
export function addDeliveryListener(listener: (event: DeliveryEvent) => void): () => void {
  if (typeof listener !== 'function') throw new TypeError('addDeliveryListener takes a function');
  const subscription = { listener };
  subscriptions.add(subscription);
  return () => void subscriptions.delete(subscription);
}

/** Tells the listeners. */
export function announce(appender: string, destination: string, notice: DeliveryNotice): void {
  // A listener that logs to a full queue would otherwise hear of that drop without end.
  if (subscriptions.size === 0 || notifying) return;
  notifying = true;
  const report = (error: unknown): void => status.warn(appender, 'a delivery listener threw', error);
  for (const { listener } of [...subscriptions]) {
    try {
      const result: unknown = listener({ ...notice, appender, destination });
      if (result instanceof Promise) result.catch(report);
    } catch (error) {
      report(error);
    }
  }
  notifying = false;
}
