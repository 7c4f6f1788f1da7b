import { expect } from 'chai';
import Koa from 'koa';
import { requestLogging } from 'logwright/koa';
import { text } from 'node:stream/consumers';
import { lines, until, usePattern } from '../support/logging.mjs';
import { keepsRequestsApart } from './scope-contract.mjs';
import { closeAll, listen, send } from './serving.mjs';

function serve(middleware, options) {
  const app = Object.assign(new Koa({ proxy: true }), { silent: true });
  return listen(app.use(requestLogging(options)).use(middleware).callback());
}

describe('logwright/koa', () => {
  afterEach(closeAll);

  keepsRequestsApart((handle) =>
    serve((context) => {
      context.respond = false;
      context.status = 200;
      return handle(context.req, context.res);
    }),
  );

  it("logs the URL as it came, the client by Koa's settings, and what the context says", async () => {
    usePattern('%K{requested_uri} %K{remote_host} %K{remote_user} %K{content_length} %K{route}%n');
    const answer = (context) => {
      Object.assign(context, { path: '/rewritten', body: { ok: 1 }, _matchedRoute: '/orders/:id' });
      context.state.user = 'ada';
    };
    const url = await serve(answer, { user: (context) => context.state.user });
    await send(`${url}/orders/7`, { headers: { 'x-forwarded-for': '203.0.113.9' } });
    expect(await until(() => lines()[0])).to.equal('/orders/7 203.0.113.9 ada 8 /orders/:id');
  });

  it('puts an error on the access event, and keeps the id on the response', async () => {
    usePattern('%p %K{status_code}%ex{short.message}%n');
    const url = await serve((context) => context.throw(503, 'no stock'));
    const { headers } = await send(url, { headers: { 'x-request-id': 'r1' } });
    expect(headers['x-request-id']).to.equal('r1');
    expect(await until(() => lines()[0])).to.equal('ERROR 503 no stock');
  });

  it("keeps the body out of a parser's error", async () => {
    usePattern('%K{status_code}%ex{short.message}%n');
    const url = await serve(async (context) => {
      const body = await text(context.req);
      throw Object.assign(new SyntaxError(`Unexpected token in ${body}`), { status: 400, body });
    });
    await send(url, { body: '{"password": hunter2' });
    expect(await until(() => lines()[0])).to.equal(
      "400 the request's body was refused (entity.parse.failed)",
    );
  });
});
