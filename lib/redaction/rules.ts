import { KeyCache } from '../message/keys';
import { parseTemplate } from '../message/template';
import { bareName, NamePattern } from './names';
import type { Replace } from './partial-masks';
import { matchesPath, parsePath, type PathRule, stepsOf } from './paths';
import { GAP, type Span, TextSecrets } from './text-secrets';

/** The values that a rule is for. */
interface Targets {
  readonly keys: readonly string[];
  readonly paths: readonly PathRule[];
}

/** A `<MaskRule>`, which replaces its values with a partial mask or the result of a user's function. */
export interface PartialRule extends Targets {
  readonly replace: Replace;
}

/** The settings of one `<Redaction>`. Its own keys and paths are masked whole. */
export interface RuleSettings extends Targets {
  readonly rules: readonly PartialRule[];
  /** Each hides the matches of one value pattern. */
  readonly patterns: readonly ((text: string, mask: string) => string)[];
  readonly mask: string;
  readonly keysInText: boolean;
}

/** Gives the text that is written in place of a secret value. */
export type Hide = (value: unknown) => string;

interface Rule {
  readonly keys: readonly NamePattern[];
  readonly paths: readonly PathRule[];
  readonly replace: Replace | undefined;
}

const MAX_REMEMBERED = 5000;
const MAX_REMEMBERED_LENGTH = 200;
/** A URL's password is masked if a key matches one of these. */
const PASSWORD_KEYS = ['password', 'passwd', 'pwd', 'pass'];

function compileRule({ keys, paths }: Targets, replace?: Replace): Rule {
  // A key such as `db.password` also stands for those steps, at any depth.
  const dotted = keys.filter((key) => stepsOf(key).length > 1).map((key) => parsePath(`**.${key}`));
  return { keys: keys.map((key) => new NamePattern(key)), paths: [...paths, ...dotted], replace };
}

/** Says which keys, paths and parts of a text are secret, and what is written in their place. */
export class Rules {
  readonly mask: string;
  readonly hasPatterns: boolean;
  readonly hasPaths: boolean;
  /** Masks a value whole. */
  readonly whole: Hide = () => this.mask;
  /** The rule that masks whole comes first, so that it wins over the others. */
  private readonly rules: readonly Rule[];
  private readonly inText: TextSecrets | undefined;
  private readonly known = new KeyCache((key) => this.matchKey(key));
  private lastKey = this.known.start;
  /**
   * The latest results of partial masks. A value can be masked twice, as a field and again within the
   * message, and a result found here is kept as it is the second time.
   */
  private readonly written = new Set<string>();

  constructor(private readonly settings: RuleSettings) {
    this.mask = settings.mask;
    this.hasPatterns = settings.patterns.length > 0;
    this.rules = [compileRule(settings), ...settings.rules.map((rule) => compileRule(rule, rule.replace))];
    this.hasPaths = this.rules.some(({ paths }) => paths.length > 0);
    const keys = this.rules.flatMap((rule) => rule.keys);
    if (keys.length > 0 && settings.keysInText)
      this.inText = new TextSecrets(
        keys,
        this.mask,
        PASSWORD_KEYS.some((key) => this.forKey(key)),
      );
  }

  /** How the value of a key is hidden, if it is. In a key such as `db.password` or `user[password]`, the last part counts too. */
  forKey(key: string): Hide | undefined {
    return (this.lastKey = this.known.after(this.lastKey, key)).made;
  }

  /** How the value at a path is hidden, if it is: by its last key, or by the whole path. */
  forPath(path: readonly (string | number)[]): Hide | undefined {
    const key = String(path.at(-1));
    const byKey = this.forKey(key);
    if (!this.hasPaths || byKey === this.whole) return byKey;
    const steps = path.flatMap((step) => stepsOf(String(step)));
    const rule = this.rules.find(({ paths }) => paths.some((each) => matchesPath(each, steps)));
    return rule ? this.hideOf(rule, key) : byKey;
  }

  /**
   * Takes the literal pieces of a message, and returns for each gap between them how its value is hidden, or
   * undefined if it is not secret. The gap after `password=` is secret, for example. `fillings` holds the
   * texts that are known to go in the gaps, because one of them may be the key of the next.
   */
  secretGaps(
    pieces: readonly string[],
    fillings: readonly (string | undefined)[] = [],
  ): (Hide | undefined)[] {
    const filled = pieces.slice(0, -1).map((_, index) => fillings[index] || GAP);
    const spans =
      this.inText?.find(pieces.map((piece, index) => piece + (filled[index] ?? '')).join('')) ?? [];
    let end = 0;
    let next = 0;
    return filled.map((filling, index) => {
      const start = end + (pieces[index] as string).length;
      end = start + filling.length;
      while ((spans[next]?.end ?? Infinity) <= start) next++;
      const span = spans[next];
      // A secret that begins inside an argument is found when that argument is masked by itself.
      if (span === undefined || span.start > start + (filling.length - filling.trimStart().length))
        return undefined;
      const isWholeValue = span.end - span.start <= filling.length + 2 * (span.quote?.length ?? 0);
      return (isWholeValue && span.key !== undefined && this.forKey(span.key)) || this.whole;
    });
  }

  /** A text with what the value patterns match masked. */
  byPatterns(text: string): string {
    let masked = text;
    for (const hide of this.settings.patterns) masked = hide(masked, this.mask);
    return masked;
  }

  /** A text with its secrets masked. */
  text(text: string): string {
    const masked = this.hasPatterns ? this.byPatterns(text) : text;
    const spans = this.inText?.find(masked);
    return spans === undefined || spans.length === 0 ? masked : this.without(masked, spans);
  }

  /**
   * Masks the secrets in a message's template. `password={}` stays as it is, because a placeholder is not a
   * secret.
   */
  template(template: string): string {
    const masked = this.byPatterns(template);
    const spans = this.inText?.find(masked) ?? [];
    if (spans.length === 0) return masked;
    const placeholders = new Set(parseTemplate(template).placeholders.map(({ source }) => source));
    const hasLiteral = ({ start, end }: Span): boolean => {
      const value = masked.slice(start, end).replace(/^["']?\w+ +(?=[{%])/, '');
      const rest = value.replace(/\{[^{}]*\}|%[-+,.\d]*[a-z]/gi, (piece) =>
        placeholders.has(piece) ? '' : piece,
      );
      return rest === value || /[\p{L}\p{N}]/u.test(rest);
    };
    return this.without(masked, spans.filter(hasLiteral));
  }

  private matchKey(key: string): Hide | undefined {
    const names = [bareName(key), stepsOf(key).at(-1) ?? ''];
    const rule = this.rules.find(({ keys }) => keys.some((each) => names.some((name) => each.matches(name))));
    return rule && this.hideOf(rule, key);
  }

  private hideOf({ replace }: Rule, key: string): Hide {
    if (replace === undefined) return this.whole;
    return (value) => {
      if (typeof value === 'string' && (value === this.mask || this.written.has(value))) return value;
      const shown = replace(value, key) ?? this.mask;
      if (this.written.size >= MAX_REMEMBERED)
        this.written.delete(this.written.values().next().value as string);
      if (shown.length <= MAX_REMEMBERED_LENGTH) this.written.add(shown);
      return shown;
    };
  }

  private without(text: string, spans: readonly Span[]): string {
    let masked = '';
    let at = 0;
    for (const { start, end, key, quote = '' } of spans) {
      const hide = (key !== undefined && this.forKey(key)) || this.whole;
      const inset = text.startsWith(quote, start) ? quote.length : 0;
      masked += text.slice(at, start) + quote + hide(text.slice(start + inset, end - inset)) + quote;
      at = end;
    }
    return masked + text.slice(at);
  }
}
