import { getLogger, metrics } from 'logwright';
import { deliveryContract as checksOf } from 'logwright/testing';

const log = getLogger('app');

/** The counters of the appender `out`. */
export const counts = () => metrics().appenders.out;

/** The messages `m0`, `m1` and so on. */
export const numbered = (count, from = 0) => Array.from({ length: count }, (_, index) => `m${from + index}`);

/** Logs each message at INFO. */
export const logAll = (messages) => messages.forEach((message) => log.info(message));

/** Declares the checks of the published delivery contract as Mocha tests. */
export function deliveryContract(title, options) {
  describe(`${title}, by the delivery contract,`, () => {
    for (const { name, run } of checksOf(options)) it(name, run);
  });
}
