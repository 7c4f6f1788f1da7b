import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { xmlOf } from '../../support/logging.mjs';
import { start, writeScript } from '../../support/process.mjs';
import { allLines, KEEP_ALL, names, rollingOf } from './rolling.mjs';

const BY_SIZE = '<SizeBasedTriggeringPolicy size="100KB"/>';
const MOUNT = 'mount -t tmpfs -o size=600k tmpfs logs';
const BURST = `for (let n = 0; n < 1000; n++) log.info(n + ' ' + 'x'.repeat(1000));`;
const LATER = `lw.flush().then(() => {
  log.info('later');
  console.log(JSON.stringify(lw.metrics().appenders.out));
  return lw.shutdown();
});`;

/** Runs programs in turn with logs/ as a small disk, copies that to kept/, and gives the last one's counters. */
async function runOnSmallDisk(appender, ...sources) {
  const configure = `lw.configure({ xml: ${JSON.stringify(xmlOf(appender))} });`;
  const commands = sources.map((source) => `"$0" ${writeScript(configure + source)}`);
  const script = [MOUNT, ...commands, 'cp -r logs kept'].join(' && ');
  const { code, stdout, stderr } = await start('unshare', ['-rm', 'sh', '-c', script, process.execPath]).done;
  expect(code, stderr).to.equal(0);
  return JSON.parse(stdout);
}

describe('a real disk that plain archives have filled', () => {
  beforeEach(function () {
    mkdirSync('logs');
    // The system must let an ordinary user mount a tmpfs.
    if (spawnSync('unshare', ['-rm', 'sh', '-c', MOUNT]).status !== 0) this.skip();
  });

  const deletingCompressed = `<DefaultRolloverStrategy fileIndex="nomax">
    <Delete basePath="logs"><IfFileName glob="*.gz"><IfAccumulatedFileSize exceeds="100KB"/></IfFileName></Delete>
  </DefaultRolloverStrategy>`;
  const appenders = {
    'without retention': rollingOf('%i.log.gz', BY_SIZE + KEEP_ALL),
    'when Delete names only compressed files': rollingOf('%i.log.gz', BY_SIZE + deletingCompressed),
    'as zip, under a lock': rollingOf('%i.log.zip', BY_SIZE, { attributes: 'locking="true"' }),
    'in files that are written directly': rollingOf('%i.log.gz', BY_SIZE, { direct: true }),
  };

  for (const [title, appender] of Object.entries(appenders)) {
    it(`has them compressed, loses none of their lines and is written again, ${title}`, async () => {
      const { written, failed } = await runOnSmallDisk(appender, BURST + LATER);
      expect(failed).to.be.above(0);
      const whole = allLines('kept').filter((line) => /^(later|\d+ x{1000})$/.test(line));
      expect(whole).to.have.lengthOf(written).and.include('later');
      expect(names('kept').filter((name) => name.endsWith('.log'))).to.have.lengthOf(1);
    });
  }

  it('is written again after a restart', async () => {
    const counts = await runOnSmallDisk(appenders['without retention'], `${BURST} process.exit();`, LATER);
    expect(counts).to.include({ written: 1, failed: 0 });
    expect(allLines('kept')).to.include.members([`0 ${'x'.repeat(1000)}`, 'later']);
  });
});
