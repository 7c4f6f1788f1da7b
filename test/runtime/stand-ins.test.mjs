import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { runScript } from '../support/process.mjs';

const layout = (name) => `<PatternLayout alwaysWriteExceptions="false" pattern="${name} %m%n"/>`;
const BROKEN = `<Fiel name="broken">${layout('stand-in')}</Fiel>`;
const consoleOf = (inside = '') => `<Console name="console">${inside}${layout('console')}</Console>`;

async function printed(appenders, refs) {
  const root = refs.map((ref) => `<AppenderRef ref="${ref}"/>`).join('');
  writeFileSync(
    'logging.xml',
    `<Configuration><Appenders>${appenders}</Appenders><Loggers><Root level="info">${root}</Root></Loggers></Configuration>`,
  );
  const { stdout } = await runScript(
    `log.info('a'); log.info('a'); log.error('b', new Error('x')); log.info('c');`,
  );
  return stdout.trimEnd().split('\n');
}

describe('a broken appender beside a console', () => {
  const ONCE = ['console a', 'console a', 'console b', 'console c'];

  for (const refs of [
    ['broken', 'console'],
    ['console', 'broken'],
    ['absent', 'console', 'broken'],
  ]) {
    it(`adds no second line, in the order ${refs.join(', ')}`, async () => {
      expect(await printed(BROKEN + consoleOf(), refs)).to.deep.equal(ONCE);
    });
  }

  for (const [queued, direct] of [
    ['console', 'broken'],
    ['broken', 'console'],
  ]) {
    it(`adds no second line when "${queued}" is behind a queue`, async () => {
      const queue = `<Async name="queue"><AppenderRef ref="${queued}"/></Async>`;
      expect(await printed(BROKEN + consoleOf() + queue, ['queue', direct])).to.deep.equal(ONCE);
    });
  }

  it('prints, in order, the events that the console leaves out', async () => {
    const appenders = BROKEN + consoleOf('<ThresholdFilter level="error"/>');
    expect(await printed(appenders, ['broken', 'console'])).to.deep.equal([
      'stand-in a',
      'stand-in a',
      'console b',
      'stand-in c',
    ]);
  });
});
