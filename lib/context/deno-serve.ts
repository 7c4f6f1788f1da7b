// Deno calls the handler of Deno.serve without restoring the asynchronous context afterwards, and announces no
// request on a diagnostics channel. A bare `MDC.put` at the start of one request would therefore be seen by every
// later one. The only place to open a scope for each request is around the handler itself.

type Handler = (...args: unknown[]) => unknown;

/** Runs a handler in a new scope. */
export type OpenScope = (handle: () => unknown) => unknown;

/** Replaces `Deno.serve` with one that gives each request a scope. `prepare` is called as each server starts. */
export function scopeDenoRequests(deno: { serve?: Handler }, prepare: () => OpenScope): void {
  const { serve } = deno;
  if (typeof serve !== 'function') return;
  Reflect.set(deno, 'serve', function (this: unknown, ...args: unknown[]) {
    const open = prepare();
    const scoped = (handler: Handler): Handler => {
      const wrapper: Handler = (...given) => open(() => handler(...given));
      // Deno sees as many parameters as the handler has, as it would without this wrapper.
      return Object.defineProperty(wrapper, 'length', { value: handler.length });
    };
    // The handler is either argument, or a member of the options.
    const replaced = args.map((arg) => {
      if (typeof arg === 'function') return scoped(arg as Handler);
      const handler = (arg as { handler?: unknown } | undefined)?.handler;
      return typeof handler === 'function'
        ? { ...(arg as object), handler: scoped(handler as Handler) }
        : arg;
    });
    return serve.apply(this, replaced);
  });
}
