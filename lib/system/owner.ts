import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { threadId } from 'node:worker_threads';
import { errorCode } from './error-code';

/** Whether the thread that left its name on a lock or a temporary file still runs, as far as we can tell. */
export type Liveness = 'alive' | 'dead' | 'unknown';

const OWNER = /^(\w*)-([1-9]\d*)-(\d+)-(\d+)$/;

let self: string | undefined;

/**
 * Returns when a Linux thread started, which distinguishes it from a later one with the same number, or
 * `dead` if it has ended.
 */
function startOf(task: string): string | undefined {
  try {
    const stat = readFileSync(`/proc/${task}/stat`, 'latin1');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' || fields[0] === 'X' ? 'dead' : fields[19];
  } catch (error) {
    const threadIsGone = errorCode(error) === 'ENOENT' && task.includes('/');
    // Another user's process may be hidden from /proc altogether.
    return threadIsGone && startOf(task.replace(/\/.*/, '')) !== undefined ? 'dead' : undefined;
  }
}

function describeSelf(): string {
  const host = hostname().replace(/\W/g, '').slice(0, 64);
  try {
    // Containers may share a host name and a folder, and yet not see each other's processes.
    const namespace = readlinkSync('/proc/self/ns/pid').replace(/\D/g, '');
    const task = readlinkSync('/proc/thread-self');
    const [pid, , tid] = task.split('/');
    if (Number(pid) === process.pid) return `${host}${namespace}-${pid}-${tid}-${startOf(task) ?? 0}`;
  } catch {
    // Only Linux can be asked about threads.
  }
  return `${host}-${process.pid}-${threadId}-0`;
}

/** A name for this thread that can be part of a file name, and has no dot. */
export function ownerName(): string {
  return (self ??= describeSelf());
}

/**
 * Whether the thread with an `ownerName` is of this host and container, where its process can be looked for.
 */
export function isLocal(owner: string): boolean {
  return OWNER.exec(owner)?.[1] === ownerName().split('-')[0];
}

/** Whether the thread with an `ownerName` still runs. */
export function livenessOf(owner: string): Liveness {
  if (owner === ownerName()) return 'alive';
  if (!isLocal(owner)) return 'unknown';
  const [, , pid, tid, start] = OWNER.exec(owner) ?? [];
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    if (errorCode(error) === 'ESRCH') return 'dead';
  }
  const found = start === '0' ? undefined : startOf(`${pid}/task/${tid}`);
  if (found === undefined) return 'unknown';
  return found === start ? 'alive' : 'dead';
}
