import type { LogEvent } from '../../core/event';
import { type Level, standardLevel } from '../../core/level';
import { compileDateFormat } from '../../java/dates/date-format';
import { stackTraceText } from '../../message/stack-trace';
import { attr } from '../../plugins/attributes';
import { child } from '../../plugins/children';
import type { PluginContext } from '../../plugins/context';
import { type Converter, definePlugin, type Values } from '../../plugins/plugin';
import { compilePattern, compilerOf } from '../pattern/compile';
import { parseLogbackPattern } from '../pattern/logback/parse';
import { escapeMarkup as escape } from './markup';

// prettier-ignore
const FONT_SIZES = ['smaller', 'xx-small', 'x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'larger'];

function fontFamily(text: string): string {
  if (/[<>{};\\]/.test(text)) throw new Error(`"${text}" is not a list of fonts, such as arial,sans-serif`);
  return text;
}

const attributes = {
  title: attr.string("The page's title.").default('Log Messages'),
  locationInfo: attr.boolean('Add a column for the file and line of the call.').default(false),
  datePattern: attr
    .string(
      'A date pattern for the Time column. JVM_ELAPSE_TIME is the milliseconds since the process started.',
    )
    .default('JVM_ELAPSE_TIME'),
  timezone: attr.zone("The zone of the times. The process's own if absent."),
  pattern: attr.template(
    "A pattern in Logback's grammar. Each conversion makes a column, in place of the usual ones.",
  ),
  fontName: attr.string('The font-family.').map(fontFamily).default('arial,sans-serif'),
  fontSize: attr.choice('The font-size.', FONT_SIZES).default('small'),
  contentType: attr.string('The media type, for destinations that name one.').default('text/html'),
  charset: attr.charset('The character set. UTF-8 if absent.'),
};

const cssBuilder = definePlugin({
  kind: 'element',
  name: 'CssBuilder',
  summary: "Logback's choice of a style sheet, which has no effect.",
  attributes: {
    class: attr.ignored('It names a Java class; the page has a style sheet of its own.'),
    url: attr.ignored("A sheet for Logback's page would not fit this one, which loads nothing."),
  },
  create: () => undefined,
});

const throwableRenderer = definePlugin({
  kind: 'element',
  name: 'ThrowableRenderer',
  aliases: ['ch.qos.logback.classic.html.DefaultThrowableRenderer'],
  summary: "Logback's usual way to show an error, in a row of its own, which is the only way here.",
  create: () => undefined,
});

type Settings = Values<typeof attributes>;
type Column = readonly [heading: string, convert: Converter];

function usualColumns({ datePattern, timezone, locationInfo }: Settings, context: PluginContext): Column[] {
  const date = datePattern === 'JVM_ELAPSE_TIME' ? undefined : compileDateFormat(datePattern, timezone);
  return [
    ['Time', date ? (event) => date(event.time) : compilePattern('%r', context)],
    ['Thread', (event) => event.threadName],
    ['Level', (event) => event.level.name],
    ['Logger', (event) => event.loggerName || 'root'],
    ...(locationInfo ? [['File:Line', compilePattern('%F:%L', context)] as const] : []),
    ['Message', compilePattern('%m', context, { alwaysWriteFields: true })],
  ];
}

function patternColumns(pattern: string, context: PluginContext): Column[] {
  const compile = compilerOf('logback');
  const quoted = (option: string): string => (option.includes('"') ? `'${option}'` : `"${option}"`);
  return parseLogbackPattern(pattern).flatMap((part): Column[] => {
    if (typeof part === 'string' || part.word === 'n') return [];
    const { word, inner, options } = part;
    const conversion = `%${word}${inner === undefined ? '' : `(${inner})`}{${options.map(quoted).join()}}`;
    const convert = compile(conversion, context, { alwaysWriteFields: true, attribute: 'pattern' });
    return [[word.charAt(0).toUpperCase() + word.slice(1), convert]];
  });
}

function pageTop(
  { title, fontName, fontSize, charset }: Settings,
  columns: Column[],
  started: string,
): string {
  return `<!DOCTYPE html>
<html>
<head>
<meta charset="${escape(charset?.name ?? 'UTF-8')}">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escape(title)}</title>
<style>
body, table { font-family: ${fontName}; font-size: ${fontSize}; color: #1f2328; background: #fff; }
table { border-collapse: collapse; width: 100%; }
th { background: #336699; color: #fff; text-align: left; position: sticky; top: 0; }
th, td { padding: 4px 8px; vertical-align: top; }
td { border-top: 1px solid #d0d7de; white-space: pre; }
td:last-child { white-space: pre-wrap; overflow-wrap: anywhere; width: 100%; }
.trace, .debug { color: #59636e; }
.warn { background: #fff8c5; }
.error, .fatal { background: #ffebe9; }
.fatal { font-weight: bold; }
.context td, .stack td { border-top: 0; padding-left: 24px; font-family: monospace; font-weight: normal; }
.stack td { color: #82071e; }
</style>
</head>
<body>
<h1>${escape(title)}</h1>
<p>Log session start time ${started}</p>
<table>
<tr>${columns.map(([heading]) => `<th>${escape(heading)}</th>`).join('')}</tr>
`;
}

export const htmlLayout = definePlugin({
  kind: 'layout',
  name: 'HtmlLayout',
  aliases: ['ch.qos.logback.classic.html.HTMLLayout'],
  summary: 'Writes a web page, with a table row for each event.',
  attributes,
  children: {
    cssBuilder: child.one(cssBuilder, "Accepted for the sake of Logback's files."),
    throwableRenderer: child.one(throwableRenderer, "Accepted for the sake of Logback's files."),
  },
  create(settings, context) {
    const { pattern } = settings;
    const columns = pattern ? patternColumns(pattern, context) : usualColumns(settings, context);
    const now = compileDateFormat('yyyy-MM-dd HH:mm:ss XXX', settings.timezone);
    const [ndc, mdc] = [compilePattern('NDC: %x', context), compilePattern('MDC: %X', context)];
    const tone = (level: Level): string => standardLevel(level).name.toLowerCase();
    const detail = (event: LogEvent, kind: string, text: string): string =>
      `<tr class="${tone(event.level)} ${kind}"><td colspan="${columns.length}">${escape(text)}</td></tr>\n`;
    return {
      format(event) {
        const cells = columns.map(([, convert]) => `<td>${escape(convert(event))}</td>`);
        let rows = `<tr class="${tone(event.level)}">${cells.join('')}</tr>\n`;
        if (!pattern && event.ndc.length > 0) rows += detail(event, 'context', ndc(event));
        if (!pattern && event.mdc.keys.length > 0) rows += detail(event, 'context', mdc(event));
        return event.error ? rows + detail(event, 'stack', stackTraceText(event.error)) : rows;
      },
      header: () => pageTop(settings, columns, now(Date.now())),
      footer: () => '</table>\n</body>\n</html>\n',
      separator: '',
      charset: settings.charset,
      contentType: settings.contentType,
    };
  },
});
