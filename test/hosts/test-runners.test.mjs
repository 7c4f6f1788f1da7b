import { expect } from 'chai';
import { join } from 'node:path';
import { ROOT } from '../support/process.mjs';
import { NODE_24, run } from './support/programs.mjs';
import { createProject } from './support/project.mjs';

describe('Vitest', () => {
  for (const pool of ['forks', 'threads']) {
    it(`shows a line under the test that logged it, in ${pool}`, async () => {
      createProject({ app: 'specs', withHosts: true });
      const args = [
        'node_modules/vitest/vitest.mjs',
        'run',
        '--globals',
        '--reporter=default',
        `--pool=${pool}`,
      ];
      const output = await run(NODE_24, args);
      expect(output).to.contain('orders.spec.mjs > prints under its own name\nWARN shop Stock is low\n');
      expect(output).to.match(/Tests +3 passed/);
    });
  }
});

describe('Jest', () => {
  const jest = (...flags) => {
    const config = JSON.stringify({
      testMatch: ['**/*.spec.mjs'],
      transform: {},
      watchman: false,
      cacheDirectory: 'cache',
    });
    const program = join(ROOT, 'node_modules/jest/bin/jest.js');
    return run(process.execPath, ['--experimental-vm-modules', program, '--config', config, ...flags]);
  };

  it("shows a line as the console's own, which --silent hides", async () => {
    createProject({ app: 'specs' });
    expect(await jest()).to.match(/console.warn\n +WARN shop Stock is low/);
    expect(await jest('--silent'))
      .to.match(/Tests: +3 passed/)
      .and.not.contain('Stock is low');
  });
});
