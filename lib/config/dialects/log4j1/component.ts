import { parseVariables, type Piece } from '../../lookups/parse';
import type { LoadContext } from '../../load-context';
import { type ConfigAttribute, type ConfigNode, element, isCalled, type Position, textOf } from '../../model';

/** Log4j 1's variables. `${name}` is a system property, or else an entry of the file, or else empty. */
export class Log4j1Variables {
  private readonly entries = new Map<string, ConfigNode>();
  /** The native properties for the entries that are used. The others are left out, as they may be secrets. */
  private readonly used = new Map<string, ConfigNode | undefined>();
  private readonly waiting: ConfigNode[] = [];

  constructor(
    root: ConfigNode,
    private readonly loadContext: LoadContext,
  ) {
    for (const node of root.children)
      if (node.name === 'variable') this.entries.set(textOf(node, 'name') ?? '', node);
  }

  /** Rewrites a text so that its variables mean the same in a native file. */
  translate(text: string, at: Position): string {
    const translated = this.rewrite(text, at);
    // A list instead of recursion, because a file may chain thousands of variables.
    for (let entry; (entry = this.waiting.pop());) {
      const name = textOf(entry, 'name') ?? '';
      const value = this.rewrite(textOf(entry, 'value')?.trim() ?? '', entry.at);
      this.used.set(name, element('Property', entry.at, { name, value }));
      this.loadContext.variables.define(name, value);
    }
    return translated;
  }

  /** The present value of a translated text. */
  evaluate(translated: string): string {
    return this.loadContext.variables.compile(translated)().trim();
  }

  /** The `<Property>` elements that the translated texts need. */
  properties(): ConfigNode[] {
    return [...this.used.values()].filter((node) => node !== undefined);
  }

  private rewrite(text: string, at: Position): string {
    return parseVariables(text, false)
      .map((piece) => this.rewritePiece(piece, at))
      .join('');
  }

  private rewritePiece(piece: Piece, at: Position): string {
    if (typeof piece === 'string') return piece;
    const [name, ...more] = piece.name;
    // The bridge passes Log4j 2's lookups, such as ${env:HOME}, on as they are.
    if (typeof name !== 'string' || more.length > 0 || name.includes(':')) return piece.source;
    const entry = this.entries.get(name);
    if (entry && !this.used.has(name)) {
      this.used.set(name, undefined);
      this.waiting.push(entry);
    }
    if (piece.fallback) return `\${sys:${piece.source.slice(2)}`;
    if (entry) return `\${sys:${name}}`;
    if (this.loadContext.system(name) === undefined) {
      const variable = name.replace(/\W/g, '_').toUpperCase();
      const message = `\${${name}} is not defined, so it is empty, as in Log4j 1; set ${variable} in the environment`;
      this.loadContext.problems.warn(at, 'undefined-variable', message);
    }
    return `\${sys:${name}:-}`;
  }
}

/** A native attribute's value: a parameter, which keeps its own place, or a text that takes the element's. */
export type Setting = ConfigAttribute | string | undefined;

/** Turns a component of one of Log4j 1's classes into native elements. */
export type Translate = (component: Component) => ConfigNode;

/** An appender, layout, filter or policy of Log4j 1: a class name with parameters and nested components. */
export class Component {
  readonly className: string;
  /** By name in lower case. A parameter is removed when it is read, so that the unknown ones remain. */
  private readonly parameters = new Map<string, ConfigAttribute>();
  private readonly unread: Set<ConfigNode>;

  constructor(
    readonly node: ConfigNode,
    readonly variables: Log4j1Variables,
    readonly loadContext: LoadContext,
  ) {
    this.className = variables.evaluate(variables.translate(textOf(node, 'class') ?? '', node.at));
    this.unread = new Set(node.children.filter((child) => !isCalled(child, 'param')));
    for (const child of node.children.filter((each) => isCalled(each, 'param'))) {
      const name = textOf(child, 'name')?.trim() ?? '';
      const value = variables.translate(textOf(child, 'value') ?? '', child.at);
      this.parameters.set(name.toLowerCase(), { name, value, at: child.at });
    }
  }

  /** Reads a parameter, whatever its letter case, and optionally changes its text. */
  param(name: string, change?: (text: string) => string): ConfigAttribute | undefined {
    const found = this.parameters.get(name.toLowerCase());
    this.parameters.delete(name.toLowerCase());
    return found && change ? { ...found, value: change(String(found.value)) } : found;
  }

  /** The present value of a parameter that decides which elements are built. */
  text(name: string): string | undefined {
    const found = this.param(name);
    return found && this.variables.evaluate(String(found.value));
  }

  /** The present value of a boolean parameter. */
  flag(name: string, usual: boolean): boolean {
    const text = this.text(name);
    return text ? text.toLowerCase() === 'true' : usual;
  }

  /** Reads the nested elements of a name, such as `filter`. */
  parts(role: string): Component[] {
    const nodes = this.node.children.filter((child) => isCalled(child, role));
    for (const node of nodes) this.unread.delete(node);
    return nodes.map((node) => new Component(node, this.variables, this.loadContext));
  }

  /** Builds a native element at this component's place. */
  native(
    name: string,
    settings: Record<string, Setting> = {},
    children: readonly ConfigNode[] = [],
  ): ConfigNode {
    const { at } = this.node;
    const attributes = Object.entries(settings).flatMap(([key, setting]) => {
      if (setting === undefined) return [];
      return typeof setting === 'string' ? { name: key, value: setting, at } : { ...setting, name: key };
    });
    return { name, attributes, children, text: '', at };
  }

  /**
   * Translates this component by a table of class names. Any other class becomes an element of that name,
   * with the parameters as attributes, so that a registered plugin can stand in for it.
   */
  translate(table: Readonly<Record<string, Translate>>): ConfigNode {
    if (this.className === '') throw new Error(`the ${this.node.name} has no class`);
    const key = this.className.replace(/^org\.apache\.log4j\./, '');
    const known = Object.hasOwn(table, key) ? table[key] : undefined;
    if (!known) return { ...this.native(this.className), attributes: [...this.parameters.values()] };
    const node = known(this);
    for (const { name, at } of [...this.parameters.values(), ...this.unread])
      this.loadContext.problems.warn(
        at,
        'unknown-attribute',
        `${key} has no use for "${name}", so it is ignored`,
      );
    return node;
  }
}
