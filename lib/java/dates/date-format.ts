import { dateField, type DateField } from './date-letters';
import { LOCAL_ZONE, type Zone } from './zone';

/** Formats a time in epoch milliseconds. */
export type DateFormat = (time: number) => string;

/** A run of one letter, or literal text. */
export type DateToken = { readonly letter: string; readonly count: number } | string;

const TIME = 'HH:mm:ss';
const STEMS: Readonly<Record<string, string>> = {
  DEFAULT: `yyyy-MM-dd ${TIME}`,
  ISO8601: `yyyy-MM-dd'T'${TIME}`,
  ISO8601_BASIC: "yyyyMMdd'T'HHmmss",
  ABSOLUTE: TIME,
  DATE: `dd MMM yyyy ${TIME}`,
  US_MONTH_DAY_YEAR2_TIME: `dd/MM/yy ${TIME}`,
  US_MONTH_DAY_YEAR4_TIME: `dd/MM/yyyy ${TIME}`,
};
const ENDINGS: Readonly<Record<string, string>> = {
  '': ',SSS',
  _PERIOD: '.SSS',
  _MICROS: ',nnnnnn',
  _NANOS: ',nnnnnnnnn',
  _PERIOD_MICROS: '.nnnnnn',
  _OFFSET_DATE_TIME_HH: ',SSSx',
  _OFFSET_DATE_TIME_HHMM: ',SSSxx',
  _OFFSET_DATE_TIME_HHCMM: ',SSSxxx',
};

/**
 * Returns the pattern for one of Log4j's format names, such as `ISO8601`. Any other text is returned
 * unchanged.
 */
export function namedDatePattern(name: string): string {
  if (name === 'COMPACT') return 'yyyyMMddHHmmssSSS';
  for (const [stem, pattern] of Object.entries(STEMS)) {
    const rest = name.startsWith(stem) ? name.slice(stem.length) : undefined;
    if (rest === '' && stem.startsWith('US_')) return `${pattern}.SSS`;
    if (rest !== undefined && Object.hasOwn(ENDINGS, rest)) return pattern + ENDINGS[rest];
  }
  return name;
}

/** Whether a text is the name of one of Log4j's formats, and so not made of date letters. */
export function isNamedFormat(text: string): boolean {
  return /^UNIX(_MILLIS)?$/.test(text) || namedDatePattern(text) !== text;
}

/** Splits a `SimpleDateFormat` pattern into runs of letters and literal text. */
export function tokenizeDatePattern(pattern: string): DateToken[] {
  return Array.from(
    pattern.matchAll(/''|'((?:[^']|'')*)'?|([A-Za-z])\2*|[^A-Za-z']+/g),
    ([text, quoted, letter]) => {
      if (letter !== undefined) return { letter, count: text.length };
      return (quoted ?? text).replaceAll("''", "'");
    },
  );
}

/** Replaces each whole run of a letter, or single bracket, that `runs` names. Quoted text stays. */
export function replaceRuns(pattern: string, runs: ReadonlyMap<string, string>): string {
  return pattern.replace(/'[^']*'?|([A-Za-z])\1*|[[\]]/g, (token) => runs.get(token) ?? token);
}

const THREE_DIGITS = Array.from({ length: 1000 }, (_, millis) => String(millis).padStart(3, '0'));

function fractionField(letter: string, count: number): (millis: number) => string {
  if (letter === 'S' && count === 3) return (millis) => THREE_DIGITS[millis] as string;
  if (letter === 'S' && count < 3) return (millis) => String(millis).padStart(count, '0');
  return (millis) => (THREE_DIGITS[millis] as string).padEnd(count, '0').slice(0, count);
}

/** What the letters of a pattern mean. */
export interface DateLetters {
  /** The field for a run of any letter but `S` and `n`. */
  readonly field: typeof dateField;
  /** The field for a run of `S` or `n`, which are the only letters that change within a second. */
  readonly fraction: typeof fractionField;
}

/** The letters of Log4j's patterns, which are nearly those of SimpleDateFormat. */
export const NATIVE_LETTERS: DateLetters = { field: dateField, fraction: fractionField };

/** Compiles a Java date pattern, or one of Log4j's named formats. Throws on a letter that means nothing. */
export function compileDateFormat(
  format: string,
  zone: Zone = LOCAL_ZONE,
  locale?: string,
  letters = NATIVE_LETTERS,
): DateFormat {
  if (format === 'UNIX') return (time) => String(Math.floor(time / 1000));
  if (format === 'UNIX_MILLIS') return (time) => String(time);

  // The pattern is split at each fraction of a second. The text between those changes only once a second, so
  // it is cached.
  const stretches: DateField[][] = [[]];
  const fractions: ((millis: number) => string)[] = [];
  for (const token of tokenizeDatePattern(namedDatePattern(format))) {
    if (typeof token === 'string') stretches.at(-1)?.push(() => token);
    else if (!/[Sn]/.test(token.letter))
      stretches.at(-1)?.push(letters.field(token.letter, token.count, locale));
    else {
      fractions.push(letters.fraction(token.letter, token.count));
      stretches.push([]);
    }
  }

  let lastTime = NaN;
  let lastText = '';
  let second = NaN;
  let texts: string[] = [];
  return (time) => {
    if (time === lastTime) return lastText;
    const thisSecond = Math.floor(time / 1000);
    if (thisSecond !== second) {
      const offset = zone.offset(time);
      const moment = { time, zone, offset, clock: new Date(time + offset * 60_000) };
      texts = stretches.map((fields) => fields.map((field) => field(moment)).join(''));
      second = thisSecond;
    }
    const millis = Math.floor(time - thisSecond * 1000);
    lastTime = time;
    // Joining gives a flat string, which every line of this millisecond then copies cheaply.
    lastText = texts.map((text, index) => text + (fractions[index]?.(millis) ?? '')).join('');
    return lastText;
  };
}
