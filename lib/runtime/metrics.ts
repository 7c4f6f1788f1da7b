import {
  SAMPLING_TOPIC,
  type SamplingControl,
  type SamplingMetrics,
  type SamplingMinute,
  type StrategyName,
} from '../filters/sampling/control';
import type { Counts } from '../status/counters';
import { repository } from './loggers';
import { activeConfiguration } from './lifecycle';

/** The decisions of one `<SamplingFilter>` so far. */
export interface SamplingReport extends SamplingMetrics {
  readonly strategy: StrategyName;
  readonly enabled: boolean;
  /** The last 60 minutes, oldest first. */
  readonly history: SamplingMinute[];
}

/** The counters of the appenders and of the sampling filters. */
export interface Metrics {
  /** By appender. Counts go on across reloads. Events lost before any appender are under `(context)`. */
  readonly appenders: Record<string, Counts>;
  /** By the name of each `<SamplingFilter>`. Counts start again at a reload. */
  readonly sampling: Record<string, SamplingReport>;
}

function reportOf(control: SamplingControl): SamplingReport {
  const { settings, metrics: counts } = control.status();
  return { strategy: settings.strategy, enabled: settings.enabled, ...counts, history: control.history() };
}

/**
 * Returns a copy of the counters: how many events each appender has written, dropped, failed and still has
 * queued.
 *
 * @example
 * const { dropped, failed } = metrics().appenders.collector;
 * if (dropped + failed > 0) console.error('log events were lost');
 */
export function metrics(): Metrics {
  const running = activeConfiguration();
  const accounts = [...(running?.accounts.values() ?? [])];
  const { account } = repository;
  if (account.dropped + account.failed > 0) accounts.push(account);
  const samplers = running?.exposed<SamplingControl>(SAMPLING_TOPIC) ?? [];
  return {
    appenders: Object.fromEntries(accounts.map((each) => [each.name, each.counts()])),
    sampling: Object.fromEntries(samplers.map((each) => [each.name, reportOf(each)])),
  };
}
