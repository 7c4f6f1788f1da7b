import axios from 'axios';
import { expect } from 'chai';
import express from 'express';
import Fastify from 'fastify';
import got from 'got';
import { Hono } from 'hono';
import Koa from 'koa';
import { configure, getLogger } from 'logwright';
import { once } from 'node:events';
import { Agent, createServer } from 'node:http';
import { DataTypes, Sequelize } from 'sequelize';
import { Client, interceptors, request } from 'undici';
import { z } from 'zod';
import { fileOf, read, until, xmlOf } from '../support/logging.mjs';

const log = getLogger('app');
const SECRET = 's3cr3t';
const credentials = { authorization: `Bearer ${SECRET}`, cookie: `sid=${SECRET}`, 'x-api-key': SECRET };

/** Logs a value in each place that it can have, and checks what a pattern and a JSON layout write for each. */
function expectReadable(value, ...facts) {
  for (const call of [
    ['Seen', value],
    ['Seen', { value }],
    ['Seen {}', value],
    [value, 'Seen'],
    ['Seen %o', value],
  ]) {
    const before = [read('text.log').length, read('out.json').length];
    log.error(...call);
    const records = [read('text.log').slice(before[0]), read('out.json').slice(before[1])];
    JSON.parse(records[1]);
    for (const record of records) {
      expect(record).not.to.contain(SECRET);
      expect(record).not.to.contain(Buffer.from(`ann:${SECRET}`).toString('base64'));
      expect(Buffer.byteLength(record), record).to.be.below(8192);
      for (const fact of facts) expect(record).to.contain(fact);
    }
  }
}

const failureOf = (promise) =>
  promise.then(
    () => expect.fail('it did not fail'),
    (error) => error,
  );

describe('the values of real libraries', () => {
  const servers = [];
  let waiting;
  let origin;

  async function listen(server) {
    servers.push(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${server.address().port}`;
  }

  const visit = (base) => fetch(`${base}/orders/7?page=2&token=${SECRET}`, { headers: credentials });

  beforeEach(async () => {
    const json = '<File name="json" fileName="out.json"><JsonTemplateLayout/></File>';
    const both = '<Logger name="app"><AppenderRef ref="json"/><AppenderRef ref="text"/></Logger>';
    configure({
      xml: xmlOf(`${fileOf('%m%n', { name: 'text' })}${json}<Null name="out"/>`, { loggers: both }),
    });
    waiting = 0;
    origin = await listen(
      createServer(({ url }, response) => {
        if (url.startsWith('/slow')) return void waiting++;
        response.writeHead(422, { 'set-cookie': `sid=${SECRET}`, 'content-type': 'application/json' });
        response.end('{"reason":"no stock"}');
      }),
    );
  });

  afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));

  it("shows axios's errors and responses, and nothing of the other calls on the agent", async () => {
    const httpAgent = new Agent({ keepAlive: true });
    const client = axios.create({ baseURL: origin, httpAgent, headers: credentials, proxy: false });
    for (let call = 0; call < 20; call++) client.get('/slow').catch(() => undefined);
    await until(() => waiting === 20);
    const options = {
      params: { page: 2, access_token: SECRET },
      auth: { username: 'ann', password: SECRET },
    };
    const error = await failureOf(client.post('/orders', { password: SECRET }, options));
    expectReadable(error, '422', '/orders', 'ERR_BAD_REQUEST');
    expectReadable(error.response, '422', 'no stock');
    expectReadable(error.config, '/orders');
    expectReadable(error.request, 'POST', '/orders');
    expectReadable(await failureOf(client.get('/slow', { timeout: 1 })), 'timeout');
    httpAgent.destroy();
  });

  it("shows got's errors, responses and options", async () => {
    const options = { headers: credentials, username: 'ann', password: SECRET, retry: { limit: 0 } };
    const error = await failureOf(got(`${origin}/orders?page=2`, options));
    expectReadable(error, '422', 'HTTPError');
    expectReadable(error.response, '422', '/orders');
    expectReadable(error.options, 'GET', '/orders');
  });

  it("shows undici's errors and results, and fetch's objects", async () => {
    const client = new Client(origin);
    const dispatcher = client.compose(interceptors.responseError());
    expectReadable(await failureOf(request(origin, { headers: credentials, dispatcher })), '422', 'no stock');
    const result = await request(origin, { headers: credentials, dispatcher: client });
    expectReadable(result, '422');
    await result.body.dump();
    expectReadable(client, '[Client]');
    await client.close();
    expectReadable(await visit(origin), '422', '/orders/7');
    expectReadable(new Request(`${origin}/a?key=${SECRET}`, { headers: credentials }), 'GET', '/a');
    expectReadable(new Headers({ ...credentials, accept: 'text/csv' }), 'text/csv');
    expectReadable(new URL(`https://ann:${SECRET}@shop.example/a?sig=${SECRET}`), 'shop.example/a');
    expectReadable(new URLSearchParams({ page: 2, token: SECRET }), 'page=2');
  });

  it("shows zod's errors", () => {
    const { error } = z
      .object({ email: z.email(), password: z.string() })
      .safeParse({ email: 'x', password: SECRET });
    expectReadable(error, 'ZodError', 'email');
  });

  it("shows Express's requests and responses", async () => {
    let seen;
    const app = express().get('/orders/:id', (req, res) => {
      seen = [req, res.cookie('sid', SECRET).status(201)];
      res.end();
    });
    await visit(await listen(createServer(app)));
    expectReadable(seen[0], 'GET', '/orders/7?page=2');
    expectReadable(seen[1], '201');
    expectReadable(seen[0].socket, '[Socket]');
  });

  it("shows Fastify's requests, replies and errors", async () => {
    let seen;
    const app = Fastify().get('/orders/:id', (req, reply) => {
      seen = [req, reply.header('set-cookie', `sid=${SECRET}`).code(201)];
      reply.send();
    });
    await app.ready();
    await visit(await listen(app.server));
    expectReadable(seen[0], 'GET', '/orders/7?page=2', 'req-1');
    expectReadable(seen[1], '201');
    expectReadable(await failureOf((async () => app.decorate('late', 1))()), 'FST_ERR_DEC_AFTER_START');
  });

  it("shows Koa's and Hono's contexts", async () => {
    const seen = [];
    await visit(
      await listen(
        createServer(new Koa().use((context) => void seen.push(context, context.request)).callback()),
      ),
    );
    const hono = new Hono().get('*', (context) => (seen.push(context, context.req), context.text('')));
    await hono.request(`/orders/7?page=2&token=${SECRET}`, { headers: credentials });
    expect(seen).to.have.length(4);
    for (const value of seen) expectReadable(value, 'GET', '/orders/7?page=2');
  });

  it("shows Sequelize's rows and errors, and names its connection", async () => {
    const refusing = createServer().on('connection', (socket) => socket.destroy());
    const { port } = new URL(await listen(refusing));
    const database = new Sequelize('shop', 'ann', SECRET, {
      dialect: 'mariadb',
      host: '127.0.0.1',
      port,
      logging: false,
      retry: { max: 0 },
    });
    const User = database.define('User', {
      name: { type: DataTypes.STRING, allowNull: false },
      email: DataTypes.STRING,
      hash: DataTypes.STRING,
    });
    User.prototype.toJSON = function () {
      return { ...this.get(), hash: undefined };
    };
    const user = User.build({ email: 'ann@shop.example', hash: SECRET });
    expectReadable(user, 'ann@shop.example');
    expectReadable(await failureOf(user.validate()), 'User.name cannot be null');
    expectReadable(await failureOf(database.authenticate()), 'SequelizeConnectionError');
    expectReadable(database, '[Sequelize]');
    await database.close();
  });
});
