const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

function unescaped(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|([^]?))/g, (_, code: string | undefined, char: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[char] ?? char),
  );
}

/** Where the first of some characters stands, unescaped. It is past the end if the line ends in a lone backslash. */
function scan(line: string, stops: string): number {
  let at = 0;
  while (at < line.length && !stops.includes(line.charAt(at))) at += line[at] === '\\' ? 2 : 1;
  return at;
}

/** Reads Java's `.properties` format. */
export function parseProperties(text: string): Map<string, string> {
  const entries = new Map<string, string>();
  let entry = '';
  for (const line of [...text.split(/\r\n|[\r\n]/), ''].map((each) => each.trimStart())) {
    if (entry === '' && /^([#!]|$)/.test(line)) continue;
    const continues = scan(line, '') > line.length;
    entry += continues ? line.slice(0, -1) : line;
    if (continues) continue;
    const end = scan(entry, '=: \t\f');
    entries.set(unescaped(entry.slice(0, end)), unescaped(entry.slice(end).replace(/^\s*[=:]?\s*/, '')));
    entry = '';
  }
  return entries;
}
