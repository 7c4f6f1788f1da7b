import type { Layout } from '../../core/components';
import type { AppendHandle } from './append-handle';
import type { MakeRoom } from './disk-full';
import type { Permissions } from './permissions';

/** The operations on the active file that a rollover is made of. `ActiveFile` provides them. */
export interface Rollable {
  readonly handle: AppendHandle | undefined;
  open(time: number, path?: string): AppendHandle;
  prepare(time: number): AppendHandle;
  writeFooter(): void;
  close(): void;
}

/** Decides when a file rolls, and rolls it. A plain `File` has none. */
export interface Rollover {
  /** The size in bytes at which the file must roll. */
  readonly maxSize: number;
  /** The time at which it must roll. */
  readonly deadline: number;
  /** Whether it rolls at its deadline even if no event comes, as under a cron policy. */
  readonly rollsWhenIdle: boolean;
  /** Whether it rolls the file that an earlier run left. */
  readonly rollsOnStartup: boolean;
  readonly makeRoom: MakeRoom;
  /** The path of the file that events of this time go to. */
  pathAt(time: number): string;
  /** Works out the period, and so the deadline, of a file that was last written at `lastWrite`. */
  findPeriod(handle: AppendHandle, lastWrite: number): void;
  /** Is told of each file that is about to take events. */
  nowWriting(path: string): void;
  /**
   * Applies the start-up policies to the file that an earlier run left, and returns whether that rolled it.
   */
  startUp(active: Rollable, handle: AppendHandle, time: number): boolean;
  /**
   * Rolls the file if it is due. False means that it is due but could not be rolled, which has been reported.
   */
  rollIfDue(active: Rollable, time: number): boolean;
}

/** How an appender wants its file to be written. */
export interface FileSettings {
  /** The appender's name, for status messages. */
  readonly name: string;
  readonly path: string;
  readonly layout: Layout;
  readonly append: boolean;
  readonly permissions: Permissions;
  /** The path of the lock, if the file is shared with other processes or threads. */
  readonly lock: string | undefined;
  readonly rollover: Rollover | undefined;
}
