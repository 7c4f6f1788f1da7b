import { expect } from 'chai';
import fc from 'fast-check';
import { flush, getLogger, MDC } from 'logwright';
import { membersOf } from '../../../dist/appenders/network/elasticsearch/members.js';
import { complaints, problemsOf, setClock, until, xmlOf } from '../../support/logging.mjs';
import { counts, logAll, numbered } from '../delivery/contract.mjs';
import { startRelay } from '../delivery/relay.mjs';
import { closedAfterEach, QUICK, startHttpServer, use } from './servers.mjs';
import { startElasticsearch } from './stand-ins.mjs';

const log = getLogger('app');

const elasticsearch = (url, attributes = 'index="app"', inside = '') =>
  `<Elasticsearch name="out" url="${url}" ${QUICK} ${attributes}>${inside}</Elasticsearch>`;
const indexes = ({ documents }) => documents.map(({ _index }) => _index);

describe('Elasticsearch', () => {
  const keep = closedAfterEach();

  it("dates the index by each event's time, in UTC or a zone", async () => {
    const server = await keep(startElasticsearch());
    for (const zone of ['', 'timeZone="Asia/Tokyo"']) {
      use(elasticsearch(server.url, `index="app-%d{yyyy.MMM.dd}" ${zone}`));
      for (const time of ['2025-03-09T23:59:59Z', '2025-03-10T00:00:00Z']) {
        setClock(time);
        log.info('m');
      }
      await flush();
    }
    expect(indexes(server)).to.deep.equal(['app-2025.mar.09', ...Array(3).fill('app-2025.mar.10')]);
  });

  it("makes an event's value a legal part of a name, and never a hidden index", async () => {
    const server = await keep(startElasticsearch());
    use(elasticsearch(server.url, 'index="$${ctx:tenant}-app"'));
    for (const tenant of ['Acme', '.security', 'a"}}\n{"b,*', '%d{yyyy}'])
      MDC.run({ tenant }, () => log.info('m'));
    await flush();
    expect(indexes(server)).to.deep.equal(['acme-app', 'security-app', 'a_}}_{_b__-app', '%d{yyyy}-app']);
  });

  it('writes to a data stream, through a pipeline, under the name OpenSearch too', async () => {
    const server = await keep(startElasticsearch());
    use(
      `<OpenSearch name="out" url="${server.url}/_bulk" dataStream="logs-shop-prod" pipeline="geo" compression="GZIP"/>`,
    );
    log.info('two\nlines');
    await flush();
    expect([server.messages(), indexes(server)]).to.deep.equal([['two\nlines'], ['logs-shop-prod']]);
    expect(server.requests[0].url).to.include('pipeline=geo');
  });

  it('sends again only the items that may pass later', async () => {
    let busy = true;
    const judge = ({ message }) => {
      if (message === 'm1') return [400, 'script_exception'];
      if (message !== 'm2' || !busy) return undefined;
      busy = false;
      return [429, 'es_rejected_execution_exception'];
    };
    const server = await keep(startElasticsearch({ judge }));
    use(elasticsearch(server.url));
    logAll(numbered(4));
    await flush();
    expect(server.messages()).to.deep.equal(['m0', 'm3', 'm2']);
    expect(server.requests[1].body.trim().split('\n')).to.have.length(2);
    expect(counts()).to.include({ written: 3, failed: 1 });
    expect(complaints().join()).to.include('script_exception');
  });

  it('keeps the events while the cluster or the index is at fault', async () => {
    const failures = [
      [403, 'cluster_block_exception', 'blocked by: [FORBIDDEN/8/index write (api)];'],
      [403, 'cluster_block_exception', 'blocked by: [FORBIDDEN/12/index read-only / allow delete (api)];'],
      [500, 'node_closed_exception'],
      [400, 'index_closed_exception'],
      [404, 'index_not_found_exception'],
      [400, 'illegal_argument_exception', 'no write index is defined for alias [app].'],
      [400, 'validation_exception', 'this cluster currently has [1000]/[1000] maximum normal shards open;'],
    ];
    const messages = numbered(failures.length);
    const server = await keep(startElasticsearch({ judge: () => failures.shift() }));
    use(elasticsearch(server.url));
    logAll(messages);
    await flush();
    expect([server.messages(), counts().failed]).to.deep.equal([messages, 0]);
  });

  it('goes on writing to the other indexes while one is blocked', async () => {
    let blocked = 'acme';
    const judge = ({ tenant }) => (tenant === blocked ? [403, 'cluster_block_exception'] : undefined);
    const server = await keep(startElasticsearch({ judge }));
    use(elasticsearch(server.url, 'index="$${ctx:tenant}" batchSize="1"'));
    for (const tenant of ['acme', 'acme', 'globex']) MDC.run({ tenant }, () => log.info('m'));
    await until(() => counts().written === 1);
    blocked = undefined;
    await flush();
    expect(indexes(server)).to.deep.equal(['globex', 'acme', 'acme']);
  });

  it('stores an event that the mapping refuses with its fields as text, unless keepConflicts is off', async () => {
    const reason = "failed to parse field [id] of type [long]. Preview of field's value: 'ann'";
    const judge = ({ id }) => (id === 'ann' ? [400, 'document_parsing_exception', reason] : undefined);
    const server = await keep(startElasticsearch({ judge }));
    for (const keepConflicts of [true, false]) {
      use(elasticsearch(server.url, `index="app" keepConflicts="${keepConflicts}"`));
      log.error('User {id} was charged', 'ann', { big: 2n ** 70n }, new TypeError('twice'));
      await flush();
      if (keepConflicts) expect(complaints().join()).to.include('field [id]').and.not.to.include('ann');
    }
    const [{ source }, ...others] = server.documents;
    expect(source).to.include({
      message: 'User ann was charged',
      'log.level': 'ERROR',
      'error.type': 'TypeError',
    });
    expect(source.unmapped_fields).to.match(/^\{"id":"ann","big":"?1180591620717411303424"?\}$/);
    expect([others, counts().failed]).to.deep.equal([[], 1]);
  });

  it("keeps a logged field from spoiling ECS's objects, and leaves alone what the configuration writes", async () => {
    const server = await keep(startElasticsearch());
    use(
      elasticsearch(
        server.url,
        'index="app"',
        '<EcsLayout><KeyValuePair key="host" value="web1"/></EcsLayout>',
      ),
    );
    MDC.run({ event: 'login' }, () => log.info('m', { service: { name: 5 }, error: { code: 5 }, span: [1] }));
    await flush();
    expect(server.documents[0].source).to.deep.include({
      host: 'web1',
      _event: 'login',
      _service: { name: 5 },
      error: { code: 5 },
      _span: [1],
    });
  });

  it('splits any JSON object into its members', () => {
    const property = fc.property(fc.dictionary(fc.string(), fc.jsonValue()), fc.nat(2), (object, indent) => {
      const json = JSON.stringify(object, undefined, indent);
      const members = membersOf(json).map((member) => member.map((part) => JSON.parse(part)));
      expect(members).to.deep.equal(Object.entries(JSON.parse(json)));
    });
    fc.assert(property, { seed: 1 });
  });

  it('adds the ids of the trace once, whichever of the appender and the layout is asked to', async () => {
    const server = await keep(startElasticsearch());
    const ids = { traceId: '4bf92f3577b34da6a3ce929d0e0e4736', spanId: '00f067aa0ba902b7' };
    const layouts = ['EcsLayout', 'JsonTemplateLayout', 'StructuredLogLayout'];
    const setups = [
      ['', ''],
      ['', '<LogstashEncoder/>'],
      ...layouts.flatMap((name) =>
        ['', 'includeTraceIds="false"'].map((own) => [own, `<${name} includeTraceIds="true"/>`]),
      ),
    ];
    for (const [attributes, layout] of setups) {
      use(elasticsearch(server.url, `index="app" ${attributes}`, layout));
      MDC.run(ids, () => log.info('traced'));
      MDC.run({ traceId: 'not an id' }, () => log.info('untraced'));
      await flush();
      const found = server.requests.at(-1).body.match(/"(trace|span)(\.|":\{")id":"\w*"/g);
      expect(found.map((text) => /\w+(?="$)/.exec(text)[0])).to.deep.equal(Object.values(ids), layout);
    }
  });

  it('keeps events in the spool while a privilege is missing, unless they choose their index', async () => {
    const failures = [];
    const server = await keep(startElasticsearch({ judge: () => failures.shift() }));
    for (const index of ['app', '$${ctx:tenant}']) {
      failures.push([403, 'security_exception']);
      use(elasticsearch(server.url, `index="${index}" spoolDirectory="spool"`));
      MDC.run({ tenant: 'acme' }, () => log.info('m'));
      await flush();
    }
    expect([indexes(server), counts().failed]).to.deep.equal([['app'], 1]);
  });

  it('fails an event that its layout does not make an object of', async () => {
    const server = await keep(startElasticsearch());
    use(elasticsearch(server.url, 'index="app"', '<PatternLayout pattern="%m"/>'));
    logAll(['text', '{"message":"object"}']);
    await flush();
    expect([server.messages(), counts().failed]).to.deep.equal([['object'], 1]);
  });

  it('renames only the top-level fields that the server would refuse, and changes no value', async () => {
    const server = await keep(startElasticsearch());
    const inner = { _id: 1, error: 'x', text: '\\"}]"_id":' };
    const sent = () => server.requests.at(-1).body.split('\n')[1];
    use(elasticsearch(server.url));
    log.info('"log":', { inner, _id: 2n ** 70n, __id: 3, error: 'no', process: { pid: 4 } });
    await flush();
    expect(JSON.parse(sent())).to.deep.include({
      message: '"log":',
      inner,
      __id: 3,
      _error: 'no',
      process: { pid: 4 },
    });
    expect(sent()).to.match(/"___id":"?1180591620717411303424/);
    use(elasticsearch(server.url, 'index="app"', '<LogstashEncoder/>'));
    log.info('not ECS', { _id: 2, error: 'no' });
    await flush();
    expect(JSON.parse(sent())).to.include({ __id: 2, error: 'no' });
  });

  it('stores a batch once when the answer to it is lost', async () => {
    let relay;
    const server = await keep(startElasticsearch({ judge: () => void relay.cut() }));
    relay = await keep(startRelay(server.port));
    use(elasticsearch(`http://127.0.0.1:${relay.port}`));
    logAll(numbered(3));
    await flush();
    expect([server.requests.length, server.messages()]).to.deep.equal([2, numbered(3)]);
    expect(counts()).to.include({ written: 3, failed: 0 });
  });

  it('goes to the next node when one fails', async () => {
    const failing = await keep(startHttpServer(() => ({ status: 503 })));
    const server = await keep(startElasticsearch());
    use(elasticsearch(`${failing.url}, ${server.url}`));
    for (const message of numbered(2)) {
      log.info(message);
      await flush();
    }
    expect([failing.requests.length, server.messages()]).to.deep.equal([1, numbered(2)]);
  });

  it('logs in with an API key, and does not show a wrong password', async () => {
    const server = await keep(startElasticsearch({ authorization: 'ApiKey a2V5' }));
    for (const login of ['username="joe" password="hunter2"', 'apiKey="a2V5"']) {
      use(elasticsearch(server.url, `index="app" ${login}`));
      log.info(login.slice(0, 6));
      await flush();
    }
    expect(server.messages()).to.deep.equal(['apiKey']);
    expect(complaints().join()).to.include('401').and.not.to.include(btoa('joe:hunter2'));
  });

  it('counts nothing as written for an answer that is not that of _bulk', async () => {
    const server = await keep(startHttpServer(() => ({ body: '<html>Welcome</html>' })));
    use(elasticsearch(server.url));
    log.info('m');
    await flush();
    expect(counts()).to.include({ written: 0, failed: 1 });
  });

  it('refuses an illegal name in a check', () => {
    for (const index of ['App', 'a b', '_a', 'a-%X{b}'])
      expect(problemsOf(xmlOf(elasticsearch('http://localhost:9200', `index="${index}"`))).join()).to.include(
        'cannot name an index',
      );
  });
});
