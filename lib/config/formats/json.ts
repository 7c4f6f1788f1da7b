import type { Position } from '../model';
import { checkLimits, type Data, FormatError, type Member, normalised, refuseMarkdown } from './data';

const BLANK = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const LITERAL = /true|false|null|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

/**
 * Reads JSON with the comments that Log4j allows. `JSON.parse` would give neither those nor the positions.
 */
class JsonReader {
  private offset = 0;
  private line = 1;
  private lineStart = 0;
  private count = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  document(): Data {
    const value = this.value(0);
    if (this.peek() !== undefined) this.expected('the end of the file');
    return value;
  }

  private here(): Position {
    return { file: this.file, line: this.line, column: this.offset - this.lineStart + 1 };
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const token = pattern.exec(this.text)?.[0];
    for (const { index } of token?.matchAll(/\n/g) ?? []) {
      this.line++;
      this.lineStart = this.offset + index + 1;
    }
    this.offset += token?.length ?? 0;
    return token;
  }

  /** Skips spaces and comments, and returns the next character. */
  private peek(): string | undefined {
    while (this.take(BLANK) !== undefined);
    return this.text[this.offset];
  }

  private skip(char: string): boolean {
    const found = this.peek() === char;
    if (found) this.offset++;
    return found;
  }

  private expected(wanted: string): never {
    const next = this.text[this.offset];
    const hint = next !== undefined && `'“”‘’`.includes(next) ? '; JSON takes straight double quotes' : '';
    const message =
      next === undefined
        ? `the JSON ends where ${wanted} should be; is the file cut short?`
        : `the JSON needs ${wanted} here${hint}`;
    throw new FormatError(this.here(), 'malformed-json', message);
  }

  private string(): string {
    let end = this.offset + 1;
    while (end < this.text.length && !'"\n'.includes(this.text.charAt(end)))
      end += this.text[end] === '\\' ? 2 : 1;
    try {
      const value = JSON.parse(this.text.slice(this.offset, end + 1).replaceAll('\t', '\\t')) as string;
      this.offset = end + 1;
      return value;
    } catch {
      const reason =
        this.text[end] === '"'
          ? 'has a bad escape or a control character; write a backslash as \\\\'
          : 'is not closed on its line';
      throw new FormatError(this.here(), 'malformed-json', `this string ${reason}`);
    }
  }

  /** Reads the items between a pair of brackets. A comma after the last item is accepted. */
  private items<T>(closing: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.skip(closing)) {
      items.push(item());
      if (!this.skip(',') && this.peek() !== closing) this.expected(`a comma or ${closing}`);
    }
    return items;
  }

  private member(depth: number): Member {
    if (this.peek() !== '"') this.expected('a key in double quotes');
    const at = this.here();
    const key = this.string();
    if (!this.skip(':')) this.expected('a colon');
    return { key, at, value: this.value(depth) };
  }

  private value(depth: number): Data {
    const first = this.peek();
    const at = this.here();
    checkLimits(++this.count, depth, at);
    if (first === '"') return { kind: 'scalar', text: this.string(), at };
    if (this.skip('{')) return { kind: 'map', members: this.items('}', () => this.member(depth + 1)), at };
    if (this.skip('[')) return { kind: 'list', items: this.items(']', () => this.value(depth + 1)), at };
    const literal =
      this.take(LITERAL) ?? this.expected('a value (a number, true, false, or text in double quotes)');
    return { kind: 'scalar', text: literal === 'null' ? undefined : literal, at };
  }
}

/** Reads a JSON text. Throws `FormatError`. */
export function parseJson(text: string, file: string): Data {
  refuseMarkdown(text, file, 'malformed-json');
  return new JsonReader(normalised(text), file).document();
}
