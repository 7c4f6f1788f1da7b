import { hostname } from 'node:os';
import { Level, standardLevel } from '../../core/level';
import { attr } from '../../plugins/attributes';

// prettier-ignore
/** The facilities, in the order of their numeric codes. */
const FACILITIES = [
  'KERN', 'USER', 'MAIL', 'DAEMON', 'AUTH', 'SYSLOG', 'LPR', 'NEWS', 'UUCP', 'CRON', 'AUTHPRIV', 'FTP',
  'NTP', 'AUDIT', 'ALERT', 'CLOCK', 'LOCAL0', 'LOCAL1', 'LOCAL2', 'LOCAL3', 'LOCAL4', 'LOCAL5', 'LOCAL6', 'LOCAL7',
];

const SEVERITIES = new Map([
  [Level.FATAL, 1],
  [Level.ERROR, 3],
  [Level.WARN, 4],
  [Level.INFO, 6],
]);

/** The attributes that both syslog formats have. */
export const recordAttributes = {
  // Log4j's manual says AUDIT and ALERT, and its code LOG_AUDIT and LOG_ALERT.
  facility: attr
    .choice('The part of the system that the events come from.', [...FACILITIES, 'LOG_AUDIT', 'LOG_ALERT'])
    .default('LOCAL0'),
  newLine: attr.boolean('End each record with a line feed.').default(false).alias('includeNL'),
  newLineEscape: attr
    .string('What to write in place of each line break within a record, such as #012.')
    .verbatim()
    .alias('escapeNL'),
};

/** Syslog's number for a level, from 1 (alert) to 7 (debug). */
export function syslogSeverity(level: Level): number {
  return SEVERITIES.get(level) ?? SEVERITIES.get(standardLevel(level)) ?? 7;
}

/** Compiles the `<134>` that starts a record. */
export function compilePriority(facility: string): (level: Level) => string {
  const base = FACILITIES.indexOf(facility.replace('LOG_', '')) * 8;
  return (level) => `<${base + syslogSeverity(level)}>`;
}

/** Compiles the replacing of line breaks. With no replacement they stay. */
export function compileLineEscape(replacement: string | undefined): (text: string) => string {
  return replacement === undefined ? (text) => text : (text) => text.replace(/\r?\n/g, () => replacement);
}

/** A field of the header: printable ASCII with no spaces, cut to its length, or `-` for none. */
export function headerField(text: string | undefined, length: number): string {
  return text ? text.slice(0, length).replace(/[^!-~]/g, '_') : '-';
}

/** This machine's name, as a field of the header. */
export function hostField(): string {
  return headerField(hostname(), 255);
}
