import { constants } from 'node:os';
import { attr } from '../plugins/attributes';
import type { Values } from '../plugins/plugin';

/** The logger on which uncaught errors are logged. */
export const PROCESS_LOGGER = 'process';
/** The signals that a process can handle and that are sent to it on purpose. */
const SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP', 'SIGQUIT', 'SIGUSR1', 'SIGUSR2', 'SIGBREAK'];
const FROM_LOADING = 'It acts from the first log call, or from configure() if that comes sooner.';

function parseSignals(names: readonly string[]): NodeJS.Signals[] {
  const signals = names.map((name) => name.toUpperCase().replace(/^(?!SIG)/, 'SIG'));
  const unknown = signals.findIndex((signal) => !SIGNALS.includes(signal));
  if (unknown >= 0) throw new Error(`"${names[unknown]}" is not one of ${SIGNALS.join(', ')}`);
  return signals.filter((signal) => signal in constants.signals) as NodeJS.Signals[];
}

/** The attributes of the root element that ask for handlers on the process. */
export const processHookAttributes = {
  logUncaught: attr
    .boolean(
      `Log uncaught exceptions and unhandled rejections at FATAL, on the logger "${PROCESS_LOGGER}". ${FROM_LOADING}`,
    )
    .default(false),
  flushOnSignal: attr
    .list(`Signals, such as SIGTERM, on which everything is flushed before the process ends. ${FROM_LOADING}`)
    .map(parseSignals),
  flushOnSignalTimeout: attr
    .duration('The longest that such a flush may put off the end of the process.', 'ms', { max: 2 ** 31 - 1 })
    .default(5000),
  reopenOnSignal: attr
    .list(`Signals, such as SIGHUP, on which all files are opened again. ${FROM_LOADING}`)
    .map(parseSignals),
};

/** The handlers that a configuration asks for. */
export type ProcessHookSettings = Values<typeof processHookAttributes>;
