import { AsyncQueue } from '../appenders/wrappers/async-queue';
import type { Fallback } from '../core/components';
import type { LogEvent } from '../core/event';
import type { AppenderControl } from '../core/appender-control';
import type { LoggerTree } from '../core/repository';
import type { Lifecycle, PluginContext } from '../plugins/context';
import { AppenderCounters } from '../status/counters';
import { describeFailure, status } from '../status/status-logger';
import type { Plan } from '../config/plan';
import type { AppenderPlan } from '../config/validation/appender-plan';
import { createContext } from '../config/validation/plugin-context';
import { mayMask } from '../config/validation/unknown';
import { createAppenderControl, createStandIn } from './appender-controls';
import { buildLoggerTree } from './logger-tree';

const ASYNC_LOGGERS = '(async loggers)';
const ASYNC_LOGGER_CAPACITY = 4096;

/** Runs `step` once `waits` are settled: at once if none is a promise, so that what can be synchronous is. */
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

/** The live appenders of one configuration. Creating it opens them; what fails is added to the plan's problems. */
export class ActiveConfiguration {
  /** By name, each after the appenders that it sends to. */
  readonly controls = new Map<string, AppenderControl>();
  readonly accounts = new Map<string, AppenderCounters>();
  readonly loggerTree: LoggerTree;
  private readonly context: PluginContext;
  private readonly shown = new WeakSet<LogEvent>();
  private queue: AsyncQueue | undefined = undefined;
  private started = false;

  /** Counters go on from `earlier` for the appenders that keep their names. */
  constructor(
    readonly plan: Plan,
    private readonly earlier: ReadonlyMap<string, AppenderCounters> | undefined,
  ) {
    this.context = createContext(plan.loadContext, plan.model, plan.effects);
    for (const appender of plan.appenders.values()) this.controls.set(appender.name, this.open(appender));
    warnOfNoReference(plan);
    this.loggerTree = buildLoggerTree(plan, {
      context: this.context,
      appender: (name) => this.control(name),
      console: () => this.control('(console)'),
      queue: () =>
        (this.queue ??= new AsyncQueue(this.account(ASYNC_LOGGERS), {
          capacity: ASYNC_LOGGER_CAPACITY,
          blocking: true,
        })),
    });
  }

  /** What the configuration's components offer under a topic. */
  exposed<T>(topic: string): T[] {
    return this.plan.effects.exposed.filter(([each]) => each === topic).map(([, value]) => value as T);
  }

  /** Does what had to wait until the configuration was accepted. */
  start(): void {
    this.started = true;
    for (const control of this.controls.values()) void control.signal('start');
    void this.each('start');
  }

  /** Synchronously passes on whatever waits in queues and buffers. */
  drain(): void {
    // Twice: a filter behind a queue has its events only after the first round, and may then have more to pass on.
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

  /** The process is ending. */
  exit(closing: boolean): void {
    this.drain();
    for (const control of this.sendersFirst()) {
      if (closing) control.exitWhileClosing();
      else void control.signal('exit');
    }
  }

  private sendersFirst(): AppenderControl[] {
    return [...this.controls.values()].reverse();
  }

  /** Takes a step on each appender once it is done on all that send to it. */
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
    const control =
      this.controls.get(name) ?? createStandIn(undefined, this.account(name), this.context, this.shown);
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
      const spare = createStandIn(
        { ...plan, settings: { ...plan.settings, filters: [] } },
        new AppenderCounters(plan.name),
        this.context,
        this.shown,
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
    return createStandIn(unsafe ? { ...plan, state: 'unsafe' } : plan, account, this.context, this.shown);
  }
}
