import { readField } from '../context/properties';
import type { View } from './snapshot';

/** A message's text that other rules than a template's make from some values, as the console's do. */
export interface Composition {
  readonly values: readonly unknown[];
  /** Makes the text, from these values or from masked ones in their places. */
  readonly write: (values: readonly unknown[]) => string;
  /** The text before each value, and after the last, as far as it can hold a key. */
  readonly between: (values: readonly unknown[]) => string[];
  /** How `write` sees an object, if not as a message does. */
  readonly view?: View;
}

// A global symbol, so that every copy of the package finds it.
const COMPOSITION = Symbol.for('logwright.composition');

/** The text of a log call, made only if it is needed. Unlike any other function, it lets redaction and filters see its values. */
export function composed(composition: Composition): () => string {
  return Object.assign(() => composition.write(composition.values), { [COMPOSITION]: composition });
}

/** What a text is made from, if `composed` gave it. */
export function compositionOf(text: unknown): Composition | undefined {
  const found = typeof text === 'function' ? readField(text, COMPOSITION) : undefined;
  return typeof found === 'object' ? (found as Composition) : undefined;
}

/** `between` for values that are written one after another. */
export function spaceSeparated(values: readonly unknown[]): string[] {
  return ['', ...values.map((value) => (typeof value === 'string' ? ` ${value} ` : ' '))];
}
