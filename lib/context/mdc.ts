import { withRejectionReported } from '../status/rejections';
import { FieldSet } from './field-set';
import { copyFields, type Fields, isMutable, setField } from './properties';
import { bindToScope, type Context, currentContext, replaceContext, runInContext } from './scope';

/** Up to this many keys, copying the whole MDC for each `put` is cheaper than putting the copy off. */
const MAX_COPIED_KEYS = 64;

/** A large MDC with some values added. It is copied only when it is read, so that many `put`s cost linear time. */
class ExtendedContext implements Context {
  readonly ndc: readonly string[];
  private merged: FieldSet | undefined = undefined;

  private constructor(
    private base: Context | undefined,
    private readonly added: Fields,
    /** How many more additions may wait. This keeps a loop of `put`s that nothing reads from growing for ever. */
    private readonly room: number,
  ) {
    this.ndc = (base as Context).ndc;
  }

  /** A context with `values` added to its MDC. */
  static of(context: Context, values: object): Context {
    if (context instanceof ExtendedContext && context.merged === undefined && context.room > 0)
      return new ExtendedContext(context, copyFields(values), context.room - 1);
    const { mdc, ndc } = context;
    if (mdc.keys.length <= MAX_COPIED_KEYS) return { mdc: mdc.with(values), ndc };
    return new ExtendedContext(context, copyFields(values), mdc.keys.length);
  }

  get mdc(): FieldSet {
    if (this.merged !== undefined) return this.merged;
    const layers = [this.added];
    let base = this.base as Context;
    for (; base instanceof ExtendedContext && base.merged === undefined; base = base.base as Context)
      layers.push(base.added);
    const values = { ...base.mdc.values };
    for (const layer of layers.reverse())
      for (const key of Object.keys(layer)) setField(values, key, layer[key]);
    this.base = undefined;
    return (this.merged = new FieldSet(values));
  }
}

function replace(mdc: FieldSet): void {
  replaceContext({ mdc, ndc: currentContext().ndc });
}

type FindSerializer = (value: object) => ((value: unknown) => unknown) | undefined;

let serializerFor: FindSerializer | undefined;

/** Tells the MDC how to find the user's serialiser for a class. They are registered in a higher layer. */
export function serializeValuesWith(find: FindSerializer): void {
  serializerFor = find;
}

/** The named values of a Map, or of an object as its serialiser or its `toJSON` shows it. */
function asFields(values: object, maySerialize = true): object {
  if (typeof values === 'string') throw new TypeError("the MDC's values are given as an object: { id: 7 }");
  const serialize = maySerialize && isMutable(values) ? serializerFor?.(values) : undefined;
  if (serialize) return asFields(asObject(serialize(values)), false);
  if (values instanceof Map) return Object.fromEntries(values) as object;
  const { toJSON } = Object(values) as { toJSON?: unknown };
  if (typeof toJSON !== 'function') return values;
  const data = asObject(withRejectionReported(toJSON.call(values)));
  return maySerialize && serializerFor?.(data) ? asFields(data) : data;
}

function asObject(data: unknown): object {
  return isMutable(data) ? data : { value: data };
}

/**
 * The mapped diagnostic context (MDC): named values, such as a request id, that every event carries without being
 * given them. The values follow the running code through `await`, timers and callbacks.
 *
 * @example
 * await MDC.run({ requestId }, async () => {
 *   log.info('Order placed'); // This event carries requestId.
 * });
 */
export const MDC = {
  /**
   * Runs `fn`, and everything that it starts, with `values` (an object or a Map) added to the MDC. Changes that are
   * made inside stay inside. Returns what `fn` returns.
   *
   * @example
   * await MDC.run({ jobId: job.id }, () => runJob(job));
   */
  run<T>(values: object, fn: () => T): T {
    if (typeof fn !== 'function')
      throw new TypeError('MDC.run takes values and a function: MDC.run({ id }, fn)');
    return runInContext(ExtendedContext.of(currentContext(), asFields(values)), fn);
  },
  /**
   * Sets a value for the rest of the enclosing `run` or HTTP request.
   *
   * @example
   * MDC.put('userId', user.id);
   */
  put(key: string, value: unknown): void {
    if (isMutable(key)) throw new TypeError('MDC.put takes a key and a value; an object goes to MDC.putAll');
    replaceContext(ExtendedContext.of(currentContext(), { [key]: value }));
  },
  /**
   * Sets a value unless the key already has one.
   *
   * @example
   * MDC.putIfAbsent('tenant', 'default');
   */
  putIfAbsent(key: string, value: unknown): void {
    if (MDC.get(key) == null) MDC.put(key, value);
  },
  /**
   * Sets several values, from an object or a Map.
   *
   * @example
   * MDC.putAll({ userId: user.id, tenant: user.tenant });
   */
  putAll(values: object): void {
    replaceContext(ExtendedContext.of(currentContext(), asFields(values)));
  },
  /**
   * Returns the value under a key, or undefined.
   *
   * @example
   * response.setHeader('x-request-id', String(MDC.get('requestId')));
   */
  get(key: string): unknown {
    return currentContext().mdc.get(key);
  },
  /**
   * Tells whether the MDC has a key.
   *
   * @example
   * if (!MDC.has('userId')) log.warn('Anonymous call');
   */
  has(key: string): boolean {
    return currentContext().mdc.has(key);
  },
  /**
   * Removes one key or several.
   *
   * @example
   * MDC.remove('userId', 'tenant');
   */
  remove(...keys: string[]): void {
    replace(currentContext().mdc.without(keys));
  },
  /**
   * Removes every key.
   *
   * @example
   * MDC.clear();
   */
  clear(): void {
    replace(FieldSet.EMPTY);
  },
  /**
   * Returns a copy of all the values, for instance to hand them to another process.
   *
   * @example
   * queue.add({ order, context: MDC.getContext() });
   */
  getContext(): Record<string, unknown> {
    return { ...currentContext().mdc.values };
  },
  /**
   * Ties a callback to the current MDC and NDC, for emitters and pools that would call it in another context.
   *
   * @example
   * pool.acquire(MDC.bind((error, connection) => log.info('Connected')));
   */
  bind: bindToScope,
};
