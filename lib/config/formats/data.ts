import type { Position } from '../model';
import type { Problems } from '../problems';
import { XML_LIMITS } from '../xml/limits';

/** A value in a JSON or YAML file. Numbers and booleans keep their spelling, and a null has no text. */
export type Data =
  | {
      readonly kind: 'scalar';
      readonly text: string | undefined;
      readonly at: Position;
      /** Whether it is YAML text without quotes. */
      readonly plain?: boolean;
    }
  | { readonly kind: 'list'; readonly items: readonly Data[]; readonly at: Position }
  | { readonly kind: 'map'; readonly members: readonly Member[]; readonly at: Position };

/** A key of a map and its value. `at` is the place of the key. */
export interface Member {
  readonly key: string;
  readonly value: Data;
  readonly at: Position;
}

/** The most values that one JSON or YAML file may hold, and the most keys that one properties file may. */
export const MAX_VALUES = 50_000;

/** Says why a file cannot be read at all. The message never quotes a value, which may be a password. */
export class FormatError extends Error {
  constructor(
    readonly at: Position,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** Throws if the value numbered `count`, found `depth` levels down, is past a limit. */
export function checkLimits(count: number, depth: number, at: Position): void {
  if (depth > XML_LIMITS.depth)
    throw new FormatError(at, 'limit', `values are nested more than ${XML_LIMITS.depth} deep`);
  if (count > MAX_VALUES)
    throw new FormatError(at, 'limit', `the file is over the limit of ${MAX_VALUES} values`);
}

/** Runs a reader. If it throws a `FormatError`, that is reported and the result is undefined. */
export function reportingFormatErrors<T>(problems: Problems, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    problems.error(error.at, error.code, error.message);
    return undefined;
  }
}

/** Throws if a text was copied from a web page or a chat together with the backticks around it. */
export function refuseMarkdown(text: string, file: string, code: string): void {
  const message = "the file starts with Markdown's ```; delete that line and the closing one";
  if (text.trimStart().startsWith('```')) throw new FormatError({ file, line: 1, column: 1 }, code, message);
}

/** Removes the byte-order mark and a final Ctrl-Z, and turns every kind of line ending into `\n`. */
export function normalised(text: string): string {
  return text
    .replace(/^\ufeff+|\x1a$/g, '')
    .replace(/\r+\n?/g, (breaks) => (breaks.endsWith('\n') ? '\n' : '\n'.repeat(breaks.length)));
}
