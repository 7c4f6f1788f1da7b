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

/** Makes a filter that answers `onMatch` or `onMismatch` by a test, or NEUTRAL if the test gives undefined. */
export function matching(
  { onMatch, onMismatch }: { onMatch: Decision; onMismatch: Decision },
  matches: (event: LogEvent) => boolean | undefined,
): Filter {
  return {
    mayAccept: onMatch === 'ACCEPT' || onMismatch === 'ACCEPT',
    decide(event) {
      const matched = matches(event);
      if (matched === undefined) return 'NEUTRAL';
      return matched ? onMatch : onMismatch;
    },
  };
}
