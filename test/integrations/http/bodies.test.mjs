import { expect } from 'chai';
import express from 'express';
import fc from 'fast-check';
import Fastify from 'fastify';
import * as forExpress from 'logwright/express';
import * as forFastify from 'logwright/fastify';
import { withRequestLogging } from 'logwright/http';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { BodySample, showBody } from '../../../dist/integrations/http/bodies.js';
import { Masker } from '../../../dist/secrets/credentials.js';
import { lines, until, useLayout } from '../../support/logging.mjs';
import { afterTest, closeAll, listen, send } from '../serving.mjs';

const FIELDS = `<JsonTemplateLayout><EventTemplate>{"$resolver": "map"}</EventTemplate></JsonTemplateLayout>`;
const BOTH = { requestBody: true, responseBody: true };
const FORM = 'application/x-www-form-urlencoded';

/** The body fields of the nth access event, once it is there. */
async function bodyFields(index = 0) {
  const fields = JSON.parse(await until(() => lines()[index]));
  return Object.fromEntries(Object.entries(fields).filter(([name]) => name.includes('_body')));
}

function shown(body, type, limit = 4096) {
  const sample = new BodySample(limit);
  sample.add(body);
  return showBody(sample, { 'content-type': type }, new Masker(['iban']));
}

describe('bodies on the access event', () => {
  afterEach(closeAll);
  beforeEach(() => useLayout(FIELDS));

  it('are left out unless they are asked for', async () => {
    await send(await listen(withRequestLogging((request, response) => request.pipe(response))), {
      body: 'a',
    });
    expect(await bodyFields()).to.eql({});
  });

  it('are masked by name, and then by the configuration, in Express', async () => {
    useLayout(FIELDS, { top: '<Redaction paths="request_body.user.name"/>' });
    const app = express().use(forExpress.requestLogging(BOTH), express.json());
    app.post('/', (request, response) => response.json({ accessToken: 'abc', name: request.body.user.name }));
    const { json } = await send(await listen(app), { body: { user: { name: 'Ada', password: 'hunter2' } } });
    expect(json).to.eql({ accessToken: 'abc', name: 'Ada' });
    expect(await bodyFields()).to.eql({
      request_body: { user: { name: '[REDACTED]', password: '[REDACTED]' } },
      response_body: { accessToken: '[REDACTED]', name: 'Ada' },
    });
  });

  it('can be logged for failures only, in Fastify', async () => {
    const app = Fastify();
    afterTest(() => app.close());
    await app.register(forFastify.requestLogging({ requestBody: (access) => access.status_code >= 400 }));
    app.post('/', (request, reply) => reply.code(request.body.status).send());
    const url = await app.listen({ port: 0, host: '127.0.0.1' });
    for (const status of [200, 422]) await send(url, { body: { status } });
    expect([await bodyFields(0), await bodyFields(1)]).to.eql([{}, { request_body: { status: 422 } }]);
  });

  it('are capped, while the application gets and sends the whole', async () => {
    const echo = async (request, response) =>
      response.writeHead(200, { 'content-type': 'application/json' }).end(await buffer(request));
    const url = await listen(withRequestLogging(echo, { ...BOTH, maxBodySize: 20, requestIdHeader: false }));
    const body = { ids: Array.from({ length: 50_000 }, (_, index) => index) };
    expect((await send(url, { body })).json).to.eql(body);
    const start = { ids: [0, 1, 2, 3, 4, 5] };
    expect(await bodyFields()).to.eql({
      request_body: start,
      request_body_truncated: true,
      response_body: start,
      response_body_truncated: true,
    });
  });

  it('say why they are missing', async () => {
    const answer = (_, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('a'));
    await send(await listen(withRequestLogging(answer, BOTH)), { body: 'never read' });
    expect(await bodyFields()).to.eql({
      request_body_omitted: 'not read',
      response_body_omitted: 'content encoding gzip',
    });
  });

  const CASES = [
    [
      'a=1&a=2&iban=x&password%5Bnew%5D=y',
      FORM,
      { a: ['1', '2'], iban: '[REDACTED]', 'password[new]': '[REDACTED]' },
    ],
    ['{"pwd":"a&b"}', FORM, { pwd: '[REDACTED]' }],
    ['{"pass\\u0077ord":{"a":1}}', 'application/problem+json', { password: '[REDACTED]' }],
    ['\ufeff{"next":"/a?token=1"}', 'Application/JSON; charset=utf-8', { next: '/a?token=[REDACTED]' }],
    ['user: ada\npassword: two words\nmore', 'text/plain', 'user: ada\npassword: [REDACTED]'],
    ['{"token": oops', undefined, '{"token": [REDACTED]'],
    [Buffer.from('café', 'latin1'), 'text/plain; charset=ISO-8859-1', 'café'],
  ];
  for (const [body, type, value] of CASES)
    it(`show ${JSON.stringify(String(body))} masked`, () => expect(shown(body, type)).to.eql({ value }));

  it('never show what cannot be searched for credentials', () => {
    expect(shown('{"password": hunter2}', 'application/json')).to.eql({ omitted: 'invalid JSON' });
    expect(shown('<pin>1</pin>', 'text/xml')).to.eql({ omitted: 'content type text/xml' });
    expect(shown(Buffer.from([0xff, 0]), undefined)).to.eql({ omitted: 'not text' });
    expect(shown('a=1&card=4111111111111111', FORM, 16)).to.eql({ value: { a: '1' } });
    expect(shown('['.repeat(1e6), 'application/json', 5e5)).to.eql({ omitted: 'invalid JSON' });
  });

  it('give valid JSON without the secret, wherever a document is cut', () => {
    const property = fc.property(
      fc.jsonValue(),
      fc.string({ unit: 'grapheme' }),
      fc.nat(),
      (value, text, cut) => {
        const body = JSON.stringify({
          text,
          inner: [{ value, secret: { text, value: 'hunter2' } }],
          last: 1,
        });
        const result = shown(body, 'application/json', 1 + (cut % Buffer.byteLength(body)));
        expect(result.value).to.be.an('object');
        expect(result.value.text ?? text).to.equal(new Masker().urls(text));
        expect(JSON.stringify(result)).to.not.contain('hunter');
      },
    );
    fc.assert(property, { seed: 16, numRuns: 500 });
  });

  it('refuse a size that is no size', () => {
    for (const maxBodySize of [0, 1.5, NaN, 2 ** 21])
      expect(() => withRequestLogging(() => {}, { maxBodySize })).to.throw(
        'maxBodySize is a number of bytes',
      );
  });
});
