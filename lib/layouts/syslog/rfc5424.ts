import type { LogEvent } from '../../core/event';
import { compileDateFormat } from '../../java/dates/date-format';
import { attr } from '../../plugins/attributes';
import { definePlugin } from '../../plugins/plugin';
import { compilePattern } from '../pattern/compile';
import { compileLineEscape, compilePriority, headerField, hostField, recordAttributes } from './record';
import { compileStructuredData, dataAttributes, dataChildren } from './structured-data';

/** The layout's attributes, which the Syslog appender has too. */
export const rfc5424Attributes = {
  ...recordAttributes,
  appName: attr.string("The APP-NAME of each record. The configuration's name if absent."),
  messageId: attr.string('The MSGID of each record.'),
  exceptionPattern: attr.template(
    "A pattern such as %ex for the event's error, which is left out otherwise.",
  ),
  useTlsMessageFormat: attr
    .boolean('Start each record with its length in bytes, as RFC 5425 frames it.')
    .default(false),
  useFqdn: attr.ignored('The host name is written as the system gives it, with no DNS query.'),
  charset: attr.charset('The character set. UTF-8 if absent.'),
  ...dataAttributes,
};

/** The layout's children, which the Syslog appender has too. */
export const rfc5424Children = dataChildren;

export const rfc5424Layout = definePlugin({
  kind: 'layout',
  name: 'RFC5424Layout',
  summary: 'Formats an event as an RFC 5424 syslog record, with the MDC and fields as structured data.',
  attributes: rfc5424Attributes,
  children: rfc5424Children,
  create(settings, context) {
    const { exceptionPattern, charset } = settings;
    const priority = compilePriority(settings.facility);
    const timestamp = compileDateFormat("yyyy-MM-dd'T'HH:mm:ss.SSSXXX");
    const app = headerField(settings.appName ?? context.contextName, 48);
    const origin = `${hostField()} ${app} ${process.pid} ${headerField(settings.messageId, 32)}`;
    const data = compileStructuredData(settings);
    const error =
      exceptionPattern && compilePattern(exceptionPattern, context, { attribute: 'exceptionPattern' });
    const escape = compileLineEscape(settings.newLineEscape);
    const end = settings.newLine ? '\n' : '';

    const record = (event: LogEvent): string => {
      const text = error && event.error ? `${event.message}\n${error(event)}` : event.message;
      const rest = escape(text === '' ? data(event) : `${data(event)} ${text}`);
      return `${priority(event.level)}1 ${timestamp(event.time)} ${origin} ${rest}${end}`;
    };
    const framed = (event: LogEvent): string => {
      const text = record(event);
      return `${Buffer.byteLength(charset?.encode(text) ?? text)} ${text}`;
    };
    return { format: settings.useTlsMessageFormat ? framed : record, charset, contentType: 'text/plain' };
  },
});
