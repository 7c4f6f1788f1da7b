/** A value that can be bound to a statement. */
export type SqlValue = string | number | boolean | Date | null;

/**
 * A placeholder among a statement's values, for the key that the database generated in the latest statement
 * with a `key`.
 */
export const GENERATED_KEY = Symbol('generated key');

/** One statement, and the values that are bound to it. */
export interface Statement {
  readonly sql: string;
  readonly values: readonly (SqlValue | typeof GENERATED_KEY)[];
  /** The column, quoted, in which the database makes a key for the one row that is inserted. */
  readonly key?: string;
}

/** Makes a text fit a column. */
export type Fit = (text: string) => string;

/** The limits on the text that a column can hold. */
export interface Capacity {
  readonly characters?: number;
  readonly bytes?: number;
  /** Replaces the characters that the column cannot store at all. */
  readonly clean?: Fit;
}

/** How one kind of database writes SQL. */
export interface Dialect {
  readonly quote: '"' | '`';
  /** Whether a name without quotes means its lower-case form. */
  readonly foldsNames: boolean;
  /** The placeholder for a statement's value, whose position is counted from 1. */
  marker(position: number): string;
}

/** A connection, held for one batch or many. */
export interface Session {
  readonly dialect: Dialect;
  /** False once it is known to be lost. */
  readonly isOpen: boolean;
  /** Whether it is borrowed from the application's pool, and so must go back after each batch. */
  readonly borrowed: boolean;
  /** Reads the limits of a table's columns, by their names in lower case. `table` must be quoted already. */
  capacities(table: string): Promise<Map<string, Capacity>>;
  /** Runs the statements in one transaction. */
  transact(statements: readonly Statement[]): Promise<void>;
  /**
   * Closes the connection, or returns it to its pool. `broken` says that it may be in the middle of a
   * statement.
   */
  release(broken: boolean): void | Promise<void>;
}

/** Opens sessions with one database, or borrows them from a pool. */
export interface Source {
  readonly destination: string;
  readonly secrets?: readonly (string | undefined)[];
  /** Loads the driver, or throws. */
  load?(): void;
  /** Throws if the source needs a registered object that is missing. */
  find?(): void;
  open(signal: AbortSignal): Promise<Session>;
}

/** A statement's values, with the generated key in its places. */
export function valuesOf<K>({ values }: Statement, key: K): (SqlValue | K)[] {
  return values.map((value) => (value === GENERATED_KEY ? key : value));
}

/** Does some work in a transaction. `run` runs a statement that has no values. */
export async function inTransaction(
  run: (sql: string) => Promise<unknown>,
  work: () => Promise<void>,
): Promise<void> {
  // To MariaDB in its Oracle mode, BEGIN opens a block of code.
  await run('START TRANSACTION');
  try {
    await work();
  } catch (error) {
    // If the connection is gone, so is the transaction, and the first error says why.
    await run('ROLLBACK').catch(() => {});
    throw error;
  }
  await run('COMMIT');
}
