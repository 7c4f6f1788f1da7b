import type { LogEvent } from '../../core/event';
import { attr } from '../../plugins/attributes';
import { child } from '../../plugins/children';
import type { PluginContext } from '../../plugins/context';
import { definePlugin } from '../../plugins/plugin';
import { appenderRef, follow, type Send } from '../declarations';
import { AsyncQueue } from './async-queue';
import { settle, type Wait } from './settle';

/**
 * Returns a function that takes the snapshot of an event for a queue. The caller's location is included if a
 * layout shows it, unless `includeLocation` says otherwise.
 */
export function keeper(
  includeLocation: boolean | undefined,
  context: Pick<PluginContext, 'usesLocation'>,
): (event: LogEvent) => LogEvent {
  if (includeLocation === false && context.usesLocation())
    return (event) => event.with({ location: null }).snapshot();
  const withLocation = includeLocation ?? context.usesLocation();
  return (event) => event.snapshot(withLocation);
}

/** Combines several targets into one that sends each event to all of them, in order. */
export function fanOut(targets: readonly Send[]): Send {
  if (targets.length === 1) return targets[0] as Send;
  return (event, fallback) => {
    for (const send of targets) send(event, fallback);
  };
}

export const asyncAppender = definePlugin({
  kind: 'appender',
  name: 'Async',
  summary: "Queues events, and hands them on in batches once the caller's turn of the event loop is over.",
  attributes: {
    bufferSize: attr.integer('How many events may wait.', { min: 1, max: 2 ** 24 }).default(1024),
    blocking: attr
      .boolean(
        'When the queue is full, true empties it in the caller; false uses errorRef, or drops the lowest level first.',
      )
      .default(true),
    errorRef: attr.appender('Takes the events that find the queue full, or that an appender fails to write.'),
    includeLocation: attr.boolean(
      "Whether to take the caller's location before queueing. If absent, it is taken when a layout shows it.",
    ),
    shutdownTimeout: attr.ignored('The queue is emptied synchronously, so there is nothing to wait for.'),
  },
  children: { appenderRefs: child.many(appenderRef, 'Where the events go.').required() },
  create({ bufferSize, blocking, errorRef, includeLocation, appenderRefs }, context) {
    const send = fanOut(appenderRefs.map((ref) => follow(ref, context)));
    const errorAppender = errorRef === undefined ? undefined : context.appender(errorRef);
    const toErrorRef = errorAppender && ((event: LogEvent): void => errorAppender.append(event));
    const queue = new AsyncQueue(context.account, { capacity: bufferSize, blocking, overflow: toErrorRef });
    const keep = keeper(includeLocation, context);
    const targets = appenderRefs.map(({ ref }) => context.appender(ref));
    const drain = (): void => queue.drain();
    const flush = (): Wait => {
      const waiting = settle(targets);
      const flushErrorRef = (): Wait => settle(errorAppender ? [errorAppender] : []);
      return waiting ? waiting.then(flushErrorRef) : flushErrorRef();
    };
    return {
      countsItself: true,
      append: (event, fallback) => queue.add(keep(event), send, toErrorRef ?? fallback),
      drain,
      // An event that fails in a target moves on to errorRef, which must still be open, and be flushed after
      // it.
      flush,
      close() {
        drain();
        return errorAppender && flush();
      },
    };
  },
});
