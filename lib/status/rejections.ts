import { types } from 'node:util';
import { status } from './status-logger';

/**
 * Returns what one of the user's functions returned. Logging never waits for a promise, so nothing else would handle
 * its rejection, and that would end the process. The reason is not shown, since it may quote the value that the
 * function was meant to hide.
 */
export function withRejectionReported<T>(result: T): T {
  // Only a real promise is touched. Calling `then` on a query builder would run the query.
  if (typeof result === 'object' && types.isPromise(result))
    Promise.prototype.then.call(result, undefined, () =>
      status.warn(
        'logger',
        'a promise was rejected in a function that logging calls; such a function cannot be async',
      ),
    );
  return result;
}
