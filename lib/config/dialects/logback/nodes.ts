import { type ConfigAttribute, type ConfigNode, element, type Position } from '../../model';
import { escaped } from './value';

/**
 * The profile expressions that must all hold for an element to count. Only a portable translation keeps any.
 */
export interface Guard {
  readonly expressions: readonly string[];
  /** Whether they all hold for the profiles that are active now. */
  readonly holds: boolean;
}

/** The guard of an element that counts under every profile. */
export const ALWAYS: Guard = { expressions: [], holds: true };

/** A guard that holds where two others do. */
export function both(outer: Guard, inner: Guard): Guard {
  return { expressions: [...outer.expressions, ...inner.expressions], holds: outer.holds && inner.holds };
}

/** A guard that holds where `guard` does and `other` does not. */
export function except(guard: Guard, other: Guard): Guard {
  const all = other.expressions.map((expression) => `(${expression})`).join(' & ');
  const negation = other.expressions.length > 1 ? `!(${all})` : `!${all}`;
  return { expressions: [...guard.expressions, negation], holds: guard.holds && !other.holds };
}

/** A guard that holds where at least one of some others does. None of those may be `ALWAYS`. */
export function anyOf(guards: readonly Guard[]): Guard {
  const alternatives = new Set(
    guards.map(({ expressions }) => expressions.map((each) => `(${each})`).join(' & ')),
  );
  const [first] = guards;
  if (first && alternatives.size === 1) return first;
  return {
    expressions: [[...alternatives].map((each) => (each.includes(') & (') ? `(${each})` : each)).join(' | ')],
    holds: guards.some(({ holds }) => holds),
  };
}

/** Whether `guard` holds wherever `other` does. */
export function covers(guard: Guard, other: Guard): boolean {
  return guard.expressions.every((expression) => other.expressions.includes(expression));
}

/** Wraps an element in a `<SpringProfile>` for each expression of its guard. */
export function guarded({ expressions }: Guard, node: ConfigNode): ConfigNode {
  return expressions.reduceRight(
    (inner, name) => element('SpringProfile', node.at, { name: escaped(name) }, [inner]),
    node,
  );
}

/** The native text of an attribute. It has its own position if that differs from its element's. */
export type Setting = string | Pick<ConfigAttribute, 'value' | 'at'> | undefined;

/** A native element. Attributes that are undefined are left out. */
export function native(
  name: string,
  at: Position,
  settings: Record<string, Setting> = {},
  children: readonly ConfigNode[] = [],
): ConfigNode {
  const attributes = Object.entries(settings).flatMap(([key, setting]) =>
    setting === undefined
      ? []
      : { name: key, ...(typeof setting === 'string' ? { value: setting, at } : setting) },
  );
  return { name, attributes, children, text: '', at };
}

/** A native property. */
export function property(name: string, value: string, at: Position): ConfigNode {
  return element('Property', at, { name, value });
}
