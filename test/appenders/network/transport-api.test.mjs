import { expect } from 'chai';
import { configure, definePlugin, flush, getLogger, registerPlugin } from 'logwright';
import { deliveryContract } from 'logwright/testing';
import * as api from 'logwright/transport';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { complaints, fileOf, lines, until, xmlOf } from '../../support/logging.mjs';
import { ROOT, runNode, runScript } from '../../support/process.mjs';
import { counts, logAll, numbered } from '../delivery/contract.mjs';
import { blockOf } from './doc-blocks.mjs';
import { closedAfterEach, QUICK, startHttpServer, use } from './servers.mjs';

const log = getLogger('app');
const GUIDE = blockOf('plugins.md', 'title="acme.mjs"');
const PLUGINS = '<Plugins><Plugin module="./acme.mjs"/></Plugins>';

/** Saves the guide's plugin beside the package under test, or beside a second copy of it. */
function installGuidePlugin({ secondCopy = false } = {}) {
  writeFileSync('acme.mjs', GUIDE);
  mkdirSync('node_modules');
  if (!secondCopy) return symlinkSync(ROOT, 'node_modules/logwright', 'junction');
  const filter = (path) => !/\.(map|ts)$/.test(path);
  for (const part of ['dist', 'package.json'])
    cpSync(join(ROOT, part), join('node_modules/logwright', part), { recursive: true, filter });
  symlinkSync(join(ROOT, 'node_modules'), 'node_modules/logwright/node_modules', 'junction');
}

async function startAcme(isDown = () => false) {
  const texts = [];
  const server = await startHttpServer(({ body }) => {
    if (isDown()) return { status: 503 };
    const events = JSON.parse(body);
    texts.push(...events.map(({ text }) => text).filter((text) => text !== 'bad'));
    return { body: events.map(({ text }) => (text === 'bad' ? { error: 'not wanted' } : {})) };
  });
  return { ...server, messages: () => texts };
}

const acme = ({ url }, name = 'out') => `<Acme name="${name}" url="${url}" project="shop" ${QUICK}/>`;

describe("the plugin guide's destination", () => {
  const keep = closedAfterEach();

  it('takes thirty lines, and loses nothing in an outage', async () => {
    expect(GUIDE.trim().split('\n')).to.have.length.at.most(30);
    installGuidePlugin();
    let isDown = true;
    const server = await keep(startAcme(() => isDown));
    configure({ xml: xmlOf(acme(server), { top: PLUGINS }) });
    logAll(numbered(20));
    await until(() => server.requests.length >= 3);
    expect(counts()).to.include({ written: 0, queued: 20 });
    isDown = false;
    await flush();
    expect(server.messages()).to.deep.equal(numbered(20));
    expect(counts()).to.include({ written: 20, failed: 0, dropped: 0 });
  });

  it('hands a refused event to a Failover, also when it comes with a second copy of the package', async () => {
    installGuidePlugin({ secondCopy: true });
    const server = await keep(startAcme());
    const failover =
      '<Failover name="out" primary="acme"><Failovers><AppenderRef ref="spare"/></Failovers></Failover>';
    const appenders = acme(server, 'acme') + fileOf('%m%n', { name: 'spare' }) + failover;
    configure({ xml: xmlOf(appenders, { top: PLUGINS }) });
    logAll(['a', 'bad', 'b']);
    await flush();
    expect(server.messages()).to.deep.equal(['a', 'b']);
    expect(server.requests).to.have.length(1);
    expect(lines('spare.log')).to.deep.equal(['bad']);
    expect(complaints().join()).to.include('not wanted').and.not.to.include('will keep trying');
  });

  it("passes the delivery contract under Node's test runner, as the testing guide has it", async () => {
    installGuidePlugin();
    writeFileSync('acme.test.mjs', blockOf('testing.md', 'title="acme.test.mjs"'));
    const { code, stdout } = await runNode(['--test-reporter=tap', 'acme.test.mjs']);
    expect(stdout).to.include('# pass 10').and.to.include('# fail 0');
    expect(code).to.equal(0);
  });
});

describe('logwright/transport', () => {
  const removers = [];
  afterEach(() => removers.splice(0).forEach((remove) => remove()));

  function register(transport, attributes = api.deliveryAttributes) {
    const whole = { kind: 'test', destination: 'the bus', encode: (event) => event.message, ...transport };
    const create = (settings, context) => api.deliver(whole, settings, context);
    removers.push(registerPlugin(definePlugin({ kind: 'appender', name: 'Bus', attributes, create })));
  }

  it('retries, finds a refused event, hides secrets and disconnects', async () => {
    const [sent, errors] = [[], [new Error('down, hunter2'), new api.RetryLater('busy', 1)]];
    let disconnections = 0;
    register({
      secrets: ['hunter2'],
      disconnect: () => void disconnections++,
      async send(batch) {
        if (errors.length > 0) throw errors.shift();
        if (batch.includes('m2')) throw new api.Refusal('bad');
        // What `push` returns is no list of errors, and must not be taken for one.
        return sent.push(...batch);
      },
    });
    use(`<Bus name="out" ${QUICK}/>`);
    logAll(numbered(4));
    await flush();
    expect(sent).to.deep.equal(['m0', 'm1', 'm3']);
    expect(counts()).to.include({ written: 3, failed: 1 });
    expect(disconnections).to.equal(2);
    expect(complaints().join()).to.include('down, ***');
  });

  it("names an author's mistakes", () => {
    register({});
    expect(() => use('<Bus name="out"/>')).to.throw('a transport needs "send"');
    register({ send() {} }, {});
    expect(() => use('<Bus name="out"/>')).to.throw('...deliveryAttributes');
    register({ send() {}, encode: (event) => ({ text: event.message }) });
    use('<Bus name="out"/>');
    log.info('m');
    expect(complaints().join()).to.include('encode must return a string');
  });

  it('has a contract that a lossy appender fails', async () => {
    const texts = [];
    register({ send: async (batch) => void texts.push(...batch.slice(1)) });
    const start = () => ({ port: 1, messages: () => texts, close() {} });
    const [first] = deliveryContract({ start, appender: (_, more) => `<Bus name="out" ${more}/>` });
    expect(await first.run().catch((error) => error.name)).to.equal('AssertionError');
  });

  it('is not loaded, nor are Loki, Sentry and proxies, by a program that does not use them', async () => {
    const xml = xmlOf('<Http name="out" url="http://127.0.0.1:1"/>');
    const { stdout } = await runScript(`
      lw.configure({ xml: ${JSON.stringify(xml)} });
      console.log(Object.keys(require.cache).filter((path) => /transport-api|loki|sentry|proxy|protobuf/.test(path)));`);
    expect(stdout.trim()).to.equal('[]');
  });

  it('is all that Loki and Sentry use, besides attr, child and definePlugin', () => {
    const imported = ['loki', 'sentry']
      .map((folder) => join(ROOT, 'lib/appenders/network', folder))
      .flatMap((folder) => readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8')))
      .flatMap((source) => [...source.matchAll(/^import \{([^}]*)\} from '\.\.\//gm)])
      .flatMap(([, names]) => names.split(',').map((name) => name.trim()))
      .filter((name) => name && !name.startsWith('type '));
    expect(imported).to.include('deliverOverHttp');
    expect([...Object.keys(api), 'attr', 'child', 'definePlugin']).to.include.members(imported);
  });
});
