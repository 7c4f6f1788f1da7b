import type { AppenderTemplate } from './context';
import type { Plugin, Products } from './plugin';

/** The elements that may fill a slot: every plugin of a kind, or only the listed plugins. */
export type Accepts = string | (() => readonly Plugin[]);

/** Everything that is declared about a plugin's child elements of one sort. */
export interface ChildSpec {
  readonly accepts: Accepts;
  readonly help: string;
  readonly many: boolean;
  readonly required?: boolean;
  /** True if the child is an appender that is built later, once for each route. */
  readonly template?: boolean;
}

/** A typed slot for child elements. `T` is what `create` receives. */
export class Child<T> {
  declare readonly value: T;

  constructor(readonly spec: ChildSpec) {}

  /**
   * Makes it an error to leave the slot empty.
   *
   * @example
   * child.one('layout', 'How events are formatted.').required();
   */
  required(): Child<NonNullable<T>> {
    return new Child({ ...this.spec, required: true });
  }
}

/** One plugin, several, or a function that returns them. A function lets an element contain itself. */
type Listed<T> = Plugin<T> | readonly Plugin<T>[] | (() => readonly Plugin<T>[]);

function acceptsOf(source: string | Listed<unknown>): Accepts {
  return typeof source === 'string' || typeof source === 'function' ? source : () => [source].flat();
}

function one<K extends keyof Products>(kind: K, help: string): Child<Products[K] | undefined>;
function one<T>(source: string | Listed<T>, help: string): Child<T | undefined>;
function one(source: string | Listed<unknown>, help: string): Child<unknown> {
  return new Child({ accepts: acceptsOf(source), help, many: false });
}

function many<K extends keyof Products>(kind: K, help: string): Child<Products[K][]>;
function many<T>(source: string | Listed<T>, help: string): Child<T[]>;
function many(source: string | Listed<unknown>, help: string): Child<unknown> {
  return new Child({ accepts: acceptsOf(source), help, many: true });
}

const kinds = {
  /**
   * A slot for at most one element.
   *
   * @example
   * child.one('layout', 'How events are formatted.');
   */
  one,
  /**
   * A slot for any number of elements, which `create` receives as an array in the order of the file.
   *
   * @example
   * child.many('filter', 'The conditions, all of which must match.');
   */
  many,
  /**
   * A slot for an appender that is validated with the rest of the file but built later, as Routing builds one
   * for each key.
   *
   * @example
   * child.appenderTemplate('The appender of each tenant.').required();
   */
  appenderTemplate: (help: string): Child<AppenderTemplate | undefined> =>
    new Child({ accepts: 'appender', help, many: false, template: true }),
};

type Kinds = typeof kinds;

// The compiler copies an unnamed type into the entry point's declarations, and loses its comments on the way.
/** The functions of `child`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ChildKinds extends Kinds {}

/**
 * Declares the child elements of a plugin. Each function takes a kind of plugin, such as `'layout'`, or
 * particular plugins, and a line of help. `create` receives what the children's own `create` returned.
 *
 * @example
 * const children = { layout: child.one('layout', 'How events are formatted.').required() };
 */
export const child: ChildKinds = kinds;
