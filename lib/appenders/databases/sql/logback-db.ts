import type { LogEvent } from '../../../core/event';
import { head } from '../../../message/limits';
import { stackTraceText } from '../../../message/stack-trace';
import { dataText, valueText } from '../../../message/text';
import { definePlugin } from '../../../plugins/plugin';
import { databaseAttributes } from '../attributes';
import { parseName, quoteName } from './names';
import { GENERATED_KEY, type SqlValue } from './session';
import { sourceSlot } from './sources';
import { Table } from './table';
import { type Schema, sqlAppender } from './transport';

const EVENT_COLUMNS =
  'timestmp formatted_message logger_name level_string thread_name reference_flag arg0 arg1 arg2 arg3 ' +
  'caller_filename caller_class caller_method caller_line';
const HAS_PROPERTIES = 1;
const HAS_EXCEPTION = 2;
/** The width of the columns for arguments and keys. */
const SHORT_TEXT = 254;
/** The lines of a stack trace are numbered in a SMALLINT. */
const MAX_LINES = 32_767;

type Rows = [event: SqlValue[], properties: SqlValue[][], lines: SqlValue[][]];

function propertiesOf(event: LogEvent): SqlValue[][] {
  const rows = new Map<string, SqlValue[]>();
  for (const [name, value] of Object.entries({ ...event.allFields(), ...event.mdc.values })) {
    const key = head(name, SHORT_TEXT);
    // MySQL treats keys as equal if they differ only in case, accents or trailing spaces, and a duplicate
    // would fail the event.
    const collated = key.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trimEnd();
    const distinct = rows.has(collated) ? `${head(key, SHORT_TEXT - 8)}#${rows.size}` : key;
    if (value !== undefined) rows.set(rows.has(collated) ? distinct : collated, [distinct, dataText(value)]);
  }
  return [...rows.values()];
}

function rowsOf(event: LogEvent): Rows {
  const { location, error, body } = event;
  const properties = propertiesOf(event);
  const lines = error ? stackTraceText(error).trimEnd().split('\n', MAX_LINES) : [];
  const flags = (properties.length > 0 ? HAS_PROPERTIES : 0) | (error ? HAS_EXCEPTION : 0);
  const args = [0, 1, 2, 3].map((index) =>
    body.args[index] == null ? null : head(valueText(body.args[index]), SHORT_TEXT),
  );
  const { fileName = '?', className = '?', methodName = '?', line = -1 } = location ?? {};
  const about = [
    event.time,
    event.message,
    event.loggerName || 'ROOT',
    event.level.name,
    event.threadName,
    flags,
  ];
  return [
    [...about, ...args, fileName, className, methodName, `${line}`],
    properties,
    lines.map((text, index) => [index, text]),
  ];
}

function schemaOf(appender: string): Schema {
  const table = (name: string, columns: string): Table =>
    new Table(
      appender,
      parseName(name),
      columns.split(' ').map((each) => ({ name: parseName(each) })),
      true,
    );
  const events = table('logging_event', EVENT_COLUMNS);
  const properties = table('logging_event_property', 'event_id mapped_key mapped_value');
  const exceptions = table('logging_event_exception', 'event_id i trace_line');
  const keyed = (row: SqlValue[]): (SqlValue | typeof GENERATED_KEY)[] => [GENERATED_KEY, ...row];
  return {
    kind: 'logback tables',
    tables: [events, properties, exceptions],
    encode: (event) => JSON.stringify(rowsOf(event)),
    statements: (batch, dialect) =>
      batch.flatMap((payload) => {
        const [event, pairs, lines] = JSON.parse(payload) as Rows;
        const key = quoteName(parseName('event_id'), dialect);
        return [
          ...events.inserts([event], dialect).map((statement) => ({ ...statement, key })),
          ...properties.inserts(pairs.map(keyed), dialect),
          ...exceptions.inserts(lines.map(keyed), dialect),
        ];
      }),
  };
}

export const logbackDbAppender = definePlugin({
  kind: 'appender',
  name: 'DBAppender',
  aliases: ['ch.qos.logback.classic.db.DBAppender'],
  summary: "Writes events to Logback's three tables, in PostgreSQL, MySQL, MariaDB or SQLite.",
  // Each event takes up to three statements.
  attributes: { ...databaseAttributes, batchSize: databaseAttributes.batchSize.default(50) },
  children: { source: sourceSlot },
  create(settings, context) {
    context.useLocation();
    return sqlAppender(settings.source(), schemaOf(context.name), settings, context);
  },
});
