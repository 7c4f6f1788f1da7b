/** A stretch of the input. Together, the pieces of an input hold all of it but the separators of records. */
export interface Piece<T> {
  /** The record's JSON, or any other text with its line break. */
  readonly text: string;
  /** The record that was read from the JSON. Undefined for other text. */
  readonly record: T | undefined;
}

/** A record with more characters than this is passed through as text, so that memory stays bounded. */
export const MAX_RECORD_LENGTH = 8 * 1024 * 1024;

/** What may stand before a record on its line: the commas and bracket of an array, and GELF's NUL. */
const RECORD_START = /[ \t\0,[\ufeff]{0,8}\{/y;
const RECORD_END = /[ \t\0,]*(?:\r?\n)?/y;
const ARRAY_START = /^\[\r?\n(?=\{)/;

const [LINE_FEED, RETURN, QUOTE, BACKSLASH, OPEN, CLOSE] = Array.from('\n\r"\\{}', (char) =>
  char.charCodeAt(0),
);

/** How far an object has been scanned. It is kept between chunks, so that no text is scanned twice. */
interface Scan {
  /** Counted from the opening brace. */
  offset: number;
  depth: number;
  inString: boolean;
}

/**
 * Finds the end of the object that opens at `start`. An object may go on past a line break only if it is
 * indented in the usual way, so a record that a crash cut short cannot swallow those after it.
 */
function endOfObject(text: string, start: number, scan: Scan): number | 'incomplete' | 'invalid' {
  const second = text.charCodeAt(start + 1);
  const isIndented = second === LINE_FEED || second === RETURN;
  let at = start + scan.offset;
  for (; at < text.length; at++) {
    const char = text.charCodeAt(at);
    if (char === LINE_FEED) {
      if (scan.inString || !isIndented) return 'invalid';
      if (at + 1 === text.length) break;
      if (!' \t}'.includes(text.charAt(at + 1))) return 'invalid';
    } else if (scan.inString) {
      if (char === BACKSLASH) at++;
      else if (char === QUOTE) scan.inString = false;
    } else if (char === QUOTE) scan.inString = true;
    else if (char === OPEN) scan.depth++;
    else if (char === CLOSE && --scan.depth === 0) return at + 1;
  }
  scan.offset = at - start;
  return 'incomplete';
}

/**
 * Splits a stream of text into JSON records and other lines. Records may be one to a line, indented over
 * several lines, run together without line breaks, ended by NUL, or the items of one array.
 */
export class Splitter<T> {
  private pending = '';
  private scan: Scan | undefined;
  private isAtStart = true;
  private isInArray = false;
  /** A record ended where the text did, so its line break may be the first thing to come. */
  private followsRecord = false;

  /** `read` gives undefined for JSON that is not a record, which is then passed on as text. */
  constructor(private readonly read: (json: string) => T | undefined) {}

  /** Takes more text, and gives the pieces that are now complete. With `isLast`, nothing is held back. */
  push(chunk: string, isLast = false): Piece<T>[] {
    const text = this.pending + chunk;
    const pieces: Piece<T>[] = [];
    let at = 0;
    if (this.isAtStart && ARRAY_START.test(text)) [at, this.isInArray] = [text.indexOf('{'), true];
    this.isAtStart &&= text === '';
    while (at < text.length) {
      if (this.followsRecord) at = this.skipSeparator(text, at);
      const mayWait = !isLast && text.length - at < MAX_RECORD_LENGTH;
      const end = at < text.length ? this.takePiece(text, at, mayWait, isLast, pieces) : undefined;
      if (end === undefined) break;
      at = end;
    }
    this.pending = text.slice(at);
    return pieces;
  }

  private skipSeparator(text: string, at: number): number {
    RECORD_END.lastIndex = at;
    RECORD_END.test(text);
    const end = RECORD_END.lastIndex;
    const mayContinue = end === text.length || (end === text.length - 1 && text[end] === '\r');
    this.followsRecord = mayContinue && text[end - 1] !== '\n';
    return this.followsRecord ? text.length : end;
  }

  /** Adds the piece that starts at `at`, and gives its end. Undefined if more text is needed to tell. */
  private takePiece(
    text: string,
    at: number,
    mayWait: boolean,
    isLast: boolean,
    pieces: Piece<T>[],
  ): number | undefined {
    RECORD_START.lastIndex = at;
    if (RECORD_START.test(text)) {
      const start = RECORD_START.lastIndex - 1;
      const end = endOfObject(text, start, (this.scan ??= { offset: 0, depth: 0, inString: false }));
      if (end === 'incomplete' && mayWait) return undefined;
      this.scan = undefined;
      const json = typeof end === 'number' ? text.slice(start, end) : '';
      const record = json === '' ? undefined : this.read(json);
      if (record !== undefined) {
        pieces.push({ text: json, record });
        this.isInArray ||= text.slice(at, start).includes('[');
        this.followsRecord = true;
        return start + json.length;
      }
    }
    const lineFeed = text.indexOf('\n', at);
    if (lineFeed < 0 && mayWait) return undefined;
    const end = lineFeed < 0 ? text.length : lineFeed + 1;
    const line = text.slice(at, end) + (lineFeed < 0 && isLast ? '\n' : '');
    const isSeparator = line === '\0\n' || (this.isInArray && /^\]?\s*$/.test(line));
    if (!isSeparator) pieces.push({ text: line, record: undefined });
    return end;
  }
}
