import { expect } from 'chai';
import { configure, flush, getLogger, MDC, metrics, shutdown } from 'logwright';
import { once } from 'node:events';
import fs, { cpSync, readdirSync, renameSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { complaints, until } from '../../support/logging.mjs';
import { ROOT, runScript, startScript } from '../../support/process.mjs';
import { closedAfterEach, startHttpServer } from '../network/servers.mjs';

describe('a spool that somebody else left', () => {
  const keep = closedAfterEach();
  let server;
  let status;
  let received;

  beforeEach(async () => {
    status = 503;
    received = [];
    server = await keep(
      startHttpServer(({ url, body }) => {
        if (status === 200) received.push(`${url} ${body}`);
        return { status };
      }),
    );
  });

  function xml() {
    const http = (name, path) =>
      `<Http name="${name}" url="${new URL(server.url).origin}/${path}" spoolDirectory="spool" shutdownTimeout="0" batchDelay="0" maxRetryDelay="20">
        <PatternLayout pattern="%m"/>
      </Http>`;
    return `<Configuration>
      <Appenders>
        ${http('out', 'plain')}
        <Routing name="tenants">
          <Routes pattern="$\${ctx:tenant}"><Route>${http('h', '${ctx:tenant}${map:shard:-}')}</Route></Routes>
        </Routing>
      </Appenders>
      <Loggers>
        <Logger name="routed" additivity="false"><AppenderRef ref="tenants"/></Logger>
        <Root level="info"><AppenderRef ref="out"/></Root>
      </Loggers>
    </Configuration>`;
  }
  const use = () => configure({ xml: xml() });
  const configured = () => `lw.configure({ xml: ${JSON.stringify(xml())} });`;
  const logFor = (tenant, message) => MDC.run({ tenant }, () => getLogger('routed').info(message));
  const queued = (name) => metrics().appenders[name].queued;

  async function expectDelivered(...events) {
    status = 200;
    await until(() => received.length >= events.length && queued('out') + queued('tenants') === 0);
    expect(received).to.have.members(events);
  }

  it('is counted and sent when its process dies while ours runs', async () => {
    const { child, done } = startScript(`${configured()} log.info('theirs'); process.stdin.resume();`);
    await until(() => server.requests.length > 0);
    use();
    expect(queued('out')).to.equal(0);
    child.kill('SIGKILL');
    await done;
    await until(() => queued('out') === 1);
    await expectDelivered('/plain theirs');
  });

  it('is taken over from a thread that was terminated', async function () {
    if (process.platform !== 'linux') this.skip();
    use();
    const source = `const lw = require(${JSON.stringify(ROOT)}); ${configured()} lw.getLogger().info('worker');
      require('node:worker_threads').parentPort.postMessage('logged');
      for (;;);`;
    const worker = new Worker(source, { eval: true });
    await once(worker, 'message');
    await flush();
    expect(queued('out')).to.equal(0);
    await worker.terminate();
    await until(() => flush().then(() => queued('out') === 1));
    await expectDelivered('/plain worker');
  });

  it('is taken from another container only when its owner has stopped touching it', async () => {
    await runScript(`${configured()} log.info('theirs'); process.exit();`);
    const [name] = readdirSync('spool');
    const path = join('spool', name.replace('.free.', '.elsewhere-1-1-1.'));
    renameSync(join('spool', name), path);
    use();
    expect(queued('out')).to.equal(0);
    utimesSync(path, new Date(Date.now() - 60_000), new Date(Date.now() - 60_000));
    await flush();
    await expectDelivered('/plain theirs');
  });

  it('passes to the route of the same key in a reload, in order', async () => {
    use();
    logFor('acme', 'before');
    use();
    logFor('acme', 'after');
    expect(queued('tenants')).to.equal(2);
    await expectDelivered('/acme before', '/acme after');
    expect(received[0]).to.equal('/acme before');
  });

  it('is sent after a reload although its route has no further event', async () => {
    use();
    logFor('acme', 'before');
    use();
    await until(() => readdirSync('spool').some((name) => name.endsWith('.free.spool')));
    await until(() => queued('tenants') === 1);
    await expectDelivered('/acme before');
    await shutdown();
    expect(readdirSync('spool')).to.be.empty;
  });

  it('is sent for closed routes although maxRoutes is used up', async () => {
    configure({ xml: xml().replace('name="tenants"', 'name="tenants" maxRoutes="1"') });
    for (const tenant of ['a', 'b', 'c']) logFor(tenant, 'waits');
    await until(() => readdirSync('spool').filter((name) => name.endsWith('.free.spool')).length === 2);
    status = 200;
    await until(() => !readdirSync('spool').some((name) => name.endsWith('.spool')));
    // A route may be closed during its request to make room for the next, and its event is then sent again.
    expect([...new Set(received)]).to.have.members(['/a waits', '/b waits', '/c waits']);
  });

  it('is never started for a route whose origin does not fit on the disk', async () => {
    const { writeFileSync } = fs;
    use();
    fs.writeFileSync = () => {
      throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
    };
    try {
      logFor('acme', 'refused');
    } finally {
      fs.writeFileSync = writeFileSync;
    }
    expect(metrics().appenders.tenants).to.include({ failed: 1, queued: 0 });
    expect(readdirSync('spool')).to.be.empty;
    logFor('acme', 'accepted');
    await expectDelivered('/acme accepted');
  });

  it('is sent for a closed route whose key was a BigInt', async () => {
    use();
    logFor(12n, 'before');
    use();
    await expectDelivered('/12 before');
  });

  it("is sent for a dead process's routes, each built from the values that it had", async () => {
    await runScript(`${configured()}
      lw.MDC.run({ tenant: 'acme' }, () => lw.getLogger('routed').info({ shard: 7 }, 'theirs'));
      process.kill(process.pid, 'SIGKILL');`);
    use();
    logFor('other', 'ours');
    await expectDelivered('/acme7 theirs shard=7', '/other ours');
  });

  it('is sent if version 0.1 wrote it, whether that was stopped or killed', async () => {
    // Version 0.1.0 wrote these files under the configuration above, and gave them their names.
    cpSync(join(import.meta.dirname, 'spool-0.1'), 'spool', { recursive: true });
    use();
    logFor('acme', 'new');
    await expectDelivered(
      '/plain stopped größer',
      '/plain killed größer',
      '/acme stopped routed',
      '/acme killed routed',
      '/acme new',
    );
    await shutdown();
    expect(readdirSync('spool')).to.be.empty;
    expect(complaints().filter((text) => !text.includes('cannot send'))).to.be.empty;
  });

  it('is left alone while a process of version 0.1 still owns it', async function () {
    if (process.platform !== 'linux') this.skip();
    const { stdout } = await runScript(`${configured()} log.info('theirs');
      console.log(require('node:fs').readFileSync('/proc/${process.pid}/stat', 'latin1')); process.exit();`);
    const started = stdout.slice(stdout.lastIndexOf(')')).split(' ')[20];
    const [name] = readdirSync('spool');
    renameSync(join('spool', name), join('spool', name.replace('.free.', `.${process.pid}-${started}-0.`)));
    use();
    expect(queued('out')).to.equal(0);
  });
});
