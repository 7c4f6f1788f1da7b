import type { Archive } from '../rolling/archives';
import { type FilePattern, formatPath } from '../rolling/file-pattern';
import { timeOfWallClock, wallClock } from '../rolling/periods';

const MONTHS = 'JanFebMarAprMayJunJulAugSepOctNovDec';
const HOUR = 3_600_000;
const DAY = 24 * HOUR;
/** The letters of the units below a month. One of them says nothing of the time without the one before it. */
const FINER_UNITS = ['dD', 'HkhKa', 'm', 's', 'Sn'];

/** The text of the last field of a name that has one of some letters. */
type Field = (letters: string) => string | undefined;

function monthOf(field: Field): number | undefined {
  const text = field('ML');
  return text === undefined ? undefined : (Number(text) || MONTHS.indexOf(text.slice(0, 3)) / 3 + 1) - 1;
}

function skipsUnit(field: Field): boolean {
  if (field('m') && !field('HkhK')) return true;
  return FINER_UNITS.some((letters, at) => at > 0 && field(letters) && !field(FINER_UNITS[at - 1] as string));
}

/**
 * The years that a name may mean. Around New Year, a week is counted in another year than some of its days.
 */
function yearsOf(field: Field, thisYear: number): number[] {
  const text = field('yY') ?? (field('u')?.length === 4 ? field('u') : undefined);
  const year = text ? Number(text) + (text.length === 2 ? 2000 : 0) : thisYear;
  return text && !field('Yw') ? [year] : [year - 1, year, year + 1];
}

/** The midnights that a name may mean in a year. None if it leaves the day or the month open. */
function daysOf(field: Field, year: number): number[] {
  // One end of a week or the other is in the year and the month of its name.
  const endsOfWeek = (month: number, week: string): number[] => {
    const saturday = Date.UTC(year, month, 7 * Number(week) - new Date(Date.UTC(year, month)).getUTCDay());
    return [saturday - 6 * DAY, saturday];
  };
  const [month, day, dayOfYear] = [monthOf(field), field('d'), field('D')];
  const [week, weekOfMonth] = [field('w'), field('W')];
  if (month !== undefined && day) return [Date.UTC(year, month, Number(day))];
  if (dayOfYear) return [Date.UTC(year, 0, Number(dayOfYear))];
  if (day || field('EFu')) return [];
  if (week) return endsOfWeek(0, week);
  if (month !== undefined) return weekOfMonth ? endsOfWeek(month, weekOfMonth) : [Date.UTC(year, month)];
  return field('yY') && !weekOfMonth ? [Date.UTC(year, 0)] : [];
}

/** The times after midnight that a name may mean: two on a 12-hour clock. */
function timesOfDay(field: Field): number[] {
  const number = (letters: string): number => Number(field(letters) ?? 0);
  const withinHour = (number('m') * 60 + number('s')) * 1000 + Number(field('Sn')?.slice(0, 3) ?? 0);
  if (field('Hk')) return [(number('Hk') % 24) * HOUR + withinHour];
  const morning = (number('hK') % 12) * HOUR + withinHour;
  return field('hKa') ? [morning, morning + 12 * HOUR] : [0];
}

function isImpossibleDay(field: Field, years: readonly number[]): boolean {
  const [month, day] = [monthOf(field), Number(field('d'))];
  if (month === undefined || !day) return false;
  const leapYear = 2000;
  return (field('yYu') ? years : [leapYear]).every(
    (year) => new Date(Date.UTC(year, month, day)).getUTCDate() !== day,
  );
}

/**
 * A time in the period that an archive is named for. Copying files changes their modification times, so the
 * name decides wherever it says enough. Undefined for a name that no time gives, such as 31 February.
 * A period has `interval` units and is named for the last, so a name may be that far ahead of its lines.
 */
export function timeOfArchive(
  archive: Archive,
  { calendar, pieces }: FilePattern,
  { modified, now, interval }: { modified: number; now: number; interval: number },
): number | undefined {
  const givesName = (time: number): boolean =>
    formatPath(pieces, time, archive.index) + archive.ending === archive.path;
  if (!calendar || givesName(modified)) return modified;
  const epoch = archive.fields.find(({ letter }) => letter === '#')?.text;
  if (epoch) return Number(epoch) * (epoch.length < 12 ? 1000 : 1);

  const { zone } = calendar;
  const field: Field = (letters) =>
    archive.fields.findLast((each) => letters.includes(each.letter) && each.zone.id === zone.id)?.text;
  const years = yearsOf(field, wallClock(now, zone).getUTCFullYear());
  if (isImpossibleDay(field, years)) return undefined;
  if (skipsUnit(field)) return modified;
  const candidates = years
    .flatMap((year) => daysOf(field, year))
    .flatMap((day) => timesOfDay(field).map((time) => timeOfWallClock(day + time, zone)))
    .filter(givesName);
  if (candidates.length < 2) return candidates[0] ?? modified;

  const [from, to] = [calendar.start(modified, -interval), calendar.start(modified, interval)];
  const horizon = calendar.start(now, interval);
  // If none of them fits the modification time, the latest is taken, so that nothing is deleted too soon.
  return (
    candidates.findLast((time) => time >= from && time < to && time < horizon) ??
    candidates.findLast((time) => time < horizon) ??
    candidates[0]
  );
}
