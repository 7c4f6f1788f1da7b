import { beforeExit } from '../../core/exit';
import { clearInterval, clearTimeout, setInterval, setTimeout } from '../../system/timers';

/** How often a try that lasts looks whether anything else keeps the process alive. */
const LOOK_INTERVAL = 200;
/** A program that has not ended so long after every try was given up is still at work. */
const TIME_TO_END = 2000;

/** Requests that keep the process alive although their socket does not. */
const REQUEST = /^((TCP)?Connect|(Simple)?(Write|Shutdown)|GetAddrInfoReq)Wrap$/;
/** The standard streams are listed whether or not they keep the process alive. */
const STREAM = /^(Pipe|TTY)Wrap$/;

/** What is done when the end of the program can only be guessed. */
export interface IdleHooks {
  /** Only tries seem to keep the process alive. Settles once this has finished or given up its own. */
  seemsEnded(): Promise<void>;
  /** The program only seemed to have ended. */
  goesOn(): void;
}

/** A try that is under way. */
export interface Attempt {
  /** How many timers it has that keep the process alive. */
  timers(): number;
}

const tasks = new Map<() => void, IdleHooks | undefined>();
const tries = new Set<Attempt>();
let stopListening: (() => void) | undefined;
let ending = false;
/** With this many streams open the program seemed to end and has not yet, so it may be reading one of them. */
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

async function look(): Promise<void> {
  const resources = process.getActiveResourcesInfo();
  const count = (kind: RegExp): number => resources.filter((each) => kind.test(each)).length;
  const streams = count(STREAM);
  const ownTimers = [...tries].reduce((sum, each) => sum + each.timers(), 0);
  const ours = count(REQUEST) + Math.min(count(/^Timeout$/), ownTimers);
  if (ours === 0 || ours + streams < resources.length || streams >= streamsOfLivingProgram) return;
  streamsOfLivingProgram = streams;
  await Promise.all([...tasks.values()].map((idleHooks) => idleHooks?.seemsEnded()));
  clearTimeout(revival);
  revival = setTimeout(() => tasks.forEach((idleHooks) => idleHooks?.goesOn()), TIME_TO_END).unref();
}

/** Runs `task` when the program has nothing left to do. What it starts keeps the process alive. Returns its remover. */
export function whenProgramEnds(task: () => void, idleHooks?: IdleHooks): () => void {
  if (tasks.size === 0) stopListening = beforeExit('send', sendAll);
  tasks.set(task, idleHooks);
  return () => {
    if (tasks.delete(task) && tasks.size === 0) stopListening?.();
  };
}

/**
 * Watches for the end of the program during a try. Node emits no `beforeExit` while a connect or a write is
 * pending, even on a socket that is unreferenced. Returns what stops the watch.
 */
export function watchForEnding(attempt: Attempt): () => void {
  const timer = setInterval(() => void look(), LOOK_INTERVAL).unref();
  tries.add(attempt);
  return () => {
    clearInterval(timer);
    tries.delete(attempt);
  };
}

/** True inside the `beforeExit` listeners that come after ours, for whose events no task would run. */
export function isProgramEnding(): boolean {
  return ending;
}
