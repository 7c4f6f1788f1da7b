import { expect } from 'chai';
import { hostname } from 'node:os';
import { xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { blockOf } from './doc-blocks.mjs';
import { closedAfterEach, startHttpServer } from './servers.mjs';

const TRACE_ID = '4bf92f3577b34da6a3ce929d0e0e4736';

/** Logs three events through a recipe, in a process of its own. Returns the lines of its standard output. */
async function runRecipe(name, env) {
  const appender = blockOf('destinations.md', `name="${name}"`).replace(`name="${name}"`, 'name="out"');
  const { stdout, stderr } = await runScript(
    `Date.now = () => 1_700_000_000_123;
     lw.configure({ xml: ${JSON.stringify(xmlOf(appender))} });
     lw.MDC.run({ trace_id: '${TRACE_ID}' }, () => log.info('Order placed', { orderId: 7 }));
     log.warn('two\\n<0>lines');
     log.error('failed', new RangeError('too far'));`,
    { env },
  );
  expect(stderr).to.equal('');
  return stdout.split('\n').slice(0, -1);
}

describe('the recipe for', () => {
  const keep = closedAfterEach();

  it("Splunk sends HEC's envelopes one after another, with the token", async () => {
    const server = await keep(startHttpServer(() => ({ body: { text: 'Success', code: 0 } })));
    await runRecipe('splunk', { SPLUNK_URL: server.url, SPLUNK_TOKEN: 'a-token' });
    const [{ url, headers, body }] = server.requests;
    expect(url).to.equal('/services/collector/event');
    expect(headers).to.include({ authorization: 'Splunk a-token', 'content-type': 'application/json' });
    const [placed, , failed] = body.trim().split('\n').map(JSON.parse);
    expect(placed).to.deep.equal({
      time: 1_700_000_000.123,
      host: hostname(),
      source: 'shop',
      sourcetype: '_json',
      event: { level: 'INFO', logger: 'app', message: 'Order placed', trace_id: TRACE_ID, orderId: 7 },
    });
    expect(failed.event.error).to.match(/^RangeError: too far\n\s+at /);
  });

  it("Datadog sends an array with Datadog's reserved and standard attributes", async () => {
    const server = await keep(startHttpServer(() => ({ status: 202 })));
    await runRecipe('datadog', {
      DD_LOGS_URL: server.url,
      DD_API_KEY: 'a-key',
      DD_ENV: 'test',
      DD_SERVICE: 'pay',
    });
    const [{ url, headers, body }] = server.requests;
    expect(url).to.equal('/api/v2/logs');
    expect(headers).to.include({ 'dd-api-key': 'a-key', 'content-encoding': 'gzip' });
    const [placed, , failed] = JSON.parse(body);
    expect(placed).to.deep.equal({
      ddsource: 'nodejs',
      ddtags: 'env:test',
      service: 'pay',
      hostname: hostname(),
      timestamp: 1_700_000_000_123,
      status: 'INFO',
      message: 'Order placed',
      logger: { name: 'app' },
      trace_id: TRACE_ID,
      orderId: 7,
    });
    expect(failed.error).to.include({ kind: 'RangeError', message: 'too far' }).and.to.have.property('stack');
  });

  it('journald writes one line for each event, after its priority', async () => {
    const lines = await runRecipe('journald');
    expect(lines.map((line) => line.slice(0, 7))).to.deep.equal(['<6>app ', '<4>app ', '<3>app ']);
    expect(lines[0]).to.include('Order placed orderId=7').and.to.include(TRACE_ID);
    expect(lines[2]).to.match(/RangeError: too far\\n\s+at /);
  });

  it("CloudWatch writes JSON lines with the names that Lambda's filter reads", async () => {
    const [placed, , failed] = (await runRecipe('cloudwatch')).map(JSON.parse);
    expect(placed).to.include({ timestamp: '2023-11-14T22:13:20.123Z', level: 'INFO', orderId: 7 });
    expect(failed.stackTrace).to.include('RangeError: too far');
  });

  it("Cloud Run writes JSON lines with Cloud Logging's special fields", async () => {
    const entries = (await runRecipe('cloudRun')).map(JSON.parse);
    expect(entries.map(({ severity }) => severity)).to.deep.equal(['INFO', 'WARNING', 'ERROR']);
    expect(entries[0]).to.include({
      timestampSeconds: 1_700_000_000,
      'logging.googleapis.com/trace': TRACE_ID,
    });
    expect(entries[2].message).to.match(/RangeError: too far\n\s+at /);
  });
});
