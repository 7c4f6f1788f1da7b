// A Routing may open and close thousands of routes in one turn of the event loop. The work that their files
// leave for later, such as compression, is done here one task at a time, so that it cannot use up the
// descriptors and a route does not have to stay open for it.
import { setImmediate } from '../system/timers';

const MAX_WAITING = 10_000;

let last: Promise<void> | undefined;
let waiting = 0;

/**
 * Runs a task, which must not reject, after those before it. Returns undefined, and skips it, if too many
 * wait.
 */
export function queueRouteTask(task: () => Promise<void>): Promise<void> | undefined {
  if (waiting >= MAX_WAITING) return undefined;
  waiting++;
  const turn = last ?? new Promise<void>((resolve) => setImmediate(resolve));
  return (last = turn.then(task).finally(() => {
    if (--waiting === 0) last = undefined;
  }));
}

/** Settles when the tasks so far are done. It is undefined if there are none. */
export function routeTasksDone(): Promise<void> | undefined {
  return last;
}
