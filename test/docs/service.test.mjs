import { expect } from 'chai';
import { join } from 'node:path';
import { afterTest, closeAll, send } from '../integrations/serving.mjs';
import { lines, read, until } from '../support/logging.mjs';
import { ROOT, runNode, start } from '../support/process.mjs';

const example = (name) => join(ROOT, 'docs/examples/service', name);
const records = () => lines('logs/shop.jsonl').map((line) => JSON.parse(line));

async function openShop() {
  const env = { PORT: '0', ADMIN_PORT: '0', ADMIN_TOKEN: undefined };
  const { child, output, done } = start(process.execPath, [example('server.mjs')], { env });
  afterTest(() => child.kill() && done);
  const printed = (pattern) => until(() => pattern.exec(output.stdout)?.[1], 60_000);
  return {
    output,
    token: await printed(/token for this run is (\w+)\n/),
    admin: await printed(/server\.admin +listening at (\S+)\n/),
    shop: await printed(/server\.console +The shop is open at (\S+)\n/),
  };
}

describe('the example service', function () {
  this.timeout(120_000);
  afterEach(closeAll);

  it('writes every request to its files, and the failed and the slow ones whole to the console', async () => {
    const { output, shop, token } = await openShop();
    await send(`${shop}healthz`);
    const { stdout } = await runNode([example('traffic.mjs')], { env: { PORT: new URL(shop).port } });
    expect(stdout).to.equal("{ '201': 96, '404': 2, '500': 2 }\n");
    const accessEvents = () => records().filter((record) => record.status_code);
    await until(() => accessEvents().length === 100);

    expect(lines('logs/access.log')).to.have.length(100);
    for (const line of lines('logs/access.log'))
      expect(line).to.match(/^127\.0\.0\.1 - - \[.*\] "POST \/orders HTTP\/1\.1" \d{3} \d+ "-" "node"$/);

    const unusual = accessEvents().filter((each) => each.status_code === 500 || each.elapsed_time >= 250);
    expect(unusual.length).to.be.at.least(4);
    for (const { requestId } of unusual) {
      const count = records().filter((record) => record.requestId === requestId).length;
      await until(() => output.stdout.split(`[${requestId.slice(0, 8)}]`).length - 1 === count);
    }
    expect(output.stdout).to.contain('Error: the bank refuses');
    expect(output.stdout.match(/http\.access/g).length).to.be.below(100);
    expect(read('logs/shop.jsonl')).not.to.match(new RegExp(`4111111111111111|customer-secret|${token}`));
    expect(output.stderr).to.equal('');
  });

  it('shows its queries once the admin routes have turned them on', async () => {
    const { shop, admin, token } = await openShop();
    const order = (id) => send(`${shop}orders`, { body: { item: 'tea' }, headers: { 'x-request-id': id } });
    await order('before');
    const headers = { authorization: `Bearer ${token}` };
    await send(`${admin}loggers/shop.db`, { body: { level: 'debug', duration: '10m' }, headers });
    await order('after');
    await until(() => records().some((record) => record.requestId === 'after' && record.status_code));
    const queries = records().filter((record) => record['log.logger'] === 'shop.db');
    expect(queries.map(({ requestId }) => requestId)).to.eql(['after']);
    expect(read('logs/shop.jsonl')).to.contain('was changed from INFO to DEBUG for 600 s');
  });

  it("passes its own tests in Node's runner", async () => {
    const { code, stdout } = await runNode(['--test', '--test-reporter=tap', example('orders.test.mjs')]);
    expect(stdout).to.contain('# pass 2\n# fail 0');
    expect(code).to.equal(0);
  });
});
