import type { Value } from './value';

/** Matches the values that can be the key of a native `<Route>`. */
const SELECTABLE = /^\S(.*\S)?$/;

const READ = String.raw`(?:p|property)\(\s*"([^"\\]*)"\s*\)`;
const TEXT = String.raw`"([^"\\]*)"`;

/** The ways to ask whether a variable equals a text, and whether each names the variable first. */
const COMPARISONS: readonly [form: string, variableFirst: boolean][] = [
  [String.raw`${READ}\s*\.equals\(\s*${TEXT}\s*\)`, true],
  [String.raw`${TEXT}\s*\.equals\(\s*${READ}\s*\)`, false],
  [String.raw`propertyEquals\(\s*${TEXT}\s*,\s*${TEXT}\s*\)`, true],
  [String.raw`${READ}\s*[=!]=\s*${TEXT}`, true],
  [String.raw`${TEXT}\s*[=!]=\s*${READ}`, false],
];

/** Replaces each comparison in an expression with its result, where `equals` can decide it. */
export function settleComparisons(
  expression: string,
  equals: (name: string, text: string) => boolean | undefined,
): string {
  return COMPARISONS.reduce(
    (rest, [form, variableFirst]) =>
      rest.replace(
        new RegExp(String.raw`(^|[(&|!])\s*${form}(?=\s*(?:$|[)&|?]))`, 'g'),
        (whole, before: string, first: string, second: string) => {
          const equal = variableFirst ? equals(first, second) : equals(second, first);
          const negated = whole.replace(/"[^"]*"/g, '').includes('!=');
          return equal === undefined ? whole : `${before}${equal !== negated}`;
        },
      ),
    expression,
  );
}

/** The names of the keys that a value depends on. */
export function keysOf({ shape = '' }: Value): string[] {
  return [...new Set(shape.split('\0').filter((_, index) => index % 2 === 1))];
}

/**
 * The discriminator's variable during one pass over a `<sift>`. The element is read once for each value that
 * it treats specially, and once for all other values. An event therefore only selects a route, and its value
 * is never evaluated.
 */
export class SiftKey {
  readonly value: Value;

  constructor(
    readonly name: string,
    /** The lookup that gives the value for an event. */
    lookup: Value,
    /** Collects the values that need a route of their own. */
    private readonly specialValues: Set<string>,
    /** The value that this pass is for, or undefined in the pass for all other values. */
    only: string | undefined,
  ) {
    const isConstant = lookup.parts.every((part) => typeof part === 'string');
    if (isConstant) this.value = lookup;
    else this.value = only === undefined ? { ...lookup, shape: `\0${name}\0` } : { ...lookup, text: only };
  }

  /**
   * Whether the key equals a text in this pass. The result is undefined if the text cannot be the key of a
   * route.
   */
  equals(text: string): boolean | undefined {
    if (this.value.shape === undefined) return text === this.value.text;
    if (!SELECTABLE.test(text)) return undefined;
    this.specialValues.add(text);
    return false;
  }

  /**
   * Gives a route of its own to each value that completes a name such as `dir_${key}` to a variable in
   * `defined` or in the environment.
   */
  routeCompletions({ shape = '' }: Value, defined: readonly string[]): void {
    const around = shape.split(`\0${this.name}\0`);
    const fixed = around.join('');
    const start = (around[0] as string).length;
    const valueIn = (name: string): string =>
      name.slice(start, start + (name.length - fixed.length) / (around.length - 1));
    for (const name of defined) if (around.join(valueIn(name)) === name) this.equals(valueIn(name));
    // If the name were nothing but the key, an event could select any secret in the environment.
    if (fixed === '') return;
    for (const name of Object.keys(process.env)) {
      const value = valueIn(name);
      const wanted = around.join(value);
      if (wanted === name) this.equals(value);
      if (wanted.toUpperCase().replace(/[.-]/g, '_') !== name) continue;
      this.equals(value);
      this.equals(value.toLowerCase());
    }
  }
}
