import { STANDARD_LEVELS } from '../../core/level';
import type { AttributeSpec, AttributeType } from '../../plugins/attributes';

/** The texts that are valid for an attribute. */
export interface ValueForm {
  /** The values that an editor offers as completions. */
  readonly offered: readonly string[];
  /** Matches a whole value, variables included. XSD and JavaScript read it alike. */
  readonly pattern: string;
}

const VARIABLE = '[\\s\\S]*[$][{][\\s\\S]*';

const PATTERNS: Partial<Record<AttributeType, string>> = {
  integer: '[+\\-]?[0-9]+',
  number: '[+\\-]?[0-9.]+([eE][+\\-]?[0-9]+)?',
  size: `[0-9][0-9.,_]*\\s*([kKmMgGtT]([iI]?[bB][sS]?)?|[bB]|${anyCase('bytes')}?)?`,
  duration: '[pP]?[tT]?[0-9][0-9a-zA-Z. ]*',
};

/** Makes a pattern that matches a word in any letter case, for which XSD has no flag. */
function anyCase(word: string): string {
  return Array.from(word, (char) => {
    if (/[-_]/.test(char)) return '[_\\-]?';
    if (/[a-z]/i.test(char)) return `[${char.toLowerCase()}${char.toUpperCase()}]`;
    return /[\\[\]^]/.test(char) ? `\\${char}` : /\d/.test(char) ? char : `[${char}]`;
  }).join('');
}

function form(offered: readonly string[], ...patterns: string[]): ValueForm {
  return { offered, pattern: `\\s*(${[...offered.map(anyCase), ...patterns].join('|')})?\\s*|${VARIABLE}` };
}

/** The texts that an attribute takes; undefined if any will do. */
export function valueFormOf({ type, choices = [] }: AttributeSpec): ValueForm | undefined {
  if (type === 'boolean') return form(['true', 'false']);
  if (type === 'choice') return form(choices);
  // A schema cannot know the custom levels, so it knows them by their capitals and still catches "degub".
  if (type === 'level')
    return form(
      STANDARD_LEVELS.map(({ name }) => name.toLowerCase()),
      '[A-Z][A-Z0-9_]*',
    );
  const pattern = PATTERNS[type];
  return pattern === undefined ? undefined : form([], pattern);
}
