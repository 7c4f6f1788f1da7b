/** Escapes a text so that a regular expression matches it literally. */
export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/**
 * Compiles a regular expression written for Java. With `whole`, it must match all of a text, like Java's
 * `matches`.
 */
export function compileJavaRegex(source: string, { flags = '', whole = false } = {}): RegExp {
  const { translateRegex } = require('./translate') as typeof import('./translate');
  try {
    const regex = translateRegex(source, flags);
    return whole ? new RegExp(`^(?:${regex.source})$`, regex.flags.replace('g', '')) : regex;
  } catch (error) {
    const reason = (error as Error).message.replace(/^Invalid regular expression: .*: /s, '');
    throw new Error(`"${source}" is not a regular expression that Node can run: ${reason}`, { cause: error });
  }
}

/**
 * Replaces every match as Java's `replaceAll` does: `$1` and `${name}` are groups, and a backslash escapes.
 */
export function compileReplacement(source: string, replacement: string): (text: string) => string {
  const regex = compileJavaRegex(source, { flags: 'g' });
  const translated = replacement.replace(
    /\\([^])|\$\{(\w+)\}|\$(\d+)|\$/g,
    (_, escaped?: string, name?: string, number?: string) => {
      if (name !== undefined) return `$<${name}>`;
      if (number !== undefined) return number.startsWith('0') ? `$&${number.slice(1)}` : `$${number}`;
      return escaped === undefined || escaped === '$' ? '$$' : escaped;
    },
  );
  return (text) => text.replace(regex, translated);
}
