import { isMainThread } from 'node:worker_threads';
import { PROCESS_LOGGER, type ProcessHookSettings } from '../config/process-hook-attributes';
import type { Lifecycle } from '../plugins/context';
import { clearTimeout, setImmediate, setTimeout } from '../system/timers';
import { repository } from './loggers';

/** What the handlers do to whichever configuration is running when they are called. */
export interface HookActions {
  flush(): Promise<void>;
  reopen(): Promise<void>;
  /** Writes what is buffered, synchronously, because the process is about to end. */
  exit(): void;
}

/** A monitor only watches: Node still prints the error and exits, or calls the program's own handler. */
function logUncaught(): () => void {
  const monitor = (error: unknown, origin: string): void => {
    const what = origin === 'unhandledRejection' ? 'Unhandled rejection' : 'Uncaught exception';
    try {
      repository.getLogger(PROCESS_LOGGER).atFatal().cause(error).log(what);
    } catch {
      // Under ignoreExceptions="false" the failure is counted already, and a throw here would change the exit code.
    }
  };
  process.on('uncaughtExceptionMonitor', monitor);
  return () => process.off('uncaughtExceptionMonitor', monitor);
}

/**
 * Any listener stops a signal from ending the process. This one runs first and has left by the time the others
 * do, so those that end the process only when they are alone, as signal-exit's does, still do.
 */
function flushOn(signal: NodeJS.Signals, timeout: number, actions: HookActions): () => void {
  let wanted = true;
  const listen = (): void => void (wanted && process.prependOnceListener(signal, listener));
  const listener = (): void => {
    const flushed = actions.flush();
    if (process.listenerCount(signal) > 0) return void setImmediate(listen);
    const end = (): void => {
      clearTimeout(deadline);
      // What was logged during the flush is in buffers again, and no exit listener runs on a signal.
      actions.exit();
      process.kill(process.pid, signal);
    };
    const deadline = setTimeout(end, timeout);
    flushed.then(end, end);
  };
  listen();
  return () => {
    wanted = false;
    process.off(signal, listener);
  };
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
