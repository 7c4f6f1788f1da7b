/**
 * A set of characters, written as the inside of a JavaScript class. With `negated`, the set is all the other
 * characters.
 */
export interface Members {
  readonly members: string;
  readonly negated: boolean;
}

/** The characters that end a line in Java. */
export const LINE_ENDS = '\\n\\r\\x85\\u2028\\u2029';

const POSIX_CLASSES = new Map([
  ['Lower', 'a-z'],
  ['Upper', 'A-Z'],
  ['Alpha', 'a-zA-Z'],
  ['Digit', '0-9'],
  ['Alnum', 'a-zA-Z0-9'],
  ['XDigit', '0-9a-fA-F'],
  ['Punct', '!-/:-@\\[-`\\{-~'],
  ['Graph', '!-~'],
  ['Print', ' -~'],
  ['Blank', ' \\t'],
  ['Space', ' \\t-\\r'],
  ['Cntrl', '\\x00-\\x1f\\x7f'],
  ['ASCII', '\\x00-\\x7f'],
]);

const SHORTHANDS = new Map([
  ['d', '\\d'],
  ['w', '\\w'],
  ['s', ' \\t-\\r'],
  ['h', ' \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000'],
  ['v', `\\v\\f${LINE_ENDS}`],
]);

/** The same shorthands as the flag `(?U)` defines them. */
const UNICODE_SHORTHANDS = new Map([
  ['d', '\\p{Nd}'],
  ['w', '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}'],
  ['s', '\\p{White_Space}'],
]);

const CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 };

function property(name: string): string {
  const bare = name.replace(/^Is/, '');
  const script = bare !== name && bare.length > 2 && !/^(Alphabetic|Letter|Lowercase|Uppercase)$/.test(bare);
  return POSIX_CLASSES.get(name) ?? `\\p{${script ? 'Script=' : ''}${bare}}`;
}

/** The characters of a token such as `\d` or `\P{Alpha}`; undefined for any other token. */
export function namedSet(token: string, unicode: boolean): Members | undefined {
  if (!/^\\[a-z]/i.test(token)) return undefined;
  const letter = token.charAt(1).toLowerCase();
  const members =
    letter === 'p'
      ? property(token.slice(2).replace(/[{}]/g, ''))
      : ((unicode ? UNICODE_SHORTHANDS.get(letter) : undefined) ?? SHORTHANDS.get(letter));
  return members === undefined ? undefined : { members, negated: letter !== token.charAt(1) };
}

/** The character that a token stands for, as it is or escaped. Throws on an escape that means nothing. */
export function codePoint(token: string): number {
  if (!token.startsWith('\\')) return token.codePointAt(0) as number;
  const [letter, rest] = [token.charAt(1), token.slice(2)];
  if (letter === '') throw new Error('it ends in a backslash; write \\\\ for a literal one');
  if (!/[a-z\d]/i.test(letter)) return token.codePointAt(1) as number;
  if (letter === '0' && rest) return parseInt(rest, 8);
  if (letter === 'c' && rest) return rest.charCodeAt(0) ^ 64;
  if (/[xu]/.test(letter) && rest) return parseInt(rest.replace('{', ''), 16);
  const control = CONTROLS[letter];
  if (control === undefined) throw new Error(`${token} is not supported`);
  return control;
}

/** Writes a character so that it is literal anywhere in an expression. */
export function literal(code: number): string {
  if (code > 0xffff) return `\\u{${code.toString(16)}}`;
  const char = String.fromCharCode(code);
  return /\w/.test(char) ? char : `\\u${code.toString(16).padStart(4, '0')}`;
}

/**
 * A range of characters for a class. With `anyCase`, it has its ASCII letters in both cases, as Java's `(?i)`
 * does.
 */
export function range(from: number, to: number, anyCase: boolean): string {
  const span = (first: number, last: number): string =>
    first === last ? literal(first) : `${literal(first)}-${literal(last)}`;
  const otherCase = (a: number, shift: number): string => {
    const [first, last] = [Math.max(from, a), Math.min(to, a + 25)];
    return anyCase && first <= last ? span(first + shift, last + shift) : '';
  };
  return span(from, to) + otherCase(65, 32) + otherCase(97, -32);
}

/** A class that matches one of the characters. */
export function classOf({ members, negated }: Members): string {
  return `[${negated ? '^' : ''}${members}]`;
}
