// Before Node 24, AsyncLocalStorage follows only the `await`s that begin after it is switched on. Those that were
// already waiting all resume in one shared context, and Node gives no sign of where one ends and the next begins.
// A bare `MDC.put` in one of them would therefore be seen by all the others.
//
// This file supplies the missing sign. A resumed function stops running when it awaits or returns, and it does
// either by making or settling a promise while it is the only function on the stack. From such a `put` until
// that moment, each promise event is checked for this. The check takes a stack trace, but it is needed at most
// once for each task that was waiting when the context was first used. Whenever it is in doubt it ends the
// value early, so the value may go missing but is not shared.
import {
  type AsyncLocalStorage,
  createHook,
  executionAsyncId,
  executionAsyncResource,
} from 'node:async_hooks';

type Stores = Record<symbol, unknown>;

/** The frames at the bottom of the stack with which Node runs waiting functions, and V8's list of awaiting callers. */
const BELOW_PROGRAM = /^\s+at (async |runMicrotasks |.*node:internal\/process\/task_queues)/;
const HOOK_FRAME = /node:internal\/(async_hooks|promise_hooks)/;
const MAX_FRAMES = 12;

let watching = false;

function stackBelow(callee: (...args: never[]) => unknown, limit: number): string[] {
  const holder: { stack?: unknown } = {};
  const usual = Error.stackTraceLimit;
  Reflect.set(Error, 'stackTraceLimit', limit);
  Error.captureStackTrace(holder, callee);
  Reflect.set(Error, 'stackTraceLimit', usual);
  return String(holder.stack).split('\n').slice(1);
}

/** Whether the promise event that `hook` was called for comes from the resumed function itself. */
function comesFromResumedFunction(hook: (...args: never[]) => unknown): boolean {
  const frames = stackBelow(hook, MAX_FRAMES).filter((frame) => !HOOK_FRAME.test(frame));
  const end = frames.findIndex((frame) => BELOW_PROGRAM.test(frame));
  return (end < 0 ? frames.length : end) <= 1;
}

/** The top level of an ES module is untracked too, but its values are meant for the whole program. */
function isLoadingModules(): boolean {
  return stackBelow(isLoadingModules, 100).some((frame) => /^\s+at (?!async ).*esm\/module_job/.test(frame));
}

/**
 * Call this just before `storage.enterWith`. If the running code resumed from an `await` that the storage did
 * not see begin, the store is taken back as soon as that code awaits again or returns. It keeps its own copy.
 */
export function confineToContinuation(storage: AsyncLocalStorage<unknown>): void {
  // Only the implementation that is built on async hooks has this key, and only that one has the problem.
  const key = (storage as { kResourceStore?: symbol }).kResourceStore;
  if (key === undefined || watching || executionAsyncId() !== 0 || isLoadingModules()) return;
  const shared = executionAsyncResource() as Stores;
  const outer = shared[key];
  let awaited: { readonly asyncId: number; readonly store: unknown } | undefined;
  let confined = true;

  function release(): void {
    if (!confined) return;
    confined = watching = false;
    shared[key as symbol] = outer;
  }

  function init(asyncId: number, type: string, triggerId: number, resource: object): void {
    if (type !== 'PROMISE') return;
    // To await a value that is no promise takes two promises, and the function resumes in the second.
    if (triggerId === awaited?.asyncId) (resource as Stores)[key as symbol] = awaited.store;
    awaited = undefined;
    if (!confined || !comesFromResumedFunction(init)) return;
    awaited = { asyncId, store: shared[key as symbol] };
    release();
  }

  function promiseResolve(): void {
    if (confined && comesFromResumedFunction(promiseResolve)) release();
  }

  watching = true;
  const hook = createHook({ init, promiseResolve }).enable();
  queueMicrotask(() => {
    release();
    hook.disable();
  });
}
