import type { FileHandle } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { createGunzip } from 'node:zlib';
import { type JsonRecord, readRecord } from './formats';
import { type Piece, Splitter } from './splitter';

/** A record, or a line of other text. */
export type Entry = Piece<JsonRecord>;

/** The entries of one input, in batches of about one read each. */
export type Batches = AsyncIterable<readonly Entry[]>;

const CHUNK_SIZE = 32 * 1024;

/** Turns the bytes of one file or stream into entries. */
export class EntryDecoder {
  private decoder: StringDecoder | undefined;
  private readonly splitter = new Splitter(readRecord);

  /** The entries that these bytes complete. */
  push(bytes: Buffer): Entry[] {
    if (this.decoder) return this.splitter.push(this.decoder.write(bytes));
    // Windows PowerShell redirects output as UTF-16, with a byte order mark.
    this.decoder = new StringDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8');
    return this.splitter.push(this.decoder.write(bytes).replace(/^\ufeff/, ''));
  }

  /** Returns the entries that remain at the end of the input, such as a last line without a line break. */
  end(): Entry[] {
    return this.splitter.push(this.decoder?.end() ?? '', true);
  }
}

/** A regular file's bytes between two positions. The handle stays open. */
export async function* bytesOf(handle: FileHandle, start = 0, end = Infinity): AsyncGenerator<Buffer> {
  for (let position = start; position < end;) {
    const length = Math.min(CHUNK_SIZE, end - position);
    const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(length), 0, length, position);
    if (bytesRead === 0) return;
    position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}

/** The same bytes, unpacked if they are gzip. That is told by their start, so it works on a pipe too. */
export async function* unpacked(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const iterator = input[Symbol.asyncIterator]();
  const first = await iterator.next();
  if (first.done) return;
  const all = async function* (): AsyncGenerator<Buffer> {
    yield first.value;
    yield* { [Symbol.asyncIterator]: () => iterator };
  };
  if (first.value.toString('latin1', 0, 4) === 'PK\x03\x04')
    throw new Error('it is a zip archive; unpack it, as with unzip -p FILE | logwright view');
  const isGzip = first.value[0] === 0x1f && first.value[1] === 0x8b;
  // An error on either side destroys the result of the pipeline, and so reaches the reader.
  yield* isGzip
    ? pipeline(Readable.from(all(), { objectMode: false }), createGunzip(), () => undefined)
    : all();
}

/** The entries of a whole input. If it fails, as a damaged archive does, all that came before is still given. */
export async function* entriesOf(input: AsyncIterable<Buffer>): Batches {
  const decoder = new EntryDecoder();
  try {
    for await (const bytes of unpacked(input)) yield decoder.push(bytes);
  } catch (error) {
    yield decoder.end();
    throw error;
  }
  yield decoder.end();
}
