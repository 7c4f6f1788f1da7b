import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { errorCode } from '../../../system/error-code';

// A segment is named STREAM.ORDER.OWNER.spool. Renaming is atomic, so of several processes that find the
// same abandoned segment exactly one gets it, and there is no lock to go stale.
const NAME = /^(?<stream>[^.]+)\.(?<time>\d+)-[\da-f]+\.(?<owner>free|\d+-\d+-\d+)\.spool$/;
const OWNER = /[^.]+(?=\.spool$)/;

const ownedHere = new Set<string>();
let latestTime = 0;

/** When a process started, where the system tells: it keeps a reused process id from passing for the owner. */
function startOf(pid: number): string {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    return stat.slice(stat.lastIndexOf(')')).split(' ')[20] ?? '0';
  } catch {
    return '0';
  }
}

const SELF = `${process.pid}-${startOf(process.pid)}-${threadId}`;

function isAbandoned(path: string, owner: string): boolean {
  if (owner === 'free') return true;
  if (owner === SELF) return !ownedHere.has(path);
  const [pid, start] = owner.split('-');
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return true;
  }
  return ![start, '0'].includes(startOf(Number(pid)));
}

/** The start of the file names of one appender's segments. */
export function streamName(appender: string, kind: string): string {
  // A route's key may come from a client, who must not be able to pick one that shares another's files.
  const hash = createHash('sha256').update(`${appender}\n${kind}`).digest('hex').slice(0, 24);
  return `${appender.replace(/[^\w-]/g, '_').slice(0, 64)}-${hash}`;
}

/** The path for a new segment of ours, which sorts after all that we know. */
export function newSegmentPath(folder: string, stream: string): string {
  latestTime = Math.max(Date.now(), latestTime + 1);
  const unique = Math.floor(Math.random() * 2 ** 32).toString(16);
  const path = join(folder, `${stream}.${String(latestTime).padStart(15, '0')}-${unique}.${SELF}.spool`);
  ownedHere.add(path);
  return path;
}

/** Takes over a stream's segments that have no living owner. Returns their new paths, oldest first. */
export function claimAbandoned(folder: string, stream: string): string[] {
  const claimed: string[] = [];
  for (const name of readdirSync(folder).sort()) {
    const parts = NAME.exec(name)?.groups;
    if (parts?.stream !== stream || !isAbandoned(join(folder, name), parts.owner as string)) continue;
    const path = join(folder, name.replace(OWNER, SELF));
    try {
      renameSync(join(folder, name), path);
    } catch (error) {
      if (errorCode(error) === 'ENOENT') continue;
      throw error;
    }
    latestTime = Math.max(latestTime, Number(parts.time));
    ownedHere.add(path);
    claimed.push(path);
  }
  return claimed;
}

/** Gives up a segment. If its file is still there, the next appender to start may take it. */
export function disown(path: string): void {
  ownedHere.delete(path);
  try {
    renameSync(path, path.replace(OWNER, 'free'));
  } catch {
    // It is deleted, or else it counts as abandoned once this process has ended.
  }
}
