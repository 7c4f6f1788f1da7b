import { expect } from 'chai';
import {
  flush,
  getLogger,
  getMarker,
  MDC,
  NDC,
  registerObject,
  shutdown,
  statusLogger,
} from '../../../dist/index.js';
import { BSON, MongoClient, ObjectId } from 'mongodb';
import { counts, deliveryContract, logAll, numbered } from '../../appenders/delivery/contract.mjs';
import { startRelay } from '../../appenders/delivery/relay.mjs';
import { keyFile } from '../../appenders/network/certificates.mjs';
import { closedAfterEach, QUICK, use } from '../../appenders/network/servers.mjs';
import { complaints, setClock, until, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { PASSWORD } from '../support/daemon.mjs';
import {
  AWKWARD,
  expectToOutlastRestart,
  expectToSurviveBadAnswers,
  freshName,
  outage,
  send,
} from '../support/habits.mjs';
import { startGuardedMongoDb, startMongoDb, startReplicaSet } from './support/mongodb.mjs';

const log = getLogger('app');

const noSql = (inside, attributes = QUICK) => `<NoSql name="out" ${attributes}>${inside}</NoSql>`;
const provider = (port, name, more = '') =>
  `<MongoDb databaseName="app" collectionName="${name}" server="127.0.0.1" port="${port}" ${more}/>`;

/** A collection that no other test uses. */
function collectionOn(server, { name = freshName(), database = 'app', order = { _id: 1 } } = {}) {
  const inside = (use) => server.connected((client) => use(client.db(database).collection(name)));
  const documents = () => inside((collection) => collection.find().sort(order).toArray());
  const messages = async () => (await documents()).map(({ message }) => message);
  return { name, port: server.port, inside, documents, messages, close() {} };
}

describe('NoSql with MongoDb', () => {
  const closed = closedAfterEach();
  let server;
  before(async () => (server = await startMongoDb()));
  afterEach(() => server.failInserts('off'));
  after(() => server?.remove());

  function useCollection({ attributes, inside = '' } = {}) {
    const collection = collectionOn(server);
    use(noSql(provider(server.port, collection.name, attributes) + inside));
    return collection;
  }

  const create = (name, options) =>
    server.connected((client) => client.db('app').createCollection(name, options));

  deliveryContract('it', {
    // The ids of two processes do not sort by time within one second, so the order of arrival is read.
    start: () => collectionOn(server, { order: { $natural: 1 } }),
    appender: (port, attributes, { name }) => noSql(provider(port, name), attributes),
  });

  it('outlasts a restart of the server', async () => {
    await expectToOutlastRestart(server, useCollection().messages);
  });

  it("writes Log4j's document", async () => {
    const collection = useCollection({ inside: '<KeyValuePair key="who" value="$${ctx:user}"/>' });
    setClock(1_700_000_000_123);
    const error = new TypeError('outer', { cause: new Error('inner') });
    MDC.run({ user: 'ada' }, () =>
      NDC.run('job', () => log.error(getMarker('PAY', 'AUDIT'), 'Failed', { id: 7 }, error)),
    );
    await flush();
    const [{ _id, source, thrown, ...rest }] = await collection.documents();
    expect(_id).to.be.instanceOf(ObjectId);
    expect(source.fileName).to.equal('mongodb.test.mjs');
    expect(thrown).to.nested.include({
      type: 'TypeError',
      'cause.message': 'inner',
      'stackTrace[0].fileName': source.fileName,
    });
    expect(rest).to.deep.include({
      ...{ level: 'ERROR', loggerName: 'app', message: 'Failed', threadName: 'main' },
      ...{ millis: 1_700_000_000_123, date: new Date(1_700_000_000_123), fields: { id: 7 } },
      ...{ contextMap: { user: 'ada' }, contextStack: ['job'], additionalFields: { who: 'ada' } },
      marker: { name: 'PAY', parents: [{ name: 'AUDIT' }] },
    });
  });

  it('keeps text as it is, and makes every key safe', async () => {
    const collection = useCollection();
    log.info('keys', { 'a.b': 1, 'a．b': 2, $set: [{ $where: 3, 'n\0': 4 }], _bsontype: 5, a$: 6 });
    await send(AWKWARD);
    const safe = { 'a．b_': 1, 'a．b': 2, '＄set': [{ '＄where': 3, 'n\ufffd': 4 }], '＿bsontype': 5, a$: 6 };
    expect((await collection.documents())[0].fields).to.deep.equal(safe);
    expect((await collection.messages()).slice(1)).to.deep.equal(AWKWARD);
  });

  it('makes the fields the document under MessageLayout', async () => {
    const collection = useCollection({ inside: '<MessageLayout/>' });
    log.info('ignored', { _id: 1, total: 2 });
    await send('plain');
    const [first, second] = await collection.documents();
    expect(first).to.have.keys('_id', '＿id', 'total');
    expect(second.message).to.equal('plain');
  });

  it('fails only the documents that are refused or too large', async () => {
    const collection = collectionOn(server);
    use(noSql(provider(server.port, collection.name), `${QUICK} queueBytes="200MB"`));
    await create(collection.name, { validator: { message: { $ne: 'bad' } } });
    await send('x'.repeat(20_000_000), 'a', 'bad', 'b');
    expect(await collection.messages()).to.deep.equal(['a', 'b']);
    expect(counts()).to.include({ written: 2, failed: 2 });
  });

  it('fails only the document that a unique index refuses', async () => {
    const collection = useCollection();
    await collection.inside((each) => each.createIndex({ message: 1 }, { unique: true }));
    await send('a', 'a', 'b');
    expect(await collection.messages()).to.deep.equal(['a', 'b']);
    expect(counts()).to.include({ written: 2, failed: 1 });
  });

  it('fails only the documents that another index cannot hold', async () => {
    const collection = useCollection();
    await collection.inside((each) =>
      each.createIndexes([{ key: { 'fields.a': 1, 'fields.b': 1 } }, { key: { 'fields.at': '2dsphere' } }]),
    );
    log.info('two arrays', { a: [1], b: [2] });
    log.info('no place', { at: 'home' });
    await send('fine');
    expect(await collection.messages()).to.deep.equal(['fine']);
    expect(counts()).to.include({ written: 1, failed: 2 });
  });

  it('writes to a time series, which fails an event without its time alone', async () => {
    const collection = useCollection();
    await create(collection.name, { timeseries: { timeField: 'date', metaField: 'loggerName' } });
    await send('a', 'b');
    use(noSql(`${provider(server.port, collection.name)}<MessageLayout/>`));
    log.info('no date', { total: 2 });
    await send('c');
    expect(await collection.messages()).to.have.members(['a', 'b', 'c']);
    expect(counts()).to.include({ written: 3, failed: 1 });
  });

  it('fails a document of exactly 16 MB, which the driver refuses, and stores one a byte shorter', async () => {
    const collection = collectionOn(server);
    use(noSql(provider(server.port, collection.name), `${QUICK} includeLocation="false" queueBytes="200MB"`));
    await send('a');
    const room = 2 ** 24 - BSON.calculateObjectSize((await collection.documents())[0]);
    await send('x'.repeat(room + 1), 'x'.repeat(room), 'b');
    expect((await collection.messages()).map(({ length }) => length)).to.deep.equal([1, room, 1]);
    expect(counts()).to.include({ written: 3, failed: 1 });
  });

  it('tries again when the write concern is not met, and stores nothing twice', async () => {
    await server.failInserts({ times: 2 }, { writeConcernError: { code: 64, errmsg: 'still waiting' } });
    const collection = useCollection({ attributes: 'writeConcernConstant="MAJORITY"' });
    await send('a', 'b');
    expect(complaints().join()).to.include('still waiting');
    expect(await collection.messages()).to.deep.equal(['a', 'b']);
    expect(counts()).to.include({ written: 2, failed: 0 });
  });

  it('tries again when the server fails an insert for a reason of its own', async () => {
    await server.failInserts({ times: 2 }, { errorCode: 14_031 });
    const collection = useCollection();
    await send('a', 'b');
    expect(await collection.messages()).to.deep.equal(['a', 'b']);
    expect(counts()).to.include({ written: 2, failed: 0 });
  });

  it('asks for the write concern that is named', async () => {
    use(noSql(provider(server.port, freshName(), 'writeConcernConstant="W2"'), 'shutdownTimeout="50"'));
    log.info('a');
    await outage();
    expect(complaints().join()).to.include("cannot use 'w' > 1");
  });

  it('takes the collection from a connection string, and makes it capped unless it is there', async () => {
    for (const [message, size] of Object.entries({ a: 4096, b: 8192 })) {
      const connection = `mongodb://${server.address}/shop.app.log?appName=x`;
      use(noSql(`<MongoDb4 connection="${connection}" capped="true" collectionSize="${size}"/>`));
      await send(message);
    }
    const collection = collectionOn(server, { database: 'shop', name: 'app.log' });
    expect(await collection.inside((each) => each.options())).to.include({ capped: true, size: 4096 });
    expect(await collection.messages()).to.deep.equal(['a', 'b']);
  });

  it("uses the application's client, and leaves it open", async () => {
    const client = new MongoClient(`mongodb://${server.address}/own`);
    const closings = [];
    client.on('topologyClosed', (event) => closings.push(event));
    registerObject('a.Factory', { get: () => client.connect() });
    use(noSql('<MongoDb collectionName="log" factoryClassName="a.Factory" factoryMethodName="get"/>'));
    await send('a');
    await shutdown();
    expect(closings).to.deep.equal([]);
    await client.close();
    expect(await collectionOn(server, { database: 'own', name: 'log' }).messages()).to.deep.equal(['a']);
  });

  const script = (port, name, attributes, source) =>
    runScript(
      `lw.configure({ xml: ${JSON.stringify(xmlOf(noSql(provider(port, name), attributes)))} }); ${source}`,
    );

  it('outlives answers that its driver cannot parse', async () => {
    const name = freshName();
    const appender = (port, attributes) => noSql(provider(port, name), attributes);
    // The header is spared: the driver believes its count of documents, and runs out of memory on a huge one.
    await expectToSurviveBadAnswers(server.port, appender, { answers: 3, intact: 36 });
  });

  it('lets a script end that has been connected', async () => {
    const collection = collectionOn(server);
    const result = await script(server.port, collection.name, QUICK, `log.info('a'); lw.flush();`);
    expect(result).to.include({ code: 0, stderr: '' });
    expect(await collection.messages()).to.deep.equal(['a']);
  });

  for (const [what, stall] of Object.entries({
    anything: async () => Object.assign(await closed(startRelay(server.port)), { mode: 'stalled' }),
    // Only the answer to an insert has a count, the 32-bit field `n`.
    'an insert': () =>
      closed(startRelay(server.port, { rewrite: (chunk) => (chunk.includes('\x10n\0') ? '' : chunk) })),
  })) {
    it(`lets a script end when the server does not answer ${what}`, async () => {
      const { port } = await stall();
      // The script works until the driver has a connection, so that the attempt is under way when it runs out
      // of work.
      const source = `log.info('a');
        const isConnected = () => process.getActiveResourcesInfo().includes('TCPSocketWrap');
        const work = setInterval(() => isConnected() && clearInterval(work), 5);`;
      const { code, stderr } = await script(port, freshName(), 'shutdownTimeout="200" timeout="3s"', source);
      expect(code).to.equal(0);
      expect(stderr).to.include('1 event was lost');
    });
  }
});

describe('NoSql with a MongoDb that wants TLS and a login', () => {
  let server;
  before(async () => (server = await startGuardedMongoDb()));
  after(() => server?.remove());

  function useAccount({
    login = '',
    account = '',
    trust = `&amp;tlsCAFile=${keyFile('ca.pem')}`,
    attributes,
  }) {
    const collection = collectionOn(server);
    const connection = `mongodb://${login}${server.address}/app.${collection.name}?tls=true${trust}`;
    use(noSql(`<MongoDb connection="${connection}" ${account}/>`, attributes));
    return collection;
  }

  it('logs in by the connection string, or by attributes', async () => {
    for (const settings of [
      { login: `logger:${encodeURIComponent(PASSWORD)}@` },
      { account: `username="logger" password="${PASSWORD}"` },
    ]) {
      const collection = useAccount(settings);
      await send('in');
      expect(await collection.messages()).to.deep.equal(['in']);
    }
  });

  it('fails events when the account is refused, and shows no password', async () => {
    useAccount({ login: 'logger:hunter2@' });
    await send('a', 'b');
    expect(counts()).to.include({ failed: 2, queued: 0 });
    expect(JSON.stringify(statusLogger.entries())).not.to.include('hunter2');
  });

  it('fails events when the account may not write, or there is none', async () => {
    for (const account of [`username="reader" password="${PASSWORD}"`, '']) {
      useAccount({ account });
      await send('a', 'b');
    }
    expect(counts()).to.include({ failed: 4, queued: 0 });
  });

  it('does not talk to a server that it cannot verify', async () => {
    useAccount({ trust: '', attributes: 'shutdownTimeout="50"' });
    log.info('secret');
    await outage();
    expect(complaints().join()).to.include('certificate');
  });
});

describe('NoSql with a MongoDb replica set', () => {
  let set;
  before(async () => (set = await startReplicaSet()));
  after(() => set?.remove());

  it('stores every event once when the primary is killed in mid-run', async () => {
    const first = await set.primary();
    const connection = `mongodb://${set.addresses}/app.log?replicaSet=logs`;
    use(
      noSql(
        `<MongoDb connection="${connection}" writeConcernConstant="MAJORITY"/>`,
        `${QUICK} batchSize="5"`,
      ),
    );
    logAll(numbered(500));
    await until(() => counts().written > 0);
    await first.stop('SIGKILL');
    expect(counts().queued).to.be.above(0);
    await until(() => counts().queued === 0, 90_000);
    expect(await collectionOn(await set.primary(), { name: 'log' }).messages()).to.deep.equal(numbered(500));
    expect(counts()).to.include({ written: 500, dropped: 0, failed: 0 });
  });
});
