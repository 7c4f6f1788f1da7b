import { expect } from 'chai';
import { flush, getLogger, MDC } from '../../../dist/index.js';
import { counts, deliveryContract, logAll } from '../../appenders/delivery/contract.mjs';
import { startRelay } from '../../appenders/delivery/relay.mjs';
import { closedAfterEach, QUICK, use } from '../../appenders/network/servers.mjs';
import { complaints, setClock } from '../../support/logging.mjs';
import { AWKWARD, expectToOutlastRestart, freshName, outage, send } from '../support/habits.mjs';
import { MAX_REQUEST, startOpenSearch } from './support/opensearch.mjs';

const log = getLogger('app');

const appender = (port, index, attributes = QUICK, inside = '') =>
  `<OpenSearch name="out" url="http://127.0.0.1:${port}" index="${index}" ${attributes}>${inside}</OpenSearch>`;

describe('OpenSearch', () => {
  const closed = closedAfterEach();
  let server;
  before(async () => (server = await startOpenSearch()));
  after(() => server?.remove());

  /** What the indexes of that name or pattern hold, in the order in which each stored it. */
  function indexNamed(name = freshName()) {
    async function hits() {
      // An index that is being made cannot be searched until its shard has started.
      await server.request(
        'GET',
        '_cluster/health?wait_for_no_initializing_shards=true&wait_for_events=languid',
      );
      await server.request('POST', `${name}/_refresh?ignore_unavailable=true`);
      const query = { size: 1000, seq_no_primary_term: true };
      const found = await server.request('POST', `${name}/_search?ignore_unavailable=true`, query);
      return found.hits.hits.sort((a, b) => a._seq_no - b._seq_no);
    }
    const messages = async () => (await hits()).map(({ _source }) => _source.message);
    return { name, port: server.port, hits, messages, close() {} };
  }

  function useIndex(attributes, inside) {
    const index = indexNamed();
    use(appender(server.port, index.name, attributes, inside));
    return index;
  }

  deliveryContract('it', {
    start: () => indexNamed(),
    connectTimeout: 'connectTimeoutMillis',
    appender: (port, attributes, { name }) => appender(port, name, attributes),
  });

  it('outlasts a restart of the server', async () => {
    await expectToOutlastRestart(server, useIndex().messages);
  });

  it('keeps text as it is, also compressed', async () => {
    const index = useIndex(`${QUICK} compression="GZIP"`);
    await send(AWKWARD);
    expect(await index.messages()).to.deep.equal(AWKWARD);
  });

  it('writes ECS that is found by its time, level, error, context and fields', async () => {
    const index = useIndex();
    setClock('2026-03-09T17:04:05.067Z');
    MDC.run({ user: 'ada' }, () => log.error('Failed', { total: 9.5 }, new TypeError('no card')));
    await send('other');
    await index.hits();
    const filter = [
      { range: { '@timestamp': { gte: '2026-03-09T17:04:05.067Z', lt: '2026-03-09T17:04:05.068Z' } } },
      { range: { total: { gt: 9, lt: 10 } } },
      ...Object.entries({ 'log.level': 'ERROR', 'error.type': 'TypeError', user: 'ada' }).map(
        ([key, value]) => ({
          match: { [key]: value },
        }),
      ),
    ];
    const found = await server.request('POST', `${index.name}/_count`, { query: { bool: { filter } } });
    expect(found.count).to.equal(1);
  });

  it('makes legal index names of dates and of any value', async () => {
    const name = freshName();
    use(appender(server.port, `$\${ctx:tenant}-${name}-%d{yyyy.MM.dd}`));
    setClock('2026-03-09T23:59:59Z');
    for (const tenant of ['Acme', '_a "b"/*?<>|,#:\\', '..', 'é'.repeat(200)])
      MDC.run({ tenant }, () => log.info('m'));
    await flush();
    const names = (await indexNamed(`*${name}-*`).hits()).map(({ _index }) => _index);
    expect(names).to.have.members(
      ['acme-', 'a__b___________-', ''].map((start) => `${start}${name}-2026.03.09`),
    );
    expect(counts()).to.include({ written: 3, failed: 1 });
  });

  it('writes to a data stream, through a pipeline', async () => {
    const index = indexNamed();
    await server.request('PUT', `_index_template/${index.name}`, {
      index_patterns: [index.name],
      data_stream: {},
    });
    await server.request('PUT', '_ingest/pipeline/shout', {
      processors: [{ uppercase: { field: 'message' } }],
    });
    use(appender(server.port, index.name, `${QUICK} pipeline="shout"`));
    await send('a', 'b');
    expect(await index.messages()).to.deep.equal(['A', 'B']);
    expect((await index.hits())[0]._index).to.match(/^\.ds-/);
  });

  it('counts an event that a pipeline drops as written, and one that it fails as failed', async () => {
    const processors = [
      { drop: { if: "ctx.message == 'noise'" } },
      { fail: { if: "ctx.message == 'bad'", message: 'no' } },
    ];
    await server.request('PUT', '_ingest/pipeline/picky', { processors });
    const index = useIndex(`${QUICK} pipeline="picky"`);
    await send('a', 'noise', 'bad', 'b');
    expect(await index.messages()).to.deep.equal(['a', 'b']);
    expect(counts()).to.include({ written: 3, failed: 1 });
  });

  it('fails alone an event that is too large for a request', async () => {
    const index = useIndex();
    log.info('a');
    log.info('huge', { parts: Array(MAX_REQUEST / 1000).fill('x'.repeat(1000)) });
    await send('b');
    expect(await index.messages()).to.deep.equal(['a', 'b']);
    expect(counts()).to.include({ written: 2, failed: 1 });
  });

  it('stores an event whose fields conflict with the mapping, with those as text', async () => {
    const index = useIndex();
    log.info('first', { total: 1, user: { id: 1 }, name: 'ada' });
    await flush();
    const conflicts = [
      { total: 'many' },
      { user: 'ada' },
      { name: { first: 'ada' } },
      { 'name.first': 'ada' },
      { mixed: [1, 'a'] },
      { '': 1 },
      { '.': 1 },
    ];
    for (const fields of conflicts) log.info('conflict', fields);
    await flush();
    const stored = (await index.hits()).slice(1).map(({ _source }) => _source);
    expect(stored.map(({ unmapped_fields }) => JSON.parse(unmapped_fields))).to.deep.equal(conflicts);
    expect(complaints().join()).to.include('[total]');
  });

  for (const [what, body] of Object.entries({
    'a strict mapping': {
      mappings: {
        dynamic: 'strict',
        properties: { '@timestamp': { type: 'date' }, message: { type: 'text' } },
      },
    },
    'an index at its limit of fields': { settings: { 'index.mapping.total_fields.limit': 4 } },
  }))
    it(`stores the whole event as the message in ${what}`, async () => {
      const index = useIndex();
      await server.request('PUT', index.name, body);
      await send('a');
      expect(JSON.parse((await index.messages())[0])).to.include({ message: 'a', 'log.level': 'INFO' });
    });

  it("stores fields that have the names of the server's own, or of ECS's objects", async () => {
    const index = useIndex();
    const own = [
      'id',
      'index',
      'source',
      'routing',
      'version',
      'seq_no',
      'field_names',
      'ignored',
      'doc_count',
    ];
    log.info('a', { error: 'declined', log: 1, process: ['x'], ecs: true });
    log.error('b', new Error('thrown'));
    log.info('c', Object.fromEntries(own.map((name) => [`_${name}`, 'x'])));
    await flush();
    const [first, second, third] = (await index.hits()).map(({ _source }) => _source);
    expect([first._error, second['error.message'], third.__id]).to.deep.equal(['declined', 'thrown', 'x']);
  });

  const block = (setting) => (name, on) =>
    server.request('PUT', `${name}/_settings`, { [setting]: on || null });
  for (const [what, set] of Object.entries({
    'the block that a full disk sets': block('index.blocks.read_only_allow_delete'),
    'a block on writes': block('index.blocks.write'),
    'an index that is closed': (name, on) => server.request('POST', `${name}/${on ? '_close' : '_open'}`),
  }))
    it(`waits out ${what}`, async () => {
      const index = useIndex();
      await send('a');
      await set(index.name, true);
      logAll(['b', 'c']);
      await outage();
      await set(index.name, false);
      await flush();
      expect(await index.messages()).to.deep.equal(['a', 'b', 'c']);
    });

  it('stores nothing twice when an answer is lost', async () => {
    const index = indexNamed();
    const rewrite = (chunk) => (relay.connections === 1 ? 'garbled\r\n\r\n' : chunk);
    const relay = await closed(startRelay(server.port, { rewrite }));
    use(appender(relay.port, index.name));
    await send('a', 'b');
    expect([relay.connections, await index.messages()]).to.deep.equal([2, ['a', 'b']]);
    expect(counts()).to.include({ written: 2, failed: 0 });
  });
});
