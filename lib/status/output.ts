import { writeSync } from 'node:fs';
import { standardDescriptor } from '../system/descriptor';
import { errorCode } from '../system/error-code';
import { sleep } from '../system/sleep';

const MAX_WAITS = 50;

/** The descriptors whose reader has stalled. They are not waited for again until that reader takes something. */
const stalled = new Set<number>();

/** Writes as much as the descriptor takes in about 50 ms. It never throws, as there is nowhere to report that. */
export function writeBestEffort(fd: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let offset = 0, waits = 0; offset < bytes.length;) {
    try {
      const rest = bytes.subarray(offset);
      // A plain write to standard error would block for good behind a stalled reader.
      const written = fd === 1 || fd === 2 ? standardDescriptor(fd).write(rest) : writeSync(fd, rest);
      offset += written;
      if (written > 0) {
        stalled.delete(fd);
        continue;
      }
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') return;
    }
    if (++waits > MAX_WAITS) stalled.add(fd);
    if (stalled.has(fd)) return;
    sleep(1);
  }
}
