// One event has one budget for everything that is made of its values. Each pass over the event starts with a full
// budget: reading the call, masking it, taking its snapshot, and formatting it for one appender. All the values of
// that pass then draw on it together, so a thousand large arguments cost no more than one.
import type { FieldSet } from '../context/field-set';
import { isMutable } from '../context/properties';
import { LIMITS, TRUNCATED } from './limits';

/** How much more the current pass over an event may write. */
export interface Budget {
  characters: number;
  /** Items of lists and members of objects. */
  values: number;
}

/** Texts up to this length are written even when the budget is spent, since ids and codes are what readers need. */
const ALWAYS_WRITTEN = 100;

/** The budget of the pass that is under way. Outside a pass, each value is given a full one. */
export const budget: Budget & { open: boolean } = { characters: 0, values: 0, open: false };

/** Starts a pass. Hand the result to `closeBudget`, in a `finally`, since a value's own code may log meanwhile. */
export function openBudget(): Budget | undefined {
  const outer = budget.open ? { characters: budget.characters, values: budget.values } : undefined;
  budget.characters = LIMITS.total;
  budget.values = LIMITS.values;
  budget.open = true;
  return outer;
}

/** Ends a pass, and goes back to the one that it interrupted. */
export function closeBudget(outer: Budget | undefined): void {
  if (outer === undefined) budget.open = false;
  else Object.assign(budget, outer);
}

/** Runs `pass` with a full budget. */
export function withBudget<T>(pass: () => T): T {
  const outer = openBudget();
  try {
    return pass();
  } finally {
    closeBudget(outer);
  }
}

/** Whether no more items or members may be written. */
export function isSpent(): boolean {
  return budget.characters <= 0 || budget.values <= 0;
}

/** Whether a value is so small that it is written whatever else the event holds. */
export function isSmall(value: unknown): boolean {
  return typeof value === 'string' ? value.length <= ALWAYS_WRITTEN : !isMutable(value);
}

/**
 * Subtracts a text's length from the budget. Returns the text, or `[Truncated]` if the budget was already
 * spent.
 */
export function charged(text: string): string {
  if (!budget.open || text.length <= ALWAYS_WRITTEN) return text;
  if (budget.characters <= 0) return TRUNCATED;
  budget.characters -= text.length;
  return text;
}

/**
 * Gives a function for `FieldSet.memo` a budget of its own. Its result is cached for later events, so it must
 * not be cut short because the first event had little budget left.
 */
export function forSharedSet<T>(make: (set: FieldSet) => T): (set: FieldSet) => T {
  return (set) => (set.flat ? withBudget(() => make(set)) : make(set));
}
