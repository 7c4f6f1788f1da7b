// An archive is compressed into a hidden draft, which then takes its place. Until the draft has its final
// name the plain file is untouched, so whenever the process dies, the next one finds the job and does it
// again.
import { lstatSync, renameSync, rmSync, type Stats, unlinkSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { atExit } from '../../../core/exit';
import { isSameFile } from '../../../system/descriptor';
import { errorCode } from '../../../system/error-code';
import { exclusively } from '../locking';
import { isBeingWritten } from '../append-handle';
import { livenessOf, ownerName } from '../../../system/owner';
import { entriesOf } from './archives';
import { type Codec, holdsNothingBut } from './codecs';
import type { Compression } from './file-pattern';

/** How one appender's archives are compressed. */
export interface CompressionJob {
  readonly codec: Codec;
  readonly lock: string | undefined;
  /** The archives that are not compressed yet. */
  candidates(): string[];
}

const DRAFT = /^\.logwright\.(\d+)\.([\w-]+)\.tmp$/;
/** How long a draft may lie unchanged when there is no telling whether its owner runs. */
const ABANDONED_AFTER = 10 * 60_000;

const statOf = (path: string): Stats | undefined => lstatSync(path, { throwIfNoEntry: false });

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

/**
 * Puts the draft in the plain archive's place and returns its path. The archive may have been renumbered
 * meanwhile. If it was deleted, added to or compressed by someone else, the result is undefined.
 */
function publish(
  draft: string,
  was: string,
  original: Stats,
  twin: Stats | undefined,
  job: CompressionJob,
): string | undefined {
  const isOriginal = (path: string): boolean => isSameFile(statOf(path), original);
  const path = isOriginal(was) ? was : job.candidates().find(isOriginal);
  if (path === undefined || statOf(path)?.size !== original.size || isBeingWritten(original))
    return undefined;
  const occupant = statOf(path + job.codec.ending);
  if (occupant && !isSameFile(occupant, twin)) return undefined;
  renameSync(draft, path + job.codec.ending);
  unlinkSync(path);
  return path + job.codec.ending;
}

async function compressOpened(
  path: string,
  handle: FileHandle,
  job: CompressionJob,
): Promise<string | undefined> {
  const stats = await handle.stat();
  if (isClaimed(dirname(path), stats)) return undefined;
  const twin = await replaceableTwin(path, handle, job.codec.ending);
  const draftPath = join(dirname(path), `.logwright.${BigInt(stats.ino)}.${ownerName()}.tmp`);
  const draft = await open(draftPath, 'wx', 0o600).catch((error: unknown) => {
    // The appender that a reload has replaced got there first.
    if (errorCode(error) !== 'EEXIST') throw error;
  });
  if (!draft) return undefined;
  const discard = (): void => rmSync(draftPath, { force: true });
  const forget = atExit(discard);
  try {
    const original = { handle, name: basename(path), modified: stats.mtime, mode: stats.mode };
    await fill(draft, job.codec.compress(original), stats).finally(() => draft.close());
    return exclusively(job.lock, () => publish(draftPath, path, stats, twin, job));
  } finally {
    forget();
    discard();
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
