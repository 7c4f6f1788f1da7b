import { isNamedFormat, replaceRuns } from './date-format';

/** The runs of letters that mean one thing to DateTimeFormatter and another in Log4j's patterns. */
const RUNS = new Map([
  ['ZZ', 'Z'],
  ['ZZZ', 'Z'],
  ['ZZZZ', 'OOOO'],
  ['ZZZZZ', 'XXX'],
  ['S', 'n'],
  ['SS', 'nn'],
  ['u', 'y'],
  ['uu', 'yy'],
  // Brackets mark a part as optional, and a whole date has every part.
  ['[', ''],
  [']', ''],
]);

/** A pattern that is written for Java's DateTimeFormatter, in the letters of `compileDateFormat`. */
export function fromFormatterPattern(pattern: string): string {
  return isNamedFormat(pattern) ? pattern : replaceRuns(pattern, RUNS);
}
