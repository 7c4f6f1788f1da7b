import { compileDateFormat } from '../../java/dates/date-format';
import { attr } from '../../plugins/attributes';
import { definePlugin } from '../../plugins/plugin';
import { compilePattern } from '../pattern/compile';
import { compileLineEscape, compilePriority, hostField, recordAttributes } from './record';

/** Compiles `Mar  9 17:04:05`: always in English, with the day padded by a space. */
export function compileBsdTimestamp(): (time: number) => string {
  const format = compileDateFormat('MMM dd HH:mm:ss');
  return (time) => format(time).replace(/^(\w{3}) 0/, '$1  ');
}

export const syslogLayout = definePlugin({
  kind: 'layout',
  name: 'SyslogLayout',
  summary: 'Formats an event as a BSD syslog record (RFC 3164).',
  attributes: { ...recordAttributes, charset: attr.charset('The character set. UTF-8 if absent.') },
  create({ facility, newLine, newLineEscape, charset }, context) {
    const priority = compilePriority(facility);
    const timestamp = compileBsdTimestamp();
    const host = hostField();
    const message = compilePattern('%m', context, { alwaysWriteFields: true });
    const escape = compileLineEscape(newLineEscape);
    const end = newLine ? '\n' : '';
    return {
      format: (event) =>
        `${priority(event.level)}${timestamp(event.time)} ${host} ${escape(message(event))}${end}`,
      charset,
      contentType: 'text/plain',
    };
  },
});
