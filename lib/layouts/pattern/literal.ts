import type { Converter } from '../../plugins/plugin';
import type { Segment } from '../line/segments';

const literals = new WeakSet<Converter>();

/** Marks a converter that Log4j takes for text and not for a variable: `%n`, and text with lookups. */
export function asLiteral(converter: Converter): Converter {
  literals.add(converter);
  return converter;
}

/** Whether a segment varies by event. `%notEmpty` looks only at those. */
export function isVariable(segment: Segment): boolean {
  return typeof segment !== 'string' && !literals.has(segment);
}
