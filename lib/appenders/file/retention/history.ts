import { lstatSync, rmdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { isBeingWritten } from '../append-handle';
import { findArchives } from '../rolling/archives';
import { rootOf } from '../rolling/file-pattern';
import type { RetentionState, RollingPlan } from '../rolling/plan';
import { timeOfArchive } from './archive-time';
import { forEachDespiteErrors } from './walk';

/** A number of periods or archives, or an age in milliseconds. */
export type MaxHistory = { readonly count: number } | { readonly age: number };

/** The simple retention rules. */
export interface HistoryLimits {
  readonly maxHistory: MaxHistory | undefined;
  /** 0 for none. */
  readonly totalSizeCap: number;
}

interface Dated {
  readonly path: string;
  readonly size: number;
  readonly time: number;
}

function intervalOf({ policy }: RollingPlan): number | undefined {
  return policy.schedules.find((schedule) => schedule.interval)?.interval;
}

function newestFirst(plan: RollingPlan, { time: now, active }: RetentionState): Dated[] {
  const { pattern, strategy } = plan;
  const interval = intervalOf(plan) ?? 1;
  const direction = strategy.newestFirst && pattern.indexed ? -1 : 1;
  const archives = findArchives(pattern).flatMap((archive) => {
    const { path, index, fields } = archive;
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile() || path === active || isBeingWritten(stats)) return [];
    const time = timeOfArchive(archive, pattern, { modified: stats.mtimeMs, now, interval });
    if (time === undefined) return [];
    const period = pattern.calendar?.start(time) ?? (fields.length > 0 ? time : 0);
    return { path, size: stats.size, time, period, rank: index * direction };
  });
  return archives.sort((one, other) => other.period - one.period || other.rank - one.rank);
}

/** Returns the time before which archives are deleted, and how many of them may stay. */
function boundsOf(plan: RollingPlan, history: MaxHistory | undefined, now: number): [number, number] {
  const { calendar } = plan.pattern;
  if (!history) return [-Infinity, Infinity];
  if ('age' in history) return [calendar?.start(now - history.age) ?? now - history.age, Infinity];
  const interval = intervalOf(plan);
  if (!calendar || !interval) return [-Infinity, history.count];
  return [calendar.start(now, -history.count * interval), Infinity];
}

function removeEmptyFolders(start: string, root: string): void {
  try {
    for (let folder = start; folder.length > root.length; folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // It holds something else, so it stays.
  }
}

/**
 * The paths of the archives that are beyond the limits, newest first. Only names of the pattern are
 * considered.
 */
export function expiredArchives(
  plan: RollingPlan,
  { maxHistory, totalSizeCap }: HistoryLimits,
  state: RetentionState,
): string[] {
  const [oldest, count] = boundsOf(plan, maxHistory, state.time);
  let total = 0;
  const expired = newestFirst(plan, state).filter(({ path, size, time }, at) => {
    if (time < oldest || at >= count) return true;
    if (state.uncompressed.has(path)) return false;
    total += size;
    return totalSizeCap > 0 && total > totalSizeCap;
  });
  return expired.map(({ path }) => path);
}

/** Deletes the archives that are beyond the limits, and the dated folders that this empties. */
export function limitHistory(plan: RollingPlan, limits: HistoryLimits, state: RetentionState): void {
  forEachDespiteErrors(expiredArchives(plan, limits, state), (path) => {
    rmSync(path, { force: true });
    removeEmptyFolders(dirname(path), rootOf(plan.pattern));
  });
}
