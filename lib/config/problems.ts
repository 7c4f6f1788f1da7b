import type { Position } from './model';

/** Something wrong with a configuration. An error stops a part of it from running; a warning does not. */
export interface Problem extends Position {
  readonly severity: 'error' | 'warning';
  /** A short, stable name for the sort of problem, such as `unknown-attribute`. */
  readonly code: string;
  readonly message: string;
}

/** Formats a position as `logging.xml:12:5`. */
export function formatPosition({ file, line, column }: Position): string {
  return line > 0 ? `${file}:${line}:${column}` : file;
}

/** Formats a problem as `logging.xml:12:5 error: …`. */
export function formatProblem(problem: Problem): string {
  return `${formatPosition(problem)} ${problem.severity}: ${problem.message}`;
}

/**
 * Thrown when a configuration is refused. The previous configuration keeps running.
 *
 * @example
 * try {
 *   configure({ file: 'logging.xml' });
 * } catch (error) {
 *   if (error instanceof ConfigurationError) console.error(error.problems);
 * }
 */
export class ConfigurationError extends Error {
  override readonly name = 'ConfigurationError';

  /** `problems` holds the warnings as well as the errors. */
  constructor(readonly problems: readonly Problem[]) {
    super(['the logging configuration was refused:', ...problems.map(formatProblem)].join('\n  '));
  }
}

const MAX_PROBLEMS = 500;
const MAX_MESSAGE_LENGTH = 1000;
const MIN_CONCEALED_LENGTH = 4;

type Replacement = readonly [from: string, to: string];

/** Makes the replacements in order. What one of them has put in is not searched by the next. */
function replaced(text: string, replacements: readonly Replacement[]): string {
  // The even positions hold the original text, and the odd ones what was put in between.
  let parts = [text];
  for (const [from, to] of replacements)
    parts = parts.flatMap((part, index) =>
      index % 2 === 1 ? part : part.split(from).flatMap((piece, at) => (at === 0 ? piece : [to, piece])),
    );
  return parts.join('');
}

/** Gathers the problems of one load, so that they are all reported at once. */
export class Problems {
  /**
   * How many errors were reported, repeats included. Comparing it before and after tells whether a part is
   * broken.
   */
  errors = 0;
  /** How many of those errors are in a part that may have been masking secrets. */
  maskingErrors = 0;
  /** True if a broken part may have been masking secrets, and belongs to no one appender or logger. */
  withholdsAll = false;
  /** Messages about settings that were accepted but have no meaning on Node. */
  readonly notes = new Set<string>();
  /** The values that no message may show, each with the text that is shown instead. */
  readonly concealed = new Map<string, string>();
  private readonly found = new Map<string, Problem>();

  /** Whether any error or warning has been reported. */
  get hasAny(): boolean {
    return this.found.size > 0;
  }

  /** The errors of `list()`, without the warnings. */
  listErrors(): Problem[] {
    return this.list().filter(({ severity }) => severity === 'error');
  }

  error(at: Position, code: string, message: string, masking = false): void {
    this.add(at, 'error', code, message);
    this.errors++;
    if (masking) this.maskingErrors++;
  }

  warn(at: Position, code: string, message: string): void {
    this.add(at, 'warning', code, message);
  }

  note(at: Position, message: string): void {
    this.notes.add(`${formatPosition(at)} ${this.safeToShow(message)}`);
  }

  /** Keeps a value out of all later messages, which show `label` in its place. */
  conceal(value: string, label: string): void {
    if (value.trim() !== '') this.concealed.set(value.trim(), label);
  }

  /**
   * Replaces the concealed values in a text. A very short value is replaced only where it is quoted by
   * itself.
   */
  safeToShow(text: string): string {
    const replacements = [...this.concealed].flatMap(([value, label]): Replacement[] => {
      const quote = value.length < MIN_CONCEALED_LENGTH ? '"' : '';
      if (!text.includes(quote + value + quote)) return [];
      // A label stays as it is, even if a value is a part of it.
      return [
        [quote + value + quote, quote + label + quote],
        [label, label],
      ];
    });
    // The longest come first, since one value may be a part of another.
    return replaced(
      text,
      replacements.sort(([a], [b]) => b.length - a.length),
    );
  }

  /** Returns each problem once, sorted by file and position. */
  list(): Problem[] {
    const all = [...this.found.values()];
    const files = [...new Set(all.map((problem) => problem.file))];
    return all.sort(
      (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
    );
  }

  private add(
    { file, line, column }: Position,
    severity: Problem['severity'],
    code: string,
    given: string,
  ): void {
    // Errors are counted apart, so that many warnings cannot use up the limit before the first error.
    if ((severity === 'error' ? this.errors : this.found.size) >= MAX_PROBLEMS) return;
    const text = this.safeToShow(given);
    const half = MAX_MESSAGE_LENGTH / 2;
    const message = text.length > MAX_MESSAGE_LENGTH ? `${text.slice(0, half)}…${text.slice(-half)}` : text;
    const problem = { severity, code, message, file, line, column };
    this.found.set(formatProblem(problem), problem);
  }
}
