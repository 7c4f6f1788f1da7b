/** A time zone. */
export interface Zone {
  /** Its IANA name or offset; undefined for the process's own zone. */
  readonly id: string | undefined;
  /** Minutes east of UTC at an instant. */
  offset(time: number): number;
  /** `CET`, or with `long` `Central European Standard Time`. */
  name(time: number, long: boolean): string;
}

/**
 * @internal Luxon, which costs too much to load for the programs that use no named zone and no other
 * language.
 */
export function loadLuxon(): typeof import('luxon') {
  return require('luxon') as typeof import('luxon');
}

/** `+01:00`, `+0100` or `+01`. */
export function offsetText(minutes: number, separator: string | undefined): string {
  const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  const hours = (minutes < 0 ? '-' : '+') + two(Math.abs(minutes) / 60);
  return separator === undefined ? hours : hours + separator + two(Math.abs(minutes) % 60);
}

/** Java's abbreviations for the zones whose long names have misleading initials. */
const ABBREVIATIONS = new Map([
  ['Moscow Standard Time', 'MSK'],
  ['Brasilia Standard Time', 'BRT'],
  ['Argentina Standard Time', 'ART'],
  ['Colombia Standard Time', 'COT'],
  ['Peru Standard Time', 'PET'],
  ['Indochina Time', 'ICT'],
  ['Western Indonesia Time', 'WIB'],
  ['Pakistan Standard Time', 'PKT'],
  ['Bangladesh Standard Time', 'BDT'],
  ['Iran Standard Time', 'IRST'],
  ['Iran Daylight Time', 'IRDT'],
  ['Taipei Standard Time', 'CST'],
  ['Taiwan Standard Time', 'CST'],
  ['Türkiye Standard Time', 'TRT'],
]);

function lookUpName(timeZone: string | undefined, time: number, long: boolean): string {
  const nameIn = (locale: string, timeZoneName: 'long' | 'short'): string =>
    new Intl.DateTimeFormat(locale, { timeZone, timeZoneName })
      .formatToParts(time)
      .find((part) => part.type === 'timeZoneName')?.value ?? '';
  if (long) return nameIn('en-US', 'long');
  // Each kind of English has abbreviations only for the zones near it, and `GMT+1` for the rest.
  for (const locale of ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-ZA', 'en-SG', 'en-HK']) {
    const name = nameIn(locale, 'short');
    if (!/\d/.test(name)) return name;
  }
  const full = nameIn('en-US', 'long');
  return /\d/.test(full) ? full : (ABBREVIATIONS.get(full) ?? full.replace(/[^A-Z]/g, ''));
}

function regionalZone(id: string | undefined, offset: (time: number) => number): Zone {
  const names = new Map<string, string>();
  return {
    id,
    offset,
    name(time, long) {
      const key = `${offset(time)} ${long} ${id ?? process.env.TZ}`;
      if (!names.has(key)) names.set(key, lookUpName(id, time, long));
      return names.get(key) as string;
    },
  };
}

/** The process's own zone. */
export const LOCAL_ZONE: Zone = regionalZone(undefined, (time) => -new Date(time).getTimezoneOffset());

/** Coordinated Universal Time. */
export const UTC: Zone = {
  id: 'UTC',
  offset: () => 0,
  name: (_, long) => (long ? 'Coordinated Universal Time' : 'UTC'),
};

/** The zone of a Java or IANA id, such as `GMT+5:30` or `Asia/Tokyo`. Throws if there is none. */
export function parseZone(text: string): Zone {
  const id = text.trim();
  if (/^(UTC?|Z)$/i.test(id)) return UTC;
  const fixed = /^(?:GMT|(?:GMT|UTC?)?([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?)$/i.exec(id);
  if (fixed) {
    const minutes = (Number(fixed[2] ?? 0) * 60 + Number(fixed[3] ?? 0)) * (fixed[1] === '-' ? -1 : 1);
    const offset = offsetText(minutes, ':');
    return { id: `UTC${offset}`, offset: () => minutes, name: () => (fixed[1] ? `GMT${offset}` : 'GMT') };
  }
  const { IANAZone } = loadLuxon();
  if (!IANAZone.isValidZone(id))
    throw new Error(`"${id}" is not a time zone; use one like UTC, GMT+2 or Europe/Berlin`);
  const zone = IANAZone.create(id);
  return regionalZone(id, (time) => zone.offset(time));
}
