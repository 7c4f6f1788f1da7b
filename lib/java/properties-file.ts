const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** One key and its value, with the place where the key starts. Lines and columns count from 1. */
export interface PropertyEntry {
  readonly key: string;
  readonly value: string;
  readonly line: number;
  readonly column: number;
  /** How many `#---` lines come before it. Spring Boot starts a new document at each of them. */
  readonly document: number;
}

function unescaped(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|([^]?))/g, (_, code: string | undefined, char: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[char] ?? char),
  );
}

/**
 * Finds the first unescaped character among `stops`. The result is past the end if a lone backslash ends the
 * line.
 */
function scan(line: string, stops: string): number {
  let at = 0;
  while (at < line.length && !stops.includes(line.charAt(at))) at += line[at] === '\\' ? 2 : 1;
  return at;
}

/** Reads Java's `.properties` format, one entry at a time. A key that is repeated is given each time. */
export function* propertyEntries(text: string): Generator<PropertyEntry> {
  const lines = [...text.replace(/^\ufeff+/, '').split(/\r{0,2}\n|\r/), ''];
  let entry = '';
  let start = { line: 1, column: 1 };
  let document = 0;
  for (const [index, whole] of lines.entries()) {
    const line = whole.trimStart();
    if (entry === '') {
      // A separator directly after a comment of its own kind is a part of that comment.
      if (/^[#!]---\s*$/.test(whole) && lines[index - 1]?.[0] !== whole[0]) document++;
      // Old Windows editors end a file with Ctrl-Z.
      if (/^([#!\x1a]|$)/.test(line)) continue;
      start = { line: index + 1, column: whole.length - line.length + 1 };
    }
    const continues = scan(line, '') > line.length;
    entry += continues ? line.slice(0, -1) : line;
    if (continues) continue;
    const end = scan(entry, '=: \t\f\xa0');
    const value = unescaped(entry.slice(end).replace(/^\s*[=:]?\s*/, ''));
    yield { key: unescaped(entry.slice(0, end)), value, ...start, document };
    entry = '';
  }
}

/** Reads Java's `.properties` format. Of two entries with one key, the later counts. */
export function parseProperties(text: string): Map<string, string> {
  return new Map(Array.from(propertyEntries(text), ({ key, value }) => [key, value]));
}
