// Takes one measurement in a child process, and checks what that process wrote.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { calls } from './calls.cjs';
import { configurationXml } from './subjects.cjs';

const FLAGS = {
  allocation: ['--expose-gc', '--min-semi-space-size=256', '--max-semi-space-size=256'],
  heap: ['--expose-gc'],
};
const CONNECTIONS = 20;
const WARM_UP_REQUESTS = 20_000;

/**
 * Starts a script, which reports numbers on standard error. Its standard output is a pipe that `cat` copies to
 * the log file, much as a container's runtime does. The shell makes that pipe, as Node would make a socket.
 */
function start(job, script, args) {
  const command = [job.node, ...(FLAGS[job.measure] ?? []), join(import.meta.dirname, script), ...args];
  const child = spawn('sh', ['-c', job.stdout ? '"$@" | cat >out.log' : 'exec "$@"', 'sh', ...command], {
    cwd: job.folder,
    stdio: ['pipe', 'ignore', 'pipe'],
  });
  const closed = once(child, 'close');
  const lines = createInterface({ input: child.stderr })[Symbol.asyncIterator]();
  async function next() {
    const { value } = await lines.next();
    if (!value || Number.isNaN(Number(value))) throw new Error(`${script} gave no figure, but: ${value}`);
    return Number(value);
  }
  async function last() {
    child.stdin.end();
    const value = await next();
    await closed;
    return value;
  }
  return { input: child.stdin, next, last };
}

/** Counts and parses what a run wrote, so that no logger can win by writing less. */
async function verify(folder, expected, { shows, hides = [] }) {
  let count = 0;
  for (const name of readdirSync(folder).filter((each) => each.startsWith('out.log'))) {
    for await (const line of createInterface({ input: createReadStream(join(folder, name)) })) {
      if (!/^\d{4}-\d\d-\d\d/.test(line)) JSON.parse(line);
      if (!shows.every((text) => line.includes(text)))
        throw new Error(`this line lacks one of ${shows.join(', ')}: ${line}`);
      if (hides.some((text) => line.includes(text))) throw new Error(`this line shows a secret: ${line}`);
      count++;
    }
  }
  if (count !== expected) throw new Error(`${count} lines were written, not ${expected}`);
}

async function logging(job) {
  const call = calls[job.call];
  const value = await start(job, 'child.cjs', [JSON.stringify(job)]).last();
  await verify(job.folder, call.silent ? 0 : job.measure === 'awaits' ? 1 : job.events, call);
  return value;
}

async function startup(job) {
  writeFileSync(join(job.folder, 'logging.xml'), configurationXml(job));
  const value = await start(job, 'startup.cjs', [job.subject, job.file]).last();
  await verify(job.folder, 1, calls.plain);
  return value;
}

/** Sends requests one after another on a raw socket, which costs the other core far less than an HTTP client would. */
async function request(port, count) {
  const socket = connect(port, '127.0.0.1').setNoDelay();
  for (let sent = 0; sent < count; sent++) {
    socket.write(
      'GET /orders?page=2 HTTP/1.1\r\nHost: localhost\r\nUser-Agent: bench/1.0\r\nAccept: */*\r\n\r\n',
    );
    await once(socket, 'data');
  }
  socket.destroy();
}

/**
 * Runs `work` with this process and its new children on one processor, where Linux's taskset exists. Otherwise the
 * server is also charged for waking its client on another processor, which varies by more than logging costs.
 */
async function onOneProcessor(work) {
  const taskset = (...list) => spawnSync('taskset', ['-pc', ...list, `${process.pid}`], { encoding: 'utf8' });
  const allowed = taskset().stdout?.match(/: (\S+)$/m)?.[1];
  if (allowed) taskset(allowed.match(/\d+$/)[0]);
  try {
    return await work();
  } finally {
    if (allowed) taskset(allowed);
  }
}

/** Nanoseconds of the server's CPU time for a request. */
async function service(job) {
  const server = start(job, 'server.cjs', [JSON.stringify(job)]);
  const port = await server.next();
  const send = (count) =>
    Promise.all(Array.from({ length: CONNECTIONS }, () => request(port, count / CONNECTIONS)));
  await send(WARM_UP_REQUESTS);
  server.input.write('start\n');
  await send(job.events);
  const spent = await server.last();
  // Each line must hold the request's UUID, whose third group starts with 4.
  await verify(job.folder, job.lines * (WARM_UP_REQUESTS + job.events), { shows: ['-4'] });
  return spent / job.events;
}

/** Events a second to a collector in this process, which only counts lines. */
async function delivery(job) {
  let received = 0;
  const count = (chunk) => {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) received++;
  };
  const collector =
    job.appender === 'Socket'
      ? createServer((socket) => socket.on('data', count))
      : createHttpServer((incoming, response) => incoming.on('data', count).on('end', () => response.end()));
  await once(collector.listen(0, '127.0.0.1'), 'listening');
  const value = await start(job, 'child.cjs', [JSON.stringify({ ...job, ...collector.address() })]).last();
  await once(collector.close(), 'close');
  if (received !== job.events) throw new Error(`${received} events arrived, not ${job.events}`);
  return value;
}

/** Takes one measurement, with real files in a folder of its own. */
export async function measure(job) {
  const folder = mkdtempSync(join(tmpdir(), 'logwright-bench-'));
  try {
    const take =
      { startup, delivery, service: (each) => onOneProcessor(() => service(each)) }[job.measure] ?? logging;
    return await take({ ...job, folder, file: join(folder, 'out.log') });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
