// npm run bench -- [--quick] [--only TEXT] [--rounds N] [--also PATH_OF_NODE] [--publish]
import { execFileSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { measure } from './measure.mjs';
import { heading, publish, row, summarise } from './report.mjs';
import { MAIN_ROWS, TABLES } from './workloads.mjs';

const { values: options } = parseArgs({
  options: {
    quick: { type: 'boolean' },
    only: { type: 'string' },
    rounds: { type: 'string' },
    also: { type: 'string' },
    publish: { type: 'boolean' },
  },
});
if (options.publish && (options.quick || options.only || !options.also))
  throw new Error('only a full run can be published, and it needs --also with the path of a newer Node');
const rounds = Number(options.rounds ?? (options.quick ? 1 : 5));

function progress(text) {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

async function runWorkload(workload, node) {
  const samples = workload.runs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    // The loggers alternate, in an order that turns around each round, so that a slow spell of the machine hits all alike.
    const order = [...workload.runs.entries()];
    for (const [index, run] of round % 2 === 0 ? order : order.reverse()) {
      progress(`${workload.name}, round ${round + 1} of ${rounds}: ${run.label}`);
      const events = run.events * (run.share ?? 1) * (options.quick ? 0.2 : 1);
      samples[index].push(await measure({ ...run, node, events }));
    }
  }
  progress('');
  return summarise(workload, samples);
}

async function runTable(name, workloads, node) {
  const version = execFileSync(node, ['-p', 'process.versions.node'], { encoding: 'utf8' }).trim();
  const chosen = workloads.filter((workload) => new RegExp(options.only ?? '', 'i').test(workload.name));
  const results = [];
  if (chosen.length > 0)
    console.log(`\n${name}, on Node ${version}\n\n${heading(chosen[0].runs.length > 1)}`);
  for (const workload of chosen) {
    results.push(await runWorkload(workload, node));
    console.log(row(results.at(-1)));
  }
  return { name, version, results };
}

const tables = [];
for (const [name, workloads] of Object.entries(TABLES))
  tables.push(await runTable(name, workloads, process.execPath));
if (options.also) {
  const main = [...TABLES.service, ...TABLES.files].filter(({ name }) => MAIN_ROWS.test(name));
  const twoRuns = main.map((each) => ({
    ...each,
    runs: each.runs.filter((run, at) => at < 2 || run.baseline),
  }));
  tables.push(await runTable('newer Node', twoRuns, options.also));
}
if (options.publish) await publish(tables, rounds);
