import { writeSync } from 'node:fs';
import { errorCode } from '../system/error-code';
import { sleep } from '../system/sleep';

/** Writes as much as the descriptor takes in about 50 ms. It never throws, as there is nowhere to report that. */
export function writeBestEffort(fd: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let offset = 0, waits = 0; offset < bytes.length && waits < 50;) {
    try {
      offset += writeSync(fd, bytes, offset);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') return;
      waits++;
      sleep(1);
    }
  }
}
