import { attr, Attribute } from '../../plugins/attributes';
import { MAX_DELAY } from '../delivery/attributes';

/** A length of time for which Java's files write 0 or -1 to mean "none". The default then applies. */
export function javaDuration(help: string): Attribute<number | undefined> {
  const { spec } = attr.duration(help, 'ms', { max: MAX_DELAY });
  return new Attribute({
    ...spec,
    parse: (text, context) => (/^-\d+$/.test(text) ? undefined : spec.parse(text, context) || undefined),
  });
}

/** The time limit for making a connection. */
export const connectTimeout = javaDuration('How long connecting to one server may take.')
  .alias('connectTimeoutMillis', 'connectionTimeout')
  .default(5000);

/** Declares several attributes from Java that have no meaning on Node for the same reason. */
export function ignoredAttributes(reason: string, ...names: string[]): Record<never, never> {
  return Object.fromEntries(names.map((name) => [name, attr.ignored(reason)]));
}
