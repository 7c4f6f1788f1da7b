import type { Deliver } from '../../core/components';
import type { LogEvent } from '../../core/event';

/** Why an event is kept, and what its chance was. */
export interface Kept {
  readonly reason: string;
  readonly rate: number;
}

/** A strategy's decision. The strategy itself later delivers or discards an event that it has `held`. */
export type Verdict = Kept | 'dropped' | 'held';

/** A way of choosing events. */
export interface Strategy {
  choose(event: LogEvent, resume: Deliver): Verdict;
  /** Called for an event that is kept for its level or a keyword, which the strategy is not asked about. */
  notice?(event: LogEvent): void;
}

/** Keeps an event whose `draw`, from 0 to below 1, falls within the rate. */
export function byChance(draw: number, rate: number, reason: string): Verdict {
  return draw < rate ? { reason, rate } : 'dropped';
}
