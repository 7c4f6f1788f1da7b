import type { DateFormat } from '../../../java/dates/date-format';
import { LOCAL_ZONE, parseZone } from '../../../java/dates/zone';
import { compilePrecision } from '../abbreviate';
import { compileLog4jDate } from '../date';
import { defineConverter, levelKey, optionPairs } from '../define-converter';
import { CacheKey, cacheable } from '../../line/cacheable';

/** A language tag, from Java's `de_DE` or `de-DE`. */
export function parseLocale(text: string): string {
  try {
    return Intl.getCanonicalLocales(text.trim().replaceAll('_', '-'))[0] as string;
  } catch {
    throw new Error(`"${text}" is not a locale; use one like de-DE`);
  }
}

const date = defineConverter(
  ['d', 'date'],
  'The time: %d{format}{zone}{locale}.',
  ({ options: [pattern, zoneName, language] }, context) => {
    const zone = zoneName ? parseZone(zoneName) : LOCAL_ZONE;
    const locale = language ? parseLocale(language) : undefined;
    let format: DateFormat;
    try {
      format = compileLog4jDate(pattern || 'DEFAULT', zone, locale);
    } catch (error) {
      const message = `%d{${pattern}} is written in the DEFAULT format, as in Log4j: ${(error as Error).message}`;
      context.warn(message, { attribute: 'pattern', code: 'invalid-value' });
      format = compileLog4jDate('DEFAULT', zone, locale);
    }
    return cacheable((event) => format(event.time), CacheKey.time);
  },
);

const level = defineConverter(
  ['p', 'level'],
  'The level: %level{WARN=Warning, length=1, lowerCase=true}.',
  ({ options }, context) => {
    const keyOf = (key: string): string =>
      /^(length|lowerCase)$/i.test(key) ? key.toUpperCase() : levelKey(key, context);
    const labels = new Map(optionPairs(options[0]).map(([key, value]) => [keyOf(key), value]));
    if (labels.size === 0) return cacheable((event) => event.level.name, CacheKey.level);
    const length = Number(labels.get('LENGTH') ?? Infinity);
    if (!(length >= 0)) throw new Error('the length of %level must be a number');
    const lowerCase = labels.get('LOWERCASE')?.toLowerCase() === 'true';
    const label = (name: string): string =>
      labels.get(name) ?? (lowerCase ? name.toLowerCase() : name).slice(0, length);
    return cacheable((event) => label(event.level.name), CacheKey.level);
  },
);

const logger = defineConverter(
  ['c', 'logger'],
  "The logger's name: %c{1}, %c{-1}, %c{1.}.",
  ({ options }) => {
    const abbreviate = compilePrecision(options[0]);
    return cacheable((event) => abbreviate(event.loggerName), CacheKey.logger);
  },
);

export const eventConverters = [
  date,
  level,
  logger,
  defineConverter(
    ['marker'],
    'The marker, with its parents.',
    () => (event) => event.marker?.toString() ?? '',
  ),
  defineConverter(['markerSimpleName'], "The marker's name.", () => (event) => event.marker?.name ?? ''),
  defineConverter(
    ['endOfBatch'],
    'Whether the event is the last of an asynchronous batch.',
    () => (event) => String(event.endOfBatch),
  ),
];
