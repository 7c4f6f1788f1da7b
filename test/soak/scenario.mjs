// Plays one plan: starts its destinations and writers, applies the faults in turn, and gathers what happened.
// Each step waits for the writers to answer, so a fault lasts until a call that it blocks has returned.
import { spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { configurationOf } from './configuration.mjs';
import { readLogFiles, startCollectors, startConsole, startDisk } from './destinations.mjs';
import { FLOOD, isConsole, isNetwork } from './plan.mjs';

const WRITER = join(import.meta.dirname, 'writer.cjs');
const HOUR = 3_600_000;
/** A writer that has not answered, ended or recovered after so many milliseconds never will. */
const PATIENCE = 60_000;
/** More bytes than a pipe or a socket holds, so that a stalled reader is felt. */
const PIPE_FILLING = 400_000;

/** The handle of one process or thread that runs writer.cjs. */
class Writer {
  #answers = new Map();
  #commands = 0;
  #gone = deferred();

  constructor(name, send) {
    this.name = name;
    this.send = send;
    this.started = this.#answerTo(0);
  }

  get gone() {
    return this.#gone.promise;
  }

  /** Sends a command, and does not wait. */
  tell(name, details) {
    this.send({ ...details, writer: this.name, name, id: ++this.#commands });
  }

  /** Sends a command, and gives the writer's state once it is done. */
  ask(name, details) {
    this.tell(name, details);
    return this.#answerTo(this.#commands);
  }

  hear({ id, state, gone }) {
    if (gone) this.#gone.resolve(gone);
    else this.#answers.get(id)?.(state);
  }

  #answerTo(id) {
    const crashed = this.gone.then((how) =>
      Promise.reject(new Error(`crash: ${this.name} ended: ${JSON.stringify(how)}`)),
    );
    const answer = new Promise((resolve) => this.#answers.set(id, resolve));
    return inTime(Promise.race([answer, crashed]), `hang: ${this.name} does not answer`);
  }
}

function deferred() {
  let resolve;
  return { promise: new Promise((settle) => (resolve = settle)), resolve };
}

function inTime(promise, complaint) {
  let timer;
  const late = new Promise((_, reject) => (timer = setTimeout(reject, PATIENCE, new Error(complaint))));
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}

class Scenario {
  /** The running writers by role: `main`, its `thread`, and a `second` process. */
  writers = new Map();
  processes = [];
  /** When each process that got a SIGTERM was sent it, by the writer's name. */
  signalTimes = {};
  writerCount = 0;
  clockOffset = 0;
  isEdited = false;
  isStalled = false;

  constructor(plan, { folder, packagePath, canMount }, { output, collectors, disk }) {
    Object.assign(this, { plan, folder, packagePath, canMount, output, collectors, disk });
  }

  get main() {
    return this.writers.get('main');
  }

  /** What each fault does when it begins, and when it ends. */
  faults = {
    stall: ({ ends }) => {
      this.isStalled = !ends;
      for (const each of [this.output, this.collectors]) each.stall(!ends);
    },
    outage: ({ answer }) => this.collectors.outage(answer),
    'full disk': ({ ends, events }) =>
      this.canMount && (ends ? this.disk.clear() : this.disk.fill(events % 4)),
    flood: () => this.main.ask('flood', FLOOD),
    flush: () => this.main.ask('flush'),
    child: (step) => this.main.ask('child', step),
    reload: () => {
      this.isEdited = !this.isEdited;
      this.writeConfiguration();
      return this.main.ask('reload');
    },
    clock: ({ hours }) => this.moveClock(hours),
    thread: (step) => (step.ends ? this.end('thread', step) : this.startThread()),
    'second process': (step) => (step.ends ? this.end('second', step) : this.startProcess('second')),
    restart: async (step) => {
      await this.end('main', step);
      this.writers.delete('thread');
      await this.startProcess('main');
    },
  };

  async play() {
    this.writeConfiguration();
    await this.startProcess('main');
    for (const step of this.plan.schedule) {
      await this.faults[step.fault](step);
      if (step.fault === 'stall' && this.isStalled && this.plan.branches.some(isConsole)) {
        const size = this.plan.largestEvent;
        await this.askAll('log', { events: Math.ceil(PIPE_FILLING / size), size });
      }
      await this.askAll('log', { events: step.events });
      await sleep(step.pause);
    }
    const recovery = await this.recover();
    await this.end('main', { by: this.plan.lastEnding, events: 0, pause: 0 });
    return { ...recovery, signalTimes: this.signalTimes };
  }

  /**
   * With the faults over, waits for logging to recover by itself, which is when a round of events meets no
   * trouble. The second half of each round comes three days later, and so belongs in new files.
   */
  async recover() {
    const { main } = this;
    const troubleIn = ({ counts }) =>
      Object.entries(counts).map(
        ([name, { written, dropped, failed }]) => dropped + failed + (name.endsWith('spare') ? written : 0),
      );
    await main.ask('quiet');
    let before = await this.drain();
    for (const began = performance.now(); performance.now() - began < PATIENCE;) {
      await main.ask('log', { events: 12 });
      const { logged: rolledAt } = await main.ask('awaitFlush');
      await this.moveClock(72);
      await main.ask('log', { events: 12 });
      const after = await this.drain();
      if (isDeepStrictEqual(troubleIn(after), troubleIn(before)))
        return { lastWriter: main.name, resumedAt: before.logged, rolledAt };
      before = after;
    }
    throw new Error(`recovery: events keep failing; ${JSON.stringify(before.counts)}`);
  }

  /** Waits, without logging or flushing, until no event is queued or spooled. Gives the writer's state. */
  async drain() {
    const spool = join(this.folder, 'disk/spool');
    for (const began = performance.now(); ; await sleep(30)) {
      const spooled = (fs.existsSync(spool) ? fs.readdirSync(spool) : []).filter((name) =>
        name.endsWith('.spool'),
      );
      const state = await this.main.ask('report');
      if (spooled.length === 0 && Object.values(state.counts).every(({ queued }) => queued === 0))
        return state;
      if (performance.now() - began > PATIENCE)
        throw new Error(
          `recovery: events still wait; in the spool: [${spooled}]; ${JSON.stringify(state.counts)}`,
        );
    }
  }

  askAll(name, details) {
    return Promise.all([...this.writers.values()].map((writer) => writer.ask(name, details)));
  }

  moveClock(hours) {
    this.clockOffset += hours * HOUR;
    return this.askAll('clock', { offset: this.clockOffset });
  }

  writeConfiguration() {
    fs.writeFileSync(
      join(this.folder, 'logging.xml'),
      configurationOf(this.plan, this.collectors.ports, this.isEdited),
    );
  }

  settingsFor(role) {
    const { packagePath, clockOffset, plan } = this;
    return {
      writer: `${role}${++this.writerCount}`,
      role,
      package: packagePath,
      clockOffset,
      largestEvent: plan.largestEvent,
    };
  }

  startProcess(role) {
    const settings = this.settingsFor(role);
    const stderr = fs.openSync(join(this.folder, 'stderr'), 'a');
    const child = spawn(process.execPath, ['--expose-gc', WRITER, JSON.stringify(settings)], {
      cwd: this.folder,
      stdio: ['ignore', this.output.writeEnd, stderr, 'ipc'],
    });
    fs.closeSync(stderr);
    // A command for a process that has gone is noticed by its missing answer.
    const writer = new Writer(settings.writer, (command) => child.send(command, () => {}));
    writer.process = child;
    this.processes.push(writer);
    this.writers.set(role, writer);
    child.on('message', (message) =>
      [...this.writers.values()].find(({ name }) => name === message.writer)?.hear(message),
    );
    child.on('exit', (code, signal) => writer.hear({ gone: { code, signal } }));
    return writer.started;
  }

  async startThread() {
    const settings = this.settingsFor('thread');
    const thread = new Writer(settings.writer, this.main.send);
    this.writers.set('thread', thread);
    await Promise.all([this.main.ask('startThread', { settings }), thread.started]);
  }

  /** Ends a writer in the middle of a burst of events, or just after it. */
  async end(role, { by, events, pause }) {
    const writer = this.writers.get(role);
    const isSignal = by.startsWith('SIG');
    writer.tell('log', { events: events * 5 });
    if (isSignal || by === 'terminate') await sleep(pause / 5);
    if (isSignal) writer.process.kill(by);
    else if (by === 'terminate') this.main.tell('terminateThread');
    else writer.tell(by);
    if (by === 'SIGTERM') this.signalTimes[writer.name] = Number(process.hrtime.bigint() / 1_000_000n);
    const { code, signal } = await inTime(writer.gone, `hang: ${writer.name} does not end by ${by}`);
    this.writers.delete(role);
    if (writer.process && (isSignal ? signal !== by : code !== 0))
      throw new Error(`crash: ${writer.name} was to end by ${by}, but ended with ${signal ?? code}`);
  }

  async killAll() {
    for (const { process } of this.processes) process.kill('SIGKILL');
    await Promise.all(this.processes.map(({ gone }) => gone));
  }
}

/**
 * Plays a plan in an empty folder, and gives the outcome that checks.mjs judges. If the plan could not be
 * played to its end, the outcome has only a `problem` and `stderr`.
 */
export async function play(plan, options) {
  const { folder, canMount } = options;
  fs.mkdirSync(join(folder, 'journals'));
  const output = await startConsole(folder, plan.stdout);
  const collectors = await startCollectors();
  const disk = await startDisk(join(folder, 'disk'), canMount, plan.floods ? 200 : 16);
  const scenario = new Scenario(plan, options, { output, collectors, disk });
  try {
    const played = await scenario.play().catch((error) => ({ problem: error.message }));
    await scenario.killAll();
    const [printed, collected] = await Promise.all([output.close(), collectors.close()]);
    const read = (...path) => fs.readFileSync(join(folder, ...path), 'utf8');
    if (played.problem) return { ...played, stderr: read('stderr') };
    const arrivedAt = (branch) => {
      if (isConsole(branch)) return printed;
      return isNetwork(branch) ? collected : readLogFiles(join(folder, 'disk', branch.name));
    };
    return {
      ...played,
      stderr: read('stderr'),
      journals: fs.readdirSync(join(folder, 'journals')).map((name) => JSON.parse(read('journals', name))),
      arrived: plan.branches.map((branch) => ({
        primary: arrivedAt(branch),
        spare: readLogFiles(join(folder, 'spare', branch.name)),
      })),
    };
  } finally {
    if (options.keep) fs.cpSync(join(folder, 'disk'), join(folder, 'disk-copy'), { recursive: true });
    await disk.close();
  }
}
