import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT, runNode } from '../support/process.mjs';
import { drawPlan } from './plan.mjs';

const soak = (...args) => runNode([join(import.meta.dirname, 'run.mjs'), ...args], { timeout: 280_000 });

describe('the soak test', function () {
  this.timeout(300_000);

  before(function () {
    // It needs named pipes, Unix sockets and signals.
    if (process.platform === 'win32') this.skip();
  });

  it('passes its first seeds', async () => {
    const { code, stdout, stderr } = await soak('1-12');
    if (stdout.includes('are skipped')) console.log(stdout);
    expect(code, stdout + stderr).to.equal(0);
  });

  it('draws the same plan from the same seed, and every fault in its first seeds', () => {
    expect(drawPlan(7)).to.eql(drawPlan(7));
    expect(drawPlan(7).schedule).not.to.eql(drawPlan(8).schedule);
    const steps = Array.from({ length: 12 }, (_, index) => drawPlan(index + 1).schedule).flat();
    expect(steps.flatMap(({ fault, by }) => [fault, by])).to.include.members([
      ...['stall', 'outage', 'full disk', 'flood', 'reload', 'flush', 'child', 'thread', 'second process'],
      ...['clock', 'SIGTERM', 'SIGKILL', 'terminate'],
    ]);
  });

  it('fails a package that loses an event in silence, and prints the configuration and the schedule', async () => {
    writeFileSync(
      'lossy.cjs',
      `const lw = require(${JSON.stringify(ROOT)});
      const info = (text) => text.startsWith('main1:5:') || lw.getLogger('soak').info(text);
      module.exports = { ...lw, getLogger: () => ({ info }) };`,
    );
    const { code, stdout } = await soak('6', '--package', resolve('lossy.cjs'));
    expect(code).to.equal(1);
    expect(stdout).to.match(/Seed 6 failed[^]*arrival: out\d lacks 1 [^]*<Configuration[^]*\{"fault":/);
  });
});
