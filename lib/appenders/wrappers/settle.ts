import type { AppenderControl } from '../../core/appender-control';

/** The result of a step that may be asynchronous. It is a promise only if there is something to wait for. */
export type Wait = void | Promise<void>;

/** Waits for all the steps, and returns no promise if all of them were synchronous. */
export function whenAll(waits: readonly Wait[]): Wait {
  if (waits.some((wait) => wait !== undefined)) return Promise.all(waits).then(() => undefined);
}

function settleOne(control: AppenderControl): Wait {
  void control.signal('drain');
  return control.flush();
}

/**
 * Flushes a wrapper's targets. Every wrapper's `flush` does, so that a Failover in front of it knows
 * when no more failures can come back.
 */
export function settle(controls: readonly AppenderControl[]): Wait {
  return whenAll(controls.map(settleOne));
}

/**
 * Flushes each target once the one before it is done, since an event that fails there moves on to the next.
 */
export function settleInTurn([first, ...rest]: readonly AppenderControl[]): Wait {
  if (first === undefined) return;
  const wait = settleOne(first);
  return wait ? wait.then(() => settleInTurn(rest)) : settleInTurn(rest);
}
