import type { FileHandle } from 'node:fs/promises';
import { pipeline, Readable, type Transform } from 'node:stream';
import * as zlib from 'node:zlib';
import type { ZipFile } from 'yazl';
import { errorCode } from '../../../system/error-code';
import type { Compression } from './file-pattern';

const CHUNK = 256 * 1024;
const ZIP_HEADER = 30;
const ZIP_SIGNATURE = 0x04034b50;
const ZIP_DESCRIPTOR = 0x08074b50;
const ZIP_DEFLATED = 8;

/** The plain archive that is to be compressed. */
export interface Original {
  readonly handle: FileHandle;
  readonly name: string;
  readonly modified: Date;
  readonly mode: number;
}

/** A compression format. */
export interface Codec {
  readonly ending: Compression;
  /** A file's bytes, compressed on Node's thread pool. */
  compress(original: Original): Readable;
}

/** Reads by position, so that the handle stays open and can be read again. */
async function* chunksOf(handle: FileHandle, start = 0, end = Infinity): AsyncGenerator<Buffer> {
  for (let position = start; position < end;) {
    const length = Math.min(CHUNK, end - position);
    const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(length), 0, length, position);
    if (bytesRead === 0) return;
    position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}

/** An error on either side destroys the result, and so reaches whoever reads it. */
function through(chunks: AsyncIterable<Buffer>, transform: Transform): Readable {
  return pipeline(Readable.from(chunks), transform, () => undefined);
}

function zipped(zip: ZipFile, { handle, name, modified, mode }: Original, level: number): Readable {
  const output = zip.outputStream as Readable;
  const fail = (error: Error): void => void output.destroy(error);
  const options = { mtime: modified, mode, compressionLevel: level < 0 ? 6 : level };
  zip.on('error', fail);
  zip.addReadStream(Readable.from(chunksOf(handle)).on('error', fail), name, options);
  zip.end();
  return output;
}

/** Returns the codec for a file name ending, and loads the modules that it needs. */
export function codecOf(ending: Compression, level: number): Codec {
  if (ending === '.zip') {
    const yazl = require('yazl') as typeof import('yazl');
    return { ending, compress: (original) => zipped(new yazl.ZipFile(), original, level) };
  }
  const create = ending === '.gz' ? zlib.createGzip : zlib.createDeflate;
  return { ending, compress: ({ handle }) => through(chunksOf(handle), create({ level, chunkSize: CHUNK })) };
}

/**
 * Returns an archive's content, or undefined if a .zip file is not one at all. `expected` is the size that
 * the content should have.
 */
async function decompressed(
  archive: FileHandle,
  compression: Compression,
  expected: number,
): Promise<AsyncIterable<Buffer> | undefined> {
  if (compression !== '.zip') return through(chunksOf(archive), zlib.createUnzip());
  const { buffer: header, bytesRead } = await archive.read(Buffer.alloc(ZIP_HEADER), 0, ZIP_HEADER, 0);
  if (bytesRead > 0 && header.readUInt32LE(0) !== ZIP_SIGNATURE) return undefined;
  const start = ZIP_HEADER + header.readUInt16LE(26) + header.readUInt16LE(28);
  if (header.readUInt16LE(8) === ZIP_DEFLATED)
    return through(chunksOf(archive, start), zlib.createInflateRaw());
  // Content that is stored as it is, at level 0, does not mark its own end; the record that follows it does.
  const { buffer: next } = await archive.read(Buffer.alloc(4), 0, 4, start + expected);
  return chunksOf(archive, start, next.readUInt32LE(0) === ZIP_DESCRIPTOR ? start + expected : Infinity);
}

/**
 * Whether all that can be read from an archive, which may be cut short, is also at the start of a plain file.
 */
export async function holdsNothingBut(
  archive: FileHandle,
  compression: Compression,
  plain: FileHandle,
): Promise<boolean> {
  const chunks = await decompressed(archive, compression, (await plain.stat()).size);
  if (!chunks) return false;
  let position = 0;
  try {
    for await (const chunk of chunks) {
      const { buffer, bytesRead } = await plain.read(Buffer.alloc(chunk.length), 0, chunk.length, position);
      if (!chunk.equals(buffer.subarray(0, bytesRead))) return false;
      position += bytesRead;
    }
  } catch (error) {
    const code = errorCode(error);
    if (!code?.startsWith('Z_')) throw error;
    // Only this one means that the data ends early. After any other, there is no telling what the rest holds.
    return code === 'Z_BUF_ERROR';
  }
  return true;
}
