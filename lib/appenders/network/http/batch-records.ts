import { unzipSync } from 'node:zlib';
import type { Layout } from '../../../core/components';
import type { LogEvent } from '../../../core/event';
import { quoteJson } from '../../../message/json';
import type { Payload } from '../../delivery/transport';
import { payloadText, unterminated } from '../records';

const GZIP = 0x1f;
const ZLIB = 0x78;

/**
 * The JSON text of a record. GelfLayout may have compressed it, which shows in a first byte that no JSON has.
 */
function jsonTextOf(record: Payload): string {
  const isCompressed = typeof record !== 'string' && (record[0] === GZIP || record[0] === ZLIB);
  return unterminated(payloadText(isCompressed ? unzipSync(record) : record));
}

/**
 * Makes an array item of a record. A pattern may write JSON by itself, and any other text becomes a string.
 */
function asItem(text: string): string {
  try {
    if (typeof JSON.parse(text) === 'object') return text;
  } catch {
    // It is plain text.
  }
  return quoteJson(text);
}

/** Formats an event so that it stays one record among others: one line of JSON, or one item of an array. */
export function batchRecords(layout: Layout, format: 'LINES' | 'JSON_ARRAY'): (event: LogEvent) => Payload {
  // In JSON a line break can stand only between tokens.
  if (layout.contentType === 'application/json')
    return (event) => jsonTextOf(layout.format(event)).replace(/[\r\n]/g, ' ');
  if (format === 'JSON_ARRAY') return (event) => asItem(unterminated(payloadText(layout.format(event))));
  return (event) => layout.format(event);
}
