import type { DateFormat } from '../../../java/dates/date-format';
import { compileLogbackDate, describeDateDifference } from '../../../java/dates/logback-pattern';
import { LOCAL_ZONE, parseZone } from '../../../java/dates/zone';
import type { PluginContext } from '../../../plugins/context';
import { parseLocale } from '../converters/event';
import { followsCurrentLogback, warnIfVersionsDiffer } from './version';

const USUAL_DATE = 'yyyy-MM-dd HH:mm:ss,SSS';
const NAMED_DATES = new Map([
  ['ISO8601', USUAL_DATE],
  ['STRICT', "yyyy-MM-dd'T'HH:mm:ss,SSS"],
]);

/** Compiles the options of `%date`: a format, a zone and a locale. `usual` is the format if none is given. */
export function dateFormat(
  options: readonly string[],
  context: PluginContext,
  usual = USUAL_DATE,
): DateFormat {
  /** Logback carries on without an option that it cannot read, so such an option is only a warning. */
  function tolerant<T>(read: () => T, otherwise: () => T, used: string): T {
    try {
      return read();
    } catch (error) {
      context.warn(`in %date, ${(error as Error).message}; ${used} is used`, {
        attribute: 'pattern',
        code: 'invalid-value',
      });
      return otherwise();
    }
  }
  // The comma of `ss,SSS` splits the format into two options, unless it is quoted.
  const split = /^(SSS|S+$)/.test(options[1] ?? '');
  const [format = '', zoneName, language] = split
    ? [options.slice(0, 2).join(), ...options.slice(2)]
    : options;
  const zone = tolerant(
    () => (zoneName ? parseZone(zoneName) : LOCAL_ZONE),
    () => parseZone('GMT'),
    'GMT',
  );
  const locale = tolerant(
    () => (language ? parseLocale(language) : undefined),
    () => undefined,
    'English',
  );
  const chosen = NAMED_DATES.get(format) ?? (format || usual);
  const current = followsCurrentLogback(context);
  warnIfVersionsDiffer(context, () => describeDateDifference(chosen));
  const compile = (pattern: string) => () => compileLogbackDate(pattern, current, zone, locale);
  return tolerant(compile(chosen), compile(usual), usual === USUAL_DATE ? 'ISO8601' : usual);
}
