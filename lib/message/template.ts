import { isJsonSafe } from './json';
import { formatted, messageFormatted, type Show } from './placeholder-format';
import { type Conversion, conversionOf, PERCENT_TOKEN } from './printf';
import { dataText, valueText } from './text';

/** A place in a message for an argument, and the text that follows it. */
export interface Placeholder {
  /** Which argument fills it. */
  readonly index: number;
  /** The field that it makes, if it is named. */
  readonly name: string | undefined;
  /** True for `{$Name}`, whose field is the text and not the value. */
  readonly asText: boolean;
  readonly show: Show;
  readonly takes?: Conversion['takes'];
  /** As it was written, for when there is no argument. */
  readonly source: string;
  after: string;
}

/** A message's text, split at its placeholders. */
export interface Template {
  readonly start: string;
  readonly placeholders: readonly Placeholder[];
  /** The names of the placeholders, each once. */
  readonly names: readonly string[];
  /** How many leading arguments the placeholders cover. Those in `skipped` are counted, but fill none. */
  readonly arity: number;
  /** The positions that no placeholder names, as 0 in `{1}`. */
  readonly skipped: ReadonlySet<number>;
  /** True if a `%` in it may turn out to be plain text, depending on the argument that it would take. */
  readonly isDoubtful: boolean;
  /** Whether JSON has nothing to escape in it. */
  readonly isJsonSafe: boolean;
}

type Piece = string | Omit<Placeholder, 'after'>;

/**
 * Compiles a regular expression when it is first used. V8 resolves the Unicode classes of a literal while it
 * parses the file, which would slow the start of every program.
 */
function onFirstUse(source: string, flags: string): () => RegExp {
  let made: RegExp | undefined;
  return () => (made ??= new RegExp(source, flags));
}

const braceToken = onFirstUse(
  String.raw`\{\{|\}\}|\{([@$]?)(\d{1,3}|[\p{L}_][\p{L}\d_.]{0,99})(?:,(-?\d{1,3}))?(?::([^{}]{1,100})|, ?(number|date|time)(?:,([^{}]{1,100}))?)?\}`,
  'gu',
);
const letterOrDigit = onFirstUse(String.raw`[\p{L}\p{N}]`, 'u');

function assemble(text: string, token: RegExp, read: (match: RegExpExecArray) => Piece[]): Template {
  const placeholders: Placeholder[] = [];
  let start = '';
  let end = 0;
  const add = (piece: Piece): void => {
    const last = placeholders.at(-1);
    if (typeof piece !== 'string') placeholders.push({ takes: undefined, ...piece, after: '' });
    else if (last) last.after += piece;
    else start += piece;
  };
  for (const match of text.matchAll(token)) {
    add(text.slice(end, match.index));
    read(match).forEach(add);
    end = match.index + match[0].length;
  }
  add(text.slice(end));
  const taken = new Set(placeholders.map(({ index }) => index));
  const arity = placeholders.reduce((most, { index }) => Math.max(most, index + 1), 0);
  return {
    arity,
    skipped: new Set(Array.from({ length: arity }, (_, index) => index).filter((index) => !taken.has(index))),
    isDoubtful: placeholders.some(({ takes }) => takes !== undefined),
    start,
    placeholders,
    names: [...new Set(placeholders.flatMap((placeholder) => placeholder.name ?? []))],
    isJsonSafe: isJsonSafe(text),
  };
}

function positional(index: number, source: string, show: Show): Piece {
  return { index, name: undefined, asText: false, show, source };
}

/** SLF4J's rules: `\{}` is a literal `{}`, and `\\{}` a backslash before a placeholder. */
function parseBare(text: string): Template {
  let index = 0;
  return assemble(text, /(\\{0,2})\{\}/g, ([, escape]) =>
    escape === '\\' ? ['{}'] : [escape ? '\\' : '', positional(index++, '{}', valueText)],
  );
}

/** `${ctx:user}` is a lookup that someone logged, and stays text. `${Total:0.00}` is an amount in dollars. */
function isPlaceholder(match: RegExpExecArray): boolean {
  const [, , name, , format] = match;
  if (name === undefined) return false;
  return match.input[match.index - 1] !== '$' || format === undefined || /^([#0.,]|[A-Za-z]\d)/.test(format);
}

function parseBraces(text: string): Template | undefined {
  const names = [...text.matchAll(braceToken())].filter(isPlaceholder).map((match) => match[2] as string);
  if (names.length === 0) return undefined;
  const numbered = names.every((name) => /^\d/.test(name));
  const indexes = new Map([...new Set(names)].map((name, index) => [name, index]));
  return assemble(text, braceToken(), (match) => {
    const [source, operator, name, width, format, type, style] = match;
    if (name === undefined) return [source.charAt(0)];
    if (!isPlaceholder(match)) return [source];
    const show = type
      ? messageFormatted(type, style ?? '')
      : formatted(operator === '@' ? dataText : valueText, format, Number(width ?? 0));
    if (numbered) return [positional(Number(name), source, show)];
    return [{ index: indexes.get(name) as number, name, asText: operator === '$', show, source }];
  });
}

/** With `args`, a `%` that cannot be meant for its argument is read as text. */
function parsePercent(text: string, args?: readonly unknown[]): Template {
  let index = 0;
  const template = assemble(text, PERCENT_TOKEN, (match) => {
    const [source] = match;
    const conversion = conversionOf(match);
    if (conversion === undefined) return [source === '%%' ? '%' : source];
    if (args !== undefined && index < args.length && conversion.takes?.(args[index]) === false)
      return [source];
    return [{ index: index++, name: undefined, asText: false, source, ...conversion }];
  });
  return template.placeholders.length > 0 ? template : { ...template, start: text };
}

const NO_POSITIONS: ReadonlySet<number> = new Set();

function withoutPlaceholders(text: string): Template {
  return {
    arity: 0,
    skipped: NO_POSITIONS,
    isDoubtful: false,
    start: text,
    placeholders: [],
    names: [],
    isJsonSafe: isJsonSafe(text),
  };
}

const MAX_CACHED = 2000;
const MAX_CACHED_LENGTH = 1000;
let recent = new Map<string, Template>();
let older = new Map<string, Template>();

/** Finds the placeholders of a text. The cache has two generations, so texts built at run time cannot push out those in regular use. */
export function parseTemplate(text: string): Template {
  let template = recent.get(text);
  if (template !== undefined) return template;
  if (!/[{%]/.test(text)) template = withoutPlaceholders(text);
  template ??=
    older.get(text) ?? (text.includes('{}') ? parseBare(text) : (parseBraces(text) ?? parsePercent(text)));
  if (text.length > MAX_CACHED_LENGTH) return template;
  if (recent.size >= MAX_CACHED) [older, recent] = [recent, new Map()];
  recent.set(text, template);
  return template;
}

/** The placeholders of a text as they stand for these arguments, which must not be lazy. */
export function templateFor(
  text: string,
  args: readonly unknown[],
  template = parseTemplate(text),
): Template {
  if (!template.isDoubtful) return template;
  for (const { index, takes } of template.placeholders)
    if (takes !== undefined && index < args.length && !takes(args[index])) return parsePercent(text, args);
  return template;
}

/** Whether some placeholder takes the argument at a position. */
export function takesArgument({ arity, skipped }: Template, position: number): boolean {
  return position < arity && !skipped.has(position);
}

/**
 * Whether a template has a letter or a digit outside its placeholders. A template without any, such as `{}`
 * or `%s: %s`, says nothing about which message it is.
 */
export function hasWords(template: string): boolean {
  const { start, placeholders } = parseTemplate(template);
  return [start, ...placeholders.map(({ after }) => after)].some((text) => letterOrDigit().test(text));
}
