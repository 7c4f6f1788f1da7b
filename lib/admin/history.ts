import { setInterval } from '../system/timers';
import type { AppenderCounters, Counts } from '../status/counters';
import { sharedApi } from '../runtime/shared';

type Totals = Omit<Counts, 'queued'>;

/** An appender's counts for one minute. */
export interface Minute extends Totals {
  /** When the minute began, in epoch milliseconds. */
  readonly time: number;
}

interface History {
  /** The counters when they were last read. */
  seen: Totals;
  minutes: Minute[];
}

const MINUTE = 60_000;
const MINUTES_KEPT = 60;
const POLL_INTERVAL = 5000;
const NONE: Totals = { written: 0, dropped: 0, failed: 0 };

// Counters outlive a reload while their appender keeps its name, and the history is freed with them.
const records = new WeakMap<AppenderCounters, History>();
let recording = false;

const thisMinute = (): number => Math.floor(Date.now() / MINUTE) * MINUTE;

/** The counters of the running appenders, and those of the events lost before any appender, if there are any. */
export function currentCounters(): AppenderCounters[] {
  const { repository, currentRunning } = sharedApi().internals;
  const { account } = repository;
  const accounts = [...(currentRunning()?.accounts.values() ?? [])];
  return account.dropped + account.failed > 0 ? [...accounts, account] : accounts;
}

/** Adds what has happened since the last poll to the present minute. */
function read(counters: AppenderCounters): Minute[] {
  const time = thisMinute();
  const { seen, minutes: earlier } = records.get(counters) ?? { seen: NONE, minutes: [] };
  const minutes = earlier.filter((each) => each.time < time && each.time > time - MINUTES_KEPT * MINUTE);
  const present = earlier.find((each) => each.time === time) ?? { time, ...NONE };
  for (const key of ['written', 'dropped', 'failed'] as const) present[key] += counters[key] - seen[key];
  minutes.push(present);
  records.set(counters, { seen: counters.counts(), minutes });
  return minutes;
}

/** Starts polling the counters, which costs the log calls nothing. Earlier events are left out of the history. */
export function recordHistory(): void {
  if (recording) return;
  recording = true;
  for (const counters of currentCounters()) records.set(counters, { seen: counters.counts(), minutes: [] });
  setInterval(() => currentCounters().forEach(read), POLL_INTERVAL).unref();
}

/** The last 60 minutes, oldest first, the present one included. */
export function historyOf(counters: AppenderCounters): Minute[] {
  const minutes = read(counters);
  const last = (minutes.at(-1) as Minute).time;
  return Array.from({ length: MINUTES_KEPT }, (_, index) => {
    const time = last - (MINUTES_KEPT - 1 - index) * MINUTE;
    return { time, ...NONE, ...minutes.find((each) => each.time === time) };
  });
}
