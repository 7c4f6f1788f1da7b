import type { Width } from '../line/segments';

/** One `%…` of a pattern. */
export interface Conversion {
  readonly word: string;
  readonly options: readonly string[];
  readonly width: Width | undefined;
}

/** Literal text, or a conversion. */
export type PatternPart = string | Conversion;

/** How deep patterns may stand within patterns. */
export const MAX_NESTING = 30;

const MAX_WIDTH = 10_000;
const ENCLOSING = /^(highlight|replace|clr|black|red|green|yellow|blue|magenta|cyan|white|gray|bold\w+)$/;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', f: '\f', b: '\b' };

/**
 * Reads `\n`, `\t`, `\\` and their like in literal text. Options keep theirs, so `\b` in a regular expression
 * is a boundary.
 */
export function unescapeText(text: string): string {
  return text.replace(/\\([^])/g, (_, char: string) => ESCAPES[char] ?? char);
}

/** Reads a format modifier; undefined for an empty one. */
export function parseWidth(text: string): Width | undefined {
  if (text === '') return undefined;
  const [, left, min = '', cut, max] = /^(-?)(\d*)(?:\.(-?)(\d+))?$/.exec(text) ?? [];
  if (left === undefined) throw new Error(`"%${text}" is not a width; write it like %-5p or %20.30c`);
  if (Number(min) > MAX_WIDTH) throw new Error(`the width in "%${text}" is over the limit of ${MAX_WIDTH}`);
  return {
    min: Number(min),
    max: Number(max ?? Infinity),
    padRight: left === '-',
    padWithZeros: min.startsWith('0'),
    keepStart: cut === '-',
  };
}

function closingBrace(pattern: string, open: number): number {
  for (let index = open, depth = 0; index < pattern.length; index++) {
    if (pattern[index] === '{') depth++;
    else if (pattern[index] === '}' && --depth === 0) return index;
  }
  throw new Error(`the { in "${pattern.slice(Math.max(0, open - 12), open + 20)}" is never closed`);
}

/** Splits a pattern in Log4j's grammar. Throws on one that is malformed. */
export function parsePattern(pattern: string): PatternPart[] {
  const parts: PatternPart[] = [];
  const start = /%(?:%|([-\d.]*)([A-Za-z]\w*)?)/g;
  let end = 0;
  for (let match = start.exec(pattern); match; match = start.exec(pattern)) {
    const [text, modifier = '', word] = match;
    parts.push(pattern.slice(end, match.index));
    end = start.lastIndex;
    if (text === '%%' || (text === '%' && end === pattern.length)) {
      parts.push('%');
      continue;
    }
    if (word === undefined)
      throw new Error(
        `"${pattern.slice(match.index, end + 1)}" has no conversion word; write %% for a percent sign`,
      );
    const options: string[] = [];
    while (pattern[end] === '{') {
      const close = closingBrace(pattern, end);
      options.push(pattern.slice(end + 1, close));
      end = start.lastIndex = close + 1;
    }
    if (options.length === 0 && pattern[end] === '(' && ENCLOSING.test(word))
      throw new Error(`%${word}(…) is Logback's syntax; write %${word}{…}, or set grammar="logback"`);
    parts.push({ word, options, width: parseWidth(modifier) });
  }
  return [...parts, pattern.slice(end)].filter((part) => part !== '');
}
