import { expect } from 'chai';
import { unzipSync } from 'fflate';
import { flush, reload, shutdown, statusLogger } from 'logwright';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { complaints, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import {
  allLines,
  BY_TIME,
  contents,
  EACH_LINE,
  given,
  KEEP_ALL,
  names,
  rollingOf,
  say,
  useRolling,
} from './rolling.mjs';

describe('the compression of archives', () => {
  for (const ending of ['gz', 'zip', 'deflate']) {
    it(`to .${ending} happens after the call has returned, and a flush waits for it`, async () => {
      useRolling(`%i.log.${ending}`, EACH_LINE);
      say('日本語', 'b');
      expect(names()).to.deep.equal(['1.log', 'out.log']);
      await flush();
      expect(contents()).to.deep.equal({ [`1.log.${ending}`]: '日本語\n', 'out.log': 'b\n' });
    });
  }

  it('names the entry of a zip for the archive', async () => {
    useRolling('old/%i.log.zip', EACH_LINE);
    say('a', 'b');
    await flush();
    expect(unzipSync(readFileSync('logs/old/1.log.zip'))).to.have.all.keys('1.log');
  });

  it('follows compressionLevel, and keeps the time of the last write', async () => {
    given({ '1.log': 'a'.repeat(10_000) }, '2024-05-01T12:00Z');
    useRolling('%i.log.gz', `${EACH_LINE}<DefaultRolloverStrategy compressionLevel="0"/>`);
    await flush();
    expect(statSync('logs/1.log.gz').size).to.be.above(10_000);
    expect(statSync('logs/1.log.gz').mtime).to.deep.equal(new Date('2024-05-01T12:00Z'));
  });

  it('keeps up with archives that are renumbered, and with reloads, meanwhile', async () => {
    useRolling('%i.log.gz', `${EACH_LINE}<DefaultRolloverStrategy fileIndex="min" max="3"/>`);
    const reloads = [];
    for (let line = 1; line <= 200; line++) {
      say(line);
      if (line % 20 === 0) reloads.push(reload());
      await nextTurn();
    }
    await Promise.all([...reloads, shutdown()]);
    expect(contents()).to.deep.equal({
      '1.log.gz': '199\n',
      '2.log.gz': '198\n',
      '3.log.gz': '197\n',
      'out.log': '200\n',
    });
    expect(complaints()).to.deep.equal([]);
  });

  it('spares the file that is written directly', async () => {
    useRolling('%i.log.gz', EACH_LINE, { direct: true });
    say('a', 'b');
    await shutdown();
    expect(contents()).to.deep.equal({ '1.log.gz': 'a\n', '2.log': 'b\n' });
  });

  it('replaces an archive that another program left half compressed', async () => {
    const text = Array.from({ length: 5000 }, (_, line) => `${line}\n`).join('');
    given({ '1.log': text, '1.log.gz': gzipSync(text).subarray(0, 3000), '2.log': 'two\n', '2.log.gz': '' });
    useRolling('%i.log.gz', EACH_LINE);
    await flush();
    expect(contents()).to.deep.equal({ '1.log.gz': text, '2.log.gz': 'two\n', 'out.log': '' });
  });

  for (const level of [0, 6]) {
    it(`finishes a zip of level ${level} whose plain file is still there, unless that has less`, async () => {
      const strategy = `${EACH_LINE}<DefaultRolloverStrategy compressionLevel="${level}"/>`;
      given({ '1.log': 'a\nb\n', '2.log': 'c\nd\n' });
      useRolling('%i.log.zip', strategy);
      await shutdown();
      given({ '1.log': 'a\nb\n', '2.log': 'c\n' });
      useRolling('%i.log.zip', strategy);
      await flush();
      expect(contents()).to.deep.equal({
        '1.log.zip': 'a\nb\n',
        '2.log': 'c\n',
        '2.log.zip': 'c\nd\n',
        'out.log': '',
      });
    });
  }

  it('says that tempCompressedFilePattern has no effect', async () => {
    useRolling('%i.log.gz', `${EACH_LINE}<DefaultRolloverStrategy tempCompressedFilePattern="logs/%i.tmp"/>`);
    say('a', 'b');
    await flush();
    expect(names()).to.deep.equal(['1.log.gz', 'out.log']);
    expect(
      statusLogger
        .entries()
        .map(({ message }) => message)
        .join(),
    ).to.match(/"tempCompressedFilePattern" .* has no effect/);
  });

  it('never replaces an archive that holds other lines, and says so once', async () => {
    given({ '1.log': 'plain\n', '1.log.gz': gzipSync('packed\n') });
    useRolling('%i.log.gz', EACH_LINE);
    await flush();
    say('a', 'b');
    await flush();
    expect(contents()).to.deep.equal({
      '1.log': 'plain\n',
      '1.log.gz': 'packed\n',
      '2.log.gz': 'a\n',
      'out.log': 'b\n',
    });
    expect(complaints()).to.have.lengthOf(1);
  });

  it('never replaces a file that it cannot read as an archive', async () => {
    given({ '1.log': 'plain\n', '1.log.gz': 'lines that were renamed but never compressed\n' });
    useRolling('%i.log.gz', EACH_LINE);
    await flush();
    expect(readFileSync('logs/1.log.gz', 'utf8')).to.equal('lines that were renamed but never compressed\n');
    expect(names()).to.include('1.log');
  });

  it('loads no module in the background, which Jest forbids after a test', async () => {
    writeFileSync(
      'logging.xml',
      xmlOf(rollingOf('%i.log.zip', EACH_LINE, { attributes: 'maxHistory="1" locking="true"' })),
    );
    const result = await runScript(`
      for (const line of 'abc') log.info(line);
      require('node:module').prototype.require = (name) => { throw new Error('too late for ' + name); };`);
    expect(result).to.include({ code: 0, stderr: '' });
    expect(contents()).to.deep.equal({ '2.log.zip': 'b\n', 'out.log': 'c\n' });
  });

  const deaths = {
    'before the archive has its name': `fs.renameSync = (from, to) => to.endsWith('.gz') ? die() : renameSync(from, to);`,
    'before the plain file is gone': 'fs.unlinkSync = die;',
  };
  for (const [moment, trap] of Object.entries(deaths)) {
    it(`is finished by the next run after a death ${moment}`, async () => {
      const pattern = '%d{HH-mm-ss}.log.gz';
      writeFileSync('logging.xml', xmlOf(rollingOf(pattern, BY_TIME + KEEP_ALL)));
      const { signal } = await runScript(`
        const fs = require('node:fs'), { renameSync } = fs, die = () => process.kill(process.pid, 'SIGKILL');
        ${trap}
        let now = Date.now();
        Date.now = () => now;
        for (const line of 'abcd') { log.info(line); now += 1000; }`);
      expect(signal).to.equal('SIGKILL');
      expect(names()).to.have.lengthOf(5);
      useRolling(pattern, BY_TIME);
      await flush();
      expect(allLines()).to.have.members([...'abcd']);
      expect(names().filter((name) => !name.endsWith('.log.gz'))).to.deep.equal(['out.log']);
    });
  }
});
