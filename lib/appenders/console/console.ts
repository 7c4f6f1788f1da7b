import { type Appender, encoded, type Layout, separated } from '../../core/components';
import { layoutOfPattern } from '../../layouts/pattern/pattern-layout';
import { attr } from '../../plugins/attributes';
import { definePlugin } from '../../plugins/plugin';
import type { AppenderCounters } from '../../status/counters';
import { Batch } from '../batch';
import { buffering, bufferLimit } from '../buffering';
import { layoutSlot } from '../declarations';
import { showsColour } from './colour';
import { StandardStream } from './standard-stream';

/** Where and how a console appender writes. */
export interface ConsoleOptions {
  readonly fd: 1 | 2;
  readonly follow?: boolean;
  readonly limit?: number;
}

/** Node's stream for a descriptor, if the application has replaced its `write`. */
function redirected(fd: 1 | 2): NodeJS.WriteStream | undefined {
  const stream = fd === 1 ? process.stdout : process.stderr;
  return stream.write === (Object.getPrototypeOf(stream) as NodeJS.WriteStream).write ? undefined : stream;
}

/** An appender to standard output or error. */
export function createConsoleAppender(
  plain: Layout,
  account: AppenderCounters,
  { fd, follow, limit = 0 }: ConsoleOptions,
): Appender {
  const layout = separated(plain.coloured && showsColour(fd) ? plain.coloured() : plain);
  const stream = StandardStream.of(fd);
  const write = (data: string | Uint8Array, events: number): void => {
    const replacement = follow ? redirected(fd) : undefined;
    if (!replacement) return stream.write(data, events, account);
    replacement.write(data);
    account.wrote(events);
  };
  const batch = new Batch(write);
  let open = false;
  const finish = (): void => {
    batch.flush();
    if (open && layout.footer) write(encoded(layout, layout.footer()), 0);
    open = false;
  };
  return {
    countsItself: true,
    start() {
      open = true;
      if (layout.header) write(encoded(layout, layout.header()), 0);
    },
    append(event, fallback) {
      const record = encoded(layout, layout.format(event));
      if (limit === 0 || fallback !== undefined) batch.writeNow(record, account);
      else batch.add(record, account, limit);
    },
    drain: () => batch.flush(),
    flush() {
      batch.flush();
      return stream.flush();
    },
    close() {
      finish();
      return stream.flush();
    },
    exit() {
      finish();
      stream.settle();
    },
  };
}

export const consoleAppender = definePlugin({
  kind: 'appender',
  name: 'Console',
  summary: 'Writes to standard output or standard error.',
  attributes: {
    target: attr
      .choice('Which of the two.', [
        'SYSTEM_OUT',
        'SYSTEM_ERR',
        'System.out',
        'System.err',
        'stdout',
        'stderr',
      ])
      .default('SYSTEM_OUT'),
    follow: attr
      .boolean("Go through the stream's write method whenever the application has replaced it.")
      .default(false),
    direct: attr.ignored('The descriptor is always written directly.'),
    ...buffering,
  },
  children: { layout: layoutSlot },
  create(settings, context) {
    const fd = /err$/i.test(settings.target) ? 2 : 1;
    const layout = settings.layout ?? layoutOfPattern(context);
    return createConsoleAppender(layout, context.account, {
      fd,
      follow: settings.follow,
      limit: bufferLimit(settings),
    });
  },
});
