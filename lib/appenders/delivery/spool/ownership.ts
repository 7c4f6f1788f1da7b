// A segment's file is named STREAM.ORDER.OWNER.spool. STREAM says which appender it belongs to, ORDER sorts
// the segments, and OWNER is the thread that reads and writes it, or `free`. A segment changes hands by being
// renamed. Renaming is atomic, so of several processes that find an abandoned segment exactly one gets it,
// and there is no lock that could go stale.
import { createHash } from 'node:crypto';
import { readdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode } from '../../../system/error-code';
import { livenessOf, ownerName } from '../../../system/owner';

const NAME = /^(?<stream>[^.]+)\.(?<order>\d+-[\da-f]+)\.(?<owner>[\w-]+)\.spool$/;
const OWNER = /[^.]+(?=\.spool$)/;
/**
 * An owner as logwright 0.1 wrote it: the process id, the time at which the process started, and the thread's
 * id.
 */
const OLD_OWNER = /^(\d+)-(\d+)-\d+$/;

/**
 * An owner in another container cannot be looked for. Owners therefore touch their files every few seconds,
 * and one that cannot be looked for counts as dead when it has not done so for this many milliseconds.
 */
const SILENCE = 30_000;

/** A segment's file, as its name describes it. */
export interface SegmentFile {
  readonly path: string;
  /** It stays the same when the file changes hands. */
  readonly order: string;
  readonly owner: string;
}

const ownedHere = new Set<string>();
let latestTime = 0;

/** The start of the file names of one appender's segments. */
export function streamName(appender: string, kind: string): string {
  // A route's key may come from a client, who must not be able to pick one that shares another's files.
  const hash = createHash('sha256').update(`${appender}\n${kind}`).digest('hex').slice(0, 24);
  return `${appender.replace(/[^\w-]/g, '_').slice(0, 64)}-${hash}`;
}

/** The segments in a folder, by stream and oldest first. A folder that does not exist has none. */
export function listSegments(folder: string): Map<string, SegmentFile[]> {
  const streams = new Map<string, SegmentFile[]>();
  let names: string[] = [];
  try {
    names = readdirSync(folder);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
  }
  for (const name of names.sort()) {
    const { stream, order = '', owner = '' } = NAME.exec(name)?.groups ?? {};
    const file = { path: join(folder, name), order, owner };
    if (stream !== undefined && !streams.get(stream)?.push(file)) streams.set(stream, [file]);
  }
  return streams;
}

/** Whether nobody is left to send a segment. */
export function isAbandoned({ path, owner }: SegmentFile): boolean {
  if (owner === 'free') return true;
  if (owner === ownerName()) return !ownedHere.has(path);
  const [, pid, start] = OLD_OWNER.exec(owner) ?? [];
  // The old names tell only the process, whose main thread has the same id and start. Their files are never
  // touched.
  if (pid !== undefined) return livenessOf(`${ownerName().split('-')[0]}-${pid}-${pid}-${start}`) === 'dead';
  const liveness = livenessOf(owner);
  if (liveness !== 'unknown') return liveness === 'dead';
  const touched = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  // The distance counts in both directions, as the clock may have been set back.
  return touched !== undefined && Math.abs(Date.now() - touched) > SILENCE;
}

/** The path for a new segment of ours, which sorts after all that we know. */
export function newSegmentPath(folder: string, stream: string): string {
  latestTime = Math.max(Date.now(), latestTime + 1);
  const order = `${String(latestTime).padStart(15, '0')}-${Math.floor(Math.random() * 2 ** 32).toString(16)}`;
  const path = join(folder, `${stream}.${order}.${ownerName()}.spool`);
  ownedHere.add(path);
  return path;
}

/** Takes over an abandoned segment. Returns its new path, or nothing if somebody else was quicker. */
export function claim(file: SegmentFile): string | undefined {
  const path = file.path.replace(OWNER, ownerName());
  try {
    renameSync(file.path, path);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
  latestTime = Math.max(latestTime, parseInt(file.order, 10));
  ownedHere.add(path);
  return path;
}

/** Forgets a segment whose file we have deleted. */
export function forget(path: string): void {
  ownedHere.delete(path);
}

/** Gives up a segment, so that any appender of its stream may take it. */
export function disown(path: string): void {
  forget(path);
  try {
    renameSync(path, path.replace(OWNER, 'free'));
  } catch {
    // The file is gone, or else it counts as abandoned once this thread has ended.
  }
}
