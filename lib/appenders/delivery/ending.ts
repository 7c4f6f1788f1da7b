// Finds out that the program has ended, so that the queues can send their last events and then let the
// process exit.
//
// Normally Node says so, by `beforeExit`. But it does not while a connect or a write is pending, even on a
// socket that is unreferenced, so a destination that hangs would hold the process until the attempt's
// timeout. While an attempt lasts, this file therefore guesses: it compares
// `process.getActiveResourcesInfo()` with the resources that attempts are known to use. If nothing else is
// listed, the queues are told that the program seems to have ended.
//
// This file owns the guess, and each queue owns its deadline. These always hold:
//
// 1. A wrong guess loses no event. It cuts one attempt short at worst, and sending goes on `TIME_TO_END`
//    later.
// 2. A missed guess only delays the exit until the attempt's timeout. The names of the resources are not a
//    stable part of Node's API, so that is the result if they change.
// 3. The same guess is not made twice: a program that outlived it is taken to be reading one of its open
//    streams.
import { beforeExit } from '../../core/exit';
import { clearInterval, clearTimeout, setInterval, setTimeout } from '../../system/timers';

/** How often, during an attempt, we check whether anything else keeps the process alive. */
const CHECK_INTERVAL = 200;
/** A program that has not ended so long after every attempt was given up is still at work. */
const TIME_TO_END = 2000;

/** Requests that keep the process alive although their socket does not. */
const REQUEST = /^((TCP)?Connect|(Simple)?(Write|Shutdown)|GetAddrInfoReq)Wrap$/;
/** The standard streams are listed whether or not they keep the process alive. */
const STREAM = /^(Pipe|TTY)Wrap$/;

/** The steps that a queue takes when the end of the program can only be guessed. */
export interface IdleHooks {
  /**
   * Only attempts seem to keep the process alive. Settles once the queue has finished or given up its own.
   */
  seemsEnded(): Promise<void>;
  /** The program only seemed to have ended. */
  goesOn(): void;
}

/** An attempt that is under way. */
export interface Attempt {
  /** How many timers it has that keep the process alive. */
  timers(): number;
}

const tasks = new Map<() => void, IdleHooks | undefined>();
const attempts = new Set<Attempt>();
let stopListening: (() => void) | undefined;
let ending = false;
/** How many streams were open at the last guess. The next guess waits until one of them has been closed. */
let streamsOfLivingProgram = Infinity;
let revival: NodeJS.Timeout | undefined;

function sendAll(): void {
  clearTimeout(revival);
  streamsOfLivingProgram = Infinity;
  ending = true;
  for (const task of [...tasks.keys()]) task();
  // Microtasks run once all the listeners have.
  queueMicrotask(() => (ending = false));
}

async function checkForEnding(): Promise<void> {
  const resources = process.getActiveResourcesInfo();
  const count = (kind: RegExp): number => resources.filter((each) => kind.test(each)).length;
  const streams = count(STREAM);
  const ownTimers = [...attempts].reduce((sum, each) => sum + each.timers(), 0);
  const ours = count(REQUEST) + Math.min(count(/^Timeout$/), ownTimers);
  if (ours === 0 || ours + streams < resources.length || streams >= streamsOfLivingProgram) return;
  streamsOfLivingProgram = streams;
  await Promise.all([...tasks.values()].map((idleHooks) => idleHooks?.seemsEnded()));
  clearTimeout(revival);
  revival = setTimeout(() => tasks.forEach((idleHooks) => idleHooks?.goesOn()), TIME_TO_END).unref();
}

/**
 * Runs `task` when the program has nothing left to do. What it starts keeps the process alive. Returns its
 * remover.
 */
export function whenProgramEnds(task: () => void, idleHooks?: IdleHooks): () => void {
  if (tasks.size === 0) stopListening = beforeExit('send', sendAll);
  tasks.set(task, idleHooks);
  return () => {
    if (tasks.delete(task) && tasks.size === 0) stopListening?.();
  };
}

/** Watches for the end of the program during an attempt. Returns a function that stops watching. */
export function watchForEnding(attempt: Attempt): () => void {
  const timer = setInterval(() => void checkForEnding(), CHECK_INTERVAL).unref();
  attempts.add(attempt);
  return () => {
    clearInterval(timer);
    attempts.delete(attempt);
  };
}

/**
 * True inside the `beforeExit` listeners that come after ours. An event logged there must start its own
 * sending.
 */
export function isProgramEnding(): boolean {
  return ending;
}
