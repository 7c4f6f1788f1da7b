import { expect } from 'chai';
import fc from 'fast-check';
import { flush, getLogger, MDC } from '../../../dist/index.js';
import { counts } from '../../appenders/delivery/contract.mjs';
import { QUICK, use } from '../../appenders/network/servers.mjs';
import { complaints, until } from '../../support/logging.mjs';
import { Daemon, freePort, fromConda } from '../support/daemon.mjs';

const log = getLogger('app');
const TRACE = {
  trace_id: '4bf92f3577b34da6a3ce929d0e0e4736',
  span_id: '00f067aa0ba902b7',
  trace_flags: '01',
};

/** How many log records the Collector's receiver says it has accepted. otel-tui has no setting for this port. */
async function accepted() {
  const metrics = await (await fetch('http://localhost:8888/metrics')).text();
  return Number(/^otelcol_receiver_accepted_log_records\S* (\d+)/m.exec(metrics)?.[1] ?? 0);
}

describe("Otlp, with the OpenTelemetry Collector's receiver in otel-tui,", () => {
  let collector;

  before(async () => {
    collector = new Daemon(await freePort());
    collector.variables = { TERM: 'xterm', SHELL: '/bin/sh' };
    const ports = `--http ${collector.port} --grpc ${await freePort()}`;
    // It is a terminal program, so `script` gives it a terminal.
    const command = `exec ${fromConda('otel-tui/bin/otel-tui')} --host 127.0.0.1 ${ports}`;
    await collector.launch('script', ['-qfc', command, '/dev/null'], accepted);
  });

  after(() => collector.remove());

  for (const protocol of ['http/protobuf', 'http/json']) {
    for (const compression of ['NONE', 'GZIP']) {
      it(`has every record accepted as ${protocol} with compression ${compression}`, async () => {
        const before = await accepted();
        const url = `http://127.0.0.1:${collector.port}/v1/logs`;
        use(`<Otlp name="out" url="${url}" protocol="${protocol}" compression="${compression}" ${QUICK}/>`);
        const any = fc.anything({ withBigInt: true, withMap: true, withDate: true, stringUnit: 'binary' });
        for (const value of [NaN, '\ud800', ...fc.sample(any, { seed: 4318, numRuns: 197 })])
          log.info('m', { value });
        MDC.run(TRACE, () => log.error('failed', new Error('too far')));
        await flush();
        expect(complaints()).to.deep.equal([]);
        expect(counts()).to.include({ written: 200, failed: 0 });
        await until(async () => (await accepted()) === before + 200);
      });
    }
  }
});
