import { type Dirent, lstatSync, readdirSync, type Stats } from 'node:fs';
import { resolve } from 'node:path';
import type { Zone } from '../../../java/dates/zone';
import { errorCode } from '../../../system/error-code';
import { type FilePattern, type IndexPiece, isDate, type Piece } from './file-pattern';
import { escapeRegex } from '../../../java/regex/compile';

/** One field of the date in an archive's name, such as the `MM` of `yyyy-MM`. */
export interface NamedField {
  /** `#` for a count of seconds or milliseconds. */
  readonly letter: string;
  readonly zone: Zone;
  readonly text: string;
}

/** A directory entry with a name that a pattern could have produced. */
export interface Archive {
  readonly path: string;
  /** The ending of its compression, or ''. */
  readonly ending: string;
  readonly index: number;
  /** False for a folder or a link, which takes up the name but is not an archive of ours. */
  readonly regular: boolean;
  readonly fields: readonly NamedField[];
}

/** Regular expressions for the date letters that give two digits when they are doubled. */
const TWO_DIGITS: Readonly<Record<string, string>> = {
  M: '0[1-9]|1[0-2]',
  L: '0[1-9]|1[0-2]',
  h: '0[1-9]|1[0-2]',
  K: '0\\d|1[01]',
  d: '0[1-9]|[12]\\d|3[01]',
  H: '[01]\\d|2[0-3]',
  k: '0[1-9]|1\\d|2[0-4]',
  m: '[0-5]\\d',
  s: '[0-5]\\d',
  w: '0[1-9]|[1-4]\\d|5[0-4]',
  y: '\\d\\d',
  Y: '\\d\\d',
};
const MONTH = 'Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec';
const WEEKDAY = 'Mon|Tue|Wed|Thu|Fri|Sat|Sun';

function fieldSource(letter: string, count: number): string {
  const name = (short: string): string => (count < 4 ? short : `(?:${short})[a-z]{0,6}`);
  if (/[ML]/.test(letter) && count > 2) return name(MONTH);
  if (letter === 'E') return name(WEEKDAY);
  if (letter === 'a') return 'AM|PM';
  if (letter === 'G') return 'AD';
  if (/[ZXx]/.test(letter)) return 'Z|[-+]\\d\\d(?::?\\d\\d)?';
  if (/[zV]/.test(letter)) return '[A-Z][\\w +:-]*';
  if (count === 2 && letter in TWO_DIGITS) return TWO_DIGITS[letter] as string;
  if (/[yY]/.test(letter)) return `\\d{${Math.max(count, 4)}}`;
  return `\\d{${count},${Math.max(count, /[DS]/.test(letter) ? 3 : 2)}}`;
}

function indexSource({ width, spare }: IndexPiece): string {
  if (spare) return '(?:~([1-9]\\d{0,8}))?';
  const digits = Math.max(width, 1);
  return `(\\d{${digits}}|[1-9]\\d{${digits},${digits + 8}})`;
}

/** The name of one folder or file along a pattern. */
interface Step {
  /** The exact name, if it has no captures. */
  literal: string;
  source: string;
  /** The meaning of each group in `source`, which is a regular expression for the name. */
  readonly captures: (Omit<NamedField, 'text'> | 'index')[];
}

function stepsOf(pieces: readonly Piece[]): Step[] {
  let step: Step = { literal: '', source: '', captures: [] };
  const steps = [step];
  const addText = (text: string): void =>
    text.split('/').forEach((part, at) => {
      if (at > 0) steps.push((step = { literal: '', source: '', captures: [] }));
      step.literal += part;
      step.source += escapeRegex(part);
    });
  const capture = (source: string, what: Step['captures'][number]): void => {
    step.source += source;
    step.captures.push(what);
  };
  for (const piece of pieces) {
    if (typeof piece === 'string') addText(piece);
    else if (!isDate(piece)) capture(indexSource(piece), 'index');
    else if (!piece.tokens) capture('(\\d{9,13})', { letter: '#', zone: piece.zone });
    else
      for (const token of piece.tokens) {
        if (typeof token === 'string') addText(token);
        else
          capture(`(${fieldSource(token.letter, token.count)})`, { letter: token.letter, zone: piece.zone });
      }
  }
  return steps;
}

/** Lists a folder. A folder that does not exist is empty. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return [];
    throw error;
  }
}

function descend(parent: Archive, step: Step, ending: string | undefined): Archive[] {
  const last = ending !== undefined;
  if (!last && step.captures.length === 0) return [{ ...parent, path: `${parent.path}${step.literal}/` }];
  const form = new RegExp(`^${step.source}(${ending ? escapeRegex(ending) : ''})?$`);
  return entriesOf(parent.path).flatMap((entry) => {
    const match = form.exec(entry.name);
    if (!match || !(last || entry.isDirectory())) return [];
    const fields = [...parent.fields];
    let { index } = parent;
    step.captures.forEach((what, at) => {
      if (what === 'index') index = Number(match[at + 1] ?? 0);
      else fields.push({ ...what, text: match[at + 1] as string });
    });
    const path = last ? resolve(parent.path, entry.name) : `${parent.path}${entry.name}/`;
    return { path, ending: match.at(-1) ?? '', index, regular: entry.isFile(), fields };
  });
}

/**
 * The archives of a pattern, compressed or not, lowest index first: all of them, or those named for a time.
 */
export function findArchives({ pieces, compression }: FilePattern, time?: number): Archive[] {
  const steps = stepsOf(
    pieces.map((piece) => (time !== undefined && isDate(piece) ? piece.format(time) : piece)),
  );
  let found: Archive[] = [{ path: '', ending: '', index: 0, regular: false, fields: [] }];
  for (const step of steps) {
    const ending = step === steps.at(-1) ? (compression ?? '') : undefined;
    found = found.flatMap((parent) => descend(parent, step, ending));
  }
  return found.sort((one, other) => one.index - other.index);
}

/** Describes whatever is at a path, without following a link. Returns undefined if nothing is there. */
export const statOf = (path: string): Stats | undefined => lstatSync(path, { throwIfNoEntry: false });
