// The `%` placeholders: those of `util.format`, with printf's flags, width and precision. A `%` is also ordinary
// text, in a URL, a percentage or a SQL pattern, and there it must not swallow an argument.
import { inspect } from 'node:util';
import { isMutable, UNREADABLE } from '../context/properties';
import { charged } from './budget';
import { isError } from './errors';
import { toJson } from './json';
import { LIMITS, limitString } from './limits';
import { decimal, type Show } from './placeholder-format';
import { isBuffer, isPlainObject } from './plain-object';
import { snapshot } from './snapshot';
import { StructuredArgument } from './structured-argument';
import { valueText } from './text';

/** One `%` placeholder, such as `%s` or `%.2f`. */
export interface Conversion {
  readonly show: Show;
  /** Whether an argument can be meant for it. If not, the `%` is text and the argument goes to the next one. */
  readonly takes: ((value: unknown) => boolean) | undefined;
}

/** Matches `%%`, a character in percent-encoded UTF-8, or a conversion with its flags, width, precision and letter. */
export const PERCENT_TOKEN =
  /%%|%[c-fC-F][\da-fA-F](?:%[89abAB][\da-fA-F])+|%([-+0,#]{0,3})([1-9]\d{0,2})?(?:\.(\d\d?))?(?:ll?(?=[dfiux]\b))?([sdifjoOcxX]|[eEgu]\b)/g;

/** How many characters on each side of a `%` are read to tell whether it is part of a URL or a word. */
const MAX_WORD = 200;
const URL_START = /^["'(<]?\/|:\/\/|\?|[a-z]\/[a-z]/i;

/** Whether a match of `PERCENT_TOKEN` is only a `%` that happens to be followed by a conversion's letter. */
function isText({ 0: token, 4: letter, index, input }: RegExpExecArray): boolean {
  const rest = input.slice(index, index + MAX_WORD);
  // These are the bytes of a URL, as in %d0, and the word of a SQL pattern, as in '%sugar%'.
  if (/^%(?:[cdf]\d|0d|\de|[a-z]{3,}%(?![\w%.-]))/i.test(rest)) return true;
  if (/[xX]/.test(letter as string) && /^[a-z]/i.test(rest.slice(token.length))) return true;
  const earlier = input.slice(Math.max(0, index - MAX_WORD), index);
  // A word follows a percentage, as in 50%off, or begins a SQL pattern, as in LIKE '%son'.
  if (/^%[a-z]{3}/i.test(rest) && /(?:^|[\s(])[\d.]+$/.test(earlier)) return true;
  if (/^%(?!s%)[a-z][a-z%]/i.test(rest) && /like ['"]$/i.test(earlier)) return true;
  if (!/^%(?:[2-9][\da-f]|[cdf][a-f])/i.test(rest)) return false;
  // Two hexadecimal digits follow, as in %5d or %20s, which is a byte if it stands within a URL or a word.
  const before = earlier.split(/\s/).at(-1) as string;
  return URL_START.test(before) || (/^%\d/.test(rest) && /[a-z\d]$/i.test(before) && !/^%/.test(before));
}

/** An argument of these kinds gives the event its fields or its error when no placeholder takes it. */
function isForEvent(value: unknown): boolean {
  return isPlainObject(value) || isError(value) || StructuredArgument.is(value);
}

const isNotForEvent = (value: unknown): boolean => !isForEvent(value);

/** The browser's `%c` takes a style and shows nothing, so it must not take anything else. */
const isStyle = (value: unknown): boolean => typeof value === 'string' && /^\s*([a-z-]+\s*:|$)/.test(value);

function asString(value: unknown): string {
  return isBuffer(value) ? charged(limitString(value.toString('utf8', 0, LIMITS.total))) : valueText(value);
}

function inspected(value: unknown): string {
  try {
    return inspect(isMutable(value) ? snapshot(value) : value, { depth: 4, breakLength: Infinity });
  } catch {
    return UNREADABLE;
  }
}

function toNumber(letter: string, value: unknown, text: string): number {
  if (letter === 'f') return Number.parseFloat(text);
  if (letter === 'i') return Number.parseInt(text);
  return typeof value === 'boolean' || value === null ? Number(value) : Number(text);
}

/** A conversion that writes a number. A value that is no number is shown as it is, since NaN would lose it. */
function numeric(letter: string, flags: string, width: number, precision: number | undefined): Show {
  const digits = (number: number | bigint): string => {
    if (letter === 'x' || letter === 'X') {
      const hex = number.toString(16).replace(/^-?/, flags.includes('#') ? '$&0x' : '$&');
      return letter === 'X' ? hex.toUpperCase() : hex;
    }
    if (letter === 'e' || letter === 'E')
      return Number(number)
        .toExponential(precision ?? 6)
        .replace('e', letter);
    if (letter === 'g') return String(Number(Number(number).toPrecision(precision || 6)));
    if (typeof number === 'bigint')
      return flags === '' && width === 0 && precision === undefined ? `${number}n` : `${number}`;
    if ((precision === undefined && !flags.includes(',')) || !(Math.abs(number) < 1e21))
      return String(number);
    if (letter !== 'f') return decimal(number, precision ?? 1, 0, 6, flags.includes(','));
    return decimal(number, 1, precision ?? 0, precision ?? 6, flags.includes(','));
  };
  return (value) => {
    const text = valueText(value);
    const number = typeof value === 'bigint' ? value : toNumber(letter, value, text);
    // Drivers give 64-bit ids as strings, whose last digits a number would lose.
    if (Number.isNaN(number) || (typeof value === 'string' && /^\d{16,}$/.test(value))) return text;
    const shown = digits(number);
    const sign = shown.startsWith('-') ? '-' : flags.includes('+') ? '+' : '';
    const zeros = flags.includes('0') && !flags.includes('-') ? width - sign.length : 0;
    return sign + (sign === '-' ? shown.slice(1) : shown).padStart(zeros, '0');
  };
}

const AS_TEXT: Readonly<Record<string, Show>> = { s: asString, j: toJson, o: inspected, O: inspected };

/** The conversion that a match of `PERCENT_TOKEN` stands for, or undefined if it is text. */
export function conversionOf(match: RegExpExecArray): Conversion | undefined {
  const [token, flags = '', digits, decimals, letter] = match;
  if (letter === undefined || isText(match)) return undefined;
  if (letter === 'c') return token === '%c' ? { show: () => '', takes: isStyle } : undefined;
  const width = Number(digits ?? 0);
  const precision = decimals === undefined ? undefined : Number(decimals);
  const asText = AS_TEXT[letter];
  if (asText && /[+0,#]/.test(flags)) return undefined;
  const plain = asText ?? numeric(letter, flags, width, precision);
  const sized: Show = (value) => {
    const text = letter === 's' ? plain(value).slice(0, precision) : plain(value);
    return flags.includes('-') ? text.padEnd(width) : text.padStart(width);
  };
  const startsWord = /[a-z]/i.test(match.input.charAt(match.index + token.length));
  return {
    show: token.length === 2 ? plain : sized,
    takes: !asText || startsWord ? isNotForEvent : undefined,
  };
}
