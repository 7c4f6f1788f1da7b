// Where the value of a key ends, in each of the ways in which programs write values into text.

const QUOTES = `"'\``;
const SCHEME = /(?:Bearer|Basic|Digest|Token|Negotiate|NTLM|DPoP) +(?=[^\s&,;"'])/iy;
/** What `util.inspect` or Java's `toString` puts before an object's opening bracket. */
const TYPE_NAME =
  /(?:<ref \*\d+> )?(?:\[[\w()]{1,100}: null prototype\] (?=[{[])|[A-Z][\w$.]{0,100}(?:\(\d+\) (?=[{[])| (?=\{)|(?=[{[(]))|(?=[{[]))/y;
const BARE = /[^\s&,;"']*/y;

function endOf(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

function backslashesBefore(text: string, at: number, floor: number): number {
  let start = at;
  while (start > floor && text[start - 1] === '\\') start--;
  return at - start;
}

/** The quote at a place, or `''`. JSON within a JSON string has backslashes before its quotes. */
export function quoteAt(text: string, at: number): string {
  return /^(?:\\{0,15}["']|`)/.exec(text.slice(at, at + 16))?.[0] ?? '';
}

/** Where a string's closing quote starts, or the text's end. Each level of nesting doubles the backslashes of an escape. */
export function stringEnd(text: string, start: number, quote: string): number {
  const mark = quote.slice(-1);
  const own = quote.length - 1;
  for (let at = text.indexOf(mark, start); at >= 0; at = text.indexOf(mark, at + 1))
    if (backslashesBefore(text, at, start) % (2 * quote.length) === own) return at - own;
  return text.length;
}

/** The place after the bracket that closes the one at `start`. What is never closed runs to the text's end. */
function bracketEnd(text: string, start: number): number {
  const brackets = text[start] === '(' ? '()' : '[]{}';
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const char = text.charAt(at);
    if (QUOTES.includes(char)) {
      // The apostrophe of O'Brien opens nothing.
      if (/\w/.test(text.charAt(at - 1))) continue;
      const quote = text.slice(at - backslashesBefore(text, at, start), at + 1);
      at = stringEnd(text, at + 1, quote) + quote.length - 1;
    } else if (brackets.includes(char)) {
      depth += brackets.indexOf(char) % 2 === 0 ? 1 : -1;
      if (depth === 0) return at + 1;
    }
  }
  return text.length;
}

/**
 * The end of a word. A trailing quote escape or closing bracket belongs to the surrounding JSON, and is left
 * out.
 */
function wordEnd(text: string, start: number): number {
  let end = endOf(BARE, text, start) ?? start;
  if (text[end] === '"') end -= backslashesBefore(text, end, start);
  if (/[[{]/.test(text.slice(start, end))) return end;
  while (end > start && '}]'.includes(text.charAt(end - 1))) end--;
  return end;
}

/** The end of a value without quotes: a whole object or list, or else a word, with the scheme of a credential. */
export function unquotedEnd(text: string, start: number): number {
  const word = endOf(SCHEME, text, start) ?? start;
  const bracket = endOf(TYPE_NAME, text, word);
  return wordEnd(text, bracket === undefined ? word : bracketEnd(text, bracket));
}

/** Whether the quote at a place ends a string that began earlier, as in `"/find?ssn=" 200`, and so opens no value. */
export function closesString(text: string, at: number, quote: string): boolean {
  if (!/^(?:[\s,;)}\]]|$)/.test(text.charAt(at + quote.length))) return false;
  let earlier = at;
  do earlier = earlier === 0 ? -1 : text.lastIndexOf(quote.slice(-1), earlier - 1);
  while (earlier >= 0 && backslashesBefore(text, earlier, 0) !== quote.length - 1);
  if (earlier < 0) return false;
  const before = text.charAt(earlier - quote.length);
  return /^(?:[\s:=,([{]|$)/.test(before) && /[^\s,;)}\]]/.test(text.charAt(earlier + 1));
}

/** What joins the parts of a string that `util.inspect` or a program's source has wrapped over several lines. */
const STRING_JOINT = /(?:\s|\\{1,8}[nrt]){0,200}\+(?:\s|\\{1,8}[nrt]){0,200}(?=\\{0,15}["'`])/y;

/** The end of a quoted value, and of any strings that are joined to it with `+`. */
export function quotedEnd(text: string, start: number, firstQuote: string): number {
  for (let at = start, quote = firstQuote; ; quote = quoteAt(text, at)) {
    const end = Math.min(stringEnd(text, at + quote.length, quote) + quote.length, text.length);
    const next = endOf(STRING_JOINT, text, end);
    if (next === undefined) return end;
    at = next;
  }
}

/** A run of characters in a header's value. A line break may be escaped, as it is within JSON. */
const HEADER_WORD = /(?:[^\s,;"'\\]|(?<=\w)'(?=\w)|\\(?![nr"'\\]))*/y;
/** U+FFFC is the gap for an argument, which may give the scheme, as in `Authorization: {} {}`. */
const AUTH_SCHEME = /(?:[A-Za-z][\w.-]{0,40} +(?=[^\s,;"'])|\ufffc +(?=\ufffc))/y;
const NEXT_PARAMETER = /;(?=\S)|[,;] ?(?=[\w.-]{1,100} ?=)/y;
const NEXT_COOKIE = /; ?(?=[^\s"'])/y;
const ANY_SEPARATOR = /[ \t,;]+(?=[^\s"']|$)/y;

/** The end of a word of a header, with the quoted values in it, as in `realm="a b"`. */
function headerWordEnd(text: string, start: number): number {
  for (let at = start; ;) {
    const end = endOf(HEADER_WORD, text, at) ?? at;
    const quote = text[end - 1] === '=' && text[end - 2] !== '=' ? quoteAt(text, end) : '';
    if (quote === '' || /^(?:[\s,;)}\]]|$)/.test(text.charAt(end + quote.length))) return end;
    at = Math.min(stringEnd(text, end + quote.length, quote) + quote.length, text.length);
  }
}

function wordsEnd(text: string, start: number, separator: RegExp): number {
  let end = headerWordEnd(text, start);
  for (let next = endOf(separator, text, end); next !== undefined; next = endOf(separator, text, end)) {
    const after = headerWordEnd(text, next);
    if (after === next) break;
    end = after;
  }
  return end;
}

/** The end of all the cookies of a Cookie value. After a colon, as in a header, that is the end of the line. */
export function cookiesEnd(text: string, start: number, isHeader: boolean): number {
  // The first cookie of a list may have no value.
  const isList = /^(?:[^\s=;,]{1,200}; ?)?[^\s=;,]{1,200}=/.test(text.slice(start, start + 403));
  if (!isList) return start;
  if (isHeader) return wordsEnd(text, start, ANY_SEPARATOR);
  return endOf(NEXT_COOKIE, text, headerWordEnd(text, start)) === undefined
    ? start
    : wordsEnd(text, start, NEXT_COOKIE);
}

/** The end of an Authorization value of any scheme: the scheme, and then a token or a list of parameters. */
export function authorizationEnd(text: string, start: number, isHeader: boolean): number {
  const afterScheme = endOf(AUTH_SCHEME, text, start);
  // In `authorization=abc next=1`, the first word is the whole value.
  if (afterScheme === undefined || (!isHeader && !/[A-Z\ufffc]/.test(text.charAt(start)))) return start;
  const hasParameters = /^[\w.-]{1,100}=[^\s=,;]/.test(text.slice(afterScheme, afterScheme + 102));
  return hasParameters ? wordsEnd(text, afterScheme, NEXT_PARAMETER) : wordEnd(text, afterScheme);
}

const PEM_START = /-----BEGIN [A-Z\d ]{1,50}-----/y;
const PEM_END = /-----END [A-Z\d ]{1,50}-----/g;
/** What stands on a key's line when its value follows on the next ones, as in YAML. */
const BLOCK_START = /(?:[|>][-+\d]{0,2})?[ \t]*(?=\r?\n)/y;
const INDENTED_LINE = /(?:\r?\n)+([ \t]+)(?!at )\S[^\r\n]*/y;
const CONTINUED_LINE = /(?<=\\)\r?\n[ \t]*\S*/y;

/** The end of the lines after a place that are indented by more than `indentation`. */
export function indentedLinesEnd(text: string, start: number, indentation: number): number {
  for (let end = start; ; end = INDENTED_LINE.lastIndex) {
    INDENTED_LINE.lastIndex = end;
    if ((INDENTED_LINE.exec(text)?.[1]?.length ?? 0) <= indentation) return end;
  }
}

/** The end of a value that takes several lines: a PEM block, or the lines that are indented under its key. */
export function blockEnd(text: string, start: number, keyIndentation: () => number): number {
  if (endOf(PEM_START, text, start) !== undefined) return endOf(PEM_END, text, start) ?? text.length;
  const lineEnd = endOf(BLOCK_START, text, start);
  const end = lineEnd === undefined ? start : indentedLinesEnd(text, lineEnd, keyIndentation());
  return end === lineEnd ? start : end;
}

/** The end of a word that a backslash continues on the next lines, as in a properties file or a shell. */
export function continuedEnd(text: string, firstEnd: number): number {
  let end = firstEnd;
  for (
    let next = endOf(CONTINUED_LINE, text, end);
    next !== undefined;
    next = endOf(CONTINUED_LINE, text, end)
  )
    end = next;
  return end;
}
