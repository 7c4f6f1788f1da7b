import * as timers from 'node:timers';

/** The real timers, taken at load, so that a user's fake ones neither hold logs back nor see ours. */
export const { setImmediate, clearImmediate, setTimeout, clearTimeout, setInterval, clearInterval } = timers;
