import { expect } from 'chai';
import { configure, flush, metrics, reopen, shutdown } from 'logwright';
import {
  appendFileSync,
  existsSync,
  renameSync,
  rmSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { Worker } from 'node:worker_threads';
import { complaints, fileOf, read, setClock, until, usePattern, xmlOf } from '../../support/logging.mjs';
import { runScript, startScript, writeScript } from '../../support/process.mjs';
import {
  allLines,
  BY_TIME,
  contents,
  DAY,
  EACH_LINE,
  given,
  KEEP_ALL,
  names,
  rollingOf,
  say,
  sayAt,
  useRolling,
} from './rolling.mjs';

const LOCKING = { attributes: 'locking="true"' };
const BY_SIZE = '<SizeBasedTriggeringPolicy size="1KB"/>';
const WRITERS = [1, 2, 3, 4];
const LINES = 400;

/** The writers start together, and yield now and then so that they also compress side by side. */
const write = `async function write(id) {
  const fs = require('node:fs'), { setTimeout: sleep } = require('node:timers/promises');
  log.isInfoEnabled();
  fs.writeFileSync('ready-' + id, '');
  while (![${WRITERS}].every((each) => fs.existsSync('ready-' + each))) await sleep(2);
  for (let line = 0; line < ${LINES}; line++) {
    log.info(id + ' ' + line);
    if (line % 10 === 0) await sleep(1);
  }
  await lw.shutdown();
}`;
const inCluster = `${write}
  const cluster = require('node:cluster');
  if (cluster.isPrimary) [${WRITERS}].forEach(() => cluster.fork());
  else write(cluster.worker.id).then(() => process.disconnect());`;
const inThreads = `${write}
  const { Worker, workerData } = require('node:worker_threads');
  if (workerData) write(workerData);
  else [${WRITERS}].forEach((id) => new Worker(__filename, { workerData: id }));`;

describe('a file that several writers share', () => {
  const setups = {
    'cluster workers that roll and gzip': [inCluster, rollingOf('%i.log.gz', BY_SIZE + KEEP_ALL, LOCKING)],
    'cluster workers that buffer and renumber': [
      inCluster,
      rollingOf('%i.log.gz', `${BY_SIZE}<DefaultRolloverStrategy fileIndex="min" max="99"/>`, {
        attributes: 'prudent="true" immediateFlush="false"',
      }),
    ],
    'cluster workers that write directly': [
      inCluster,
      rollingOf('%i.log.gz', BY_SIZE, { ...LOCKING, direct: true }),
    ],
    'worker threads that roll and zip': [inThreads, rollingOf('%i.log.zip', BY_SIZE + KEEP_ALL, LOCKING)],
  };
  for (const [who, [script, appender]] of Object.entries(setups)) {
    it(`has every line once, from four ${who}`, async () => {
      writeFileSync('logging.xml', xmlOf(appender));
      expect(await runScript(script)).to.include({ code: 0, stderr: '' });
      const expected = WRITERS.flatMap((id) => Array.from({ length: LINES }, (_, line) => `${id} ${line}`));
      expect(allLines().sort()).to.deep.equal(expected.sort());
      const archives = Object.entries(contents()).filter(([name]) => !name.endsWith('.log'));
      expect(archives).to.have.lengthOf(names().length - 1);
      for (const [name, text] of archives) expect(text.length, name).to.be.above(1024);
    });
  }

  it('brings a warning that names the cure if they do not lock', async () => {
    writeFileSync('logging.xml', xmlOf(rollingOf('%i.log.gz', BY_SIZE + KEEP_ALL)));
    expect((await runScript(inCluster)).stderr).to.match(/another process or thread .* set locking="true"/);
  });

  it('brings that warning once, and not for a file that never rolls', () => {
    configure({
      xml: xmlOf(rollingOf('%i.log', BY_SIZE) + fileOf('%m%n', { name: 'plain' }), {
        loggers: '<Logger name="app"><AppenderRef ref="plain"/></Logger>',
      }),
    });
    for (let round = 0; round < 3; round++) {
      for (const file of ['logs/out.log', 'plain.log']) appendFileSync(file, 'theirs\n');
      sayAt(Date.now() + 1000, 'ours');
    }
    expect(complaints()).to.have.lengthOf(1);
    expect(complaints()[0]).to.include('out.log');
  });

  it('rolls once for each period, whichever writer comes first', async () => {
    const noon = Date.parse('2024-05-01T12:00');
    setClock(noon);
    writeFileSync('logging.xml', xmlOf(rollingOf('%d.log', BY_TIME, LOCKING)));
    configure({ file: 'logging.xml' });
    say('ours 1');
    await runScript(`Date.now = () => ${noon + DAY}; log.info('theirs 2');`);
    sayAt(noon + DAY, 'ours 2');
    sayAt(noon + 2 * DAY, 'ours 3');
    await shutdown();
    expect(contents()).to.deep.equal({
      '2024-05-01.log': 'ours 1\n',
      '2024-05-02.log': 'theirs 2\nours 2\n',
      'out.log': 'ours 3\n',
    });
  });

  it('is rolled on start-up once, by the first of its writers', async () => {
    given({ 'out.log': 'old\n' }, Date.now() - DAY);
    writeFileSync('logging.xml', xmlOf(rollingOf('%i.log', '<OnStartupTriggeringPolicy/>', LOCKING)));
    await runScript(inCluster);
    expect(names()).to.deep.equal(['1.log', 'out.log']);
    expect(read('logs/1.log')).to.equal('old\n');
  });

  it('is not rolled on start-up by a worker that comes late', async () => {
    given({ 'out.log': 'old\n' }, Date.now() - DAY);
    writeFileSync('logging.xml', xmlOf(rollingOf('%i.log', '<OnStartupTriggeringPolicy/>', LOCKING)));
    await runScript(`
      const cluster = require('node:cluster');
      log.info(cluster.isPrimary ? 'primary' : 'worker');
      if (cluster.isWorker) process.exit();
      require('node:fs').utimesSync('logs/out.log', 1e9, 1e9);
      cluster.fork().on('exit', () => log.info('primary'));`);
    expect(contents()).to.deep.equal({ '1.log': 'old\n', 'out.log': 'primary\nworker\nprimary\n' });
  });

  it('is rolled on start-up after a run that was killed, here or on another host', async () => {
    writeFileSync('logging.xml', xmlOf(rollingOf('%i.log', '<OnStartupTriggeringPolicy/>', LOCKING)));
    await runScript(`log.info('killed'); process.kill(process.pid, 'SIGKILL');`);
    given({ 'out.log': read('logs/out.log'), '.out.log.writers/otherhost-1-1-1': '' }, Date.now() - 8 * DAY);
    await runScript(`log.info('next');`);
    expect(contents()).to.deep.equal({ '1.log': 'killed\n', 'out.log': 'next\n' });
  });

  it('is emptied by append="false" once, and not again by each worker thread', async () => {
    writeFileSync('out.log', 'of an earlier run\n');
    writeFileSync('logging.xml', xmlOf(fileOf('%m%n', { attributes: 'append="false"' })));
    await runScript(`
      const { Worker, isMainThread } = require('node:worker_threads');
      log.info(isMainThread ? 'main' : 'worker');
      if (isMainThread) new Worker(__filename);`);
    expect(read()).to.equal('main\nworker\n');
  });

  describe('whose lock is held', () => {
    const stallInWrite = `
      const fs = require('node:fs');
      log.info('theirs');
      fs.writeSync = () => {
        fs.mkdirSync('holding');
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
      };
      log.info('never');`;
    beforeEach(() => writeFileSync('logging.xml', xmlOf(rollingOf('%i.log', BY_SIZE, LOCKING))));

    it('by a process that is killed, even one not yet reaped, goes on', async () => {
      const { child, done } = startScript(stallInWrite);
      await until(() => existsSync('holding'));
      child.kill('SIGKILL');
      configure({ file: 'logging.xml' });
      say('ours');
      await Promise.all([done, shutdown()]);
      expect(contents()).to.deep.equal({ 'out.log': 'theirs\nours\n' });
    });

    it('by a thread that is terminated goes on', async () => {
      const worker = new Worker(`./${writeScript(stallInWrite)}`);
      await until(() => existsSync('holding'));
      await worker.terminate();
      configure({ file: 'logging.xml' });
      say('ours');
      await shutdown();
      expect(contents()).to.deep.equal({ 'out.log': 'theirs\nours\n' });
    });

    it('by a process that died while making it leaves nothing behind', async () => {
      await runScript(
        `require('node:fs').rmdirSync = () => process.kill(process.pid, 'SIGKILL'); log.info('never');`,
      );
      expect(names().join()).to.include('.out.log.lock.');
      configure({ file: 'logging.xml' });
      await shutdown();
      expect(names()).to.deep.equal(['out.log']);
    });

    it('by a writer on another host is taken over in the end, with a warning', async () => {
      given({ '.out.log.lock/otherhost-1-1-1.1': '' });
      configure({ file: 'logging.xml' });
      say('ours');
      await shutdown();
      expect(contents()).to.deep.equal({ 'out.log': 'ours\n' });
      expect(complaints().join()).to.include('over from otherhost');
    });
  });
});

describe('a file that something else rotates', () => {
  it('is opened again by reopen()', async () => {
    setClock(Date.now());
    configure({ xml: xmlOf(fileOf('%m%n', { attributes: 'immediateFlush="false"' })) });
    say('a');
    renameSync('out.log', 'out.log.1');
    await reopen();
    say('b');
    await shutdown();
    expect([read('out.log.1'), read()]).to.deep.equal(['a\n', 'b\n']);
  });

  it('is noticed to have been renamed and made anew, without a complaint', () => {
    useRolling('%i.log', BY_SIZE, { layout: 'header="top%n"' });
    say('a');
    renameSync('logs/out.log', 'logs/moved');
    writeFileSync('logs/out.log', '');
    sayAt(Date.now() + 100, 'b');
    expect(contents()).to.deep.equal({ moved: 'top\na\n', 'out.log': 'top\nb\n' });
    expect(complaints()).to.deep.equal([]);
  });

  it('is noticed to have been deleted, folder and all', () => {
    useRolling('%i.log', EACH_LINE);
    say('a');
    utimesSync('logs/out.log', 1e9, 1e9);
    rmSync('logs', { recursive: true });
    sayAt(Date.now() + 100, 'b');
    expect(contents()).to.deep.equal({ 'out.log': 'b\n' });
    expect(complaints().join()).to.include('was deleted');
  });

  describe('and deletes just before some lines', () => {
    function deleteAndSay(options) {
      setClock(Date.now());
      useRolling('%i.log', BY_SIZE, options);
      say('long before');
      sayAt(Date.now() + 100, 'just before');
      rmSync('logs/out.log');
      say('a', 'b');
    }

    const occasions = {
      'the next look': [() => sayAt(Date.now() + 100, 'c'), 'c\n'],
      'flush()': [flush, ''],
      'reopen()': [reopen, ''],
      'shutdown()': [shutdown, 'end\n'],
    };
    for (const [when, [act, rest]] of Object.entries(occasions)) {
      it(`has them back at ${when}`, async function () {
        if (process.platform !== 'linux') this.skip();
        deleteAndSay({ layout: 'header="top%n" footer="end%n"' });
        await act();
        expect(contents()).to.deep.equal({ 'out.log': `top\njust before\na\nb\n${rest}` });
        expect(metrics().appenders.out).to.include({ dropped: 0, failed: 0 });
        expect(complaints().join()).to.include('was deleted');
      });
    }

    it('counts them where the end of the program finds their folder gone too', async () => {
      deleteAndSay();
      rmSync('logs', { recursive: true });
      await shutdown();
      expect(existsSync('logs')).to.equal(false);
      expect(metrics().appenders.out).to.include({ written: 1, dropped: 3 });
      expect(complaints().join()).to.include('was deleted');
    });

    it('counts them where they are mixed with those of another writer', async () => {
      setClock(Date.now());
      usePattern('%m%n');
      say('a');
      appendFileSync('out.log', 'theirs\n');
      rmSync('out.log');
      say('b');
      sayAt(Date.now() + 100, 'c');
      expect(read()).to.equal('c\n');
      expect(metrics().appenders.out).to.include({ written: 1, dropped: 2 });
    });
  });

  it('gets its header again after copytruncate', () => {
    useRolling('%i.log', BY_SIZE, { layout: 'header="top%n"' });
    say('a');
    truncateSync('logs/out.log');
    sayAt(Date.now() + 100, 'b');
    expect(contents()).to.deep.equal({ 'out.log': 'top\nb\n' });
  });

  it('has no hole after copytruncate', () => {
    usePattern('%m%n');
    say('a');
    truncateSync('out.log');
    say('b');
    expect(read()).to.equal('b\n');
  });
});
