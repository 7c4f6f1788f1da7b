import { expect } from 'chai';
import { checkConfiguration, configure, getLogger } from 'logwright';
import { withRequestLogging } from 'logwright/http';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { convertFile } from '../../../dist/cli/conversion.js';
import { lines, read, setClock, until } from '../../support/logging.mjs';
import { appenderOf, logbackOf } from './logback-files.mjs';

const FILES = ['logback.xml', 'logback-access.xml'];
const EVENT = {
  method: 'GET',
  protocol: 'HTTP/1.1',
  status_code: 200,
  requested_url: 'GET /a?q=1&q=2&n=x%0Ay HTTP/1.1',
  requested_uri: '/a',
  remote_host: '10.0.0.1',
  content_length: 5,
  elapsed_time: 2100,
  user_agent: 'curl "8"',
  request_headers: { host: 'shop.example:8080', cookie: 'a=1; b=2' },
  response_headers: { etag: '"v1"' },
};

/** Saves a main file and an access file, each with an appender called `out`. */
function save(pattern, inside = '') {
  writeFileSync('logback.xml', logbackOf(appenderOf('%p %c %m%n'), { level: 'WARN' }));
  const appender = appenderOf(pattern, { file: 'access.log', inside });
  writeFileSync('logback-access.xml', `<configuration>${appender}<appender-ref ref="out"/></configuration>`);
}

function written(pattern, { inside, events = [EVENT] } = {}) {
  save(pattern, inside);
  configure({ files: FILES });
  for (const event of events) getLogger('http.access').info('request', event);
  return read('access.log');
}

describe('logback-access.xml', () => {
  it("logs a server's requests, apart from the main log and whatever its level", async () => {
    save('combined');
    expect(checkConfiguration({ files: FILES })).to.eql([]);
    configure({ files: FILES });
    const server = createServer(
      withRequestLogging((_, response) => {
        getLogger('shop').warn('inside');
        response.end('hello');
      }),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
      const headers = { referer: 'http://shop.example/', 'user-agent': 'mocha', connection: 'close' };
      request({ host: '127.0.0.1', port: server.address().port, path: '/a?b=1', headers }, (reply) =>
        reply.resume(),
      ).end();
      await until(() => lines('access.log').length > 0);
    } finally {
      server.close();
    }
    expect(read('access.log')).to.match(
      /^127\.0\.0\.1 - - \[\d\d\/\w{3}\/\d{4}(:\d\d){3} [+-]\d{4}\] "GET \/a\?b=1 HTTP\/1\.1" 200 5 "http:\/\/shop\.example\/" "mocha"\n$/,
    );
    expect(lines()).to.eql(['WARN shop inside']);
  });

  for (const [pattern, expected] of Object.entries({
    '%a %h %m %U %q %H %s %b %D %T %l %u%n':
      '10.0.0.1 10.0.0.1 GET /a ?q=1&q=2&n=x%0Ay HTTP/1.1 200 5 2100 2 - -',
    '%t{ISO8601, UTC}|%date{HH:mm, GMT+2}': '2024-03-09 16:04:05,067|18:04',
    '%v %reqCookie{b} %i{Missing} %responseHeader{ETag}': 'shop.example 2 - "v1"',
    '%i': '{cookie=a=1; b=2, host=shop.example:8080}',
    '%reqParameter{q} %reqAttribute{remote_host}': '[1, 2] 10.0.0.1',
    '"%i{User-Agent}" %reqParameter{n}': '"curl \\"8\\"" x\\ny',
    '%fullResponse': 'HTTP/1.1 200 OK\netag: \\"v1\\"\n\n\n',
  }))
    it(`writes ${pattern}`, () => {
      setClock('2024-03-09T16:04:05.067Z');
      expect(written(pattern)).to.equal(`${expected}\n`);
    });

  it('warns of a word for something that access events lack', () => {
    save('%S');
    expect(checkConfiguration({ files: FILES })[0].message).to.contain('does not hold a session');
  });

  for (const evaluator of [
    '<evaluator><expression>event.getStatusCode() == 404 &amp;&amp; event.getRequestURI().endsWith("th")</expression></evaluator>',
    '<evaluator class="ch.qos.logback.access.common.boolex.StatusCodeEventEvaluator"><statusCode>404</statusCode></evaluator>',
    '<evaluator class="ch.qos.logback.access.common.boolex.RequestURIEventEvaluator"><regex>^/he</regex></evaluator>',
    '<evaluator class="ch.qos.logback.access.net.URLEvaluator"><URL>/health</URL></evaluator>',
  ])
    it(`filters by ${/\w+Evaluator|expression/.exec(evaluator)[0]}`, () => {
      const inside = `<filter class="ch.qos.logback.core.filter.EvaluatorFilter">${evaluator}<onMatch>DENY</onMatch></filter>`;
      const health = { status_code: 404, requested_uri: '/health', requested_url: 'GET /health HTTP/1.1' };
      expect(written('%U', { inside, events: [health, EVENT] })).to.equal('/a\n');
    });

  it("leaves an event's error to the main log", () => {
    written('%s');
    getLogger('http.access').error('request', { ...EVENT, status_code: 500 }, new Error('broke'));
    expect(lines('access.log')).to.eql(['200', '500']);
    expect(read()).to.match(/^ERROR http.access request .*\nError: broke\n/);
  });

  it('leaves a message that is not about a request to the main log', () => {
    written('%s');
    getLogger('http.access').warn('the proxy is slow');
    expect(lines()).to.eql(['WARN http.access the proxy is slow']);
  });

  it('can be converted', () => {
    save('clf');
    writeFileSync('access.xml', convertFile('logback-access.xml').xml);
    configure({ files: ['logback.xml', 'access.xml'] });
    getLogger('http.access').info('request', EVENT);
    expect(read('access.log')).to.match(/^10\.0\.0\.1 - - \[.*\] "GET \/a.*" 200 5\n$/);
  });
});
