// The soak test. Each seed draws a configuration and a schedule of faults (plan.mjs), plays them with real
// processes, pipes, files and sockets (scenario.mjs), and checks the guarantees (checks.mjs).
//
//   node test/soak/run.mjs [SEED | FIRST-LAST]… [--jobs N] [--package FOLDER] [--keep]
//
// The default is seeds 1-500, four at a time. `--package` tests another build, and `--keep` leaves the folders
// of failed seeds. A seed fixes the configuration, the faults and their order. The system still decides the
// exact moment at which a kill lands, so name a seed several times to repeat a failure that depends on that.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { problemsOf } from './checks.mjs';
import { configurationOf } from './configuration.mjs';
import { drawPlan } from './plan.mjs';
import { play } from './scenario.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    jobs: { type: 'string', default: '4' },
    package: { type: 'string', default: join(import.meta.dirname, '..', '..') },
    keep: { type: 'boolean', default: false },
    'may-mount': { type: 'boolean', default: false },
  },
});

function seedsOf(text) {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  if (!(Number(first) <= Number(last)))
    throw new Error(`"${text}" is not a seed or a range, such as 7 or 1-500`);
  return Array.from({ length: last - first + 1 }, (_, index) => Number(first) + index);
}

/** Runs this program again with mounts of its own, and exits with it. Returns if the system refuses that. */
function rerunWithMounts() {
  const folder = mkdtempSync(join(tmpdir(), 'logwright-soak-'));
  const { status } = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'tmpfs', folder]);
  rmSync(folder, { recursive: true });
  if (status !== 0)
    return console.log('The full-disk faults are skipped, because `unshare -rm` cannot mount a tmpfs here.');
  const command = [process.execPath, ...process.argv.slice(1), '--may-mount'];
  process.exit(spawnSync('unshare', ['-rm', ...command], { stdio: 'inherit' }).status ?? 1);
}

function describeFailure(plan, problems, stderr) {
  const { seed, schedule, stdout, lastEnding } = plan;
  return [
    `\nSeed ${seed} failed. To repeat it: node test/soak/run.mjs ${seed} --keep`,
    ...problems.map((problem) => `  ${problem}`),
    configurationOf(plan, { http: 'PORT', tcp: 'PORT' }),
    `Standard output is a ${stdout}. The schedule, after which the last process ends by "${lastEnding}":`,
    ...schedule.map((step) => `  ${JSON.stringify(step)}`),
    `The end of standard error:\n${stderr.slice(-1500)}`,
  ].join('\n');
}

async function passes(seed) {
  const plan = drawPlan(seed);
  const folder = realpathSync(mkdtempSync(join(tmpdir(), `logwright-soak-${seed}-`)));
  const options = {
    folder,
    packagePath: resolve(values.package),
    canMount: values['may-mount'],
    keep: values.keep,
  };
  const outcome = await play(plan, options);
  const problems = problemsOf(plan, outcome);
  if (problems.length > 0) console.log(describeFailure(plan, problems, outcome.stderr));
  if (problems.length > 0 && values.keep) console.log(`Its files are in ${folder}`);
  else rmSync(folder, { recursive: true });
  return problems.length === 0;
}

const seeds = (positionals.length > 0 ? positionals : ['1-500']).flatMap(seedsOf);
if (!/^[1-9]\d*$/.test(values.jobs)) throw new Error(`--jobs takes a number from 1 up, not "${values.jobs}"`);
if (!values['may-mount']) rerunWithMounts();

const waiting = seeds.values();
const failed = [];
async function work() {
  for (const seed of waiting) if (!(await passes(seed))) failed.push(seed);
}
await Promise.all(Array.from({ length: Number(values.jobs) }, work));
const summary = `${seeds.length - failed.length} of ${seeds.length} seeds passed in ${Math.round(process.uptime())} s.`;
console.log(failed.length === 0 ? summary : `${summary} Failed: ${failed.join(' ')}`);
process.exitCode = failed.length === 0 ? 0 : 1;
