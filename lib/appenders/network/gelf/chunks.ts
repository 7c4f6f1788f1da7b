import { randomBytes } from 'node:crypto';
import { deflateSync, gzipSync } from 'node:zlib';
import { bytesOf, type Payload, Refusal } from '../../delivery/transport';

const MAGIC = Buffer.from([0x1e, 0x0f]);
const ID_SIZE = 8;
const HEADER_SIZE = MAGIC.length + ID_SIZE + 2;
const MAX_CHUNKS = 128;

const COMPRESSORS = { NONE: bytesOf, GZIP: gzipSync, ZLIB: deflateSync };

/** How a GELF message may be compressed. */
export type Compression = keyof typeof COMPRESSORS;

/**
 * Splits a message into datagrams of at most `maxSize` bytes. A message that fits into one is not compressed.
 */
export function gelfDatagrams(message: Payload, maxSize: number, compression: Compression): Payload[] {
  if (Buffer.byteLength(message) <= maxSize) return [message];
  const bytes = COMPRESSORS[compression](message);
  if (bytes.length <= maxSize) return [bytes];
  const room = maxSize - HEADER_SIZE;
  const count = Math.ceil(bytes.length / room);
  if (count > MAX_CHUNKS)
    throw new Refusal(
      `an event needs ${count} chunks, and GELF allows ${MAX_CHUNKS}; raise maxChunkSize, or use TCP`,
    );
  const id = randomBytes(ID_SIZE);
  return Array.from({ length: count }, (_, index) =>
    Buffer.concat([MAGIC, id, Buffer.from([index, count]), bytes.subarray(index * room, (index + 1) * room)]),
  );
}
