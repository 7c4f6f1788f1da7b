import { loadLuxon, offsetText, type Zone } from './zone';

/** An instant as a wall clock shows it. */
export interface Moment {
  readonly time: number;
  readonly zone: Zone;
  readonly offset: number;
  /** Shifted by the offset, so that its UTC getters give local values. */
  readonly clock: Date;
}

/** Writes one run of a pattern letter. */
export type DateField = (moment: Moment) => string;

const DAY = 86_400_000;
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

function names(kind: 'months' | 'weekdays', count: number, locale: string | undefined): string[] {
  if (locale === undefined)
    return (kind === 'months' ? MONTHS : WEEKDAYS).map((name) => (count < 4 ? name.slice(0, 3) : name));
  return loadLuxon().Info[`${kind}Format`](count < 4 ? 'short' : 'long', { locale });
}

function dayOfYear(clock: Date): number {
  return Math.floor((clock.getTime() - Date.UTC(clock.getUTCFullYear(), 0, 1)) / DAY) + 1;
}

/**
 * Returns the Saturday of a date's week. In Java's US calendar, weeks start on Sunday and week 1 contains 1
 * January, so the Saturday decides the week's number and year.
 */
function endOfWeek(clock: Date): Date {
  return new Date(clock.getTime() + (6 - clock.getUTCDay()) * DAY);
}

const NUMBERS: Readonly<Record<string, (clock: Date) => number>> = {
  y: (clock) => clock.getUTCFullYear(),
  Y: (clock) => endOfWeek(clock).getUTCFullYear(),
  M: (clock) => clock.getUTCMonth() + 1,
  L: (clock) => clock.getUTCMonth() + 1,
  w: (clock) => Math.ceil(dayOfYear(endOfWeek(clock)) / 7),
  W: (clock) => Math.ceil((clock.getUTCDate() + 6 - clock.getUTCDay()) / 7),
  D: dayOfYear,
  d: (clock) => clock.getUTCDate(),
  F: (clock) => Math.ceil(clock.getUTCDate() / 7),
  u: (clock) => clock.getUTCDay() || 7,
  H: (clock) => clock.getUTCHours(),
  k: (clock) => clock.getUTCHours() || 24,
  K: (clock) => clock.getUTCHours() % 12,
  h: (clock) => clock.getUTCHours() % 12 || 12,
  m: (clock) => clock.getUTCMinutes(),
  s: (clock) => clock.getUTCSeconds(),
};

function textField(letter: string, count: number, locale: string | undefined): DateField | undefined {
  switch (letter) {
    case 'G':
      return ({ clock }) => (clock.getUTCFullYear() > 0 ? 'AD' : 'BC');
    case 'M':
    case 'L': {
      if (count < 3) return undefined;
      const months = names('months', count, locale);
      return ({ clock }) => months[clock.getUTCMonth()] as string;
    }
    case 'E': {
      const weekdays = names('weekdays', count, locale);
      return ({ clock }) => weekdays[(clock.getUTCDay() + 6) % 7] as string;
    }
    case 'a': {
      const halves = locale === undefined ? ['AM', 'PM'] : loadLuxon().Info.meridiems({ locale });
      return ({ clock }) => halves[clock.getUTCHours() < 12 ? 0 : 1] as string;
    }
    case 'z':
      return ({ zone, time }) => zone.name(time, count >= 4);
    case 'Z':
      return ({ offset }) => offsetText(offset, count === 2 ? ':' : '');
    case 'X':
    case 'x': {
      const separator = [undefined, '', ':'][Math.min(count, 3) - 1];
      return ({ offset }) => (offset === 0 && letter === 'X' ? 'Z' : offsetText(offset, separator));
    }
    case 'O':
      return ({ offset }) => {
        const text = offset === 0 ? '' : offsetText(offset, ':');
        return `GMT${count === 4 ? text : text.replace(/^(.)0/, '$1').replace(/:00$/, '')}`;
      };
    case 'V':
      return ({ zone }) => zone.id ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
    default:
      return undefined;
  }
}

/** The field for `count` repeats of one of Java's date letters, other than the fractions of a second. */
export function dateField(letter: string, count: number, locale: string | undefined): DateField {
  const text = textField(letter, count, locale);
  if (text) return text;
  // One `u` is SimpleDateFormat's weekday; `uuuu` can only be DateTimeFormatter's year.
  const number = NUMBERS[letter === 'u' && count === 4 ? 'y' : letter];
  if (!number)
    throw new Error(`"${letter}" is not a date letter; put literal text in single quotes, as in 'T'`);
  const shortYear = /y/i.test(letter) && count === 2;
  return ({ clock }) => String(shortYear ? number(clock) % 100 : number(clock)).padStart(count, '0');
}
