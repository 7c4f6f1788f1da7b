import type { Fields } from '../../../context/properties';
import type { FieldSet } from '../../../context/field-set';
import type { LogEvent } from '../../../core/event';
import { isSmall } from '../../../message/budget';
import { escapeJson, numberJson } from '../../../message/json';
import { After, KeyCache, openings } from '../../../message/keys';
import { LIMITS } from '../../../message/limits';
import type { Spread } from './nodes';
import { entriesOf, memberName, TOO_MUCH } from './plain';
import { longestWholeString, writesAsJson } from './value-encoder';

/** The texts and facts that are cached for one key. */
interface Name {
  readonly name: string;
  readonly openings: readonly string[];
  /** The whole member where its value is false or true, in the order of `openings`. */
  readonly booleans: readonly string[];
  /** The layout has a member of this name. */
  readonly taken: boolean;
  /** It was renamed or escaped, so another key could end up the same. */
  readonly altered: boolean;
}

/** The names and the JSON that are cached for one MDC, or for one child logger's fields. */
interface Written {
  readonly names: readonly string[];
  readonly clashes: boolean;
  json: string | undefined;
  /** The names of another set, which the last check found to have no name in common with this one. */
  apartFrom: readonly string[] | undefined;
}

// V8 makes this check free within a for-in loop, which it does not do for Object.hasOwn.
const { hasOwnProperty } = Object.prototype;

/** Writes a spread's members, each after a comma, for the events in which no two names collide. */
export class SpreadWriter {
  private readonly keys = new KeyCache((text) => this.nameOf(text));
  private readonly longestWhole: number;
  private readonly writesAsJson: boolean;

  /** `own` holds the escaped names of the layout's members in the same object. */
  constructor(
    readonly spread: Spread,
    private readonly own: ReadonlySet<string>,
  ) {
    this.longestWhole = longestWholeString(spread.write);
    this.writesAsJson = writesAsJson(spread.write);
  }

  /** Returns the function that writes the members for an event. */
  writer(): (event: LogEvent) => string {
    const { read, shared, sorted } = this.spread;
    if (shared) return (event) => this.sharedJson(shared(event));
    return (event) => {
      const fields = read(event);
      if (fields === undefined) return '';
      return sorted ? this.flatJson(fields) : this.fieldsJson(fields);
    };
  }

  /** Returns what is cached for the event's shared set, or undefined if this spread has no such set. */
  written(event: LogEvent): Written | undefined {
    return this.spread.shared?.(event).memo(this.examine);
  }

  /** Whether a call's fields may collide with each other, with the layout's members or with these names. */
  collides(event: LogEvent, first: Written | undefined, second: Written | undefined): boolean {
    const fields = this.spread.read(event);
    let count = 0;
    let key = this.keys.start;
    for (const text in fields) {
      if (++count > LIMITS.breadth) return true;
      key = this.keys.after(key, text);
      if (key.made === undefined) continue;
      const { name, taken, altered } = key.made;
      if (taken || altered || first?.names.includes(name) || second?.names.includes(name)) return true;
    }
    return false;
  }

  private readonly examine = (set: FieldSet): Written => {
    const names: string[] = [];
    let clashes = set.keys.length > LIMITS.breadth;
    let altered = false;
    let key = this.keys.start;
    for (const text of clashes ? [] : set.keys) {
      key = this.keys.after(key, text);
      const { made } = key;
      if (made === undefined) continue;
      altered ||= made.altered;
      clashes ||= made.taken || (altered && names.includes(made.name));
      names.push(made.name);
    }
    return { names, clashes, json: undefined, apartFrom: undefined };
  };

  private sharedJson(set: FieldSet): string {
    return (set.memo(this.examine).json ??= this.flatJson(set.values));
  }

  private flatJson(fields: Fields): string {
    const parts: string[] = [];
    for (const [name, json] of entriesOf(this.spread, fields)) parts.push(',"', name, '":', json);
    return parts.join('');
  }

  private fieldsJson(fields: Fields): string {
    const { write } = this.spread;
    let text = '';
    let after = After.value;
    let key = this.keys.start;
    let size = 0;
    for (const name in fields) {
      if (!hasOwnProperty.call(fields, name)) continue;
      const value = fields[name];
      key = this.keys.after(key, name);
      if (key.made === undefined || value === undefined) continue;
      if (typeof value === 'string' && value.length <= this.longestWhole && size <= LIMITS.total) {
        const escaped = escapeJson(value);
        size += escaped.length + 2;
        text = text + key.made.openings[after + 1] + escaped;
        after = After.openString;
        continue;
      }
      if (typeof value === 'boolean' && this.writesAsJson) {
        size += value ? 4 : 5;
        text = text + key.made.booleans[after + (value ? 1 : 0)];
        after = After.value;
        continue;
      }
      const json =
        typeof value === 'number' && this.writesAsJson
          ? numberJson(value)
          : size > LIMITS.total && !isSmall(value)
            ? TOO_MUCH
            : write(value);
      if (json === undefined) continue;
      size += json.length;
      text = text + key.made.openings[after] + json;
      after = After.value;
    }
    return after === After.openString ? `${text}"` : text;
  }

  private nameOf(text: string): Name | undefined {
    const name = memberName(this.spread, text);
    if (name === undefined) return undefined;
    const altered = name !== (this.spread.prefix ?? '') + text;
    const starts = openings(name);
    // Joining, unlike `+`, gives flat strings.
    const booleans = starts.map((_, at) => [starts[at - (at % 2)], at % 2 === 1].join(''));
    return { name, openings: starts, booleans, taken: this.own.has(name), altered };
  }
}

function overlap(first: Written, second: Written): boolean {
  if (first.apartFrom === second.names) return false;
  if (first.names.some((name) => second.names.includes(name))) return true;
  first.apartFrom = second.names;
  return false;
}

/** Makes a test of whether two names in one object may collide. A false yes is harmless: it only costs time. */
export function collisionTest(writers: readonly SpreadWriter[]): (event: LogEvent) => boolean {
  const [one, other, ...moreShared] = writers.filter(({ spread }) => spread.shared);
  const [call, ...moreCalls] = writers.filter(({ spread }) => !spread.shared);
  if (moreShared.length > 0 || moreCalls.length > 0 || call?.spread.once) return () => true;
  return (event) => {
    const first = one?.written(event);
    const second = other?.written(event);
    if (first?.clashes || second?.clashes || (first && second && overlap(first, second))) return true;
    return call !== undefined && call.collides(event, first, second);
  };
}
