import type { PluginContext } from '../../../plugins/context';
import type { Plugin } from '../../../plugins/plugin';
import type { Node, Spread } from '../engine/nodes';
import type { ValueEncoder } from '../engine/value-encoder';
import type { Options } from './options';

/** The layout's settings that apply to all the resolvers of its template. */
export interface TemplateSettings {
  readonly encoder: ValueEncoder;
  readonly locationInfoEnabled: boolean;
  readonly stackTraceEnabled: boolean;
  /** The template for one frame of a stack trace. */
  readonly frameTemplate: unknown;
  /**
   * The defaults for `timestamp` resolvers that give none of their own. The format is in the letters of
   * `compileDateFormat`.
   */
  readonly timestampFormat?: string;
  readonly timeZone?: string;
  readonly locale?: string;
  /** Keep the nulls, empty objects and missing values that Log4j's JsonTemplateLayout leaves out. */
  readonly keepsEmpty?: boolean;
}

/** The context that a built-in resolver is given besides its options. */
export interface ResolverScope extends TemplateSettings {
  readonly context: PluginContext;
  /** True within the template for a frame, where the event's location is that frame. */
  readonly inFrame: boolean;
  /** Compiles an option that is itself a template. */
  compile(template: unknown, inFrame?: boolean): Node;
}

/** A value, or members for the object around it. */
export type Resolved = Node | Spread[];

/**
 * A built-in resolver. It gives the engine more than a user's function can: what is constant, and what may be
 * cached.
 */
export interface BuiltInResolver extends Plugin {
  build(options: Options, scope: ResolverScope): Resolved;
}

/** Declares a built-in resolver. */
export function defineResolver(
  name: string,
  summary: string,
  build: BuiltInResolver['build'],
): BuiltInResolver {
  return { kind: 'resolver', name, summary, attributes: {}, children: {}, create: () => build, build };
}

/** A locale in Java's form, such as `nl_NL`, as a language tag. Throws if it is none. */
export function languageTag(locale: string | undefined): string | undefined {
  // Undefined stands for English, whose names need no Intl data to be loaded.
  if (locale === undefined || /^en([-_]US)?$/.test(locale)) return undefined;
  try {
    return Intl.getCanonicalLocales(locale.split(/[-_]/).slice(0, 2).join('-'))[0];
  } catch {
    throw new Error(`"${locale}" is not a locale; write one like nl or nl_NL`);
  }
}
