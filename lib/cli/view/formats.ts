import { Level } from '../../core/level';
import { compactText, parseTree, type Tree } from '../../layouts/json/engine/tree';
import type { Members, PrettyRecord } from '../../layouts/pretty/printer';
import { stringOf } from '../../layouts/pretty/values';
import { isErrorObject, stackText, traceOf, withHeading } from './errors';
import { JsonObject, scalarText, valueAt } from './json-object';

/** A record that was read from JSON. */
export interface JsonRecord extends PrettyRecord {
  /** The whole object, with the members that are not shown. */
  readonly source: Tree;
}

/** How one family of layouts differs from the usual names, which `readRecord` knows. */
interface Format {
  matches(json: JsonObject): boolean;
  /** Members that are the same on every line, or that repeat another. */
  readonly noise: readonly string[];
  /** Takes out the parts that only this format writes so. */
  read?(json: JsonObject): Partial<Omit<PrettyRecord, 'fields' | 'context'>>;
}

const TIMES = ['@timestamp', 'timestamp', 'time', 'timeMillis', 'ts'];
const LEVELS = ['log.level', 'level', 'severity'];
const LOGGERS = ['log.logger', 'logger_name', 'loggerName', 'logger'];
const MESSAGES = ['formattedMessage', 'message', 'msg'];
const MDCS = ['mdc', 'contextMap', 'logging.googleapis.com/labels'];
const THREADS = ['process.thread.name', 'thread_name', 'threadName', 'thread', '_thread'];

const HAS_FRAMES = /\n[ \t]+at /;

const SYSLOG_LEVELS = ['FATAL', 'FATAL', 'FATAL', 'ERROR', 'WARN', 'INFO', 'INFO', 'DEBUG'];
const PINO_LEVELS = ['TRACE', 'DEBUG', 'INFO', 'WARN', 'ERROR', 'FATAL'];
/** The names of Google Cloud, syslog and winston that `Level` has no alias for. */
const OTHER_LEVELS = new Map([
  ['EMERGENCY', Level.FATAL],
  ['ALERT', Level.FATAL],
  ['NOTICE', Level.INFO],
  ['HTTP', Level.DEBUG],
  ['SILLY', Level.TRACE],
]);

/** A level that is a name, one of syslog's numbers from 0 to 7, or one of pino's from 10 to 60. */
function levelOf(text: string | undefined): Pick<PrettyRecord, 'level' | 'levelName'> {
  if (text === undefined) return { level: undefined, levelName: '' };
  const number = /^\d+$/.test(text) ? Number(text) : undefined;
  const name =
    number === undefined
      ? text.toUpperCase()
      : (SYSLOG_LEVELS[number] ?? PINO_LEVELS[Math.min(Math.floor(number / 10), 6) - 1] ?? 'TRACE');
  const level = Level.get(name) ?? OTHER_LEVELS.get(name);
  return { level, levelName: level?.name ?? name };
}

/** A time in ISO 8601 or Log4j's variants of it, or in seconds, milliseconds or finer units since 1970. */
function timeOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d{9,19}(\.\d+)?$/.test(text)) {
    const number = Number(text);
    if (number < 1e11) return Math.round(number * 1000);
    return Math.floor(number / (number < 1e14 ? 1 : number < 1e17 ? 1e3 : 1e6));
  }
  const time = /^\d{4}-\d\d-\d\d[T ]\d/.test(text) ? Date.parse(text.replace(/,(?=\d)/, '.')) : NaN;
  return Number.isNaN(time) ? undefined : time;
}

function takeTime(json: JsonObject): number | undefined {
  const seconds = scalarText(valueAt(json.get('instant'), 'epochSecond'));
  if (seconds !== undefined) {
    const nanoseconds = Number(scalarText(valueAt(json.take('instant'), 'nanoOfSecond')) ?? 0);
    const time = Number(seconds) * 1000 + Math.floor(nanoseconds / 1e6);
    return Math.abs(time) < 1e14 ? time : undefined;
  }
  // A time that cannot be read stays among the fields.
  for (const name of TIMES) {
    const time = timeOf(scalarText(json.get(name)));
    if (time === undefined) continue;
    json.drop(name);
    return time;
  }
  return undefined;
}

/** The trace that a layout has written as the event's error. */
function takeTrace(json: JsonObject): string | undefined {
  if (json.has('error.stack_trace') || json.has('error.type')) {
    const stack = stackText(json.take('error.stack_trace'));
    return withHeading(json.takeText('error.type'), json.takeText('error.message'), stack);
  }
  if (json.has('errorType') && json.has('stackTrace'))
    return withHeading(
      json.takeText('errorType'),
      json.takeText('errorMessage'),
      stackText(json.take('stackTrace')),
    );
  const object = json.takeIf(isErrorObject, 'thrown', 'throwable', 'exception', '_exception');
  if (object) return traceOf(object);
  if (valueAt(json.get('error'), 'stack_trace')) return traceOf(json.take('error') as Tree);
  const name = ['exception', 'stack'].find((each) => HAS_FRAMES.test(stackText(json.get(each)) ?? ''));
  return stackText(json.take(name ?? 'stack_trace'));
}

/**
 * The record's trace, given the one that the layout wrote. An error that was logged under `err` or `error` is
 * either that same error a second time or, as in pino's lines, the only one.
 */
function withErrorField(json: JsonObject, written: string | undefined): string | undefined {
  const headingOf = (trace: string): string | undefined => trace.split('\n', 1)[0];
  for (const name of ['err', 'error', '_error']) {
    // GELF and Logback's JsonEncoder write every field as a string.
    const text = stringOf(json.get(name));
    const value = text?.startsWith('{') ? parseObject(text) : json.get(name);
    if (!isErrorObject(value)) continue;
    const trace = traceOf(value);
    if (written && headingOf(written) !== headingOf(trace)) continue;
    json.drop(name);
    // The field has the causes and whole paths, which some layouts leave out of their own member.
    return trace;
  }
  return written || undefined;
}

function takeContext(json: JsonObject): Members {
  const mdc = json.takeMembers(...MDCS);
  const ndc = json.takeIf(Array.isArray, 'contextStack', 'ndc') ?? [];
  const marker = json.take('marker');
  const thread = json.takeText(...THREADS) ?? 'main';
  const labels = {
    ndc: ndc.map((item) => scalarText(item) ?? compactText(item)).join(' > '),
    marker: marker && (scalarText(valueAt(marker, 'name') ?? marker) ?? compactText(marker)),
    thread: thread === 'main' ? '' : thread,
  };
  const present = Object.entries(labels).filter(([, text]) => text);
  return [...mdc, ...present.map(([key, text]) => [key, JSON.stringify(text)] as const)];
}

/** Fills the placeholders of a message whose values were written apart from it. */
function filled(template: string, valueOf: (name: string) => Tree | undefined): string {
  return template.replace(/\{[@$]?([\w.]*)(?:[,:][^{}]{0,50})?\}/g, (placeholder, name: string) => {
    const value = valueOf(name);
    return value === undefined ? placeholder : (scalarText(value) ?? compactText(value));
  });
}

const gelf: Format = {
  matches: (json) => json.has('short_message'),
  noise: ['version', 'host', '_process_pid', '_error_type', '_error_message', '_error_stack_trace'],
  read(json) {
    const message = json.takeText('short_message') ?? '';
    const full = json.takeText('full_message') ?? '';
    const rest = (
      full.startsWith(message) && /^\s*$|^\n/.test(full.slice(message.length))
        ? full.slice(message.length)
        : full
    ).trim();
    const number = json.takeText('level');
    const parts = {
      message,
      ...levelOf(json.takeText('_level_name') ?? number),
      time: takeTime(json),
      logger: json.takeText('_logger', '_logger_name', '_log_logger') ?? '',
      trace: rest || undefined,
    };
    for (const name of ['_thread', '_thread_name', '_process_thread_name'])
      if (json.get(name) === '"main"') json.drop(name);
    // GELF puts an underscore before every field, and forbids the name `_id`.
    json.rename((key) => (key === '_id_' ? 'id' : key.replace(/^_/, '')));
    return parts;
  },
};

const serilog: Format = {
  matches: (json) => json.has('@t'),
  noise: ['@i', '@r'],
  read(json) {
    const template = json.takeText('@mt') ?? '';
    return {
      time: timeOf(json.takeText('@t')),
      ...levelOf(json.takeText('@l') ?? 'INFO'),
      logger: json.takeText('SourceContext') ?? '',
      message: json.takeText('@m') ?? filled(template, (name) => json.get(name)),
      trace: json.takeText('@x'),
    };
  },
};

const googleCloud: Format = {
  matches: (json) => json.has('severity') && (json.has('_logger') || json.has('timestampSeconds')),
  noise: ['timestampSeconds', 'timestampNanos'],
  read(json) {
    // Google's Error Reporting needs the trace in the message, so the layout writes it twice.
    const trace = takeTrace(json);
    const message = json.takeText('message') ?? '';
    const repeated = trace ? message.lastIndexOf(trace) : -1;
    return {
      logger: json.takeText('_logger') ?? '',
      message: repeated < 0 ? message : message.slice(0, repeated).trimEnd(),
      trace,
    };
  },
};

const logbackEncoder: Format = {
  matches: (json) => json.has('sequenceNumber') && json.has('loggerName'),
  noise: ['sequenceNumber', 'nanoseconds', 'context'],
  read(json) {
    const values = [...(json.takeIf(Array.isArray, 'arguments') ?? [])];
    const template = json.takeText('message') ?? '';
    const pairs = json.takeIf(Array.isArray, 'kvpList') ?? [];
    const message = json.takeText('formattedMessage') ?? filled(template, () => values.shift());
    for (const pair of pairs) if (pair instanceof Map) json.addAll(new JsonObject(pair).members());
    return { message };
  },
};

const pino: Format = {
  matches: (json) => json.has('msg') || (json.has('level') && json.has('time') && !json.has('message')),
  noise: ['pid', 'hostname', 'v'],
  read: (json) => ({
    ...(json.has('name') && { logger: json.takeText('name') ?? '' }),
    ...(json.has('msg') && { message: json.takeText('msg') ?? '' }),
  }),
};

const ecs: Format = {
  matches: (json) => json.has('ecs.version') || valueAt(json.get('ecs'), 'version') !== undefined,
  noise: ['ecs.version', 'ecs'],
  read(json) {
    for (const name of ['log', 'process', 'process.thread']) json.flatten(name);
    json.drop('process.pid');
    return {};
  },
};

const logstash: Format = {
  matches: (json) => json.has('@version'),
  noise: ['@version', 'level_value', 'source_host'],
  read(json) {
    for (const name of ['line_number', 'class', 'file', 'method'])
      if (json.get(name) === 'null') json.drop(name);
    return {};
  },
};

const log4j: Format = {
  matches: (json) => json.has('loggerFqcn'),
  noise: ['endOfBatch', 'loggerFqcn', 'threadId', 'threadPriority'],
};

const logbackContrib: Format = {
  matches: (json) => json.get('context') === '"default"' && json.has('thread'),
  noise: ['context'],
};

/** pino's lines have the fewest marks of their own, so they are tried last. */
const FORMATS = [gelf, serilog, googleCloud, logbackEncoder, ecs, logstash, log4j, logbackContrib, pino];

function parseObject(text: string): Tree | undefined {
  try {
    // JSON.parse only validates. The tree keeps every digit of a long id, and the order of the members.
    JSON.parse(text);
    return parseTree(text);
  } catch {
    return undefined;
  }
}

/** Reads a JSON object as a log record. Undefined unless it has two of a time, a level and a message. */
export function readRecord(text: string): JsonRecord | undefined {
  const source = parseObject(text);
  if (!(source instanceof Map)) return undefined;
  const json = new JsonObject(source);
  const format = FORMATS.find((each) => each.matches(json));
  json.drop(...(format?.noise ?? []));
  const own = format?.read?.(json) ?? {};
  const time = own.time ?? takeTime(json);
  const { level, levelName = '' } = own.levelName === undefined ? levelOf(json.takeText(...LEVELS)) : own;
  const message = own.message ?? json.takeText(...MESSAGES);
  if (Number(time !== undefined) + Number(levelName !== '') + Number(message !== undefined) < 2)
    return undefined;
  const logger = own.logger ?? json.takeText(...LOGGERS) ?? '';
  const trace = withErrorField(json, own.trace ?? takeTrace(json));
  const context = takeContext(json);
  const fields = json.members();
  return { source, time, level, levelName, logger, message: message ?? '', trace, context, fields };
}
