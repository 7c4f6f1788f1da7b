import { isNamedFormat, replaceRuns } from './date-format';

const RUNS = new Map([
  // To Log4j alone, this is an offset with a colon.
  ['ZZ', 'Z'],
  // From 1.3 this is the year. Before, it was the weekday's number with a zero in front, which has no use.
  ['uu', 'yy'],
]);

/** A date pattern as the JDK reads it, in the native letters, which are Log4j's. Throws on the name of one of Log4j's formats. */
export function jdkDatePattern(pattern: string): string {
  if (isNamedFormat(pattern)) throw new Error(`${pattern} is a format of Log4j's, so write out its letters`);
  return replaceRuns(pattern, RUNS);
}
