import { appendFileSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { writeBestEffort } from './output';

/** How serious a status entry is. */
export type StatusLevel = 'DEBUG' | 'INFO' | 'WARN' | 'ERROR';

/** One thing that logwright has to say about itself. */
export interface StatusEntry {
  readonly time: number;
  readonly level: StatusLevel;
  /** Who says it: `config`, or an appender's name. */
  readonly source: string;
  readonly message: string;
  readonly error?: unknown;
}

/** A level, by name in any letter case or as a `Level`. */
type Threshold = string | { readonly name: string };

/** logwright's own log. It depends on no logger, layout or appender, so it works when they do not. */
export interface StatusLogger {
  /** The latest 500 entries, oldest first. DEBUG entries are kept only while someone asks for that level. */
  entries(): StatusEntry[];
  /** Calls `listener` for each entry at `level` (INFO unless given) or above. Returns its remover. */
  addListener(listener: (entry: StatusEntry) => void, level?: Threshold): () => void;
  /** Forgets the entries, and which of them were repeats. */
  clear(): void;
  /** Sets the lowest level that is printed. The default is WARN. */
  setLevel(level: Threshold): void;
}

const MAX_ENTRIES = 500;
const REPEATS_PER_WINDOW = 3;
const WINDOW_MS = 60_000;
/** The names of each rank. The levels' own table lies in a layer above, and a test keeps the two alike. */
const RANKS = [
  ['ALL', 'TRACE', 'VERBOSE', 'VRB', 'TRC', 'FINE', 'FINER', 'FINEST', 'DEBUG', 'DBG'],
  ['INFO', 'INFORMATION', 'INF'],
  ['WARN', 'WARNING', 'WRN'],
  ['ERROR', 'ERR', 'SEVERE'],
  ['FATAL', 'CRITICAL', 'CRIT', 'FTL', 'OFF', 'NONE', 'SILENT'],
];

const debugging = /^(1|true)$/i.test(process.env.LOGWRIGHT_DEBUG ?? '');
const listeners = new Set<{ listener: (entry: StatusEntry) => void; rank: number }>();
const repeats = new Map<string, { since: number; count: number }>();
let entries: StatusEntry[] = [];
let chosenRank = 2;
let configuredRank: number | undefined;
let destination: number | string = 2;
let notifying = false;

function rankOf(level: Threshold): number {
  const name = typeof level === 'string' ? level : level.name;
  const rank = RANKS.findIndex((names) => names.includes(name.trim().toUpperCase()));
  if (rank < 0) throw new RangeError(`"${name}" is not a status level; use DEBUG, INFO, WARN, ERROR or OFF`);
  return rank;
}

/** The message of whatever was thrown. */
export function describeFailure(error: unknown): string {
  try {
    const { message, errors } = Object(error) as { message?: unknown; errors?: unknown };
    if (typeof message === 'string' && message) return message;
    // A connection that fails on every address is an AggregateError without a message.
    return Array.isArray(errors) ? errors.map(String).join('; ') : String(error);
  } catch {
    return 'an error that cannot be shown';
  }
}

/** Returns how many repeats were held back before this one, or undefined to hold this one back too. */
function admit(key: string, time: number): number | undefined {
  const seen = repeats.get(key);
  if (seen && Math.abs(time - seen.since) < WINDOW_MS)
    return ++seen.count > REPEATS_PER_WINDOW ? undefined : 0;
  if (repeats.size >= MAX_ENTRIES) repeats.delete(repeats.keys().next().value as string);
  repeats.set(key, { since: time, count: 1 });
  return Math.max(0, (seen?.count ?? 0) - REPEATS_PER_WINDOW);
}

function print({ time, level, source, message }: StatusEntry): void {
  // A message may quote logged text, which must not start a line of its own or drive the terminal.
  const text = `${source}: ${message}`.replace(/[\x00-\x1f\x7f-\x9f]/g, (char) => encodeURIComponent(char));
  const line = `${new Date(time).toISOString()} logwright ${level} ${text}\n`;
  if (typeof destination === 'number') return writeBestEffort(destination, line);
  try {
    mkdirSync(dirname(destination), { recursive: true });
    appendFileSync(destination, line);
  } catch {
    writeBestEffort(2, line);
  }
}

function notify(entry: StatusEntry, rank: number): void {
  // A listener that logs to a failing appender would otherwise hear of that failure without end.
  if (notifying) return;
  notifying = true;
  for (const { listener, rank: lowest } of [...listeners]) {
    try {
      if (rank >= lowest) listener(entry);
    } catch (error) {
      record('WARN', 'status', 'a status listener threw', error);
    }
  }
  notifying = false;
}

function record(level: StatusLevel, source: string, text: string, error?: unknown): void {
  const rank = rankOf(level);
  const printed = debugging || rank >= (configuredRank ?? chosenRank);
  if (rank === 0 && !printed && ![...listeners].some((each) => each.rank === 0)) return;
  const time = Date.now();
  const heldBack = rank < 2 ? 0 : admit(`${source} ${text}`, time);
  if (heldBack === undefined) return;
  const cause = error === undefined ? '' : `: ${describeFailure(error)}`;
  const message = text + cause + (heldBack > 0 ? ` (${heldBack} repeats were not shown)` : '');
  const entry: StatusEntry = { time, level, source, message, ...(error !== undefined && { error }) };
  if (entries.push(entry) > MAX_ENTRIES) entries.shift();
  if (printed) print(entry);
  notify(entry, rank);
}

type Say = (source: string, message: string, error?: unknown) => void;

/** The writing side of the status logger. An error's own message is added to the text. */
export const status: Record<'debug' | 'info' | 'warn' | 'error', Say> = {
  debug: (source, message, error) => record('DEBUG', source, message, error),
  info: (source, message, error) => record('INFO', source, message, error),
  warn: (source, message, error) => record('WARN', source, message, error),
  error: (source, message, error) => record('ERROR', source, message, error),
};

/** Applies a configuration's `status` and `dest`: a descriptor, or a file's path. */
export function directStatus(level: StatusLevel | 'OFF' | undefined, target: number | string): void {
  configuredRank = level === undefined ? undefined : rankOf(level);
  destination = target;
}

/** The reading side of the status logger. */
export const statusLogger: StatusLogger = {
  entries: () => [...entries],
  addListener(listener, level = 'INFO') {
    if (typeof listener !== 'function') throw new TypeError('addListener takes a function, and then a level');
    const subscription = { listener, rank: rankOf(level) };
    listeners.add(subscription);
    return () => void listeners.delete(subscription);
  },
  clear() {
    entries = [];
    repeats.clear();
  },
  setLevel(level) {
    chosenRank = rankOf(level);
    configuredRank = undefined;
  },
};
