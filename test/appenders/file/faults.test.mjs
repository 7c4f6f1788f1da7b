import { expect } from 'chai';
import { configure, flush, metrics, reopen, shutdown, statusLogger } from 'logwright';
import fs from 'node:fs';
import { complaints, fileOf, read, setClock, xmlOf } from '../../support/logging.mjs';
import { start, writeScript } from '../../support/process.mjs';
import { BY_TIME, contents, DAY, EACH_LINE, given, rollingOf, say, sayAt, useRolling } from './rolling.mjs';

const NEVER = '<SizeBasedTriggeringPolicy size="1G"/>';
const real = { ...fs };

function failure(code) {
  return Object.assign(new Error(`${code}: made by the test`), { code });
}

/** Makes a function of node:fs fail for the arguments that `when` accepts. Gives the function that mends it. */
function breakCall(name, code, when = () => true) {
  fs[name] = (...args) => {
    if (when(...args)) throw failure(code);
    return real[name](...args);
  };
  return () => void (fs[name] = real[name]);
}

/** Runs a script under a limit of the shell, and gives its counters and its status messages. */
async function runLimited(limit, source) {
  const script = writeScript(`const fs = require('node:fs'); lw.statusLogger.setLevel('OFF'); ${source}
    console.log(JSON.stringify({ ...lw.metrics().appenders.out, said: lw.statusLogger.entries().filter(({ source }) => source === 'out').map(({ level, message }) => level + ' ' + message) }));`);
  const { stdout, stderr } = await start('bash', [
    '-c',
    `ulimit ${limit}; exec "$0" "$1"`,
    process.execPath,
    script,
  ]).done;
  expect(stderr).to.equal('');
  return JSON.parse(stdout);
}

describe('a file under a fault', () => {
  afterEach(() => {
    for (const name of [
      'writeSync',
      'renameSync',
      'openSync',
      'unlinkSync',
      'mkdirSync',
      'rmSync',
      'statSync',
    ])
      fs[name] = real[name];
  });

  for (const attributes of ['', 'immediateFlush="false"', 'locking="true"']) {
    it(`counts what a full disk costs, says so once, and resumes, with ${attributes || 'the defaults'}`, async () => {
      useRolling('%i.log', NEVER, { attributes });
      const mend = breakCall('writeSync', 'ENOSPC', (fd) => fd > 2);
      say('a', 'b', 'c');
      await flush();
      mend();
      say('d');
      await shutdown();
      expect(contents()).to.deep.equal({ 'out.log': 'd\n' });
      expect(metrics().appenders.out).to.include({ written: 1, failed: 3 });
      expect(complaints()).to.have.lengthOf(1);
      expect(statusLogger.entries().at(-1).message).to.match(/writing again.*3/);
    });
  }

  it('still rolls and deletes on a full disk, which makes room', () => {
    given({ '2020-01-01.log': 'large' });
    useRolling('%d.log', BY_TIME, { attributes: 'maxHistory="5"', layout: 'header="top%n" footer="end%n"' });
    breakCall('writeSync', 'ENOSPC', (fd) => fd > 2 && fs.existsSync('logs/2020-01-01.log'));
    sayAt(Date.now() + DAY, 'a');
    expect(read('logs/out.log')).to.equal('top\na\n');
  });

  for (const attributes of ['', 'immediateFlush="false"', 'locking="true"']) {
    it(`counts what /dev/full refuses, and resumes in a file, with ${attributes || 'the defaults'}`, async function () {
      if (!fs.existsSync('/dev/full')) this.skip();
      fs.mkdirSync('logs');
      fs.symlinkSync('/dev/full', 'logs/out.log');
      useRolling('%i.log', EACH_LINE, { attributes });
      say('a', 'b', 'c');
      await flush();
      expect(complaints().join('\n')).to.match(/^cannot write events: ENOSPC.*$/);
      fs.unlinkSync('logs/out.log');
      await reopen();
      say('d');
      await shutdown();
      expect(contents()).to.deep.equal({ 'out.log': 'd\n' });
      expect(metrics().appenders.out).to.include({ written: 1, failed: 3 });
    });
  }

  it('deletes old archives when there is no room for the folder of the next', () => {
    setClock('2024-05-01T12:00');
    given({ '2020-01-01/old.log': 'large' });
    useRolling('%d/old.log', BY_TIME, { attributes: 'maxHistory="5"' });
    say('a');
    breakCall('mkdirSync', 'ENOSPC', () => fs.existsSync('logs/2020-01-01'));
    sayAt('2024-05-02T12:00', 'b');
    sayAt('2024-05-02T12:01', 'c');
    expect(contents()).to.deep.equal({ '2024-05-01/old.log': 'a\nb\n', 'out.log': 'c\n' });
  });

  it('deletes the other archives when one resists, and says so once', () => {
    given({ '2020-01-01.log': '', '2020-01-02.log': '', '2020-01-03.log': '' });
    setClock('2024-05-01T12:00');
    useRolling('%d.log', BY_TIME, { attributes: 'maxHistory="5"' });
    breakCall('rmSync', 'EPERM', (path) => path.endsWith('2020-01-02.log'));
    for (const day of [1, 2, 3]) sayAt(`2024-05-0${day}T12:00`, day);
    fs.rmSync = real.rmSync;
    expect(contents()).to.have.all.keys('2020-01-02.log', '2024-05-01.log', '2024-05-02.log', 'out.log');
    expect(complaints().join('\n')).to.match(/^could not delete old archives: EPERM.*$/);
  });

  it('goes on writing when its folder may no longer be searched', () => {
    useRolling('%i.log', NEVER);
    const mend = breakCall('statSync', 'EACCES');
    sayAt(Date.now() + 1000, 'a');
    mend();
    expect([contents(), complaints()]).to.deep.equal([{ 'out.log': 'a\n' }, []]);
  });

  it('goes on writing when its owner is unknown, and says so', () => {
    useRolling('%i.log', NEVER, { attributes: 'fileOwner="no-such-user"' });
    say('a');
    expect(contents()).to.deep.equal({ 'out.log': 'a\n' });
    expect(complaints().join()).to.match(/could not set the permissions.*"no-such-user" is not in/);
  });

  it('counts a line once, as written, when the lock cannot be given back', () => {
    useRolling('%i.log', NEVER, { attributes: 'locking="true"' });
    const mend = breakCall('renameSync', 'EIO', (_, to) => to.endsWith('/free'));
    say('a');
    mend();
    say('b');
    expect(read('logs/out.log')).to.equal('a\nb\n');
    expect(metrics().appenders.out).to.include({ written: 2, failed: 0 });
    expect(complaints().join()).to.match(/could not give .* back/);
  });

  it("is refused when something else is in its lock's place", () => {
    given({ '.out.log.lock/stray': '' });
    const xml = xmlOf(rollingOf('%i.log', NEVER, { attributes: 'locking="true"' }));
    expect(() => configure({ xml })).to.throw('is not a lock');
  });

  it('resumes a write that stops within a character', () => {
    useRolling('%i.log', NEVER);
    fs.writeSync = (fd, data, offset = 0) => real.writeSync(fd, Buffer.from(data), offset, 1);
    say('日本語😀');
    expect(read('logs/out.log')).to.equal('日本語😀\n');
  });

  it('counts the whole lines of a write that the system cut short', async () => {
    fs.writeFileSync('logging.xml', xmlOf(fileOf('%m%n', { attributes: 'immediateFlush="false"' })));
    const result = await runLimited(
      '-f 1',
      `for (let line = 0; line < 15; line++) log.info('x'.repeat(99)); lw.flush();`,
    );
    expect(result).to.include({ written: 10, failed: 5 });
    expect(result.said).to.have.lengthOf(1);
  });

  it('starts a new line after one that was cut short', () => {
    useRolling('%i.log', NEVER);
    fs.writeSync = (fd) => {
      breakCall('writeSync', 'ENOSPC');
      return real.writeSync(fd, 'ha');
    };
    say('half');
    fs.writeSync = real.writeSync;
    say('whole');
    expect(read('logs/out.log')).to.equal('ha\nwhole\n');
    expect(metrics().appenders.out).to.include({ written: 1, failed: 1 });
  });

  it('ends a line that a full disk cut at once, so that the line of another writer stays whole', () => {
    useRolling('%i.log', NEVER);
    let appends = 0;
    fs.writeSync = (fd, data, position) => {
      // Only overwriting needs no room.
      if (data === '\n' && position !== undefined) return real.writeSync(fd, data, position);
      if (appends++ === 0) return real.writeSync(fd, 'cut sh');
      throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
    };
    say('cut short');
    fs.writeSync = real.writeSync;
    fs.appendFileSync('logs/out.log', 'theirs\n');
    say('ours');
    expect(read('logs/out.log')).to.equal('cut s\ntheirs\nours\n');
    expect(metrics().appenders.out).to.include({ written: 1, failed: 1 });
  });

  it('loses nothing when there are no descriptors for a rollover, and rolls later', async () => {
    fs.writeFileSync('logging.xml', xmlOf(rollingOf('%i.log', EACH_LINE)));
    const result = await runLimited(
      '-n 64',
      `
      log.info('a');
      const hoard = [];
      try { for (;;) hoard.push(fs.openSync(__filename)); } catch {}
      let now = Date.now();
      Date.now = () => (now += 1000);
      log.info('b');
      log.info('c');
      hoard.forEach((fd) => fs.closeSync(fd));
      log.info('d');`,
    );
    expect(contents()).to.deep.equal({ '1.log': 'a\nb\nc\n', 'out.log': 'd\n' });
    expect(result).to.include({ written: 4, failed: 0 });
    expect(result.said.join('\n')).to.match(/^ERROR cannot roll .*\nINFO .* is rolling again$/);
  });

  it('stays in a file that it may not rename, which keeps its date and gets one footer', () => {
    setClock('2024-05-01T12:00');
    useRolling('%d.log', BY_TIME, { layout: 'footer="end%n"' });
    say('a');
    const mend = breakCall('renameSync', 'EACCES');
    sayAt('2024-05-02T12:00', 'b');
    sayAt('2024-05-02T13:00', 'c');
    mend();
    sayAt('2024-05-02T14:00', 'd');
    expect(contents()).to.deep.equal({ '2024-05-01.log': 'a\nb\nc\nend\n', 'out.log': 'd\n' });
    expect(complaints().filter((text) => text.includes('cannot roll'))).to.have.lengthOf(1);
  });

  it('counts what it may not open a file for, and resumes', () => {
    useRolling('%i.log', EACH_LINE);
    say('a');
    const mend = breakCall('openSync', 'EACCES', (path) => path.endsWith('out.log'));
    say('b', 'c');
    mend();
    say('d');
    expect(contents()).to.deep.equal({ '1.log': 'a\n', 'out.log': 'd\n' });
    expect(metrics().appenders.out).to.include({ written: 2, failed: 2 });
  });

  it('waits for a folder that cannot be made yet', () => {
    fs.writeFileSync('logs', 'a file is in the way');
    useRolling('%i.log', NEVER, { attributes: 'createOnDemand="true"' });
    say('a', 'b');
    fs.rmSync('logs');
    say('c');
    expect(contents()).to.deep.equal({ 'out.log': 'c\n' });
    expect(metrics().appenders.out).to.include({ written: 1, failed: 2 });
    expect(complaints()).to.have.lengthOf(1);
  });

  it('copies to archives on another file system, and leaves no copy if the original must stay', () => {
    useRolling('%i.log', EACH_LINE);
    breakCall('renameSync', 'EXDEV', (from) => from.endsWith('out.log'));
    const mend = breakCall('unlinkSync', 'EACCES', (path) => path.endsWith('out.log'));
    say('a', 'b');
    mend();
    sayAt(Date.now() + 1000, 'c');
    expect(contents()).to.deep.equal({ '1.log': 'a\nb\n', 'out.log': 'c\n' });
  });

  it("gives a copy on another file system the original's permissions and owner", () => {
    const owner = process.getuid() || 1;
    useRolling('%i.log', EACH_LINE, { attributes: `filePermissions="640" fileOwner="${owner}"` });
    breakCall('renameSync', 'EXDEV', (from) => from.endsWith('out.log'));
    say('a', 'b');
    const { uid, mode } = fs.statSync('logs/1.log');
    expect([uid, mode & 0o777]).to.deep.equal([owner, 0o640]);
  });
});
