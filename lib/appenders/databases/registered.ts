import type { AppenderContext } from '../../plugins/context';

/** Whether a value is an object with a method of this name. */
export function hasMethod(value: unknown, name: string): boolean {
  return typeof (Object(value) as Record<string, unknown>)[name] === 'function';
}

/**
 * Finds the counterpart of a static factory method in Java: the registered object's method of that name, or
 * the registered function itself.
 */
export function factoryMethod(registered: unknown, method: string | undefined): () => unknown {
  if (method !== undefined && hasMethod(registered, method))
    return (registered as Record<string, () => unknown>)[method]?.bind(registered) as () => unknown;
  if (typeof registered === 'function') return registered as () => unknown;
  throw new Error(`what is registered is not a function${method ? `, and has no method "${method}"` : ''}`);
}

/**
 * Reports an object that the appender needs and that is not registered. A discovered file is read at the
 * first log call, which may come before the application has made its pool, so such an appender stays and
 * looks again at each attempt.
 */
export function expectRegistered(find: (() => unknown) | undefined, context: AppenderContext): void {
  try {
    find?.();
  } catch (error) {
    context.unavailable(error);
  }
}
