import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runNode } from './process.mjs';

describe('the hooks around every test', () => {
  it('let the run go on after a clean-up that is slow or fails', async () => {
    writeFileSync(
      'sample.cjs',
      `const { chdir } = process;
      const breakOnce = (fault) => (process.chdir = (to) => { process.chdir = chdir; chdir(to); fault(); });
      it('slow', () => void breakOnce(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20))).timeout(0);
      it('broken', () => void breakOnce(() => { throw new Error('no clean-up'); })).timeout(0);
      it('last', () => {}).timeout(0);`,
    );
    const { code, stdout } = await runNode([
      join(ROOT, 'node_modules/mocha/bin/mocha.js'),
      ...['--no-config', '--timeout', '5', '--reporter', 'json'],
      ...['--require', join(ROOT, 'test/support/hooks.mjs'), 'sample.cjs'],
    ]);
    const { passes, failures } = JSON.parse(stdout);
    expect(passes.map(({ title }) => title)).to.include.members(['slow', 'last']);
    expect(failures.map(({ title, err }) => [title, err.message])).to.eql([['broken', 'no clean-up']]);
    expect(code).to.equal(1);
  });
});
