// The parts that a rolling file is configured from. Plugins make them, and `Roller` and `Housekeeping` use
// them.
import type { AppenderCounters } from '../../../status/counters';
import type { FoundFile } from '../retention/walk';
import type { FilePattern } from './file-pattern';
import type { Numbering } from './numbering';
import type { Calendar } from './periods';

/** A stretch of time whose events go into one file. */
export interface Period {
  /** The time that its archives are named for. */
  readonly label: number;
  readonly end: number;
}

/** Divides time into periods. */
export interface Schedule {
  /** `calendar` is that of the file pattern's date. A schedule with an `interval` always gets one. */
  periodAt(time: number, calendar: Calendar | undefined): Period;
  /** How many of the file pattern's units make a period, if periods are made of them. */
  readonly interval?: number;
  /** Whether the file rolls at the end of a period even if no event comes. */
  readonly rollsWhenIdle: boolean;
  /** Whether a period that ended while the program was not running makes the file roll. */
  readonly catchesUp: boolean;
}

/**
 * Says when a file rolls. It gives bounds rather than judge each event, so that it costs nothing per event.
 */
export interface TriggeringPolicy {
  /** A file that has reached this size rolls before the next event. */
  readonly maxSize?: number;
  /** A file of this size that an earlier run left rolls at once. */
  readonly startupSize?: number;
  readonly schedules?: readonly Schedule[];
}

/** The state of the files when the retention rules are applied. */
export interface RetentionState {
  readonly time: number;
  /** The file that is being written. */
  readonly active: string;
  /** The link to that file, if there is one. */
  readonly link: string | undefined;
  /** The archives that are yet to be compressed. Their size is not final, so it does not count. */
  readonly uncompressed: ReadonlySet<string>;
}

/** A step that is taken after each rollover, such as `<Delete>`. */
export interface Action {
  /** Describes the step, in words that complete "could not …". */
  readonly purpose: string;
  /** `name` is the appender's, for status messages. */
  run(name: string, state: RetentionState): void;
  /** The files that `run` would delete. */
  expired?(state: RetentionState): FoundFile[];
}

/** Says what becomes of a file that rolls. */
export interface RolloverStrategy extends Numbering {
  /** Whether events go straight into files with the pattern's names, which are then never renamed. */
  readonly direct: boolean;
  readonly compressionLevel: number;
  readonly actions: readonly Action[];
  readonly stopCustomActionsOnError: boolean;
}

/** How one appender's file rolls. */
export interface RollingPlan {
  readonly counters: AppenderCounters;
  /** Undefined when events are written straight into the pattern's files. */
  readonly fileName: string | undefined;
  readonly pattern: FilePattern;
  readonly policy: Required<TriggeringPolicy>;
  readonly strategy: RolloverStrategy;
  readonly lock: string | undefined;
  /** The path of a symbolic link that is kept pointing to the active file. */
  readonly link: string | undefined;
}
