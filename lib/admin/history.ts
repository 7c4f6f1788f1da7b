import { setInterval } from '../system/timers';
import type { AppenderCounters, Counts } from '../status/counters';
import { sharedApi } from '../runtime/shared';

type Totals = Omit<Counts, 'queued'>;

/** What became of an appender's events in one minute. */
export interface Minute extends Totals {
  /** When the minute began, in epoch milliseconds. */
  readonly time: number;
}

interface Readings {
  seen: Totals;
  minutes: Minute[];
}

const MINUTE = 60_000;
const MINUTES_KEPT = 60;
const READING_INTERVAL = 5000;
const NONE: Totals = { written: 0, dropped: 0, failed: 0 };

// An account lasts as long as its appender's name does, and its history goes with it.
const records = new WeakMap<AppenderCounters, Readings>();
let recording = false;

const thisMinute = (): number => Math.floor(Date.now() / MINUTE) * MINUTE;

/** The running appenders' accounts, and that of the events lost before any appender if there are such. */
export function currentAccounts(): AppenderCounters[] {
  const { repository, currentRunning } = sharedApi().internals;
  const { account } = repository;
  const accounts = [...(currentRunning()?.accounts.values() ?? [])];
  return account.dropped + account.failed > 0 ? [...accounts, account] : accounts;
}

/** Adds what has happened since the last reading to the present minute. */
function read(account: AppenderCounters): Minute[] {
  const time = thisMinute();
  const { seen, minutes: earlier } = records.get(account) ?? { seen: NONE, minutes: [] };
  const minutes = earlier.filter((each) => each.time < time && each.time > time - MINUTES_KEPT * MINUTE);
  const present = earlier.find((each) => each.time === time) ?? { time, ...NONE };
  for (const key of ['written', 'dropped', 'failed'] as const) present[key] += account[key] - seen[key];
  minutes.push(present);
  records.set(account, { seen: account.counts(), minutes });
  return minutes;
}

/** Starts reading the counters now and then, which costs the log calls nothing. Earlier events are in no minute. */
export function recordHistory(): void {
  if (recording) return;
  recording = true;
  for (const account of currentAccounts()) records.set(account, { seen: account.counts(), minutes: [] });
  setInterval(() => currentAccounts().forEach(read), READING_INTERVAL).unref();
}

/** The last 60 minutes, oldest first, the present one included. */
export function historyOf(account: AppenderCounters): Minute[] {
  const minutes = read(account);
  const last = (minutes.at(-1) as Minute).time;
  return Array.from({ length: MINUTES_KEPT }, (_, index) => {
    const time = last - (MINUTES_KEPT - 1 - index) * MINUTE;
    return { time, ...NONE, ...minutes.find((each) => each.time === time) };
  });
}
