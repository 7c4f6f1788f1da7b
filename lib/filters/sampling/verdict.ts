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
  /** Is told of the events that are kept for their level or a keyword, without asking the strategy. */
  notice?(event: LogEvent): void;
}

/** Keeps an event whose `draw`, from 0 to below 1, falls within the rate. */
export function byChance(draw: number, rate: number, reason: string): Verdict {
  return draw < rate ? { reason, rate } : 'dropped';
}
