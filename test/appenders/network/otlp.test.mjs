import { expect } from 'chai';
import fc from 'fast-check';
import { flush, getLogger, getMarker, MDC, shutdown } from 'logwright';
import { createRequire } from 'node:module';
import { complaints, setClock, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { counts, logAll, numbered } from '../delivery/contract.mjs';
import { keyFile, serverKeys } from './certificates.mjs';
import { encode } from './otlp-protobuf.mjs';
import { closedAfterEach, QUICK, use, useLogback } from './servers.mjs';
import { startCollector } from './stand-ins.mjs';

const log = getLogger('app');
const TRACE = {
  trace_id: '4bf92f3577b34da6a3ce929d0e0e4736',
  span_id: '00f067aa0ba902b7',
  trace_flags: '01',
};

const otlp = ({ url }, attributes = '', inside = '') =>
  `<Otlp name="out" url="${url}/v1/logs" ${QUICK} ${attributes}>${inside}</Otlp>`;

describe('Otlp', () => {
  const keep = closedAfterEach();

  it('sends time, severity, scope, typed attributes, the error and the resource', async () => {
    const server = await keep(startCollector());
    use(otlp(server, 'serviceName="shop"', '<KeyValuePair key="deployment.environment.name" value="test"/>'));
    setClock(1_700_000_000_123);
    const fields = {
      n: 1,
      big: 2n ** 62n,
      ratio: 0.5,
      odd: NaN,
      ok: true,
      none: null,
      list: [1, 'a'],
      map: new Map([['k', 'v']]),
    };
    MDC.run({ user: 'zoë', n: 'hidden' }, () => log.warn('failed', fields, new RangeError('too far')));
    for (const level of ['trace', 'debug', 'info', 'error', 'fatal']) getLogger('other')[level]('m');
    await flush();
    const [record] = server.records;
    expect(record).to.include({
      timeUnixNano: '1700000000123000000',
      severityText: 'WARN',
      body: 'failed',
      scope: 'app',
    });
    expect(record.attributes).to.deep.include({
      ...fields,
      n: 1n,
      list: [1n, 'a'],
      map: { k: 'v' },
      user: 'zoë',
      'exception.type': 'RangeError',
      'exception.message': 'too far',
    });
    expect(record.resource).to.include({ 'service.name': 'shop', 'deployment.environment.name': 'test' });
    expect(server.records.map(({ severityNumber }) => severityNumber)).to.deep.equal([13, 1, 5, 9, 17, 21]);
  });

  it('sends a valid record for any value', async () => {
    const server = await keep(startCollector());
    use(otlp(server));
    const any = fc.anything({
      withBigInt: true,
      withMap: true,
      withSet: true,
      withDate: true,
      stringUnit: 'binary',
    });
    for (const value of fc.sample(any, { seed: 4318, numRuns: 200 })) log.info('m', { value });
    await flush();
    expect(server.records).to.have.length(200);
    expect(complaints()).to.deep.equal([]);
  });

  it('takes valid trace ids from the MDC, and leaves others as attributes', async () => {
    const server = await keep(startCollector());
    use(otlp(server));
    for (const mdc of [TRACE, { traceId: 'r-17' }]) MDC.run(mdc, () => log.info('m'));
    await flush();
    const [traced, other] = server.records;
    expect(traced).to.deep.include({
      traceId: TRACE.trace_id,
      spanId: TRACE.span_id,
      flags: 1,
      attributes: {},
    });
    expect(other)
      .to.deep.include({ attributes: { traceId: 'r-17' } })
      .and.not.to.have.property('traceId');
  });

  it('takes the ids of the active span, but never of a span that only drains a queue', async () => {
    const server = await keep(startCollector());
    const direct = xmlOf(otlp(server));
    const queued = xmlOf(
      `${otlp(server).replace('"out"', '"otlp"')}<Async name="out"><AppenderRef ref="otlp"/></Async>`,
    );
    const sdk = createRequire(import.meta.url).resolve('@opentelemetry/sdk-trace-node');
    const { stdout } = await runScript(`
      const provider = new (require(${JSON.stringify(sdk)}).NodeTracerProvider)();
      provider.register();
      const inSpan = (work) => provider.getTracer('test').startActiveSpan('work', work);
      lw.configure({ xml: ${JSON.stringify(direct)} });
      inSpan((span) => { log.info('inside'); console.log(span.spanContext().traceId); });
      lw.configure({ xml: ${JSON.stringify(queued)} });
      log.info('outside');
      inSpan(() => lw.flush());`);
    expect(server.records.map(({ traceId }) => traceId)).to.deep.equal([stdout.trim(), undefined]);
  });

  it("is OpenTelemetry's Logback appender, set up by the standard variables", async () => {
    const server = await keep(startCollector());
    Object.assign(process.env, {
      OTEL_EXPORTER_OTLP_ENDPOINT: `${server.url}/`,
      OTEL_EXPORTER_OTLP_HEADERS: 'Api-Key=a%20b',
      OTEL_EXPORTER_OTLP_COMPRESSION: 'gzip',
      OTEL_RESOURCE_ATTRIBUTES: 'service.name=lost,team=pay',
      OTEL_SERVICE_NAME: 'shop',
    });
    useLogback(
      'io.opentelemetry.instrumentation.logback.appender.v1_0.OpenTelemetryAppender',
      `<captureMdcAttributes>user</captureMdcAttributes><captureCodeAttributes>true</captureCodeAttributes>
       <captureMarkerAttribute>true</captureMarkerAttribute>`,
    );
    MDC.run({ user: 'joe', session: 's' }, () => log.info(getMarker('PAY'), 'm', { field: 1 }));
    await flush();
    const [{ attributes, resource }] = server.records;
    expect(attributes).to.deep.include({
      user: 'joe',
      'logback.marker': ['PAY'],
      'code.file.path': import.meta.filename,
    });
    expect(attributes).not.to.have.any.keys('session', 'field');
    expect(resource).to.include({ 'service.name': 'shop', team: 'pay' });
    expect(server.requests[0].headers).to.include({ 'api-key': 'a b', 'content-encoding': 'gzip' });
  });

  it("keeps the environment's headers from a URL that the file names", async () => {
    const server = await keep(startCollector());
    process.env.OTEL_EXPORTER_OTLP_HEADERS = 'api-key=theirs';
    use(otlp(server));
    log.info('m');
    await flush();
    expect(server.requests[0].headers).not.to.have.property('api-key');
  });

  it("says a collector's warning once, and counts the events as written, as for an empty answer", async () => {
    const warning = { body: { partialSuccess: { errorMessage: 'attributes were cut' } } };
    const answers = [warning, warning, { status: 204 }];
    const server = await keep(startCollector(() => answers.shift()));
    use(otlp(server, 'batchSize="1"'));
    logAll(numbered(3));
    await flush();
    expect(counts()).to.include({ written: 3, failed: 0 });
    expect(complaints()).to.have.length(1);
    expect(complaints()[0]).to.include('attributes were cut');
  });

  it('repeats a request after 503, and not after 500 or a partial success', async () => {
    const partialSuccess = { rejectedLogRecords: '2', errorMessage: 'too old' };
    const answers = [{ status: 503 }, { body: { partialSuccess } }, { status: 500 }];
    const server = await keep(startCollector(() => answers.shift()));
    use(otlp(server, 'batchSize="3"'));
    logAll(numbered(9));
    await flush();
    expect(server.messages()).to.deep.equal(numbered(3, 6));
    expect(counts()).to.include({ written: 4, failed: 5 });
    expect(complaints().join()).to.include('rejected 2 of 3 records: too old');
  });
});

describe('Otlp in Protobuf', () => {
  const keep = closedAfterEach();
  const BINARY = 'protocol="http/protobuf"';

  it('sends the same records as in JSON, for any value', async () => {
    const [json, binary] = [await keep(startCollector()), await keep(startCollector())];
    const any = fc.anything({ withBigInt: true, withMap: true, withDate: true, stringUnit: 'binary' });
    const sizes = [125, 126, 127, 128, 16_380, 16_384, 2 ** 21].map((size) => 'x'.repeat(size));
    const edges = [0, -1, '', false, NaN, -Infinity, -(2n ** 63n), 2n ** 63n - 1n, [], {}];
    const values = [...edges, ...sizes, ...fc.sample(any, { seed: 4317, numRuns: 200 })];
    setClock(1_700_000_000_123);
    for (const xml of [otlp(json), otlp(binary, BINARY)]) {
      use(xml);
      values.forEach((value, index) =>
        MDC.run(TRACE, () => getLogger(`l${index >> 2}`).info('m', { value })),
      );
      await shutdown();
    }
    expect(binary.requests[0].headers['content-type']).to.equal('application/x-protobuf');
    expect(binary.records).to.have.length(values.length).and.to.deep.equal(json.records);
  });

  it('reads a partial success and the reason for a failure', async () => {
    const answers = [
      { bytes: encode('Response', { partialSuccess: { rejectedLogRecords: 2, errorMessage: 'too old' } }) },
      { bytes: Buffer.from('OK, but not Protobuf') },
      { status: 403, bytes: encode('Status', { code: 7, message: 'no such tenant' }) },
    ];
    const server = await keep(startCollector(() => answers.shift()));
    use(otlp(server, `${BINARY} batchSize="3"`));
    logAll(numbered(9));
    await flush();
    expect(counts()).to.include({ written: 4, failed: 5 });
    expect(complaints().join()).to.include('2 of 3 records: too old').and.to.include('403: no such tenant');
  });

  it('sends what was spooled under the other protocol', async () => {
    const server = await keep(startCollector());
    const xml = JSON.stringify(xmlOf(otlp(server, 'spoolDirectory="spool"')));
    await runScript(`lw.configure({ xml: ${xml} }); log.info('left'); process.exit();`);
    use(otlp(server, `${BINARY} spoolDirectory="spool"`));
    await flush();
    expect(server.messages()).to.deep.equal(['left']);
  });
});

describe("Otlp and OpenTelemetry's variables", () => {
  const keep = closedAfterEach();

  async function sendWith(server, variables, attributes = QUICK) {
    const all = { ENDPOINT: server.url, ...variables };
    for (const [name, value] of Object.entries(all))
      process.env[name.startsWith('OTEL_') ? name : `OTEL_EXPORTER_OTLP_${name}`] = value;
    use(`<Otlp name="out" ${attributes}/>`);
    log.info('m');
    await flush();
  }

  it('prefers the attribute to the protocol for logs, and that to the one for all signals', async () => {
    const server = await keep(startCollector());
    await sendWith(server, { PROTOCOL: 'HTTP/Protobuf' });
    await sendWith(server, { LOGS_PROTOCOL: 'http/json' });
    await sendWith(server, {}, `${QUICK} protocol="http/protobuf"`);
    const types = server.requests.map(({ headers }) => headers['content-type'].split('/')[1]);
    expect(types).to.deep.equal(['x-protobuf', 'json', 'x-protobuf']);
  });

  it('reports and ignores a value that it does not understand', async () => {
    const server = await keep(startCollector());
    await sendWith(server, { PROTOCOL: 'thrift', COMPRESSION: 'zstd', TIMEOUT: '5s' });
    expect(server.messages()).to.deep.equal(['m']);
    expect(complaints().map((text) => /OTLP_(\w+)=/.exec(text)[1])).to.have.members([
      'PROTOCOL',
      'COMPRESSION',
      'TIMEOUT',
    ]);
  });

  it('obeys the timeout', async () => {
    const server = await keep(startCollector(() => new Promise(() => {})));
    await sendWith(server, { TIMEOUT: '30' }, `${QUICK} maxRetries="0"`);
    expect(complaints().join()).to.include('timed out after 30 ms');
  });

  it("trusts the certificate, and shows the client's own", async () => {
    const server = await keep(startCollector(undefined, { keys: { ...serverKeys(), requestCert: true } }));
    const trust = { CERTIFICATE: keyFile('ca.pem'), CLIENT_CERTIFICATE: keyFile('client.pem') };
    await sendWith(server, { ...trust, LOGS_CLIENT_KEY: keyFile('client.key') });
    expect(server.messages()).to.deep.equal(['m']);
    process.env.OTEL_EXPORTER_OTLP_CERTIFICATE = 'missing.pem';
    expect(() => use('<Otlp name="out"/>')).to.throw('OTEL_EXPORTER_OTLP_CERTIFICATE cannot be read');
  });

  for (const off of [{ OTEL_SDK_DISABLED: 'TRUE' }, { OTEL_LOGS_EXPORTER: 'none' }]) {
    it(`is switched off by ${Object.keys(off)}, unless the file names the URL`, async () => {
      const server = await keep(startCollector());
      await sendWith(server, off);
      expect(counts()).to.include({ written: 0, dropped: 1 });
      expect([...server.requests, ...complaints()]).to.deep.equal([]);
      await sendWith(server, off, `${QUICK} url="${server.url}/v1/logs"`);
      expect(server.messages()).to.deep.equal(['m']);
    });
  }
});
