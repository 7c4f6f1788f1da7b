// An archive is compressed into a hidden draft, which then takes its place. Until the draft has its final
// name the plain file is untouched, so whenever the process dies, the next one finds the job and does it
// again. Only on a full disk, when nothing else makes room, is the plain file overwritten (overwrite.ts).
import { renameSync, rmSync, type Stats, unlinkSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { atExit } from '../../../core/exit';
import { isSameFile } from '../../../system/descriptor';
import { errorCode } from '../../../system/error-code';
import { isDiskFull } from '../disk-full';
import { exclusively } from '../locking';
import { isBeingWritten } from '../append-handle';
import { livenessOf, ownerName } from '../../../system/owner';
import { entriesOf, statOf } from './archives';
import { type Codec, holdsNothingBut, type Original } from './codecs';
import type { Compression } from './file-pattern';
import { gatherIfSmaller, overwrite } from './overwrite';

/** How one appender's archives are compressed. */
export interface CompressionJob {
  readonly codec: Codec;
  readonly lock: string | undefined;
  /** The archives that are not compressed yet. */
  candidates(): string[];
  /** Deletes an old archive because the disk is full, and returns false if none may go. */
  makeRoom(): boolean;
}

const DRAFT = /^\.logwright\.(\d+)\.([\w-]+)\.tmp$/;
/** How long a draft may lie unchanged when there is no telling whether its owner runs. */
const ABANDONED_AFTER = 10 * 60_000;

async function openIfPresent(path: string): Promise<FileHandle | undefined> {
  try {
    return await open(path, 'r');
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** Removes the drafts of writers that have died, and returns whether a live one is compressing this file. */
function isClaimed(folder: string, { ino }: Stats): boolean {
  let claimed = false;
  for (const { name } of entriesOf(folder)) {
    const [, inode, owner] = DRAFT.exec(name) ?? [];
    if (owner === undefined) continue;
    const path = join(folder, name);
    const liveness = livenessOf(owner);
    if (liveness === 'alive') claimed ||= inode === BigInt(ino).toString();
    else if (liveness === 'dead' || Date.now() - (statOf(path)?.mtimeMs ?? 0) > ABANDONED_AFTER)
      rmSync(path, { force: true });
  }
  return claimed;
}

/**
 * A compressed file beside the plain one may be replaced only if it is an earlier attempt at the same job.
 */
async function replaceableTwin(
  path: string,
  plain: FileHandle,
  compression: Compression,
): Promise<Stats | undefined> {
  const twin = await openIfPresent(path + compression);
  if (!twin) return undefined;
  try {
    if (await holdsNothingBut(twin, compression, plain)) return await twin.stat();
    // If the archives were renumbered just now, the two were never a pair.
    if (!isSameFile(statOf(path), await plain.stat())) return undefined;
    throw new Error(`${path}${compression} exists already and holds other lines than ${path}`);
  } finally {
    await twin.close();
  }
}

async function fill(draft: FileHandle, content: AsyncIterable<Buffer>, like: Stats): Promise<void> {
  for await (const chunk of content) await draft.writeFile(chunk);
  // Only root may give a file away, and some file systems have no owners or modes at all.
  await draft.chown(like.uid, like.gid).catch(() => undefined);
  await draft.chmod(like.mode & 0o777).catch(() => undefined);
  await draft.utimes(like.atime, like.mtime);
  // The plain file is about to go, so a power cut must not find this one empty.
  await draft.sync();
}

/** A plain archive that is being compressed. */
interface Source extends Original {
  /** Its path when the work began. */
  readonly path: string;
  readonly stats: Stats;
  /** The earlier attempt that the result may replace. */
  readonly twin: Stats | undefined;
}

/**
 * Has `replace` put the result in the plain archive's place, and returns the result's path. The archive may
 * have been renumbered meanwhile. If it was deleted, added to or compressed by someone else, the result is
 * undefined.
 */
function publish(
  { path: was, stats, twin }: Source,
  job: CompressionJob,
  replace: (plain: string, compressed: string) => void,
): string | undefined {
  const isOriginal = (path: string): boolean => isSameFile(statOf(path), stats);
  const path = isOriginal(was) ? was : job.candidates().find(isOriginal);
  if (path === undefined || statOf(path)?.size !== stats.size || isBeingWritten(stats)) return undefined;
  const occupant = statOf(path + job.codec.ending);
  if (occupant && !isSameFile(occupant, twin)) return undefined;
  replace(path, path + job.codec.ending);
  return path + job.codec.ending;
}

async function compressByDraft(source: Source, job: CompressionJob): Promise<string | undefined> {
  const draftPath = join(dirname(source.path), `.logwright.${BigInt(source.stats.ino)}.${ownerName()}.tmp`);
  const draft = await open(draftPath, 'wx', 0o600).catch((error: unknown) => {
    // The appender that a reload has replaced got there first.
    if (errorCode(error) !== 'EEXIST') throw error;
  });
  if (!draft) return undefined;
  const discard = (): void => rmSync(draftPath, { force: true });
  const replace = (plain: string, compressed: string): void => {
    renameSync(draftPath, compressed);
    unlinkSync(plain);
  };
  const forget = atExit(discard);
  try {
    await fill(draft, job.codec.compress(source), source.stats).finally(() => draft.close());
    return exclusively(job.lock, () => publish(source, job, replace));
  } finally {
    forget();
    discard();
  }
}

/** Compresses without needing room. Throws `diskFull` if that cannot be done. */
async function compressInPlace(
  source: Source,
  job: CompressionJob,
  diskFull: unknown,
): Promise<string | undefined> {
  const { stats } = source;
  // Another link to the file, as a backup may make, would have its content changed too.
  const chunks = stats.nlink > 1 ? undefined : await gatherIfSmaller(job.codec.compress(source), stats.size);
  if (!chunks) throw diskFull;
  let hasBegun = false;
  const finish = (): string | undefined => {
    hasBegun = true;
    return publish(source, job, (plain, compressed) => {
      overwrite(plain, chunks, stats);
      renameSync(plain, compressed);
    });
  };
  try {
    return exclusively(job.lock, finish);
  } catch (error) {
    if (hasBegun || !isDiskFull(error)) throw error;
    // There is no room to make the lock, so no other writer has it either.
    return finish();
  }
}

async function compressOpened(
  path: string,
  handle: FileHandle,
  job: CompressionJob,
): Promise<string | undefined> {
  const stats = await handle.stat();
  if (isClaimed(dirname(path), stats)) return undefined;
  const twin = await replaceableTwin(path, handle, job.codec.ending);
  const source = { handle, name: basename(path), modified: stats.mtime, mode: stats.mode, path, stats, twin };
  for (;;) {
    try {
      return await compressByDraft(source, job);
    } catch (error) {
      if (!isDiskFull(error)) throw error;
      if (!job.makeRoom()) return compressInPlace(source, job, error);
      // It was this very archive that retention deleted, and its room comes back once it is closed.
      if ((await handle.stat()).nlink === 0) return undefined;
    }
  }
}

/**
 * Replaces a plain archive with a compressed one, and returns its path, or undefined if there was nothing to
 * do.
 */
export async function compressArchive(path: string, job: CompressionJob): Promise<string | undefined> {
  // The open handle keeps the file's inode number from being reused, so the number identifies it to the end.
  const handle = await openIfPresent(path);
  if (!handle) return undefined;
  try {
    return await compressOpened(path, handle, job);
  } finally {
    await handle.close();
  }
}
