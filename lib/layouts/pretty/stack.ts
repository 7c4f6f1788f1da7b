import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { safeLines } from './escape';
import type { Theme } from './theme';

/** How stack traces are shown. */
export interface StackOptions {
  readonly theme: Theme;
  /** Whether runs of frames that belong to libraries, or that an earlier error showed, become one line. */
  readonly foldFrames: boolean;
  /** Paths under this folder are shown relative to it. */
  readonly directory: string;
}

/** One `at …` line of a stack trace. */
interface FrameLine {
  readonly indent: string;
  /** The text after `at`. */
  readonly text: string;
  /** The package that it belongs to, `node` for the runtime, or undefined for the application's own code. */
  readonly library: string | undefined;
}

/**
 * A frame ends in a position, or in one of V8's words for having none. This keeps a line of an error's
 * message that merely starts with "at" from being folded away.
 */
const FRAME = /^([ \t]+)at (.*(?::\d+\)?|\((?:<anonymous>|native|index \d+)\)))$/;
const PACKAGE = /.*node_modules[/\\]((?:@[^/\\]+[/\\])?[^/\\]+)/;
const RUNTIME = /(?:^|[( ])(?:node|ext|bun):|\((?:<anonymous>|native|index \d+)\)$/;
const LABEL = /^([Cc]aused by: |Suppressed: |Error \d+ of \d+: )?([\w$.]+(?: \[\w+\])?(?=:|$))?(.*)$/;
/** A longer line is shown as plain text, which keeps the regular expressions quick. */
const MAX_PARSED_LENGTH = 2000;
const MAX_NAMED_LIBRARIES = 4;

function frameOf(line: string): FrameLine | undefined {
  const [, indent, text] = (line.length <= MAX_PARSED_LENGTH && FRAME.exec(line)) || [];
  if (indent === undefined || text === undefined) return undefined;
  const library = text.includes('node_modules') ? PACKAGE.exec(text)?.[1] : undefined;
  return { indent, text, library: library ?? (RUNTIME.test(text) ? 'node' : undefined) };
}

/** Shows stack traces, given as text, with the application's own frames standing out. */
export class StackPrinter {
  /** The working directory as it starts a path in a frame: as a URL in ES modules, and plain in CommonJS. */
  private readonly prefixes: readonly string[];

  constructor(private readonly options: StackOptions) {
    const { directory } = options;
    this.prefixes = directory.endsWith(sep) ? [] : [`${pathToFileURL(directory).href}/`, directory + sep];
  }

  /** The lines of a trace, with its causes. They are not indented as a whole. */
  lines(trace: string): string[] {
    const output: string[] = [];
    const shown = new Set<string>();
    let frames: FrameLine[] = [];
    const endFrames = (): void => {
      this.addFrames(frames, shown, output);
      for (const { text } of frames) shown.add(text);
      frames = [];
    };
    for (const line of safeLines(trace)) {
      const frame = output.length > 0 ? frameOf(line) : undefined;
      if (frame) frames.push(frame);
      else {
        const followsFrames = frames.length > 0;
        endFrames();
        output.push(this.textLine(line, output.length === 0, followsFrames));
      }
    }
    endFrames();
    return output;
  }

  /** An error's heading, a further line of its message, or the line of its properties. */
  private textLine(line: string, isFirst: boolean, followsFrames: boolean): string {
    const { quiet, strong, error, field } = this.options.theme;
    const text = line.trimStart();
    const indent = line.slice(0, line.length - text.length);
    if (followsFrames && text.startsWith('with ') && text.length <= MAX_PARSED_LENGTH) {
      const pairs = text.slice(5).replace(/"(?:[^"\\]|\\.)*"|(?<![^ ])[^\s="]+=/g, (part) => {
        return part.startsWith('"') ? part : field(part.slice(0, -1)) + quiet('=');
      });
      return `${halved(indent)}${quiet('with')} ${pairs}`;
    }
    const [, label = '', type = '', rest = ''] = LABEL.exec(text) ?? [];
    if (!isFirst && label === '') return indent + error(text);
    return halved(indent) + quiet(label) + error(strong(type) + rest);
  }

  /** Adds one error's frames. Its first frame, where the error was made, is always shown. */
  private addFrames(frames: readonly FrameLine[], shown: ReadonlySet<string>, output: string[]): void {
    const { theme, foldFrames } = this.options;
    const runLength = (start: number, belongs: (frame: FrameLine) => boolean): number => {
      let end = start;
      while (end < frames.length && belongs(frames[end] as FrameLine)) end++;
      return end - start;
    };
    for (let at = 0; at < frames.length;) {
      const frame = frames[at] as FrameLine;
      const mayFold = foldFrames && at > 0;
      const repeated = mayFold ? runLength(at, ({ text }) => shown.has(text)) : 0;
      const foreign = mayFold ? runLength(at, ({ library }) => library !== undefined) : 0;
      const count = Math.max(repeated, foreign, 1);
      const where = (): string => (count === repeated ? 'as above' : `in ${librariesOf(frames, at, count)}`);
      const text = count > 1 ? theme.quiet(`… ${count} frames ${where()}`) : this.frameText(frame);
      output.push(halved(frame.indent) + text);
      at += count;
    }
  }

  private frameText({ text, library }: FrameLine): string {
    const { quiet, strong } = this.options.theme;
    const open = text.endsWith(')') ? text.indexOf(' (') : text.startsWith('async ') ? 5 : -1;
    const callee = text.slice(0, open + 1);
    const hasParentheses = text[open + 1] === '(';
    const place = this.relative(hasParentheses ? text.slice(open + 2, -1) : text.slice(open + 1));
    const [before, after] = hasParentheses ? ['(', ')'] : ['', ''];
    if (library !== undefined) return quiet(`at ${callee}${before}${place}${after}`);
    return `${quiet('at')} ${strong(callee)}${quiet(before)}${place}${quiet(after)}`;
  }

  private relative(place: string): string {
    const prefix = this.prefixes.find((each) => place.startsWith(each));
    return prefix === undefined ? place : place.slice(prefix.length);
  }
}

/** V8 indents by four spaces, and two are enough under a heading that is itself indented. */
function halved(indent: string): string {
  return ' '.repeat(Math.ceil(indent.replaceAll('\t', '    ').length / 2));
}

function librariesOf(frames: readonly FrameLine[], start: number, count: number): string {
  const names = [...new Set(frames.slice(start, start + count).map(({ library }) => library))];
  const more = names.length > MAX_NAMED_LIBRARIES ? ' and others' : '';
  return names.slice(0, MAX_NAMED_LIBRARIES).join(', ') + more;
}
