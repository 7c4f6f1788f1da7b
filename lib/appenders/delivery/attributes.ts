import { attr } from '../../plugins/attributes';
import type { Values } from '../../plugins/plugin';

/** The longest that a timer can wait. */
export const MAX_DELAY = 2 ** 31 - 1;

const delay = { max: MAX_DELAY };

/**
 * The attributes of every appender that delivers through a transport. Each may change the defaults and add
 * aliases.
 */
export const deliveryAttributes = {
  queueSize: attr
    .integer('How many events may wait in memory. More are dropped.', { min: 1 })
    .default(100_000),
  queueBytes: attr.size('How many bytes of events may wait in memory.', { min: 1 }).default(32 * 2 ** 20),
  batchSize: attr.integer('The most events that are sent at once.', { min: 1 }).default(500),
  batchBytes: attr
    .size('The most bytes that are sent at once. A larger event goes alone.', { min: 1 })
    .default(2 ** 20),
  batchDelay: attr.duration('How long an event may wait for its batch to fill.', 'ms', delay).default(100),
  timeout: attr
    .duration('How long one attempt at sending a batch may take, connecting included.', 'ms', {
      min: 1,
      ...delay,
    })
    .default(10_000),
  retryDelay: attr
    .duration('The pause after a first failure. It doubles with each further one.', 'ms', {
      min: 1,
      ...delay,
    })
    .default(100),
  maxRetryDelay: attr.duration('The longest pause between attempts.', 'ms', delay).default(30_000),
  maxRetries: attr.integer('How often a batch is tried again before it fails. No limit if absent.', {
    min: 0,
  }),
  shutdownTimeout: attr
    .duration(
      'How long flush(), shutdown() and the end of the program wait for the destination.',
      'ms',
      delay,
    )
    .default(5000),
  spoolDirectory: attr.path(
    'A folder in which events wait, instead of memory, so that they outlive the process.',
  ),
  spoolSize: attr
    .size('The most that the spool may hold. More is dropped.', { min: 1024 })
    .default(128 * 2 ** 20),
};

/** The values of `deliveryAttributes`. */
export type DeliverySettings = Values<typeof deliveryAttributes>;
