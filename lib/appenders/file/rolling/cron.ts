import type { Schedule } from './plan';

/** The lowest and highest number of each field that may have a range. */
const BOUNDS = [
  [0, 59],
  [0, 59],
  [0, 23],
  [1, 31],
  [1, 12],
  [1, 7],
] as const;
const NAMES = [
  'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' '),
  'SUN MON TUE WED THU FRI SAT'.split(' '),
];
const DAY_OF_MONTH = 3;
const DAY_OF_WEEK = 5;

/** Quartz lets a range wrap around, as in `22-2` and `FRI-MON`. */
function unwrap(item: string, field: number): string {
  const [, start, end, step = '1'] = /^(\w+)-(\w+)(?:\/([1-9]\d*))?$/.exec(item) ?? [];
  const bounds = BOUNDS[field];
  if (start === undefined || end === undefined || !bounds) return item;
  const numberOf = (text: string): number => (NAMES[field - 4]?.indexOf(text) ?? -1) + 1 || Number(text);
  const [from, to, [lowest, highest]] = [numberOf(start), numberOf(end), bounds];
  if (!(from > to && from <= highest && to >= lowest)) return item;
  const size = highest - lowest + 1;
  const values = [];
  for (let value = from; value <= to + size; value += Number(step))
    values.push(lowest + ((value - lowest) % size));
  return values.join(',');
}

function daysEarlier(date: Date, days: number): Date {
  const earlier = new Date(date);
  earlier.setDate(date.getDate() - days);
  return earlier;
}

/** The periods between the times of a Quartz expression, in the local zone. Throws if it is not one. */
export function cronSchedule(expression: string, catchesUp: boolean): Schedule {
  const fields = expression.toUpperCase().split(/\s+/);
  if (fields.length < 6 || fields.length > 7)
    throw new Error(
      `"${expression}" needs six or seven fields, from seconds to the weekday or the year, as in "0 0 0 * * ?"`,
    );
  // `L-2` is two days before the last of the month, and `L` as a weekday is Saturday.
  const beforeLast = Number(/^L-([12]?\d)$/.exec(fields[DAY_OF_MONTH] as string)?.[1] ?? 0);
  if (beforeLast > 0) fields[DAY_OF_MONTH] = 'L';
  if (fields[DAY_OF_WEEK] === 'L') fields[DAY_OF_WEEK] = '7';
  const plain = fields.map((text, field) => text.replace(/[^,]+/g, (item) => unwrap(item, field)));

  const { Cron } = require('croner') as typeof import('croner');
  const cron = new Cron(plain.join(' '), { alternativeWeekdays: true, sloppyRanges: true });
  const shift = (date: Date | null | undefined, days: number): Date | undefined =>
    date ? (days === 0 ? date : daysEarlier(date, days)) : undefined;
  return {
    rollsWhenIdle: true,
    catchesUp,
    periodAt(time) {
      const from = shift(new Date(Math.floor(time / 1000) * 1000 + 999), -beforeLast);
      const start = shift(cron.previousRuns(1, from)[0], beforeLast)?.getTime() ?? time;
      const end = shift(cron.nextRun(from), beforeLast)?.getTime() ?? Infinity;
      return { label: Math.min(start, time), end: Math.max(end, time + 1) };
    },
  };
}
