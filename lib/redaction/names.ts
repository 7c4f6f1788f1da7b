import { escapeRegex } from '../java/regex/compile';

/** A name in lower case and without spaces, `-` and `_`, which is the form in which names are compared. */
export function bareName(name: string): string {
  return name.toLowerCase().replace(/[-_\s]/g, '');
}

function spelled(part: string): string {
  return Array.from(part, escapeRegex).join('[-_ ]{0,2}');
}

/** A name in a rule, in which `*` is any run of characters. Matching takes time linear in the other name's length. */
export class NamePattern {
  /** Whether it is a position in a list. */
  readonly isNumber: boolean;
  private readonly start: string;
  private readonly middle: string[];
  /** The part after the last `*`. It is undefined if the name has no `*`. */
  private readonly end: string | undefined;

  constructor(text: string) {
    const [start = '', ...rest] = bareName(text).split(/\*+/);
    this.isNumber = /^\d+$/.test(text);
    this.start = start;
    this.end = rest.pop();
    this.middle = rest;
  }

  /** Whether it matches the whole of a `bareName`. */
  matches(name: string): boolean {
    const { start, middle, end } = this;
    if (end === undefined) return name === start;
    if (!name.startsWith(start) || !name.endsWith(end)) return false;
    let at = start.length;
    for (const part of middle) {
      const found = name.indexOf(part, at);
      if (found < 0) return false;
      at = found + part.length;
    }
    return at <= name.length - end.length;
  }

  /** A regular expression for the longest part that every matching name has, as it may be written in a text. */
  hint(): string {
    const longest = [this.start, ...this.middle, this.end ?? ''].reduce((a, b) =>
      b.length > a.length ? b : a,
    );
    return spelled(longest);
  }

  /** A regular expression for the name within a text, where a star stays within one word. `id` names its groups. */
  source(id: string): string {
    const { start, middle, end } = this;
    // A regular expression never backtracks into a lookahead, so a name with several stars still matches in
    // linear time.
    const inner = middle.map(
      (part, index) => String.raw`(?=(?<${id}_${index}>[\w-]*?${spelled(part)}))\k<${id}_${index}>`,
    );
    return [
      start && `[-_]*${spelled(start)}`,
      ...inner,
      end === undefined ? '' : String.raw`[\w-]*${spelled(end)}`,
      end === '' ? '' : '[-_]*',
    ].join('');
  }
}

/**
 * Returns a rule's key, or throws if it is clearly something else: several keys, a path or a regular
 * expression.
 */
export function checkKey(key: string): string {
  if (/[\s;|]/.test(key)) {
    const words = key.split(/[\s;|]+/).filter(Boolean);
    throw new Error(
      `"${key}" is not one key; write "${words.join(', ')}" for several, or "${words.join('-')}" for one of several words`,
    );
  }
  if (/^(\/|\$[.[])/.test(key)) throw new Error(`"${key}" is not a key; a path goes in "paths"`);
  if (/[\\^()?+{}"'=]|^[.[]|\$$/.test(key) || bareName(key) === '')
    throw new Error(
      `"${key}" is not a key; write a bare name, in which * is the only wildcard, as in *token`,
    );
  return key;
}
