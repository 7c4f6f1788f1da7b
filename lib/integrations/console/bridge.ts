import type { InspectOptions } from 'node:util';
import type { Level } from '../../core/level';
import { dirText, logText, tableText } from '../../message/console-text';
import { errorSummary, isError } from '../../message/errors';
import { attr } from '../../plugins/attributes';
import { definePlugin } from '../../plugins/plugin';
import { sharedApi } from '../../runtime/shared';

type ConsoleMethod = (...args: unknown[]) => void;
/** Turns the arguments of a console method into those of a log call. */
type Translate = (args: unknown[], entry: ConsoleMethod) => unknown[];

/** Formats as `console.log` does, but only if the event is logged. The first error becomes the event's error. */
export function formatted(args: unknown[]): unknown[] {
  const error = args.find(isError);
  if (!error) return [logText(args)];
  // Without this, a % in the error's message would be read as a format specifier.
  const start = args[0] === error ? ['%s'] : [];
  return [error, logText([...start, ...args.map((arg) => (arg === error ? errorSummary(error) : arg))])];
}

/**
 * Gives `console.trace` its stack. Values are kept out of the error's message, where redaction could not see
 * them, so the message is set only if the call has a single text.
 */
const traced: Translate = (args, entry) => {
  const isPlain = args.length <= 1 && args.every((arg) => typeof arg === 'string');
  const error = Object.defineProperty(new Error(isPlain ? args.join() : ''), 'name', { value: 'Trace' });
  Error.captureStackTrace(error, entry);
  return isPlain ? [error] : [error, logText(args)];
};

const inspected: Translate = ([value, options]) => [dirText(value, options as InspectOptions | undefined)];

const tabulated: Translate = ([rows, columns]) => [tableText(rows, columns as string[] | undefined)];

/** Sends `console.*` to a logger, and returns a function that undoes it. `count`, `time` and `assert` print through these. */
export function bridgeConsoleTo(name: string): () => void {
  const { DEBUG, INFO, WARN, ERROR } = sharedApi().Level;
  const methods: Record<string, [Level, Translate]> = {
    debug: [DEBUG, formatted],
    trace: [DEBUG, traced],
    log: [INFO, formatted],
    info: [INFO, formatted],
    dir: [INFO, inspected],
    table: [INFO, tabulated],
    dirxml: [INFO, formatted],
    warn: [WARN, formatted],
    error: [ERROR, formatted],
  };
  const target = console as unknown as Record<string, ConsoleMethod>;
  const logger = sharedApi().getLogger(name);
  let active = true;
  const restorers = Object.entries(methods).map(([method, [level, translate]]) => {
    const original = target[method] as ConsoleMethod;
    const bridged: ConsoleMethod = (...args) => {
      // Text that an appender prints while it writes an event goes to the real console, or it would loop.
      if (!active || sharedApi().internals.nesting.depth > 0) original.apply(console, args);
      else logger.emit(level, bridged, ...translate(args, bridged));
    };
    target[method] = bridged;
    // If other code has wrapped the method since, its wrapper stays, and ours passes every call through.
    return () => void (target[method] === bridged && (target[method] = original));
  });
  return () => {
    active = false;
    for (const restore of restorers) restore();
  };
}

export const consoleBridge = definePlugin({
  kind: 'service',
  name: 'ConsoleBridge',
  summary: 'Sends console.log and its siblings through a logger.',
  attributes: { logger: attr.string('The name of the logger.').default('console') },
  create({ logger }, context) {
    let restore: (() => void) | undefined;
    context.manage({ start: () => void (restore = bridgeConsoleTo(logger)), stop: () => restore?.() });
  },
});
