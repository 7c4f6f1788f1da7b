import { isAbsolute, relative } from 'node:path';
import colours from 'ansi-colors';
import { showsColour } from '../appenders/console/colour';
import type { Position } from '../config/model';
import { formatPosition } from '../config/problems';

/** Styles for text, which do nothing where colours are not shown. */
export type Palette = typeof colours;

/** The styles for standard output or standard error. */
export function paletteOf(fd: 1 | 2): Palette {
  return Object.assign(colours.create(), { enabled: showsColour(fd) });
}

const joined = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');

/** Writes lines to standard output. */
export function print(lines: readonly string[]): void {
  process.stdout.write(joined(lines));
}

/** Writes lines to standard error. */
export function complain(lines: readonly string[]): void {
  process.stderr.write(joined(lines));
}

/**
 * Replaces the control characters of a text, so that it cannot break a line or send a command to the
 * terminal. Tabs and the length are kept, so a caret under the text still lines up.
 */
export function printable(text: string): string {
  return text.replace(/[\0-\x08\n-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, '\ufffd');
}

/** A path as the user would type it: relative, if it is under the working directory. */
export function shortPath(path: string): string {
  const inside = isAbsolute(path) ? relative('.', path) : path;
  return inside === '' || inside.startsWith('..') ? path : inside;
}

/** Formats a position as `logging.xml:12:5`. */
export function placeOf(at: Position): string {
  return printable(formatPosition({ ...at, file: shortPath(at.file) }));
}

/** An entry of a drawn tree. */
export interface Branch {
  readonly label: string;
  readonly branches: readonly Branch[];
}

/** Draws a tree. The caller prints the line of its root above these lines. */
export function drawBranches(branches: readonly Branch[]): string[] {
  return branches.flatMap((branch, index) => {
    const [fork, stem] = index === branches.length - 1 ? ['└─ ', '   '] : ['├─ ', '│  '];
    return [fork + branch.label, ...drawBranches(branch.branches).map((line) => stem + line)];
  });
}
