import { MAX_VARIABLE_DEPTH } from '../lookups/parse';
import { MAX_EXPANSION } from '../lookups/variables';

/** Gives the value of a key. `expand` replaces the placeholders of a text that the key was set to. */
export type Resolve = (key: string, expand: (text: string) => string) => string | undefined;

/** Where the brace that is open at `from` closes, and the first colon directly within it. */
function measure(text: string, from: number): { end: number; colon: number } | undefined {
  let colon = -1;
  for (let at = from, depth = 0; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === ':' && depth === 0 && colon < 0) colon = at;
    else if (text[at] === '}' && depth-- === 0) return { end: at, colon };
  }
  return undefined;
}

/**
 * Replaces Spring's placeholders, `${key}` and `${key:default}`, which may nest. One that has no value stays
 * as it is written, and so does one after a backslash. Throws on a cycle or past a limit, naming only keys.
 */
export function replacePlaceholders(source: string, resolve: Resolve): string {
  let budget = MAX_EXPANSION;

  function valueOf(key: string, trail: readonly string[]): string | undefined {
    if (trail.includes(key)) throw new Error(`the placeholder \${${key}} refers to itself`);
    return resolve(key, (text) => expand(text, [...trail, key]));
  }

  function expand(text: string, trail: readonly string[]): string {
    if (trail.length > MAX_VARIABLE_DEPTH)
      throw new Error(`placeholders are nested more than ${MAX_VARIABLE_DEPTH} deep`);
    budget -= text.length + 10;
    if (budget < 0) throw new Error(`placeholders expand past the limit of ${MAX_EXPANSION} characters`);
    let result = '';
    let copied = 0;
    for (let start; (start = text.indexOf('${', copied)) >= 0;) {
      const { end, colon } = measure(text, start + 2) ?? {};
      if (end === undefined || colon === undefined) break;
      const written = text.slice(start, end + 1);
      if (text[start - 1] === '\\') result += text.slice(copied, start - 1) + written;
      else {
        const inner = [...trail, ''];
        const key = expand(text.slice(start + 2, colon < 0 ? end : colon), inner);
        const fallback = (): string => (colon < 0 ? written : expand(text.slice(colon + 1, end), inner));
        result += text.slice(copied, start) + ((key === '' ? undefined : valueOf(key, trail)) ?? fallback());
      }
      copied = end + 1;
    }
    return result + text.slice(copied);
  }

  return expand(source, []);
}
