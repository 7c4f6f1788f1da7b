import { lstatSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { entriesOf } from '../rolling/archives';

/** A file under an action's base path. */
export interface FoundFile {
  readonly path: string;
  /** From the base path, with forward slashes. */
  readonly relative: string;
  readonly stats: Stats;
}

/** The names of locks and half-written archives, which no action may touch. */
const INTERNAL = /^\.(logwright\..*\.tmp|.*\.lock(\.[\w-]+)?)$/;

function describe(path: string, followLinks: boolean): Stats | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!followLinks || !stats?.isSymbolicLink()) return stats;
  try {
    return statSync(path);
  } catch {
    // A link that leads nowhere, or in a circle, is just a link.
    return stats;
  }
}

/** The files and links at most `maxDepth` levels below a folder. */
export function walk(base: string, maxDepth: number, followLinks: boolean): FoundFile[] {
  const found: FoundFile[] = [];
  const visited = new Set<string>();
  const visit = (folder: string, prefix: string, depth: number): void => {
    const entries = depth > maxDepth ? [] : entriesOf(folder);
    if (entries.length === 0 || visited.has(realpathSync(folder))) return;
    visited.add(realpathSync(folder));
    for (const { name } of entries) {
      const path = join(folder, name);
      const stats = INTERNAL.test(name) ? undefined : describe(path, followLinks);
      if (stats?.isDirectory()) visit(path, `${prefix}${name}/`, depth + 1);
      else if (stats?.isFile() || stats?.isSymbolicLink())
        found.push({ path, relative: prefix + name, stats });
    }
  };
  visit(base, '', 1);
  return found;
}

/**
 * Runs a step for each item and throws the first error at the end, so that one file that cannot be deleted
 * does not keep the rest on the disk.
 */
export function forEachDespiteErrors<T>(items: readonly T[], step: (item: T) => void): void {
  const errors: unknown[] = [];
  for (const item of items) {
    try {
      step(item);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}
