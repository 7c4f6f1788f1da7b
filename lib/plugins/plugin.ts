import type { Appender, Enricher, Filter, Layout } from '../core/components';
import type { LogEvent } from '../core/event';
import type { Attribute } from './attributes';
import type { Child } from './children';
import type { AppenderContext, PluginContext } from './context';

/** Writes one part of a pattern. */
export type Converter = (event: LogEvent) => string;

/** The use of a conversion word in a pattern, which a converter's `create` receives. */
export interface ConverterCall {
  /** The texts in braces after the word, as in `%name{first}{second}`. */
  readonly options: readonly string[];
  /** Whether ANSI escape codes, such as colours, may be written. */
  readonly ansi: boolean;
  /**
   * Compiles an option that is itself a pattern.
   *
   * @example
   * const inner = call.pattern(call.options[0] ?? '%m');
   */
  pattern(text: string): Converter;
}

/** Supplies the values of `${prefix:key}`, where the prefix is the plugin's name. */
export interface Lookup {
  /**
   * Returns the value of a key, or undefined if it has none. There is no event while the file is being read.
   *
   * @example
   * const flags: Lookup = { lookup: (key) => process.env[`FLAG_${key}`] };
   */
  lookup(key: string, event: LogEvent | undefined): string | undefined;
  /** True if the value comes from the event, so that its absence while the file is read is not reported. */
  readonly fromEvent?: boolean;
}

/** What `create` returns, for each of the basic kinds of plugin. */
export interface Products {
  appender: Appender;
  layout: Layout;
  filter: Filter;
  enricher: Enricher;
  converter: Converter;
  lookup: Lookup;
  /** Whether the elements inside the arbiter are used. */
  arbiter: boolean;
}

/**
 * The values that `create` receives besides attributes and children, for kinds of plugin that are not
 * elements.
 */
export interface Inputs {
  converter: ConverterCall;
}

/** A plugin's attributes, by name. */
export type Attributes = Readonly<Record<string, Attribute<unknown>>>;
/** A plugin's slots for child elements, by name. */
export type Children = Readonly<Record<string, Child<unknown>>>;

/** The type of the values that `create` receives for some declared attributes or children. */
export type Values<Declared extends Attributes | Children> = {
  -readonly [Name in keyof Declared]: Declared[Name]['value'];
};

type Settings<K, A extends Attributes, C extends Children> = Values<A> &
  Values<C> &
  (K extends keyof Inputs ? Inputs[K] : unknown);

interface Identity<K extends string> {
  /** `appender`, `layout`, `filter`, `enricher`, `converter`, `lookup`, `resolver`, and so on. */
  readonly kind: K;
  /** The name of its element, or its conversion word, or its lookup prefix. */
  readonly name: string;
  /** Other names for it, including those of any Java classes that it replaces. */
  readonly aliases?: readonly string[];
  /** One line for editors and the reference. */
  readonly summary?: string;
  /** The attribute that is set by the text inside the element. */
  readonly text?: string;
  /**
   * True if it may mask secrets. If it is broken, events are then counted as lost instead of being written
   * unmasked.
   */
  readonly masks?: boolean;
}

/** The argument of `definePlugin`. */
export interface PluginDeclaration<
  K extends string,
  A extends Attributes,
  C extends Children,
  T,
> extends Identity<K> {
  readonly attributes?: A;
  readonly children?: C;
  /**
   * Reports problems with the settings as a whole. Validating a file never creates an appender, so this is
   * where an appender must report them.
   *
   * @example
   * const declaration = {
   *   check({ min, max }: { min: number; max: number }, context: PluginContext) {
   *     if (min > max) context.error('min is greater than max');
   *   },
   * };
   */
  check?(settings: Settings<K, A, C>, context: PluginContext): void;
  /**
   * Makes the component from its attributes and children. Only an appender's `create` may open or start
   * anything, because the others also run when a file is only being validated.
   *
   * @example
   * definePlugin({ kind: 'converter', name: 'pid', create: () => () => String(process.pid) });
   */
  create(settings: Settings<K, A, C>, context: K extends 'appender' ? AppenderContext : PluginContext): T;
}

/**
 * A plugin that makes a `T`, as `definePlugin` returns it. logwright calls its methods while it reads a
 * configuration.
 *
 * @example
 * plugin.check?.(settings, context);
 * const component = plugin.create(settings, context);
 */
export interface Plugin<T = unknown> extends Identity<string> {
  readonly attributes: Attributes;
  readonly children: Children;
  /** Reports problems with the settings as a whole. */
  check?(settings: object, context: PluginContext): void;
  /** Makes the component. The settings must be complete, as no defaults are filled in. */
  create(settings: object, context: PluginContext): T;
}

type NoneDeclared = Record<never, never>;

/**
 * Declares an appender, layout, filter, converter, lookup or any other element. The built-in ones are
 * declared in the same way. Export the result from a module that the configuration names, or pass it to
 * `registerPlugin`.
 *
 * @example
 * const shortMessages = definePlugin({
 *   kind: 'filter',
 *   name: 'ShortMessages',
 *   attributes: { max: attr.integer('The longest message that passes.').default(200) },
 *   create: ({ max }) => ({ decide: (event) => (event.message.length > max ? 'DENY' : 'NEUTRAL') }),
 * });
 */
export function definePlugin<
  const K extends keyof Products,
  A extends Attributes = NoneDeclared,
  C extends Children = NoneDeclared,
>(declaration: PluginDeclaration<K, A, C, Products[K]>): Plugin<Products[K]>;
export function definePlugin<
  const K extends string,
  T,
  A extends Attributes = NoneDeclared,
  C extends Children = NoneDeclared,
>(declaration: PluginDeclaration<K, A, C, T> & (K extends keyof Products ? never : unknown)): Plugin<T>;
export function definePlugin(declaration: object): Plugin {
  const plugin = { attributes: {}, children: {}, ...declaration };
  if (!isPlugin(plugin)) throw new TypeError('a plugin needs a kind, a name and a create function');
  return plugin;
}

/** Whether a value is what `definePlugin` returns. */
export function isPlugin(value: unknown): value is Plugin {
  const { kind, name, create, attributes, children } = Object(value) as Partial<Plugin>;
  return (
    typeof kind === 'string' &&
    typeof name === 'string' &&
    typeof create === 'function' &&
    !!attributes &&
    !!children
  );
}
