// Converts the configuration of each recorded case, and plays the case with the result alone.
//   node test/cli/converted-cases.mjs CASES.jsonl...
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { convertFile } from '../../dist/cli/conversion.js';
import { ROOT } from '../support/process.mjs';

// What the runner sets, for the conditions that a conversion has to decide.
Object.assign(process.env, { TZ: 'Europe/Berlin', APP_ENV: 'prod', APP_NAME: 'Shop' });

/** Whether a conversion copies a file's contents. Spring's settings are still read when the result runs. */
const isAbsorbed = (name) => /\.(xml|properties)$/.test(name) && !basename(name).startsWith('application');

/** The case with a native file in place of those it had. Undefined if its file needs no converting. */
function converted(test, folder) {
  const { file = 'logging.xml' } = test;
  for (const [name, text] of Object.entries({ ...test.given, [file]: test.config })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  process.chdir(folder);
  const { needless, xml = '', problems } = convertFile(join(folder, file));
  if (needless) return undefined;
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(`${test.name}: ${errors[0].message}`);
  const given = Object.entries(test.given ?? {}).filter(([name]) => !isAbsorbed(name));
  return { ...test, file: 'logging.xml', config: xml, given: Object.fromEntries(given) };
}

const cases = process.argv
  .slice(2)
  .flatMap((file) => readFileSync(file, 'utf8').trim().split('\n'))
  .map((line) => JSON.parse(line));
const scratch = mkdtempSync(join(tmpdir(), 'logwright-convert-'));
try {
  const native = cases.flatMap((test, index) => converted(test, join(scratch, String(index))) ?? []);
  const file = join(scratch, 'cases.jsonl');
  writeFileSync(file, native.map((test) => JSON.stringify(test)).join('\n'));
  const runner = join(ROOT, 'test/conformance/run.cjs');
  process.exitCode =
    spawnSync(process.execPath, [runner, ROOT, '--verbose', file], { stdio: 'inherit' }).status ?? 1;
} finally {
  process.chdir(tmpdir());
  rmSync(scratch, { recursive: true, force: true });
}
