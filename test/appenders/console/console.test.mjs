import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { read, until, xmlOf } from '../../support/logging.mjs';
import { runScript, start, startScript, writeScript } from '../../support/process.mjs';

const useConsole = (attributes = '', pattern = '%m%n') =>
  writeFileSync(
    'logging.xml',
    xmlOf(`<Console name="out" ${attributes}><PatternLayout pattern="${pattern}"/></Console>`),
  );
const REPORT = `process.on('exit', () => require('fs').writeFileSync('counts', JSON.stringify(lw.metrics().appenders.out)));`;

describe('the console', () => {
  for (const attributes of ['', 'immediateFlush="false"']) {
    it(`gives a slow reader every byte, even on process.exit() ${attributes}`, async () => {
      useConsole(attributes);
      const { child, done } = startScript(
        `for (let i = 0; i < 30; i++) log.info(i + '日本語😀'.repeat(7001)); process.exit(3);`,
      );
      child.stdout.on('data', () => {
        child.stdout.pause();
        setTimeout(() => child.stdout.resume(), 2);
      });
      const { stdout, code } = await done;
      expect(
        stdout === Array.from({ length: 30 }, (_, i) => `${i}${'日本語😀'.repeat(7001)}\n`).join(''),
      ).to.equal(true);
      expect(code).to.equal(3);
    });
  }

  it('survives a closed pipe, and says so once', async () => {
    useConsole();
    const { child, done } = startScript(
      `${REPORT} process.stdin.resume().on('end', () => { for (let i = 0; i < 100; i++) log.info('x'); });`,
    );
    child.stdout.destroy().on('close', () => child.stdin.end());
    const { code, stderr } = await done;
    expect(code).to.equal(0);
    expect(stderr).to.match(/^.* out: cannot write events: EPIPE.*\n$/);
    expect(JSON.parse(read('counts'))).to.include({ written: 0, failed: 100 });
  });

  it('goes on behind a stalled reader, within a bound, and counts what it drops', async () => {
    useConsole();
    const { child, done } = startScript(
      `for (let i = 0; i < 12000; i++) log.info('x'.repeat(999)); ${REPORT} require('fs').writeFileSync('logged', 'yes');`,
    );
    child.stdout.pause();
    await until(() => read('logged'));
    child.stdout.resume();
    const { stdout, stderr } = await done;
    const { written, dropped, queued } = JSON.parse(read('counts'));
    expect([written + dropped, queued, stdout.length]).to.deep.equal([12_000, 0, written * 1000]);
    expect(dropped).to.be.above(2000);
    expect(stderr).to.match(/^.*has stalled.*\n$/);
  });

  describe('behind a console.log that the pipe has taken only part of', () => {
    // The reader starts once the file `logged` is there, so the pipe is sure to fill.
    const BIG = `console.log('x'.repeat(2e6)); require('fs').writeFileSync('logged', 'yes');`;
    const shorten = (text) => text.replace(/x+/g, (run) => (run.length === 2e6 ? 'whole' : 'part'));

    async function outputOf({ child, done }) {
      child.stdout.pause();
      await until(() => read('logged'));
      child.stdout.resume();
      const { stdout, stderr } = await done;
      expect(stderr).to.equal('');
      return shorten(stdout);
    }

    const endings = {
      'the program ends by itself': ['', 'a\nwhole\nb\n'],
      'it is killed after flush()': [
        `lw.flush().then(() => process.kill(process.pid, 'SIGKILL'));`,
        'a\nwhole\nb\n',
      ],
      'it exits after shutdown()': ['lw.shutdown().then(() => process.exit());', 'a\nwhole\nb\n'],
      'process.exit() cuts that short': [
        `process.on('exit', () => log.info('c')); process.exit();`,
        'a\npart\nb\nc\n',
      ],
    };
    for (const [how, [source, expected]] of Object.entries(endings)) {
      it(`keeps its lines whole when ${how}`, async () => {
        useConsole();
        expect(await outputOf(startScript(`log.info('a'); ${BIG} log.info('b'); ${source}`))).to.equal(
          expected,
        );
      });
    }

    it('waits its turn on stderr too, if that is the same pipe', async () => {
      useConsole('target="SYSTEM_ERR"');
      const script = writeScript(`${BIG} log.info('b');`);
      const running = start('sh', ['-c', 'exec "$0" "$1" 2>&1', process.execPath, script]);
      expect(await outputOf(running)).to.equal('whole\nb\n');
    });

    it('gets its turn although the queue is refilled at each drain', async () => {
      useConsole();
      const refill = `process.stdout.on('drain', () => lw.metrics().appenders.out.written || console.log('x'.repeat(2e6)));`;
      expect(await outputOf(startScript(`${refill} ${BIG} log.info('b');`))).to.equal('whole\nb\n');
    });

    it('cuts in on a new line rather than hold more than its bound or drop any', async () => {
      useConsole();
      const output = await outputOf(
        startScript(`${BIG} for (let i = 0; i < 12000; i++) log.info('y'.repeat(999));
          if (lw.metrics().appenders.out.queued > 8400) console.error('too many wait');`),
      );
      const others = output.split('\n').filter((line) => line !== 'y'.repeat(999));
      expect([others, output.split('\n').length]).to.deep.equal([['part', 'part', ''], 12_003]);
    });
  });

  it('gets the lines of a worker that exits', async () => {
    useConsole('immediateFlush="false"', '%t %m%n');
    const worker = writeScript(`log.info('from the worker'); process.exit();`);
    const { stdout, stderr } = await runScript(
      `new (require('worker_threads').Worker)('./${worker}').on('exit', () => log.info('done'));`,
    );
    expect([stdout, stderr]).to.deep.equal(['worker-1 from the worker\nmain done\n', '']);
  });

  it('writes to stderr, and follows a replaced write', async () => {
    useConsole('target="SYSTEM_ERR"');
    const { stdout, stderr } = await runScript(
      `log.info('direct'); process.stderr.write = (text) => process.stdout.write(text); log.info('followed');`,
    );
    expect([stdout, stderr]).to.deep.equal(['followed\n', 'direct\n']);
  });
});
