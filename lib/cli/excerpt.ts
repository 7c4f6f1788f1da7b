import { CATALOGUE } from '../catalogue';
import type { Position } from '../config/model';
import { Problems } from '../config/problems';
import { isConfidential, Sources } from '../config/sources';
import { Registry } from '../plugins/registry';
import { CREDENTIAL_WORDS } from '../secrets/credentials';
import { type Palette, printable } from './terminal';

const MAX_WIDTH = 160;
const LEAD = 60;
const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/u;

/** The furthest that a pair's name may be from its value, in characters. */
const REACH = 300;
const NEARBY_LINES = 4;

/**
 * Builds the expressions that find the value of a pair whose name says that it is a credential. The two may
 * come in either order, with other attributes between. They are slow, so they run only on what is quoted.
 */
function pairForms(): RegExp[] {
  const word = `(?:${CREDENTIAL_WORDS})[\\w.-]{0,40}`;
  const quoted = `(?<=")[^"]*|(?<=')[^']*`;
  const assigned = `"?[ \\t]{0,9}[=:][ \\t]{0,9}["']?`;
  const sameTag = `[^<>]{0,${REACH}}`;
  const nextLineAtMost = `[^<>{}\\n]{0,${REACH / 2}}(?:\\n[^<>{}\\n]{0,${REACH / 2}})?`;
  const eitherOrder = (name: string, gap: string, lead: string, value: string): string[] => [
    `(${lead}(?<=${name}${gap}${lead}))(${value})`,
    `(${lead})(${value})(?=${gap}${name})`,
  ];
  return [
    ...eitherOrder(`${word}["']`, sameTag, `value\\s{0,9}=\\s{0,9}["']`, quoted),
    `(>(?<=${word}["']${sameTag}(?<!/)>))([^<]*)`,
    ...eitherOrder(
      `\\b(?:name|key)${assigned}[\\w.-]{0,80}${word}`,
      nextLineAtMost,
      `\\bvalue${assigned}`,
      `${quoted}|(?<!["'])[^\\s"'][^\\n}]{0,${REACH}}?(?=, \\w+:|[\\n}]|$)`,
    ),
  ].map((source) => new RegExp(source, 'gi'));
}

/** Replaces what each form captures second with as many stars. A variable's name is no secret, so it stays. */
function starred(text: string, forms: readonly RegExp[]): string {
  return forms.reduce(
    (rest, form) =>
      rest.replace(form, (whole, lead: string, value: string) =>
        /^\$\{[\w.:]+\}$/.test(value) ? whole : lead + value.replace(/\S/g, '*'),
      ),
    text,
  );
}

/** Builds the expressions that find credentials. Each captures the text before one, and then the credential. */
function credentialForms(): RegExp[] {
  const declared = new Registry(CATALOGUE)
    .all()
    .flatMap((plugin) => Object.entries(plugin.attributes))
    .flatMap(([name, { spec }]) => (spec.secret ? [name, ...(spec.aliases ?? [])] : []));
  const word = `(?:${CREDENTIAL_WORDS})[\\w.-]{0,40}`;
  const name = `(?:${word}|\\b(?:${[...new Set(declared)].join('|')}))`;
  const quoted = `(?<=")[^"]*|(?<=')[^']*`;
  return [
    `(${name}\\s{0,9}=\\s{0,9}["'])(${quoted})`,
    `(${word}["']\\s{1,99}value\\s{0,9}=\\s{0,9}["'])(${quoted})`,
    `((?<!/[\\w.-]{0,40})(?:${name}|${word}["'])\\s{0,9}>)([^<]*)`,
    // Properties, YAML and JSON: the key is the credential's name, and the value is the rest of its line or string.
    `(${name}"\\s{0,9}:\\s{0,9}")((?:[^"\\\\\\n]|\\\\.){0,999})`,
    `((?<=^|\\n)[ \\t\\w.[\\]-]{0,200}?${name}(?:[ \\t]{0,9}=[ \\t]{0,9}(?![ \\t"'])|[ \\t]{0,9}:[ \\t]{0,9}))([^\\r\\n]+)`,
    `([{,] {0,9}\\w{0,40}?${name}: {1,9})([^,}\\n]+)`,
    `(${word}=)([^\\s"'<&;]+)`,
    `(://[^\\s"'<:/@]{0,99}:)([^\\s"'<@/]+)(?=@)`,
  ].map((source) => new RegExp(source, 'gi'));
}

/** Spaces that take up as much room as a text does. */
function blanked(text: string): string {
  return text.replace(/[^\t]/gu, (char) => (WIDE.test(char) ? '  ' : /\p{M}/u.test(char) ? '' : ' '));
}

/** Quotes the lines that positions point at. Credentials are starred out, as the output often ends in a build log. */
export class Excerpts {
  private readonly files = new Map<string, readonly string[]>();
  private readonly pairs = pairForms();
  private forms: RegExp[] | undefined = undefined;

  constructor(private readonly palette: Palette) {}

  /** The line of a position and a caret under its column; nothing if there is no such line. */
  at({ file, line, column }: Position): string[] {
    const source = this.linesOf(file)[line - 1];
    if (!source) return [];
    const start = column > MAX_WIDTH - LEAD && source.length > MAX_WIDTH ? column - LEAD : 0;
    const before = start > 0 ? '…' : '';
    const after = source.length > start + MAX_WIDTH ? '…' : '';
    const shown = before + printable(this.part(this.linesOf(file), line - 1, start)) + after;
    const indent = blanked(shown.slice(0, before.length + column - 1 - start));
    const number = String(line).padStart(4);
    const { dim, green } = this.palette;
    return [`${dim(`${number} |`)} ${shown}`, `${dim(`${blanked(number)} |`)} ${indent}${green('^')}`];
  }

  /** The part of a line that is shown. The text around it is searched too, as a pair's name may be there. */
  private part(lines: readonly string[], index: number, start: number): string {
    const source = lines[index] ?? '';
    const earlier = lines.slice(Math.max(0, index - NEARBY_LINES), index);
    const later = lines.slice(index + 1, index + 1 + NEARBY_LINES);
    const before = [...earlier, source.slice(0, start)].join('\n').slice(-2 * REACH);
    const shown = source.slice(start, start + MAX_WIDTH);
    const after = [source.slice(start + MAX_WIDTH), ...later].join('\n').slice(0, 2 * REACH);
    return starred(before + shown + after, this.pairs).slice(before.length, before.length + shown.length);
  }

  private linesOf(file: string): readonly string[] {
    const lines = this.files.get(file) ?? this.read(file);
    this.files.set(file, lines);
    return lines;
  }

  private read(file: string): string[] {
    if (isConfidential(file)) return [];
    let text: string;
    try {
      text = new Sources(new Problems()).readText(file);
    } catch {
      // There is nothing to quote from a built-in resource, or from a file that is reported as unreadable.
      return [];
    }
    text = starred(text, (this.forms ??= credentialForms()));
    return text.replace(/^\ufeff+/, '').split(/\r*\n|\r/);
  }
}
