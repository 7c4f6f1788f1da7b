import axios from 'axios';
import { expect } from 'chai';
import got from 'got';
import { getLogger, registerSerializer } from 'logwright';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Client, interceptors } from 'undici';
import { read, useLayout, usePattern } from '../support/logging.mjs';

const log = getLogger('app');
const REASON = {
  code: 'E17',
  reason: 'out of stock',
  auth: { access_token: 's3cr3t' },
  user: { password: 's3cr3t' },
};
const BODIES = {
  json: ['application/json', JSON.stringify(REASON)],
  large: ['application/json', JSON.stringify({ ...REASON, rows: Array(20_000).fill('日本語') })],
  form: ['text/plain', 'E17 out of stock: client_secret=s3cr3t&a=1 Authorization: Bearer s3cr3t'],
  page: ['text/plain', `<p>E17 out of stock</p><token>s3cr3t</token>${'\x01'.repeat(100_000)}`],
};

describe("the response's body in an HTTP client's error", () => {
  const server = createServer(({ url }, response) => {
    const [type, body] = BODIES[url.slice(1)];
    response.writeHead(422, { 'content-type': type, connection: 'close' }).end(body);
  });
  const origin = () => `http://127.0.0.1:${server.address().port}`;
  before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  after(() => server.close());

  const clients = {
    axios: (path) => axios.get(origin() + path, { proxy: false }),
    got: (path) => got(origin() + path),
    undici: (path) =>
      new Client(origin()).compose(interceptors.responseError()).request({ method: 'GET', path }),
  };
  for (const [name, call] of Object.entries(clients))
    for (const kind of Object.keys(BODIES))
      it(`is short and masked for ${name} and a ${kind} body`, async () => {
        const error = await call(`/${kind}`).catch((thrown) => thrown);
        for (const layout of ['<PatternLayout/>', '<JsonTemplateLayout/>']) {
          useLayout(layout);
          const start = read().length;
          log.error('Failed', error);
          const record = read().slice(start);
          expect(record).to.contain('out of stock').and.contain('E17').and.not.contain('s3cr3t');
          expect(Buffer.byteLength(record)).to.be.below(8192);
        }
      });

  it("is left to the user's serialiser, if there is one", async () => {
    const error = await clients.axios('/json').catch((thrown) => thrown);
    usePattern('%m%n');
    const remove = registerSerializer(axios.AxiosError, ({ status }) => ({ status }));
    log.error('Failed', error);
    remove();
    expect(read()).to.contain('422').and.not.contain('out of stock');
  });
});
