// Reads and writes the properties of users' objects, whose getters and proxies may throw.

/** Named values. */
export type Fields = Readonly<Record<string, unknown>>;

/** Whether a value can change after it was logged. */
export function isMutable(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

/** Sets an own property, also under the name `__proto__`. */
export function setField(fields: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') fields[key] = value;
  else Object.defineProperty(fields, key, { value, enumerable: true, writable: true, configurable: true });
}

/** An own property. Plain indexing would find `constructor` and its like in every object. */
export function getField(fields: Fields | undefined, key: string): unknown {
  return fields !== undefined && Object.hasOwn(fields, key) ? fields[key] : undefined;
}

/** A shallow copy. A property whose getter throws is copied as `[Unreadable]`. */
export function copyFields(source: object): Record<string, unknown> {
  try {
    return { ...source };
  } catch {
    const copy: Record<string, unknown> = {};
    for (const key of readKeys(source)) setField(copy, key, readField(source, key));
    return copy;
  }
}

/** Stands for a value whose getter, proxy or `toJSON` threw. */
export const UNREADABLE = '[Unreadable]';

/** Reads a property. It gives `[Unreadable]` if a getter or a proxy throws. */
export function readField(source: object, key: PropertyKey): unknown {
  try {
    return (source as Record<PropertyKey, unknown>)[key];
  } catch {
    return UNREADABLE;
  }
}

/** Reads an object's own keys. It gives an empty list if a proxy throws. */
export function readKeys(source: object): string[] {
  try {
    return Object.keys(source);
  } catch {
    return [];
  }
}
