// The main job, on any runtime: context, redaction, a request, a rollover, a reload and an exit without a flush.
import { flush, getLogger, MDC } from 'logwright';
import { withRequestLogging } from 'logwright/http';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';

const log = getLogger('shop');
log.info('One state: {}', createRequire(import.meta.url)('logwright').getLogger('shop') === log);

const order = (id) => MDC.run({ id }, () => sleep(1).then(() => log.info('Order {}', id, { card: '4111' })));
await Promise.all([order(1), order(2)]);
log.error('Payment failed', new RangeError('no funds'));

const served = Promise.withResolvers();
const format = (access) => (served.resolve(), `${access.status_code} ${access.content_length}`);
const server = createServer(withRequestLogging((_, response) => response.end('Hello'), { format }));
await once(server.listen(0, '127.0.0.1'), 'listening');
await fetch(`http://127.0.0.1:${server.address().port}/`, { headers: { 'x-request-id': 'r1' } });
await served.promise;

for (let index = 0; index < 1200; index++) getLogger('bulk').info('x'.repeat(1000));
await flush();

writeFileSync('logging.xml', readFileSync('logging.xml', 'utf8').replace('level="info"', 'level="debug"'));
while (!log.isDebugEnabled()) await sleep(10);
log.debug('Last');
process.exit();
