/** A template that is a JSON object. */
export type Template = Readonly<Record<string, unknown>>;

const resolver = ($resolver: string, options?: Template): Template => ({ $resolver, ...options });
const field = (name: string, part: string): Template => resolver(name, { field: part });

const utcTime = (format: string): Template => resolver('timestamp', { pattern: { format, timeZone: 'UTC' } });
const isoTime = utcTime("yyyy-MM-dd'T'HH:mm:ss.SSS'Z'");
const epochSecond = resolver('timestamp', { epoch: { unit: 'secs', rounded: true } });
const nanoOfSecond = resolver('timestamp', { epoch: { unit: 'secs.nanos' } });
const message = resolver('message', { stringified: true });
const level = field('level', 'name');
const logger = field('logger', 'name');
const thread = field('thread', 'name');
const errorClass = field('exception', 'className');
const errorMessage = field('exception', 'message');
const stackTrace = resolver('exception', { field: 'stackTrace', stackTrace: { stringified: true } });
// A flattened member's name is never written. This one is odd so that no additional field replaces it by
// chance.
const fields = { $fields: resolver('map', { flatten: true }) };

const frame = (name: string): Template => ({
  class: field(name, 'className'),
  method: field(name, 'methodName'),
  file: field(name, 'fileName'),
  line: field(name, 'lineNumber'),
});

const ecs = {
  '@timestamp': isoTime,
  'ecs.version': '1.2.0',
  'log.level': level,
  message,
  'process.thread.name': thread,
  'log.logger': logger,
  labels: resolver('mdc', { flatten: true, stringified: true }),
  ...fields,
  tags: resolver('ndc'),
  'error.type': errorClass,
  'error.message': errorMessage,
  'error.stack_trace': stackTrace,
};

const logstash = {
  mdc: resolver('mdc'),
  exception: { exception_class: errorClass, exception_message: errorMessage, stacktrace: stackTrace },
  line_number: field('source', 'lineNumber'),
  class: field('source', 'className'),
  '@version': 1,
  source_host: '${hostName}',
  message,
  thread_name: thread,
  '@timestamp': resolver('timestamp'),
  level,
  file: field('source', 'fileName'),
  method: field('source', 'methodName'),
  logger_name: logger,
  ...fields,
};

const gelf = {
  version: '1.1',
  host: '${hostName}',
  short_message: { ...message, ifBlank: '-' },
  full_message: stackTrace,
  timestamp: resolver('timestamp', { epoch: { unit: 'secs' } }),
  level: { ...field('level', 'severity'), severity: { field: 'code' } },
  _logger: logger,
  _thread: thread,
  _mdc: resolver('mdc', { flatten: { prefix: '_' }, stringified: true, gelf: true }),
  $fields: resolver('map', { flatten: { prefix: '_' }, gelf: true }),
};

const json = {
  instant: { epochSecond, nanoOfSecond },
  thread,
  level,
  loggerName: logger,
  message,
  thrown: {
    message: errorMessage,
    name: errorClass,
    extendedStackTrace: field('exception', 'stackTrace'),
    properties: field('exception', 'properties'),
    cause: field('exception', 'cause'),
    suppressed: field('exception', 'errors'),
  },
  contextMap: resolver('mdc', { stringified: true }),
  contextStack: resolver('ndc'),
  endOfBatch: resolver('endOfBatch'),
  loggerFqcn: field('logger', 'fqcn'),
  threadId: field('thread', 'id'),
  threadPriority: field('thread', 'priority'),
  source: frame('source'),
  ...fields,
};

const gcp = {
  timestamp: isoTime,
  // Google's agents do not read the `timestamp` text, so the time is also given as numbers.
  timestampSeconds: epochSecond,
  timestampNanos: nanoOfSecond,
  severity: { ...level, names: { TRACE: 'DEBUG', WARN: 'WARNING', FATAL: 'EMERGENCY' } },
  // Error Reporting looks for the stack trace in the message.
  message: resolver('pattern', { pattern: '%m' }),
  'logging.googleapis.com/labels': resolver('mdc', { stringified: true }),
  'logging.googleapis.com/sourceLocation': {
    file: field('source', 'fileName'),
    line: field('source', 'lineNumber'),
    function: field('source', 'function'),
  },
  'logging.googleapis.com/trace': resolver('mdc', { key: 'trace_id' }),
  'logging.googleapis.com/spanId': resolver('mdc', { key: 'span_id' }),
  _exception: { class: errorClass, message: errorMessage, stackTrace },
  _thread: thread,
  _logger: logger,
  ...fields,
};

// Serilog's format reserves the names that start with @, so the @ of a user's name is doubled.
const doublingAt = { flatten: true, pattern: '(?s)(@?)(.*)', replacement: '$1$1$2' };
const serilog = {
  '@t': utcTime("yyyy-MM-dd'T'HH:mm:ss.SSSSSSS'Z'"),
  '@mt': resolver('messageTemplate', { unlessBare: true }),
  '@m': resolver('message', { unlessInFields: true }),
  '@l': {
    ...level,
    names: { TRACE: 'Verbose', DEBUG: 'Debug', INFO: null, WARN: 'Warning', ERROR: 'Error', FATAL: 'Fatal' },
  },
  '@x': stackTrace,
  SourceContext: logger,
  $mdc: resolver('mdc', doublingAt),
  $fields: resolver('map', doublingAt),
};

// The template that comes with AWS's Lambda appender.
const lambda = {
  timestamp: isoTime,
  level,
  message: resolver('message'),
  logger,
  errorType: errorClass,
  errorMessage,
  stackTrace: field('exception', 'stackTrace'),
  labels: resolver('mdc', { flatten: true, stringified: true }),
  ...fields,
};

/** The templates that `classpath:` names. */
export const BUNDLED = {
  'EcsLayout.json': ecs,
  'LogstashJsonEventLayoutV1.json': logstash,
  'GelfLayout.json': gelf,
  'JsonLayout.json': json,
  'GcpLayout.json': gcp,
  'LambdaLayout.json': lambda,
  'SerilogCompactLayout.json': serilog,
  'StackTraceElementLayout.json': frame('stackTraceElement'),
} satisfies Record<string, Template>;
