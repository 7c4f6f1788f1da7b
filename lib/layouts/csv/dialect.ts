import { EOL } from 'node:os';
import { attr, LenientValueError } from '../../plugins/attributes';
import type { Values } from '../../plugins/plugin';

const QUOTE_MODES = ['MINIMAL', 'ALL', 'ALL_NON_NULL', 'NON_NUMERIC', 'NONE'] as const;

/** How cells and records are written. */
export interface CsvDialect {
  readonly delimiter: string;
  readonly quote: string;
  readonly quoteMode: (typeof QUOTE_MODES)[number];
  readonly escape?: string;
  readonly nullString?: string;
  readonly recordSeparator: string;
  readonly trim?: boolean;
}

const COMMAS: CsvDialect = { delimiter: ',', quote: '"', quoteMode: 'MINIMAL', recordSeparator: '\r\n' };
const TABS: CsvDialect = { ...COMMAS, delimiter: '\t' };
const DUMP: CsvDialect = {
  ...TABS,
  quoteMode: 'NONE',
  escape: '\\',
  nullString: '\\N',
  recordSeparator: '\n',
};

/** The predefined formats of Apache Commons CSV. */
const FORMATS = {
  Default: COMMAS,
  Excel: COMMAS,
  RFC4180: COMMAS,
  TDF: TABS,
  MySQL: DUMP,
  PostgreSQLText: DUMP,
  PostgreSQLCsv: { ...COMMAS, quoteMode: 'ALL_NON_NULL', recordSeparator: '\n' },
  Oracle: { ...COMMAS, escape: '\\', nullString: '\\N', recordSeparator: EOL, trim: true },
  MongoDBCsv: COMMAS,
  MongoDBTsv: TABS,
  InformixUnload: { ...COMMAS, delimiter: '|', escape: '\\', recordSeparator: '\n' },
  InformixUnloadCsv: { ...COMMAS, recordSeparator: '\n' },
} satisfies Record<string, CsvDialect>;

function oneCharacter(text: string): string {
  if (text.length !== 1)
    throw new LenientValueError(`"${text}" is not one character (a tab is written &#9;)`);
  if (/[\r\n]/.test(text)) throw new Error('it cannot be a line break');
  return text;
}

/** The attributes that choose a format and amend it. */
export const dialectAttributes = {
  format: attr
    .choice('The format that the other attributes amend.', Object.keys(FORMATS) as (keyof typeof FORMATS)[])
    .default('Default'),
  delimiter: attr.string('The character between cells.').verbatim().map(oneCharacter),
  quote: attr.string('The character around a quoted cell.').verbatim().map(oneCharacter),
  escape: attr
    .string('The character before a special one. If absent, a quote is doubled.')
    .verbatim()
    .map(oneCharacter),
  quoteMode: attr.choice('Which cells are quoted. NONE needs an escape character.', QUOTE_MODES),
  nullString: attr.string('What null and undefined are written as.').verbatim(),
  recordSeparator: attr.string('What ends a record.').verbatim(),
};

/** The dialect that the attributes describe. Throws if it could not be read back. */
export function dialectOf(settings: Values<typeof dialectAttributes>): CsvDialect {
  const base: CsvDialect = FORMATS[settings.format];
  const dialect: CsvDialect = {
    delimiter: settings.delimiter ?? base.delimiter,
    quote: settings.quote ?? base.quote,
    quoteMode: settings.quoteMode ?? base.quoteMode,
    escape: settings.escape ?? base.escape,
    nullString: settings.nullString ?? base.nullString,
    recordSeparator: settings.recordSeparator || base.recordSeparator,
    trim: base.trim,
  };
  if (dialect.delimiter === dialect.quote || dialect.delimiter === dialect.escape)
    throw new Error('the delimiter must differ from the quote and the escape character');
  if (dialect.quoteMode === 'NONE' && dialect.escape === undefined)
    throw new Error('quoteMode="NONE" needs an escape character, such as escape="\\"');
  return dialect;
}
