import { parseTemplate } from '../message/template';
import { bareName, NamePattern } from './names';
import { matchesPath, parsePath, type PathRule, stepsOf } from './paths';
import { GAP, type Span, TextSecrets } from './text-secrets';

/** What is to be hidden. */
export interface RuleSettings {
  readonly keys: readonly string[];
  readonly paths: readonly PathRule[];
  /** Each hides the matches of one value pattern. */
  readonly patterns: readonly ((text: string, mask: string) => string)[];
  readonly mask: string;
  readonly keysInText: boolean;
}

const MAX_REMEMBERED_KEYS = 5000;
const MAX_REMEMBERED_LENGTH = 200;

/** Says which keys, paths and parts of a text are secret. */
export class Rules {
  readonly mask: string;
  readonly hasPatterns: boolean;
  private readonly keys: NamePattern[];
  private readonly inText: TextSecrets | undefined;
  private readonly paths: PathRule[];
  private readonly known = new Map<string, boolean>();

  constructor(private readonly settings: RuleSettings) {
    this.mask = settings.mask;
    this.hasPatterns = settings.patterns.length > 0;
    this.keys = settings.keys.map((key) => new NamePattern(key));
    // A key such as `db.password` also stands for those steps, at any depth.
    const dotted = settings.keys.filter((key) => stepsOf(key).length > 1);
    this.paths = [...settings.paths, ...dotted.map((key) => parsePath(`**.${key}`))];
    if (this.keys.length > 0 && settings.keysInText)
      this.inText = new TextSecrets(this.keys, this.mask, this.hasKey('password'));
  }

  /** For each gap between some pieces of text, whether what fills it is part of a secret, as it is after `password=`. */
  secretGaps(pieces: readonly string[]): boolean[] {
    const spans = this.inText?.find(pieces.join(GAP)) ?? [];
    let at = -1;
    let next = 0;
    return pieces.slice(0, -1).map((piece) => {
      at += piece.length + 1;
      while ((spans[next]?.end ?? Infinity) <= at) next++;
      return (spans[next]?.start ?? Infinity) <= at;
    });
  }

  /** A text with what the value patterns match masked. */
  byPatterns(text: string): string {
    let masked = text;
    for (const hide of this.settings.patterns) masked = hide(masked, this.mask);
    return masked;
  }

  /** Whether a key is secret at any depth. In a key such as `db.password` or `user[password]`, the last part counts too. */
  hasKey(key: string): boolean {
    if (this.keys.length === 0) return false;
    let secret = this.known.get(key);
    if (secret === undefined) {
      const names = [bareName(key), stepsOf(key).at(-1) ?? ''];
      secret = this.keys.some((pattern) => names.some((name) => pattern.matches(name)));
      if (this.known.size >= MAX_REMEMBERED_KEYS) this.known.clear();
      if (key.length <= MAX_REMEMBERED_LENGTH) this.known.set(key, secret);
    }
    return secret;
  }

  /** Whether the value at a path is secret, by its key or by the whole path. */
  hides(path: readonly string[]): boolean {
    if (this.hasKey(path.at(-1) ?? '')) return true;
    if (this.paths.length === 0) return false;
    const steps = path.flatMap(stepsOf);
    return this.paths.some((rule) => matchesPath(rule, steps));
  }

  /** A text with its secrets masked. */
  text(text: string): string {
    const masked = this.byPatterns(text);
    return this.without(masked, this.inText?.find(masked) ?? []);
  }

  /** The same for a message's template, in which `password={}` stays, as a hole is no secret. */
  template(template: string): string {
    const masked = this.byPatterns(template);
    const spans = this.inText?.find(masked) ?? [];
    if (spans.length === 0) return masked;
    const holes = new Set(parseTemplate(template).holes.map((hole) => hole.source));
    const hasLiteral = ({ start, end }: Span): boolean => {
      const value = masked.slice(start, end).replace(/^["']?\w+ +(?=[{%])/, '');
      const rest = value.replace(/\{[^{}]*\}|%\w/g, (piece) => (holes.has(piece) ? '' : piece));
      return rest === value || /[\p{L}\p{N}]/u.test(rest);
    };
    return this.without(masked, spans.filter(hasLiteral));
  }

  private without(text: string, spans: readonly Span[]): string {
    let masked = '';
    let at = 0;
    for (const { start, end, quote = '' } of spans) {
      masked += text.slice(at, start) + quote + this.mask + quote;
      at = end;
    }
    return masked + text.slice(at);
  }
}
