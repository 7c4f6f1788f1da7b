import {
  compileDateFormat,
  type DateFormat,
  type DateLetters,
  NATIVE_LETTERS,
  replaceRuns,
} from './date-format';
import type { DateField } from './date-letters';
import { loadLuxon, type Zone } from './zone';

/** Brackets mark a part as optional, and a whole date has every part. */
const BRACKETS = new Map([
  ['[', ''],
  [']', ''],
]);

const QUARTERS = ['1st quarter', '2nd quarter', '3rd quarter', '4th quarter'];

function quarterField(count: number): DateField {
  return ({ clock }) => {
    const index = Math.floor(clock.getUTCMonth() / 3);
    if (count === 4) return QUARTERS[index] as string;
    return `${count === 2 ? '0' : count === 3 ? 'Q' : ''}${index + 1}`;
  };
}

/** The narrow name of a month or a weekday, which in English is its first letter. */
function narrowField(letter: string, locale: string | undefined): DateField {
  if (locale === undefined) {
    const name = NATIVE_LETTERS.field(letter, 3, undefined);
    return (moment) => name(moment).charAt(0);
  }
  const names = loadLuxon().Info[letter === 'E' ? 'weekdaysFormat' : 'monthsFormat']('narrow', { locale });
  return ({ clock }) => names[letter === 'E' ? (clock.getUTCDay() + 6) % 7 : clock.getUTCMonth()] as string;
}

function field(letter: string, count: number, locale: string | undefined): DateField {
  switch (letter) {
    case 'u':
      return NATIVE_LETTERS.field('y', count, locale);
    case 'Q':
    case 'q':
      return quarterField(count);
    case 'e':
    case 'c':
      // Weeks start on Sunday, as in Java's US calendar.
      if (count < 3) return ({ clock }) => String(clock.getUTCDay() + 1).padStart(count, '0');
      return field('E', count, locale);
    case 'E':
    case 'M':
    case 'L':
      return count === 5 ? narrowField(letter, locale) : NATIVE_LETTERS.field(letter, count, locale);
    case 'Z':
      if (count < 4) return NATIVE_LETTERS.field('Z', 1, locale);
      return count === 4 ? NATIVE_LETTERS.field('O', 4, locale) : NATIVE_LETTERS.field('X', 3, locale);
    default:
      return NATIVE_LETTERS.field(letter, count, locale);
  }
}

const FORMATTER_LETTERS: DateLetters = {
  field,
  // `S` is a fraction of the second, which the native letters call `n`. Here `n` counts nanoseconds.
  fraction: (letter, count) =>
    letter === 'S'
      ? NATIVE_LETTERS.fraction('n', count)
      : (millis) => String(millis * 1_000_000).padStart(count, '0'),
};

/** Compiles a pattern of Java's DateTimeFormatter. Throws on a letter that is not known. */
export function compileFormatterPattern(pattern: string, zone?: Zone, locale?: string): DateFormat {
  return compileDateFormat(replaceRuns(pattern, BRACKETS), zone, locale, FORMATTER_LETTERS);
}
