import type { AppenderControl } from '../../core/appender-control';

/** A promise only if there is something to wait for, so that what can be synchronous is. */
export type Wait = void | Promise<void>;

/** Waits for all. */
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
export function settle(outlets: readonly AppenderControl[]): Wait {
  return whenAll(outlets.map(settleOne));
}

/** Flushes each target once the one before it is done, as what fails there moves on to the next. */
export function settleInTurn([first, ...rest]: readonly AppenderControl[]): Wait {
  if (first === undefined) return;
  const wait = settleOne(first);
  return wait ? wait.then(() => settleInTurn(rest)) : settleInTurn(rest);
}
