import type { Appender, Layout } from '../../../core/components';
import type { LogEvent } from '../../../core/event';
import { attr } from '../../../plugins/attributes';
import type { AppenderContext } from '../../../plugins/context';
import type { HttpSettings } from '../http/settings';
import { deliverOverHttp, reportWarning } from '../transport-api';
import { collect, type Pairs, type PairSource } from './pairs';
import { push } from './push';
import { StreamLimit } from './streams';

// Loki's default limits. It rejects an entry that exceeds one.
const MAX_LABELS = 15;
const MAX_LABEL_BYTES = 2048;
const MAX_METADATA_PAIRS = 128;
const MAX_METADATA_BYTES = 64 * 1024;

/** The pair that says how much structured metadata did not fit, and the room that is kept for it. */
const OMITTED = 'metadata_omitted';
const OMITTED_BYTES = 32;

/** The attribute that bounds the streams. */
export const maxStreams = attr
  .integer('How many label sets may be in use. Events with further ones share one stream.', { min: 1 })
  .default(200);

/** What the two Loki appenders have worked out from their settings. */
export interface LokiOptions {
  readonly url: string;
  readonly tenant: string | undefined;
  readonly layout: Layout;
  readonly labels: readonly PairSource[];
  /** Undefined for a Loki that does not accept structured metadata. */
  readonly metadata: readonly PairSource[] | undefined;
  readonly maxStreams: number;
}

let lastMillisecond = NaN;
let sequence = 0;

/**
 * The time in nanoseconds. Loki drops an entry whose time and line equal an earlier one's, and sorts by time,
 * so the events of one millisecond are numbered.
 */
function timestamp(time: number): string {
  const millisecond = Math.trunc(time);
  sequence = millisecond === lastMillisecond ? (sequence + 1) % 1_000_000 : 0;
  lastMillisecond = millisecond;
  return `${millisecond}${String(sequence).padStart(6, '0')}`;
}

const pairsJson = (pairs: Iterable<[string, string]>): string => JSON.stringify(Object.fromEntries(pairs));

/** Takes out the labels that would make Loki reject the stream, and returns them. */
function removeExcess(labels: Pairs): Pairs {
  const excess: Pairs = new Map();
  let kept = 0;
  for (const [name, value] of labels) {
    if (kept < MAX_LABELS && Buffer.byteLength(value) <= MAX_LABEL_BYTES) kept++;
    else if (labels.delete(name)) excess.set(name, value);
  }
  return excess;
}

function withinMetadataLimits(metadata: Pairs): [string, string][] {
  const kept: [string, string][] = [];
  let room = MAX_METADATA_BYTES - OMITTED_BYTES;
  for (const [name, value] of metadata) {
    const size = name.length + Buffer.byteLength(value);
    if (size > room || kept.length === MAX_METADATA_PAIRS - 1) continue;
    room -= size;
    kept.push([name, value]);
  }
  return kept.length < metadata.size ? [...kept, [OMITTED, String(metadata.size - kept.length)]] : kept;
}

function lineOf(layout: Layout, event: LogEvent): string {
  const record = layout.format(event);
  return (typeof record === 'string' ? record : Buffer.from(record).toString()).replace(/\r?\n$/, '');
}

function encoder(options: LokiOptions, context: AppenderContext): (event: LogEvent) => string {
  const limit = new StreamLimit(options.maxStreams);
  const constantLabels = options.labels.filter(({ isConstant }) => isConstant);
  let hasWarned = false;

  /**
   * The labels of an event's stream, and those of its labels that must travel as structured metadata instead.
   */
  function chooseStream(event: LogEvent): [stream: string, demoted: Pairs] {
    const labels = collect(options.labels, event);
    const demoted = removeExcess(labels);
    // Loki rejects a stream without labels. This is the label that it gives to an unnamed service itself.
    if (labels.size === 0) labels.set('service_name', 'unknown_service');
    const stream = pairsJson([...labels].sort(([a], [b]) => (a < b ? -1 : 1)));
    if (limit.admits(stream, Date.now())) return [stream, demoted];
    if (!hasWarned)
      reportWarning(
        context,
        `the labels make more than ${options.maxStreams} streams, so further ones share {overflow="true"}; ` +
          'make the label with many values structured metadata, or raise maxStreams',
      );
    hasWarned = true;
    const shared = new Map([['overflow', 'true'], ...collect(constantLabels, event)]);
    removeExcess(shared);
    for (const [name, value] of labels) if (shared.get(name) !== value) demoted.set(name, value);
    return [pairsJson(shared), demoted];
  }

  return (event) => {
    const line = JSON.stringify(lineOf(options.layout, event));
    const [stream, demoted] = chooseStream(event);
    const metadata = options.metadata && new Map([...demoted, ...collect(options.metadata, event)]);
    const third = metadata?.size ? `,${pairsJson(withinMetadataLimits(metadata))}` : '';
    return `${stream}\n["${timestamp(event.time)}",${line}${third}]`;
  };
}

/** Makes an appender that pushes to Loki. A URL without a path gets that of the push API. */
export function createLokiAppender(
  options: LokiOptions,
  settings: HttpSettings,
  context: AppenderContext,
): Appender {
  const { url, tenant } = options;
  return deliverOverHttp(
    {
      kind: 'loki',
      url: url.replace(/^(\w+:\/\/[^/?]*)\/?(?=\?|$)/, '$1/loki/api/v1/push'),
      headers: { 'content-type': 'application/json', ...(tenant && { 'x-scope-orgid': tenant }) },
      encode: encoder(options, context),
      send: push,
    },
    settings,
    context,
  );
}
