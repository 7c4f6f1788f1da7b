import { status } from '../../../status/status-logger';
import { monotonicNow } from '../../delivery/backoff';
import { plainName, quoteName, type SqlName } from './names';
import type { Capacity, Dialect, Session, Statement } from './session';

/** The most values in one statement. It is SQLite's limit, the lowest of the three databases. */
const MAX_VALUES = 32_766;
/**
 * The widths of the columns are read again after this many milliseconds, as a column may be widened while the
 * program runs.
 */
const MEASURE_EVERY = 60_000;

/** A column that is written. */
export interface TableColumn {
  readonly name: SqlName;
  /** SQL that stands in place of a value. */
  readonly literal?: string;
  /** SQL around the value, in which `?` stands for it. */
  readonly parameter?: string;
}

/** One value for each column that is not a literal. */
export type Row = Statement['values'];

/** Cuts a text to what a column can hold. Databases count code points. */
function cut(text: string, { characters = Infinity, bytes = Infinity }: Capacity): string {
  if (text.length <= characters && text.length * 3 <= bytes) return text;
  let [end, count, size] = [0, 0, 0];
  for (const character of text) {
    if (++count > characters || (size += Buffer.byteLength(character)) > bytes) break;
    end += character.length;
  }
  return text.slice(0, end);
}

/** Makes the statements that insert rows into a table. */
export class Table {
  private readonly bound: string[];
  private readonly cutColumns = new Set<string>();
  private capacities: Map<string, Capacity> | undefined = undefined;
  private measuredAt = -Infinity;

  /** With `truncate`, a text is cut to its column's width. */
  constructor(
    private readonly appender: string,
    readonly name: SqlName,
    private readonly columns: readonly TableColumn[],
    private readonly truncate: boolean,
  ) {
    this.bound = columns.filter(({ literal }) => literal === undefined).map((each) => plainName(each.name));
  }

  /** Reads the widths of the columns, unless that was done recently. */
  async measure(session: Session): Promise<void> {
    if (monotonicNow() - this.measuredAt < MEASURE_EVERY) return;
    this.capacities = await session.capacities(quoteName(this.name, session.dialect));
    this.measuredAt = monotonicNow();
  }

  /** Has the widths read again, as the table may have changed. */
  forget(): void {
    this.measuredAt = -Infinity;
  }

  /** Makes the INSERT statements for some rows, as few as the limit on values allows. */
  inserts(rows: readonly Row[], dialect: Dialect): Statement[] {
    const names = this.columns.map(({ name }) => quoteName(name, dialect)).join(', ');
    const perStatement = Math.floor(MAX_VALUES / Math.max(1, this.bound.length));
    const statements: Statement[] = [];
    for (let from = 0; from < rows.length; from += perStatement) {
      const some = rows.slice(from, from + perStatement);
      let position = 0;
      const slot = ({ literal, parameter = '?' }: TableColumn): string =>
        literal ?? parameter.replace('?', () => dialect.marker(++position));
      const tuples = some.map(() => `(${this.columns.map(slot).join(', ')})`);
      statements.push({
        sql: `INSERT INTO ${quoteName(this.name, dialect)} (${names}) VALUES ${tuples.join(', ')}`,
        values: some.flatMap((row) =>
          this.bound.map((column, index) => this.fit(row[index] ?? null, column)),
        ),
      });
    }
    return statements;
  }

  private fit(value: Row[number], column: string): Row[number] {
    const capacity = this.capacities?.get(column.toLowerCase());
    if (typeof value !== 'string' || !capacity) return value;
    const clean = capacity.clean?.(value) ?? value;
    const text = this.truncate ? cut(clean, capacity) : clean;
    if (text.length < clean.length && !this.cutColumns.has(column)) {
      this.cutColumns.add(column);
      status.warn(
        this.appender,
        `text is cut to fit the column ${column} of ${plainName(this.name)}; widen it`,
      );
    }
    return text;
  }
}
