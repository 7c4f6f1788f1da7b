// When a discovered configuration has a broken appender, a stand-in prints that appender's events on the
// console. An event appears there once, however many broken appenders it was meant for, and whether or not a
// working <Console> prints it too.
import { createConsoleAppender, watchConsole } from '../appenders/console/console';
import { DEFAULT_PATTERN } from '../config/default-configuration';
import type { AppenderPlan } from '../config/validation/appender-plan';
import { AppenderControl } from '../core/appender-control';
import type { Appender, Deliver } from '../core/components';
import type { LogEvent } from '../core/event';
import { chain } from '../filters/chain';
import { layoutOfPattern } from '../layouts/pattern/pattern-layout';
import type { PluginContext } from '../plugins/context';
import type { AppenderCounters } from '../status/counters';
import { UNSAFE_REASON } from './appender-controls';

/** An event that a stand-in prints at the end of the log call, unless it is on the console by then. */
interface Held {
  readonly event: LogEvent;
  readonly counters: AppenderCounters;
  readonly print: () => void;
}

/** Queues and filters pass on copies, so two events are compared by what they say. */
function isSameEvent(one: LogEvent, other: LogEvent): boolean {
  const isSameCall =
    one.time === other.time && one.level === other.level && one.loggerName === other.loggerName;
  return one === other || (isSameCall && one.message === other.message);
}

/** The stand-ins of one configuration. */
export class StandIns {
  /** The events that any of them has taken. */
  private readonly taken = new WeakSet<LogEvent>();
  /** Set during a log call that goes through `withoutRepeats`. */
  private held: Held[] | undefined = undefined;
  private count = 0;

  constructor(private readonly context: PluginContext) {}

  get isEmpty(): boolean {
    return this.count === 0;
  }

  /** Creates the stand-in for an appender that cannot run. It uses that appender's own filters and layout. */
  create(
    plan: Pick<AppenderPlan, 'state' | 'settings'> | undefined,
    counters: AppenderCounters,
  ): AppenderControl {
    if (plan?.state === 'unsafe') {
      const append = (): void => counters.drop(1, UNSAFE_REASON);
      return new AppenderControl({ countsItself: true, append }, { account: counters });
    }
    this.count++;
    const layout = plan?.settings.layout ?? layoutOfPattern(this.context, DEFAULT_PATTERN);
    const console = createConsoleAppender(1, layout, counters, this.context);
    const printer = new AppenderControl(console, { account: counters });
    const appender: Appender = {
      countsItself: true,
      append: (event, fallback) => {
        if (this.taken.has(event)) return counters.wrote(1);
        this.taken.add(event);
        const print = (): void => printer.append(event, fallback);
        if (this.held) this.held.push({ event, counters, print });
        else print();
      },
      start: () => console.start?.(),
      drain: () => console.drain?.(),
      flush: () => console.flush?.(),
      close: () => console.close?.(),
      exit: () => console.exit?.(),
    };
    return new AppenderControl(appender, { account: counters, filter: chain(plan?.settings.filters ?? []) });
  }

  /**
   * Wraps a logger's delivery, so that the stand-ins print last and leave out what a working console has
   * printed. `drainQueues` empties the asynchronous queues, since a console may be behind one.
   */
  withoutRepeats(deliver: Deliver, drainQueues: () => void): Deliver {
    return (event) => {
      const outer = this.held;
      const held: Held[] = (this.held = []);
      const printed: LogEvent[] = [];
      const stopWatching = watchConsole((each) => printed.push(each));
      try {
        deliver(event);
        drainQueues();
      } finally {
        stopWatching();
        this.held = outer;
        for (const { event: waiting, counters, print } of held) {
          if (printed.some((each) => isSameEvent(each, waiting))) counters.wrote(1);
          else print();
        }
      }
    };
  }
}
