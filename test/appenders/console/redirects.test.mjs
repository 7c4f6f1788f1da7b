import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { read, until, xmlOf } from '../../support/logging.mjs';
import { runScript, startScript } from '../../support/process.mjs';

function useConsole(attributes = '', { top, layout = '' } = {}) {
  const appender = `<Console name="out" ${attributes}><PatternLayout pattern="%p %m%n" ${layout}/></Console>`;
  writeFileSync('logging.xml', xmlOf(appender, { top }));
}

const SAVE = `(text) => require('fs').appendFileSync('taken', text)`;
const PASS_ON = `const write = process.stdout.write;
  process.stdout.write = function (...args) { (${SAVE})('.'); return write.apply(this, args); };`;

describe('the console, when process.stdout.write is replaced', () => {
  it('goes through the replacement for as long as it is there', async () => {
    useConsole('immediateFlush="false"');
    const { stdout } = await runScript(`const { write } = process.stdout;
      log.info('a'); process.stdout.write = ${SAVE}; log.info('b'); process.stdout.write = write; log.info('c');`);
    expect([stdout, read('taken')]).to.deep.equal(['INFO a\nINFO c\n', 'INFO b\n']);
  });

  it('goes through a stream that has taken the place of process.stdout', async () => {
    useConsole();
    await runScript(`const write = (chunk, _, done) => done((${SAVE})(chunk));
      Object.defineProperty(process, 'stdout', { value: new (require('stream').Writable)({ write }) });
      log.info('a');`);
    expect(read('taken')).to.equal('INFO a\n');
  });

  it('writes to the descriptor under follow="false"', async () => {
    useConsole('follow="false"');
    const { stdout } = await runScript(`process.stdout.write = ${SAVE}; log.info('a');`);
    expect([stdout, read('taken')]).to.deep.equal(['INFO a\n', '']);
  });

  it('loses nothing on process.exit() behind a replacement that passes the text on', async () => {
    useConsole();
    const { child, done } = startScript(`${PASS_ON}
      for (let i = 0; i < 200; i++) log.info('x'.repeat(9994));
      require('fs').writeFileSync('logged', 'yes'); process.exit();`);
    child.stdout.pause();
    await until(() => read('logged'));
    child.stdout.resume();
    expect([(await done).stdout.length, read('taken').length]).to.deep.equal([2_000_000, 200]);
  });

  it('survives a closed pipe behind a replacement that passes the text on later', async () => {
    useConsole();
    const { child, done } = startScript(`const write = process.stdout.write.bind(process.stdout);
      process.stdout.write = (...args) => setImmediate(write, ...args);
      process.stdin.resume().on('end', () => log.info('a'));`);
    child.stdout.destroy().on('close', () => child.stdin.end());
    expect(await done).to.include({ code: 0, stderr: '' });
  });

  it('does not loop with a replacement that logs', async () => {
    useConsole();
    const { stdout, stderr } = await runScript(
      `process.stdout.write = (text) => log.info(text.trim()); log.warn('a'); console.log('b'); log.warn('c');`,
    );
    expect([stdout, stderr]).to.deep.equal(['WARN a\nINFO b\nWARN c\n', '']);
  });
});

describe('the console, through the console methods', () => {
  const SPY = `for (const name of ['debug', 'info', 'warn', 'error', 'log'])
    console[name] = (...args) => (${SAVE})(JSON.stringify([name, ...args]) + ' ');`;
  const env = { LOGWRIGHT_USE_CONSOLE: 'true' };

  it('uses the method of each level', async () => {
    useConsole('useConsole="true"');
    const { stdout } = await runScript(
      `${SPY} log.trace('a'); log.info('100%%'); log.warn('c'); log.fatal('d');`,
    );
    expect([stdout, read('taken')]).to.deep.equal([
      '',
      '["debug","TRACE a"] ["info","INFO 100%%"] ["warn","WARN c"] ["error","FATAL d"] ',
    ]);
  });

  it('is switched on by the environment, unless the attribute says otherwise', async () => {
    useConsole();
    expect((await runScript(`${SPY} log.info('a');`, { env })).stdout).to.equal('');
    useConsole('useConsole="false"');
    expect((await runScript(`${SPY} log.info('b');`, { env })).stdout).to.equal('INFO b\n');
    expect(read('taken')).to.equal('["info","INFO a"] ');
  });

  it('does not loop with the console bridge', async () => {
    useConsole('', { top: '<ConsoleBridge/>', layout: 'header="top%n" footer="end%n"' });
    const { stdout, stderr } = await runScript(`log.info('a'); console.log('b');`, { env });
    expect([stdout, stderr]).to.deep.equal(['top\nINFO a\nINFO b\nend\n', '']);
  });

  it('does not loop with a method that the application has sent to a logger', async () => {
    useConsole();
    const { stdout, stderr } = await runScript(
      `console.info = (text) => log.info(text); log.info('a'); console.info('b');`,
      { env },
    );
    expect([stdout, stderr]).to.deep.equal(['INFO a\nINFO b\n', '']);
  });
});
