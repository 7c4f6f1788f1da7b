import { finestUnit, type Unit } from '../../../appenders/file/rolling/periods';
import { compileDateFormat, tokenizeDatePattern } from '../../../java/dates/date-format';
import { fromFormatterPattern } from '../../../java/dates/formatter-pattern';
import { describeDateDifference } from '../../../java/dates/logback-pattern';
import { parseZone } from '../../../java/dates/zone';
import type { Position } from '../../model';
import type { Item, Translation } from './translation';
import { literal, type Value } from './value';

const DATE = /%d(?:ate)?(?:\{[^}]*\})?/g;

/** Finds the `%d` conversions of a file pattern that are not marked `aux`. */
function datesIn(text: string): string[] {
  return (text.match(DATE) ?? []).filter((date) => !/,\s*aux\s*[,}]/i.test(date));
}

function optionsOf(date: string): string {
  return /\{(.*)\}/.exec(date)?.[1] || 'yyyy-MM-dd';
}

function unitOf(date: string): Unit | undefined {
  const [format = ''] = optionsOf(date).split(',');
  return finestUnit(
    tokenizeDatePattern(format).flatMap((token) => (typeof token === 'string' ? [] : token.letter)),
  );
}

/**
 * Rewrites the date format of a file name or a `<timestamp>` in the native letters, by the chosen version's
 * rules.
 */
export function nativeDateFormat(format: string, at: Position, translation: Translation): string {
  if (translation.reportsDifferences) translation.versionsDiffer(at, describeDateDifference(format));
  return translation.isCurrent ? fromFormatterPattern(format) : format;
}

/** Why an option after a date format is not usable as a time zone, or undefined if it is usable. */
function zoneFault(option: string): string | undefined {
  const name = option.trim().replace(/^(["'])(.*)\1$/, '$2');
  if (/^aux$/i.test(name)) return undefined;
  try {
    parseZone(name);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

function isDateFormat(text: string): boolean {
  try {
    compileDateFormat(text);
    return true;
  } catch {
    return false;
  }
}

/** One `%d{…}` of a file name, with its format in the native letters and GMT in place of an unknown zone. */
function nativeDate(date: string, at: Position, translation: Translation): string {
  const [, format, rest = ''] = /\{(\s*"[^"]*"|[^,]+)(,.*)?\}/.exec(date) ?? [];
  if (format === undefined) return date;
  const options = rest.replace(/,([^,]*)/g, (whole, option: string) => {
    const fault = zoneFault(option);
    // After the comma of a format such as `HH,mm` come more date letters, and those are kept.
    if (fault === undefined || isDateFormat(option)) return whole;
    translation.loadContext.problems.warn(at, 'invalid-value', `${fault}; as in Logback 1.2, GMT is used`);
    return ', GMT';
  });
  return date.replace(/\{.*\}/, () => `{${nativeDateFormat(format, at, translation)}${options}}`);
}

/**
 * Rewrites the dates of a `fileNamePattern` for a native appender. In Logback the first date sets the period,
 * and natively the last one does, so all but the first become `aux`.
 */
export function nativeFilePattern(pattern: Item | undefined, translation: Translation): Item | undefined {
  if (!pattern) return undefined;
  const { at, value: given } = pattern;
  const dates = datesIn(given.text);
  const [unit, ...others] = dates.map(unitOf);
  if (unit && others.some((other) => other !== unit))
    translation.loadContext.problems.warn(
      at,
      'doubtful-element',
      `as in Logback, the first date sets the period, so files roll each ${unit}; to roll by a later one, write %d{${optionsOf(dates[0] as string)}, aux}`,
    );
  function rewrite(value: Value): Value {
    let count = 0;
    const amend = (date: string): string => {
      const native = nativeDate(date, at, translation);
      return datesIn(date).length === 0 || count++ === 0 ? native : `%d{${optionsOf(native)}, aux}`;
    };
    const parts = value.parts.map((part) => (typeof part === 'string' ? part.replace(DATE, amend) : part));
    return { ...value, parts };
  }
  if (rewrite(literal(given.text)).parts.join('') === given.text) return pattern;
  const written = given.parts.flatMap((part) => (typeof part === 'string' ? (part.match(DATE) ?? []) : []));
  // A date that comes from a variable cannot be rewritten where it stands, so the variable is replaced.
  const inPlace = written.join() === given.text.match(DATE)?.join();
  return { ...pattern, value: rewrite(inPlace ? given : literal(translation.fixedText(pattern))) };
}
