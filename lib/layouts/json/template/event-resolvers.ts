import type { LogEvent } from '../../../core/event';
import { standardLevel } from '../../../core/level';
import { LOGGER_CLASS, THREAD_ID, THREAD_NAME, THREAD_PRIORITY } from '../../../system/thread';
import { compileDateFormat } from '../../../java/dates/date-format';
import { fromFormatterPattern } from '../../../java/dates/formatter-pattern';
import { parseZone } from '../../../java/dates/zone';
import type { Frame } from '../../../message/frames';
import { compileJavaRegex } from '../../../java/regex/compile';
import { syslogSeverity } from '../../syslog/record';
import { CacheKey, computed, EventPart, type Node } from '../engine/nodes';
import type { Options } from './options';
import { defineResolver, languageTag, type ResolverScope } from './resolver';

const DEFAULT_TIME = "yyyy-MM-dd'T'HH:mm:ss.SSSZ";
const SEVERITY_KEYWORDS = ['EMERG', 'ALERT', 'CRITICAL', 'ERROR', 'WARNING', 'NOTICE', 'INFO', 'DEBUG'];

const EPOCH_UNITS = {
  nanos: (millis) => `${BigInt(millis) * 1_000_000n}`,
  millis: (millis, rounded) => (rounded ? `${millis}` : `${millis}.000000`),
  secs: (millis, rounded) =>
    rounded ? `${Math.floor(millis / 1000)}` : `${(millis / 1000).toFixed(3)}000000`,
  'millis.nanos': () => '0',
  'secs.nanos': (millis) => `${(millis - Math.floor(millis / 1000) * 1000) * 1_000_000}`,
} satisfies Record<string, (millis: number, rounded: boolean) => string>;

/** The time since 1970 as a number, in one of the `timestamp` resolver's units. */
export function epoch(unit: keyof typeof EPOCH_UNITS, rounded = false): Node {
  return computed((event) => EPOCH_UNITS[unit](Math.floor(event.time), rounded), { by: CacheKey.time });
}

function epochOf(options: Options): Node {
  const unit = options.choice('unit', Object.keys(EPOCH_UNITS) as (keyof typeof EPOCH_UNITS)[]);
  const rounded = options.boolean('rounded');
  const divisor = options.any('divisor');
  if (divisor === undefined) return epoch(unit, rounded);
  if (typeof divisor !== 'number' || !(divisor >= 1 && Number.isFinite(divisor)))
    throw new Error('the divisor must be a number, 1 or more');
  // A double cannot hold the nanoseconds since 1970, so the divisor is scaled down in their place.
  const divide = ({ time }: LogEvent): number =>
    unit === 'nanos'
      ? Math.floor(time) / (divisor / 1e6)
      : Number(EPOCH_UNITS[unit](Math.floor(time), false)) / divisor;
  // Whole units divide exactly, where a double would be a little off for nanoseconds.
  const exact = (event: LogEvent): bigint => (BigInt(Math.floor(event.time)) * 1_000_000n) / BigInt(divisor);
  const isExact = rounded && unit === 'nanos' && Number.isInteger(divisor);
  return computed(
    (event) => `${isExact ? exact(event) : rounded ? Math.floor(divide(event)) : divide(event)}`,
    {
      by: CacheKey.time,
    },
  );
}

const timestamp = defineResolver(
  'timestamp',
  'The time, in a pattern or since the epoch.',
  (options, scope) => {
    const [pattern, since] = [options.within('pattern'), options.within('epoch')];
    if (pattern && since) throw new Error('give "pattern" or "epoch", not both');
    if (since) return epochOf(since);
    const zone = pattern?.string('timeZone') ?? scope.timeZone;
    const given = pattern?.string('format');
    const format = compileDateFormat(
      given === undefined ? (scope.timestampFormat ?? DEFAULT_TIME) : fromFormatterPattern(given),
      zone === undefined ? undefined : parseZone(zone),
      languageTag(pattern?.string('locale') ?? scope.locale),
    );
    return scope.encoder.text((event) => format(event.time), { by: CacheKey.time });
  },
);

const level = defineResolver('level', "The level's name, or its syslog severity.", (options, { encoder }) => {
  const by = { by: CacheKey.level };
  if (options.choice('field', ['name', 'severity']) === 'severity') {
    const field = options.within('severity')?.choice('field', ['keyword', 'code']);
    if (!field) throw new Error('add "severity": {"field": "keyword"} or {"field": "code"}');
    const show = (code: number): unknown => (field === 'code' ? code : SEVERITY_KEYWORDS[code]);
    return computed((event) => encoder.value(show(syslogSeverity(event.level))), by);
  }
  const given = options.any('names');
  if (given === undefined) return encoder.text((event) => event.level.name, by);
  const names = new Map(Object.entries(Object(given) as object));
  return encoder.data(({ level }) => {
    const name = names.has(level.name) ? level.name : standardLevel(level).name;
    return names.has(name) ? (names.get(name) ?? undefined) : name;
  }, by);
});

const logger = defineResolver('logger', "The logger's name.", (options, { encoder }) =>
  options.choice('field', ['name', 'fqcn']) === 'name'
    ? encoder.text((event) => event.loggerName, { by: CacheKey.logger })
    : encoder.quote(LOGGER_CLASS),
);

const thread = defineResolver('thread', "The thread's name, id or priority.", (options, { encoder }) => {
  const values = { name: THREAD_NAME, id: THREAD_ID, priority: THREAD_PRIORITY };
  return encoder.value(values[options.choice('field', ['name', 'id', 'priority'])]);
});

const nullIfEmpty = (items: readonly string[] = []): readonly string[] | null =>
  items.length > 0 ? items : null;

const marker = defineResolver(
  'marker',
  "The marker's name, or its parents' names.",
  (options, { encoder }) =>
    options.choice('field', ['name', 'parents']) === 'name'
      ? encoder.text((event) => event.marker?.name ?? '', { needs: EventPart.marker })
      : encoder.data((event) => nullIfEmpty(event.marker?.parents.map(({ name }) => name)), {
          needs: EventPart.marker,
        }),
);

const ndc = defineResolver('ndc', "The NDC's labels, as a list.", (options, { encoder }) => {
  const pattern = options.string('pattern');
  const regex = pattern === undefined ? undefined : compileJavaRegex(pattern, { whole: true });
  return encoder.data((event) => nullIfEmpty(event.ndc.filter((label) => regex?.test(label) ?? true)), {
    needs: EventPart.ndc,
  });
});

const endOfBatch = defineResolver('endOfBatch', "Whether the event is the last of a queue's batch.", () =>
  computed((event) => (event.endOfBatch ? 'true' : 'false')),
);

const FRAME_FIELDS = {
  className: (frame) => frame.className,
  methodName: (frame) => frame.methodName,
  fileName: (frame) => frame.fileName,
  lineNumber: (frame) => frame.line,
  function: (frame) => `${frame.className}.${frame.methodName}`,
} satisfies Record<string, (frame: Frame) => unknown>;

function frameField(options: Options, { encoder }: ResolverScope): Node {
  const read =
    FRAME_FIELDS[options.choice('field', Object.keys(FRAME_FIELDS) as (keyof typeof FRAME_FIELDS)[])];
  return encoder.data(({ location }) => location && read(location));
}

const source = defineResolver(
  'source',
  'Where the call was made, if locationInfoEnabled is set.',
  (options, scope) => {
    const field = frameField(options, scope);
    if (!scope.locationInfoEnabled) return undefined;
    scope.context.useLocation();
    return field;
  },
);

const stackTraceElement = defineResolver(
  'stackTraceElement',
  'A part of one frame of a stack trace.',
  (options, scope) => {
    if (!scope.inFrame)
      throw new Error('it belongs in a stackTraceElementTemplate; for the call, use "source"');
    return frameField(options, scope);
  },
);

/** The resolvers for the time, the level and the other small parts of an event. */
export const eventResolvers = [
  timestamp,
  level,
  logger,
  thread,
  marker,
  ndc,
  endOfBatch,
  source,
  stackTraceElement,
];
