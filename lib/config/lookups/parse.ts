/** One `${name:-default}`. Both parts may hold further variables. */
export interface Variable {
  readonly source: string;
  readonly name: readonly Piece[];
  readonly fallback: readonly Piece[] | undefined;
}

/** Literal text, or a variable. */
export type Piece = string | Variable;

/** How deep variables may nest, in a text or by way of properties. */
export const MAX_VARIABLE_DEPTH = 32;

/** Maps the position of each `{` to the position of its matching `}`. */
function matchBraces(text: string): Map<number, number> {
  const closing = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    if (brace === '{') open.push(index);
    else if (open.length > 0) closing.set(open.pop() as number, index);
  }
  return closing;
}

/**
 * Splits a text into literal text and variables. A variable that is never closed is literal text. With
 * `escapes`, `$${` stands for a literal `${`.
 */
export function parseVariables(text: string, escapes = true): Piece[] {
  const closing = matchBraces(text);

  function separator(from: number, to: number): number {
    for (let at = from; at < to; at = (closing.get(at) ?? at) + 1) if (text.startsWith(':-', at)) return at;
    return -1;
  }

  function variable(start: number, end: number, depth: number): Variable {
    if (depth >= MAX_VARIABLE_DEPTH)
      throw new Error(`variables are nested more than ${MAX_VARIABLE_DEPTH} deep`);
    const split = separator(start + 2, end);
    return {
      source: text.slice(start, end + 1),
      name: pieces(start + 2, split < 0 ? end : split, depth + 1),
      fallback: split < 0 ? undefined : pieces(split + 2, end, depth + 1),
    };
  }

  function pieces(from: number, to: number, depth: number): Piece[] {
    const found: Piece[] = [];
    let copied = from;
    for (let at = from; at < to; at++) {
      if (text[at] !== '$') continue;
      const end = text[at + 1] === '{' ? closing.get(at + 1) : undefined;
      if (escapes && text.startsWith('${', at + 1)) {
        found.push(text.slice(copied, at));
        copied = ++at;
      } else if (end !== undefined && end < to) {
        found.push(text.slice(copied, at), variable(at, end, depth));
        copied = (at = end) + 1;
      }
    }
    return [...found, text.slice(copied, to)].filter((piece) => piece !== '');
  }

  return pieces(0, text.length, 0);
}
