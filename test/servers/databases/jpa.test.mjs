import Database from 'better-sqlite3';
import { expect } from 'chai';
import { drizzle } from 'drizzle-orm/better-sqlite3';
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { registerObject } from '../../../dist/index.js';
import { join } from 'node:path';
import { counts, deliveryContract } from '../../appenders/delivery/contract.mjs';
import { QUICK, use } from '../../appenders/network/servers.mjs';
import { setClock } from '../../support/logging.mjs';
import { startPostgres } from './support/databases.mjs';
import { AWKWARD, expectToOutlastRestart, freshName, send } from '../support/habits.mjs';
import { registerUnit } from './support/persistence-unit.cjs';

const jpa = (attributes = QUICK) =>
  `<JPA name="out" entityClassName="entity" persistenceUnitName="unit" ${attributes}/>`;

describe('JPA with Drizzle', () => {
  it('stores entities in SQLite, and fails only the one that breaks a constraint', async () => {
    const database = new Database('app.db').exec(
      "create table events (at integer, message text check (message <> 'bad'))",
    );
    const events = sqliteTable('events', { at: integer({ mode: 'timestamp_ms' }), message: text() });
    const orm = drizzle(database);
    registerObject('entity', ({ date, message }) => ({ at: date, message }));
    registerObject('unit', (rows) => orm.insert(events).values(rows));
    use(jpa());
    setClock(1_700_000_000_123);
    await send('bad', AWKWARD);
    const at = new Date(1_700_000_000_123);
    expect(await orm.select().from(events)).to.deep.equal(AWKWARD.map((message) => ({ at, message })));
    expect(counts()).to.include({ failed: 1, queued: 0 });
    database.close();
  });

  describe('on PostgreSQL', () => {
    let server;
    before(async () => (server = await startPostgres()));
    after(() => server?.remove());

    async function createTable() {
      const table = freshName();
      await server.query(`create table ${table} (id serial, message text)`);
      const rows = () => server.query(`select message from ${table} order by id`);
      return {
        table,
        port: server.port,
        messages: async () => (await rows()).map((row) => row.message),
        close() {},
      };
    }

    deliveryContract('it', {
      start: createTable,
      appender(port, attributes, { table }) {
        const options = { ...server.options, port, table };
        registerUnit(options);
        process.env.PERSISTENCE_UNIT = JSON.stringify(options);
        process.env.NODE_OPTIONS = `--require "${join(import.meta.dirname, 'support/persistence-unit.cjs')}"`;
        return jpa(attributes);
      },
    });

    it('outlasts a restart of the server', async () => {
      const { table, messages } = await createTable();
      registerUnit({ ...server.options, table });
      use(jpa());
      await expectToOutlastRestart(server, messages);
    });
  });
});
