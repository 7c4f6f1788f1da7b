// The context follows asynchronous work through one AsyncLocalStorage. Before Node 24 that slows every promise in
// the process, so it is switched on by the first call that changes the context, and not when the package loads.
import { AsyncLocalStorage, createHook, executionAsyncId, executionAsyncResource } from 'node:async_hooks';
import { subscribe } from 'node:diagnostics_channel';
import { FieldSet } from './field-set';

/** The MDC and the NDC at one moment. Neither part is ever changed, only replaced. */
export interface Context {
  readonly mdc: FieldSet;
  readonly ndc: readonly string[];
}

interface Scope {
  context: Context;
  /**
   * A `put` changes a `run` or `request` scope in place. An `implicit` scope has no known end and may be
   * shared by unrelated work, so a `put` there starts a new one.
   */
  kind: 'run' | 'request' | 'implicit';
  /** For a request, the scope that its server runs in. */
  readonly server: Scope | undefined;
}

const EMPTY: Context = { mdc: FieldSet.EMPTY, ndc: [] };
const storage = new AsyncLocalStorage<Scope | undefined>();
const toRestore = new Map<number, Scope | undefined>();
let tracking = false;

// A socket, an HTTP/2 session or an interval calls back many times as one async resource. Without
// this, what one callback put would still be there for the next.
const restorer = createHook({
  after(asyncId) {
    if (toRestore.size === 0 || !toRestore.has(asyncId)) return;
    storage.enterWith(toRestore.get(asyncId));
    toRestore.delete(asyncId);
  },
});

function openRequestScope(): void {
  const current = storage.getStore();
  // On a keep-alive socket the current scope is still the previous request's.
  const server = current?.kind === 'request' ? current.server : current;
  storage.enterWith({ context: server?.context ?? EMPTY, kind: 'request', server });
}

/** All the connections of a server inherit the scope that it starts in, so none of them may change it. */
function shareScope(): void {
  const scope = storage.getStore();
  if (scope?.kind === 'run') scope.kind = 'implicit';
}

/** Starts following asynchronous work, and gives each HTTP request from now on a scope of its own. */
function trackContext(): void {
  if (tracking) return;
  tracking = true;
  storage.enterWith(undefined);
  subscribe('http.server.request.start', openRequestScope);
  subscribe('tracing:net.server.listen:asyncStart', shareScope);
  // The request whose handler is running now has been announced already.
  if ((executionAsyncResource() as { type?: unknown } | undefined)?.type === 'HTTPINCOMINGMESSAGE')
    openRequestScope();
}

/** The context of the code that is running. */
export function currentContext(): Context {
  return tracking ? (storage.getStore()?.context ?? EMPTY) : EMPTY;
}

/** Runs `fn` in a scope of its own, which starts as `context`. */
export function runInContext<T>(context: Context, fn: () => T): T {
  trackContext();
  return storage.run({ context, kind: 'run', server: undefined }, fn);
}

/** Changes the context for the rest of the scope, or, outside any, for whatever this code goes on to start. */
export function replaceContext(context: Context): void {
  trackContext();
  const scope = storage.getStore();
  if (scope !== undefined && scope.kind !== 'implicit') {
    scope.context = context;
    return;
  }
  const asyncId = executionAsyncId();
  if (asyncId === 0) {
    const untracked = require('./untracked-continuation') as typeof import('./untracked-continuation');
    untracked.confineToContinuation(storage);
  } else if (asyncId > 1 && !toRestore.has(asyncId) && !(executionAsyncResource() instanceof Promise)) {
    toRestore.set(asyncId, scope);
    restorer.enable();
  }
  storage.enterWith({ context, kind: 'implicit', server: undefined });
}

/** Ties `fn` to the current scope, whoever calls it later. */
export function bindToScope<This, Args extends unknown[], Result>(
  fn: (this: This, ...args: Args) => Result,
): (this: This, ...args: Args) => Result {
  const scope = storage.getStore();
  const bound = function (this: This, ...args: Args): Result {
    return tracking ? storage.run(scope, () => fn.apply(this, args)) : fn.apply(this, args);
  };
  // Copying these costs a microsecond, and request logging binds two anonymous functions for each request.
  if (fn.length === 0 && fn.name === '') return bound;
  // Express knows an error handler, and Mocha a test with a callback, by the number of its parameters.
  return Object.defineProperties(bound, { length: { value: fn.length }, name: { value: fn.name } });
}

if ('Deno' in globalThis) {
  const { scopeDenoRequests } = require('./deno-serve') as typeof import('./deno-serve');
  scopeDenoRequests(Reflect.get(globalThis, 'Deno'), () => {
    // As on Node, every request starts with the context that its server was started in.
    const context = currentContext();
    return (handle) => runInContext(context, handle);
  });
}
