import { shared } from '../../runtime/api';
import type { LevelLike } from '../../core/level';
import type { Logger } from '../../core/logger';
import { isError } from '../../message/errors';
import { checkOptions, levelOption } from '../check-options';
import { formatted } from '../console/bridge';

/** How the lines of the `debug` package are logged. */
export interface DebugBridgeOptions {
  /** The logger under which each namespace has its own. The default is `debug`; with `''` a namespace is the whole name. */
  prefix?: string;
  /** The level of the events. The default is DEBUG. */
  level?: LevelLike;
}

/** The function that `debug('namespace')` returns. */
interface Debugger {
  (...args: unknown[]): void;
  readonly namespace: string;
}

/** The members of the `debug` module that the bridge replaces. */
interface DebugModule {
  log: ((this: Debugger, ...args: unknown[]) => void) | undefined;
  formatArgs(this: Debugger, args: unknown[]): void;
  coerce(value: unknown): unknown;
  enabled(namespace: string): boolean;
  formatters: Record<string, unknown>;
  namespaces?: unknown;
}

/** The appenders use these libraries, so logging their lines would make each delivery cause another. */
const USED_BY_APPENDERS = /^(https-proxy-agent|agent-base|plt:kafka)(:|$)/;

/**
 * Sends what dependencies log through the `debug` package to logwright. The namespace `express:router` becomes the
 * logger `debug.express.router`. It is logged if that logger's level allows it, or if the variable `DEBUG` selects it.
 * Returns a function that undoes this.
 *
 * @example
 * import createDebug from 'debug';
 * bridgeDebug(createDebug);
 */
export function bridgeDebug(createDebug: object, options: DebugBridgeOptions = {}): () => void {
  if (typeof createDebug !== 'function' || !('formatters' in createDebug))
    throw new TypeError("bridgeDebug takes the debug package itself: bridgeDebug(require('debug'))");
  checkOptions('bridgeDebug', options, { prefix: 'string', level: 'string object' });
  const { prefix = 'debug' } = options;
  const level = levelOption(options.level ?? 'debug');
  const target = createDebug as unknown as DebugModule;
  const { log, formatArgs, coerce, enabled, formatters } = target;
  const loggerOf = (namespace: string): Logger =>
    shared.getLogger([prefix, String(namespace).replaceAll(':', '.')].filter(Boolean).join('.'));
  const isOurOwn = (namespace: string): boolean =>
    shared.internals.nesting.depth > 0 || USED_BY_APPENDERS.test(namespace);

  target.enabled = (namespace) =>
    enabled.call(target, namespace) || (!isOurOwn(namespace) && loggerOf(namespace).isEnabled(level));
  // These three would turn errors and objects into text, and add a time and colours. The values are left whole,
  // so that redaction and the layout see them.
  target.coerce = (value) => value;
  target.formatters = { ...formatters, o: undefined, O: undefined };
  target.formatArgs = function (args) {
    if (isOurOwn(this.namespace)) formatArgs.call(this, args);
  };
  target.log = function (...args) {
    if (isOurOwn(this.namespace)) return log?.apply(this, args);
    const configured = loggerOf(this.namespace);
    const logger = configured.isEnabled(level) ? configured : configured.child({}, { level });
    // `debug` puts this format before a first argument that is not text.
    logger.emit(level, this, ...formatted(args[0] === '%O' && isError(args[1]) ? args.slice(1) : args));
  };
  const restoreCaching = askOnEveryCall(target);
  return () => {
    restoreCaching();
    Object.assign(target, { log, formatArgs, coerce, enabled, formatters });
  };
}

/**
 * Each debugger remembers whether it is enabled until the module's `namespaces` is another value. A level can change
 * at any time, so this makes that property a new, equal text on every reading. Returns a function that undoes it.
 */
function askOnEveryCall(target: DebugModule): () => void {
  let { namespaces } = target;
  Object.defineProperty(target, 'namespaces', {
    configurable: true,
    enumerable: true,
    get: () => Object(namespaces ?? ''),
    set: (value: unknown) => void (namespaces = value),
  });
  return () => void Object.defineProperty(target, 'namespaces', { value: namespaces, writable: true });
}
