import type { Charset } from '../core/components';
import type { Level } from '../core/level';
import { parseZone, type Zone } from '../java/dates/zone';
import { parseCharset } from './charsets';
import type { PluginContext } from './context';
import { compileJavaRegex } from '../java/regex/compile';
import { registeredObject } from './objects';
import { parseDuration, parseSize, type TimeUnit } from './quantities';
import { didYouMean } from './suggest';

/** What kind of text an attribute takes. Schemas and reference pages are made from this. */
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
  /** Takes a value that a `config` object gave as it is, not as text. */
  readonly accept?: (value: object) => unknown;
  readonly fallback?: unknown;
  readonly required?: boolean;
  readonly choices?: readonly string[];
  /** Of a duration that is written as a bare number. */
  readonly unit?: TimeUnit;
  readonly aliases?: readonly string[];
  /** Spaces around the value are part of it. */
  readonly verbatim?: boolean;
  /** A credential, which is never shown. */
  readonly secret?: boolean;
}

/** A typed attribute of a plugin. `T` is what `create` receives. */
export class Attribute<T> {
  declare readonly value: T;

  constructor(readonly spec: AttributeSpec) {}

  /** The value when the attribute is absent. */
  default(fallback: NonNullable<T>): Attribute<NonNullable<T>> {
    return new Attribute({ ...this.spec, fallback });
  }

  /** Makes its absence an error. */
  required(): Attribute<NonNullable<T>> {
    return new Attribute({ ...this.spec, required: true });
  }

  /** Other names for it. Letter case and hyphens never matter. */
  alias(...aliases: string[]): Attribute<T> {
    return new Attribute({ ...this.spec, aliases });
  }

  /** Keeps the spaces around the value, and takes an empty value as given. */
  verbatim(): Attribute<T> {
    return new Attribute({ ...this.spec, verbatim: true });
  }

  /** Marks a credential, which messages and tools must not show. */
  secret(): Attribute<T> {
    return new Attribute({ ...this.spec, secret: true });
  }

  /** Reads the value further. `read` throws an Error that says what is wrong with it. */
  map<U>(read: (value: NonNullable<T>, context: PluginContext) => U): Attribute<U | undefined> {
    const { parse } = this.spec;
    return new Attribute({
      ...this.spec,
      parse: (text, context) => read(parse(text, context) as NonNullable<T>, context),
    });
  }
}

/** A bad value that Java lets pass: it is a warning, and the default is used. */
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

/** The kinds of attribute. Each takes a line of help, and is optional until it is given a default or required. */
export const attr = {
  string: (help: string) => of('string', help, asItIs),
  /** A file or folder. Backslashes are read as folder separators, so that a file written on Windows works anywhere. */
  path: (help: string) => of('path', help, (text) => text.replaceAll('\\', '/')),
  /** Text that the plugin evaluates for each event, such as a pattern. Values from events are never put into it beforehand. */
  template: (help: string) => of('template', help, asItIs, { verbatim: true }),
  boolean: (help: string) => of('boolean', help, parseBoolean),
  integer: (help: string, range: Range = {}) =>
    of('integer', help, (text) => parseNumber(text, /^[-+]?\d+$/, 'a whole number', range)),
  number: (help: string, range: Range = {}) =>
    of('number', help, (text) =>
      parseNumber(text, /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i, 'a number; write it like 0.5', range),
    ),
  /** Bytes, written like `10 MB`. */
  size: (help: string, range: Range = {}) =>
    of('size', help, (text) => within(parseSize(text), text, range, ' bytes')),
  /** Milliseconds, written like `30s`; a bare number is in `unit`. */
  duration: (help: string, unit: TimeUnit = 'ms', range: Range = {}) =>
    of('duration', help, (text) => within(parseDuration(text, unit), text, range, 'ms'), { unit }),
  level: (help: string) => of<Level>('level', help, (text, context) => context.level(text)),
  /** One of a few words, in any letter case. */
  choice: <const T extends string>(help: string, choices: readonly T[]) =>
    of('choice', help, (text) => parseChoice(text, choices), { choices }),
  /** Names with commas between. As a child element it may be repeated. */
  list: (help: string) =>
    of('list', help, (text) =>
      text
        .split(',')
        .map((item) => item.trim())
        .filter(Boolean),
    ),
  /** A regular expression in Java's syntax. */
  regex: (help: string, options?: { flags?: string; whole?: boolean }) =>
    of('regex', help, (text) => compileJavaRegex(text, options), { verbatim: true }),
  /** Undefined for UTF-8. */
  charset: (help: string) => of<Charset | undefined>('charset', help, parseCharset),
  zone: (help: string) => of<Zone>('zone', help, parseZone),
  /** The name of another appender, which is checked to exist. `context.appender(name)` gives it. */
  appender: (help: string) => of('appender', help, asItIs),
  /** A name given to `registerObject`, or in a `config` object the thing itself. Call the result to get it; that throws if it is missing. */
  object: <T>(help: string) =>
    of<() => T>('object', help, (name) => () => registeredObject(name) as T, {
      accept: (value) => () => value,
    }),
  /** Accepted for the sake of Java's files, and noted at INFO. `reason` says why it has no meaning on Node. */
  ignored: (reason: string) => of('ignored', reason, () => undefined),
};
