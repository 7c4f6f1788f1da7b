import type { NamePattern } from './names';
import { closesString, quoteAt, stringEnd, unquotedEnd } from './value-extent';

/** Stands in a text for a value that is yet to be put there. */
export const GAP = '\ufffc';

/** Where a secret is in a text. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** What goes around the mask: the value's own quote, or one that keeps JSON valid where a number or an object was. */
  readonly quote?: string;
}

// A port and a separator, as in `http://host:80,ann@example.com`, are no password.
const URL_USER = String.raw`(?<user>://[^\s/?#:;=&,"<>[]*:)(?!\d+[,;|&')\]])[^\s/?#"<>]+(?=@)`;
/** How far the names around a pair are read. */
const MAX_NAME = 64;
const CDATA_END = ']]>';

function orEnd(found: number, text: string): number {
  return found < 0 ? text.length : found;
}

/** Where each element of a text is last closed, which spares a search to the end for each that never is. */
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

/** A space after `=` ends an empty value in a URL's query, and before another pair. Elsewhere a secret may follow it. */
function isEmptyPair(text: string, key: number, next: number): boolean {
  if (text[next] === GAP) return false;
  const isInQuery = /[?&][\w.%[\]-]*$/.test(text.slice(Math.max(0, key - MAX_NAME), key));
  return isInQuery || /^[\w.-]+=[^\s=]/.test(text.slice(next, next + MAX_NAME));
}

/** Finds the values of secret keys within a text, in time linear in its length. */
export class TextSecrets {
  private readonly lead: RegExp;

  constructor(
    keys: readonly NamePattern[],
    private readonly mask: string,
    inUrls: boolean,
  ) {
    const names = (id: string): string => keys.map((key, index) => key.source(id + index)).join('|');
    const element = String.raw`<(?<tag>(?:[\w-]{1,40}:)?(?:${names('e')}))(?: [^<>]{0,200})?(?<!/)>`;
    const key = String.raw`(?:(?<![\w-])|(?<=%5B))(?:${names('k')})(?<closer>\\{0,15}["']|)(?:\]|%5D)?`;
    const pair = String.raw`${key}(?<sign>[ \t]*(?:=>|[=:]))(?<space>[ \t]*)`;
    this.lead = new RegExp([...(inUrls ? [URL_USER] : []), element, pair].join('|'), 'gi');
  }

  /** The secrets of a text, in order. */
  find(text: string): Span[] {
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
    const { closer = '', sign, space } = match.groups ?? {};
    const start = match.index + match[0].length;
    if (sign === '=' && space !== '' && closer === '' && isEmptyPair(text, match.index, start))
      return undefined;
    const quote = quoteAt(text, start);
    if (quote !== '' && closesString(text, start, quote)) return undefined;
    const end =
      quote === ''
        ? this.unquotedEnd(text, start)
        : Math.min(stringEnd(text, start + quote.length, quote) + quote.length, text.length);
    // A raw HTTP header is secret to the end of its line.
    if (text[match.index - 1] === '\n' && closer === '' && sign === ':' && space !== '')
      return { start, end: lineEnd(text, end) };
    const isJson = closer.endsWith('"') && sign?.endsWith(':');
    return { start, end, quote: quote || (isJson ? closer : '') };
  }

  /** A text may be masked twice, as a value and within its message, and a mask may have spaces. */
  private unquotedEnd(text: string, start: number): number {
    const { mask } = this;
    const end = start + mask.length;
    const isMasked = mask !== '' && text.startsWith(mask, start) && !/[^\s&,;"'}\]]/.test(text.charAt(end));
    return isMasked ? end : unquotedEnd(text, start);
  }
}
