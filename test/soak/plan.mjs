// Draws everything that a seed decides: the appenders, and the schedule of faults. A plan is plain data.

/** The faults that last until a later step ends them. */
export const LASTING_FAULTS = ['stall', 'outage', 'full disk'];
/** How much a flood logs. It is several times what the queues of any plan may hold. */
export const FLOOD = { events: 320, size: 100_000 };
/** Lines of different processes stay whole in a pipe only up to 4,096 bytes. */
const LARGEST_ATOMIC_EVENT = 3000;

function diceOf(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const fraction = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
  return {
    chance: (probability) => fraction() < probability,
    between: (low, high) => low + Math.floor(fraction() * (high - low + 1)),
    pick: (...choices) => choices[Math.floor(fraction() * choices.length)],
  };
}

/** Whether a branch ends in the program's standard output. */
export const isConsole = ({ sink }) => sink.type === 'Console' || sink.type === '/dev/stdout';
/** Whether a branch ends in a collector. */
export const isNetwork = ({ sink }) => sink.type === 'Http' || sink.type === 'Socket';

function drawSink({ chance, pick }) {
  const type = pick(
    'Console',
    'Console',
    '/dev/stdout',
    'File',
    'RollingFile',
    'RollingFile',
    'RollingFile',
    'Http',
    'Http',
    'Http',
    'Socket',
  );
  if (type === 'Http' || type === 'Socket')
    return { type, spool: chance(0.5), gzip: type === 'Http' && chance(0.3), batchSize: pick(20, 500) };
  const buffered = chance(0.4);
  if (type === 'File') return { type, buffered, locking: chance(0.4) };
  if (type !== 'RollingFile') return { type, buffered };
  return {
    type,
    buffered,
    locking: chance(0.5),
    ending: pick('', '.gz', '.gz'),
    direct: chance(0.25),
    retention: chance(0.2),
  };
}

/** A branch is one destination under the root logger, with its wrappers from the outermost in. */
function drawBranch(dice, index) {
  const { chance, pick } = dice;
  const branch = { name: `out${index}`, sink: drawSink(dice), wrappers: [] };
  if (!isConsole(branch) && chance(0.3)) branch.maxRoutes = pick(2, 256);
  for (let left = pick(0, 0, 1, 1, 2); left > 0; left--) {
    const type = pick('Async', 'Async', 'Failover', 'Failover', 'Rewrite');
    if (branch.wrappers.some((each) => each.type === type)) continue;
    const settings = { Async: { blocking: chance(0.6) }, Failover: { retryInterval: pick('0', '100ms') } };
    branch.wrappers.push({ type, name: `${branch.name}-${type}`, ...settings[type] });
  }
  return branch;
}

function drawSchedule({ between, pick }, branches) {
  const hasDisk = branches.some((branch) => branch.sink.spool || !(isConsole(branch) || isNetwork(branch)));
  const kinds = [
    ...(branches.some((branch) => isConsole(branch) || isNetwork(branch)) ? ['stall', 'stall', 'flood'] : []),
    ...(branches.some(isNetwork) ? ['outage', 'outage'] : []),
    ...(hasDisk ? ['full disk', 'full disk'] : []),
    ...[
      'reload',
      'reload',
      'flush',
      'child',
      'thread',
      'thread',
      'second process',
      'restart',
      'restart',
      'clock',
    ],
  ];
  const running = new Set();
  const details = {
    outage: () => ({ answer: pick(503, 401, 'hang up') }),
    child: () => ({ waitedFor: pick(true, false) }),
    restart: () => ({ by: pick('SIGTERM', 'SIGTERM', 'SIGKILL', 'SIGKILL', 'exit', 'no more work') }),
    clock: () => ({ hours: pick(-1, 1, -72, 72, -9000, 9000) }),
  };
  const endings = {
    thread: () => ({ by: pick('terminate', 'terminate', 'exit', 'no more work') }),
    'second process': () => ({ by: pick('SIGKILL', 'SIGTERM', 'exit', 'shutdown') }),
  };
  const end = (fault) => {
    running.delete(fault);
    return { fault, ends: true, ...endings[fault]?.() };
  };
  const steps = [];
  for (let left = between(3, 7); left > 0; left--) {
    const fault = pick(...kinds);
    if (fault === 'restart') running.delete('thread');
    if (running.has(fault)) steps.push(end(fault));
    else {
      if (LASTING_FAULTS.includes(fault) || fault in endings) running.add(fault);
      steps.push({ fault, ...details[fault]?.() });
    }
  }
  while (running.size > 0) steps.push(end(pick(...running)));
  return steps.map((step) => ({ ...step, events: between(5, 60), pause: between(0, 30) }));
}

/** The plan of a seed. The same seed always gives the same plan. */
export function drawPlan(seed) {
  const dice = diceOf(seed);
  const branches = Array.from({ length: dice.pick(1, 2, 2, 3) }, (_, index) => drawBranch(dice, index));
  let schedule = drawSchedule(dice, branches);
  const has = (...faults) => schedule.some(({ fault }) => faults.includes(fault));
  const sharesPipe = branches.some(isConsole) && has('second process', 'restart');
  const firstFlood = sharesPipe ? undefined : schedule.find(({ fault }) => fault === 'flood');
  schedule = schedule.filter((step) => step.fault !== 'flood' || step === firstFlood);
  return {
    seed,
    branches,
    schedule,
    stdout: dice.pick('pipe', 'socket'),
    flushOnSignal: dice.chance(0.7),
    largestEvent: sharesPipe ? LARGEST_ATOMIC_EVENT : 70_000,
    floods: firstFlood !== undefined,
    lastEnding: dice.pick('shutdown', 'shutdown', 'exit', 'no more work'),
  };
}
