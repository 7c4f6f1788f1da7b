import type { Charset } from '../core/components';
import type { Level } from '../core/level';
import { parseZone, type Zone } from '../java/dates/zone';
import { expandHome } from '../system/home';
import { parseCharset } from './charsets';
import type { PluginContext } from './context';
import { compileJavaRegex } from '../java/regex/compile';
import { registeredObject } from './objects';
import { parseDuration, parseSize, type TimeUnit } from './quantities';
import { didYouMean } from './suggest';

/** The kind of text that an attribute takes. The schemas and the reference pages are generated from it. */
export type AttributeType =
  | 'string'
  | 'path'
  | 'template'
  | 'boolean'
  | 'integer'
  | 'number'
  | 'size'
  | 'duration'
  | 'level'
  | 'choice'
  | 'list'
  | 'regex'
  | 'charset'
  | 'zone'
  | 'appender'
  | 'object'
  | 'ignored';

/** Everything that is declared about an attribute. */
export interface AttributeSpec {
  readonly type: AttributeType;
  readonly help: string;
  /** Reads the text, or throws an Error that says what is wrong with it. */
  readonly parse: (text: string, context: PluginContext) => unknown;
  /** Takes a value that a `config` object gave as an object rather than as text. */
  readonly accept?: (value: object) => unknown;
  /** The default value. */
  readonly fallback?: unknown;
  readonly required?: boolean;
  readonly choices?: readonly string[];
  /** For a duration, the unit of a value that is written as a bare number. */
  readonly unit?: TimeUnit;
  readonly aliases?: readonly string[];
  /** True if spaces around the value are part of it. */
  readonly verbatim?: boolean;
  /** True for a credential, which is never shown. */
  readonly secret?: boolean;
}

/**
 * A typed attribute of a plugin, as `attr` declares it. `T` is the value that `create` receives. Each method
 * returns a changed copy, so a declaration can be shared among plugins.
 */
export class Attribute<T> {
  declare readonly value: T;

  constructor(readonly spec: AttributeSpec) {}

  /**
   * Sets the value that is used when the attribute is absent.
   *
   * @example
   * attr.integer('The port.').default(514);
   */
  default(fallback: NonNullable<T>): Attribute<NonNullable<T>> {
    return new Attribute({ ...this.spec, fallback });
  }

  /**
   * Makes it an error to leave the attribute out.
   *
   * @example
   * attr.string('The topic.').required();
   */
  required(): Attribute<NonNullable<T>> {
    return new Attribute({ ...this.spec, required: true });
  }

  /**
   * Sets other names that the attribute may have. Letter case and hyphens never matter in a name.
   *
   * @example
   * attr.string('The server.').alias('remoteHost', 'server');
   */
  alias(...aliases: string[]): Attribute<T> {
    return new Attribute({ ...this.spec, aliases });
  }

  /**
   * Keeps the spaces around the value, and accepts an empty value instead of treating it as absent.
   *
   * @example
   * attr.string('What stands between two values.').verbatim();
   */
  verbatim(): Attribute<T> {
    return new Attribute({ ...this.spec, verbatim: true });
  }

  /**
   * Marks the value as a credential, so that messages and tools never show it.
   *
   * @example
   * attr.string('The API key.').secret();
   */
  secret(): Attribute<T> {
    return new Attribute({ ...this.spec, secret: true });
  }

  /**
   * Converts or validates the value further. If `read` throws, its message is reported at the attribute's
   * place in the file. It is not applied to a default.
   *
   * @example
   * attr.string('The fields to add, as JSON.').map((text) => JSON.parse(text));
   */
  map<U>(read: (value: NonNullable<T>, context: PluginContext) => U): Attribute<U | undefined> {
    const { parse } = this.spec;
    return new Attribute({
      ...this.spec,
      parse: (text, context) => read(parse(text, context) as NonNullable<T>, context),
    });
  }
}

/** Thrown for a bad value that Java would tolerate. It is reported as a warning, and the default is used. */
export class LenientValueError extends Error {}

/** The bounds of a number, both included. */
export interface Range {
  readonly min?: number;
  readonly max?: number;
}

function of<T>(
  type: AttributeType,
  help: string,
  parse: (text: string, context: PluginContext) => T,
  more?: Partial<AttributeSpec>,
): Attribute<T | undefined> {
  return new Attribute({ type, help, parse, ...more });
}

function within(value: number, text: string, { min = -Infinity, max = Infinity }: Range, unit = ''): number {
  if (value < min) throw new Error(`${text} is too small; the least is ${min}${unit}`);
  if (value > max) throw new Error(`${text} is too large; the most is ${max}${unit}`);
  return value;
}

function parseBoolean(text: string): boolean {
  if (!/^(true|false)$/i.test(text)) throw new LenientValueError(`"${text}" is neither true nor false`);
  return text.length === 4;
}

function parseChoice<T extends string>(text: string, choices: readonly T[]): T {
  const key = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');
  const choice = choices.find((each) => key(each) === key(text));
  if (choice === undefined)
    throw new Error(`"${text}" is not one of ${choices.join(', ')}${didYouMean(text, choices)}`);
  return choice;
}

function parseNumber(text: string, form: RegExp, kind: string, range: Range): number {
  if (!form.test(text)) throw new Error(`"${text}" is not ${kind}`);
  return within(Number(text), text, range);
}

const asItIs = (text: string): string => text;

const kinds = {
  /**
   * Any text, without the spaces around it.
   *
   * @example
   * attr.string('The name of the queue.');
   */
  string: (help: string) => of('string', help, asItIs),
  /**
   * A file or folder. A leading `~/` is the home folder. Backslashes are read as folder separators, so a
   * configuration that was written on Windows works anywhere.
   *
   * @example
   * attr.path('The file to write.');
   */
  path: (help: string) => of('path', help, (text) => expandHome(text).replaceAll('\\', '/')),
  /**
   * Text that the plugin evaluates for each event, such as a pattern or a text for `context.lookups`. Values
   * from events are never substituted into it beforehand.
   *
   * @example
   * attr.template('The key of each record, such as $${ctx:tenant}.');
   */
  template: (help: string) => of('template', help, asItIs, { verbatim: true }),
  /**
   * `true` or `false`, in any letter case. Anything else gets a warning, and the default is used.
   *
   * @example
   * attr.boolean('Whether to compress.').default(false);
   */
  boolean: (help: string) => of('boolean', help, parseBoolean),
  /**
   * A whole number, optionally within a range.
   *
   * @example
   * attr.integer('The port.', { min: 1, max: 65535 });
   */
  integer: (help: string, range: Range = {}) =>
    of('integer', help, (text) => parseNumber(text, /^[-+]?\d+$/, 'a whole number', range)),
  /**
   * A number that may have a fraction, optionally within a range.
   *
   * @example
   * attr.number('The share of events to keep.', { min: 0, max: 1 });
   */
  number: (help: string, range: Range = {}) =>
    of('number', help, (text) =>
      parseNumber(text, /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i, 'a number; write it like 0.5', range),
    ),
  /**
   * A size that is written like `10 MB`. The plugin receives it in bytes.
   *
   * @example
   * attr.size('The largest record.').default(64 * 1024);
   */
  size: (help: string, range: Range = {}) =>
    of('size', help, (text) => within(parseSize(text), text, range, ' bytes')),
  /**
   * A length of time that is written like `30s`. The plugin receives it in milliseconds, and the range and
   * the default are in milliseconds too. A bare number in the file is read in `unit`.
   *
   * @example
   * attr.duration('How often to check.', 's').default(60_000);
   */
  duration: (help: string, unit: TimeUnit = 'ms', range: Range = {}) =>
    of('duration', help, (text) => within(parseDuration(text, unit), text, range, 'ms'), { unit }),
  /**
   * A standard or custom level, by its name.
   *
   * @example
   * attr.level('The lowest level to send.').default(Level.WARN);
   */
  level: (help: string) => of<Level>('level', help, (text, context) => context.level(text)),
  /**
   * One of a few words, in any letter case. The plugin receives the word as it is declared.
   *
   * @example
   * attr.choice('The protocol.', ['TCP', 'UDP']).default('TCP');
   */
  choice: <const T extends string>(help: string, choices: readonly T[]) =>
    of('choice', help, (text) => parseChoice(text, choices), { choices }),
  /**
   * Texts that are separated by commas. Written as a child element, the attribute may also be repeated.
   *
   * @example
   * attr.list('The keys of the MDC to send.').default([]);
   */
  list: (help: string) =>
    of('list', help, (text) =>
      text
        .split(',')
        .map((item) => item.trim())
        .filter(Boolean),
    ),
  /**
   * A regular expression in Java's syntax. With `whole`, it must match an entire text.
   *
   * @example
   * attr.regex('The messages to match.', { whole: true });
   */
  regex: (help: string, options?: { flags?: string; whole?: boolean }) =>
    of('regex', help, (text) => compileJavaRegex(text, options), { verbatim: true }),
  /**
   * A character set, by its name. The plugin receives undefined for UTF-8, which needs no conversion.
   *
   * @example
   * attr.charset('The character set of the file.');
   */
  charset: (help: string) => of<Charset | undefined>('charset', help, parseCharset),
  /**
   * A time zone, such as `UTC` or `Europe/Paris`.
   *
   * @example
   * attr.zone('The time zone of the dates.');
   */
  zone: (help: string) => of<Zone>('zone', help, parseZone),
  /**
   * The name of another appender, which is checked to exist. `context.appender(name)` gives the appender.
   *
   * @example
   * attr.appender('Where the events go next.').required();
   */
  appender: (help: string) => of('appender', help, asItIs),
  /**
   * Something that a file cannot hold. A file gives the name that was passed to `registerObject`, and a
   * `config` object may give the thing itself. The plugin receives a function that returns the object, or
   * throws if nothing is registered.
   *
   * @example
   * attr.object<NodeJS.WritableStream>('The stream to write to.');
   */
  object: <T>(help: string) =>
    of<() => T>('object', help, (name) => () => registeredObject(name) as T, {
      accept: (value) => () => value,
    }),
  /**
   * An attribute that is accepted only so that a file from Java loads. Using it is noted on the status logger
   * at INFO, with the reason why it has no meaning on Node.
   *
   * @example
   * attr.ignored('Node has no thread pool to size.');
   */
  ignored: (reason: string) => of('ignored', reason, () => undefined),
};

type Kinds = typeof kinds;

// The compiler copies an unnamed type into the entry point's declarations, and loses its comments on the way.
/** The functions of `attr`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface AttributeKinds extends Kinds {}

/**
 * Declares the attributes of a plugin. Each function takes a line of help, which editors and error messages
 * show. An attribute is optional until you add `.default(value)` or `.required()`.
 *
 * @example
 * const attributes = {
 *   host: attr.string('The server.').required(),
 *   timeout: attr.duration('How long to wait.').default(5000),
 * };
 */
export const attr: AttributeKinds = kinds;
