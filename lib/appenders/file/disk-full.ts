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
