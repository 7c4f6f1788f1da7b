import { toJson } from '../../../message/json';
import { isPlainObject } from '../../../message/simplify';
import { didYouMean } from '../../../plugins/suggest';

/**
 * Reads the members beside `$resolver` by their types. A member of the wrong type throws an Error that names
 * it.
 */
export class Options {
  private readonly asked = new Set<string>();
  private readonly nested: Options[] = [];

  constructor(
    readonly values: Readonly<Record<string, unknown>>,
    private readonly path = '',
  ) {}

  /** A member of any type. */
  any(name: string): unknown {
    this.asked.add(name);
    return Object.hasOwn(this.values, name) ? this.values[name] : undefined;
  }

  string(name: string): string | undefined {
    return this.typed<string>(name, 'a string', (value) => typeof value === 'string');
  }

  boolean(name: string): boolean | undefined {
    return this.typed<boolean>(name, 'true or false', (value) => typeof value === 'boolean');
  }

  integer(name: string, least = -Infinity): number | undefined {
    const kind = least === 0 ? 'a whole number, 0 or more' : 'a whole number';
    return this.typed<number>(name, kind, (value) => Number.isInteger(value) && (value as number) >= least);
  }

  /** A whole number of any size. */
  bigInteger(name: string): bigint | undefined {
    const value = this.any(name);
    if (typeof value === 'bigint') return value;
    const small = this.integer(name);
    return small === undefined ? undefined : BigInt(small);
  }

  strings(name: string): string[] {
    const isList = (value: unknown): boolean =>
      Array.isArray(value) && value.every((each) => typeof each === 'string');
    return this.typed<string[]>(name, 'a list of strings', isList) ?? [];
  }

  /** One of a few words. Without a fallback it is required. */
  choice<const T extends string>(name: string, choices: readonly T[], fallback?: T): T {
    const word = this.string(name) ?? fallback;
    if (choices.includes(word as T)) return word as T;
    const hint = word === undefined ? '' : `, not "${word}"${didYouMean(word, choices)}`;
    throw new Error(`"${this.path}${name}" must be one of ${choices.join(', ')}${hint}`);
  }

  /** The members of a nested object. */
  within(name: string): Options | undefined {
    const values = this.typed<Record<string, unknown>>(name, 'an object', isPlainObject);
    const options = values && new Options(values, `${this.path}${name}.`);
    if (options) this.nested.push(options);
    return options;
  }

  /** A member that is switched on by `true`, or by an object with details. */
  switched(name: string): Options | boolean | undefined {
    return isPlainObject(this.any(name)) ? this.within(name) : this.boolean(name);
  }

  /** Returns a message for each member that no resolver has read. */
  unknown(): string[] {
    return Object.keys(this.values)
      .filter((name) => !this.asked.has(name))
      .map((name) => `unknown option "${this.path}${name}"${didYouMean(name, this.asked, '; it is ignored')}`)
      .concat(this.nested.flatMap((options) => options.unknown()));
  }

  private typed<T>(name: string, kind: string, fits: (value: unknown) => boolean): T | undefined {
    const value = this.any(name) ?? undefined;
    if (value === undefined || fits(value)) return value as T | undefined;
    throw new Error(`"${this.path}${name}" must be ${kind}, not ${toJson(value)}`);
  }
}
