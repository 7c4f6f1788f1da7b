import type { Writable } from 'node:stream';
import { encoded, type Fallback, separated } from '../core/components';
import type { LogEvent } from '../core/event';
import { setTimeout } from '../system/timers';
import { layoutOfPattern } from '../layouts/pattern/pattern-layout';
import { attr } from '../plugins/attributes';
import { definePlugin } from '../plugins/plugin';
import { layoutSlot } from './declarations';

const guarded = new WeakSet<Writable>();

/**
 * Keeps a stream's errors from ending the process. They are counted by each write's callback. The listener is
 * never removed, because an error may be emitted after the last callback.
 */
function guard(stream: Writable): void {
  if (!guarded.has(stream)) stream.on?.('error', () => undefined);
  guarded.add(stream);
}

export const streamAppender = definePlugin({
  kind: 'appender',
  name: 'Stream',
  aliases: ['OutputStream', 'Writer', 'Writable'],
  summary: "Writes to a Writable of the application's, which it never ends.",
  attributes: {
    stream: attr
      .object<Writable>('The name that the stream was given with registerObject.')
      .alias('target', 'ref')
      .required(),
    maxBuffered: attr
      .size('Events are dropped while this much waits inside the stream.')
      .default(8 * 1024 * 1024),
    flushTimeout: attr
      .duration('How long a flush waits for the stream before its events count as lost.')
      .default(5000),
  },
  children: { layout: layoutSlot },
  create(settings, context) {
    const { account } = context;
    const stream = settings.stream();
    if (typeof stream?.write !== 'function') throw new Error('`stream` is not a Writable');
    const layout = separated(settings.layout ?? layoutOfPattern(context));
    // One function for each write that has not called back yet. Calling it counts the write's outcome.
    const pending = new Set<(error?: unknown) => void>();
    let pendingSize = 0;
    guard(stream);

    function write(
      record: string | Uint8Array,
      event: LogEvent | undefined,
      fallback: Fallback | undefined,
    ): void {
      const settle = (error?: unknown): void => {
        if (!pending.delete(settle)) return;
        pendingSize -= record.length;
        account.queued--;
        if (error == null) return account.wrote(1);
        account.fail(1, error);
        if (event) fallback?.(event, error);
      };
      pending.add(settle);
      pendingSize += record.length;
      account.queued++;
      try {
        stream.write(record, settle);
      } catch (error) {
        settle(error);
      }
    }

    function abandon(reason: string): void {
      for (const settle of [...pending]) settle(new Error(reason));
    }

    async function flush(): Promise<void> {
      for (
        let waited = 0, step = 1;
        pending.size > 0 && waited < settings.flushTimeout;
        waited += step, step = Math.min(step * 2, 50)
      ) {
        await new Promise((resolve) => setTimeout(resolve, step));
      }
      abandon(`the stream did not take them within ${settings.flushTimeout} ms`);
    }

    return {
      countsItself: true,
      start: () => void (layout.header && stream.write(encoded(layout, layout.header()))),
      append(event, fallback) {
        if (pendingSize < settings.maxBuffered)
          return write(
            encoded(layout, layout.format(event)),
            fallback && event.snapshot(context.usesLocation()),
            fallback,
          );
        account.drop(1, 'the stream is not keeping up and maxBuffered is reached');
        fallback?.(event, new Error('the stream is full'));
      },
      flush,
      close() {
        if (layout.footer) stream.write(encoded(layout, layout.footer()));
        return flush();
      },
      exit() {
        // A stream that holds nothing has written it all, and has only its callbacks left to call.
        if (stream.writableLength === 0) for (const settle of [...pending]) settle();
        abandon('the process ended before the stream took them; await flush() first');
      },
    };
  },
});
