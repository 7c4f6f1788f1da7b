// Packs and installs logwright once, and makes each test's folder a project that has it.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../support/process.mjs';
import { NODE_24, PACKAGES, run, stopAll } from './programs.mjs';

let installed;

/** Copies a folder's contents as hard links where it can. Bundlers would follow symbolic links out of the project. */
function copyTree(from, to) {
  mkdirSync(to, { recursive: true });
  try {
    execFileSync('cp', ['-al', `${from}/.`, to], { stdio: 'ignore' });
  } catch {
    cpSync(from, to, { recursive: true, verbatimSymlinks: true });
  }
}

/** Fills the working directory with logwright, one of the applications in ../apps, and if asked the hosts' packages. */
export function createProject({ app, withHosts = false } = {}) {
  if (withHosts) copyTree(PACKAGES, 'node_modules');
  copyTree(join(installed, 'node_modules/logwright'), 'node_modules/logwright');
  writeFileSync('package.json', '{ "name": "shop", "private": true, "type": "module" }');
  if (app) cpSync(join(import.meta.dirname, '../apps', app), '.', { recursive: true });
}

export const mochaHooks = {
  async beforeAll() {
    installed = mkdtempSync(join(tmpdir(), 'logwright-hosts-'));
    // Unlike older ones, the npm of Node 24 can pack without building again.
    const npm = (...args) => run(NODE_24, [join(NODE_24, '../npm'), '--silent', ...args], { cwd: installed });
    writeFileSync(join(installed, 'package.json'), '{ "private": true }');
    const archive = (await npm('pack', '--ignore-scripts', ROOT)).trim();
    // The dependencies go inside the package's own folder, where they cannot clash with those of a host.
    await npm('install', '--install-strategy=shallow', '--prefer-offline', '--no-audit', `./${archive}`);
  },
  afterEach: stopAll,
  afterAll: () => rmSync(installed, { recursive: true, force: true }),
};
