import { type FileHandle, open, readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { bytesOf, EntryDecoder, unpacked } from './input';

/** The start of a log file, by which it is known after it has been renamed or compressed. */
export interface Beginning {
  /** The first record's JSON. */
  readonly text: string;
  readonly time: number;
}

/** An archive, held open so that a further rollover cannot take it away. */
export interface Archive extends Beginning {
  readonly handle: FileHandle;
  readonly modified: number;
}

const MAX_BYTES_BEFORE_RECORD = 1024 * 1024;

/** A file's first record that has a time, if it has one near its start. */
export async function beginningOf(handle: FileHandle): Promise<Beginning | undefined> {
  const decoder = new EntryDecoder();
  let size = 0;
  for await (const bytes of unpacked(bytesOf(handle))) {
    for (const { text, record } of decoder.push(bytes))
      if (record?.time !== undefined) return { text, time: record.time };
    if ((size += bytes.length) > MAX_BYTES_BEFORE_RECORD) break;
  }
  return undefined;
}

/** Whether a name is that of the live file with a date or number added, as `app-2030-01-31-2.log.gz` is. */
function isArchiveName(name: string, liveName: string): boolean {
  const withoutNumbers = (text: string): string =>
    text.replace(/\.gz$/, '').replace(/(?<=\d)T(?=\d)|[\d._-]/g, '');
  const [stem = ''] = liveName.split('.');
  const letters = withoutNumbers(name);
  return name.startsWith(stem) && (letters === withoutNumbers(liveName) || letters === withoutNumbers(stem));
}

/** The paths that may be a file's archives: beside it, and in the folders beside it. */
async function archivePaths(livePath: string): Promise<string[]> {
  const list = (folder: string): Promise<string[]> =>
    readdir(folder).then(
      (names) => names.map((name) => join(folder, name)),
      () => [],
    );
  const beside = await readdir(dirname(livePath), { withFileTypes: true }).catch(() => []);
  const paths = await Promise.all(
    beside.map((entry) => {
      const path = join(dirname(livePath), entry.name);
      return entry.isDirectory() ? list(path) : [path];
    }),
  );
  return paths
    .flat()
    .filter((path) => path !== join(livePath) && isArchiveName(basename(path), basename(livePath)));
}

/**
 * Opens the archives of a file that were written since a time and that `isWanted`, oldest first. Rollovers
 * rename and compress them meanwhile, so the folder is searched again until a search sees nothing change.
 */
export async function openArchives(
  livePath: string,
  modifiedSince: number,
  isWanted: (beginning: Beginning) => boolean,
): Promise<Archive[]> {
  const found = new Map<string, Archive>();
  for (let search = 0, changed = true; changed && search < 5; search++) {
    changed = false;
    for (const path of await archivePaths(livePath)) {
      let handle: FileHandle | undefined;
      try {
        const stats = await stat(path);
        if (!stats.isFile() || stats.mtimeMs < modifiedSince) continue;
        handle = await open(path);
        const beginning = await beginningOf(handle);
        if (!beginning || found.has(beginning.text) || !isWanted(beginning)) continue;
        found.set(beginning.text, { ...beginning, handle, modified: stats.mtimeMs });
        handle = undefined;
        changed = true;
      } catch {
        // It was renamed after the folder was listed, so the next search finds it under its new name.
        changed = true;
      } finally {
        await handle?.close();
      }
    }
  }
  return [...found.values()].sort((a, b) => a.time - b.time || a.modified - b.modified);
}
