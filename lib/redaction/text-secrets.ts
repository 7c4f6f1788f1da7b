import { decodings } from './encodings';
import type { NamePattern } from './names';
import {
  authorizationEnd,
  blockEnd,
  closesString,
  continuedEnd,
  cookiesEnd,
  indentedLinesEnd,
  quoteAt,
  quotedEnd,
  unquotedEnd,
} from './value-extent';

/** Stands in a text for a value that is yet to be put there. */
export const GAP = '\ufffc';

/** Where a secret is in a text. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** What goes around the mask: the value's own quote, or one that keeps JSON valid where a number or an object was. */
  readonly quote?: string;
  /** The key as it is written, where the span is exactly its value. */
  readonly key?: string;
}

// A port and a separator, as in `http://host:80,ann@example.com`, are no password.
const USER = String.raw`://[^\s/?#:;=&,"<>[]*:`;
const PLAIN_PASSWORD = String.raw`(?!\d+[,;|&')\]])[^\s/?#"<>]+(?=@)`;
// People paste passwords with / ? and # unescaped. After http://host:80, those begin a path, a query or a fragment.
const PASTED_PASSWORD = String.raw`(?<!(?:https?|wss?)${USER}(?=\d+[/?#]))(?!\d+[,;|&')\]])(?:(?!://)[^\s"<>]){1,256}(?=@[\w[])`;
const URL_USER = `(?<user>${USER})(?:${PASTED_PASSWORD}|${PLAIN_PASSWORD})`;
/** White space, which may be escaped as it is within a JSON string. */
const BLANK = String.raw`(?:\s|\\{1,8}[nrt])`;
/** What joins a key to its value. `:-` gives a variable's default, and JSON may break the line before its colon. */
const PAIR_SIGN = String.raw`(?:(?<=["'])${BLANK}{1,200}|[ \t\xa0]*)(?:=>|[=:]==?(?=[ "'])|(?<=\$\{[\w:.-]{1,100}):-|[=:])`;
/** A value may begin on a later line if it is quoted. After an escaped line break, being indented is enough. */
const PAIR_SPACE = String.raw`${BLANK}{1,200}(?=\\{0,15}["'])|[ \t]*(?:\\{1,8}[nr]){1,2}[ \t]+(?![ \t]|at )|[ \t\xa0]*`;
/** The letter that Python and SQL put before the quote of some strings, as in b'…' and N'…'. */
const STRING_PREFIX = /^[bruEN]'/;
/** How far the names around a pair are read. */
const MAX_NAME = 64;
const CDATA_END = ']]>';
/** A text without any of these has neither a pair, an element, a URL nor an encoding of one. */
const SIGN = /[=:<%&\\]/;
const ENCODING = /[%\\\x1b\x9b]|&#?\w+;/;
const NO_SPANS: readonly Span[] = [];

/** The spans in order, with those that overlap made one. Of two that are the same, the earlier is kept. */
function merged(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    const last = result.at(-1);
    if (last === undefined || span.start >= last.end) result.push(span);
    else if (span.end > last.end) result[result.length - 1] = { start: last.start, end: span.end };
  }
  return result;
}

/** How far the line is indented on which a place is. */
function indentationAt(text: string, at: number): number {
  const line = text
    .slice(Math.max(0, at - MAX_NAME), at)
    .split('\n')
    .at(-1) as string;
  return line.length - line.replace(/^[ \t-]*/, '').length;
}

function orEnd(found: number, text: string): number {
  return found < 0 ? text.length : found;
}

/**
 * The offset of the last closing tag for each XML element name. With it, an element that is never closed does
 * not cost a search to the end of the text.
 */
function lastClosings(text: string): Map<string, number> {
  return new Map(Array.from(text.matchAll(/<\/([\w:.-]+)>/g), (match) => [match[1] as string, match.index]));
}

function elementEnd(text: string, start: number, name: string, closings: Map<string, number>): number {
  if (text.startsWith('<![CDATA[', start))
    return Math.min(orEnd(text.indexOf(CDATA_END, start), text) + CDATA_END.length, text.length);
  if ((closings.get(name) ?? -1) >= start) return text.indexOf(`</${name}>`, start);
  const next = text.indexOf('<', start);
  return next >= 0 && text[next + 1] === '/' ? next : start;
}

function lineEnd(text: string, start: number): number {
  const rest = /[^\r\n]*/y;
  rest.lastIndex = start;
  rest.test(text);
  return rest.lastIndex;
}

/**
 * Whether `key= ` has an empty value. It has within a URL's query, and when another pair follows. Elsewhere
 * the next word is taken for the value.
 */
function isEmptyPair(text: string, key: number, next: number): boolean {
  if (text[next] === GAP) return false;
  const isInQuery = /[?&][\w.%[\]-]*$/.test(text.slice(Math.max(0, key - MAX_NAME), key));
  return isInQuery || /^[\w.-]+=[^\s=]/.test(text.slice(next, next + MAX_NAME));
}

/** Finds the values of secret keys within a text, in time linear in its length. */
export class TextSecrets {
  private readonly lead: RegExp;
  /** Matches every text that could hold a secret, and is much quicker than `lead`. */
  private readonly hint: RegExp;

  constructor(
    keys: readonly NamePattern[],
    private readonly mask: string,
    inUrls: boolean,
  ) {
    const names = (id: string): string => keys.map((key, index) => key.source(id + index)).join('|');
    const element = String.raw`<(?<tag>(?:[\w-]{1,40}:)?(?:${names('e')}))(?: [^<>]{0,200})?(?<!/)>`;
    const key = String.raw`(?:(?<![\w-])|(?<=%5B|\\[nrt]))(?<key>${names('k')})(?<closer>\\{0,15}["']|\x60|)(?:\]|%5D)?`;
    const pair = `${key}(?<sign>${PAIR_SIGN})(?<space>${PAIR_SPACE})`;
    this.lead = new RegExp([...(inUrls ? [URL_USER] : []), element, pair].join('|'), 'gi');
    this.hint = new RegExp([...keys.map((each) => each.hint()), ...(inUrls ? ['@'] : [])].join('|'), 'i');
  }

  /**
   * Returns the secrets of a text, in order. The text is searched as it is, and again in each of its decoded
   * forms.
   */
  find(text: string): readonly Span[] {
    if (!SIGN.test(text)) return NO_SPANS;
    if (!ENCODING.test(text)) return this.hint.test(text) ? this.findPlain(text) : NO_SPANS;
    const spans: Span[] = [];
    for (const { text: decoded, originalOffset } of decodings(text)) {
      if (!this.hint.test(decoded)) continue;
      for (const span of this.findPlain(decoded)) {
        const [start, end] = [originalOffset(span.start), originalOffset(span.end, true)];
        const isVerbatim = end - start === span.end - span.start;
        spans.push(
          isVerbatim
            ? { ...span, start, end }
            : { start, end, quote: text.startsWith(span.quote ?? '', start) ? span.quote : '' },
        );
      }
    }
    return merged(spans);
  }

  private findPlain(text: string): Span[] {
    const { lead } = this;
    const spans: Span[] = [];
    let closings: Map<string, number> | undefined;
    lead.lastIndex = 0;
    for (let match = lead.exec(text); match; match = lead.exec(text)) {
      const { user, tag } = match.groups ?? {};
      const after = lead.lastIndex;
      let span: Span | undefined;
      if (user !== undefined) span = { start: match.index + user.length, end: after };
      else if (tag === undefined) span = this.valueAfter(match, text);
      else span = { start: after, end: elementEnd(text, after, tag, (closings ??= lastClosings(text))) };
      if (span === undefined || span.end === span.start) continue;
      spans.push(span);
      lead.lastIndex = span.end;
    }
    return spans;
  }

  private valueAfter(match: RegExpExecArray, text: string): Span | undefined {
    const { key = '', closer = '', sign, space } = match.groups ?? {};
    const start = match.index + match[0].length;
    if (sign === '=' && space !== '' && closer === '' && isEmptyPair(text, match.index, start))
      return undefined;
    if (STRING_PREFIX.test(text.slice(start, start + 2)) && !closesString(text, start + 1, "'"))
      return { start: start + 1, end: quotedEnd(text, start + 1, "'"), key, quote: "'" };
    const quote = quoteAt(text, start);
    if (quote !== '' && closesString(text, start, quote)) return undefined;
    const isHeader = closer === '' && sign === ':';
    const end = quote === '' ? this.unquotedEnd(text, start, match, isHeader) : quotedEnd(text, start, quote);
    // A raw HTTP header is secret to the end of its line, and of the lines that it is folded over.
    if (text[match.index - 1] === '\n' && isHeader && space !== '')
      return { start, end: indentedLinesEnd(text, lineEnd(text, end), 0), key };
    const isJson = closer.endsWith('"') && sign?.endsWith(':');
    return { start, end, key, quote: quote || (isJson ? closer : '') };
  }

  /**
   * Finds the end of a value that has no quotes. The value may be a mask from an earlier pass, which is taken
   * whole even if it has spaces.
   */
  private unquotedEnd(text: string, start: number, match: RegExpExecArray, isHeader: boolean): number {
    const { mask } = this;
    const end = start + mask.length;
    const isMasked = mask !== '' && text.startsWith(mask, start) && !/[^\s&,;"'}\]]/.test(text.charAt(end));
    if (isMasked) return end;
    const key = match.groups?.key ?? '';
    return Math.max(
      continuedEnd(text, unquotedEnd(text, start)),
      blockEnd(text, start, () => indentationAt(text, match.index)),
      /cookie/i.test(key) ? cookiesEnd(text, start, isHeader) : start,
      /auth/i.test(key) ? authorizationEnd(text, start, isHeader) : start,
    );
  }
}
