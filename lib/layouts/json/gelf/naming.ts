import type { Naming } from '../engine/nodes';
import type { ValueEncoder } from '../engine/value-encoder';

const legal = (text: string): string => text.replace(/[^\w.-]/g, '_');

/** A name as GELF allows it after the underscore: letters, digits, `_`, `.` and `-`, and never `id`. */
export function gelfName(name: string): string {
  const text = legal(name);
  // Graylog removes one leading underscore, and discards a field that is then called _id.
  return text === 'id' || text === '_id' ? `${text}_` : text;
}

/** Makes named values into GELF's additional fields, whose values are numbers or strings. */
export function gelfNaming(encoder: ValueEncoder, prefix = '', rename?: Naming['rename']): Naming {
  const start = legal(`_${prefix}`);
  return {
    prefix: start,
    rename(key) {
      const name = rename ? rename(key) : key;
      return name === undefined ? undefined : `_${gelfName(prefix + name)}`.slice(start.length);
    },
    write(value) {
      if (typeof value === 'number' || typeof value === 'bigint') return encoder.value(value);
      return value === null ? undefined : encoder.stringified(value);
    },
  };
}
