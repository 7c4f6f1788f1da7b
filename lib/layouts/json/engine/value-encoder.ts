import type { LogEvent } from '../../../core/event';
import { escapeJson, quoteJson, toJson } from '../../../message/json';
import { head, LIMITS, limitString } from '../../../message/limits';
import { isPlainObject } from '../../../message/simplify';
import { dataText } from '../../../message/text';
import type { PluginContext } from '../../../plugins/context';
import { type Node, optional, quoted, type Traits } from './nodes';

const STRING_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"(:?)/g;
const FIXED_LOOKUP = /\$\{(?:hostName|(?:env|java):[^${}]*)\}/g;

const wholeStrings = new WeakMap<object, number>();

/** Returns the length up to which `write` only escapes and quotes a string, or -1 if that is not known. */
export function longestWholeString(write: (value: unknown) => string | undefined): number {
  return wholeStrings.get(write) ?? -1;
}

const jsonWriters = new WeakSet<object>();

/** Whether `write` is known to write numbers and booleans as JSON does. */
export function writesAsJson(write: (value: unknown) => string | undefined): boolean {
  return jsonWriters.has(write);
}

/** Writes values as JSON, within one layout's limit on strings. */
export class ValueEncoder {
  private readonly longestWhole: number;

  /** A longer string keeps `maxLength` characters, followed by `suffix`. */
  constructor(
    readonly maxLength = Infinity,
    readonly suffix = '',
  ) {
    this.longestWhole = Math.min(maxLength, LIMITS.string);
    wholeStrings.set(this.value, this.longestWhole).set(this.stringified, this.longestWhole);
    // A lower limit could cut the quoted texts of NaN and the infinities.
    if (maxLength > '"-Infinity"'.length) jsonWriters.add(this.value);
  }

  /** Cuts and escapes a text, and adds no quotes. */
  readonly escape = (text: string): string =>
    escapeJson(limitString(text.length > this.maxLength ? head(text, this.maxLength) + this.suffix : text));

  /** A text as a JSON string. */
  readonly quote = (text: string): string => `"${this.escape(text)}"`;

  /** Writes any value as JSON. */
  readonly value = (value: unknown): string => {
    if (typeof value === 'string') return this.quote(value);
    const json = toJson(value);
    if (json.length <= this.maxLength) return json;
    return json.replace(STRING_TOKEN, (token, colon: string) =>
      colon || token.length <= this.maxLength ? token : this.quote(JSON.parse(token) as string),
    );
  };

  /** Writes any value as a JSON string. */
  readonly stringified = (value: unknown): string => this.quote(dataText(value));

  /** A value from the configuration's JSON. Unlike a logged BigInt, a large integer there was a number, and stays one. */
  constant(value: unknown): string {
    if (typeof value === 'bigint') return `${value}`;
    if (Array.isArray(value)) return `[${value.map((item) => this.constant(item)).join(',')}]`;
    if (!isPlainObject(value)) return this.value(value);
    const members = Object.entries(value).map(([name, each]) => `${quoteJson(name)}:${this.constant(each)}`);
    return `{${members.join(',')}}`;
  }

  /** A string that comes from the event. */
  text(read: (event: LogEvent) => string, traits?: Traits): Node {
    const { escape } = this;
    return quoted((event) => escape(read(event)), traits);
  }

  /** The message's text. */
  message(): Node {
    const { escape, longestWhole } = this;
    return quoted(({ body: { text, jsonSafeText } }) =>
      text === jsonSafeText && text.length <= longestWhole ? text : escape(text),
    );
  }

  /** A value that comes from the event, and is left out where it is undefined. */
  data(read: (event: LogEvent) => unknown, traits?: Traits): Node {
    return optional((event) => {
      const value = read(event);
      return value === undefined ? undefined : this.value(value);
    }, traits);
  }

  /** A string of the configuration's, with its variables looked up for each event unless they cannot change. */
  lookups(text: string, context: PluginContext): Node {
    const substitute = context.lookups(text);
    return text.replace(FIXED_LOOKUP, '').includes('${')
      ? this.text(substitute)
      : this.quote(substitute(undefined));
  }
}
