import { expect } from 'chai';
import { configure, reload, shutdown } from 'logwright';
import { existsSync, renameSync, writeFileSync } from 'node:fs';
import { fileOf, problemsOf, read, until, xmlOf } from '../support/logging.mjs';
import { runScript, startScript } from '../support/process.mjs';

const BUFFERED = fileOf('%p %c %m%n', { attributes: 'immediateFlush="false"' });
const STAY = 'setInterval(() => {}, 1000);';

function useHooks(attributes) {
  writeFileSync('logging.xml', xmlOf(BUFFERED, { attributes }));
}

/** A script that sends itself SIGTERM while an event waits in an appender that needs `flushing` to deliver it. */
function terminated(flushing, { attributes = '', more = '' } = {}) {
  const xml = xmlOf('<Slow name="out"/>', { attributes: `flushOnSignal="SIGTERM" ${attributes}` });
  return runScript(`
    const held = [];
    const deliver = () => require('node:fs').appendFileSync('out.log', held.splice(0).join(''));
    lw.registerPlugin(lw.definePlugin({
      kind: 'appender',
      name: 'Slow',
      create: () => ({ append: (event) => void held.push(event.message + '\\n'), flush: () => ${flushing}.then(deliver) }),
    }));
    lw.configure({ xml: ${JSON.stringify(xml)} });
    ${more}
    ${STAY}
    log.info('last');
    process.kill(process.pid, 'SIGTERM');`);
}
const SOON = 'new Promise((resolve) => setTimeout(resolve, 20))';

describe('flushOnSignal', () => {
  it('flushes, and then lets the signal end the process', async () => {
    expect(await terminated(SOON)).to.include({ signal: 'SIGTERM', stderr: '' });
    expect(read()).to.equal('last\n');
  });

  it("leaves the end to the application's handler, which runs once", async () => {
    const more = `process.on('SIGTERM', () => { console.log('handled'); lw.flush().then(() => process.exit(3)); });`;
    expect(await terminated(SOON, { more })).to.include({ code: 3, stdout: 'handled\n' });
    expect(read()).to.equal('last\n');
  });

  it('gives up after flushOnSignalTimeout', async () => {
    const result = await terminated('new Promise(() => {})', { attributes: 'flushOnSignalTimeout="50ms"' });
    expect(result).to.include({ signal: 'SIGTERM' });
  });

  it('does not hold up a handler that ends the process only when it is the last', async () => {
    useHooks('flushOnSignal="SIGTERM"');
    const result = await runScript(`${STAY}
      process.on('SIGTERM', function last() {
        if (process.listenerCount('SIGTERM') > 1) return;
        process.off('SIGTERM', last);
        process.kill(process.pid, 'SIGTERM');
      });
      log.info('last');
      process.emit('SIGTERM');`);
    expect(result).to.include({ signal: 'SIGTERM' });
    expect(read()).to.equal('INFO app last\n');
  });

  it('refuses a signal that cannot be handled', () => {
    expect(problemsOf(xmlOf(BUFFERED, { attributes: 'flushOnSignal="SIGKILL"' })).join()).to.match(
      /error: .*"SIGKILL" is not one of/,
    );
  });
});

describe('reopenOnSignal', () => {
  it('opens the files again, and the process goes on', async () => {
    useHooks('reopenOnSignal="HUP"');
    // The clock stands still, so that nothing but the signal can reveal the rename.
    const { child, done } = startScript(
      `Date.now = () => 1e12; log.info('a'); process.stdin.on('end', () => log.info('b')).resume();`,
    );
    await until(() => read() !== '');
    renameSync('out.log', 'moved.log');
    child.kill('SIGHUP');
    await until(() => existsSync('out.log'));
    child.stdin.end();
    expect(await done).to.include({ code: 0 });
    expect([read('moved.log'), read()]).to.deep.equal(['INFO app a\n', 'INFO app b\n']);
  });
});

describe('logUncaught', () => {
  const crashes = {
    'Uncaught exception': `setTimeout(() => { throw new Error('boom'); });`,
    'Unhandled rejection': `Promise.reject(new Error('boom'));`,
  };
  for (const [what, crash] of Object.entries(crashes)) {
    it(`logs "${what}", and the process ends as it would have`, async () => {
      useHooks('logUncaught="true"');
      const { code, stderr } = await runScript(`log.info('up'); ${crash}`);
      expect(code).to.equal(1);
      expect(stderr).to.include('Error: boom');
      expect(read()).to.include(`FATAL process ${what}\nError: boom\n`);
    });
  }

  it("leaves the application's own handler in charge", async () => {
    useHooks('logUncaught="true"');
    const result = await runScript(`log.info('up'); process.on('uncaughtException', () => {}); throw null;`);
    expect(result).to.include({ code: 0, stderr: '' });
    expect(read()).to.include('FATAL process Uncaught exception');
  });
});

describe('the handlers on the process', () => {
  it('are installed once across reloads, and go with their configuration', async () => {
    const counts = () =>
      ['SIGTERM', 'SIGHUP', 'uncaughtExceptionMonitor'].map((name) => process.listenerCount(name));
    const before = counts();
    configure({
      xml: xmlOf(BUFFERED, {
        attributes: 'flushOnSignal="SIGTERM" reopenOnSignal="SIGHUP" logUncaught="true"',
      }),
    });
    await reload();
    await reload();
    expect(counts()).to.deep.equal(before.map((count) => count + 1));
    await shutdown();
    expect(counts()).to.deep.equal(before);
  });
});

describe('the handlers of a discovered file', () => {
  for (const call of ['configure', 'reload']) {
    it(`are in force before the first log call, after ${call}()`, async () => {
      useHooks('logUncaught="true" reopenOnSignal="SIGHUP"');
      const result = await runScript(
        `lw.${call}(); process.kill(process.pid, 'SIGHUP'); throw new Error('early');`,
      );
      expect(result).to.include({ code: 1, signal: null });
      expect(read()).to.match(/^FATAL process Uncaught exception\nError: early/);
    });
  }
});
