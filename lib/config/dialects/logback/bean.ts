import { closest, didYouMean } from '../../../plugins/suggest';
import { type ConfigNode, isCalled } from '../../model';
import { mayMask } from '../../validation/unknown';
import { adviceFor } from './hints';
import type { Bean, Item, Translation } from './translation';

/** Finds an attribute of an element by any of its names. */
export function attributeOf(bean: Bean, ...names: string[]): Item | undefined {
  return bean.attributes.find((each) => isCalled(each, ...names));
}

/** Whether a property is present and not empty. A variable counts as content, whatever its value. */
export function isGiven(item: Item | undefined): boolean {
  return item !== undefined && item.value.parts.length > 0;
}

/**
 * Gives access to the properties of a Logback component. It remembers which ones were asked for, so that
 * `rest` can report the others.
 */
export class Properties {
  private readonly asked: string[] = [];
  private readonly attributes: string[] = [];

  constructor(
    readonly bean: Bean,
    readonly translation: Translation,
  ) {}

  /** An attribute of the element itself. */
  attribute(...names: string[]): Item | undefined {
    this.attributes.push(...names);
    return attributeOf(this.bean, ...names);
  }

  /** The child elements of some names. */
  all(...names: string[]): Bean[] {
    this.asked.push(...names);
    return this.bean.children.filter((child) => isCalled(child, ...names));
  }

  /** The last child element of a name, which is the one that counts in Logback. */
  one(...names: string[]): Bean | undefined {
    return this.all(...names).at(-1);
  }

  /** Accepts properties that have no meaning on Node. */
  ignore(reason: string, ...names: string[]): void {
    for (const child of this.all(...names)) this.translation.ignore(child, reason);
  }

  /**
   * Warns of the properties and attributes that were not asked for. One that may have been masking secrets is
   * returned instead, so that validation refuses it.
   */
  rest(): ConfigNode[] {
    const { bean, translation, asked } = this;
    const { problems } = translation.loadContext;
    if (bean.value.text !== '')
      problems.warn(
        bean.at,
        'stray-text',
        `the text "${bean.value.text.slice(0, 40)}" in <${bean.name}> is ignored`,
      );
    for (const { name, at } of bean.attributes.filter(
      (each) => !isCalled(each, 'name', ...this.attributes),
    )) {
      const hint = isCalled({ name }, ...asked)
        ? `; write it as an element, <${name}>`
        : (adviceFor(bean, name) ?? didYouMean(name, this.attributes));
      problems.warn(
        at,
        'unknown-attribute',
        `the attribute "${name}" on <${bean.name}> is ignored, as in Logback${hint}`,
      );
    }
    return bean.children
      .filter((child) => !isCalled(child, ...asked))
      .flatMap((child) => {
        const { name, className = '', children, at } = child;
        const words = {
          name,
          at,
          attributes: [],
          children: [],
          text: `${className} ${closest(name, asked)}`,
        };
        const isComponent = className !== '' || children.length > 0;
        if (isComponent && !isStandard(child) && mayMask(words))
          return translation.passThrough(child, translation);
        problems.warn(
          at,
          'unknown-attribute',
          `<${name}> is no property of this <${bean.name}>, and is ignored${adviceFor(bean, name) ?? didYouMean(name, asked)}`,
        );
        return [];
      });
  }
}

/**
 * Maps Logback's classes of one kind, by their names without the package, to the functions that translate
 * them.
 */
export type Table<T> = Readonly<Record<string, (properties: Properties, translation: Translation) => T>>;

/** The name of one of Logback's own classes without its package; undefined for any other class. */
export function standardName(className: string): string | undefined {
  return /^(?:ch\.qos\.logback\.(?:core|classic|access)\.(?:\w+\.)*)?(\w+)$/.exec(className)?.[1];
}

/**
 * Whether an element names one of Logback's own classes. If Logback ignores such an element, leaving it out
 * cannot reveal a secret.
 */
export function isStandard({ className }: Bean): boolean {
  return className?.startsWith('ch.qos.logback.') ?? false;
}

/**
 * Finds the table's entry for an element's class, or for the class `usual` if the element names none. Tables
 * list classes from outside Logback by their full names.
 */
export function entryFor<T>(
  table: Table<T>,
  bean: Bean,
  translation: Translation,
  usual = '',
): Table<T>[string] | undefined {
  const className = bean.className ?? usual;
  const name = standardName(className) ?? className;
  if (Object.hasOwn(table, name)) return table[name];
  const alike = Object.keys(table).filter((each) => each.startsWith(name.charAt(0)));
  const meant = isStandard(bean) ? closest(name, alike) : undefined;
  if (meant && !translation.loadContext.registry.find(['appender', 'layout', 'filter'], className))
    translation.loadContext.problems.warn(
      bean.at,
      'unknown-class',
      `the class ${name} is not known; did you mean "${meant}"?`,
    );
  return undefined;
}

/**
 * Translates a component through a table. A class that the table lacks is passed through to the plugin that
 * is registered under the class's name.
 */
export function translateBy(
  table: Table<ConfigNode>,
  bean: Bean,
  translation: Translation,
  kind: string,
  usual?: string,
): ConfigNode {
  const translate = entryFor(table, bean, translation, usual);
  if (!translate) return translation.passThrough(bean, translation, kind);
  const properties = new Properties(bean, translation);
  const node = translate(properties, translation);
  return { ...node, children: [...node.children, ...properties.rest()] };
}
