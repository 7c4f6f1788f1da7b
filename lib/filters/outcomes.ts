import type { Decision, Filter } from '../core/components';
import type { LogEvent } from '../core/event';
import { attr } from '../plugins/attributes';

/** The values of `onMatch` and `onMismatch`. */
export const DECISIONS = ['ACCEPT', 'NEUTRAL', 'DENY'] as const;

/** The `onMatch` and `onMismatch` attributes, which most filters take. */
export const outcomes = {
  onMatch: attr.choice('The answer for an event that matches.', DECISIONS).default('NEUTRAL'),
  onMismatch: attr.choice('The answer for any other event.', DECISIONS).default('DENY'),
};

/**
 * A filter that answers by a test. Where the test gives undefined, it has no opinion. A test that keeps count must
 * not count an event for which `isPeek` is true, since that one is not being logged.
 */
export function matching(
  { onMatch, onMismatch }: { onMatch: Decision; onMismatch: Decision },
  matches: (event: LogEvent, isPeek: boolean) => boolean | undefined,
): Filter {
  const answer = (matched: boolean | undefined): Decision =>
    matched === undefined ? 'NEUTRAL' : matched ? onMatch : onMismatch;
  return {
    mayAccept: onMatch === 'ACCEPT' || onMismatch === 'ACCEPT',
    decide: (event) => answer(matches(event, false)),
    peek: (event) => answer(matches(event, true)),
  };
}
