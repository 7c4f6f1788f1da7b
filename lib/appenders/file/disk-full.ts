import * as fs from 'node:fs';
import { errorCode } from '../../system/error-code';

/** Deletes one old archive, and returns false if the retention rules allow none to go. */
export type MakeRoom = () => boolean;

/** Whether an error says that the disk, or the user's quota on it, is full. */
export function isDiskFull(error: unknown): boolean {
  const code = errorCode(error);
  return code === 'ENOSPC' || code === 'EDQUOT';
}

/** Runs `step`, and runs it again each time that it fails on a full disk and room can be made. */
export function withRoom<T>(step: () => T, makeRoom: MakeRoom | undefined): T {
  for (;;) {
    try {
      return step();
    } catch (error) {
      if (!isDiskFull(error) || !makeRoom?.()) throw error;
    }
  }
}

/**
 * Turns the last byte of a cut line into a line break, which needs no room. Otherwise another process or thread
 * that appends to the file would join its next line to the cut one. `written` is the part of the data that went
 * out. Returns false, and changes nothing, unless the file still ends with it.
 */
export function endLineInPlace(path: string, written: Uint8Array): boolean {
  const cut = written.subarray(written.lastIndexOf(0x0a) + 1);
  try {
    // A descriptor that was opened for appending cannot write anywhere else.
    const fd = fs.openSync(path, 'r+');
    try {
      const { size } = fs.fstatSync(fd);
      const found = Buffer.alloc(cut.length);
      if (size >= cut.length) fs.readSync(fd, found, 0, cut.length, size - cut.length);
      return found.equals(cut) && fs.writeSync(fd, '\n', size - 1) === 1;
    } finally {
      fs.closeSync(fd);
    }
  } catch {
    // The file may not be read, or its file system needs room even to overwrite.
    return false;
  }
}
