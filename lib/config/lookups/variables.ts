import type { LogEvent } from '../../core/event';
import type { Lookup } from '../../plugins/plugin';
import { isEmptyInEnvironment } from './empty-variable';
import { MAX_VARIABLE_DEPTH, parseVariables, type Piece, type Variable } from './parse';

/** The options for replacing the variables of one text. */
export interface Substitution {
  readonly event?: LogEvent;
  /** Applied to each value that comes from the event. */
  readonly escape?: (value: string) => string;
  /** Leaves lookups of the event as they are written, for whoever evaluates the text later. */
  readonly keepEventLookups?: boolean;
  /** Set in a route's appender. There, a property's `$${ctx:key}` is looked up in the event, as in Log4j. */
  readonly inRoute?: boolean;
  /** Called for each variable that has a value. */
  readonly onDefined?: (name: string) => void;
  /** Called for each environment variable that is set but empty, and has no default. */
  readonly onEmpty?: (name: string) => void;
  /** Called for each variable that has no value, and so stays as it is written. */
  readonly onUndefined?: (name: string, fromEvent: boolean) => void;
}

interface Evaluation extends Substitution {
  /** The properties being expanded, outermost first. */
  readonly expanding: string[];
  /** How much work is left, in characters and variables. */
  budget: number;
  /** How many variables had no value and were left as they are written. */
  unresolved: number;
}

/** How many characters the variables of one text may come to. */
export const MAX_EXPANSION = 1024 * 1024;
const DEFERRED_EVENT_LOOKUP = /\$\$(?=\{(ctx|map|sd|marker|event):)/gi;
const REFUSED = /^(jndi|script|ldap|dns|url)$/i;

/**
 * The first hundred keys. Comparing a misspelt name with every key would make a huge file of mistakes take
 * minutes to check.
 */
export function firstNames(definitions: ReadonlyMap<string, unknown>): string[] {
  const keys = definitions.keys();
  return Array.from({ length: Math.min(definitions.size, 100) }, () => keys.next().value as string);
}

/**
 * A configuration's properties and lookups. Variables inside a property's value are expanded, but the result
 * of a lookup never is, because it may hold logged data.
 */
export class Variables {
  private readonly properties = new Map<string, readonly Piece[]>();
  /** The same properties as a route reads them. */
  private readonly routeProperties = new Map<string, readonly Piece[]>();

  /**
   * `findLookup` returns the lookup for a prefix. `builtIn` returns the value of a name that no property
   * defines.
   */
  constructor(
    private readonly findLookup: (prefix: string) => Lookup | undefined,
    private readonly builtIn: (name: string) => string | undefined,
  ) {}

  /** Defines a property. Throws if its value cannot be parsed. */
  define(name: string, value: string): void {
    const pieces = parseVariables(value);
    const undeferred = value.replace(DEFERRED_EVENT_LOOKUP, '$$');
    this.properties.set(name, pieces);
    this.routeProperties.set(name, undeferred === value ? pieces : parseVariables(undeferred));
  }

  /** Some of the names of the properties, for a suggestion. */
  names(): string[] {
    return firstNames(this.properties);
  }

  /**
   * Parses a text once, and returns a function that replaces its variables. Both throw on a cycle, a refused
   * lookup or an exceeded limit.
   */
  compile(text: string): (substitution?: Substitution) => string {
    if (!text.includes('${')) return () => text;
    const pieces = parseVariables(text);
    return (substitution) =>
      this.join(pieces, { ...substitution, expanding: [], budget: MAX_EXPANSION, unresolved: 0 });
  }

  /** The value of one variable, if it has any. */
  get(name: string): string | undefined {
    const value = this.resolve(name, { expanding: [], budget: MAX_EXPANSION, unresolved: 0 });
    return value ?? (isEmptyInEnvironment(name) ? '' : undefined);
  }

  private join(pieces: readonly Piece[], evaluation: Evaluation): string {
    let text = '';
    for (const piece of pieces) {
      evaluation.budget -= typeof piece === 'string' ? piece.length : 10;
      if (evaluation.budget < 0)
        throw new Error(`variables expand past the limit of ${MAX_EXPANSION} characters`);
      text += typeof piece === 'string' ? piece : this.evaluate(piece, evaluation);
    }
    return text;
  }

  private evaluate({ source, name: pieces, fallback }: Variable, evaluation: Evaluation): string {
    const { unresolved } = evaluation;
    const name = this.join(pieces, evaluation);
    if (evaluation.unresolved > unresolved) return source;
    const fromEvent = this.lookupOf(name)?.fromEvent === true;
    if (!(fromEvent && evaluation.keepEventLookups)) {
      const value = this.resolve(name, evaluation);
      if (value !== undefined) {
        evaluation.onDefined?.(name);
        return value;
      }
      if (fallback) return this.join(fallback, evaluation);
      if (isEmptyInEnvironment(name)) {
        evaluation.onEmpty?.(name);
        return '';
      }
      evaluation.onUndefined?.(name, fromEvent);
    }
    evaluation.unresolved++;
    return source;
  }

  private lookupOf(name: string): Lookup | undefined {
    const colon = name.indexOf(':');
    if (colon < 0) return undefined;
    const prefix = name.slice(0, colon).trim();
    if (REFUSED.test(prefix))
      throw new Error(
        `the ${prefix} lookup is refused: a configuration may not fetch or run anything; use \${env:…} or a lookup plugin`,
      );
    return this.findLookup(prefix);
  }

  private resolve(name: string, evaluation: Evaluation): string | undefined {
    const { expanding, event, escape } = evaluation;
    const key = name.slice(name.indexOf(':') + 1);
    const lookup = this.lookupOf(name);
    const value = lookup?.lookup(key, event);
    const isSet = value !== undefined && (value !== '' || !isEmptyInEnvironment(name));
    if (isSet) return lookup?.fromEvent && escape ? escape(value) : value;
    // A prefixed name falls back on the property of the same name, except within that property's own
    // definition, as in dir=${sys:dir:-logs}.
    if (key !== name && expanding.includes(key)) return undefined;
    const pieces = (evaluation.inRoute ? this.routeProperties : this.properties).get(key);
    if (!pieces) return key === name ? this.builtIn(name) : undefined;
    if (expanding.includes(key))
      throw new Error(
        `the property "${key}" is defined by itself, in a cycle: ${[...expanding, key].join(' → ')}`,
      );
    if (expanding.length >= MAX_VARIABLE_DEPTH)
      throw new Error(`properties refer to each other more than ${MAX_VARIABLE_DEPTH} deep`);
    expanding.push(key);
    const text = this.join(pieces, evaluation);
    expanding.pop();
    return text;
  }
}
