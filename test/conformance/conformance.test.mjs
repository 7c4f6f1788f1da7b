import { expect } from 'chai';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runNode } from '../support/process.mjs';

const here = import.meta.dirname;
const RUNNER = [join(here, 'run.cjs'), ROOT, '--verbose'];
const CONVERTER = [join(ROOT, 'test/cli/converted-cases.mjs')];

async function expectAllPass(command, file, version = '') {
  const env = { ...process.env, LOGWRIGHT_LOGBACK_VERSION: version };
  const { code, stdout } = await runNode([...command, join(here, file)], { env });
  expect(stdout).to.match(/^\d+ passed, 0 failed$/m);
  expect(code).to.equal(0);
}

describe('output recorded from Log4j and Logback', () => {
  for (const name of readdirSync(join(here, 'cases')))
    it(`is matched for ${name}`, () => expectAllPass(RUNNER, join('cases', name)));

  it('is matched by the rules of Logback 1.5', () =>
    expectAllPass(RUNNER, 'current/logback-rules.jsonl', '1.5'));

  it('is matched by those rules after converting', () =>
    expectAllPass(CONVERTER, 'current/logback-rules.jsonl', '1.5'));

  it("is matched for properties, YAML, JSON and Log4j 1's files", () =>
    expectAllPass(RUNNER, 'current/formats.jsonl'));

  it('is matched for those formats after converting', () =>
    expectAllPass(CONVERTER, 'current/formats.jsonl'));
});
