import { expect } from 'chai';
import { withRequestLogging } from 'logwright/http';
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { read, setClock, until } from '../../../support/logging.mjs';
import { TIME } from '../json-records.mjs';
import { encoder, parsedOf } from './encoders.mjs';

async function request() {
  const options = {
    requestHeaders: true,
    responseHeaders: true,
    unmask: ['cookie'],
    fields: () => ({ shop: 'north' }),
  };
  const server = createServer(
    withRequestLogging((_, response) => response.writeHead(201, { 'X-Order': '7' }).end('done'), options),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const headers = { 'User-Agent': 'probe', Accept: 'text/plain', Cookie: 'a=1; theme=dark' };
  try {
    const [response] = await once(
      get({ host: '127.0.0.1', port: server.address().port, path: '/orders?page=2', headers, agent: false }),
      'response',
    );
    response.resume();
    await until(read);
  } finally {
    server.close();
  }
}

const access = (inside) => parsedOf(encoder('LogstashAccess', inside), request);
const composed = (providers) =>
  parsedOf(encoder('AccessEventCompositeJson', `<providers>${providers}</providers>`), request);

describe('the encoders for access events', () => {
  beforeEach(() => setClock(TIME));

  it("write the standard fields, the event's others and custom ones, but no headers", async () => {
    const record = await access('<timeZone>UTC</timeZone><customFields>{"app":"shop"}</customFields>');
    expect(record).to.include({
      '@timestamp': '2024-03-09T16:04:05.067Z',
      '@version': '1',
      message: '127.0.0.1 - - [2024-03-09T16:04:05.067Z] "GET /orders?page=2 HTTP/1.1" 201 4',
      method: 'GET',
      protocol: 'HTTP/1.1',
      status_code: 201,
      requested_url: 'GET /orders?page=2 HTTP/1.1',
      requested_uri: '/orders',
      remote_host: '127.0.0.1',
      content_length: 4,
      shop: 'north',
      app: 'shop',
    });
    expect(record.elapsed_time).to.be.a('number');
    expect(record).not.to.have.any.keys('request_headers', 'response_headers');
  });

  it('write headers once they have a name, through a filter', async () => {
    const names =
      '<requestHeaders>in</requestHeaders><responseHeaders>out</responseHeaders><fieldsMethod>verb</fieldsMethod>';
    const filters =
      '<requestHeaderFilter><include>ACCEPT</include></requestHeaderFilter><responseHeaderFilter><exclude>X-Request-Id</exclude></responseHeaderFilter>';
    const record = await access(
      `<fieldNames>${names}</fieldNames><lowerCaseHeaderNames>true</lowerCaseHeaderNames>${filters}`,
    );
    expect(record).to.deep.include({ in: { accept: 'text/plain' }, out: { 'x-order': '7' }, verb: 'GET' });
    expect(record).not.to.have.property('method');
  });

  it('refuse a header filter that only Java has', async () => {
    const error = await access('<requestHeaderFilter class="com.shop.Filter"/>').catch((each) => each);
    expect(error.message).to.contain('com.shop.Filter');
  });

  it('are composed of providers', async () => {
    const headers =
      '<requestHeaders><fieldName>in</fieldName><filter><include>Accept</include></filter></requestHeaders>';
    const { message, ...rest } = await composed(
      `<message/><method/><statusCode><fieldName>code</fieldName></statusCode><remoteUser/>${headers}`,
    );
    expect(message).to.match(/^127.0.0.1 - - \[2024.*" 201 4$/);
    expect(rest).to.eql({ method: 'GET', code: 201, in: { accept: 'text/plain' } });
  });

  it("read patterns by logback-access's words", async () => {
    const expected = {
      '%a %l %u %m %U%q %H': '127.0.0.1 - - GET /orders?page=2 HTTP/1.1',
      '#asLong{%s}': 201,
      '%b %t{yyyy} %reqParameter{page}': '4 2024 2',
      '%i{User-Agent} %i{Referer} %responseHeader{X-Order}': 'probe - 7',
      '%requestCookie{theme} %requestCookie{MISSING}': 'dark -',
      '#nullNA{%requestCookie{MISSING}}': null,
    };
    const { all, ms } = await composed(
      `<pattern><pattern>${JSON.stringify({ all: Object.keys(expected), ms: '%D' })}</pattern></pattern>`,
    );
    expect(all).to.eql(Object.values(expected));
    expect(ms).to.match(/^\d+$/);
  });
});
