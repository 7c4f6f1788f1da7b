// The end of the process. Every hook that logwright has there is registered through this file, and they run in
// this order:
//
// 1. `beforeExit`, phase `log`: filters that held events back, or owe a summary, pass them on.
// 2. `beforeExit`, phase `send`: delivery queues send what they hold, which keeps the process alive until they are done.
// 3. `exit`: nothing asynchronous runs any more, so buffers are written synchronously and the rest is counted as lost.
//
// Node skips the first two on `process.exit()` and on an uncaught error, and all three on a signal that nobody handles.
// No hook keeps an idle process alive, and a hook that throws does not stop the others.
import { status } from '../status/status-logger';

type Task = () => void;

/**
 * Work that is started at `beforeExit` brings on another `beforeExit`, so each phase runs only this many times.
 * Sending has one round more than logging, in which the last events go out.
 */
const MAX_ROUNDS = { log: 3, send: 4 } as const;

const exitTasks = new Set<Task>();
const beforeExitTasks = { log: new Set<Task>(), send: new Set<Task>() };
const rounds = { log: 0, send: 0 };
let listening = false;
let exiting = false;

function run(tasks: ReadonlySet<Task>): void {
  for (const task of [...tasks]) {
    try {
      task();
    } catch (error) {
      status.error('exit', 'could not finish writing', error);
    }
  }
}

function onExit(): void {
  exiting = true;
  run(exitTasks);
}

function onBeforeExit(): void {
  for (const phase of ['log', 'send'] as const) {
    const tasks = beforeExitTasks[phase];
    if (tasks.size > 0 && ++rounds[phase] <= MAX_ROUNDS[phase]) run(tasks);
  }
}

/** Runs `task` when the process or worker ends, by itself, by `process.exit()` or by an uncaught error. Returns its remover. */
export function atExit(task: Task): () => void {
  if (!listening) process.on('exit', onExit);
  listening = true;
  exitTasks.add(task);
  return () => void exitTasks.delete(task);
}

/** Runs `task` when the program has nothing left to do. What it starts keeps the process alive. Returns its remover. */
export function beforeExit(phase: keyof typeof MAX_ROUNDS, task: Task): () => void {
  const isUnused = (): boolean => beforeExitTasks.log.size + beforeExitTasks.send.size === 0;
  if (isUnused()) process.on('beforeExit', onBeforeExit);
  beforeExitTasks[phase].add(task);
  return () => {
    if (beforeExitTasks[phase].delete(task) && isUnused()) process.off('beforeExit', onBeforeExit);
  };
}

/** True once nothing asynchronous will run again, so that nothing may be left in a buffer. */
export function isExiting(): boolean {
  // Node's own flag covers a first log call made inside an exit listener, too late to add another.
  return exiting || (process as { _exiting?: boolean })._exiting === true;
}
