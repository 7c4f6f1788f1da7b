import { Level } from '../../core/level';
import { loggerName } from '../../core/logger-name';
import type { Tree } from '../../layouts/json/engine/tree';
import { didYouMean } from '../../plugins/suggest';
import { type Arguments, splitPair, UsageError } from '../command';
import type { JsonRecord } from './formats';
import { scalarText, valueAt } from './json-object';

/** Says whether a record is to be shown. */
export type Selection = (record: JsonRecord) => boolean;

const UNITS: Readonly<Record<string, number>> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

/** A time as people type one: `15m` ago, `09:30` today, or a date. Without an offset it is local time. */
function parseTime(option: string, text: string): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([smhd])$/.exec(text) ?? [];
  if (amount !== undefined) return Date.now() - Number(amount) * (UNITS[unit] as number);
  const clock = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/.exec(text);
  if (clock)
    return new Date().setHours(
      Number(clock[1]),
      Number(clock[2]),
      0,
      Math.round(Number(clock[3] ?? 0) * 1000),
    );
  // JavaScript reads a date alone as UTC, but a date with a time as local.
  const dateTime = /^\d{4}-\d\d-\d\d$/.test(text) ? `${text}T00:00` : text.replace(/,(?=\d)/, '.');
  const time = /^\d{4}-\d\d-\d\d[T ]/.test(dateTime) ? Date.parse(dateTime) : NaN;
  if (!Number.isNaN(time)) return time;
  throw new UsageError(`--${option} takes a time like 15m, 09:30 or 2030-01-31T09:30:00Z, not "${text}"`);
}

/** A record whose level is unknown here is shown, since it may be a serious one. */
function byLevel(name: string): Selection {
  const least = Level.get(name);
  if (least) return ({ level }) => level?.isAtLeast(least) ?? true;
  const names = Level.values().map((level) => level.name.toLowerCase());
  throw new UsageError(
    `"${name}" is not a level${didYouMean(name, names, `; use one of ${names.join(', ')}`)}`,
  );
}

function byLoggers(names: readonly string[]): Selection {
  const ancestors = names
    .flatMap((name) => name.split(','))
    .map((name) => loggerName(name.trim().replace(/(^|\.)\*$/, '')));
  return ({ logger }) =>
    ancestors.some((name) => name === '' || logger === name || logger.startsWith(`${name}.`));
}

/** The values that a record has under a key: as a field, in the MDC, or as any member of its JSON. */
function valuesOf({ source, fields, context }: JsonRecord, key: string): Tree[] {
  const shown = [...fields, ...context].map(([name, value]) => {
    if (name === key) return value;
    return key.startsWith(`${name}.`) ? valueAt(value, key.slice(name.length + 1)) : undefined;
  });
  return [...shown, valueAt(source, key)].flatMap((value) => value ?? []);
}

/** A record needs every key, and for each key any one of the values that were given for it. */
function byValues(pairs: readonly string[]): Selection[] {
  const wanted = new Map<string, string[]>();
  for (const [key, value] of pairs.map((pair) => splitPair('where', pair)))
    wanted.set(key, [...(wanted.get(key) ?? []), value]);
  return Array.from(wanted, ([key, texts]) => (record) => {
    return valuesOf(record, key).some((value) => texts.some((text) => text === scalarText(value)));
  });
}

const MAX_KNOWN_KEYS = 1000;

/** Finds the keys of `key=value` conditions that no record has, since those silently select nothing. */
export class MissingKeys {
  private readonly missing: Set<string>;
  /** The keys that the records do have, for a suggestion. */
  private readonly known = new Set<string>();

  constructor(pairs: readonly string[]) {
    this.missing = new Set(pairs.map((pair) => splitPair('where', pair)[0]));
  }

  /** Takes note of a record, whether it is selected or not. */
  see(record: JsonRecord): void {
    if (this.missing.size === 0) return;
    for (const key of this.missing) if (valuesOf(record, key).length > 0) this.missing.delete(key);
    for (const [key] of [...record.fields, ...record.context])
      if (this.known.size < MAX_KNOWN_KEYS) this.known.add(key);
  }

  /** Returns a message for each key that has not been seen, and then stops looking for them. */
  report(): string[] {
    const keys = [...this.missing];
    this.missing.clear();
    return keys.map((key) => {
      const hint = /[<>!~]$/.test(key)
        ? '; a condition is KEY=VALUE, with no other comparison, but a key may be repeated to accept several values'
        : didYouMean(key, this.known);
      return `no record has the key "${key}"${hint}`;
    });
  }
}

/** Combines the filtering options of `view`. `pairs` are its `key=value` conditions. */
export function selectionOf(args: Arguments, pairs: readonly string[]): Selection {
  const [since, until] = ['since', 'until'].map((option) => {
    const text = args.all(option).at(-1);
    return text === undefined ? undefined : parseTime(option, text.trim());
  });
  const tests: Selection[] = [...args.all('level').slice(-1).map(byLevel), ...byValues(pairs)];
  if (args.has('logger')) tests.push(byLoggers(args.all('logger')));
  if (since !== undefined) tests.push(({ time }) => time !== undefined && time >= since);
  if (until !== undefined) tests.push(({ time }) => time !== undefined && time <= until);
  return (record) => tests.every((test) => test(record));
}
