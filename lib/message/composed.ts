import { readField } from '../context/properties';
import type { View } from './snapshot';

/**
 * The recipe for a message that is not made from a template, such as one that `console.log` formats. The
 * values are kept apart from the text so that redaction can mask them first.
 */
export interface Composition {
  readonly values: readonly unknown[];
  /** Formats the values. Redaction passes masked copies in place of the originals. */
  readonly write: (values: readonly unknown[]) => string;
  /**
   * Returns the literal text before each value and after the last. Redaction looks there for a key such as
   * `password=`.
   */
  readonly between: (values: readonly unknown[]) => string[];
  /** How `write` reads objects, if that differs from how layouts read them. */
  readonly view?: View;
}

// A global symbol, so that every copy of the package finds it.
const COMPOSITION = Symbol.for('logwright.composition');

/**
 * Wraps a composition as the function that a log call takes in place of its text. The text is made only if it
 * is needed, and redaction and filters can still see the values.
 */
export function composed(composition: Composition): () => string {
  return Object.assign(() => composition.write(composition.values), { [COMPOSITION]: composition });
}

/** Returns the composition of a function that `composed` made, and undefined for any other value. */
export function compositionOf(text: unknown): Composition | undefined {
  const found = typeof text === 'function' ? readField(text, COMPOSITION) : undefined;
  return typeof found === 'object' ? (found as Composition) : undefined;
}

/** The `between` of a composition that writes its values one after another, with spaces between them. */
export function spaceSeparated(values: readonly unknown[]): string[] {
  return ['', ...values.map((value) => (typeof value === 'string' ? ` ${value} ` : ' '))];
}
