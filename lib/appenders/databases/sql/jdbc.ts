import { messageLayout } from '../../../layouts/message';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { definePlugin } from '../../../plugins/plugin';
import { databaseAttributes } from '../attributes';
import { type Column, columnSlot } from './columns';
import { parseName, plainName } from './names';
import type { SqlValue } from './session';
import { sourceSlot } from './sources';
import { Table } from './table';
import { type Schema, sqlAppender } from './transport';

/** A column's value in a payload. A date is stored as an array that holds its epoch milliseconds. */
type Stored = Exclude<SqlValue, Date> | [number];

const keyOf = ({ name }: Column): string => plainName(name).toLowerCase();

/**
 * Each payload names its columns, so that an event which waits through a reload or a restart still fits a
 * changed list of columns.
 */
function schemaOf(table: Table, columns: readonly Column[]): Schema {
  const bound = columns.flatMap((column) => (column.read ? { key: keyOf(column), read: column.read } : []));
  const store = (value: SqlValue): Stored => (value instanceof Date ? [value.getTime()] : value);
  const restore = (value: Stored = null): SqlValue => (Array.isArray(value) ? new Date(value[0]) : value);
  const rowOf = (payload: string): SqlValue[] => {
    const values = new Map<string, Stored>(JSON.parse(payload));
    return bound.map(({ key }) => restore(values.get(key)));
  };
  return {
    kind: 'columns',
    tables: [table],
    encode: (event) => JSON.stringify(bound.map(({ key, read }) => [key, store(read(event))])),
    statements: (batch, dialect) => table.inserts(batch.map(rowOf), dialect),
  };
}

export const jdbcAppender = definePlugin({
  kind: 'appender',
  name: 'JDBC',
  summary: 'Writes a row for each event to PostgreSQL, MySQL, MariaDB or SQLite.',
  attributes: {
    tableName: attr.string('The table, with its schema if need be.').map(parseName).required(),
    truncateStrings: attr
      .boolean("Cut a text to its column's width. Otherwise its event fails.")
      .default(true),
    immediateFail: attr.ignored('Events wait in the queue while the database is away.'),
    ...databaseAttributes,
    maxRetryDelay: databaseAttributes.maxRetryDelay.alias('reconnectIntervalMillis'),
  },
  children: {
    source: sourceSlot,
    columns: columnSlot,
    // Log4j reads a message's fields only if this element is present. Here they are always read.
    messageLayout: child.one(
      messageLayout,
      "Allowed, and not needed, where columns take the event's fields.",
    ),
  },
  check({ columns }) {
    const repeated = columns.map(keyOf).find((key, index, keys) => keys.indexOf(key) < index);
    if (repeated !== undefined) throw new Error(`the column ${repeated} is there twice`);
  },
  create(settings, context) {
    const { tableName, columns, truncateStrings } = settings;
    const table = new Table(context.name, tableName, columns, truncateStrings);
    return sqlAppender(settings.source(), schemaOf(table, columns), settings, context);
  },
});
