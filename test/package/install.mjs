// Installs the package outside the checkout, from `npm pack` and from a git URL, and does the main job with it.
// It needs the npm registry, so it is not part of `npm test`:  npm run test:package
import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { brokenLinks, pagesIn } from '../docs/links.mjs';
import { lines, read, until } from '../support/logging.mjs';
import { ROOT, runNode, start } from '../support/process.mjs';
import { BUNDLERS } from './bundlers.mjs';

const run = (command, args, options) => execFileSync(command, args, { encoding: 'utf8', ...options });
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => !path.includes('.json') && !path.includes('*'))
  .map((path) => join('logwright', path));

/** Packs the checkout into a folder, and returns the path of the file. */
function pack(folder) {
  return join(folder, run('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: ROOT }).trim());
}

const SOURCES = {
  'npm pack': () => pack(process.cwd()),
  'a git URL': () => `git+${pathToFileURL(ROOT)}`,
};

async function followsAnEdit() {
  copyFileSync('node_modules/logwright/logging.xml.example', 'logging.xml');
  writeFileSync(
    'main.mjs',
    `import { getLogger } from 'logwright';\nconst log = getLogger('app');\nsetInterval(() => { log.info('Hello {}', 'world'); log.debug('Detail'); }, 20);\n`,
  );
  const { child, output, done } = start(process.execPath, ['main.mjs']);
  await until(
    () => /INFO +app +Hello world/.test(output.stdout) && read('logs/app.log').includes('Hello world'),
  );
  expect(output.stdout).to.not.contain('Detail');
  writeFileSync('logging.xml', read('logging.xml').replace(/<Root level="[^"]*">/, '<Root level="debug">'));
  await until(() => output.stdout.includes('Detail') && read('logs/app.log').includes('Detail'));
  child.kill();
  expect((await done).stderr).to.equal('');
}

describe('the installed package', () => {
  for (const [name, source] of Object.entries(SOURCES)) {
    it(`works from ${name}`, async () => {
      writeFileSync('package.json', '{ "private": true }');
      run('npm', ['install', '--silent', source()]);
      for (const driver of Object.keys(manifest.peerDependencies ?? {}))
        expect(existsSync(join('node_modules', driver)), driver).to.equal(false);
      const installed = join(process.cwd(), 'node_modules/logwright');
      expect(readdirSync(installed)).to.not.include.members(['lib']);
      expect(readdirSync(join(installed, 'dist/cli'))).to.not.include('schema');
      expect(readdirSync(join(installed, 'dist/bundles'))).to.include('core.js.map');
      for (const page of pagesIn(installed)) expect(brokenLinks(join(installed, page)), page).to.eql([]);

      const required = ENTRIES.map((entry) => `require('${entry}');`).join('');
      expect(
        await runNode(['-e', `${required} require('logwright').getLogger('cjs').info('hi')`]),
      ).to.include({ code: 0, stderr: '' });
      await followsAnEdit();
      expect(run('npx', ['logwright', 'check', '--strict', 'logging.xml'])).to.not.contain('error:');

      const typed = `import { configure, getLogger, type Logger, MDC } from 'logwright';
        ${ENTRIES.map((entry, index) => `export * as entry${index} from '${entry}';`).join('\n')}
        const log: Logger = getLogger('typed');
        export const length: number = MDC.run({ id: 1 }, () => log.name.length);
        // @ts-expect-error A file is a path.
        configure({ file: 1 });`;
      for (const file of ['typed.mts', 'typed.cts']) writeFileSync(file, typed);
      // Node's types are the only ones that a user must have.
      mkdirSync('node_modules/@types', { recursive: true });
      symlinkSync(join(ROOT, 'node_modules/@types/node'), 'node_modules/@types/node', 'junction');
      const tsc = [
        join(ROOT, 'node_modules/typescript/bin/tsc'),
        '--strict',
        '--noEmit',
        '--module',
        'nodenext',
      ];
      const { code, stdout } = await runNode([...tsc, 'typed.mts', 'typed.cts']);
      expect({ code, stdout }).to.deep.equal({ code: 0, stdout: '' });
    }).timeout(600_000);
  }
});

describe('a program that is bundled with the installed package', function () {
  this.timeout(600_000);
  let project;

  before(() => {
    project = mkdtempSync(join(tmpdir(), 'logwright-bundled-'));
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    copyFileSync(join(import.meta.dirname, 'bundled-program.mjs'), join(project, 'main.mjs'));
    run('npm', ['install', '--silent', pack(project)], { cwd: project });
  });
  after(() => rmSync(project, { recursive: true }));

  for (const [name, bundle] of Object.entries(BUNDLERS)) {
    it(`runs without node_modules when ${name} has built it`, async () => {
      const program = await bundle(join(project, 'main.mjs'), 'out');
      expect(await runNode([program])).to.include({
        code: 0,
        stderr: '',
        stdout:
          'INFO app From Logback\n+09:00 WARN r-1 Order 7\n+09:00 INFO  The admin page has its script: true\n',
      });
      expect(JSON.parse(lines('app.json')[0])).to.include({ message: 'Order 7' });
    });
  }
});
