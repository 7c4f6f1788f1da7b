import { basename } from 'node:path';

/** An input, with the times of the first and the last record of its first batch. */
export interface TimedInput {
  readonly path: string;
  readonly times: readonly [first: number, last: number];
}

const byNumbers = new Intl.Collator('en', { numeric: true }).compare;

/** What the names of a log file and its archives have in common. */
function seriesOf({ path }: TimedInput): string {
  return basename(path).replace(/\..*|[\d_-]/g, '');
}

const isNumbered = ({ path }: TimedInput): boolean => /\d/.test(basename(path));

function byTimes({ times: a }: TimedInput, { times: b }: TimedInput): number {
  return a[0] - b[0] || a[1] - b[1] || 0;
}

/** Sorts the files of one series, oldest first. Their names decide where their times do not. */
function oldestFirst<T extends TimedInput>(series: readonly T[]): T[] {
  const archives = series.filter(isNumbered).sort((a, b) => byNumbers(a.path, b.path));
  // Some rollover strategies give the lowest number to the newest archive.
  if (archives.length > 1 && byTimes(archives[0] as T, archives.at(-1) as T) > 0) archives.reverse();
  return [...archives, ...series.filter((each) => !isNumbered(each))].sort(byTimes);
}

/**
 * Puts each log file and its archives in the order in which they were written. A shell lists `app-10.log` before
 * `app-9.log`, and a rollover may come between two records of the same millisecond. Other files keep their order.
 */
export function inWrittenOrder<T extends TimedInput>(inputs: readonly T[]): T[] {
  const series = new Map<string, T[]>();
  for (const input of inputs) series.set(seriesOf(input), [...(series.get(seriesOf(input)) ?? []), input]);
  return [...series.values()].flatMap(oldestFirst);
}
