// Judges the outcome of a plan by the guarantees in docs/appenders.md. Each problem starts with the name of
// its check.
import { LIMITS } from './configuration.mjs';
import { messageOf } from './message.cjs';
import { isConsole, isNetwork } from './plan.mjs';

const MB = 2 ** 20;
/** The longest that a call may wait for a console. */
const CONSOLE_WAIT = 1000;
/** How many milliseconds a call may spend working, besides any waiting. A blocked call never returns at all. */
const CALL_SLACK = 1000;
/** How many milliseconds a busy machine may add where one process waits for another, by a lock or a signal. */
const SCHEDULING_SLACK = 1500;
const CONSOLE_BACKLOG = 8 * MB;
const MEMORY_SLACK = 4 * MB;
const ROUTES_OF_A_WRITER = 3;
const LINE = /^(out\d) ([a-z]+\d+):(\d+):(\d+):/;

const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
const hasFault = (plan, fault) => plan.schedule.some((step) => step.fault === fault);
const failoverIndex = ({ wrappers }) => wrappers.findIndex(({ type }) => type === 'Failover');
const shown = (line) => JSON.stringify(line.length > 120 ? `${line.slice(0, 70)}…${line.slice(-50)}` : line);

/** Sorts the lines of some pieces of text into whole events, lines that stop early, and all else. */
function parse(pieces) {
  const [events, cut, garbled] = [[], [], []];
  for (const { source, text } of pieces) {
    for (const line of text === '' ? [] : text.replace(/\n$/, '').split('\n')) {
      const [, branch, writer, number, size] = LINE.exec(line) ?? [];
      const whole = branch && `${branch} ${messageOf(writer, Number(number), Number(size))}`;
      const start = line.replace(/\uFFFD$/, '');
      if (line === whole) events.push({ source, branch, writer, number: Number(number) });
      else if (whole ? whole.startsWith(start) : /^(o|ou|out|out\d( [\w:]*)?)?$/.test(line))
        cut.push({ source, line });
      else garbled.push({ source, line });
    }
  }
  return { events, cut, garbled };
}

/**
 * No line may hold parts of two events. One may stop early only if its writer was killed, the disk was full,
 * or its writer ended while the reader of the console had stalled.
 */
function* checkLines(plan, branch, { cut, garbled }, journals) {
  const wasInterrupted = isConsole(branch)
    ? hasFault(plan, 'stall') && journals.length > 1
    : hasFault(plan, 'full disk');
  const mayBeCut = !isNetwork(branch) && (wasInterrupted || journals.some(({ ended }) => !ended));
  const [torn] = mayBeCut ? garbled : [...garbled, ...cut];
  if (torn) yield `torn: ${torn.source} has the line ${shown(torn.line)}`;
}

/** A file or a console has each event once, and those of one writer in order. */
function* checkOrder(branch, events) {
  const seen = new Set();
  const latest = new Map();
  for (const { source, writer, number } of events) {
    if (seen.has(`${writer}:${number}`)) return yield `order: ${branch.name} has ${writer}:${number} twice`;
    if (number < latest.get(`${source} ${writer}`))
      return yield `order: ${writer}:${number} is late in ${source}`;
    seen.add(`${writer}:${number}`);
    latest.set(`${source} ${writer}`, number);
  }
}

/** Each appender has counted every event that it was handed, and has none queued at an orderly end. */
function* checkCounters(branch, { writer, logged, counts, ended }) {
  let handed = logged;
  for (const { name, type } of [...branch.wrappers, { name: branch.name }]) {
    // A spool's counters also take in the events of others, and give up those that it leaves to others.
    if (!ended || (name === branch.name && branch.sink.spool)) return;
    const { written, dropped, failed, queued } = counts[name];
    if (written + dropped + failed !== handed || queued !== 0)
      yield `counters: ${name} of ${writer} was handed ${handed} events, and has ${JSON.stringify(counts[name])}`;
    if (type === 'Failover') return;
    handed = written;
  }
}

/** Every event whose call returned has arrived, is counted as lost, or was in memory when its writer was killed. */
function* checkArrival(plan, branch, { writer, logged, counts, ended }, events, stderr) {
  const names = [...branch.wrappers.map(({ name }) => name), branch.name];
  // Whatever fails behind a Failover goes to its spare file.
  const mayLose = failoverIndex(branch) < 0 ? names : names.slice(0, failoverIndex(branch));
  const lostBy = (name) => counts[name].dropped + counts[name].failed;
  const lost = sum(mayLose.map(lostBy));
  const inMemory = ended
    ? 0
    : sum(names.slice(0, branch.sink.spool ? -1 : undefined).map((name) => counts[name].queued));
  const arrived = new Set(events.filter((event) => event.writer === writer).map(({ number }) => number));
  const missing = Array.from({ length: logged }, (_, number) => number).filter(
    (number) => !arrived.has(number),
  );
  // A collector may have taken an event whose answer never came, and which is therefore counted as lost.
  const isExact = ended && !isNetwork(branch);
  // An event that a full disk cut just before its line break is counted as lost too, although it reads whole.
  const fewest = isExact ? lost - plan.schedule.filter(({ fault }) => fault === 'full disk').length : 0;
  // Under retention, events that were written may be gone, so there only the counters are checked.
  if (!branch.sink.retention && (missing.length < fewest || missing.length > lost + inMemory))
    yield `arrival: ${branch.name} lacks ${missing.length} of the ${logged} events of ${writer} (${missing.slice(0, 8)}), with ${lost} counted as lost and ${inMemory} in memory`;
  const silent = mayLose.find((name) => lostBy(name) > 0 && !stderr.includes(name));
  if (silent) yield `silence: ${silent} of ${writer} lost events, and the status logger did not say so`;
}

/** Once the faults are over, every event reaches the primary destination, and files roll with the clock. */
function* checkRecovery(branch, { lastWriter, resumedAt, rolledAt, journals }, events) {
  const { logged } = journals.find(({ writer }) => writer === lastWriter);
  const last = events.filter(({ writer, number }) => writer === lastWriter && number >= resumedAt);
  // Retention may have deleted the file that the last rollover archived.
  const first = branch.sink.retention ? rolledAt : resumedAt;
  const count = new Set(last.map(({ number }) => number).filter((number) => number >= first)).size;
  if (count !== logged - first)
    yield `recovery: ${branch.name} has ${count} of the ${logged - first} events that followed the faults`;
  // A route that is opened again goes by its file's time, and the system's clock has not moved with ours.
  if (branch.sink.type !== 'RollingFile' || branch.maxRoutes) return;
  const newFiles = new Set(last.filter(({ number }) => number >= rolledAt).map(({ source }) => source));
  const stale = last.find(({ number, source }) => number < rolledAt && newFiles.has(source));
  if (stale || newFiles.size === 0) yield `recovery: ${branch.name} did not roll when the day changed`;
}

/** The most that the queues of a plan may retain. Text may take two bytes a character. */
function memoryBound({ branches }) {
  const queues = branches.filter((branch) => isNetwork(branch) || isConsole(branch));
  const boundOf = (branch) => {
    const own = isConsole(branch)
      ? CONSOLE_BACKLOG
      : 2 * LIMITS.queueBytes * (branch.maxRoutes ? ROUTES_OF_A_WRITER : 1);
    // Behind a Failover each event is kept beside its record.
    return failoverIndex(branch) < 0 ? own : 3 * own;
  };
  return MEMORY_SLACK + sum(queues.map(boundOf));
}

function* checkBounds(plan, { journals, signalTimes }) {
  const callBound = (plan.branches.some(isConsole) ? CONSOLE_WAIT : 0) + CALL_SLACK;
  const lockSlack = plan.branches.some(({ sink }) => sink.locking) ? SCHEDULING_SLACK : 0;
  // Node does not close the files that a thread is opening in the background at the moment when it ends.
  const mayLeakFiles = hasFault(plan, 'thread') && plan.branches.some(({ sink }) => sink.ending === '.gz');
  for (const { writer, thrown, slowestCall, memoryGrowth, openFiles = [] } of journals) {
    if (thrown.length > 0) yield `throw: a log call of ${writer} threw ${thrown[0]}`;
    if (slowestCall > callBound + lockSlack) yield `time: a log call of ${writer} took ${slowestCall} ms`;
    if (memoryGrowth > memoryBound(plan))
      yield `memory: a flood left ${writer} with ${Math.round(memoryGrowth / MB)} MB more`;
    if (openFiles.length > 0 && !mayLeakFiles)
      yield `memory: ${writer} has ${openFiles} open after shutdown()`;
  }
  for (const { writer, ended, endedAt, busyUntil = 0 } of journals) {
    if (!plan.flushOnSignal || !(writer in signalTimes)) continue;
    // The signal's handler runs only after the burst or the log call that is under way.
    const delay = endedAt - Math.max(signalTimes[writer], busyUntil);
    if (!ended) yield `signal: ${writer} ended on SIGTERM without a flush`;
    else if (delay > callBound + LIMITS.signalTimeout + SCHEDULING_SLACK)
      yield `time: ${writer} took ${delay} ms to end on SIGTERM`;
  }
}

function* checkBranch(plan, branch, { primary, spare }, outcome) {
  const { journals, stderr } = outcome;
  const parsed = parse(primary);
  const events = parsed.events.filter((event) => event.branch === branch.name);
  const withSpare = [...events, ...parse(spare).events];
  yield* checkLines(plan, branch, parsed, journals);
  if (!isNetwork(branch)) yield* checkOrder(branch, events);
  for (const journal of journals) {
    yield* checkCounters(branch, journal);
    yield* checkArrival(plan, branch, journal, withSpare, stderr);
  }
  yield* checkRecovery(branch, outcome, events);
}

/** The guarantees that an outcome breaks, in words. */
export function problemsOf(plan, outcome) {
  if (outcome.problem) return [outcome.problem];
  return [
    ...checkBounds(plan, outcome),
    ...plan.branches.flatMap((branch, index) => [
      ...checkBranch(plan, branch, outcome.arrived[index], outcome),
    ]),
  ];
}
