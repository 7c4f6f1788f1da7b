// One measurement in a process of its own:  child.cjs '{ subject, call, events, measure, …settings }'
// The figure goes to standard error, as standard output may be the log.
const { calls, CONTEXT } = require('./calls.cjs');
const { cpuSince } = require('./cpu.cjs');
const { subjects } = require('./subjects.cjs');

const job = JSON.parse(process.argv[2]);
const subject = subjects[job.subject](job);
const call = calls[job.call];
const TURN = call.silent ? 1_000_000 : 1000;

function burst(emit, from, to) {
  for (let i = from; i < to; i++) emit(i);
}

/** Logs in bursts with a turn of the event loop between, as a server does. */
async function run(emit, events) {
  for (let i = 0; i < events; i += TURN) {
    burst(emit, i, Math.min(events, i + TURN));
    await new Promise(setImmediate);
  }
}

const measures = {
  /** Nanoseconds of CPU time an event, in all threads and with the warm-up, until the last byte is written. */
  async time(emit) {
    const before = process.cpuUsage();
    await run(emit, job.events);
    await subject.end();
    return cpuSince(before) / job.events;
  },
  /** Nanoseconds of CPU time an `await`, in a program that has logged one line and uses no context. */
  async awaits(emit) {
    emit(0);
    const step = async (i) => i;
    const before = process.cpuUsage();
    for (let i = 0; i < job.events; i++) await step(i);
    const spent = cpuSince(before);
    await subject.end();
    return spent / job.events;
  },
  /** Events a second that reach a collector. The program pauses when the queue is a third full, so none is dropped. */
  async delivery(emit) {
    const { metrics } = require('logwright');
    const started = performance.now();
    for (let i = 0; i < job.events; i += TURN) {
      burst(emit, i, i + TURN);
      await new Promise(setImmediate);
      while (metrics().appenders.out.queued > 33_000) await new Promise((resolve) => setTimeout(resolve, 1));
    }
    await subject.end();
    return job.events / ((performance.now() - started) / 1000);
  },
  /** The 99.9th percentile of one call, in nanoseconds, over the second half of the events. */
  async latency(emit) {
    const times = new Float64Array(job.events);
    await run((i) => {
      const started = performance.now();
      emit(i);
      times[i] = performance.now() - started;
    }, job.events);
    await subject.end();
    const warm = times.subarray(job.events / 2).sort();
    return warm[Math.floor(warm.length * 0.999)] * 1e6;
  },
  /** Bytes an event, over a last stretch for which the young generation has room. */
  async allocation(emit) {
    const stretch = 10_000;
    await run(emit, job.events - stretch);
    globalThis.gc();
    const before = process.memoryUsage().heapUsed;
    burst(emit, 0, stretch);
    const bytes = (process.memoryUsage().heapUsed - before) / stretch;
    await subject.end();
    return bytes;
  },
  /** Megabytes of live heap after all the events. */
  async heap(emit) {
    await run(emit, job.events);
    globalThis.gc();
    const { heapUsed } = process.memoryUsage();
    await subject.end();
    return heapUsed / 2 ** 20;
  },
};

const log = subject.logger(job.mixed ? 'part.0' : undefined);
const work = (current) => measures[job.measure ?? 'time'](call.make(subject, log, current));
(call.inContext ? subject.inContext(log, CONTEXT, work) : work()).then((value) => console.error(value));
