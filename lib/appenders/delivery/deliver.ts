// Delivery: the queueing, batching, retrying and counting that every appender which sends somewhere shares.
//
// - A Transport (transport.ts) is all that such an appender writes itself. It encodes an event and sends a
//   batch.
// - The DeliveryQueue (queue.ts) owns a backlog and a sender, and keeps the deadlines of flush, shutdown and
//   exit. It outlives its appender in a reload: the next appender with the same name and destination joins
//   it.
// - The Backlog (backlog.ts) owns the waiting events, in memory or in a Spool on disk (spool/).
// - The Sender (sender.ts) owns the events that it has taken from the backlog, and decides what is sent when.
//   Its helpers are the Batch that is under way, the HeldLanes of a destination that is partly down, and the
//   Backoff.
// - The TimedTransport holds the transport to its time limits. The DeliveryReporter alone writes the outcomes
//   to the counters, the status logger and the listeners, and takes credentials out of errors.
//
// These always hold:
//
// 1. A log call encodes its event, adds it to the backlog and returns. It never waits for the destination.
// 2. Each accepted event is counted as queued until it is settled, which happens once: as written, dropped or
//    failed.
// 3. One request is under way at a time, and events go in order. The exceptions are a held lane, which the
//    others overtake, the sender's control event, and spooled events that are taken over from somebody else.
// 4. A fault of the destination is followed by a pause. A fault of an event costs that event alone.
// 5. Nothing here keeps an idle process alive, except for the limited wait at its end (ending.ts).
import { resolve } from 'node:path';
import type { Appender } from '../../core/components';
import type { AppenderContext } from '../../plugins/context';
import type { DeliverySettings } from './attributes';
import { type Backlog, MemoryQueue } from './backlog';
import { DeliveryQueue } from './queue';
import { DeliveryReporter } from './reporter';
import { currentOrigin } from './route-origin';
import { TimedTransport } from './timed-transport';
import type * as spooling from './spool/spool';
import type { ConnectionReports, Payload, Transport } from './transport';

/** The open queues. An appender that takes the place of another, as in a reload, goes on with its queue. */
const queues = new Map<string, DeliveryQueue>();

/**
 * Makes an appender of a transport, or of a function that is given the means to report connections and
 * returns one. The transport must open nothing before its first `send`.
 */
export function deliver<P extends Payload>(
  source: Transport<P> | ((reports: ConnectionReports) => Transport<P>),
  settings: DeliverySettings,
  context: AppenderContext,
): Appender {
  const { name, account, route } = context;
  const reporter: DeliveryReporter = new DeliveryReporter(name, account, () => transport);
  const transport = typeof source === 'function' ? source(reporter) : source;
  const { kind, destination, address = destination } = transport;
  const folder = settings.spoolDirectory && resolve(context.directory, settings.spoolDirectory);
  const spools = folder ? (require('./spool/spool') as typeof spooling) : undefined;
  spools?.Spool.prepare(folder as string);
  // All routes of a Routing may have one name, so a route is known by its parent and its key as well.
  const identity = route ? JSON.stringify([kind, account.name, route]) : kind;
  // A route inside another route would need the origins of both to be built again.
  const origin = route?.length === 1 ? currentOrigin() : undefined;
  const key = JSON.stringify([name, identity, folder ? { folder } : address]);

  // The queue is not joined before `start`, as a configuration that is refused must leave the running one as
  // it is.
  let queue: DeliveryQueue | undefined;
  const open = (): DeliveryQueue => {
    const timed = new TimedTransport(transport, settings, reporter);
    const earlier = queues.get(key);
    earlier?.join(timed);
    if (earlier) return earlier;
    const backlog: Backlog =
      folder && spools
        ? new spools.Spool({ folder, appender: name, kind: identity, origin }, () => created.reporter)
        : new MemoryQueue();
    const created = new DeliveryQueue(backlog, timed, () => queues.delete(key));
    queues.set(key, created);
    created.adopt();
    return created;
  };

  return {
    countsItself: true,
    start: () => void (queue ??= open()),
    append(event, fallback) {
      let payload: P;
      try {
        payload = transport.encode(event);
      } catch (error) {
        throw reporter.unencodable(error);
      }
      const kept = fallback && event.snapshot(context.usesLocation());
      (queue ??= open()).add(payload, kept ?? event, fallback);
    },
    flush: () => queue?.flush(),
    close: () => queue?.leave(),
    exit: () => queue?.exit(),
  };
}
