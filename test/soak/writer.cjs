// The application under test. It runs as a process or as a worker thread, logs all the time, and obeys the
// commands of scenario.mjs. After each log call it notes its counts in a journal file, so that they are known
// even if it is killed.
const { spawn, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { setImmediate: nextTurn } = require('node:timers/promises');
const { isMainThread, parentPort, Worker, workerData } = require('node:worker_threads');
const { messageOf } = require('./message.cjs');

const JOURNAL_SIZE = 4096;
const TICK = 10;

const settings = isMainThread ? JSON.parse(process.argv[2]) : workerData;
const { writer, role, largestEvent } = settings;
const realNow = Date.now;
let { clockOffset } = settings;
Date.now = () => realNow() + clockOffset;

const { configure, flush, getLogger, MDC, metrics, reload, shutdown } = require(settings.package);
configure({ file: 'logging.xml', properties: { writer, role } });

const log = getLogger('soak');
const journal = fs.openSync(`journals/${writer}.json`, 'w');
const state = { writer, logged: 0, slowestCall: 0, thrown: [], memoryGrowth: 0, ended: false };

/** Milliseconds on a clock that all processes share. */
const monotonicTime = () => Number(process.hrtime.bigint() / 1_000_000n);

const SCHEDULER = '/proc/thread-self/schedstat';
const scheduler = fs.existsSync(SCHEDULER) ? fs.openSync(SCHEDULER, 'r') : undefined;
const schedulerText = Buffer.alloc(100);

/** Milliseconds, less those that this thread has waited for a processor, where the system tells them. */
function ownTime() {
  if (scheduler === undefined) return performance.now();
  const length = fs.readSync(scheduler, schedulerText, 0, schedulerText.length, 0);
  return performance.now() - schedulerText.toString('latin1', 0, length).split(' ')[1] / 1e6;
}

function note() {
  fs.writeSync(journal, JSON.stringify({ ...state, counts: metrics().appenders }).padEnd(JOURNAL_SIZE), 0);
}

function noteEnd() {
  state.ended = true;
  state.endedAt = monotonicTime();
  note();
}

function logOne(size) {
  const number = state.logged;
  size ??= number % 97 === 50 ? largestEvent : 20 + ((number * 37) % 300);
  // One route is this writer's alone, so no later event opens it again once the writer has ended.
  const tenant = ['acme', 'bolt', writer][Math.floor(number / 4) % 3];
  const message = messageOf(writer, number, size);
  const began = ownTime();
  try {
    MDC.run({ tenant }, () => log.info(message));
  } catch (error) {
    state.thrown[0] ??= String(error).slice(0, 300);
  }
  state.slowestCall = Math.max(state.slowestCall, Math.round(ownTime() - began));
  state.logged++;
  note();
}

async function retainedMemory() {
  // Buffers are given back a moment after the collection that finds them unused.
  for (let round = 0; round < 2; round++) {
    await nextTurn();
    globalThis.gc();
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function openLogFiles() {
  if (process.platform !== 'linux') return [];
  const targetOf = (fd) => fs.existsSync(`/proc/self/fd/${fd}`) && fs.readlinkSync(`/proc/self/fd/${fd}`);
  return fs
    .readdirSync('/proc/self/fd')
    .map(targetOf)
    .filter((path) => /\/(disk|spare)\//.test(path));
}

const channel = isMainThread ? process : parentPort;
const send = (message) =>
  isMainThread ? process.connected && process.send(message) : parentPort.postMessage(message);
const ticker = setInterval(logOne, TICK);
let thread;

const commands = {
  log({ events, size }) {
    for (let count = 0; count < events; count++) logOne(size);
    state.busyUntil = monotonicTime();
  },
  async flood(burst) {
    const before = await retainedMemory();
    commands.log(burst);
    state.memoryGrowth = (await retainedMemory()) - before;
  },
  // Neither is waited for, so the next faults meet them half done.
  reload: () => void reload(),
  flush: () => void flush(),
  awaitFlush: () => flush(),
  clock: ({ offset }) => void (clockOffset = offset),
  child({ waitedFor }) {
    if (waitedFor) spawnSync('true', { stdio: 'inherit' });
    else spawn('sleep', ['0.05'], { stdio: 'inherit' });
  },
  startThread({ settings }) {
    thread = new Worker(__filename, { workerData: settings });
    thread.on('message', send).on('exit', () => send({ writer: settings.writer, gone: true }));
    thread.unref();
  },
  terminateThread: () => void thread.terminate(),
  quiet: () => clearInterval(ticker),
  report() {},
  exit: () => process.exit(),
  'no more work'() {
    clearInterval(ticker);
    if (isMainThread) process.channel.unref();
    else parentPort.unref();
  },
  async shutdown() {
    clearInterval(ticker);
    await shutdown();
    state.openFiles = openLogFiles();
    commands['no more work']();
  },
};

channel.on('message', async (command) => {
  if (command.writer !== writer) return thread.postMessage(command);
  await commands[command.name](command);
  note();
  send({ writer, id: command.id, state: { ...state, counts: metrics().appenders } });
});

// This listener comes after logwright's own, so it sees the final counts.
process.on('exit', noteEnd);
if (isMainThread) {
  process.on('disconnect', () => process.exit(1));
  // After flushOnSignal's flush the signal is sent again, and no exit listener runs.
  const kill = process.kill.bind(process);
  process.kill = (pid, signal) => {
    if (pid === process.pid && signal === 'SIGTERM') noteEnd();
    return kill(pid, signal);
  };
}
logOne();
send({ writer, id: 0 });
