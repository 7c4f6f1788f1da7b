// The last resort for compressing on a full disk, where a draft has no room. Without it, plain archives that
// have filled the disk could never be compressed, and nothing would be written again.
import * as fs from 'node:fs';

/** The most compressed data that is held in memory. A larger archive stays as it is. */
const MAX_BYTES = 128 * 2 ** 20;

/** Gathers compressed content, or returns undefined if it is too large or would save no room. */
export async function gatherIfSmaller(
  content: AsyncIterable<Buffer>,
  plainSize: number,
): Promise<Buffer[] | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of content) {
    size += chunk.length;
    if (size >= Math.min(plainSize, MAX_BYTES)) return undefined;
    chunks.push(chunk);
  }
  return chunks;
}

/** Writes chunks from the start of a file, and returns their size. */
function writeFromStart(fd: number, chunks: readonly Buffer[]): number {
  let position = 0;
  for (const chunk of chunks) {
    for (let done = 0; done < chunk.length;)
      done += fs.writeSync(fd, chunk, done, chunk.length - done, position + done);
    position += chunk.length;
  }
  return position;
}

/**
 * Replaces a file's content with less, in the room that the file has already, and keeps its times. A kill
 * during this step can damage the file, so it is synchronous and as short as it can be.
 */
export function overwrite(path: string, chunks: readonly Buffer[], { atime, mtime }: fs.Stats): void {
  const fd = fs.openSync(path, 'r+');
  try {
    try {
      fs.ftruncateSync(fd, writeFromStart(fd, chunks));
    } catch {
      // A copy-on-write file system needs new room even to overwrite, so the old room is given back first.
      fs.ftruncateSync(fd, 0);
      writeFromStart(fd, chunks);
    }
    try {
      fs.futimesSync(fd, atime, mtime);
    } catch {
      // Only the file's owner may set its times.
    }
  } finally {
    fs.closeSync(fd);
  }
}
