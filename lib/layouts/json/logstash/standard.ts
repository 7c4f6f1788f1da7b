import { Level, standardLevel } from '../../../core/level';
import type { Marker } from '../../../core/marker';
import { compileDateFormat } from '../../../java/dates/date-format';
import { fromFormatterPattern } from '../../../java/dates/formatter-pattern';
import { parseZone, UTC, type Zone } from '../../../java/dates/zone';
import { dataText } from '../../../message/text';
import { attr } from '../../../plugins/attributes';
import type { PluginContext } from '../../../plugins/context';
import { compileJavaRegex } from '../../../java/regex/compile';
import { didYouMean } from '../../../plugins/suggest';
import { abbreviateToLength } from '../../pattern/logback/abbreviate';
import { CacheKey, computed, EventPart, type Member, type Node, object } from '../engine/nodes';
import { parseJsonObject } from '../template/load';
import { member, encoder } from './provider';

const LOCAL_TIME = "yyyy-MM-dd'T'HH:mm:ss.SSS";
const NAMED_PATTERNS: Readonly<Record<string, string>> = {
  UNIX_TIMESTAMP_AS_NUMBER: 'UNIX_MILLIS',
  UNIX_TIMESTAMP_AS_STRING: 'UNIX_MILLIS',
  ISO_OFFSET_DATE_TIME: `${LOCAL_TIME}XXX`,
  ISO_INSTANT: `${LOCAL_TIME}XXX`,
  ISO_DATE_TIME: `${LOCAL_TIME}XXX'['VV']'`,
  ISO_ZONED_DATE_TIME: `${LOCAL_TIME}XXX'['VV']'`,
  ISO_LOCAL_DATE_TIME: LOCAL_TIME,
  ISO_LOCAL_DATE: 'yyyy-MM-dd',
  ISO_LOCAL_TIME: 'HH:mm:ss.SSS',
  ISO_OFFSET_DATE: 'yyyy-MM-ddXXX',
  ISO_OFFSET_TIME: 'HH:mm:ss.SSSXXX',
  ISO_DATE: 'yyyy-MM-ddXXX',
  ISO_TIME: 'HH:mm:ss.SSSXXX',
  BASIC_ISO_DATE: 'yyyyMMddXX',
  RFC_1123_DATE_TIME: 'EEE, d MMM yyyy HH:mm:ss Z',
};

/** The settings that LogstashEncoder and a provider both have. */
export const shared = {
  timestampPattern: attr
    .string('A date pattern, or a name such as [UNIX_TIMESTAMP_AS_NUMBER] or [ISO_INSTANT].')
    .default('[ISO_OFFSET_DATE_TIME]'),
  timeZone: attr
    .string("The time zone. The process's if absent.")
    .map((id) => (id.toUpperCase() === '[DEFAULT]' ? undefined : parseZone(id))),
  version: attr.string("The format's version.").default('1'),
  writeVersionAsInteger: attr.boolean('Writes the version as a number.').default(false),
  shortenedLoggerNameLength: attr.integer(
    "Cuts the parts of the logger's name to a letter, until it is this short.",
    { min: -1 },
  ),
  messageSplitRegex: attr
    .string('Writes the message as an array, split by SYSTEM, UNIX, WINDOWS or a regular expression.')
    .map((text) =>
      compileJavaRegex(/^(SYSTEM|UNIX)$/i.test(text) ? '\n' : /^WINDOWS$/i.test(text) ? '\r\n' : text),
    ),
  customFields: attr.string('A JSON object whose members every record gets.').map(parseJsonObject),
};

function compileTimestamp(pattern: string, zone: Zone | undefined): (time: number) => string {
  const name = /^\[(\w+)\]$/.exec(pattern)?.[1];
  if (name !== undefined && !Object.hasOwn(NAMED_PATTERNS, name))
    throw new Error(`${pattern} is not a named date pattern${didYouMean(name, Object.keys(NAMED_PATTERNS))}`);
  const letters = NAMED_PATTERNS[name ?? ''] ?? fromFormatterPattern(pattern);
  return compileDateFormat(letters, name === 'ISO_INSTANT' ? UTC : zone);
}

/** The event's time. */
export function timestampValue(pattern: string, zone: Zone | undefined): Node {
  const format = compileTimestamp(pattern, zone);
  if (pattern === '[UNIX_TIMESTAMP_AS_NUMBER]')
    return computed((event) => format(event.time), { by: CacheKey.time });
  return encoder.text((event) => format(event.time), { by: CacheKey.time });
}

/** The format's version. */
export function versionValue(version: string, asInteger: boolean): Node {
  if (asInteger && !/^-?\d+$/.test(version))
    throw new Error(`the version "${version}" is not a whole number`);
  return encoder.value(asInteger ? Number(version) : version);
}

/** The message, whole or split. */
export function messageValue(split: RegExp | undefined): Node {
  if (!split) return encoder.message();
  return computed((event) => encoder.value(event.body.text.split(split)));
}

/** An access event's line in the common log format; the message of any other event. */
export function accessMessage(pattern: string, zone: Zone | undefined): Node {
  const time = compileTimestamp(pattern, zone);
  return encoder.text((event) => {
    if (event.field('status_code') === undefined) return event.message;
    const part = (key: string): string => dataText(event.field(key) ?? '-');
    const outcome = `${part('status_code')} ${part('content_length')}`;
    return `${part('remote_host')} - ${part('remote_user')} [${time(event.time)}] "${part('requested_url')}" ${outcome}`;
  });
}

/** The logger's name, which for the root is Logback's. */
export function loggerValue(length = -1): Node {
  const abbreviate = length < 0 ? String : abbreviateToLength(length);
  return encoder.text((event) => abbreviate(event.loggerName || 'ROOT'), { by: CacheKey.logger });
}

const LEVEL_VALUES = new Map([
  [Level.TRACE, 5000],
  [Level.DEBUG, 10_000],
  [Level.INFO, 20_000],
  [Level.WARN, 30_000],
  [Level.ERROR, 40_000],
  [Level.FATAL, 50_000],
]);

/** The level's name. */
export const levelName = encoder.text((event) => event.level.name, { by: CacheKey.level });

/** Logback's number for the level. */
export const levelValue = computed((event) => `${LEVEL_VALUES.get(standardLevel(event.level))}`, {
  by: CacheKey.level,
});

function markerNames(marker: Marker): string[] {
  return [marker.name, ...marker.parents.flatMap(markerNames)];
}

/** The names of the marker and its ancestors. */
export const tagsValue = encoder.data((event) => event.marker && [...new Set(markerNames(event.marker))], {
  needs: EventPart.marker,
});

/** Where the call was made. `names` are those of the class, the method, the file and the line. */
export function callerMembers(
  names: readonly [string, string, string, string],
  context: PluginContext,
): Member[] {
  context.useLocation();
  return (['className', 'methodName', 'fileName', 'line'] as const).flatMap((part, index) =>
    member(
      names[index] as string,
      encoder.data((event) => event.location?.[part]),
    ),
  );
}

/** Members whose values never change. */
export function constantMembers(values: object = {}): Member[] {
  return Object.entries(values).map(([name, value]) => [name, encoder.constant(value)]);
}

/**
 * Writes the properties that a Logback file defined with the scope `context`, at the top level or in an
 * object with the given name.
 */
export function contextMembers(name: string | undefined, context: PluginContext): Member[] {
  const names = context.variable('logback.contextProperties')?.split(',').filter(Boolean) ?? [];
  const members = names.map((key): Member => [key, encoder.value(context.variable(key) ?? '')]);
  return name === undefined ? members : member(name, object(members, true));
}
