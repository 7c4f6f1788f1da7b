import { valueText } from '../../message/text';
import type { CsvDialect } from './dialect';

/** The first characters that make a spreadsheet run a cell. */
const FORMULA = /^[=+\-@\t\r]/;
const LETTERS: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r' };

function anyOf(characters: string, flags?: string): RegExp {
  return new RegExp(`[${characters.replace(/[\\\]^-]/g, '\\$&')}]`, flags);
}

type CellWriter = (text: string, numeric: boolean, first: boolean) => string;

function compileCell({
  delimiter,
  quote,
  quoteMode,
  escape = quote,
  recordSeparator,
}: CsvDialect): CellWriter {
  const breaks = `\r\n${delimiter}${escape}`;
  if (quoteMode === 'NONE') {
    const special = anyOf(breaks, 'g');
    return (text) => text.replace(special, (char) => escape + (LETTERS[char] ?? char));
  }
  const inner = anyOf(quote + escape, 'g');
  const quoted = (text: string): string => quote + text.replace(inner, (char) => escape + char) + quote;
  if (quoteMode === 'NON_NUMERIC') return (text, numeric) => (numeric ? text : quoted(text));
  if (quoteMode !== 'MINIMAL') return quoted;
  const special = anyOf(breaks + quote);
  return (text, _, first) => {
    // An empty first cell could be read as an empty line, a leading # as a comment, and outer spaces as
    // padding.
    const doubtful =
      text === ''
        ? first
        : text.charAt(0) <= '#' ||
          text.slice(-1) <= ' ' ||
          special.test(text) ||
          text.includes(recordSeparator);
    return doubtful ? quoted(text) : text;
  };
}

/** Compiles a function that writes one record, with its separator. */
export function compileRecord(
  dialect: CsvDialect,
  escapeFormulas: boolean,
): (values: readonly unknown[]) => string {
  const { delimiter, quoteMode, nullString, recordSeparator, trim } = dialect;
  const write = compileCell(dialect);
  const nothing =
    quoteMode === 'ALL' && nullString !== undefined ? write(nullString, false, false) : (nullString ?? '');
  const cell = (value: unknown, index: number): string => {
    if (value == null) return nothing;
    const numeric = typeof value === 'number' || typeof value === 'bigint';
    const text = trim ? valueText(value).trim() : valueText(value);
    return write(escapeFormulas && !numeric && FORMULA.test(text) ? `'${text}` : text, numeric, index === 0);
  };
  return (values) => values.map(cell).join(delimiter) + recordSeparator;
}
