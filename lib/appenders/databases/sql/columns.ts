import type { LogEvent } from '../../../core/event';
import { compilePattern } from '../../../layouts/pattern/compile';
import { toJson } from '../../../message/json';
import { dataText } from '../../../message/text';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { type Converter, definePlugin } from '../../../plugins/plugin';
import { recordText } from '../record-text';
import { parseName, plainName } from './names';
import type { SqlValue } from './session';
import type { TableColumn } from './table';

type Read = (event: LogEvent) => SqlValue;

/** A column, with the function that reads its value from an event. A literal has no such function. */
export interface Column extends TableColumn {
  readonly read?: Read;
}

const timeOf: Read = (event) => new Date(event.time);

/** The Java types that stand for a part of the event, by their names without the package. */
const EVENT_TYPES = new Map<string, Read>([
  ['Date', timeOf],
  ['Timestamp', timeOf],
  ['Instant', timeOf],
  ['ReadOnlyStringMap', (event) => toJson(event.mdc.values)],
  ['StringMap', (event) => toJson(event.mdc.values)],
  ['ThreadContextMap', (event) => toJson(event.mdc.values)],
  ['ThreadContextStack', (event) => toJson(event.ndc)],
]);

/**
 * Converts text to a column's Java type. Numbers stay text, which every database converts and which keeps all
 * the digits of a long.
 */
function converterOf(type: string): (text: string) => SqlValue {
  if (/^(String|Clob|NClob)$/.test(type)) return (text) => text;
  if (/^boolean$/i.test(type)) return (text) => (text === '' ? null : /^true$/i.test(text));
  if (/^(byte|short|int|integer|long|float|double|BigDecimal|BigInteger|UUID)$/i.test(type))
    return (text) => text || null;
  throw new Error(
    `a column cannot be of the Java type ${type}; leave it out, and the database converts the text`,
  );
}

const common = {
  name: attr.string("The column's name.").map(parseName).required(),
  pattern: attr
    .template('A pattern that gives the value.')
    .map((pattern, context) => compilePattern(pattern, context, { attribute: 'pattern' })),
  literal: attr.string('SQL that goes into the statement as it is, such as a function call.'),
};

const ALL_UNICODE = 'The drivers have one way to bind text.';

const column = definePlugin({
  kind: 'element',
  name: 'Column',
  summary: 'A column that gets a pattern, a literal or the time.',
  attributes: {
    ...common,
    isEventTimestamp: attr.boolean("The value is the event's time.").default(false).alias('eventTimestamp'),
    isUnicode: attr.ignored(ALL_UNICODE).alias('unicode'),
    isClob: attr.ignored(ALL_UNICODE).alias('clob'),
  },
  create({ name, pattern, literal, isEventTimestamp }): Column {
    if ([pattern, literal, isEventTimestamp].filter(Boolean).length !== 1)
      throw new Error('it needs exactly one of pattern, literal and isEventTimestamp="true"');
    return { name, literal, read: isEventTimestamp ? timeOf : pattern };
  },
});

const columnMapping = definePlugin({
  kind: 'element',
  name: 'ColumnMapping',
  summary:
    "A column that gets a pattern, a layout, a literal, a part of the event, or else the event's field of its name.",
  attributes: {
    ...common,
    source: attr.string("The field that gives the value. The column's name if absent."),
    parameter: attr.string('SQL around the value, with one ? in its place, such as lower(?).'),
    columnType: attr
      .string(
        'A Java type. java.util.Date gives the time, ThreadContextMap the MDC, ThreadContextStack the NDC.',
      )
      .alias('type')
      .default('String'),
  },
  children: { layout: child.one('layout', 'A layout that gives the value.') },
  create({ name, pattern, literal, source, parameter, columnType, layout }): Column {
    if (literal !== undefined && (parameter ?? pattern ?? layout) !== undefined)
      throw new Error('a literal goes with no parameter, pattern or layout');
    if (literal !== undefined) return { name, literal };
    if (parameter !== undefined && parameter.split('?').length !== 2)
      throw new Error('parameter must hold one ?');
    const type = columnType.replace(/.*\./, '');
    const part = EVENT_TYPES.get(type);
    if (part) return { name, parameter, read: part };
    const convert = converterOf(type);
    const format: Converter | undefined = layout ? (event) => recordText(event, layout) : pattern;
    const key = source ?? plainName(name);
    const read: Read = (event) => {
      const value = format ? format(event) : event.field(key);
      if (value instanceof Date) return value;
      return value == null ? null : convert(dataText(value));
    };
    return { name, parameter, read };
  },
});

/** The slot for a table's columns. */
export const columnSlot = child.many([column, columnMapping], 'The columns that are written.').required();
