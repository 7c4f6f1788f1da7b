const { drizzle } = require('drizzle-orm/node-postgres');
const { pgTable, text } = require('drizzle-orm/pg-core');
const { Pool } = require('pg');

/** Registers an entity mapper and a save function that go through Drizzle to a table in PostgreSQL. */
function registerUnit({ table, ...options }) {
  const { registerObject } = require('../../../..');
  const pool = new Pool({ ...options, maxUses: 1, allowExitOnIdle: true }).on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  const events = pgTable(table, { message: text() });
  registerObject('entity', ({ message }) => ({ message }));
  registerObject('unit', (rows) => drizzle(pool).insert(events).values(rows));
}

// A script gets its unit by having this file preloaded.
if (process.env.PERSISTENCE_UNIT) registerUnit(JSON.parse(process.env.PERSISTENCE_UNIT));

module.exports = { registerUnit };
