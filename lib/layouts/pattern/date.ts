import { compileDateFormat, type DateFormat } from '../../java/dates/date-format';
import type { Zone } from '../../java/dates/zone';
import { didYouMean } from '../../plugins/suggest';

const COMMON_NAMES = [
  'DEFAULT',
  'ISO8601',
  'ISO8601_BASIC',
  'ISO8601_PERIOD',
  'ABSOLUTE',
  'DATE',
  'COMPACT',
  'UNIX',
  'UNIX_MILLIS',
];

/** Log4j's own formatters write some offsets differently from the JDK's. */
function withLog4jOffsets(pattern: string): string {
  // These are the patterns of three named formats, which write UTC in digits.
  if (/^yyyy-MM-dd'T'HH:mm:ss,SSSX{1,3}$/.test(pattern)) return pattern.replaceAll('X', 'x');
  return pattern.replace(/'[^']*'|Z{2,}/g, (run) =>
    run.startsWith("'") ? run : run === 'ZZ' ? 'XXX' : 'xxx',
  );
}

/** Compiles the format of Log4j's `%d`. Throws on one that means nothing, with what was probably meant. */
export function compileLog4jDate(pattern: string, zone: Zone, locale: string | undefined): DateFormat {
  try {
    return compileDateFormat(withLog4jOffsets(pattern), zone, locale);
  } catch (cause) {
    const [, format, id] = /^(.*),\s*(UTC|GMT\S*|\w+\/[\w/]+)$/.exec(pattern) ?? [];
    if (id) throw new Error(`a zone has braces of its own: %d{${format}}{${id}}`, { cause });
    if (!/^\s*(ISO|RFC|UNIX|EPOCH|ABSOLUTE|DEFAULT|DATE|COMPACT)[\w-]*\s*$/i.test(pattern)) throw cause;
    const hint = didYouMean(
      pattern,
      COMMON_NAMES,
      `; use date letters, or one of ${COMMON_NAMES.join(', ')}`,
    );
    throw new Error(`"${pattern}" is not the name of a date format${hint}`, { cause });
  }
}
