import { crc32 } from 'node:zlib';
import type { Payload } from '../transport';

// A segment is "LWSP", a version and the offset of its first undelivered record, and then the records.
// A record is its payload's length, a CRC-32 of what follows, a type, and the payload. Numbers are
// unsigned, 32 bits and big-endian.
const MAGIC = 'LWSP';
const TEXT = 0x54;
const BYTES = 0x42;

/** The version that is written, and the only one that is read. */
const VERSION = 1;
/** Where the header holds the offset of the first undelivered record. */
export const CURSOR_OFFSET = 8;
/** The bytes before the first record. */
export const HEADER_SIZE = 12;
/** The bytes of a record besides its payload. */
export const RECORD_OVERHEAD = 9;

/** A record that was read from a segment. */
export interface SpoolRecord {
  readonly payload: Payload;
  readonly size: number;
  /** The offset that follows it. */
  readonly end: number;
}

/** The header of a new segment. */
export function encodeHeader(): Buffer {
  const header = Buffer.alloc(HEADER_SIZE);
  header.write(MAGIC);
  header.writeUInt32BE(VERSION, MAGIC.length);
  header.writeUInt32BE(HEADER_SIZE, CURSOR_OFFSET);
  return header;
}

/** The offset of a segment's first undelivered record. Throws if the segment is not of this format. */
export function decodeHeader(segment: Buffer): number {
  if (segment.toString('latin1', 0, MAGIC.length) !== MAGIC) throw new Error('it is not a spool file');
  const version = segment.readUInt32BE(MAGIC.length);
  if (version !== VERSION)
    throw new Error(`its format is version ${version}, and this logwright reads version ${VERSION}`);
  return Math.min(Math.max(segment.readUInt32BE(CURSOR_OFFSET), HEADER_SIZE), segment.length);
}

/** Encodes a payload as a record. */
export function encodeRecord(payload: Payload): Buffer {
  const size = Buffer.byteLength(payload);
  const record = Buffer.allocUnsafe(RECORD_OVERHEAD + size);
  record[8] = typeof payload === 'string' ? TEXT : BYTES;
  if (typeof payload === 'string') record.write(payload, RECORD_OVERHEAD);
  else record.set(payload, RECORD_OVERHEAD);
  record.writeUInt32BE(size, 0);
  record.writeUInt32BE(crc32(record.subarray(8)), 4);
  return record;
}

/**
 * Decodes bytes that were read from `offset`. Returns the intact records, and the number of damaged
 * stretches.
 */
export function decodeRecords(bytes: Buffer, offset: number): { records: SpoolRecord[]; damaged: number } {
  const records: SpoolRecord[] = [];
  let damaged = 0;
  let inDamage = false;
  for (let at = 0, end; at < bytes.length; at = end) {
    const size = at + RECORD_OVERHEAD <= bytes.length ? bytes.readUInt32BE(at) : Infinity;
    end = at + RECORD_OVERHEAD + size;
    const intact = end <= bytes.length && crc32(bytes.subarray(at + 8, end)) === bytes.readUInt32BE(at + 4);
    if (intact) {
      const body = bytes.subarray(at + RECORD_OVERHEAD, end);
      records.push({ payload: bytes[at + 8] === TEXT ? body.toString() : body, size, end: offset + end });
    } else if (!inDamage) damaged++;
    inDamage = !intact;
  }
  return { records, damaged };
}
