/** The topic under which each `<SamplingFilter>` exposes its `SamplingControl`. */
export const SAMPLING_TOPIC = 'sampling';

/** The ways of choosing events. */
export const STRATEGIES = [
  'probabilistic',
  'nth',
  'adaptive',
  'content',
  'burst',
  'keyed',
  'consistent',
  'tail',
] as const;

/** A way of choosing events. */
export type StrategyName = (typeof STRATEGIES)[number];

/** The ready-made settings. */
export const PRESETS = ['development', 'production', 'debug'] as const;

/** The settings that can be changed while a filter runs, as plain JSON. Durations are in milliseconds. */
export interface SamplingSettings {
  /** False lets every event through, unmarked and uncounted. */
  readonly enabled: boolean;
  readonly strategy: StrategyName;
  /** The share that is kept, from 0 to 1. */
  readonly rate: number;
  /** Events at this level and above are always kept. `OFF` samples them all. */
  readonly keepLevel: string;
  /** nth: one event in this many is kept. */
  readonly interval: number;
  /** adaptive: the events per second to keep. */
  readonly target: number;
  /** A message with any of these, in any letter case, is always kept. */
  readonly keywords: readonly string[];
  /** burst: more events per second than this, over `windowSize`, are a burst. */
  readonly burstThreshold: number;
  readonly windowSize: number;
  /** burst: how long a burst is taken to go on after it was last seen. */
  readonly cooldown: number;
  /** burst: the share that is kept outside a burst. Within one, `rate` is. */
  readonly quietRate: number;
  /** keyed: rates by `logger:LEVEL`, `logger` or `:LEVEL`. A logger stands for its descendants too. */
  readonly keyedRates: Readonly<Record<string, number>>;
  /** consistent and tail: the MDC key that names a request. */
  readonly key: string;
  /** tail: a request that takes this long is kept. */
  readonly slow: number;
}

/** The counts of a filter's decisions since its configuration was loaded. */
export interface SamplingMetrics {
  /** `kept + dropped + held`. */
  readonly total: number;
  readonly kept: number;
  readonly dropped: number;
  /** Waiting for the outcome of their request. */
  readonly held: number;
  /** The kept share of the events that are decided; 1 before there are any. */
  readonly effectiveRate: number;
  /** Counts by reason: those that kept events carry, and `sampled_out`. */
  readonly decisions: Readonly<Record<string, number>>;
}

/** The decisions of one minute. */
export interface SamplingMinute {
  /** When the minute began, in epoch milliseconds. */
  readonly time: number;
  readonly kept: number;
  readonly dropped: number;
}

/** A filter's settings and counters, as plain JSON. */
export interface SamplingStatus {
  readonly name: string;
  readonly settings: SamplingSettings;
  readonly metrics: SamplingMetrics;
}

/**
 * Reads and changes one running `<SamplingFilter>`. Arguments may come straight from a request, so each method
 * checks them. On a bad one it throws a RangeError and changes nothing. No method writes to the status logger.
 */
export interface SamplingControl {
  /** The filter's `name`, which is unique in its configuration: `sampling`, `sampling-2` and so on if absent. */
  readonly name: string;
  status(): SamplingStatus;
  /** The last 60 minutes, oldest first, the present one included. */
  history(): SamplingMinute[];
  /** Takes an object with all the `SamplingSettings`, or some that the strategy reads; the others stay. */
  configure(changes: unknown): void;
  /** Takes one of `PRESETS`. */
  applyPreset(preset: unknown): void;
  setRate(rate: unknown): void;
  /** For the keyed strategy. A rate of `null` removes the key. */
  setKeyedRate(key: unknown, rate: unknown): void;
  enable(): void;
  disable(): void;
  /** Undoes every run-time change. A filter that an older copy of the package made lacks this method. */
  reset?(): void;
}
