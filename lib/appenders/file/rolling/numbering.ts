import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { errorCode } from '../../../system/error-code';
import { isBeingWritten } from '../append-handle';
import { type Archive, findArchives } from './archives';
import { type FilePattern, formatPath } from './file-pattern';

/** How the archives of one period are numbered. */
export interface Numbering {
  /** The first index. */
  readonly min: number;
  /** The last index, beyond which the oldest archive is deleted. */
  readonly max: number;
  /** Whether the newest archive has the first index, rather than the highest. */
  readonly newestFirst: boolean;
}

/** The numbering of a pattern without `%i`: the name as it is, then `~1`, `~2` and so on. */
export const SPARE_NUMBERING: Numbering = { min: 0, max: Infinity, newestFirst: false };

/** The files with one index: a compressed archive, the plain file that it is made from, or both. */
type Slot = [index: number, files: Archive[]];

function slotsOf(archives: readonly Archive[], { min, max }: Numbering): Slot[] {
  const slots = new Map<number, Archive[]>();
  for (const archive of archives) {
    const { index } = archive;
    // Consecutive indexes past the last are left from a larger `max`, so they count. A stray app-2024.log
    // does not.
    if (index >= min && (index <= max || slots.has(index - 1)))
      slots.set(index, [...(slots.get(index) ?? []), archive]);
  }
  return [...slots];
}

/** Gives a copy the original's times and owner, and syncs it, so that a power cut cannot lose both. */
function finishCopy(copy: string, { uid, gid, atime, mtime }: fs.Stats): void {
  const fd = fs.openSync(copy, 'a');
  try {
    fs.futimesSync(fd, atime, mtime);
    fs.fsyncSync(fd);
    try {
      fs.fchownSync(fd, uid, gid);
    } catch {
      // Only root may give a file away, and some file systems have no owners at all.
    }
  } finally {
    fs.closeSync(fd);
  }
}

function copyAcrossDevices(from: string, to: string): void {
  const draft = `${to}.tmp`;
  try {
    fs.copyFileSync(from, draft);
    finishCopy(draft, fs.statSync(from));
    fs.renameSync(draft, to);
  } finally {
    fs.rmSync(draft, { force: true });
  }
  try {
    fs.unlinkSync(from);
  } catch (error) {
    // Each further attempt would otherwise leave one more copy.
    fs.unlinkSync(to);
    throw error;
  }
}

/**
 * Renames a file, making its new folder. It throws rather than replace anything. To another file system
 * the file has to be copied, and `beforeCopy` is the last chance to write to it.
 */
export function moveFile(from: string, to: string, beforeCopy?: () => void): void {
  fs.mkdirSync(dirname(to), { recursive: true });
  if (fs.lstatSync(to, { throwIfNoEntry: false })) throw new Error(`${to} exists already`);
  try {
    fs.renameSync(from, to);
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
    beforeCopy?.();
    copyAcrossDevices(from, to);
  }
}

/** Another appender's file may have a name of the pattern, as the route acme-1 has under acme-%i. */
function isInUse({ path }: Archive): boolean {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  return stats !== undefined && isBeingWritten(stats);
}

/**
 * Returns the slots between the first and the last index. Indexes whose files are open are skipped, so the
 * slots are numbered by their place among the rest, and `indexOf` turns a place back into an index.
 */
function windowOf(
  archives: readonly Archive[],
  numbering: Numbering,
): { slots: Slot[]; max: number; indexOf(place: number): number } {
  const all = slotsOf(archives, numbering);
  // Archives that only count up are neither moved nor deleted, and may be too many to ask the disk about.
  const atRisk = numbering.max < Infinity || numbering.newestFirst ? all : [];
  const used = atRisk.filter(([, files]) => files.some(isInUse)).map(([index]) => index);
  const placeOf = (index: number): number => index - used.filter((each) => each <= index).length;
  return {
    slots: all.filter(([index]) => !used.includes(index)).map(([index, files]) => [placeOf(index), files]),
    max: placeOf(numbering.max),
    indexOf: (place) => used.reduce((index, each) => (each <= index ? index + 1 : index), place),
  };
}

function remove(slots: readonly Slot[]): void {
  for (const [, files] of slots) for (const { path } of files) fs.rmSync(path, { force: true });
}

/**
 * Frees a name for the next archive of a time, by deleting the oldest and renumbering the rest if the window
 * is full. Each step leaves the archives in order, so a crash between any two does no harm.
 */
export function vacate(pattern: FilePattern, time: number, numbering: Numbering, activePath: string): string {
  const { min, newestFirst } = numbering;
  const archives = findArchives(pattern, time);
  // The active file may itself have a name of the pattern. That index is taken, but it must not be deleted.
  const activeIndex = archives.find(({ path }) => path === activePath)?.index ?? -1;
  const first = Math.max(min, activeIndex + 1);
  const { slots, max, indexOf } = windowOf(archives, { ...numbering, min: first });
  const pathOf = (place: number): string => formatPath(pattern.pieces, time, indexOf(place));
  if (newestFirst) slots.reverse();
  remove(slots.splice(0, Math.max(0, slots.length - (max - first))));

  // From the newest on, each archive is renumbered only as far as it must be.
  const free = newestFirst ? first : Math.max(first, Math.min(max, (slots.at(-1)?.[0] ?? -1) + 1));
  let taken = free;
  const moves = slots.toReversed().map(([index, files]) => {
    taken = newestFirst ? Math.max(index, taken + 1) : Math.min(index, taken - 1);
    return { files: taken === index ? [] : files, to: taken };
  });
  for (const { files, to } of moves.reverse())
    for (const { path, ending } of files) moveFile(path, pathOf(to) + ending);
  fs.mkdirSync(dirname(pathOf(free)), { recursive: true });
  return pathOf(free);
}

/**
 * The file to write directly at a time: the last of its period, unless that is compressed or is the one being
 * `left`.
 */
export function directPath(pattern: FilePattern, time: number, min: number, left?: string): string {
  const [index, files] = slotsOf(findArchives(pattern, time), { ...SPARE_NUMBERING, min }).at(-1) ?? [
    min,
    [],
  ];
  const finished = files.some(({ path, ending, regular }) => ending !== '' || path === left || !regular);
  return formatPath(pattern.pieces, time, finished ? index + 1 : index);
}

/** Deletes the oldest directly written files of a time's period, until `count` are left. */
export function trimDirect(pattern: FilePattern, time: number, min: number, count: number): void {
  const oldest = slotsOf(findArchives(pattern, time), { ...SPARE_NUMBERING, min }).slice(0, -count);
  remove(oldest.filter(([, files]) => !files.some(isInUse)));
}
