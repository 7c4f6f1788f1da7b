import { isJsonSafe } from './json';
import { formatted, PERCENT_HOLES, type Show } from './placeholder-format';
import { dataText, valueText } from './text';

/** A place in a message for an argument, and the text that follows it. */
export interface Hole {
  /** Which argument fills it. */
  readonly index: number;
  /** The field that it makes, if it is named. */
  readonly name: string | undefined;
  /** True for `{$Name}`, whose field is the text and not the value. */
  readonly asText: boolean;
  readonly show: Show;
  /** As it was written, for when there is no argument. */
  readonly source: string;
  after: string;
}

/** A message's text, split at its holes. */
export interface Template {
  readonly start: string;
  readonly holes: readonly Hole[];
  /** The names of the holes, each once. */
  readonly names: readonly string[];
  /** Whether JSON has nothing to escape in it. */
  readonly isJsonSafe: boolean;
}

type Piece = string | Omit<Hole, 'after'>;

/** V8 looks up a literal's Unicode classes as it reads the file, which every program's start would pay for. */
function onFirstUse(source: string, flags: string): () => RegExp {
  let made: RegExp | undefined;
  return () => (made ??= new RegExp(source, flags));
}

const braceToken = onFirstUse(
  String.raw`\{\{|\}\}|\{([@$]?)(\d{1,3}|[\p{L}_][\p{L}\d_.]{0,99})(?:,(-?\d{1,3}))?(?::([^{}]{1,100}))?\}`,
  'gu',
);
const letterOrDigit = onFirstUse(String.raw`[\p{L}\p{N}]`, 'u');

function assemble(text: string, token: RegExp, read: (match: RegExpExecArray) => Piece[]): Template {
  const holes: Hole[] = [];
  let start = '';
  let end = 0;
  const add = (piece: Piece): void => {
    const last = holes.at(-1);
    if (typeof piece !== 'string') holes.push({ ...piece, after: '' });
    else if (last) last.after += piece;
    else start += piece;
  };
  for (const match of text.matchAll(token)) {
    add(text.slice(end, match.index));
    read(match).forEach(add);
    end = match.index + match[0].length;
  }
  add(text.slice(end));
  return {
    start,
    holes,
    names: [...new Set(holes.flatMap((hole) => hole.name ?? []))],
    isJsonSafe: isJsonSafe(text),
  };
}

function positional(index: number, source: string, show: Show): Piece {
  return { index, name: undefined, asText: false, show, source };
}

/** SLF4J's reading: `\{}` is a literal `{}`, and `\\{}` a backslash before a hole. */
function parseBare(text: string): Template {
  let index = 0;
  return assemble(text, /(\\{0,2})\{\}/g, ([, escape]) =>
    escape === '\\' ? ['{}'] : [escape ? '\\' : '', positional(index++, '{}', valueText)],
  );
}

/** `${ctx:user}` is a lookup that someone logged, and stays text. `${Total:0.00}` is an amount in dollars. */
function isHole(match: RegExpExecArray): boolean {
  const [, , name, , format] = match;
  if (name === undefined) return false;
  return match.input[match.index - 1] !== '$' || format === undefined || /^([#0.,]|[A-Za-z]\d)/.test(format);
}

function parseBraces(text: string): Template | undefined {
  const names = [...text.matchAll(braceToken())].filter(isHole).map((match) => match[2] as string);
  if (names.length === 0) return undefined;
  const numbered = names.every((name) => /^\d/.test(name));
  const indexes = new Map([...new Set(names)].map((name, index) => [name, index]));
  return assemble(text, braceToken(), (match) => {
    const [source, operator, name, width, format] = match;
    if (name === undefined) return [source.charAt(0)];
    if (!isHole(match)) return [source];
    const show = formatted(operator === '@' ? dataText : valueText, format, Number(width ?? 0));
    if (numbered) return [positional(Number(name), source, show)];
    return [{ index: indexes.get(name) as number, name, asText: operator === '$', show, source }];
  });
}

function parsePercent(text: string): Template {
  let index = 0;
  // `%c3` and `%d0` are bytes of a URL, and as holes would swallow the fields that follow it.
  const template = assemble(text, /%(?![cdf]\d)([sdifjoOc%])/g, ([source, letter]) => {
    const show = PERCENT_HOLES[letter as string];
    return [show ? positional(index++, source, show) : '%'];
  });
  return template.holes.length > 0 ? template : { ...template, start: text };
}

const MAX_CACHED = 2000;
const MAX_CACHED_LENGTH = 1000;
let recent = new Map<string, Template>();
let older = new Map<string, Template>();

/** Finds the holes of a text. The cache has two generations, so texts built at run time cannot push out the steady ones. */
export function parseTemplate(text: string): Template {
  let template = recent.get(text);
  if (template !== undefined) return template;
  if (!/[{%]/.test(text)) template = { start: text, holes: [], names: [], isJsonSafe: isJsonSafe(text) };
  template ??=
    older.get(text) ?? (text.includes('{}') ? parseBare(text) : (parseBraces(text) ?? parsePercent(text)));
  if (text.length > MAX_CACHED_LENGTH) return template;
  if (recent.size >= MAX_CACHED) [older, recent] = [recent, new Map()];
  recent.set(text, template);
  return template;
}

/** Whether a template has a letter or a digit outside its holes. One such as `{}` or `%s: %s` could say anything. */
export function hasWords(template: string): boolean {
  const { start, holes } = parseTemplate(template);
  return [start, ...holes.map(({ after }) => after)].some((text) => letterOrDigit().test(text));
}
