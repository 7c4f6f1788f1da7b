import { serializeValuesWith } from '../context/mdc';
import { type Fields, setField } from '../context/properties';
import { withRejectionReported } from '../status/rejections';
import { computedValue, Lazy } from './lazy';

/** Turns a logged value into the data that is written for it. */
export type Serializer<T = unknown> = (value: T) => unknown;

/** The values that a serialiser is for: those under a key, the instances of a class, or those that pass a test. */
export type SerializerTarget<T> =
  string | (abstract new (...args: never[]) => T) | { test(value: object): boolean };

interface Registration {
  readonly matches: (value: object) => boolean;
  readonly serialize: Serializer<unknown>;
}

const byKey = new Map<string, Registration[]>();
/** The latest registration comes first. */
const byType: Registration[] = [];
/**
 * Snapshots of data that has been serialised already. Without this set, a `test` could match one again and
 * serialise the value twice.
 */
const finished = new WeakSet<object>();

function remover(list: Registration[], registration: Registration, whenEmpty?: () => void): () => void {
  list.unshift(registration);
  return () => {
    const index = list.indexOf(registration);
    if (index < 0) return;
    list.splice(index, 1);
    if (list.length === 0) whenEmpty?.();
  };
}

/** Registers a serialiser, and returns the function that removes it. */
// A key says nothing about the type of its values, and `unknown` would make every serialiser begin with a cast.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function registerSerializer<T = any>(
  target: SerializerTarget<T>,
  serializer: Serializer<T>,
): () => void {
  const test = (Object(target) as { test?: unknown }).test;
  const isClass = typeof target === 'function' && target.prototype !== undefined;
  if (
    typeof serializer !== 'function' ||
    !(typeof target === 'string' || isClass || typeof test === 'function')
  )
    throw new TypeError(
      "registerSerializer takes a key, a class or { test }, and then a function: registerSerializer('user', (user) => user.id)",
    );
  const serialize = (value: unknown): unknown => new Lazy(() => serializer(value as T)).compute();
  if (typeof target === 'string') {
    const list = byKey.get(target) ?? [];
    byKey.set(target, list);
    return remover(list, { matches: () => true, serialize }, () => byKey.delete(target));
  }
  const matches = (value: object): boolean => {
    try {
      return typeof target === 'function'
        ? value instanceof target
        : withRejectionReported(target.test(value));
    } catch {
      // A test such as `value.owner.id` throws on most of the values that it is not meant for.
      return false;
    }
  };
  serializeValuesWith(serializerFor);
  return remover(byType, { matches, serialize });
}

/** Whether any serialiser is registered for a key. */
export function hasKeySerializers(): boolean {
  return byKey.size > 0;
}

/** Whether any serialiser is registered for a class or a test. */
export function hasTypeSerializers(): boolean {
  return byType.length > 0;
}

/** The serialiser for an object's class or test, if there is one. It never throws. */
export function serializerFor(value: object): Serializer<unknown> | undefined {
  if (byType.length === 0 || finished.has(value)) return undefined;
  return byType.find(({ matches }) => matches(value))?.serialize;
}

/** Notes that an object is a copy of data which has been through the serialisers already. */
export function markSerialized<T extends object>(copy: T): T {
  if (byType.length > 0) finished.add(copy);
  return copy;
}

/** A field's value as it is to be written: computed if it is lazy, and serialised if its key has a serialiser. */
export function serializedField(key: string, given: unknown): unknown {
  const value = computedValue(given);
  const serialize = byKey.get(key)?.[0]?.serialize;
  return serialize === undefined || value == null ? value : serialize(value);
}

/** The fields with `serializedField` applied to each. They are returned as they are if that changes none. */
export function serializedFields(fields: Fields): Fields {
  let copy: Record<string, unknown> | undefined;
  for (const key of Object.keys(fields)) {
    const value = fields[key];
    if (Lazy.is(value) || byKey.has(key))
      setField((copy ??= { ...fields }), key, serializedField(key, value));
  }
  return copy ?? fields;
}
