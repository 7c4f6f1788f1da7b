import { expect } from 'chai';
import { readdirSync } from 'node:fs';
import { until, xmlOf } from '../../support/logging.mjs';
import { ROOT, runScript, startScript } from '../../support/process.mjs';
import { closedAfterEach, startHttpServer, startStreamServer } from '../network/servers.mjs';
import { startDeafPort } from './deaf-port.mjs';
import { startRelay } from './relay.mjs';

describe('delivery, as a process ends,', () => {
  const keep = closedAfterEach();
  let server;
  let status;
  let received;

  beforeEach(async () => {
    status = 200;
    received = [];
    server = await keep(
      startHttpServer(({ body }) => {
        if (status === 200) received.push(body);
        return { status };
      }),
    );
  });

  function configured(attributes = '') {
    const xml = xmlOf(
      `<Http name="out" url="${server.url}" shutdownTimeout="20s" ${attributes}><PatternLayout pattern="%m"/></Http>`,
    );
    return `lw.configure({ xml: ${JSON.stringify(xml)} });`;
  }

  it('counts on stderr what process.exit() leaves unsent, and keeps the exit code', async () => {
    const { code, stderr } = await runScript(
      `${configured()} log.info('a'); log.info('b'); process.exit(3);`,
    );
    expect(code).to.equal(3);
    expect(stderr).to.include('2 events were lost');
  });

  it('spools what process.exit(), a crash and an exit listener leave, for the next run', async () => {
    const spooled = configured('spoolDirectory="spool"');
    await runScript(`${spooled} process.on('exit', () => log.info('b')); log.info('a'); process.exit();`);
    await runScript(`${spooled} log.info('c'); throw new Error('crash');`);
    expect(await runScript(spooled)).to.include({ code: 0, stderr: '' });
    expect(received).to.deep.equal(['a', 'b', 'c']);
    expect(readdirSync('spool')).to.be.empty;
  });

  it("leaves a living process's spool alone, and gives a dead one's to just one successor", async () => {
    const spooled = configured('spoolDirectory="spool" retryDelay="1h" maxRetryDelay="1h"');
    status = 503;
    const owner = startScript(`${spooled} log.info('owned'); process.stdin.resume();`);
    await until(() => server.requests.length > 0);
    status = 200;
    await runScript(`${spooled} log.info('second');`);
    expect(received).to.deep.equal(['second']);
    owner.child.kill('SIGKILL');
    await owner.done;
    await Promise.all([runScript(spooled), runScript(spooled)]);
    expect(received).to.deep.equal(['second', 'owned']);
  });

  it('delivers what a beforeExit listener logs', async () => {
    await runScript(`${configured()} log.info('a'); process.once('beforeExit', () => log.info('b'));`);
    expect(received).to.deep.equal(['a', 'b']);
  });

  it('is not prolonged for ever by a beforeExit listener that always logs', async () => {
    const { code } = await runScript(`${configured()} process.on('beforeExit', () => log.info('again'));`);
    expect([code, received.length > 0]).to.deep.equal([0, true]);
  });

  it('leaves an attempt alone for as long as the program has work of its own', async () => {
    const { port } = await keep(startDeafPort());
    const xml = xmlOf(
      `<Socket name="out" host="127.0.0.1" port="${port}" connectTimeout="1h" timeout="1h" shutdownTimeout="0" batchDelay="0"/>`,
    );
    // The program works until logwright has checked three times whether it has ended.
    const { stdout } = await runScript(`lw.configure({ xml: ${JSON.stringify(xml)} }); log.info('m');
      const work = setInterval(() => {}, 1000);
      const resources = process.getActiveResourcesInfo;
      let checks = 0;
      process.getActiveResourcesInfo = () => {
        if (++checks === 3) console.log(resources().join()), clearInterval(work);
        return resources();
      };`);
    expect(stdout).to.include('ConnectWrap');
  });

  it('goes on for a program that only waits for its standard input while a write is blocked', async () => {
    const sink = await keep(startStreamServer());
    const relay = await keep(startRelay(sink.port));
    relay.mode = 'stalled';
    const xml = xmlOf(
      `<Socket name="out" host="127.0.0.1" port="${relay.port}" timeout="1h" shutdownTimeout="10"><PatternLayout pattern="%m%n"/></Socket>`,
    );
    const { child, done } =
      startScript(`lw.configure({ xml: ${JSON.stringify(xml)} }); process.stdin.resume();
      for (let i = 0; i < 400; i++) log.info('x'.repeat(50_000)); log.info('last');`);
    await until(() => relay.connections > 1);
    relay.mode = 'up';
    await until(() => sink.streams().some((bytes) => bytes.subarray(-5).toString() === 'last\n'));
    child.stdin.end();
    expect(await done).to.include({ code: 0, stderr: '' });
  });

  it('delivers for a worker thread that ends by itself', async () => {
    const source = `const lw = require(${JSON.stringify(ROOT)}); ${configured()} lw.getLogger().info('worker');`;
    await runScript(
      `new (require('node:worker_threads').Worker)(${JSON.stringify(source)}, { eval: true });`,
    );
    expect(received).to.deep.equal(['worker']);
  });
});
