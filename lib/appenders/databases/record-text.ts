import type { Layout } from '../../core/components';
import type { LogEvent } from '../../core/event';
import { withBudget } from '../../message/budget';

/** Formats an event with a layout, and returns the result as text. */
export function recordText(event: LogEvent, layout: Layout): string {
  // One append may format many events, as for a mail with the history, and each has a budget of its own.
  const record = withBudget(() => layout.format(event));
  return typeof record === 'string' ? record : Buffer.from(record).toString();
}
