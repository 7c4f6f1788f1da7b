import type { Tree } from '../../layouts/json/engine/tree';
import { stringOf } from '../../layouts/pretty/values';

/** A string's value, or a number or keyword as it is written. Undefined for a structure. */
export function scalarText(tree: Tree | undefined): string | undefined {
  return typeof tree === 'string' ? (stringOf(tree) ?? tree) : undefined;
}

/** The value under a name, which may be a dotted path into nested objects. */
export function valueAt(tree: Tree | undefined, path: string): Tree | undefined {
  if (Array.isArray(tree)) {
    const [index = '', ...rest] = path.split('.');
    return rest.length === 0 ? tree[Number(index)] : valueAt(tree[Number(index)], rest.join('.'));
  }
  if (!(tree instanceof Map)) return undefined;
  let value = tree.get(JSON.stringify(path));
  for (let dot = path.indexOf('.'); value === undefined && dot > 0; dot = path.indexOf('.', dot + 1))
    value = valueAt(tree.get(JSON.stringify(path.slice(0, dot))), path.slice(dot + 1));
  return value;
}

/**
 * A JSON object whose members are taken out as they are understood. Whatever remains at the end is shown as
 * fields, so a member that no format explains is never lost.
 */
export class JsonObject {
  private readonly values = new Map<string, Tree>();

  constructor(tree: ReadonlyMap<string, Tree>) {
    for (const [key, value] of tree) this.values.set(stringOf(key) ?? key, value);
  }

  /** A member's value, which stays in the object. */
  get(name: string): Tree | undefined {
    return this.values.get(name);
  }

  /** Whether there is a member of this name. */
  has(name: string): boolean {
    return this.values.has(name);
  }

  /** Removes the first of these members that passes a test, and gives its value. A null is only removed. */
  takeIf<T extends Tree>(test: (value: Tree) => value is T, ...names: string[]): T | undefined {
    for (const name of names) {
      const value = this.values.get(name);
      if (value === undefined || (value !== 'null' && !test(value))) continue;
      this.values.delete(name);
      if (value !== 'null') return value as T;
    }
    return undefined;
  }

  /** Removes the first of these members that is present, and gives its value. */
  take(...names: string[]): Tree | undefined {
    return this.takeIf((value): value is Tree => value !== undefined, ...names);
  }

  /** Removes the first of these members that is a scalar, and gives its text. */
  takeText(...names: string[]): string | undefined {
    return scalarText(this.takeIf((value) => typeof value === 'string', ...names));
  }

  /** Removes the first of these members that is an object, and gives that object's members. */
  takeMembers(...names: string[]): [string, Tree][] {
    const object = this.takeIf((value) => value instanceof Map, ...names);
    return object ? new JsonObject(object).members() : [];
  }

  /** Adds members. One whose name is taken gets an underscore before it, so that neither is lost. */
  addAll(members: readonly (readonly [string, Tree])[]): void {
    for (const [key, value] of members) this.values.set(this.has(key) ? `_${key}` : key, value);
  }

  /** Replaces a member that is an object by its members, under dotted names. */
  flatten(name: string): void {
    this.addAll(this.takeMembers(name).map(([key, value]) => [`${name}.${key}`, value]));
  }

  /** Removes members that tell a reader nothing. */
  drop(...names: string[]): void {
    for (const name of names) this.values.delete(name);
  }

  /** Renames every member. */
  rename(change: (key: string) => string): void {
    const members = this.members();
    this.values.clear();
    this.addAll(members.map(([key, value]) => [change(key), value]));
  }

  /** The members that remain. */
  members(): [string, Tree][] {
    return [...this.values];
  }
}
