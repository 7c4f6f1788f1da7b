import { type Appender, encoded, type Fallback, type Layout, separated } from '../../core/components';
import type { LogEvent } from '../../core/event';
import { layoutOfPattern } from '../../layouts/pattern/pattern-layout';
import { attr } from '../../plugins/attributes';
import type { PluginContext } from '../../plugins/context';
import { definePlugin } from '../../plugins/plugin';
import type { AppenderCounters } from '../../status/counters';
import { buffering, bufferLimit } from '../buffering';
import { layoutSlot } from '../declarations';
import type { OnLost } from './backlog';
import { showsColour } from './colour';
import { standardTarget, type Target } from './outputs';
import { isFull, printToConsole, recordEchoedBy, replacedStream, writeToReplaced } from './redirects';

/** How an appender writes to the console, or to a pipe. */
export interface ConsoleOptions {
  /** Whether to go through `process.stdout.write` when that has been replaced. True if absent. */
  readonly follow?: boolean;
  /** Whether to print with the `console` methods. `LOGWRIGHT_USE_CONSOLE` decides if absent. */
  readonly useConsole?: boolean;
  /** How many characters to buffer. 0, the default, writes each event at once. */
  readonly limit?: number;
}

const STREAM_FULL = 'process.stdout or process.stderr has been replaced, and 8 MB are waiting in it';

let watcher: ((event: LogEvent) => void) | undefined;

/**
 * Tells a function of each event that goes to standard output or error, until the returned function is
 * called.
 */
export function watchConsole(onEvent: (event: LogEvent) => void): () => void {
  const outer = watcher;
  watcher = onEvent;
  return () => void (watcher = outer);
}

/** Formats events for an output, and chooses for each record between the descriptor and a redirect. */
class ConsoleAppender implements Appender {
  readonly countsItself = true;
  private readonly follow: boolean;
  private readonly useConsole: boolean;
  private readonly limit: number;
  private footerIsDue = false;

  constructor(
    private readonly target: Target,
    private readonly layout: Layout,
    private readonly counters: AppenderCounters,
    private readonly context: Pick<PluginContext, 'usesLocation'>,
    { follow = true, useConsole, limit = 0 }: ConsoleOptions,
  ) {
    this.follow = follow;
    this.useConsole = useConsole ?? /^(1|true)$/i.test(process.env.LOGWRIGHT_USE_CONSOLE?.trim() ?? '');
    this.limit = limit;
  }

  start(): void {
    this.footerIsDue = true;
    if (this.layout.header) this.write(this.layout.header(), undefined, undefined);
  }

  append(event: LogEvent, fallback: Fallback | undefined): void {
    this.write(recordEchoedBy(event) ?? this.layout.format(event), event, fallback);
    if (watcher !== undefined && this.target.fd) watcher(event);
  }

  drain(): void {
    this.target.output.drain();
  }

  flush(): void | Promise<void> {
    return this.target.output.flush();
  }

  close(): void | Promise<void> {
    const release = (): void => this.target.release?.();
    this.writeFooter();
    return this.flush()?.then(release) ?? release();
  }

  exit(): void {
    this.writeFooter();
    this.target.output.finish();
  }

  private writeFooter(): void {
    if (!this.footerIsDue) return;
    this.footerIsDue = false;
    try {
      if (this.layout.footer) this.write(this.layout.footer(), undefined, undefined);
    } catch (error) {
      // The records that wait must still be written or counted.
      this.counters.fail(0, error);
    }
  }

  /** A header or a footer has no event. */
  private write(
    record: string | Uint8Array,
    event: LogEvent | undefined,
    fallback: Fallback | undefined,
  ): void {
    const { output, fd } = this.target;
    const { counters } = this;
    const events = event ? 1 : 0;
    if (this.useConsole && fd && printToConsole(record, event?.level, fd)) return counters.wrote(events);

    let data: string | Uint8Array | undefined = encoded(this.layout, record);
    const replaced = this.follow && fd ? replacedStream(fd) : undefined;
    if (replaced && fd) {
      output.drain();
      if (isFull(replaced)) {
        counters.drop(events, STREAM_FULL);
        return event && fallback?.(event, new Error(STREAM_FULL));
      }
      data = writeToReplaced(replaced, fd, data);
      if (data === undefined) return counters.wrote(events);
    }

    // A fallback must hear of a failure together with its event, which a buffer would not keep.
    if (event && fallback) output.writeNow(data, events, counters, this.keeper(event, fallback));
    else if (event && this.limit > 0) output.buffer(data, counters, this.limit);
    else output.writeNow(data, events, counters);
  }

  private keeper(event: LogEvent, fallback: Fallback): () => OnLost {
    return () => {
      const kept = event.snapshot(this.context.usesLocation());
      return (error) => fallback(kept, error);
    };
  }
}

/** An appender that writes to a target in the way of the console, with the layout as it is. */
export function createPipeAppender(
  target: Target,
  layout: Layout,
  counters: AppenderCounters,
  context: Pick<PluginContext, 'usesLocation'>,
  options: ConsoleOptions,
): Appender {
  return new ConsoleAppender(target, separated(layout), counters, context, options);
}

/** An appender to standard output (1) or standard error (2), in colour where that shows. */
export function createConsoleAppender(
  fd: 1 | 2,
  layout: Layout,
  counters: AppenderCounters,
  context: Pick<PluginContext, 'usesLocation'>,
  options: ConsoleOptions = {},
): Appender {
  const shown = layout.coloured && showsColour(fd) ? layout.coloured() : layout;
  return createPipeAppender(standardTarget(fd), shown, counters, context, options);
}

export const consoleAppender = definePlugin({
  kind: 'appender',
  name: 'Console',
  summary: 'Writes to standard output or standard error.',
  attributes: {
    target: attr
      .choice('Standard output or standard error.', [
        'SYSTEM_OUT',
        'SYSTEM_ERR',
        'System.out',
        'System.err',
        'stdout',
        'stderr',
      ])
      .default('SYSTEM_OUT'),
    follow: attr
      .boolean("Go through the stream's write method whenever something has replaced it, as PM2 does.")
      .default(true),
    useConsole: attr.boolean(
      'Print with console.info and its siblings, for test runners, debuggers and Lambda. If absent, LOGWRIGHT_USE_CONSOLE decides.',
    ),
    direct: attr.ignored('The descriptor is written directly unless follow or useConsole applies.'),
    ...buffering,
  },
  children: { layout: layoutSlot },
  create(settings, context) {
    const { target, layout = layoutOfPattern(context), follow, useConsole } = settings;
    const options = { follow, useConsole, limit: bufferLimit(settings) };
    return createConsoleAppender(/err$/i.test(target) ? 2 : 1, layout, context.account, context, options);
  },
});
