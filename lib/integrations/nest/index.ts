import { shared } from '../../runtime/api';
import type { Level } from '../../core/level';
import { composed, spaceSeparated } from '../../message/composed';
import { buildError, isError } from '../../message/errors';
import type { EntryPoint } from '../../message/frames';
import { isPlainObject } from '../../message/simplify';
import { valueText } from '../../message/text';
import { checkOptions, levelOption } from '../check-options';

/** How Nest's calls are logged. */
export interface NestLoggerOptions {
  /** The logger under which each of Nest's contexts has its own. The default is `nest`; with `''` a context is the whole name. */
  prefix?: string;
  /** Nest's `Logger` class. Given that, locations are those of the callers of its instances, and not its own. */
  callersOf?: { readonly prototype: object };
}

type Method = 'verbose' | 'debug' | 'log' | 'warn' | 'error' | 'fatal';

const levelOf = (method: string): Level => levelOption(method === 'log' ? 'info' : method);
const isStack = (value: unknown): value is string =>
  typeof value === 'string' && /\n[ \t]+at [^\n]*:\d+:\d+/.test(value);

/** Nest passes an error as the text of its stack. */
function errorOfStack(stack: string): Error {
  const heading = stack.slice(0, stack.search(/\n[ \t]+at /));
  const [, type = 'Error', message = heading] = /^([\w$.]+)(?:: |$)([^]*)/.exec(heading) ?? [];
  return buildError({ type, message, stack, properties: undefined, cause: undefined, members: [] });
}

/** Nest's messages are never templates, so the text goes last, where it has no arguments to fill holes with. */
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
  const said = deferred ?? (isClass ? first.name : first);
  return [...leading, composed({ values: [said, ...rest], write, between: spaceSeparated })];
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

  /** Logs at TRACE. As in each of these methods, a last argument that is text names the context. */
  verbose(message: unknown, ...rest: unknown[]): void {
    this.write('verbose', message, rest);
  }

  /** Logs at DEBUG. */
  debug(message: unknown, ...rest: unknown[]): void {
    this.write('debug', message, rest);
  }

  /** Logs at INFO. */
  log(message: unknown, ...rest: unknown[]): void {
    this.write('log', message, rest);
  }

  /** Logs at WARN. */
  warn(message: unknown, ...rest: unknown[]): void {
    this.write('warn', message, rest);
  }

  /** Logs at ERROR. An error, or the text of a stack, becomes the event's error. */
  error(message: unknown, ...rest: unknown[]): void {
    this.write('error', message, rest);
  }

  /** Logs at FATAL. */
  fatal(message: unknown, ...rest: unknown[]): void {
    this.write('fatal', message, rest);
  }

  /** Stops what is below all of these levels of Nest's, whatever the configuration would let through. */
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
