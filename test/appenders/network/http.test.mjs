import { expect } from 'chai';
import { flush, getLogger, MDC, shutdown, statusLogger } from 'logwright';
import { inspect } from 'node:util';
import { complaints, fileOf, lines, problemsOf, until, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { counts, logAll, numbered } from '../delivery/contract.mjs';
import { startDeafPort } from '../delivery/deaf-port.mjs';
import { serverKeys, trusting } from './certificates.mjs';
import { closedAfterEach, QUICK, startHttpServer, use } from './servers.mjs';

const log = getLogger('app');
const BARE = '<PatternLayout pattern="%m"/>';

const http = (url, attributes = '', inside = BARE) =>
  `<Http name="out" url="${url}" ${QUICK} ${attributes}>${inside}</Http>`;
const bodies = ({ requests }) => requests.map(({ body }) => body);

describe('Http', () => {
  const keep = closedAfterEach();

  it('sends each event in a request of its own, over one connection, with its headers', async () => {
    const server = await keep(startHttpServer());
    use(
      http(
        `${server.url}/in?a=1`,
        'method="put" token="t0ken"',
        `<Property name="X-App">shop</Property>${BARE}`,
      ),
    );
    logAll(['a', 'b']);
    await flush();
    expect(bodies(server)).to.deep.equal(['a', 'b']);
    expect(server.requests[0]).to.include({ method: 'PUT', url: '/in?a=1' });
    expect(server.requests[0].headers).to.include({
      'x-app': 'shop',
      authorization: 'Bearer t0ken',
      'content-type': 'text/plain; charset=UTF-8',
    });
    expect(server.sockets.size).to.equal(1);
  });

  it('sends batches as lines or as an array, compressed on request', async () => {
    const server = await keep(startHttpServer());
    for (const attributes of ['batchSize="2"', 'batchFormat="JSON_ARRAY" compression="gzip"']) {
      use(http(server.url, attributes, ''));
      logAll(['a', 'b']);
      await flush();
    }
    const [asLines, asArray] = server.requests;
    expect(asLines.headers['content-type']).to.equal('application/x-ndjson');
    expect(asLines.body.split('\n').map((line) => line && JSON.parse(line).message)).to.deep.equal([
      'a',
      'b',
      '',
    ]);
    expect(asArray.headers['content-encoding']).to.equal('gzip');
    expect(JSON.parse(asArray.body).map(({ message }) => message)).to.deep.equal(['a', 'b']);
  });

  it('keeps a batch valid whatever the layout writes', async () => {
    const server = await keep(startHttpServer());
    const long = 'x'.repeat(2000);
    async function sent(attributes, layout, ...messages) {
      use(http(server.url, attributes, layout));
      logAll(messages);
      await flush();
      return bodies(server).at(-1);
    }
    const array = async (...args) => JSON.parse(await sent('batchFormat="JSON_ARRAY"', ...args));
    const texts = ['a', '1,2', '7', '{"a":1},{"b":2}'];
    expect(await array('<PatternLayout pattern="%m%n"/>', ...texts, '{"a":1}')).to.deep.equal([
      ...texts,
      { a: 1 },
    ]);
    for (const layout of ['', 'compressionType="ZLIB"', 'compressionType="OFF" includeNullDelimiter="true"'])
      expect(
        (await array(`<GelfLayout ${layout}/>`, 'a', long)).map((each) => each.short_message),
      ).to.deep.equal(['a', long]);
    const pretty = await sent('batchSize="2"', '<JsonLayout/>', 'a', 'b\nc');
    expect(
      pretty
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line).message),
    ).to.deep.equal(['a', 'b\nc']);
  });

  it('passes a queue on at a reload only to the same path and query', async () => {
    const server = await keep(startHttpServer());
    const paths = ['/customer-old-production-eu', '/customer-new-production-eu', '/in?to=a', '/in?to=b'];
    for (const path of paths) {
      use(http(server.url + path));
      log.info(path);
    }
    await shutdown();
    expect(server.requests.map(({ url, body }) => `${url} ${body}`)).to.have.members(
      paths.map((path) => `${path} ${path}`),
    );
  });

  it("keeps each route's spool for that route, also when its token has changed", async () => {
    const server = await keep(startHttpServer());
    const routing = (token) => `<Routing name="out"><Routes pattern="$\${ctx:tenant}"><Route>
      <Http name="each" url="${server.url}" token="${token}-\${ctx:tenant}" spoolDirectory="spool">${BARE}</Http>
    </Route></Routes></Routing>`;
    await runScript(`lw.configure({ xml: ${JSON.stringify(xmlOf(routing('old')))} });
      for (const tenant of 'ab') lw.MDC.run({ tenant }, () => log.info('left by ' + tenant));
      process.exit();`);
    use(routing('new'));
    MDC.run({ tenant: 'b' }, () => log.info('more'));
    await flush();
    expect(server.requests.map(({ headers, body }) => `${headers.authorization} ${body}`)).to.deep.equal([
      'Bearer new-b left by b',
      'Bearer new-b more',
    ]);
  });

  it("looks a header up for each event, and keeps the event's text from making another", async () => {
    const server = await keep(startHttpServer());
    use(http(server.url, '', `<Property name="X-Tenant" value="$\${ctx:tenant}"/>${BARE}`));
    for (const tenant of ['one', 'é\r\nX-Admin: 1']) MDC.run({ tenant }, () => log.info('m'));
    await flush();
    expect(server.requests.map(({ headers }) => headers['x-tenant'])).to.deep.equal([
      'one',
      '%C3%A9%0D%0AX-Admin: 1',
    ]);
    expect(bodies(server)).to.deep.equal(['m', 'm']);
  });

  it('waits as long as Retry-After asks, even during a flush', async () => {
    const answers = [{ status: 429, headers: { 'retry-after': '1' } }, { status: 503 }];
    const server = await keep(startHttpServer(() => answers.shift()));
    use(http(server.url));
    log.info('m');
    await flush();
    expect(bodies(server)).to.deep.equal(['m', 'm', 'm']);
    expect(server.requests[1].time - server.requests[0].time).to.be.at.least(990);
    expect(counts()).to.include({ written: 1, failed: 0 });
  });

  for (const date of [
    'Sun, 06 Nov 1994 08:49:37 GMT',
    'Sunday, 06-Nov-94 08:49:37 GMT',
    'Sun Nov  6 08:49:37 1994',
  ]) {
    it(`reads "${date}" in Retry-After, in any time zone`, async () => {
      const server = await keep(startHttpServer(() => ({ status: 503, headers: { 'retry-after': date } })));
      const { stdout } = await runScript(
        `lw.configure({ xml: ${JSON.stringify(xmlOf(http(server.url)))} });
        Date.now = () => Date.parse('1994-11-06T08:49:00Z');
        lw.addDeliveryListener(({ delay }) => delay && process.stdout.write(String(delay), () => process.exit()));
        log.info('m');`,
        { env: { TZ: 'Asia/Tokyo' } },
      );
      expect(stdout).to.equal('37000');
    });
  }

  it('takes the status of an answer that is too long to read', async () => {
    const server = await keep(startHttpServer(() => ({ body: 'x'.repeat(17 * 2 ** 20) })));
    use(http(server.url));
    logAll(numbered(2));
    await flush();
    expect([bodies(server), counts().written]).to.deep.equal([numbered(2), 2]);
  });

  it('gives up a connect that hangs at connectTimeout', async () => {
    const { port } = await keep(startDeafPort());
    use(http(`http://127.0.0.1:${port}`, 'connectTimeout="20" maxRetries="0"'));
    log.info('m');
    await flush();
    expect(complaints().join()).to.include('no connection within 20 ms');
  });

  it('finds the one event of a batch that the server refuses', async () => {
    const taken = [];
    const server = await keep(
      startHttpServer(({ body }) =>
        body.includes('m13') ? { status: 400 } : void taken.push(...body.trim().split('\n')),
      ),
    );
    use(http(server.url, 'batchSize="32"'));
    logAll(numbered(32));
    await flush();
    expect(taken).to.deep.equal(numbered(32).filter((each) => each !== 'm13'));
    expect(counts()).to.include({ written: 31, failed: 1 });
  });

  it('neither follows a redirect nor tries it again', async () => {
    const location = 'https://logs.example.com/elsewhere?key=qu3ry';
    const server = await keep(startHttpServer(() => ({ status: 307, headers: { location } })));
    use(http(server.url, 'batchSize="4"'));
    logAll(numbered(4));
    await flush();
    expect([server.requests.length, counts().failed]).to.deep.equal([1, 4]);
    expect(complaints().join())
      .to.include('points to https://logs.example.com/elsewhere')
      .and.not.to.include('qu3ry');
  });

  it('keeps credentials off the status log, even where the server repeats them', async () => {
    const server = await keep(
      startHttpServer((request) => ({
        status: 403,
        body: `${request.url} ${JSON.stringify(request.headers)} p@ss1`,
      })),
    );
    const url = `http://joe:p%40ss1@127.0.0.1:${server.port}/hook/T0123456789abcdefghijklm?key=qu3ry`;
    const headers = '<Header name="X-Key" value="h3ader"/><Header name="X-Own" value="$${ctx:key}"/>';
    use(http(url, '', headers + BARE));
    MDC.run({ key: 'l00kup' }, () => log.info('m'));
    await flush();
    expect(server.requests[0].headers.authorization).to.equal(`Basic ${btoa('joe:p@ss1')}`);
    const said = inspect([statusLogger.entries(), problemsOf(xmlOf(http('ftp://joe:p%40ss1@host')))], {
      depth: 9,
    });
    expect(said).to.include('answered 403').and.to.include('is not a URL');
    for (const secret of ['ss1', btoa('joe:p@ss1'), 'T0123', 'qu3ry', 'h3ader', 'l00kup'])
      expect(said).not.to.include(secret);
  });

  it("checks the server's certificate", async () => {
    const server = await keep(startHttpServer(undefined, { keys: serverKeys() }));
    for (const ssl of ['', trusting()]) {
      use(http(server.url, 'maxRetries="0"', ssl + BARE));
      log.info(ssl ? 'trusted' : 'untrusted');
      await flush();
    }
    expect(bodies(server)).to.deep.equal(['trusted']);
    expect(complaints().join()).to.include('certificate');
  });

  it('gives what fails to a Failover', async () => {
    const server = await keep(startHttpServer(() => ({ status: 503 })));
    use(`<Http name="remote" url="${server.url}"/>${fileOf('%m%n', { name: 'local' })}
      <Failover name="out" primary="remote"><Failovers><AppenderRef ref="local"/></Failovers></Failover>`);
    logAll(numbered(5));
    await flush();
    expect(lines('local.log')).to.deep.equal(numbered(5));
  });

  it('gives a Failover what comes during a pause that the server asked for', async () => {
    const server = await keep(startHttpServer(() => ({ status: 429, headers: { 'retry-after': '300' } })));
    use(`<Http name="remote" url="${server.url}"/>${fileOf('%m%n', { name: 'local' })}
      <Failover name="out" primary="remote" retryIntervalSeconds="0"><Failovers><AppenderRef ref="local"/></Failovers></Failover>`);
    log.info('first');
    await until(() => complaints().join().includes('cannot send'));
    log.info('second');
    expect([lines('local.log'), server.requests.length]).to.deep.equal([['first', 'second'], 1]);
  });

  it('lets a script end at shutdownTimeout while the server never answers', async () => {
    const server = await keep(startHttpServer(() => new Promise(() => {})));
    const xml = xmlOf(`<Http name="out" url="${server.url}" timeout="1h" shutdownTimeout="100"/>`);
    const { code, stderr } = await runScript(`lw.configure({ xml: ${JSON.stringify(xml)} }); log.info('m');`);
    expect(code).to.equal(0);
    expect(stderr).to.include('1 event was lost');
  });
});
