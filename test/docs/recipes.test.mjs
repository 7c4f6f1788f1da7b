// Follows each recipe of docs/recipes.md with the page's own blocks, and checks what the page promises.
// The output of "Masking secrets" is compared in examples.test.mjs.
import { expect } from 'chai';
import { mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { parse } from 'yaml';
import { afterTest, closeAll, listen, send } from '../integrations/serving.mjs';
import { lines, read, until } from '../support/logging.mjs';
import { runNode, runScript, start, writeScript } from '../support/process.mjs';
import { codeIn, install, shape, startShell } from './blocks.mjs';

const recipe = (heading, language) => codeIn('docs/recipes.md', heading, language);
const useXmlOf = (heading) => writeFileSync('logging.xml', recipe(heading, 'xml'));
const records = (text) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
const LOGS_ON = "setInterval(() => { log.info('Tick'); lw.getLogger('shop.orders').debug('Query'); }, 20);";

function keepRunning(script, env) {
  const { child, output, done } = start(process.execPath, [script], { env });
  afterTest(() => child.kill() && done);
  return output;
}

async function startServer(env) {
  install();
  writeFileSync('server.mjs', recipe('Request ids', 'js'));
  const output = keepRunning('server.mjs', { PORT: '0', ...env });
  const port = await until(() => /Listening on port (\d+)/.exec(output.stdout)?.[1]);
  const order = (body, headers) => send(`http://127.0.0.1:${port}/orders`, { body, headers });
  return { output, order };
}

describe('the recipes', () => {
  afterEach(closeAll);

  it('writes pretty lines in development, and JSON in production', async () => {
    const heading = 'Pretty in development, JSON in production';
    const printed = async (env) => (await runScript("log.info('Hello')", { env })).stdout;
    expect(JSON.parse(await printed({ LOGWRIGHT_FORMAT: 'ecs' }))).to.include({ 'log.level': 'INFO' });
    useXmlOf(heading);
    expect(await printed({})).to.match(/^[\d:.]+ INFO +app +Hello\n$/);
    expect(JSON.parse(await printed({ NODE_ENV: 'production' }))).to.include({ message: 'Hello' });
    expect((await startShell(recipe(heading, 'sh')).done).stdout).to.contain('"log.level":"INFO"');
  });

  it("names the pod, and follows a ConfigMap's swapped link", async () => {
    const [xml, pod] = ['xml', 'yaml'].map((language) => recipe('Docker and Kubernetes', language));
    const [{ env, volumeMounts }] = parse(pod).containers;
    const name = relative(
      volumeMounts[0].mountPath,
      env.find((each) => each.name === 'LOGWRIGHT_CONFIG').value,
    );
    // This stands in for the kubelet, which writes each version to a new folder and swaps the link ..data.
    function publish(version, text) {
      mkdirSync(join('volume', version), { recursive: true });
      writeFileSync(join('volume', version, name), text);
      symlinkSync(version, 'volume/..new');
      renameSync('volume/..new', 'volume/..data');
    }
    publish('..1', xml);
    symlinkSync(join('..data', name), join('volume', name));
    const podName = env.find((each) => each.valueFrom).name;
    const output = keepRunning(writeScript(LOGS_ON), {
      LOGWRIGHT_CONFIG: resolve('volume', name),
      [podName]: 'shop-1',
    });

    const first = await until(() => records(output.stdout)[0]);
    expect(first).to.include({ 'service.name': 'shop', 'kubernetes.pod.name': 'shop-1' });
    expect(output.stdout).not.to.contain('Query');
    publish('..2', xml.replace(':-info', ':-debug'));
    await until(() => output.stdout.includes('Query'));
    expect(output.stderr).to.equal('');
  });

  it('rotates daily, compresses, and keeps 30 days', async () => {
    useXmlOf('Daily rotation');
    const { stderr } = await runScript(`(async () => {
      for (let day = 1; day <= 40; day++) {
        Date.now = () => new Date(2040, 0, day, 12).getTime();
        log.info('Day {}', day);
        await lw.flush();
      }
    })();`);
    expect(stderr).to.equal('');
    const archives = readdirSync('logs').filter((name) => name.endsWith('.gz'));
    expect([archives.length, archives[0], archives.at(-1)]).to.eql([
      30,
      'app-2040-01-10.jsonl.gz',
      'app-2040-02-08.jsonl.gz',
    ]);
    expect(JSON.parse(gunzipSync(readFileSync(join('logs', archives[0])))).message).to.equal('Day 10');
    expect(JSON.parse(read('logs/app.jsonl')).message).to.equal('Day 40');
  });

  it('rotates by size as well, and keeps more than seven archives of a day', async () => {
    const appender = recipe('By size as well', 'xml').replace('100MB', '4KB');
    writeFileSync(
      'logging.xml',
      recipe('Daily rotation', 'xml').replace(/<RollingFile[^]*<\/RollingFile>/, appender),
    );
    await runScript("for (let n = 0; n < 300; n++) log.info('Event {}', n);");
    expect(readdirSync('logs').filter((name) => name.endsWith('.gz'))).to.have.length.above(7);
    expect(records((await startShell('npx logwright view logs/app* --json').done).stdout)).to.have.length(
      300,
    );
  });

  it('logs a failed HTTP call with its status and body, and without its credentials', async () => {
    install();
    writeFileSync('bank.mjs', recipe('A failed HTTP call', 'js'));
    const bank = await listen((request, response) => response.writeHead(503).end('Closed today'));
    for (const name of ['withFetch', 'withAxios']) {
      writeFileSync(
        'main.mjs',
        `import { ${name} } from './bank.mjs'; await ${name}('${bank}/pay?token=hunter2');`,
      );
      const { stdout } = await runNode(['main.mjs'], { env: { LOGWRIGHT_FORMAT: 'ecs', no_proxy: '*' } });
      expect(stdout, name).to.contain('Closed today');
      expect(stdout, name)
        .to.contain('/pay?token=[REDACTED]')
        .and.match(/status\W+503/)
        .and.not.contain('hunter2');
    }
  });

  it('puts the id of a request on its lines and on its response', async () => {
    const { output, order } = await startServer();
    await order({ item: 'tea' }, { 'x-request-id': 'r-41' });
    await until(() => /http\.access.*\n/.test(output.stdout));
    expect(shape(output.stdout.replace(/.*\n/, ''))).to.equal(shape(recipe('Request ids', 'text')));

    const id = (await order({})).headers['x-request-id'];
    expect(id).to.match(/^[\da-f-]{36}$/);
    await until(() => output.stdout.split(`{requestId=${id}}`).length === 3);
  });

  it('turns on DEBUG through the admin routes, with curl', async () => {
    const heading = 'Changing a level in production';
    useXmlOf(heading);
    const env = {
      NODE_ENV: 'production',
      ADMIN_PORT: '0',
      ADMIN_TOKEN: '0123456789abcdef',
      LOG4J_STATUS_LOGGER_LEVEL: 'info',
      no_proxy: '*',
    };
    const output = keepRunning(writeScript(LOGS_ON), env);
    const port = await until(() => /127\.0\.0\.1:(\d+)\//.exec(output.stderr)?.[1]);
    expect(output.stdout).not.to.contain('Query');

    const { stdout } = await startShell(recipe(heading, 'sh'), { env: { ...env, ADMIN_PORT: port } }).done;
    const { level, expires } = JSON.parse(stdout);
    expect(level).to.equal('DEBUG');
    expect(expires).to.be.closeTo(Date.now() + 600_000, 60_000);
    await until(() => output.stdout.includes('Query'));
  });

  it('logs a crash that comes before the first log call', async () => {
    install();
    useXmlOf('Logging a crash');
    writeFileSync('main.mjs', recipe('Logging a crash', 'js'));
    expect((await runNode(['main.mjs'])).code).to.equal(1);
    expect(JSON.parse(read('logs/app.jsonl'))).to.include({
      'log.level': 'FATAL',
      'error.message': 'The database is not configured',
    });
  });

  it('keeps a library quiet until the application asks for its events', async () => {
    install();
    writeFileSync('acme-client.mjs', recipe('A library that logs', 'js'));
    writeFileSync(
      'main.mjs',
      `import { MDC } from 'logwright';
      import { fetchPrices } from './acme-client.mjs';
      MDC.run({ requestId: 'r-1' }, fetchPrices);`,
    );
    expect(await runNode(['main.mjs'])).to.include({ code: 0, stdout: '' });
    const { stdout } = await runNode(['main.mjs'], { env: { LOGWRIGHT_LEVELS: 'acme-client=debug' } });
    expect(stdout).to.contain('DEBUG acme-client.http - Fetching the prices attempt=1 {requestId=r-1}');
  });

  for (const [NODE_ENV, line] of [
    ['development', /^[\d:.]+ INFO +shop\.orders +Order received/m],
    ['production', /^\{.*"message":"Order received"/m],
  ]) {
    it(`runs the whole service in ${NODE_ENV}`, async () => {
      useXmlOf('All together: an Express service');
      const { output, order } = await startServer({ NODE_ENV });
      await order({ item: 'tea', password: 'hunter2' }, { 'x-request-id': 'r-41' });
      await until(() => lines('logs/app.jsonl').length === 3 && line.test(output.stdout));
      expect(output.stdout).not.to.contain('hunter2');
      const { stdout } = await startShell('npx logwright view logs/app* requestId=r-41 --json').done;
      expect(records(stdout).map((each) => each.order)).to.eql([
        { item: 'tea', password: '[REDACTED]' },
        undefined,
      ]);

      // The body parser's error quotes the body, which must reach neither the log nor stderr.
      const broken = await order('{"password":"hunter2', { 'content-type': 'application/json' });
      expect(broken.status).to.equal(400);
      await until(() => lines('logs/app.jsonl').length === 4);
      expect(read('logs/app.jsonl')).not.to.contain('hunter2');

      writeFileSync('logging.xml', read('logging.xml').replace('level="info"', 'level="debug"'));
      expect(output.stdout).not.to.contain('Checking the stock');
      await until(async () => (await order({})) && output.stdout.includes('Checking the stock'));
      expect(output.stderr).to.equal('');
    });
  }
});
