// The loggers under test, each behind its own public API and with its fastest ordinary settings.
// Every JSON line holds the level, the time, the logger's name, the message, and the workload's values.
const { AsyncLocalStorage } = require('node:async_hooks');
const fs = require('node:fs');

const NAME = 'shop.orders';
const BUFFER = 8192;
const PATTERN = '%d %-5p [%t] %c - %m%n';

const TEMPLATE = JSON.stringify({
  level: { $resolver: 'level', field: 'name' },
  time: { $resolver: 'timestamp', epoch: { unit: 'millis', rounded: true } },
  name: { $resolver: 'logger', field: 'name' },
  msg: { $resolver: 'message', stringified: true },
  fields: { $resolver: 'map', flatten: true },
  mdc: { $resolver: 'mdc', flatten: true },
  'err.type': { $resolver: 'exception', field: 'className' },
  'err.message': { $resolver: 'exception', field: 'message' },
  'err.stack': { $resolver: 'exception', field: 'stackTrace', stackTrace: { stringified: true } },
});

const LAYOUTS = {
  json: `<JsonTemplateLayout eventTemplate='${TEMPLATE}'/>`,
  pattern: `<PatternLayout pattern="${PATTERN}"/>`,
  ecs: '<JsonTemplateLayout/>',
  gelf: '<GelfLayout compressionType="OFF" includeNewLineDelimiter="true"/>',
};

const SECRET_KEYS = ['password', 'authorization', 'cookie'];

function senderXml({ appender, port, spool }, name) {
  const common = `name="${name}" ${spool ? 'spoolDirectory="spool"' : ''}`;
  return appender === 'Socket'
    ? `<Socket ${common} host="127.0.0.1" port="${port}">${LAYOUTS.ecs}</Socket>`
    : `<Http ${common} url="http://127.0.0.1:${port}/" batchSize="500">${LAYOUTS.ecs}</Http>`;
}

function appendersXml(settings, name = 'out') {
  const { file, buffered, layout = 'json', appender = 'File' } = settings;
  if (settings.stdout)
    return `<Console name="${name}" immediateFlush="${!buffered}">${LAYOUTS[layout]}</Console>`;
  if (settings.port) return senderXml(settings, name);
  const common = `fileName="${file}" immediateFlush="${!buffered}" bufferSize="${BUFFER}"`;
  if (appender === 'RollingFile') {
    const policies =
      '<Policies><TimeBasedTriggeringPolicy/><SizeBasedTriggeringPolicy size="4GB"/></Policies>';
    return `<RollingFile name="${name}" ${common} filePattern="${file}.%d{yyyy}.%i">${LAYOUTS[layout]}${policies}</RollingFile>`;
  }
  const plain = (called) => `<File name="${called}" ${common}>${LAYOUTS[layout]}</File>`;
  return appender === 'Async'
    ? `${plain('file')}<Async name="${name}"><AppenderRef ref="file"/></Async>`
    : plain(name);
}

/** The configuration for some settings. With `mixed`, the logger `part.N` has the Nth layout and a file of its own. */
function configurationXml(settings) {
  const parts = settings.mixed ? Object.keys(LAYOUTS) : [];
  const appenders = parts.map((layout, index) =>
    appendersXml({ ...settings, layout, file: `${settings.file}.${index}` }, layout),
  );
  const loggers = parts.map(
    (layout, index) =>
      `<Logger name="part.${index}" additivity="false"><AppenderRef ref="${layout}"/></Logger>`,
  );
  const root = '<Root level="info"><AppenderRef ref="out"/></Root>';
  const redaction = settings.redact ? `<Redaction keys="${SECRET_KEYS.join()}"/>` : '';
  return `<Configuration>${redaction}<Appenders>${appendersXml(settings)}${appenders.join('')}</Appenders><Loggers>${loggers.join('')}${root}</Loggers></Configuration>`;
}

function logwright(settings) {
  const { configure, getLogger, MDC, shutdown } = require('logwright');
  configure({ xml: configurationXml(settings) });
  return {
    placeholder: '{}',
    logger: (name = NAME) => getLogger(name),
    inContext: (log, values, work) => MDC.run(values, () => work(() => log)),
    withFields: (log, text, fields) => log.info(text, fields),
    withError: (log, text, error) => log.error(text, error),
    end: shutdown,
  };
}

/** The root loggers of pino, one for each file. On standard output it runs on its defaults. */
function pinoRoots({ file, buffered, mixed, stdout, redact }) {
  const create = require('pino');
  if (stdout) return [create()];
  const files = mixed ? Object.keys(LAYOUTS).map((_, index) => `${file}.${index}`) : [file];
  const options = { base: undefined, redact: redact ? SECRET_KEYS.map((key) => `*.${key}`) : undefined };
  return files.map((dest) =>
    create(options, create.destination({ dest, sync: true, minLength: buffered ? BUFFER : 0 })),
  );
}

/** Settles when a root logger of pino has written its last byte. */
function endPino(root) {
  const stream = root[require('pino').symbols.streamSym];
  return stream.sync ? stream.flushSync() : new Promise((resolve) => stream.on('close', resolve).end());
}

function pino(settings) {
  const { mixed } = settings;
  const roots = pinoRoots(settings);
  const storage = new AsyncLocalStorage();
  return {
    placeholder: '%s',
    logger: (name = NAME) => roots[mixed ? Number(name.split('.')[1]) : 0].child({ name }),
    // A child logger in an AsyncLocalStorage is faster than a mixin, as its values are serialised once.
    inContext: (log, values, work) => storage.run(log.child(values), () => work(() => storage.getStore())),
    withFields: (log, text, fields) => log.info(fields, text),
    withError: (log, text, error) => log.error(error, text),
    end: () => Promise.all(roots.map(endPino)),
  };
}

function winston({ file }) {
  const { createLogger, format, transports } = require('winston');
  const stream = fs.createWriteStream(file, { flags: 'a' });
  const stamp = format((info) => Object.assign(info, { time: Date.now() }));
  const transport = new transports.Stream({ stream });
  const root = createLogger({
    format: format.combine(stamp(), format.json({ deterministic: false })),
    transports: [transport],
  });
  return {
    logger: (name = NAME) => root.child({ name }),
    withFields: (log, text, fields) => log.info(text, fields),
    end: () => new Promise((resolve) => root.on('finish', () => stream.end(resolve)).end()),
  };
}

function log4js({ file, layout }) {
  const library = require('log4js');
  library.addLayout(
    'json',
    () =>
      ({ level, startTime, categoryName, data }) =>
        JSON.stringify({
          level: level.levelStr,
          time: startTime.getTime(),
          name: categoryName,
          msg: data[0],
          ...data[1],
        }),
  );
  const chosen =
    layout === 'pattern' ? { type: 'pattern', pattern: '%d %-5p [main] %c - %m' } : { type: 'json' };
  library.configure({
    appenders: { out: { type: 'file', filename: file, layout: chosen } },
    categories: { default: { appenders: ['out'], level: 'info' } },
  });
  return {
    logger: (name = NAME) => library.getLogger(name),
    withFields: (log, text, fields) => log.info(text, fields),
    end: () => new Promise((resolve) => library.shutdown(resolve)),
  };
}

/** The least that can be done: a hand-inlined line that escapes nothing, and no library. */
function floor({ file, buffered, stdout }) {
  const fd = stdout ? 1 : fs.openSync(file, 'a');
  let text = '';
  const flush = () => {
    fs.writeSync(fd, text);
    text = '';
  };
  const info = (message) => {
    text += `{"level":"INFO","time":${Date.now()},"name":"shop.orders","msg":"${message}"}\n`;
    if (!buffered || text.length >= BUFFER) flush();
  };
  return { logger: () => ({ info }), withFields: (log, message) => log.info(message), end: flush };
}

const subjects = { logwright, pino, winston, log4js, floor };

module.exports = { subjects, configurationXml };
