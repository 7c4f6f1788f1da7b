import { expect } from 'chai';
import { configure, flush, getLogger, metrics, shutdown } from 'logwright';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { fileOf, lines, read, until, xmlOf } from '../../support/logging.mjs';
import { runScript, start, startScript, writeScript } from '../../support/process.mjs';

const LAYOUT = '<PatternLayout pattern="%m%n"/>';
const consoleOf = (attributes = '', name = 'out') =>
  `<Console name="${name}" ${attributes}>${LAYOUT}</Console>`;
const use = (appenders, options) => fs.writeFileSync('logging.xml', xmlOf(appenders, options));
const FILL = `for (let i = 0; i < 1000; i++) log.info('x'.repeat(999));`;
const REPORT = `require('fs').writeFileSync('counts', JSON.stringify(lw.metrics().appenders));`;
const counts = async () => JSON.parse(await until(() => read('counts')));

/** Runs a script whose standard output and error are a real pipe, as under a shell or a container's runtime. */
const startPiped = (script) => start('sh', ['-c', '"$0" "$1" 2>&1 | cat', process.execPath, script]);
/** Node gives its children a socket, as systemd does. */
const startOnSocket = (script) => start(process.execPath, [script]);

function readSlowly({ child, done }) {
  child.stdout.on('data', () => {
    child.stdout.pause();
    setTimeout(() => child.stdout.resume(), 1);
  });
  return done;
}

describe('a console behind a stalled reader', () => {
  for (const [kind, startOn] of Object.entries({ pipe: startPiped, socket: startOnSocket })) {
    it(`does not block on a ${kind} after a child has inherited it`, async () => {
      use(consoleOf());
      const { child, done } = startOn(
        writeScript(`log.info('a'); require('child_process').execSync('true', { stdio: 'inherit' });
          for (let i = 0; i < 10; i++) { ${FILL} } ${REPORT}`),
      );
      child.stdout.pause();
      const { out } = await counts();
      child.stdout.resume();
      await done;
      expect(out.written + out.queued + out.dropped).to.equal(10_001);
      expect(out.dropped).to.be.above(0);
    });
  }

  it('does not block a worker whose main thread never logs', async () => {
    use(consoleOf());
    fs.writeFileSync(
      'main.cjs',
      `new (require('worker_threads').Worker)('./${writeScript(FILL + REPORT)}');`,
    );
    const { child, done } = startOnSocket('main.cjs');
    child.stdout.pause();
    expect((await counts()).out.queued).to.be.above(0);
    child.stdout.resume();
    expect((await done).stdout).to.have.lengthOf(1_000_000);
  });

  it('lets the event loop run during a flush', async () => {
    use(consoleOf());
    const { child, done } = startScript(`${FILL} lw.flush(); setImmediate(() => { ${REPORT} });`);
    child.stdout.pause();
    expect((await counts()).out).to.include({ dropped: 0 });
    child.stdout.resume();
    expect((await done).stdout).to.have.lengthOf(1_000_000);
  });

  it('gives every event that it cannot write to its Failover, by the time that a signal ends it', async () => {
    const failover =
      '<Failover name="out" primary="console"><Failovers><AppenderRef ref="spare"/></Failovers></Failover>';
    use(consoleOf('', 'console') + fileOf('%m%n', { name: 'spare' }) + failover, {
      attributes: 'flushOnSignal="SIGTERM" flushOnSignalTimeout="50ms"',
    });
    const { child, done } = startScript(`for (let i = 0; i < 1000; i++) log.info(i + ' ' + 'x'.repeat(999));
      ${REPORT} setInterval(() => {}, 1000); process.kill(process.pid, 'SIGTERM');`);
    child.stdout.pause();
    child.on('exit', () => child.stdout.resume());
    const { stdout, signal } = await done;
    const numbers = [...stdout.split('\n').slice(0, -1), ...lines('spare.log')].map((line) => parseInt(line));
    expect(signal).to.equal('SIGTERM');
    // Only the event that met the stall waited for the reader. The rest went to the file at once.
    expect((await counts()).console).to.include({ queued: 1 });
    expect(numbers.sort((one, other) => one - other)).to.deep.equal([...Array(1000).keys()]);
  });

  it('is ended by a signal although it is reloaded again and again', async () => {
    use(consoleOf(), { attributes: 'flushOnSignal="SIGTERM" flushOnSignalTimeout="100ms"' });
    const { child, done } = startScript(`setInterval(() => { ${FILL} lw.reload(); }, 10);
      ${FILL} process.kill(process.pid, 'SIGTERM');`);
    child.stdout.pause();
    child.on('exit', () => child.stdout.resume());
    expect(await done).to.include({ signal: 'SIGTERM' });
  });
});

describe('writers that share a pipe', () => {
  const shapesOf = (text) =>
    [...new Set(text.split('\n').map((line) => `${[...new Set(line)]}:${line.length}`))].sort();

  it('keep their order among buffered appenders, on stdout and stderr alike', async () => {
    const loggers = '<Logger name="other" additivity="false"><AppenderRef ref="err"/></Logger>';
    use(consoleOf('immediateFlush="false"') + consoleOf('immediateFlush="false" target="stderr"', 'err'), {
      loggers,
    });
    const script = writeScript(`log.info('1'); lw.getLogger('other').info('2'); log.info('3');`);
    expect((await startPiped(script).done).stdout).to.equal('1\n2\n3\n');
  });

  it('keep buffered lines whole among processes', async () => {
    use(consoleOf('immediateFlush="false" bufferSize="100KB"'));
    const script = writeScript(`for (let i = 0; i < 3000; i++) log.info(process.argv[2].repeat(70));`);
    const command = '("$0" "$1" 日 & "$0" "$1" b & "$0" "$1" c; wait) | cat';
    const { stdout } = await readSlowly(start('sh', ['-c', command, process.execPath, script]));
    expect(shapesOf(stdout)).to.deep.equal([':0', 'b:70', 'c:70', '日:70']);
  });

  for (const mainLogs of [true, false]) {
    it(`keep large lines whole among threads, ${mainLogs ? 'with' : 'without'} the main thread`, async () => {
      use(consoleOf());
      const worker = writeScript(`const { parentPort, workerData } = require('worker_threads');
        lw.configure(); parentPort.postMessage('ready');
        parentPort.once('message', () => { for (let i = 0; i < 10; i++) log.info(workerData.repeat(300000)); });`);
      const main = `const { Worker } = require('worker_threads'); const { once } = require('events');
        const workers = ['a', 'b', 'c'].map((workerData) => new Worker('./${worker}', { workerData }));
        Promise.all(workers.map((each) => once(each, 'message'))).then(() => {
          for (const each of workers) each.postMessage('go');
          ${mainLogs ? `for (let i = 0; i < 2000; i++) log.info('m');` : ''}
        });`;
      fs.writeFileSync('main.cjs', main);
      const { stdout } = await readSlowly(startPiped(mainLogs ? writeScript(main) : 'main.cjs'));
      expect(shapesOf(stdout)).to.deep.equal([
        ':0',
        'a:300000',
        'b:300000',
        'c:300000',
        ...(mainLogs ? ['m:1'] : []),
      ]);
      expect(stdout).to.have.lengthOf(30 * 300_001 + (mainLogs ? 4000 : 0));
    });
  }

  it('go on, on a new line, after a thread was terminated in the middle of one', async () => {
    use(consoleOf());
    const worker = writeScript(
      `log.info('x'.repeat(2e6)); require('worker_threads').parentPort.postMessage('stuck'); for (;;);`,
    );
    const { child, done } = startScript(`const worker = new (require('worker_threads').Worker)('./${worker}');
      worker.on('message', () => worker.terminate().then(() => { log.info('after'); ${REPORT} }));`);
    child.stdout.pause();
    await counts();
    child.stdout.resume();
    expect((await done).stdout.replace(/x+/, 'part')).to.equal('part\nafter\n');
  });

  it('go on, on a new line, after a thread gave up a line at its exit and logged again', async () => {
    use(consoleOf());
    const worker = writeScript(`log.info('x'.repeat(2e6)); process.on('exit', () => log.info('dropped'));`);
    const { child, done } = startScript(`const worker = new (require('worker_threads').Worker)('./${worker}');
      worker.on('exit', () => { log.info('after'); ${REPORT} });`);
    child.stdout.pause();
    await counts();
    child.stdout.resume();
    expect((await done).stdout.replace(/x+/, 'part')).to.equal('part\nafter\n');
  });
});

describe('a File that is no file', () => {
  const fileAt = (path, attributes = '') =>
    `<File name="out" fileName="${path}" ${attributes}>${LAYOUT}</File>`;

  it('writes /dev/stderr through a link, and does not roll it', async () => {
    fs.symlinkSync('/dev/stderr', 'error.log');
    use(`<RollingFile name="out" fileName="error.log" filePattern="%i.log" locking="true">${LAYOUT}
      <SizeBasedTriggeringPolicy size="1"/></RollingFile>`);
    expect(await runScript(`log.info('a'); log.info('b');`)).to.include({ stdout: '', stderr: 'a\nb\n' });
    expect(fs.existsSync('1.log')).to.equal(false);
  });

  it('neither empties nor overwrites the file that /dev/stdout leads to', async () => {
    use(fileAt('/dev/stdout', 'append="false"'));
    const script = writeScript(`console.log('a'); log.info('b'); console.log('c');`);
    await start('sh', ['-c', '"$0" "$1" > out.log', process.execPath, script]).done;
    expect(read()).to.equal('a\nb\nc\n');
  });

  it('keeps lines for the next reader of a named pipe, and closes it at shutdown', async () => {
    execFileSync('mkfifo', ['log.pipe']);
    configure({ xml: xmlOf(fileAt('log.pipe')) });
    const first = start('head', ['-n', '1', 'log.pipe']);
    getLogger().info('a');
    await flush();
    expect((await first.done).stdout).to.equal('a\n');
    getLogger().info('b');
    expect(metrics().appenders.out).to.include({ written: 1, queued: 1 });
    const second = start('cat', ['log.pipe']);
    await shutdown();
    expect((await second.done).stdout).to.equal('b\n');
  });
});
