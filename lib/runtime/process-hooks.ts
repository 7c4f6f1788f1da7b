import { isMainThread } from 'node:worker_threads';
import { PROCESS_LOGGER, type ProcessHookSettings } from '../config/process-hook-attributes';
import type { Lifecycle } from '../plugins/context';
import { limitWaits } from '../system/deadline';
import { clearTimeout, setImmediate, setTimeout } from '../system/timers';
import { repository } from './loggers';
import { watchRejections } from './rejections';

/** The operations that the handlers call. They act on whichever configuration is running at the time. */
export interface HookActions {
  flush(): Promise<void>;
  reopen(): Promise<void>;
  /** Writes what is buffered, synchronously, because the process is about to end. */
  exit(): void;
}

/** The functions that remove the installed `flushOnSignal` listeners. */
const flushListeners = new Map<() => void, NodeJS.Signals>();

/**
 * Logs uncaught errors through a monitor, which only watches: Node still prints the error and exits, or calls
 * the program's own handler.
 */
function logUncaught(): () => void {
  const rejections = watchRejections();
  const monitor = (thrown: unknown, origin: string): void => {
    const isRejection = origin === 'unhandledRejection';
    const what = isRejection ? 'Unhandled rejection' : 'Uncaught exception';
    const error = isRejection ? rejections.reasonBehind(thrown) : thrown;
    try {
      repository.getLogger(PROCESS_LOGGER).atFatal().cause(error).log(what);
    } catch {
      // Under ignoreExceptions="false" the failure is counted already, and a throw here would change the exit
      // code.
    }
  };
  process.on('uncaughtExceptionMonitor', monitor);
  return () => {
    process.off('uncaughtExceptionMonitor', monitor);
    rejections.stop();
  };
}

/** Flushes for at most `timeout` milliseconds, and then lets the signal end the process. */
function flushAndEnd(signal: NodeJS.Signals, timeout: number, actions: HookActions): void {
  // The timer cannot fire during a synchronous wait for a reader or a lock, so those are limited as well.
  const liftLimit = limitWaits(timeout);
  let ended = false;
  const end = (): void => {
    if (ended) return;
    ended = true;
    clearTimeout(timer);
    // Events logged during the flush are in buffers again, and no exit listener runs on a signal.
    actions.exit();
    // A reload during the flush has installed a new listener, which would catch the signal and start over.
    for (const [remove, its] of flushListeners) if (its === signal) remove();
    process.kill(process.pid, signal);
    // The process is still here if the application has added a handler of its own meanwhile.
    liftLimit();
  };
  const timer = setTimeout(end, timeout);
  actions.flush().then(end, end);
}

/**
 * Flushes on a signal, and returns the listener's remover. Any listener stops a signal from ending the
 * process, and some, such as signal-exit's, end it only if they are the last one left. So this one runs first
 * and is removed before the others are called.
 */
function flushOn(signal: NodeJS.Signals, timeout: number, actions: HookActions): () => void {
  let wanted = true;
  const listen = (): void => void (wanted && process.prependOnceListener(signal, listener));
  const listener = (): void => {
    if (process.listenerCount(signal) === 0) return flushAndEnd(signal, timeout, actions);
    void actions.flush();
    setImmediate(listen);
  };
  const remove = (): void => {
    wanted = false;
    flushListeners.delete(remove);
    process.off(signal, listener);
  };
  flushListeners.set(remove, signal);
  listen();
  return remove;
}

function reopenOn(signal: NodeJS.Signals, actions: HookActions): () => void {
  const listener = (): void => void actions.reopen();
  process.on(signal, listener);
  return () => process.off(signal, listener);
}

let removers: (() => void)[] = [];

function removeAll(hooks: (() => void)[]): void {
  for (const remove of hooks.splice(0)) remove();
}

function install(settings: ProcessHookSettings, actions: HookActions): (() => void)[] {
  const hooks = settings.logUncaught ? [logUncaught()] : [];
  // Signals reach the main thread alone.
  if (!isMainThread) return hooks;
  for (const signal of new Set(settings.flushOnSignal))
    hooks.push(flushOn(signal, settings.flushOnSignalTimeout, actions));
  for (const signal of new Set(settings.reopenOnSignal)) hooks.push(reopenOn(signal, actions));
  return hooks;
}

/** Keeps the handlers that the settings ask for installed while their configuration runs. */
export function processHooks(settings: ProcessHookSettings, actions: HookActions): Lifecycle {
  if (!settings.logUncaught && !settings.flushOnSignal && !settings.reopenOnSignal) return {};
  let own: (() => void)[] = [];
  return {
    start() {
      const earlier = removers;
      removers = own = install(settings, actions);
      removeAll(earlier);
    },
    // On a reload the next handlers must be there first, or a signal in between would end the process.
    stop: () => Promise.resolve().then(() => removeAll(own)),
  };
}
