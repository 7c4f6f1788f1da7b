// Programs wrap text in colour codes, percent-encoding, backslash escapes and HTML entities, often one within
// another. The search for secrets runs again after each layer is removed, and what it finds is masked at the
// corresponding place in the original text.

/** A text with some of its encodings undone. */
export interface Decoding {
  readonly text: string;
  /**
   * Maps an offset in the decoded text to one in the original. With `isEnd`, a colour code at that offset is
   * left outside the range.
   */
  readonly originalOffset: (offset: number, isEnd?: boolean) => number;
}

/** A terminal's control sequence, as it is and as JSON or `util.inspect` escape it. */
const COLOUR = /(?:(?:\x1b|\\{1,4}(?:u001[bB]|x1[bB]))\[|\x9b)[\d;:?]{0,40}[A-Za-z]/g;
/**
 * One encoded character. A `+` beside a percent escape is a space, as in a form. Escaped quotes and line breaks are
 * not among these, since the search for a value's end knows them.
 */
const ESCAPE =
  /%([\da-f]{2})|\\{1,4}(?:u00|x)([\da-f]{2})|\\{1,4}(\/)|&#(\d{2,3});|&#x([\da-f]{2});|&(quot|apos|amp|lt|gt);|\+(?<=%[\da-f]{2}\+{1,40})|\+(?=%[\da-f]{2})/gi;
/** Where `util.inspect` has cut a string at a line break, which may be between a key and the rest of its value. */
const WRAP = /\\{0,15}["'`] \+(?:\n|\\{1,8}n) {1,200}\\{0,15}["'`]/g;
const ENTITIES: Readonly<Record<string, string>> = { quot: '"', apos: "'", amp: '&', lt: '<', gt: '>' };
const MAX_LAYERS = 3;

function unescaped([whole, percent, code, slash, decimal, hex, entity]: RegExpExecArray): string {
  if (whole === '+') return ' ';

  if (entity !== undefined) return ENTITIES[entity.toLowerCase()] as string;
  return (
    slash ??
    String.fromCharCode(decimal ? Number(decimal) : Number.parseInt((percent ?? code ?? hex) as string, 16))
  );
}

/** Replaces each match of a pattern. Returns undefined if there is none. */
function decode(
  outer: Decoding,
  pattern: RegExp,
  replace: (match: RegExpExecArray) => string,
): Decoding | undefined {
  // For each match: where its replacement ends in the new text, and how much shorter the text is from there on.
  const ends: number[] = [];
  const shifts: number[] = [];
  let text = '';
  let from = 0;
  for (const match of outer.text.matchAll(pattern)) {
    text += outer.text.slice(from, match.index) + replace(match);
    from = match.index + match[0].length;
    ends.push(text.length);
    shifts.push(from - text.length);
  }
  if (ends.length === 0) return undefined;
  const removes = pattern !== ESCAPE;
  const originalOffset = (offset: number, isEnd = false): number => {
    const last = isEnd && removes ? offset - 1 : offset;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((ends[middle] as number) <= last) low = middle + 1;
      else high = middle;
    }
    return outer.originalOffset(offset + (shifts[low - 1] ?? 0), isEnd);
  };
  return { text: text + outer.text.slice(from), originalOffset };
}

/** A text without its colour codes, and then with one layer of escapes after another undone. */
export function* decodings(text: string): Generator<Decoding> {
  let layer: Decoding | undefined = { text, originalOffset: (offset) => offset };
  for (let depth = 0; layer !== undefined; depth++) {
    layer = decode(layer, COLOUR, () => '') ?? layer;
    yield layer;
    if (depth === MAX_LAYERS) return;
    const joined: Decoding | undefined = decode(layer, WRAP, () => '');
    layer = decode(joined ?? layer, ESCAPE, unescaped) ?? joined;
  }
}
