// Writing a line costs time for each string that is joined into it. So the parts that many lines share, such as
// the time, the level and the logger's name, are cached as one string together with the constants around them.
import type { LogEvent } from '../../core/event';
import type { Level } from '../../core/level';
import type { Converter } from '../../plugins/plugin';

/** The parts of an event that a cached text may depend on. Add them to name several. */
export const CacheKey = { time: 1, level: 2, logger: 4 } as const;

/** A cached text, as it was last written for one logger at one level. */
interface Kept {
  readonly name: string;
  readonly level: Level | undefined;
  /** The entry for the same logger at another level. */
  readonly next: Kept | undefined;
  time: number;
  text: string;
}

const SLOTS = 2 ** 15;
const MAX_LEVELS = 32;

const dependencies = new WeakMap<Converter, number>();

/** Marks a converter whose text depends only on the `CacheKey`s in the sum `by`. */
export function cacheable(converter: Converter, by: number | undefined): Converter {
  if (by !== undefined) dependencies.set(converter, by);
  return converter;
}

/** Returns the sum of the `CacheKey`s that a converter depends on, or undefined if it cannot be cached. */
export function cacheKeyOf(converter: Converter): number | undefined {
  return dependencies.get(converter);
}

/** Joining, unlike `+`, gives a flat string, which each line then copies in one step. */
function flatText(run: readonly (string | Converter)[], event: LogEvent): string {
  return run.map((piece) => (typeof piece === 'string' ? piece : piece(event))).join('');
}

/** Writes a run of cacheable pieces once for each logger, level and millisecond that it depends on. */
function cached(run: readonly (string | Converter)[], by: number): Converter {
  const [byTime, byLevel, byLogger] = [CacheKey.time, CacheKey.level, CacheKey.logger].map(
    (part) => (by & part) !== 0,
  );
  // Among thousands of loggers, a Map by name costs several misses of the processor's cache, and this costs one.
  const slots: (Kept | undefined)[] = [];
  let last: Kept | undefined;

  function find(name: string, level: Level | undefined, event: LogEvent): Kept {
    const slot = byLogger ? event.loggerNumber % SLOTS : 0;
    while (slots.length <= slot) slots.push(undefined);
    const first = slots[slot]?.name === name ? slots[slot] : undefined;
    let count = 0;
    for (let kept = first; kept !== undefined; kept = kept.next, count++)
      if (kept.level === level) return kept;
    const next = count < MAX_LEVELS ? first : undefined;
    return (slots[slot] = { name, level, next, time: event.time, text: flatText(run, event) });
  }

  return cacheable((event) => {
    const name = byLogger ? event.loggerName : '';
    const level = byLevel ? event.level : undefined;
    if (last === undefined || name !== last.name || level !== last.level) last = find(name, level, event);
    if (byTime && last.time !== event.time) {
      last.text = flatText(run, event);
      last.time = event.time;
    }
    return last.text;
  }, by);
}

/** Joins each run of constants and cacheable converters into one constant or one caching converter. */
export function mergeCacheable(pieces: readonly (string | Converter)[]): (string | Converter)[] {
  const merged: (string | Converter)[] = [];
  let run: (string | Converter)[] = [];
  let runBy = 0;
  const endRun = (): void => {
    merged.push(runBy === 0 ? run.join('') : cached(run, runBy));
    run = [];
    runBy = 0;
  };
  for (const piece of pieces) {
    const by = typeof piece === 'string' ? 0 : cacheKeyOf(piece);
    // Among many loggers, a run that held both the time and the name would hardly ever be used twice.
    if (by === undefined || ((runBy | by) & CacheKey.time && (runBy | by) & CacheKey.logger)) endRun();
    runBy |= by ?? 0;
    (by === undefined ? merged : run).push(piece);
  }
  endRun();
  return merged;
}
