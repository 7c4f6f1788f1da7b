import type { Fields } from '../../context/properties';
import type { Layout } from '../../core/components';
import type { LogEvent } from '../../core/event';
import { compileDateFormat } from '../../java/dates/date-format';
import { toJson } from '../../message/json';
import { stackTraceText } from '../../message/stack-trace';
import { attr } from '../../plugins/attributes';
import { definePlugin } from '../../plugins/plugin';
import { terminalWidth } from '../../system/terminal';
import { entriesOf } from '../json/engine/plain';
import { parseTree } from '../json/engine/tree';
import { isAccessEvent, ROUTINE_ACCESS_FIELDS } from './access-event';
import { holdsError } from './error-field';
import { type Members, PRETTY_DEFAULTS, PrettyPrinter, type PrettyRecord } from './printer';
import { colourTheme, PLAIN, type Theme } from './theme';
import { stringOf } from './values';

/** Stands for an undefined field, which the JSON layouts leave out but a person debugging wants to see. */
const UNDEFINED = Symbol('undefined');

/** A value as JSON, except that undefined, NaN and a large BigInt are written as JavaScript writes them. */
function valueJson(value: unknown): string {
  if (value === UNDEFINED) return 'undefined';
  return typeof value === 'number' || typeof value === 'bigint' ? String(value) : toJson(value);
}

/** The wanted fields, within the same limits on their number and size as in a JSON layout. */
function membersOf(fields: Fields, isWanted: (key: string) => boolean): Members {
  const wanted = Object.entries(fields)
    .filter(([key]) => isWanted(key))
    .map(([key, value]) => [key, value === undefined ? UNDEFINED : value] as const);
  return entriesOf({ write: valueJson }, Object.fromEntries(wanted)).map(([name, json]) => [
    stringOf(`"${name}"`) as string,
    parseTree(json),
  ]);
}

function recordOf(event: LogEvent, hidden: ReadonlySet<string>): PrettyRecord {
  const { error, level, mdc, ndc } = event;
  const isAccess = isAccessEvent(event);
  const marker = isAccess ? undefined : event.marker;
  const fields = event.allFields();
  const inMessage = new Set(isAccess ? ROUTINE_ACCESS_FIELDS : event.body.shown);
  const labels = { ...(ndc.length > 0 && { ndc: ndc.join(' > ') }), ...(marker && { marker: marker.name }) };
  const isVisible = (key: string): boolean => !hidden.has(key);
  return {
    time: event.time,
    level,
    levelName: level.name,
    logger: event.loggerName,
    message: event.message,
    fields: membersOf(
      fields,
      (key) => isVisible(key) && !inMessage.has(key) && !holdsError(fields[key], error),
    ),
    context: [...membersOf(mdc.values, isVisible), ...membersOf(labels, isVisible)],
    trace: error && stackTraceText(error),
  };
}

/** `<PrettyLayout>`, which is also what a terminal gets when there is no configuration file. */
export const prettyLayout = definePlugin({
  kind: 'layout',
  name: 'PrettyLayout',
  summary: 'Formats an event for a person at a terminal: aligned, coloured, and with readable stack traces.',
  attributes: {
    datePattern: attr
      .string('The format of the time, such as yyyy-MM-dd HH:mm:ss.')
      .default(PRETTY_DEFAULTS.datePattern),
    loggerWidth: attr
      .integer("The width of the logger's column. Longer names are abbreviated, unless this is 0.", {
        min: 0,
        max: 200,
      })
      .default(PRETTY_DEFAULTS.loggerWidth),
    width: attr.integer("The column at which fields wrap. If absent, the terminal's width, or 120.", {
      min: 20,
    }),
    foldFrames: attr
      .boolean('Show a run of stack frames as one line, if they are in libraries or were shown above.')
      .default(true),
    hide: attr.list('The names of fields and MDC keys that are not shown.'),
  },
  create({ datePattern, loggerWidth, width, foldFrames, hide }, { directory }): Layout {
    const formatTime = compileDateFormat(datePattern);
    const hidden = new Set(hide);
    const layoutOf = (theme: Theme, columns?: () => number | undefined): Layout => {
      const printer = new PrettyPrinter({
        theme,
        formatTime,
        loggerWidth,
        foldFrames,
        directory,
        width: () => width ?? columns?.() ?? PRETTY_DEFAULTS.width,
      });
      return { format: (event) => printer.print(recordOf(event, hidden)), contentType: 'text/plain' };
    };
    return { ...layoutOf(PLAIN), coloured: () => layoutOf(colourTheme(), terminalWidth()) };
  },
});
