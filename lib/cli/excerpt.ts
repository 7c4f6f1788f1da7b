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

/** Each matches what leads up to a credential, and then the credential. */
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
  private forms: RegExp[] | undefined = undefined;

  constructor(private readonly palette: Palette) {}

  /** The line of a position and a caret under its column; nothing if there is no such line. */
  at({ file, line, column }: Position): string[] {
    const source = this.linesOf(file)[line - 1];
    if (!source) return [];
    const start = column > MAX_WIDTH - LEAD && source.length > MAX_WIDTH ? column - LEAD : 0;
    const before = start > 0 ? '…' : '';
    const after = source.length > start + MAX_WIDTH ? '…' : '';
    const shown = before + printable(source.slice(start, start + MAX_WIDTH)) + after;
    const indent = blanked(shown.slice(0, before.length + column - 1 - start));
    const number = String(line).padStart(4);
    const { dim, green } = this.palette;
    return [`${dim(`${number} |`)} ${shown}`, `${dim(`${blanked(number)} |`)} ${indent}${green('^')}`];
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
      // It is a built-in resource, or its being unreadable is the very problem.
      return [];
    }
    for (const form of (this.forms ??= credentialForms()))
      text = text.replace(form, (whole, lead: string, value: string) =>
        /^\$\{[\w.:]+\}$/.test(value) ? whole : lead + value.replace(/\S/g, '*'),
      );
    return text.replace(/^\ufeff+/, '').split(/\r*\n|\r/);
  }
}
