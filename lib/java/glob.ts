import { escapeRegex } from './regex/compile';

const PART = /\\(.)|\*\*+|\[(!?)([^\]]+)\]|[^]/g;

/**
 * Compiles one of Java's globs: `*` and `?` within a name, `**` across folders, `[a-z]`, `[!a]` and
 * `{one,other}`.
 */
export function compileGlob(glob: string): RegExp {
  let inGroup = false;
  const mistake = (what: string): Error => new Error(`the glob "${glob}" has ${what}`);
  const source = glob.replace(PART, (part, escaped?: string, negated?: string, members?: string) => {
    if (escaped !== undefined) return escapeRegex(escaped);
    if (members !== undefined) return `(?!/)[${negated ? '^' : ''}${members.replace(/[\\^[]/g, '\\$&')}]`;
    if (part.startsWith('**')) return '.*';
    if (part === '*') return '[^/]*';
    if (part === '?') return '[^/]';
    if (part === '[') throw mistake('a [ that is not closed');
    if (part === '{' && inGroup) throw mistake('a { within another');
    if (part === ',' && inGroup) return '|';
    if (part !== (inGroup ? '}' : '{')) return escapeRegex(part);
    inGroup = !inGroup;
    return inGroup ? '(?:' : ')';
  });
  if (inGroup) throw mistake('a { that is not closed');
  return new RegExp(`^${source}$`, 's');
}
