import { consoleAppender } from '../appenders/console/console';
import { asyncAppender } from '../appenders/wrappers/async';
import { AsyncQueue } from '../appenders/wrappers/async-queue';
import type { Fallback } from '../core/components';
import type { AppenderControl } from '../core/appender-control';
import type { LoggerTree } from '../core/repository';
import type { Lifecycle, PluginContext } from '../plugins/context';
import { AppenderCounters } from '../status/counters';
import { describeFailure, status } from '../status/status-logger';
import type { Plan } from '../config/plan';
import type { AppenderPlan } from '../config/validation/appender-plan';
import { createContext } from '../config/validation/plugin-context';
import { mayMask } from '../config/validation/unknown';
import { createAppenderControl } from './appender-controls';
import { buildLoggerTree } from './logger-tree';
import { StandIns } from './stand-ins';

const ASYNC_LOGGERS = '(async loggers)';
const ASYNC_LOGGER_CAPACITY = 4096;

/** Runs `step` once `waits` have settled. If none of them is a promise, it runs synchronously. */
function after(waits: (void | Promise<void>)[], step: () => void | Promise<void>): void | Promise<void> {
  return waits.some((wait) => wait !== undefined) ? Promise.all(waits).then(step) : step();
}

/** Without a single reference the program would seem to log nothing, and nothing would say why. */
function warnOfNoReference({ appenders, effects, loadContext }: Plan): void {
  const [first] = appenders.values();
  if (!first || effects.references.length > 0) return;
  const message = `no logger refers to an appender; put <AppenderRef ref="${first.name}"/> into <Root>`;
  loadContext.problems.warn(first.node.at, 'no-reference', message);
}

/**
 * The running appenders of one configuration. Creating it opens them, and adds any failure to the plan's
 * problems.
 */
export class ActiveConfiguration {
  /** The appenders by name. Each comes after the appenders that it sends to. */
  readonly controls = new Map<string, AppenderControl>();
  readonly accounts = new Map<string, AppenderCounters>();
  readonly loggerTree: LoggerTree;
  private readonly context: PluginContext;
  private readonly standIns: StandIns;
  private queue: AsyncQueue | undefined = undefined;
  private started = false;

  /** Appenders that keep their names over a reload go on with the counters in `earlier`. */
  constructor(
    readonly plan: Plan,
    private readonly earlier: ReadonlyMap<string, AppenderCounters> | undefined,
  ) {
    this.context = createContext(plan.loadContext, plan.model, plan.effects);
    this.standIns = new StandIns(this.context);
    for (const appender of plan.appenders.values()) this.controls.set(appender.name, this.open(appender));
    warnOfNoReference(plan);
    const tree = buildLoggerTree(plan, {
      context: this.context,
      appender: (name) => this.control(name),
      console: () => this.control('(console)'),
      queue: () =>
        (this.queue ??= new AsyncQueue(this.account(ASYNC_LOGGERS), {
          capacity: ASYNC_LOGGER_CAPACITY,
          blocking: true,
        })),
    });
    this.loggerTree = this.standIns.isEmpty ? tree : this.withoutRepeats(tree);
  }

  /** The objects that components have offered under a topic with `context.expose`. */
  exposed<T>(topic: string): T[] {
    return this.plan.effects.exposed.filter(([each]) => each === topic).map(([, value]) => value as T);
  }

  /** Starts the appenders and components, once the configuration is accepted. */
  start(): void {
    this.started = true;
    for (const control of this.controls.values()) void control.signal('start');
    void this.each('start');
  }

  /** Synchronously passes on whatever waits in queues and buffers. */
  drain(): void {
    // Twice: a filter behind a queue has its events only after the first round, and may then have more to
    // pass on.
    for (let round = 0; round < 2; round++) {
      void this.each('drain');
      this.queue?.drain();
      for (const control of this.sendersFirst()) void control.signal('drain');
    }
  }

  /** Settles when everything logged so far is delivered or counted as lost. */
  flush(): void | Promise<void> {
    this.drain();
    return this.inOrder((control) => {
      void control.signal('drain');
      return control.flush();
    });
  }

  /** Opens all files again. */
  reopen(): void | Promise<void> {
    this.drain();
    return this.inOrder((control) => control.signal('reopen'));
  }

  /** Stops the components and closes the appenders. */
  close(): void | Promise<void> {
    this.drain();
    const stopping = this.each('stop');
    this.started = false;
    return after([...stopping, this.inOrder((control) => control.close())], () => undefined);
  }

  /**
   * Writes what can be written synchronously, as the process is ending. `closing` says that `close` has been
   * called.
   */
  exit(closing: boolean): void {
    this.drain();
    for (const control of this.sendersFirst()) {
      if (closing) control.exitWhileClosing();
      else void control.signal('exit');
    }
  }

  /** Keeps the stand-ins for broken appenders from repeating the lines of a console that works. */
  private withoutRepeats(tree: LoggerTree): LoggerTree {
    const working = [...this.plan.appenders.values()].filter(({ state }) => state === 'sound');
    if (!working.some(({ plugin }) => plugin.name === consoleAppender.name)) return tree;
    const queues = this.sendersFirst().filter(
      ({ name }) => this.plan.appenders.get(name)?.plugin.name === asyncAppender.name,
    );
    const drainQueues = (): void => {
      this.queue?.drain();
      for (const queue of queues) void queue.signal('drain');
    };
    const loggers = [...tree.loggers].map(
      ([name, logger]) =>
        [name, { ...logger, deliver: this.standIns.withoutRepeats(logger.deliver, drainQueues) }] as const,
    );
    return { ...tree, loggers: new Map(loggers) };
  }

  private sendersFirst(): AppenderControl[] {
    return [...this.controls.values()].reverse();
  }

  /** Runs a step on each appender, after the step has finished on all the appenders that send to it. */
  private inOrder(step: (control: AppenderControl) => void | Promise<void>): void | Promise<void> {
    const waits = new Map<string, (void | Promise<void>)[]>();
    const results = this.sendersFirst().map((control) => {
      const result = after(waits.get(control.name) ?? [], () => step(control));
      for (const { name } of this.plan.appenders.get(control.name)?.references ?? [])
        waits.set(name, [...(waits.get(name) ?? []), result]);
      return result;
    });
    return after(results, () => undefined);
  }

  private each(step: keyof Lifecycle): (void | Promise<void>)[] {
    const report = (error: unknown): void => status.error('config', `a component failed to ${step}`, error);
    return (this.started ? this.plan.effects.lifecycles : []).map((lifecycle) => {
      try {
        const result = lifecycle[step]?.();
        return result instanceof Promise ? result.catch(report) : undefined;
      } catch (error) {
        return report(error);
      }
    });
  }

  private account(name: string): AppenderCounters {
    const account = this.accounts.get(name) ?? this.earlier?.get(name) ?? new AppenderCounters(name);
    this.accounts.set(name, account);
    return account;
  }

  /** An appender that does not exist has been reported; the console takes its events. */
  private control(name: string): AppenderControl {
    const control = this.controls.get(name) ?? this.standIns.create(undefined, this.account(name));
    this.controls.set(name, control);
    return control;
  }

  private open(plan: AppenderPlan): AppenderControl {
    const { loadContext, effects } = this.plan;
    const account = this.account(plan.name);
    const report = (error: unknown): void =>
      loadContext.problems.error(
        plan.node.at,
        'cannot-start',
        `the appender "${plan.name}" cannot start: ${describeFailure(error)}`,
      );
    if (plan.state !== 'sound') return this.standIn(plan, account);
    let fallback: Fallback | undefined;
    const unavailable = (error: unknown): void => {
      report(error);
      // The event has passed the filters already, and its failure is counted already.
      const spare = this.standIns.create(
        { ...plan, settings: { ...plan.settings, filters: [] } },
        new AppenderCounters(plan.name),
      );
      fallback = (event) => spare.append(event);
    };
    try {
      return createAppenderControl(
        plan,
        loadContext,
        effects,
        { account, appender: (name) => this.control(name), unavailable },
        { fallback: () => fallback },
      );
    } catch (error) {
      report(error);
      return this.standIn(plan, account);
    }
  }

  /** The appenders behind a broken wrapper may mask or filter in ways that the console would not. */
  private standIn(plan: AppenderPlan, account: AppenderCounters): AppenderControl {
    const hides = (each: AppenderPlan | undefined): boolean =>
      each !== undefined && (each.state === 'unsafe' || mayMask(each.node));
    const unsafe =
      plan.plugin.masks === true || plan.references.some(({ name }) => hides(this.plan.appenders.get(name)));
    return this.standIns.create(unsafe ? { ...plan, state: 'unsafe' } : plan, account);
  }
}
