import { resolve } from 'node:path';
import type { Appender } from '../../core/components';
import type { AppenderContext } from '../../plugins/context';
import type { DeliverySettings } from './attributes';
import { type Backlog, MemoryQueue } from './backlog';
import { DeliveryQueue } from './queue';
import { DeliveryReporter } from './reporter';
import { TimedTransport } from './timed-transport';
import type * as spooling from './spool/spool';
import type { ConnectionReports, Payload, Transport } from './transport';

/** The channels that a reload may pass on. */
const channels = new Map<string, DeliveryQueue>();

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
  // A route's name need not be its own, so it inherits nobody's queue, and its spool goes by its parent and key.
  const isRoute = route !== undefined;
  const folder = settings.spoolDirectory && resolve(context.directory, settings.spoolDirectory);
  let createBacklog = (): Backlog => new MemoryQueue();
  if (folder) {
    const { Spool } = require('./spool/spool') as typeof spooling;
    Spool.prepare(folder);
    createBacklog = () =>
      new Spool(folder, name, isRoute ? JSON.stringify([kind, account.name, route]) : kind, reporter);
  }

  // Joining waits for `start`, as a configuration that is refused must leave the running one as it is.
  let channel: DeliveryQueue | undefined;
  const open = (): DeliveryQueue => {
    const key = JSON.stringify([name, kind, folder ? { folder } : address]);
    const link = new TimedTransport(transport, settings, reporter);
    const earlier = isRoute ? undefined : channels.get(key);
    earlier?.join(link);
    const joined = earlier ?? new DeliveryQueue(createBacklog(), link, () => isRoute || channels.delete(key));
    if (!isRoute) channels.set(key, joined);
    return joined;
  };

  return {
    countsItself: true,
    start: () => void (channel ??= open()),
    append(event, fallback) {
      let payload: P;
      try {
        payload = transport.encode(event);
      } catch (error) {
        throw reporter.unencodable(error);
      }
      const kept = fallback && event.snapshot(context.usesLocation());
      (channel ??= open()).add(payload, kept ?? event, fallback);
    },
    flush: () => channel?.flush(),
    close: () => channel?.leave(),
    exit: () => channel?.exit(),
  };
}
