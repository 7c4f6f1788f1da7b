import type { Tree } from '../json/engine/tree';
import { escapeControls, safeLines } from './escape';
import type { StackPrinter } from './stack';
import type { Style, Theme } from './theme';

/** Text that may hold colour codes, with the number of columns that it takes. */
export interface Span {
  readonly text: string;
  readonly width: number;
}

/** A string that needs no quotes after `key=`. One that could be taken for a number or a keyword does. */
const BARE_STRING = /^(?!(?:true|false|null|undefined|-?\d+(?:\.\d+)?)$)[^\s"=\\{[][^\s"\\]*$/;
const BARE_KEY = /^[^\s"=:,{}\\]+$/;

/** The value of a JSON string. Undefined for any other tree. */
export function stringOf(tree: Tree | undefined): string | undefined {
  if (typeof tree !== 'string' || !tree.startsWith('"')) return undefined;
  return tree.includes('\\') ? (JSON.parse(tree) as string) : tree.slice(1, -1);
}

/** A field's name as it is shown, in quotes if it could otherwise be misread. */
export function keyText(key: string): string {
  return escapeControls(BARE_KEY.test(key) ? key : JSON.stringify(key));
}

/** The text of a string that has several lines, which reads better unescaped. */
function multilineText(tree: Tree): string | undefined {
  if (typeof tree !== 'string' || !tree.includes('\\n')) return undefined;
  const text = stringOf(tree);
  return text?.trimEnd().includes('\n') ? text : undefined;
}

/** Shows JSON values for a person: on one line where they fit, and otherwise indented. */
export class ValuePrinter {
  constructor(
    private readonly theme: Theme,
    private readonly stacks: StackPrinter,
  ) {}

  /** `key=value`, or undefined if the value is a structure wider than `room` or a text of several lines. */
  pair(key: string, value: Tree, style: Style, room: number): Span | undefined {
    const name = keyText(key);
    const shown = typeof value === 'string' ? this.word(value) : this.inline(value, room - name.length - 1);
    if (!shown) return undefined;
    return { text: style(name) + this.theme.quiet('=') + shown.text, width: name.length + 1 + shown.width };
  }

  /** Adds the lines of `key: value`. `width` is the number of columns of a whole line, with its indent. */
  addBlock(key: string, value: Tree, style: Style, indent: string, width: number, output: string[]): void {
    const name = keyText(key);
    const label = { text: `${style(name)}${this.theme.quiet(':')} `, width: name.length + 2 };
    this.addValue(label, value, style, indent, width, output);
  }

  private addValue(
    label: Span,
    value: Tree,
    style: Style,
    indent: string,
    width: number,
    output: string[],
  ): void {
    const { quiet, string } = this.theme;
    const start = indent + label.text;
    const inner = `${indent}  `;
    const text = multilineText(value);
    if (text !== undefined) {
      const lines = /\n[ \t]+at /.test(text) ? this.stacks.lines(text) : safeLines(text).map(string);
      output.push(start + quiet('|'));
      for (const line of lines) output.push(inner + line);
      return;
    }
    const isEmpty = typeof value !== 'string' && (Array.isArray(value) ? value.length : value.size) === 0;
    const room = typeof value === 'string' || isEmpty ? Infinity : width - indent.length - label.width;
    const inline = this.inline(value, room, style);
    if (inline) return void output.push(start + inline.text);
    output.push(start + quiet(Array.isArray(value) ? '[' : '{'));
    if (Array.isArray(value)) this.addItems(value, style, inner, width, output);
    else
      for (const [key, member] of value as Map<string, Tree>)
        this.addBlock(stringOf(key) ?? key, member, style, inner, width, output);
    output.push(indent + quiet(Array.isArray(value) ? ']' : '}'));
  }

  /** Structures take a line or more each. Scalars fill lines, so that a long list of ids stays short. */
  private addItems(items: Tree[], style: Style, indent: string, width: number, output: string[]): void {
    let used = Infinity;
    for (const item of items) {
      const scalar = typeof item === 'string' ? this.inline(item, Infinity) : undefined;
      if (!scalar) {
        this.addValue({ text: '', width: 0 }, item, style, indent, width, output);
        used = Infinity;
      } else if (used + 2 + scalar.width <= width) {
        output.push(`${output.pop()}${this.theme.quiet(',')} ${scalar.text}`);
        used += 2 + scalar.width;
      } else {
        output.push(indent + scalar.text);
        used = indent.length + scalar.width;
      }
    }
  }

  /** A scalar after `key=`, where a simple string goes without its quotes. */
  private word(json: string): Span | undefined {
    const text = stringOf(json);
    if (text === undefined || !BARE_STRING.test(text)) return this.inline(json, Infinity);
    const bare = escapeControls(text);
    return { text: this.theme.string(bare), width: bare.length };
  }

  /** A value on one line, or undefined if it does not fit in `room`. It stops as soon as that is known. */
  private inline(value: Tree, room: number, style = this.theme.field): Span | undefined {
    const { quiet, string, literal } = this.theme;
    if (typeof value === 'string') {
      if (value.length > room || multilineText(value) !== undefined) return undefined;
      const text = escapeControls(value);
      return { text: (value.startsWith('"') ? string : literal)(text), width: text.length };
    }
    const [open, close] = Array.isArray(value) ? ['[', ']'] : value.size === 0 ? ['{', '}'] : ['{ ', ' }'];
    const parts: string[] = [];
    let width = open.length + close.length;
    for (const [key, member] of value.entries()) {
      const name = typeof key === 'string' ? keyText(stringOf(key) ?? key) : undefined;
      width += (parts.length > 0 ? 2 : 0) + (name === undefined ? 0 : name.length + 2);
      const shown = width <= room ? this.inline(member, room - width, style) : undefined;
      if (!shown) return undefined;
      width += shown.width;
      parts.push(name === undefined ? shown.text : `${style(name)}${quiet(':')} ${shown.text}`);
    }
    return { text: quiet(open) + parts.join(`${quiet(',')} `) + quiet(close), width };
  }
}
