import type { Charset } from '../../../core/components';
import { bytesOf, type Payload } from '../../delivery/transport';
import { joined, unterminated } from '../records';

/** How a receiver finds the end of a record in a stream (RFC 6587). */
export const FRAMINGS = ['LINE', 'OCTET_COUNTING', 'NONE'] as const;

/**
 * The default size of a record. It is Logback's limit, which leaves room for the headers of IP and UDP. It
 * also suits TCP, where syslog-ng hangs up on a frame of more than 65,536 bytes and so loses the events
 * around it.
 */
export const MAX_RECORD_SIZE = 65_000;

/** How records are framed. */
export interface FrameOptions {
  readonly framing: (typeof FRAMINGS)[number];
  readonly maxSize: number | undefined;
  readonly newLineEscape?: string;
  readonly charset?: Charset;
}

/** Writes each character that could end a record as rsyslog shows it: `#012` for a line feed. */
export function escapeEndings(text: string, endings = /[\n\r\0]/g): string {
  return text.replace(endings, (character) => `#${character.charCodeAt(0).toString(8).padStart(3, '0')}`);
}

/** Cuts a record to a number of bytes. Text is cut between characters. */
export function truncated(record: Payload, maxSize: number | undefined): Payload {
  if (maxSize === undefined || record.length * 3 <= maxSize) return record;
  const bytes = bytesOf(record);
  if (bytes.length <= maxSize) return record;
  let end = maxSize;
  if (typeof record === 'string') while (((bytes[end] as number) & 0xc0) === 0x80) end--;
  return Buffer.from(bytes.subarray(0, end));
}

/** Compiles the framing of a layout's records. */
export function compileFraming(options: FrameOptions): (record: Payload) => Payload {
  const { framing, maxSize, newLineEscape = '#012', charset } = options;
  const sized = (record: Payload): Payload =>
    truncated(charset && typeof record === 'string' ? charset.encode(record) : record, maxSize);
  const oneLine = (text: string): string =>
    escapeEndings(unterminated(text).replace(/\r?\n/g, () => newLineEscape));
  if (framing === 'NONE') return sized;
  if (framing === 'OCTET_COUNTING') {
    return (record) => {
      const body = sized(record);
      const length = `${Buffer.byteLength(body)} `;
      return typeof body === 'string' ? length + body : joined([length, body]);
    };
  }
  return (record) => {
    const line = sized(
      typeof record === 'string'
        ? oneLine(record)
        : Buffer.from(oneLine(bytesOf(record).toString('latin1')), 'latin1'),
    );
    return typeof line === 'string' ? `${line}\n` : joined([line, '\n']);
  };
}
