import { FieldSet } from './field-set';
import { isMutable } from './properties';
import { bindToScope, currentContext, replaceContext, runInContext } from './scope';

function replace(mdc: FieldSet): void {
  replaceContext({ mdc, ndc: currentContext().ndc });
}

function asFields(values: object): object {
  if (typeof values === 'string') throw new TypeError("the MDC's values are given as an object: { id: 7 }");
  return values instanceof Map ? (Object.fromEntries(values) as object) : values;
}

/** The mapped diagnostic context: named values that every event of a request carries. */
export const MDC = {
  /** Runs `fn`, and all that it starts, with `values` (an object or a Map) added. Changes made inside stay inside. */
  run<T>(values: object, fn: () => T): T {
    if (typeof fn !== 'function')
      throw new TypeError('MDC.run takes values and a function: MDC.run({ id }, fn)');
    const { mdc, ndc } = currentContext();
    return runInContext({ mdc: mdc.with(asFields(values)), ndc }, fn);
  },
  /** Sets a value. */
  put(key: string, value: unknown): void {
    if (isMutable(key)) throw new TypeError('MDC.put takes a key and a value; an object goes to MDC.putAll');
    MDC.putAll({ [key]: value });
  },
  /** Sets a value unless the key has one. */
  putIfAbsent(key: string, value: unknown): void {
    if (MDC.get(key) == null) MDC.put(key, value);
  },
  /** Sets several values, from an object or a Map. */
  putAll(values: object): void {
    replace(currentContext().mdc.with(asFields(values)));
  },
  /** The value under a key, if any. */
  get(key: string): unknown {
    return currentContext().mdc.get(key);
  },
  /** Whether the key is present. */
  has(key: string): boolean {
    return currentContext().mdc.has(key);
  },
  /** Removes one key or several. */
  remove(...keys: string[]): void {
    replace(currentContext().mdc.without(keys));
  },
  /** Removes every key. */
  clear(): void {
    replace(FieldSet.EMPTY);
  },
  /** A copy of all the values. */
  getContext(): Record<string, unknown> {
    return { ...currentContext().mdc.values };
  },
  /** Ties a callback to the current MDC and NDC, for emitters and pools that would lose them. */
  bind: bindToScope,
};
