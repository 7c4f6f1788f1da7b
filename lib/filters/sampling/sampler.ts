import type { Decision, Deliver, Filter } from '../../core/components';
import type { LogEvent } from '../../core/event';
import type { Level } from '../../core/level';
import type { PluginContext } from '../../plugins/context';
import type { Values } from '../../plugins/plugin';
import { mentions, type Rule, type Test } from './content';
import type { SamplingMetrics, SamplingMinute, SamplingSettings } from './control';
import { Outcomes } from './outcomes';
import { seededRandom } from './random';
import { type holding, Requests } from './requests';
import { resumeLate } from './resume-late';
import { createStrategy, type StrategyContext } from './strategies';
import type { Held } from './tail';
import { Tally } from './tally';
import type { Kept, Strategy, Verdict } from './verdict';

const BY_LEVEL: Kept = { reason: 'level', rate: 1 };
const BY_KEYWORD: Kept = { reason: 'keyword', rate: 1 };

/** The options that cannot be changed at run time. */
export interface SamplerOptions extends Values<typeof holding> {
  readonly seed: number | undefined;
  readonly annotate: boolean;
  readonly rules: readonly Rule[];
}

/** The settings, with the strategy and the tests that were built from them. */
interface Compiled {
  readonly settings: SamplingSettings;
  readonly strategy: Strategy;
  readonly keepLevel: Level;
  readonly hasKeyword: Test;
}

/** The filter that keeps a part of the events, marks those, and counts its decisions. */
export class Sampler implements Filter {
  readonly mayAccept = false;
  private readonly tally = new Tally();
  private readonly requests: Requests<Held>;
  private readonly strategyContext: StrategyContext;
  private current: Compiled;

  constructor(
    settings: SamplingSettings,
    private readonly options: SamplerOptions,
    private readonly context: PluginContext,
  ) {
    this.requests = new Requests(options, (count) => this.tally.drop(count, Date.now()));
    this.strategyContext = {
      random: options.seed === undefined ? Math.random : seededRandom(options.seed),
      rules: options.rules,
      tail: {
        requests: this.requests,
        outcomes: new Outcomes(options),
        triggerLevel: options.triggerLevel,
        snapshot: (event) => event.snapshot(context.usesLocation()),
        release: ([event, resume], kept) => resumeLate(resume, this.keep(event, kept, Date.now())),
      },
    };
    this.current = this.compile(settings);
  }

  get settings(): SamplingSettings {
    return this.current.settings;
  }

  decide(event: LogEvent, resume: Deliver): Decision {
    // An event that its level will stop must not use up a share, or be counted.
    if (!event.enabled || !this.current.settings.enabled) return 'NEUTRAL';
    const verdict = this.judge(event, resume);
    if (verdict === 'dropped') this.tally.drop(1, event.time);
    if (typeof verdict === 'string') return 'DENY';
    const kept = this.keep(event, verdict, event.time);
    if (kept === event) return 'NEUTRAL';
    resume(kept);
    return 'DENY';
  }

  /** Changes the settings. */
  apply(settings: SamplingSettings): void {
    const { strategy, key } = this.settings;
    this.current = this.compile(settings);
    if (!settings.enabled || settings.strategy !== strategy || settings.key !== key) this.discardHeld();
  }

  /** Drops the events of the requests whose outcome is not known, and forgets the outcomes that are. */
  discardHeld(): void {
    this.requests.clear();
    this.strategyContext.tail.outcomes.clear();
  }

  metrics(): SamplingMetrics {
    this.requests.expire(Date.now());
    return this.tally.metrics(this.requests.held);
  }

  history(): SamplingMinute[] {
    return this.tally.history(Date.now());
  }

  private compile(settings: SamplingSettings): Compiled {
    return {
      settings,
      strategy: createStrategy(settings, this.strategyContext),
      keepLevel: this.context.level(settings.keepLevel),
      hasKeyword: mentions(settings.keywords),
    };
  }

  private judge(event: LogEvent, resume: Deliver): Verdict {
    const { strategy, keepLevel, hasKeyword } = this.current;
    const isSerious = event.level.isAtLeast(keepLevel);
    if (!isSerious && !hasKeyword(event)) return strategy.choose(event, resume);
    strategy.notice?.(event);
    return isSerious ? BY_LEVEL : BY_KEYWORD;
  }

  private keep(event: LogEvent, { reason, rate }: Kept, time: number): LogEvent {
    this.tally.keep(reason, time);
    if (!this.options.annotate) return event;
    // If an earlier filter sampled the event too, its chance is the product of both rates.
    const earlier = event.fields?.sampling_rate;
    const fields = {
      ...event.fields,
      sampling_strategy: this.settings.strategy,
      sampling_rate: typeof earlier === 'number' ? earlier * rate : rate,
      sampling_reason: reason,
    };
    return event.with({ body: { fields } });
  }
}
