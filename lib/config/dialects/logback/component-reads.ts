import type { Position } from '../../model';

/**
 * Records the variables that appenders and loggers read. Logback 1.2 gives them the definition above them and
 * 1.5 gives them the last one in the file, so a check compares the two.
 */
export class ComponentReads {
  /** The place of the element that is being read. */
  at: Position | undefined;
  private readonly reads: { name: string; value: string | undefined; at: Position }[] = [];
  /** The variables that are defined inside an appender, which take effect in order in both versions. */
  private readonly inner = new Set<string>();

  /** Records the value that a variable has at the present place. */
  read(name: string, value: string | undefined): void {
    if (this.at) this.reads.push({ name, value, at: this.at });
  }

  /** Records that a variable is defined inside an appender. */
  defined(name: string): void {
    this.inner.add(name);
  }

  /** The reads that gave another value than the variable has at the end of the file. */
  outdated(finalValue: (name: string) => string | undefined): { name: string; at: Position }[] {
    return this.reads.filter(({ name, value }) => !this.inner.has(name) && finalValue(name) !== value);
  }
}
