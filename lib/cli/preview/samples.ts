import { FieldSet } from '../../context/field-set';
import { LogEvent } from '../../core/event';
import { Level } from '../../core/level';
import { parseFrame } from '../../message/frames';

/** The samples' logger, unless the user or the configuration names others. */
export const SAMPLE_LOGGER = 'shop.orders';

/** The time and the MDC that all the samples of a preview share. */
export interface SampleSettings {
  readonly time: number;
  readonly mdc: Readonly<Record<string, string>>;
}

const CALLER = 'placeOrder (/srv/shop/orders.js:58:9)';

function failure(): Error {
  const withStack = (error: Error, frame: string): Error =>
    Object.assign(error, { stack: `${String(error)}\n    at ${frame}` });
  const cause = withStack(new Error('connection reset'), 'request (/srv/shop/gateway.js:31:11)');
  return withStack(new Error('the card was not charged', { cause }), CALLER);
}

/**
 * One event for each level from DEBUG to ERROR, with placeholders, fields, an MDC and an error among them.
 */
export function samplesOf(logger: string, { time, mdc }: SampleSettings): LogEvent[] {
  const context = new FieldSet({ requestId: 'r-42', user: 'ada', ...mdc });
  const calls: [Level, ...unknown[]][] = [
    [Level.DEBUG, 'Cart has {} items', 3],
    [Level.INFO, 'Order {OrderId} placed for {Total:0.00}', 1042, 28.5],
    [Level.WARN, 'Stock is low', { sku: 'A-7', left: 2 }],
    [Level.ERROR, 'Payment failed', failure()],
  ];
  return calls.map(([level, ...call], index) =>
    new LogEvent(time + index, level, logger, undefined, call, FieldSet.EMPTY, context, []).with({
      location: parseFrame(CALLER),
    }),
  );
}
