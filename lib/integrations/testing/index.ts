// This comes first, as it prepares an ES module bundle for loading Node's modules.
import { shared } from '../../runtime/api';
import { AsyncLocalStorage } from 'node:async_hooks';
import type { LevelLike } from '../../core/level';
import { checkOptions, levelOption } from '../check-options';
import { CapturedLogs } from './captured-logs';
import type * as contract from './contract/checks';
import type { ContractCheck, ContractOptions, ContractServer } from './contract/options';
import { isWithin } from './query';

export type { CapturedLogs } from './captured-logs';
export type { ContractCheck, ContractOptions, ContractServer } from './contract/options';
export type { CapturedEvent, EventPattern, EventQuery } from './query';

/** Chooses the events that a capture takes. */
export interface CaptureOptions {
  /** The lowest level. The default is all, whatever the configuration says. */
  level?: LevelLike;
  /** Only this logger and its descendants. */
  logger?: string;
  /** True also sends the captured events on to the configuration. */
  passThrough?: boolean;
  /** How many events are kept. The default is 10,000. */
  limit?: number;
}

const KINDS = { level: 'string object', logger: 'string', passThrough: 'boolean', limit: 'number' };

const CONTRACT_KINDS: Record<keyof ContractOptions, string> = {
  start: 'function',
  appender: 'function',
  module: 'string',
  acknowledged: 'boolean',
  connectTimeout: 'string',
  rewrite: 'function',
};

/**
 * The captures that enclose the running code. They are not kept in the MDC, because that code may clear it.
 */
const enclosing = new AsyncLocalStorage<readonly CapturedLogs[]>();

function start(options: CaptureOptions, covers: (logs: CapturedLogs) => boolean): CapturedLogs {
  checkOptions('a capture', options, KINDS);
  const { logger = '', passThrough = false, limit = 10_000 } = options;
  const level = levelOption(options.level ?? 'all');
  const stop = shared.internals.repository.intercept({
    wants: (event) => covers(logs) && event.level.isAtLeast(level) && isWithin(event.loggerName, logger),
    take(event) {
      logs.add(event);
      return !passThrough;
    },
  });
  const logs: CapturedLogs = new CapturedLogs(limit, stop);
  return logs;
}

/**
 * Captures the events of `block` and of all that it starts, until it ends. Other code's events are left
 * alone, so tests may run concurrently. If `block` is asynchronous, so is the result.
 *
 * @example
 * const logs = await capture(() => placeOrder(7));
 * logs.assertLogged({ level: 'info', message: 'Order 7 placed' });
 */
export function capture(
  block: (logs: CapturedLogs) => PromiseLike<unknown>,
  options?: CaptureOptions,
): Promise<CapturedLogs>;
export function capture(block: (logs: CapturedLogs) => unknown, options?: CaptureOptions): CapturedLogs;
export function capture(
  block: (logs: CapturedLogs) => unknown,
  options: CaptureOptions = {},
): CapturedLogs | Promise<CapturedLogs> {
  const logs = start(options, (own) => enclosing.getStore()?.includes(own) === true);
  let pending: Promise<unknown> | undefined;
  try {
    pending = enclosing.run([...(enclosing.getStore() ?? []), logs], () => {
      const result = block(logs);
      // A lazy thenable, such as a query builder, starts its work when it is awaited, which must happen in
      // here.
      return typeof Object(result).then === 'function' ? Promise.resolve(result) : undefined;
    });
  } finally {
    if (!pending) logs.stop();
  }
  return pending ? pending.finally(logs.stop).then(() => logs) : logs;
}

/**
 * Captures every event of the thread until `stop()` is called. Use it in set-up hooks, and for a server that
 * was started before the test.
 *
 * @example
 * const logs = captureAll({ level: 'warn' });
 * await callServer();
 * logs.stop();
 * logs.assertNotLogged({ error: true });
 */
export function captureAll(options: CaptureOptions = {}): CapturedLogs {
  return start(options, () => true);
}

/**
 * The checks that every appender which delivers over TCP or HTTP must pass: outages, cut connections, a
 * stalled server, reloads, the end of the process and the spool. Each check has a `name` and a `run`
 * function, so any test runner can run them. They replace the process's configuration, so run them one at a
 * time.
 *
 * @example
 * const checks = deliveryContract({
 *   module: './acme-appender.mjs',
 *   start: startFakeAcme,
 *   appender: (port, attributes) => `<Acme name="out" url="http://127.0.0.1:${port}" ${attributes}/>`,
 * });
 * for (const { name, run } of checks) test(name, run);
 */
export function deliveryContract<Server extends ContractServer>(
  options: ContractOptions<Server>,
): ContractCheck[] {
  checkOptions('the delivery contract', options, CONTRACT_KINDS);
  if (!options.start || !options.appender)
    throw new TypeError('the delivery contract needs the options "start" and "appender"');
  const { contractChecks } = require('./contract/checks') as typeof contract;
  return contractChecks(options as unknown as ContractOptions);
}
