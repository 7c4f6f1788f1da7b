import type { Layout } from '../../core/components';
import type { LogEvent } from '../../core/event';

/** What a layout makes of an event, as text. */
export function recordText(event: LogEvent, layout: Layout): string {
  const record = layout.format(event);
  return typeof record === 'string' ? record : Buffer.from(record).toString();
}
