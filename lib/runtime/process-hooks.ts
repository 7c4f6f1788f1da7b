import { constants } from 'node:os';
import { isMainThread } from 'node:worker_threads';
import { clearTimeout, setImmediate, setTimeout } from '../system/timers';
import { attr } from '../plugins/attributes';
import type { PluginContext } from '../plugins/context';
import type { Values } from '../plugins/plugin';
import { repository } from './loggers';

const LOGGER_NAME = 'process';
/** The signals that a process can handle and that are sent to it on purpose. */
const SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP', 'SIGQUIT', 'SIGUSR1', 'SIGUSR2', 'SIGBREAK'];

function parseSignals(names: readonly string[]): NodeJS.Signals[] {
  const signals = names.map((name) => name.toUpperCase().replace(/^(?!SIG)/, 'SIG'));
  const unknown = signals.findIndex((signal) => !SIGNALS.includes(signal));
  if (unknown >= 0) throw new Error(`"${names[unknown]}" is not one of ${SIGNALS.join(', ')}`);
  return signals.filter((signal) => signal in constants.signals) as NodeJS.Signals[];
}

/** The attributes of the root element that ask for handlers on the process. */
export const processHookAttributes = {
  logUncaught: attr
    .boolean(`Log uncaught exceptions and unhandled rejections at FATAL, on the logger "${LOGGER_NAME}".`)
    .default(false),
  flushOnSignal: attr
    .list('Signals, such as SIGTERM, on which everything is flushed before they take their course.')
    .map(parseSignals),
  flushOnSignalTimeout: attr
    .duration('The longest that such a flush may put off the end of the process.', 'ms', { max: 2 ** 31 - 1 })
    .default(5000),
  reopenOnSignal: attr
    .list('Signals, such as SIGHUP, on which all files are opened again.')
    .map(parseSignals),
};

type Settings = Values<typeof processHookAttributes>;

const runtime = (): typeof import('./lifecycle') => require('./lifecycle') as typeof import('./lifecycle');

/** A monitor only watches: Node still prints the error and exits, or calls the program's own handler. */
function logUncaught(): () => void {
  const monitor = (error: unknown, origin: string): void => {
    const what = origin === 'unhandledRejection' ? 'Unhandled rejection' : 'Uncaught exception';
    try {
      repository.getLogger(LOGGER_NAME).atFatal().cause(error).log(what);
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
function flushOn(signal: NodeJS.Signals, timeout: number): () => void {
  let wanted = true;
  const listen = (): void => void (wanted && process.prependOnceListener(signal, listener));
  const listener = (): void => {
    const flushed = runtime().flush();
    if (process.listenerCount(signal) > 0) return void setImmediate(listen);
    const end = (): void => {
      clearTimeout(deadline);
      // What was logged during the flush is in buffers again, and no exit listener runs on a signal.
      runtime().activeConfiguration()?.exit(false);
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

function reopenOn(signal: NodeJS.Signals): () => void {
  const listener = (): void => void runtime().reopen();
  process.on(signal, listener);
  return () => process.off(signal, listener);
}

let removers: (() => void)[] = [];

function removeAll(hooks: (() => void)[]): void {
  for (const remove of hooks.splice(0)) remove();
}

function install(settings: Settings): (() => void)[] {
  const hooks = settings.logUncaught ? [logUncaught()] : [];
  // Signals reach the main thread alone.
  if (!isMainThread) return hooks;
  for (const signal of new Set(settings.flushOnSignal))
    hooks.push(flushOn(signal, settings.flushOnSignalTimeout));
  for (const signal of new Set(settings.reopenOnSignal)) hooks.push(reopenOn(signal));
  return hooks;
}

/** Has the handlers that the settings ask for installed while their configuration runs. */
export function manageProcessHooks(settings: Settings, context: PluginContext): void {
  if (!settings.logUncaught && !settings.flushOnSignal && !settings.reopenOnSignal) return;
  let own: (() => void)[] = [];
  context.manage({
    start() {
      const earlier = removers;
      removers = own = install(settings);
      removeAll(earlier);
    },
    // On a reload the next handlers must be there first, or a signal in between would end the process.
    stop: () => Promise.resolve().then(() => removeAll(own)),
  });
}
