import { AsyncQueue } from '../appenders/wrappers/async-queue';
import type { Fallback } from '../core/components';
import type { LogEvent } from '../core/event';
import type { Outlet } from '../core/appender-control';
import type { Routing } from '../core/repository';
import type { Lifecycle, PluginContext } from '../plugins/context';
import { Account } from '../status/counters';
import { describeFailure, status } from '../status/status-logger';
import type { Plan } from '../config/plan';
import type { AppenderPlan } from '../config/validation/appender-plan';
import { createContext } from '../config/validation/plugin-context';
import { mayMask } from '../config/validation/unknown';
import { createOutlet, createStandIn } from './appender-controls';
import { buildRouting } from './logger-tree';

const ASYNC_LOGGERS = '(async loggers)';
const ASYNC_LOGGER_CAPACITY = 4096;

/** Runs `step` once `waits` are settled: at once if none is a promise, so that what can be synchronous is. */
function after(waits: (void | Promise<void>)[], step: () => void | Promise<void>): void | Promise<void> {
  return waits.some((wait) => wait !== undefined) ? Promise.all(waits).then(step) : step();
}

/** Without a single reference the program would seem to log nothing, and nothing would say why. */
function warnOfNoReference({ appenders, effects, reading }: Plan): void {
  const [first] = appenders.values();
  if (!first || effects.references.length > 0) return;
  const message = `no logger refers to an appender; put <AppenderRef ref="${first.name}"/> into <Root>`;
  reading.problems.warn(first.node.at, 'no-reference', message);
}

/** The live appenders of one configuration. Creating it opens them; what fails is added to the plan's problems. */
export class Running {
  /** By name, each after the appenders that it sends to. */
  readonly outlets = new Map<string, Outlet>();
  readonly accounts = new Map<string, Account>();
  readonly routing: Routing;
  private readonly context: PluginContext;
  private readonly shown = new WeakSet<LogEvent>();
  private queue: AsyncQueue | undefined = undefined;
  private started = false;

  /** Counters go on from `earlier` for the appenders that keep their names. */
  constructor(
    readonly plan: Plan,
    private readonly earlier: ReadonlyMap<string, Account> | undefined,
  ) {
    this.context = createContext(plan.reading, plan.model, plan.effects);
    for (const appender of plan.appenders.values()) this.outlets.set(appender.name, this.open(appender));
    warnOfNoReference(plan);
    this.routing = buildRouting(plan, {
      context: this.context,
      appender: (name) => this.outlet(name),
      console: () => this.outlet('(console)'),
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
    for (const outlet of this.outlets.values()) void outlet.signal('start');
    void this.each('start');
  }

  /** Synchronously passes on whatever waits in queues and buffers. */
  drain(): void {
    // Twice: a filter behind a queue has its events only after the first round, and may then have more to pass on.
    for (let round = 0; round < 2; round++) {
      void this.each('drain');
      this.queue?.drain();
      for (const outlet of this.sendersFirst()) void outlet.signal('drain');
    }
  }

  /** Settles when everything logged so far is delivered or counted as lost. */
  flush(): void | Promise<void> {
    this.drain();
    return this.inOrder((outlet) => {
      void outlet.signal('drain');
      return outlet.flush();
    });
  }

  /** Opens all files again. */
  reopen(): void | Promise<void> {
    this.drain();
    return this.inOrder((outlet) => outlet.signal('reopen'));
  }

  /** Stops the components and closes the appenders. */
  close(): void | Promise<void> {
    this.drain();
    const stopping = this.each('stop');
    this.started = false;
    return after([...stopping, this.inOrder((outlet) => outlet.close())], () => undefined);
  }

  /** The process is ending. */
  exit(closing: boolean): void {
    this.drain();
    for (const outlet of this.sendersFirst()) {
      if (closing) outlet.exitWhileClosing();
      else void outlet.signal('exit');
    }
  }

  private sendersFirst(): Outlet[] {
    return [...this.outlets.values()].reverse();
  }

  /** Takes a step on each appender once it is done on all that send to it. */
  private inOrder(step: (outlet: Outlet) => void | Promise<void>): void | Promise<void> {
    const waits = new Map<string, (void | Promise<void>)[]>();
    const results = this.sendersFirst().map((outlet) => {
      const result = after(waits.get(outlet.name) ?? [], () => step(outlet));
      for (const { name } of this.plan.appenders.get(outlet.name)?.references ?? [])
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

  private account(name: string): Account {
    const account = this.accounts.get(name) ?? this.earlier?.get(name) ?? new Account(name);
    this.accounts.set(name, account);
    return account;
  }

  /** An appender that does not exist has been reported; the console takes its events. */
  private outlet(name: string): Outlet {
    const outlet =
      this.outlets.get(name) ?? createStandIn(undefined, this.account(name), this.context, this.shown);
    this.outlets.set(name, outlet);
    return outlet;
  }

  private open(plan: AppenderPlan): Outlet {
    const { reading, effects } = this.plan;
    const account = this.account(plan.name);
    const report = (error: unknown): void =>
      reading.problems.error(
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
        new Account(plan.name),
        this.context,
        this.shown,
      );
      fallback = (event) => spare.append(event);
    };
    try {
      return createOutlet(
        plan,
        reading,
        effects,
        { account, appender: (name) => this.outlet(name), unavailable },
        { fallback: () => fallback },
      );
    } catch (error) {
      report(error);
      return this.standIn(plan, account);
    }
  }

  /** The appenders behind a broken wrapper may mask or filter in ways that the console would not. */
  private standIn(plan: AppenderPlan, account: Account): Outlet {
    const hides = (each: AppenderPlan | undefined): boolean =>
      each !== undefined && (each.state === 'unsafe' || mayMask(each.node));
    const unsafe =
      plan.plugin.masks === true || plan.references.some(({ name }) => hides(this.plan.appenders.get(name)));
    return createStandIn(unsafe ? { ...plan, state: 'unsafe' } : plan, account, this.context, this.shown);
  }
}
