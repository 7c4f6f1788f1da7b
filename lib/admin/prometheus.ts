import type { SamplingStatus } from '../filters/sampling/control';
import type { Counts } from '../status/counters';

/** The media type of Prometheus's text format. */
export const PROMETHEUS_TYPE = 'text/plain; version=0.0.4; charset=utf-8';

type Sample = readonly [labels: Readonly<Record<string, string>>, value: number];

function labelsText(labels: Sample[0]): string {
  const escaped = (value: string): string => value.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n');
  return Object.entries(labels)
    .map(([name, value]) => `${name}="${escaped(value)}"`)
    .join(',');
}

function family(name: string, help: string, samples: readonly Sample[]): string {
  if (samples.length === 0) return '';
  const full = `logwright_${name}`;
  const lines = [
    `# HELP ${full} ${help}`,
    `# TYPE ${full} ${name.endsWith('_total') ? 'counter' : 'gauge'}`,
    ...samples.map(([labels, value]) => `${full}{${labelsText(labels)}} ${value}`),
  ];
  return `${lines.join('\n')}\n`;
}

/** The counters in Prometheus's text format. */
export function prometheusText(
  appenders: Readonly<Record<string, Counts>>,
  filters: readonly SamplingStatus[],
): string {
  const byAppender = (key: keyof Counts): Sample[] =>
    Object.entries(appenders).map(([appender, counts]) => [{ appender }, counts[key]]);
  const byFilter = (key: 'kept' | 'dropped' | 'held' | 'effectiveRate'): Sample[] =>
    filters.map(({ name, metrics }) => [{ filter: name }, metrics[key]]);
  const decisions = filters.flatMap(({ name, metrics }) =>
    Object.entries(metrics.decisions).map(([reason, count]): Sample => [{ filter: name, reason }, count]),
  );
  return [
    family('events_written_total', 'Events delivered to the destination.', byAppender('written')),
    family('events_dropped_total', 'Events given up on purpose.', byAppender('dropped')),
    family('events_failed_total', 'Events that could not be delivered.', byAppender('failed')),
    family('events_queued', 'Events waiting in a buffer or a queue.', byAppender('queued')),
    family('sampling_kept_total', 'Events that sampling kept.', byFilter('kept')),
    family('sampling_dropped_total', 'Events that sampling removed.', byFilter('dropped')),
    family('sampling_held', 'Events waiting for the outcome of their request.', byFilter('held')),
    family('sampling_effective_ratio', 'The share of events that was kept.', byFilter('effectiveRate')),
    family('sampling_decisions_total', 'Decisions of sampling, by reason.', decisions),
  ].join('');
}
