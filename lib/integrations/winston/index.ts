import { shared } from '../../runtime/api';
import { Writable } from 'node:stream';
import { copyFields } from '../../context/properties';
import type { Level } from '../../core/level';
import type { Logger } from '../../core/logger';
import { isError } from '../../message/errors';
import { checkOptions } from '../check-options';
import { errorOfStack, isStack } from '../stack-text';

/** Where winston's entries go. */
export interface WinstonTransportOptions {
  /** The name of the logwright logger. The default is `winston`. */
  logger?: string;
  /** The lowest of winston's levels to pass on. The default is the level of the winston logger. */
  level?: string;
}

/** The part of a winston logger that a transport reads. */
interface WinstonLogger {
  readonly level: string | undefined;
  readonly levels: Readonly<Record<string, number>>;
}

// winston keeps the level before any colouring, and the arguments after the message, under these symbols.
const LEVEL = Symbol.for('level');
const SPLAT = Symbol.for('splat');
type Entry = Record<string, unknown> & { readonly [LEVEL]?: string; readonly [SPLAT]?: unknown[] };

/** The levels of winston's npm, syslog and cli sets that logwright lacks. Its `verbose` is above its `debug`. */
const LEVEL_NAMES: Readonly<Record<string, string>> = {
  emerg: 'FATAL',
  alert: 'FATAL',
  http: 'DEBUG',
  verbose: 'DEBUG',
  prompt: 'DEBUG',
  input: 'TRACE',
  silly: 'TRACE',
};

function levelOf(name: string): Level {
  const { Level } = shared;
  const known = Level.get(name);
  // A <CustomLevel> of this very name comes first. An alias, as VERBOSE is of TRACE, does not.
  if (known?.name === name.toUpperCase() || !Object.hasOwn(LEVEL_NAMES, name)) return known ?? Level.INFO;
  return Level.get(LEVEL_NAMES[name] as string) as Level;
}

/** winston passes an error as the entry itself, as its message, as an extra argument, or as only a stack's text. */
function errorOf(entry: Entry): Error | undefined {
  const error = [entry, entry.message, ...(entry[SPLAT] ?? [])].find(isError);
  return error ?? (isStack(entry.stack) ? errorOfStack(entry.stack) : undefined);
}

/** The arguments of the logwright call for an entry. The text goes last, where it is never read as a template. */
function translated(entry: Entry): unknown[] {
  const error = errorOf(entry);
  const fields = Object.fromEntries(Object.entries(copyFields(entry)));
  // The event has a level and a time of its own.
  for (const key of ['level', 'message', 'timestamp', ...(error ? ['stack', 'cause'] : [])])
    delete fields[key];
  const { message } = entry;
  const text = message === undefined || message === error ? [] : [message];
  return error ? [fields, error, ...text] : [fields, ...text];
}

class WinstonTransport extends Writable {
  silent = false;
  private parent: WinstonLogger | undefined = undefined;

  constructor(
    private readonly logger: Logger,
    public level: string | undefined,
  ) {
    super({ objectMode: true });
    this.on('pipe', (source) => (this.parent = source as unknown as WinstonLogger));
  }

  /** winston recognises a transport for its version 3 by this method and its two parameters. */
  log(entry: Entry, done: () => void): void {
    const level = levelOf(String(entry[LEVEL] ?? entry.level));
    try {
      if (this.logger.isEnabled(level)) this.logger.log(level, ...translated(entry));
    } finally {
      done();
    }
  }

  /** winston gives every entry to every transport, and leaves it to each to apply the level. */
  override _write(entry: Entry, _encoding: BufferEncoding, done: () => void): void {
    const { levels = {}, level: inherited } = this.parent ?? {};
    const isTooLow = Number(levels[String(entry[LEVEL])]) > Number(levels[String(this.level ?? inherited)]);
    if (this.silent || isTooLow) done();
    else this.log(entry, done);
  }
}

/**
 * Makes a winston transport that passes each entry to logwright, with its metadata as fields, its error, and the MDC
 * of the call. Use one transport for each winston logger.
 *
 * @example
 * const logger = winston.createLogger({ transports: [winstonTransport({ logger: 'billing' })] });
 */
export function winstonTransport(options: WinstonTransportOptions = {}): Writable {
  checkOptions('winstonTransport', options, { logger: 'string', level: 'string' });
  return new WinstonTransport(shared.getLogger(options.logger ?? 'winston'), options.level);
}
