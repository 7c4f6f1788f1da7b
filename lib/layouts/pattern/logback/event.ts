import { EOL } from 'node:os';
import type { Marker } from '../../../core/marker';
import { compileDateFormat } from '../../../java/dates/date-format';
import { forSharedSet } from '../../../message/budget';
import { dataText } from '../../../message/text';
import { fieldText } from '../../field-text';
import type { PluginContext } from '../../../plugins/context';
import type { Abbreviate } from '../abbreviate';
import { frameText, located } from '../converters/location';
import { pairsConverter, QUOTES } from '../converters/message';
import { constant } from '../../line/segments';
import { CacheKey, cacheable } from '../../line/cacheable';
import { abbreviateToLength } from './abbreviate';
import { dateFormat } from './date';
import { classic, contextProperty, defineLogbackConverter } from './define-converter';
import { namedEvaluator } from './error';
import { followsCurrentLogback, warnIfVersionsDiffer } from './version';

/** The shortest name that has a part to cut, such as `ab.c`. */
const SHORTEST_ABBREVIATED = 4;

function abbreviation([length = '']: readonly string[], context: PluginContext): Abbreviate {
  if (!/^\d+$/.test(length)) return (name) => name;
  if (Number(length) >= SHORTEST_ABBREVIATED)
    warnIfVersionsDiffer(
      context,
      () => `a name of exactly ${length} characters stays whole in Logback 1.2 and is shortened in 1.5`,
    );
  return abbreviateToLength(Number(length), followsCurrentLogback(context));
}

function markerText({ name, parents }: Marker): string {
  return parents.length === 0 ? name : `${name} [ ${parents.map((parent) => parent.name).join(', ')} ]`;
}

const mdcText = forSharedSet(({ keys, values }) =>
  keys.map((key) => `${key}=${fieldText(values[key])}`).join(', '),
);

const mdc = defineLogbackConverter(
  ['mdc', 'X', classic('MDC')],
  'The MDC, or one value of it: %X{key:-default}.',
  ({ options: [option] }) => {
    if (!option) return (event) => event.mdc.memo(mdcText);
    const [key = '', ...rest] = option.split(':-');
    const fallback = rest.join(':-');
    return (event) => dataText(event.mdc.get(key) ?? fallback);
  },
);

const caller = defineLogbackConverter(
  ['caller', classic('CallerData')],
  'The caller, on a line of its own; %caller{1, EVALUATOR} only where an evaluator holds. One frame is known.',
  ({ options: [depth = '1', ...names] }, context) => {
    if (/^(0$|[1-9]\d*\.\.)/.test(depth)) return constant('');
    const tests = names.flatMap((name) => namedEvaluator(name, context) ?? []);
    const show = located(context, (frame) => `Caller+0\t at ${frameText(frame)}${EOL}`, `?#?:?${EOL}`);
    return (event) => (tests.length === 0 || tests.some((test) => test(event)) ? show(event) : '');
  },
);

const maskedPairs = defineLogbackConverter(
  ['maskedKvp', classic('MaskedKeyValuePair')],
  'As %kvp, with XXX for the values of some keys: %maskedKvp{SINGLE, password}.',
  ({ options, shown }) => {
    shown.fields = true;
    const quote = QUOTES.get(options[0]?.toUpperCase() ?? '');
    return pairsConverter(quote ?? '"', options.slice(quote === undefined ? 0 : 1));
  },
);

/** The converters of the event's parts that differ from Log4j's, or that Log4j lacks. */
export const eventConverters = [
  defineLogbackConverter(
    ['date', 'd', classic('Date')],
    'The time: %d{format, zone, locale}.',
    (call, context) => {
      const format = dateFormat(call.options, context);
      return cacheable((event) => format(event.time), CacheKey.time);
    },
  ),
  defineLogbackConverter(['level', 'le', 'p', classic('Level')], 'The level.', () =>
    cacheable((event) => event.level.name, CacheKey.level),
  ),
  defineLogbackConverter(
    ['logger', 'lo', 'c', classic('Logger')],
    "The logger's name, shortened towards a length: %logger{36}.",
    ({ options }, context) => {
      const abbreviate = abbreviation(options, context);
      return cacheable((event) => abbreviate(event.loggerName || 'ROOT'), CacheKey.logger);
    },
  ),
  defineLogbackConverter(
    ['class', 'C', classic('ClassOfCaller')],
    "The caller's class, or its module outside one. It takes a length like %logger.",
    ({ options }, context) => {
      const abbreviate = abbreviation(options, context);
      return located(context, (frame) => abbreviate(frame.className), '?');
    },
  ),
  defineLogbackConverter(
    ['marker', classic('Marker')],
    'The marker, with its parents.',
    () => (event) => (event.marker ? markerText(event.marker) : ''),
  ),
  defineLogbackConverter(
    ['contextName', 'cn', classic('ContextName')],
    "The configuration's name.",
    (_, context) => constant(context.contextName),
  ),
  defineLogbackConverter(
    ['property', classic('Property')],
    'A property of the configuration or the system: %property{key}.',
    ({ options: [key] }, context) =>
      constant(key === undefined ? 'Property_HAS_NO_KEY' : (contextProperty(key, context) ?? 'null')),
  ),
  defineLogbackConverter(
    ['micros', 'ms', classic('Microsecond')],
    'The microseconds within the millisecond, which are 000 as events are timed by Date.now().',
    () => (event) => String(Math.floor((event.time % 1) * 1000)).padStart(3, '0'),
  ),
  defineLogbackConverter(
    ['epoch', 'ep', classic('Epoch')],
    'Milliseconds since 1970, or with %epoch{seconds} seconds.',
    ({ options: [unit] }) => {
      const format = compileDateFormat(unit?.toLowerCase() === 'seconds' ? 'UNIX' : 'UNIX_MILLIS');
      return (event) => format(event.time);
    },
  ),
  defineLogbackConverter(
    ['lsn', classic('LocalSequenceNumber')],
    'A counter that starts at the time of loading.',
    () => {
      let next = Date.now();
      return () => String(next++);
    },
  ),
  mdc,
  caller,
  maskedPairs,
];
