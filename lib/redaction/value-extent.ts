const QUOTES = `"'\``;
const SCHEME = /(?:Bearer|Basic|Digest|Token) +(?=[^\s&,;"'])/iy;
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

/** The end of a word, less the escape of a quote or the closing brackets that belong to what is around it. */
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
