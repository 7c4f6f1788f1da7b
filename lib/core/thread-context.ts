import { MDC } from '../context/mdc';
import { NDC, setStack } from '../context/ndc';
import { createMessage } from '../message/message';

/**
 * The MDC (the values of the current request) and the NDC (its stack of labels) under Log4j's method names.
 */
export const ThreadContext = {
  /**
   * Sets a value in the MDC, as `MDC.put` does.
   *
   * @example
   * ThreadContext.put('userId', 7);
   */
  put: MDC.put,
  /**
   * Sets a value in the MDC, unless the key already has one that is not null.
   *
   * @example
   * ThreadContext.putIfNull('tenant', 'default');
   */
  putIfNull: MDC.putIfAbsent,
  /**
   * Sets several values in the MDC.
   *
   * @example
   * ThreadContext.putAll({ userId: 7, tenant: 'acme' });
   */
  putAll: MDC.putAll,
  /**
   * Returns a value of the MDC, or undefined.
   *
   * @example
   * const userId = ThreadContext.get('userId');
   */
  get: MDC.get,
  /**
   * Returns whether the MDC has a key.
   *
   * @example
   * if (ThreadContext.containsKey('userId')) log.info('Signed in');
   */
  containsKey: MDC.has,
  /**
   * Removes keys from the MDC.
   *
   * @example
   * ThreadContext.remove('userId');
   */
  remove: MDC.remove,
  /**
   * Removes a list of keys from the MDC.
   *
   * @example
   * ThreadContext.removeAll(['userId', 'tenant']);
   */
  removeAll: (keys: Iterable<string>): void => MDC.remove(...keys),
  /**
   * Returns whether the MDC has no values. The NDC does not count.
   *
   * @example
   * if (ThreadContext.isEmpty()) log.debug('Outside any request');
   */
  isEmpty: (): boolean => Object.keys(MDC.getContext()).length === 0,
  /**
   * Returns a copy of the MDC.
   *
   * @example
   * const saved = ThreadContext.getContext();
   */
  getContext: MDC.getContext,
  /**
   * Returns a frozen copy of the MDC.
   *
   * @example
   * const { userId } = ThreadContext.getImmutableContext();
   */
  getImmutableContext: (): Readonly<Record<string, unknown>> => Object.freeze(MDC.getContext()),
  /**
   * Empties the MDC, and leaves the NDC as it is.
   *
   * @example
   * ThreadContext.clearMap();
   */
  clearMap: MDC.clear,
  /**
   * Adds a label to the NDC. The label may have placeholders, as a message does.
   *
   * @example
   * ThreadContext.push('order {}', 7);
   */
  push: (label: string, ...args: unknown[]): void => NDC.push(createMessage([label, ...args]).text),
  /**
   * Removes the NDC's last label and returns it, or `''` if there is none.
   *
   * @example
   * const label = ThreadContext.pop();
   */
  pop: NDC.pop,
  /**
   * Returns the NDC's last label, or `''` if there is none.
   *
   * @example
   * const label = ThreadContext.peek();
   */
  peek: NDC.peek,
  /**
   * Returns the number of labels in the NDC.
   *
   * @example
   * const depth = ThreadContext.getDepth();
   */
  getDepth: NDC.getDepth,
  /**
   * Keeps only the NDC's first `depth` labels.
   *
   * @example
   * ThreadContext.trim(1);
   */
  trim: NDC.trim,
  /**
   * Returns a copy of the NDC's labels, oldest first.
   *
   * @example
   * const labels = ThreadContext.cloneStack();
   */
  cloneStack: NDC.getStack,
  /**
   * Returns a frozen copy of the NDC's labels, oldest first.
   *
   * @example
   * const [outermost] = ThreadContext.getImmutableStack();
   */
  getImmutableStack: (): readonly string[] => Object.freeze(NDC.getStack()),
  /**
   * Replaces the NDC's labels.
   *
   * @example
   * ThreadContext.setStack(['checkout', 'payment']);
   */
  setStack,
  /**
   * Empties the NDC, and leaves the MDC as it is.
   *
   * @example
   * ThreadContext.clearStack();
   */
  clearStack: NDC.clear,
  /**
   * The same as `clearStack`.
   *
   * @example
   * ThreadContext.removeStack();
   */
  removeStack: NDC.clear,
  /**
   * Empties both the MDC and the NDC.
   *
   * @example
   * ThreadContext.clearAll();
   */
  clearAll(): void {
    MDC.clear();
    NDC.clear();
  },
};
