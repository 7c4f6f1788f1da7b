import type { Fields } from '../context/properties';
import { membersOf } from './simplify';
import { valueText } from './text';

/** An argument that adds fields to its event, and shows them if a placeholder takes it. */
export class StructuredArgument {
  readonly #show: (fields: Fields) => string;

  constructor(
    readonly fields: Fields,
    show: (fields: Fields) => string,
  ) {
    this.#show = show;
  }

  /** Unlike `instanceof`, this cannot run a proxy's trap. */
  static is(value: unknown): value is StructuredArgument {
    return typeof value === 'object' && value !== null && #show in value;
  }

  /** The same argument with other values. */
  with(fields: Fields): StructuredArgument {
    return new StructuredArgument(fields, this.#show);
  }

  toString(): string {
    return this.#show(this.fields);
  }

  toJSON(): Fields {
    return this.fields;
  }
}

/** A field of the event. A placeholder shows it as `key=value`, or by a `format` in which `{0}` is the key and `{1}` the value. */
export function kv(key: string, given: unknown, format?: string): StructuredArgument {
  return new StructuredArgument({ [key]: given }, (shown) => {
    const text = valueText(shown[key]);
    if (typeof format !== 'string') return `${key}=${text}`;
    return format.replace(/\{[01]\}/g, (placeholder) => (placeholder === '{0}' ? key : text));
  });
}

/** A field of the event, of which a placeholder shows just the value. */
export function value(key: string, given: unknown): StructuredArgument {
  return kv(key, given, '{1}');
}

/** A field that holds a list, which reads `key=[1, 2]` where a placeholder shows it. */
export function array(key: string, ...items: unknown[]): StructuredArgument {
  return kv(key, items);
}

function mapText(shown: Fields): string {
  const pairs = Object.entries(shown).map(([key, each]) => `${key}=${valueText(each)}`);
  return `{${pairs.join(', ')}}`;
}

/** A field for each entry of a Map or an object. They read `{a=1, b=2}` where a placeholder shows them. */
export function entries(map: ReadonlyMap<string, unknown> | Fields): StructuredArgument {
  return new StructuredArgument(membersOf(map), mapText);
}

/** A field for each property of an object, which a placeholder shows as it shows any other argument. */
export function fields(object: object): StructuredArgument {
  const original = membersOf(object);
  // Once redaction has replaced a value, the object's own toString would give it away.
  const intact = (shown: Fields): boolean =>
    Object.keys(original).every((key) => Object.is(shown[key], original[key]));
  return new StructuredArgument(original, (shown) => valueText(intact(shown) ? object : shown));
}
