import { expect } from 'chai';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { ROOT } from '../../support/process.mjs';
import { fromConda } from '../support/daemon.mjs';

/** Runs Node 22 with the drivers of kafka-2/, and returns its exit code and output. */
async function runOnNode22(...args) {
  const env = { ...process.env, DRIVERS: 'kafka-2' };
  const child = spawn(fromConda('nodejs/bin/node'), args, { cwd: ROOT, env });
  const [stdout, stderr, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { code, output: stdout + stderr };
}

describe('Kafka with version 2 of its driver, on Node 22,', () => {
  it('is what these tests load, and is within the range of the peer dependency', async () => {
    const source = "process.version + ' ' + require.resolve('@platformatic/kafka')";
    const { output } = await runOnNode22('--import', './test/servers/drivers.mjs', '-p', source);
    expect(output).to.match(/^v22\..*kafka-2\/node_modules/);
    const { peerDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    expect(peerDependencies['@platformatic/kafka']).to.include('^2.');
  });

  it('passes all the tests that version 1 does', async function () {
    this.timeout(600_000);
    const { code, output } = await runOnNode22(
      ...['node_modules/mocha/bin/mocha.js', '--no-config', '--timeout', '120000'],
      ...['--require', 'test/servers/drivers.mjs', '--require', 'test/support/hooks.mjs'],
      'test/servers/messaging/kafka.test.mjs',
    );
    expect(code, output).to.equal(0);
    expect(output).to.match(/\d\d passing/);
  });
});
