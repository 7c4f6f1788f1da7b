import { randomUUID } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { encoded, type Layout } from '../../../core/components';
import type { LogEvent } from '../../../core/event';
import { dataText } from '../../../message/text';
import { avroBlock, avroBytes } from './avro';

/** The settings that decide the headers and the body of a Flume event. */
export interface EventSettings {
  readonly compress: boolean;
  readonly mdcPrefix: string;
  readonly eventPrefix: string;
  readonly mdcIncludes: readonly string[] | undefined;
  readonly mdcExcludes: readonly string[] | undefined;
  readonly mdcRequired: readonly string[] | undefined;
}

function headersOf(event: LogEvent, settings: EventSettings): Map<string, unknown> {
  const { mdcIncludes, mdcExcludes, mdcRequired, mdcPrefix, eventPrefix } = settings;
  const { mdc } = event;
  const missing = mdcRequired?.find((key) => mdc.get(key) === undefined);
  if (missing !== undefined) throw new Error(`the MDC lacks "${missing}", which mdcRequired names`);
  const headers = new Map<string, unknown>();
  for (const [key, value] of Object.entries(event.allFields())) headers.set(eventPrefix + key, value);
  for (const key of mdc.keys)
    if (mdcIncludes?.includes(key) ?? !mdcExcludes?.includes(key)) headers.set(mdcPrefix + key, mdc.get(key));
  // Receivers sort by timeStamp and drop repeats by guId, so no logged value may replace those.
  return headers.set('timeStamp', event.time).set('guId', randomUUID());
}

/** An event as an AvroFlumeEvent, in Avro's binary encoding. */
export function encodeFlumeEvent(event: LogEvent, layout: Layout, settings: EventSettings): Buffer {
  const headers = [...headersOf(event, settings)]
    .filter(([, value]) => value != null)
    .map(([key, value]) => Buffer.concat([avroBytes(key), avroBytes(dataText(value))]));
  const body = encoded(layout, layout.format(event));
  const compressed = settings.compress && body.length > 0 ? gzipSync(body) : body;
  return Buffer.concat([avroBlock(headers), avroBytes(compressed)]);
}
