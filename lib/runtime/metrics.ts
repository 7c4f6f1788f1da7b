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

/** What one `<SamplingFilter>` has decided. */
export interface SamplingReport extends SamplingMetrics {
  readonly strategy: StrategyName;
  readonly enabled: boolean;
  /** The last 60 minutes, oldest first. */
  readonly history: SamplingMinute[];
}

/** What has become of the events so far. */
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

/** A copy of the counters. */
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
