import { expect } from 'chai';
import { flush, getLogger, registerObject, statusLogger } from '../../../dist/index.js';
import { counts, deliveryContract } from '../../appenders/delivery/contract.mjs';
import { startRelay } from '../../appenders/delivery/relay.mjs';
import { closedAfterEach, QUICK, use } from '../../appenders/network/servers.mjs';
import { PASSWORD } from '../support/daemon.mjs';
import { MAX_DOCUMENT, startCouchDb } from './support/couchdb.mjs';
import { AWKWARD, expectToOutlastRestart, freshName, outage, send } from '../support/habits.mjs';

const log = getLogger('app');

const noSql = (port, name, { attributes = QUICK, password = PASSWORD, inside = '' } = {}) =>
  `<NoSql name="out" ${attributes}>${inside}
     <CouchDb databaseName="${name}" server="127.0.0.1" port="${port}" username="logger" password="${password}"/>
   </NoSql>`;

describe('NoSql with CouchDb', () => {
  const closed = closedAfterEach();
  let server;
  before(async () => (server = await startCouchDb()));
  after(() => server?.remove());

  async function createDatabase(name = freshName()) {
    await server.request('PUT', name);
    const all = () => server.request('GET', `${name}/_all_docs?include_docs=true`);
    // The documents of one request are stored in no set order, so these are in that of their times, and then
    // their ids.
    const documents = async () =>
      (await all()).rows
        .map(({ doc }) => doc)
        .filter(({ _id }) => _id[0] !== '_')
        .sort((a, b) => a.millis - b.millis);
    const messages = async () => (await documents()).map(({ message }) => message);
    return { name, port: server.port, documents, messages, close() {} };
  }

  async function useDatabase(options) {
    const database = await createDatabase();
    use(noSql(server.port, database.name, options));
    return database;
  }

  deliveryContract('it', {
    start: createDatabase,
    connectTimeout: 'timeout',
    appender: (port, attributes, { name }) => noSql(port, name, { attributes }),
  });

  it('outlasts a restart of the server', async () => {
    await expectToOutlastRestart(server, (await useDatabase()).messages);
  });

  it("keeps text and keys as they are, but for CouchDB's own", async () => {
    const database = await useDatabase({ inside: '<MessageLayout/>' });
    log.info('fields', { 'a.b': 1, $set: { _x: 2 }, _deleted: true, 7: 3 });
    await send(AWKWARD);
    const [first, ...rest] = await database.documents();
    expect(first).to.deep.include({ 'a.b': 1, $set: { _x: 2 }, '＿deleted': true, 7: 3 });
    expect(rest.map(({ message }) => message)).to.deep.equal(AWKWARD);
  });

  it('replaces half a surrogate pair, which CouchDB would refuse', async () => {
    const database = await useDatabase();
    await send('🎉🎉'.slice(0, 3), '\\ud83c');
    expect(await database.messages()).to.deep.equal(['🎉\ufffd', '\\ud83c']);
  });

  it('fails only the document that a validation refuses', async () => {
    const database = await useDatabase();
    const validation = 'function (doc) { if (doc.message === "bad") throw { forbidden: "no" }; }';
    await server.request('PUT', `${database.name}/_design/rules`, { validate_doc_update: validation });
    await send('a', 'bad', 'b');
    expect(await database.messages()).to.deep.equal(['a', 'b']);
    expect(counts()).to.include({ written: 2, failed: 1 });
  });

  it('fails only the document that is too large', async () => {
    const database = await useDatabase();
    await send('a', 'x'.repeat(MAX_DOCUMENT), 'b');
    expect(await database.messages()).to.deep.equal(['a', 'b']);
    expect(counts()).to.include({ written: 2, failed: 1 });
  });

  it('stores nothing twice when an answer is lost', async () => {
    const database = await createDatabase();
    const rewrite = (chunk) => (relay.connections === 1 ? 'garbled\r\n\r\n' : chunk);
    const relay = await closed(startRelay(server.port, { rewrite }));
    use(noSql(relay.port, database.name));
    await send('a', 'b');
    expect(relay.connections).to.equal(2);
    expect(await database.messages()).to.deep.equal(['a', 'b']);
    expect(counts()).to.include({ written: 2, failed: 0 });
  });

  it('keeps events until the database is made, at the URL that a factory gives', async () => {
    const name = freshName();
    registerObject(
      'couch',
      () => `http://logger:${encodeURIComponent(PASSWORD)}@127.0.0.1:${server.port}/${name}`,
    );
    use(`<NoSql name="out" ${QUICK}><CouchDb factoryClassName="couch"/></NoSql>`);
    log.info('early');
    await outage();
    const database = await createDatabase(name);
    await flush();
    expect(await database.messages()).to.deep.equal(['early']);
  });

  it('fails events under a wrong password, which it does not show', async () => {
    await useDatabase({ password: 'hunter2' });
    await send('a', 'b');
    expect(counts()).to.include({ failed: 2, queued: 0 });
    expect(JSON.stringify(statusLogger.entries())).not.to.include('hunter2');
  });
});
