import { compileExpression, systemFunctions } from '../../../filters/logback/expression/compile';
import { entryFor, Properties, type Table } from './bean';
import { productOf } from './pass-through';
import { settleComparisons } from './sift-key';
import type { Bean, Item, Translation } from './translation';

const ADVICE = '; to treat a value specially, compare the key with it, as in property("key").equals("value")';

/**
 * Reads a variable for a condition that is decided once, at load. It warns if the variable depends on the key
 * of a `<sift>`.
 */
function read(name: string, { at }: Item, translation: Translation): string | undefined {
  const value = translation.scope.keyed(name);
  if (value) translation.warnIfKeyed({ name: 'condition', value, at }, ADVICE);
  return translation.scope.get(name);
}

/**
 * The expression of a condition, with each comparison against the key of a `<sift>` replaced by its result.
 */
export function settled({ value }: Item, { scope }: Translation): string {
  return scope.inRoute
    ? settleComparisons(value.text, (name, text) => scope.key(name)?.equals(text))
    : value.text;
}

/** Whether the expression of an `<if>` or a `<condition>` holds. Throws on one that cannot be read. */
export function expressionHolds(expression: Item, translation: Translation): boolean {
  const { scope, loadContext } = translation;
  const get = (name: string): string | undefined => read(name, expression, translation);
  const property = (name: string): string => get(name) ?? '';
  translation.warnIfKeyed(expression, ADVICE);
  return compileExpression(settled(expression, translation), {
    variables: {},
    functions: {
      ...systemFunctions((name) => loadContext.variables.get(name)),
      property,
      p: property,
      isDefined: (name) => scope.get(name) !== undefined,
      isNull: (name) => scope.get(name) === undefined,
      propertyEquals: (name, value) => get(name) === value,
      propertyContains: (name, part) => get(name)?.includes(part) ?? false,
    },
  })(undefined);
}

function neededItem(properties: Properties, name: string): Item {
  const item = properties.one(name);
  if (!item) throw new Error(`this <condition> needs a <${name}>`);
  return item;
}

function needed(properties: Properties, name: string): string {
  const item = neededItem(properties, name);
  properties.translation.warnIfKeyed(item, ADVICE);
  return item.value.text;
}

const CONDITIONS: Table<boolean> = {
  ExpressionPropertyCondition: (properties, translation) =>
    expressionHolds(neededItem(properties, 'expression'), translation),
  IsPropertyDefinedCondition: (properties, { scope }) => scope.get(needed(properties, 'key')) !== undefined,
  IsPropertyNullCondition: (properties, { scope }) => scope.get(needed(properties, 'key')) === undefined,
  PropertyEqualityCondition(properties, translation) {
    const [name, text] = [needed(properties, 'key'), needed(properties, 'value')];
    return translation.scope.key(name)?.equals(text) ?? read(name, properties.bean, translation) === text;
  },
};

/**
 * Decides a `<condition>`. A project's own class is looked up as an arbiter plugin. If there is none, that is
 * reported and the result is undefined.
 */
export function conditionHolds(bean: Bean, translation: Translation): boolean | undefined {
  const test = entryFor(CONDITIONS, bean, translation);
  return test
    ? test(new Properties(bean, translation), translation)
    : (productOf(bean, 'arbiter', translation) as boolean | undefined);
}
