import { classOf, codePoint, LINE_ENDS, literal, namedSet, range } from './atoms';

const TOKEN =
  /\\[pPx]\{[^}]*\}|\\[pPc].|\\k<\w+>|\\x[\da-fA-F]{2}|\\u[\da-fA-F]{4}|\\0[0-3]?[0-7]{1,2}|\\[^]|[^]/uy;
const QUANTIFIER = /(?:[*+?]|\{\d+(?:,\d*)?\})[?+]?/y;
const GROUP_KIND = /\?(?:[=!>]|<[=!]|<\w+>)/y;
const FLAG_CHANGE = /\?([imsuxdU]*)(?:-([imsuxdU]*))?([:)])/y;

/** Java's `$` also matches before a line break that ends the text, as that of a formatted line does. */
const END = `(?:(?=(?:\\r\\n|[${LINE_ENDS}])?$))`;
const LINE_START = `(?:(?<=^|[${LINE_ENDS}])(?!(?<=\\r)\\n|$))`;
const LINE_END = `(?:(?=[${LINE_ENDS}]|$)(?!(?<=\\r)\\n))`;
const SPECIALS = new Map([
  ['|', '|'],
  ['\\A', '^'],
  ['\\z', '$'],
  ['\\Z', END],
  ['\\b', '\\b'],
  ['\\B', '\\B'],
  ['\\R', `(?:\\r\\n|[\\v\\f${LINE_ENDS}])`],
]);

/** Replaces each `\Q…\E` with its characters, escaped one by one. */
function unquoted(source: string): string {
  return source.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (whole, quoted?: string) =>
    quoted === undefined ? whole : quoted.replace(/[^\w\x80-\uffff]/g, '\\$&'),
  );
}

/**
 * Reads Java's syntax once, left to right. JavaScript has no flags for a part, so their effects are spelled
 * out.
 */
class Translator {
  private at = 0;

  constructor(
    private readonly source: string,
    /** Java's flags that are in force at the current position. */
    private flags: string,
  ) {}

  /** Translates everything up to the end, or up to the `)` that closes the current group. */
  sequence(nested: boolean): string {
    let text = '';
    for (;;) {
      if (this.flags.includes('x')) this.take(/(?:\s|#.*)*/y);
      const quantifier = this.take(QUANTIFIER)?.[0];
      // A possessive quantifier only forbids backtracking, which JavaScript cannot say.
      if (quantifier) text += quantifier.replace(/(?<=.)\+$/, '');
      else {
        const token = this.take(TOKEN)?.[0];
        if (token === (nested ? ')' : undefined)) return text;
        if (token === undefined || token === ')') throw new Error('its parentheses do not pair up');
        text += this.atom(token);
      }
    }
  }

  private atom(token: string): string {
    const { flags } = this;
    if (token === '(') return this.group();
    if (token === '[') return this.characterClass();
    if (token === '.') return flags.includes('s') ? '[^]' : `[^${LINE_ENDS}]`;
    if (token === '^') return flags.includes('m') ? LINE_START : '^';
    if (token === '$') return flags.includes('m') ? LINE_END : END;
    if (/^\\([1-9]|k<)/.test(token)) return token;
    const set = namedSet(token, flags.includes('U'));
    if (set) return classOf(set);
    const special = SPECIALS.get(token);
    if (special) return special;
    const code = codePoint(token);
    const members = range(code, code, flags.includes('i'));
    return members === literal(code) ? members : `[${members}]`;
  }

  private group(): string {
    const outer = this.flags;
    const [change, on = '', off = '', end] = this.take(FLAG_CHANGE) ?? [];
    this.flags = [...outer, ...on].filter((flag) => !off.includes(flag)).join('');
    if (end === ')') return '';
    const kind = change ? '?:' : (this.take(GROUP_KIND)?.[0].replace('?>', '?:') ?? '');
    const inner = this.sequence(true);
    this.flags = outer;
    return `(${kind}${inner})`;
  }

  /**
   * Translates a character class after its `[`. JavaScript's classes do not nest, so unions become
   * alternatives and intersections become lookaheads.
   */
  private characterClass(): string {
    const negated = this.take(/\^/y) !== null;
    const sides = [this.union(true)];
    while (this.take(/&&/y)) sides.push(this.union(false));
    if (!this.take(/\]/y)) throw new Error('a [ is never closed; write \\[ for a literal one');
    const [first] = sides;
    if (sides.length === 1 && first?.others.length === 0) return classOf({ members: first.members, negated });
    const all = sides.map(({ members, others }) => `(?=${[`[${members}]`, ...others].join('|')})`).join('');
    return negated ? `(?:(?!${all})[^])` : `(?:${all}[^])`;
  }

  private union(atStart: boolean): { members: string; others: string[] } {
    const read = { members: '', others: [] as string[] };
    // A `]` that comes first is a member.
    for (let first = atStart; first || !this.take(/(?=\]|&&)/y); first = false) {
      const token = this.take(TOKEN)?.[0];
      if (token === undefined) break;
      const set = namedSet(token, this.flags.includes('U'));
      if (token === '[') read.others.push(this.characterClass());
      else if (set?.negated) read.others.push(classOf(set));
      else if (set) read.members += set.members;
      else {
        const last = this.take(/-(?![[\]]|\\[dhpsvw])/iy) ? this.take(TOKEN)?.[0] : undefined;
        read.members += range(codePoint(token), codePoint(last ?? token), this.flags.includes('i'));
      }
    }
    return read;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source);
    if (match) this.at = pattern.lastIndex;
    return match;
  }
}

/**
 * Translates a Java regular expression into JavaScript's, with any of the flags `g`, `i`, `m` and `s`. Throws
 * if it has no equivalent.
 */
export function translateRegex(source: string, flags: string): RegExp {
  const leading = /^\(\?([a-zU]+)\)/.exec(source)?.[1] ?? '';
  // If the whole expression ignores case, JavaScript's own flag is used, as that also covers backreferences
  // and letters beyond ASCII.
  const anyCase = (flags + leading).includes('i') && !/\(\?\w*-\w*i/.test(source);
  const body = new Translator(unquoted(source), flags).sequence(false);
  return new RegExp(body, `${flags.includes('g') ? 'g' : ''}${anyCase ? 'i' : ''}u`);
}
