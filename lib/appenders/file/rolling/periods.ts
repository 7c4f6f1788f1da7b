import type { Zone } from '../../../java/dates/zone';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** The units of a date pattern, finest first, with the letters that show each. */
const LETTERS = {
  millisecond: 'Sn',
  second: 's',
  minute: 'm',
  hour: 'HhKk',
  halfDay: 'a',
  day: 'dDEFu',
  week: 'wW',
  month: 'ML',
  year: 'yY',
} as const;

/** How often a date pattern gives a new text. */
export type Unit = keyof typeof LETTERS;

/** The units that are counted in elapsed time, so that the repeated hour of autumn is an hour of its own. */
const ELAPSED: Partial<Record<Unit, number>> = { millisecond: 1, second: 1000, minute: 60_000, hour: HOUR };

/** The finest unit among some date letters. */
export function finestUnit(letters: readonly string[]): Unit | undefined {
  return (Object.keys(LETTERS) as Unit[]).find((unit) =>
    letters.some((each) => LETTERS[unit].includes(each)),
  );
}

/** The local time in a zone, as a date whose UTC fields are the local ones. */
export function wallClock(time: number, zone: Zone): Date {
  return new Date(time + zone.offset(time) * 60_000);
}

/** The first time at which a zone's clocks show `wall`, or have jumped past it. */
export function timeOfWallClock(wall: number, zone: Zone): number {
  const candidates = [wall - DAY, wall + DAY].map((near) => wall - zone.offset(near) * 60_000);
  const reached = candidates.filter((time) => wallClock(time, zone).getTime() >= wall);
  return reached.length > 0 ? Math.min(...reached) : Math.max(...candidates);
}

function wallStart(clock: Date, unit: Unit, steps: number): number {
  const [year, month, day] = [clock.getUTCFullYear(), clock.getUTCMonth(), clock.getUTCDate()];
  if (unit === 'year') return Date.UTC(year + steps, 0);
  if (unit === 'month') return Date.UTC(year, month + steps);
  // Weeks start on Sunday, as they do for the letter w.
  if (unit === 'week') return Date.UTC(year, month, day - clock.getUTCDay() + 7 * steps);
  const length = ELAPSED[unit] ?? (unit === 'day' ? DAY : DAY / 2);
  return (Math.floor(clock.getTime() / length) + steps) * length;
}

/** The number within the next larger unit that `modulate` divides, as Java's calendar counts it. */
function ordinal(clock: Date, unit: Unit): number {
  const dayOfYear = (date: number): number =>
    Math.floor((date - Date.UTC(new Date(date).getUTCFullYear(), 0)) / DAY) + 1;
  return {
    millisecond: clock.getUTCMilliseconds(),
    second: clock.getUTCSeconds(),
    minute: clock.getUTCMinutes(),
    hour: clock.getUTCHours(),
    halfDay: Math.floor(clock.getUTCHours() / 12),
    day: dayOfYear(clock.getTime()),
    week: Math.ceil(dayOfYear(clock.getTime() + (6 - clock.getUTCDay()) * DAY) / 7),
    month: clock.getUTCMonth(),
    year: clock.getUTCFullYear(),
  }[unit];
}

/** Time, divided into the units of a date pattern in its zone. */
export class Calendar {
  constructor(
    readonly unit: Unit,
    readonly zone: Zone,
  ) {}

  /** The start of the unit that a time is in, or of one that is `steps` later. */
  start(time: number, steps = 0): number {
    const clock = wallClock(time, this.zone);
    const wall = wallStart(clock, this.unit, steps);
    return this.unit in ELAPSED ? time + wall - clock.getTime() : timeOfWallClock(wall, this.zone);
  }

  /**
   * The end of a period of `interval` units that starts in the unit of `time`, or with `modulate` on a
   * multiple of them.
   */
  end(time: number, interval: number, modulate: boolean): number {
    if (!modulate || interval === 1) return this.start(time, interval);
    const clock = wallClock(time, this.zone);
    const steps = interval - (ordinal(clock, this.unit) % interval);
    if (this.unit !== 'hour') return this.start(time, steps);
    // Every six hours means at 6, 12, 18 and 24 o'clock, also on a day of 23 or 25 hours.
    return Math.max(timeOfWallClock(wallStart(clock, 'hour', steps), this.zone), this.start(time, 1));
  }
}
