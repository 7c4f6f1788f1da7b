import { compileDateFormat, type DateFormat, isNamedFormat, replaceRuns } from './date-format';
import { compileFormatterPattern } from './formatter-letters';
import { UTC, type Zone } from './zone';

const RUNS = new Map([
  // Only Log4j reads this as an offset with a colon.
  ['ZZ', 'Z'],
  // From 1.3 this is the year. Before, it was the weekday's number with a zero in front, which has no use.
  ['uu', 'yy'],
]);

function refuseNamedFormat(pattern: string): void {
  if (isNamedFormat(pattern)) throw new Error(`${pattern} is a format of Log4j's, so write out its letters`);
}

/**
 * Rewrites a SimpleDateFormat pattern in the native letters, which are Log4j's. Throws if the text is the
 * name of one of Log4j's formats.
 */
export function jdkDatePattern(pattern: string): string {
  refuseNamedFormat(pattern);
  return replaceRuns(pattern, RUNS);
}

/**
 * Compiles a date pattern as Logback 1.2 does, with SimpleDateFormat, or as 1.5 does, with DateTimeFormatter.
 */
export function compileLogbackDate(
  pattern: string,
  current: boolean,
  zone?: Zone,
  locale?: string,
): DateFormat {
  refuseNamedFormat(pattern);
  return current
    ? compileFormatterPattern(pattern, zone, locale)
    : compileDateFormat(jdkDatePattern(pattern), zone, locale);
}

/** A time at which each letter that the two versions read differently gives different text. */
const SAMPLE_TIME = Date.UTC(2024, 2, 9, 17, 4, 5, 67);

/** Says how Logback 1.2 and 1.5 differ in writing a date pattern, or returns undefined if they do not. */
export function describeDateDifference(pattern: string): string | undefined {
  const [older, current] = [false, true].map((isCurrent) => {
    try {
      return `"${compileLogbackDate(pattern, isCurrent, UTC)(SAMPLE_TIME)}"`;
    } catch {
      return 'an error';
    }
  });
  if (older === current) return undefined;
  return `the date format "${pattern}" gives ${older} in Logback 1.2 where it gives ${current} in 1.5`;
}
