import { nameKey } from '../plugins/registry';

/**
 * A place in a configuration. Lines and columns count from 1; both are 0 where there is no text, as in a
 * `config` object.
 */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The notations that a configuration can be written in. */
export type Format = 'xml' | 'properties' | 'yaml' | 'json';

/** An attribute as it was written. Only a `config` object can give a value that is not text. */
export interface ConfigAttribute {
  readonly name: string;
  readonly value: string | object;
  readonly at: Position;
}

/**
 * An element. Every dialect is translated into a tree of these in the native vocabulary, which is Log4j 2's.
 */
export interface ConfigNode {
  readonly name: string;
  readonly attributes: readonly ConfigAttribute[];
  readonly children: readonly ConfigNode[];
  /** The element's own text, trimmed. */
  readonly text: string;
  readonly at: Position;
  /**
   * An error message for a translated element that lacks a part, in the words of its own dialect. It is
   * reported instead of the message about the missing native part.
   */
  readonly lack?: string;
  /** Set on the root of a file that is not XML. */
  readonly format?: Format;
}

/** Whether an element or attribute has one of these names, whatever the letter case and hyphens. */
export function isCalled(item: { readonly name: string }, ...names: string[]): boolean {
  const key = nameKey(item.name);
  return names.some((name) => nameKey(name) === key);
}

/** The text of an attribute, also where it is written as a child element. Variables are left as they are. */
export function textOf(node: ConfigNode, name: string): string | undefined {
  const value = node.attributes.findLast((each) => isCalled(each, name))?.value;
  return typeof value === 'string' ? value : node.children.findLast((each) => isCalled(each, name))?.text;
}

/** Creates an element. Attributes whose value is undefined are left out. */
export function element(
  name: string,
  at: Position,
  values: Record<string, string | undefined> = {},
  children: readonly ConfigNode[] = [],
): ConfigNode {
  const attributes = Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : [{ name: key, value, at }],
  );
  return { name, attributes, children, text: '', at };
}

/** The children of all the sections of a name, such as `Appenders`. */
export function entriesOf(root: ConfigNode, section: string): ConfigNode[] {
  return root.children.filter((each) => isCalled(each, section)).flatMap((each) => each.children);
}
