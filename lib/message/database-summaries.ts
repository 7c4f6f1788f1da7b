// The objects of database libraries lead to their client, its options and its schemas. Each is written as the few
// facts that say what it does. They are known by their shape, so that no driver has to be loaded.
import type { Fields } from '../context/properties';
import { MASK } from '../secrets/credentials';
import { withoutClientCredentials } from './client-options';

const hasMethods = (value: Fields, ...names: string[]): boolean =>
  names.every((name) => typeof value[name] === 'function');

/** A summary of one of MongoDB's or Mongoose's objects, or undefined for any other object. */
export function databaseSummary(object: object): Fields | undefined {
  const value = object as Fields;
  if (Object.hasOwn(value, 'mechanismProperties') && Object.hasOwn(value, 'password')) {
    const { username, password, source, mechanism } = value;
    return { username, password: password ? MASK : undefined, source, mechanism };
  }
  if (Object.hasOwn(value, 'isOrdered') && hasMethods(value, 'insert', 'execute')) {
    const { collection, s: state, isOrdered, length } = value as Record<string, Fields | undefined>;
    const { namespace } = collection ?? (state?.collection as Fields | undefined) ?? {};
    return { namespace, isOrdered, operations: length };
  }
  if (Object.hasOwn(value, '_conditions') && hasMethods(value, 'getFilter', 'exec')) {
    const { model, op, _conditions: filter, options } = value;
    return withoutClientCredentials(
      { model: (model as Fields | undefined)?.modelName, op, filter, options },
      true,
    );
  }
  return undefined;
}
