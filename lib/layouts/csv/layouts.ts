import type { Layout } from '../../core/components';
import type { LogEvent } from '../../core/event';
import { LOGGER_CLASS, THREAD_ID, THREAD_PRIORITY } from '../../system/thread';
import { errorSummary } from '../../message/errors';
import { attr } from '../../plugins/attributes';
import type { PluginContext } from '../../plugins/context';
import { definePlugin, type Values } from '../../plugins/plugin';
import { compilePattern } from '../pattern/compile';
import { compileBanner } from '../pattern/pattern-layout';
import { dialectAttributes, dialectOf } from './dialect';
import { compileRecord } from './record';

const attributes = {
  ...dialectAttributes,
  escapeFormulas: attr
    .boolean('Put an apostrophe before text that a spreadsheet would run as a formula.')
    .default(true),
  header: attr.template('A pattern written at the top of each file.'),
  footer: attr.template('A pattern written when a file is closed.'),
  charset: attr.charset('The character set. UTF-8 if absent.'),
};

function csvLayout(
  settings: Values<typeof attributes>,
  context: PluginContext,
  cells: (event: LogEvent) => readonly unknown[],
): Layout {
  const record = compileRecord(dialectOf(settings), settings.escapeFormulas);
  return {
    format: (event) => record(cells(event)),
    header: compileBanner(settings.header, context, 'header'),
    footer: compileBanner(settings.footer, context, 'footer'),
    charset: settings.charset,
    contentType: 'text/csv',
  };
}

export const csvParameterLayout = definePlugin({
  kind: 'layout',
  name: 'CsvParameterLayout',
  summary: "Writes a call's arguments as a CSV record, and leaves out its text.",
  attributes,
  create: (settings, context) => csvLayout(settings, context, (event) => event.body.args),
});

export const csvLogEventLayout = definePlugin({
  kind: 'layout',
  name: 'CsvLogEventLayout',
  summary: "Writes an event as a CSV record of Log4j's fourteen columns.",
  attributes,
  create(settings, context) {
    const message = compilePattern('%m', context, { alwaysWriteFields: true });
    const source = compilePattern('%l', context);
    const mdc = compilePattern('%X', context);
    const ndc = compilePattern('%x', context);
    return csvLayout(settings, context, (event) => [
      // This column is the nanosecond clock. Log4j also writes 0 here, unless some pattern shows that clock.
      0,
      event.time,
      event.level.name,
      THREAD_ID,
      event.threadName,
      THREAD_PRIORITY,
      message(event),
      LOGGER_CLASS,
      event.loggerName,
      event.marker?.toString(),
      event.error && errorSummary(event.error),
      source(event) || undefined,
      mdc(event),
      ndc(event),
    ]);
  },
});
