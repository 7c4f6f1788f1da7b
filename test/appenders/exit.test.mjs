import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { fileOf, lines, read, xmlOf } from '../support/logging.mjs';
import { runScript } from '../support/process.mjs';

const buffered = { attributes: 'immediateFlush="false"' };
const SETUPS = {
  'a file': fileOf(),
  'a buffered file': fileOf('%m%n', buffered),
  'a queue before a buffered file':
    '<File name="file" fileName="out.log" immediateFlush="false"/><Async name="out"><AppenderRef ref="file"/></Async>',
};
const BULK = `for (let i = 0; i < 1000; i++) log.info('x'.repeat(100));`;

for (const [name, appenders] of Object.entries(SETUPS)) {
  describe(`the end of a process that logs to ${name}`, () => {
    beforeEach(() => writeFileSync('logging.xml', xmlOf(appenders, { attributes: 'monitorInterval="1"' })));

    it('keeps a line logged just before process.exit()', async () => {
      expect(await runScript(`log.info('last'); process.exit();`)).to.include({ code: 0, stderr: '' });
      expect(read()).to.equal('last\n');
    });

    it('allows two shutdowns, and leaves stdout open', async () => {
      const { stdout } = await runScript(
        `${BULK} Promise.all([lw.shutdown(), lw.shutdown()]).then(lw.shutdown).then(() => console.log('open'));`,
      );
      expect([stdout, lines().length]).to.deep.equal(['open\n', 1000]);
    });

    const endings = {
      'a catch block': [`try { null.x; } catch { log.info('last'); process.exit(4); }`, 4],
      'an uncaught-exception handler': [
        `process.on('uncaughtException', () => { log.info('last'); process.exit(5); }); null.x;`,
        5,
      ],
      'an exit listener': [`process.on('exit', () => log.info('last')); process.exitCode = 6;`, 6],
      'just before an uncaught error': [`log.info('last'); null.x;`, 1],
    };
    for (const [place, [source, code]] of Object.entries(endings)) {
      it(`keeps a last line from ${place}, and the exit code`, async () => {
        expect(await runScript(BULK + source)).to.include({ code });
        expect([lines().length, lines().at(-1)]).to.deep.equal([1001, 'last']);
      });
    }

    it('has written everything once flush() settles, and still works', async () => {
      await runScript(
        `${BULK} lw.flush().then(() => { log.info('again'); return lw.flush(); }).then(() => process.kill(process.pid, 'SIGKILL'));`,
      );
      expect([lines().length, lines().at(-1)]).to.deep.equal([1001, 'again']);
    });

    it('comes by itself, with no handle or handler left', async () => {
      const events = JSON.stringify(['SIGINT', 'SIGTERM', 'uncaughtException', 'unhandledRejection']);
      const { stdout } =
        await runScript(`log.info('x'); setImmediate(() => process.nextTick(() => require('fs').writeSync(1, JSON.stringify([
        process.getActiveResourcesInfo().filter((name) => name !== 'Immediate'), ${events}.flatMap((name) => process.listeners(name))]))));`);
      expect([stdout, read()]).to.deep.equal(['[[],[]]', 'x\n']);
    });
  });
}

describe('the end of a process', () => {
  it('keeps a first line that is logged in an exit listener', async () => {
    writeFileSync('logging.xml', xmlOf(fileOf('%m%n', buffered)));
    await runScript(`process.on('exit', () => log.info('only'));`);
    expect(read()).to.equal('only\n');
  });

  it('by SIGKILL keeps every unbuffered line', async () => {
    writeFileSync('logging.xml', xmlOf(fileOf()));
    await runScript(`${BULK} process.kill(process.pid, 'SIGKILL');`);
    expect(lines()).to.have.length(1000);
  });
});
