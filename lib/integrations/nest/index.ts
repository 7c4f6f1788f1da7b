import { shared } from '../../runtime/api';
import type { Level } from '../../core/level';
import { composed, spaceSeparated } from '../../message/composed';
import { isError } from '../../message/errors';
import type { EntryPoint } from '../../message/frames';
import { isPlainObject } from '../../message/simplify';
import { valueText } from '../../message/text';
import { checkOptions, levelOption } from '../check-options';
import { errorOfStack, isStack } from '../stack-text';

/** How Nest's calls are logged. */
export interface NestLoggerOptions {
  /** The logger under which each of Nest's contexts has its own. The default is `nest`; with `''` a context is the whole name. */
  prefix?: string;
  /** Nest's `Logger` class. With it, an event's location is the code that called that logger, and not Nest. */
  callersOf?: { readonly prototype: object };
}

type Method = 'verbose' | 'debug' | 'log' | 'warn' | 'error' | 'fatal';

const levelOf = (method: string): Level => levelOption(method === 'log' ? 'info' : method);

/** Nest's messages are never templates, so the text goes last, where no argument can fill a placeholder. */
function translated(values: readonly unknown[]): unknown[] {
  const leading: unknown[] = [];
  const words: unknown[] = [];
  for (const [index, value] of values.entries()) {
    if (isPlainObject(value) || isError(value)) leading.push(value);
    else if (index > 0 && isStack(value)) leading.push(errorOfStack(value));
    else if (index === 0 || value !== undefined) words.push(value);
  }
  if (words.length === 0) return leading;
  const [first, ...rest] = words;
  // As with Nest's own logger, a function stands for its result and a class for its name.
  const isClass = typeof first === 'function' && /^class\b/.test(Function.prototype.toString.call(first));
  const deferred = typeof first === 'function' && !isClass ? shared.lazy(first as () => unknown) : undefined;
  const write = (shown: readonly unknown[]): string =>
    shown.map((word) => valueText(deferred && word === deferred ? deferred.compute() : word)).join(' ');
  const opening = deferred ?? (isClass ? first.name : first);
  return [...leading, composed({ values: [opening, ...rest], write, between: spaceSeparated })];
}

/**
 * A NestJS logger service. `new Logger('Orders')` in Nest then writes to the logger `nest.Orders`.
 *
 * @example
 * const app = await NestFactory.create(AppModule, { logger: new NestLogger() });
 */
export class NestLogger {
  private floor = shared.Level.ALL;

  constructor(private readonly options: NestLoggerOptions = {}) {
    checkOptions('NestLogger', options, { prefix: 'string', callersOf: 'function' });
  }

  /**
   * Logs at TRACE. As in each of these methods, a last argument that is text names the context.
   *
   * @example
   * logger.verbose('Cache checked', 'Orders');
   */
  verbose(message: unknown, ...rest: unknown[]): void {
    this.write('verbose', message, rest);
  }

  /**
   * Logs at DEBUG.
   *
   * @example
   * logger.debug('Cart loaded', { items: 3 }, 'Orders');
   */
  debug(message: unknown, ...rest: unknown[]): void {
    this.write('debug', message, rest);
  }

  /**
   * Logs at INFO.
   *
   * @example
   * logger.log('Order placed', 'Orders');
   */
  log(message: unknown, ...rest: unknown[]): void {
    this.write('log', message, rest);
  }

  /**
   * Logs at WARN.
   *
   * @example
   * logger.warn('Stock is low', 'Orders');
   */
  warn(message: unknown, ...rest: unknown[]): void {
    this.write('warn', message, rest);
  }

  /**
   * Logs at ERROR. An error, or the text of a stack, becomes the event's error.
   *
   * @example
   * logger.error('Payment failed', error.stack, 'Orders');
   */
  error(message: unknown, ...rest: unknown[]): void {
    this.write('error', message, rest);
  }

  /**
   * Logs at FATAL.
   *
   * @example
   * logger.fatal('The database is gone', 'Orders');
   */
  fatal(message: unknown, ...rest: unknown[]): void {
    this.write('fatal', message, rest);
  }

  /**
   * Drops the calls below the lowest of these Nest levels, even if the configuration allows them.
   *
   * @example
   * logger.setLogLevels(['warn', 'error', 'fatal']);
   */
  setLogLevels(levels: readonly string[]): void {
    const lower = (a: Level, b: Level): Level => (a.isAtLeast(b) ? b : a);
    this.floor = levels.map(levelOf).reduce(lower, shared.Level.OFF);
  }

  private write(method: Method, message: unknown, rest: unknown[]): void {
    const { prefix = 'nest', callersOf = NestLogger } = this.options;
    const level = levelOf(method);
    const at = rest.length - (isStack(rest.at(-1)) ? 2 : 1);
    const context = typeof rest[at] === 'string' && !isStack(rest[at]) ? rest.splice(at, 1) : [];
    const logger = shared.getLogger([prefix, ...context].filter(Boolean).join('.'));
    if (!level.isAtLeast(this.floor) || !logger.isEnabled(level)) return;
    const entry = (callersOf.prototype as Record<Method, EntryPoint>)[method];
    logger.emit(level, entry, ...translated([message, ...rest]));
  }
}
