// Node has no flock(). A lock here is a folder with exactly one file in it, the token, which is called either
// `free` or after its holder. Taking the lock, giving it back and taking it from a dead holder are each one
// rename of the token, so of any number of contenders exactly one succeeds.
import { mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isExiting } from '../../core/exit';
import { endOfWait, monotonicNow } from '../../system/deadline';
import { errorCode } from '../../system/error-code';
import { sleep } from '../../system/sleep';
import { status } from '../../status/status-logger';
import { livenessOf, ownerName } from '../../system/owner';
import { type MakeRoom, withRoom } from './disk-full';

const FREE = 'free';
const TOKEN = /^(free|[\w-]+\.\d+)$/;
const DRAFT = /^\..*\.lock\.([\w-]+)$/;
/** How long one hold may last, in milliseconds, before the lock is taken from its holder. */
const MAX_HOLD = { dead: 0, unknown: 5000, alive: 30_000 };
/** How many milliseconds to keep trying when the folder has no token and cannot be given one. */
const MAX_WAIT_FOR_TOKEN = 100;
/** After a signal's time limit, the last write still gets these attempts, which outlast an ordinary hold. */
const MAX_LATE_ATTEMPTS = 20;

const held = new Set<string>();
let holds = 0;
let lastSwept: string | undefined;

function move(folder: string, from: string, to: string): boolean {
  try {
    renameSync(`${folder}/${from}`, `${folder}/${to}`);
    return true;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return false;
    throw error;
  }
}

function tokenIn(folder: string): string | undefined {
  try {
    return readdirSync(folder).find((name) => TOKEN.test(name));
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It is gone already, or someone has made it anew.
  }
}

/**
 * Creates the lock, already held, and returns false if another writer was first. The folder is renamed into
 * place with its token inside, and a rename cannot replace a folder that has one.
 */
function create(folder: string, token: string): boolean {
  const draft = `${folder}.${ownerName()}`;
  mkdirSync(draft, { recursive: true });
  try {
    writeFileSync(`${draft}/${token}`, '');
    removeIfEmpty(folder);
    renameSync(draft, folder);
    return true;
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    if (['ENOTEMPTY', 'EEXIST', 'EPERM'].includes(errorCode(error) ?? '')) return false;
    throw error;
  }
}

function maxHoldOf(token: string): number {
  const owner = token.slice(0, token.indexOf('.'));
  // A token with this thread's name is one that it failed to give back.
  return owner === ownerName() ? 0 : MAX_HOLD[livenessOf(owner)];
}

/**
 * Blocks until the lock is taken. If it was taken from a holder that may still be alive, returns that
 * holder's token.
 */
function acquire(folder: string, mine: string): string | undefined {
  let seen: string | undefined;
  let waited = 0;
  let lateAttempts = 0;
  while (!move(folder, FREE, mine)) {
    const token = tokenIn(folder);
    if (token !== seen) waited = 0;
    seen = token;
    if (token === FREE) continue;
    if (token === undefined) {
      if (create(folder, mine)) break;
      if (waited > MAX_WAIT_FOR_TOKEN) throw new Error(`${folder} is not a lock; remove what is in it`);
    } else if (waited > 0) {
      const maxHold = maxHoldOf(token);
      if (waited >= maxHold && move(folder, token, mine)) return maxHold > 0 ? token : undefined;
    }
    if (monotonicNow() > endOfWait(Infinity) && ++lateAttempts > MAX_LATE_ATTEMPTS)
      throw new Error(`${folder} was still held when flushOnSignalTimeout ran out`);
    const pause = Math.min(0.1 + waited / 4, 20);
    sleep(pause);
    waited += pause;
  }
  return undefined;
}

/**
 * Removes the drafts of writers that died while making a lock. Routes close often, so a folder is not read
 * each time.
 */
function sweep(parent: string): void {
  if (parent === lastSwept) return;
  lastSwept = parent;
  for (const name of readdirSync(parent)) {
    const owner = DRAFT.exec(name)?.[1];
    if (owner && livenessOf(owner) === 'dead') rmSync(join(parent, name), { recursive: true, force: true });
  }
}

/** Removes a lock from the disk unless it is held. Whoever still needs it makes it again. */
export function discardLock(folder: string): void {
  try {
    unlinkSync(`${folder}/${FREE}`);
    removeIfEmpty(folder);
    sweep(dirname(folder));
  } catch {
    // It is held or gone. What stays on the disk does no harm.
  }
}

function release(folder: string, mine: string): void {
  try {
    if (!move(folder, mine, FREE))
      status.warn('lock', `${folder} was taken over or removed while it was held`);
    else if (isExiting()) discardLock(folder);
  } catch (error) {
    // The work is done, so this must not count as its failure.
    status.error('lock', `could not give ${folder} back`, error);
  }
}

/**
 * Does `work` while no other process or thread holds the lock at `folder`, blocking until then. Holds may
 * nest.
 */
export function withLock<T>(folder: string, work: () => T, makeRoom?: MakeRoom): T {
  if (held.has(folder)) return work();
  // Each hold has a name of its own, so that a busy holder is not taken for a stuck one.
  const mine = `${ownerName()}.${++holds}`;
  const takenFrom = withRoom(() => acquire(folder, mine), makeRoom);
  held.add(folder);
  try {
    return work();
  } finally {
    held.delete(folder);
    release(folder, mine);
    if (takenFrom) status.warn('lock', `took ${folder} over from ${takenFrom}, which held it for too long`);
  }
}
