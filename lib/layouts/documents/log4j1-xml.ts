import type { Fields } from '../../context/properties';
import type { Layout } from '../../core/components';
import type { LogEvent } from '../../core/event';
import type { Frame } from '../../message/frames';
import { stackTraceText } from '../../message/stack-trace';
import { fieldText } from '../field-text';
import { attr } from '../../plugins/attributes';
import type { PluginContext } from '../../plugins/context';
import { definePlugin, type Values } from '../../plugins/plugin';
import { escapeMarkup, escapeQuoted, legalText } from './markup';

/** Writes an event, with the place and the named values that the settings ask for. */
type Write = (event: LogEvent, location: Frame | undefined, values: Fields) => string;

const attributes = {
  properties: attr.boolean('Write the MDC.').default(false),
  locationInfo: attr.boolean('Write where the call was made.').default(false),
};

function creating(write: Write): (settings: Values<typeof attributes>, context: PluginContext) => Layout {
  return ({ properties, locationInfo }, context) => {
    if (locationInfo) context.useLocation();
    return {
      format: (event) =>
        write(event, locationInfo ? event.location : undefined, {
          ...(properties && event.mdc.values),
          ...event.allFields(),
        }),
      contentType: 'text/xml',
    };
  };
}

function cdata(name: string, text: string): string {
  const content = legalText(text).replaceAll(']]>', ']]>]]&gt;<![CDATA[');
  return `<log4j:${name}><![CDATA[${content}]]></log4j:${name}>\r\n`;
}

function place({ className, methodName, fileName, line }: Frame, gap: string): string {
  const rest = `method="${escapeQuoted(methodName)}" file="${escapeQuoted(fileName)}" line="${line}"`;
  return `<log4j:locationInfo class="${escapeQuoted(className)}"${gap}${rest}/>\r\n`;
}

const asLog4j: Write = (event, location, values) => {
  const data = Object.keys(values)
    .sort()
    .map(
      (name) =>
        `<log4j:data name="${escapeQuoted(name)}" value="${escapeQuoted(fieldText(values[name]))}"/>\r\n`,
    );
  return (
    `<log4j:event logger="${escapeQuoted(event.loggerName)}" timestamp="${event.time}" ` +
    `level="${escapeQuoted(event.level.name)}" thread="${event.threadName}">\r\n` +
    cdata('message', event.message) +
    (event.ndc.length > 0 ? cdata('NDC', event.ndc.join(' ')) : '') +
    (event.error ? cdata('throwable', `${stackTraceText(event.error)}\n`) : '') +
    (location ? place(location, ' ') : '') +
    (data.length > 0 ? `<log4j:properties>\r\n${data.join('')}</log4j:properties>\r\n` : '') +
    '</log4j:event>\r\n\r\n'
  );
};

const asLogback: Write = (event, location, values) => {
  const data = Object.entries(values).map(
    ([name, value]) =>
      `\r\n    <log4j:data name='${escapeMarkup(name)}' value='${escapeMarkup(fieldText(value))}' />`,
  );
  return (
    `<log4j:event logger="${escapeMarkup(event.loggerName || 'ROOT')}"\r\n${' '.repeat(13)}` +
    `timestamp="${event.time}" level="${escapeMarkup(event.level.name)}" thread="${event.threadName}">\r\n` +
    `  <log4j:message>${escapeMarkup(event.message)}</log4j:message>\r\n` +
    (event.error ? `  ${cdata('throwable', `${stackTraceText(event.error)}\r\n`)}` : '') +
    (location ? `  ${place(location, `\r\n${' '.repeat(22)}`)}` : '') +
    (data.length > 0 ? `  <log4j:properties>${data.join('')}\r\n  </log4j:properties>` : '') +
    '\r\n</log4j:event>\r\n\r\n'
  );
};

export const log4j1XmlLayout = definePlugin({
  kind: 'layout',
  name: 'Log4j1XmlLayout',
  summary: "Writes an event as Log4j 1's <log4j:event> element, which viewers such as Chainsaw read.",
  attributes,
  create: creating(asLog4j),
});

export const logbackXmlLayout = definePlugin({
  kind: 'layout',
  name: 'LogbackXmlLayout',
  aliases: ['ch.qos.logback.classic.log4j.XMLLayout'],
  summary: "Writes Log4j 1's <log4j:event> element as Logback does: indented, and without the NDC.",
  attributes,
  create: creating(asLogback),
});
