import Database from 'better-sqlite3';
import { expect } from 'chai';
import { flush, getLogger, registerObject, shutdown } from '../../../dist/index.js';
import { counts, logAll, numbered } from '../../appenders/delivery/contract.mjs';
import { QUICK, use, useLogback } from '../../appenders/network/servers.mjs';
import { complaints, setClock, until, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { AWKWARD, outage, send } from '../support/habits.mjs';
import { expectLogbackRows, logbackTables } from './support/logback-tables.mjs';

const FILE = '<DriverManager connectionString="jdbc:sqlite:app.db"/>';
const TIME = '<Column name="at" isEventTimestamp="true"/>';

const jdbc = ({ source = FILE, attributes = QUICK, first = '' } = {}) =>
  `<JDBC name="out" tableName="events" ${attributes}>${source}${first}<Column name="message" pattern="%m"/></JDBC>`;

describe('JDBC on SQLite', () => {
  let database;
  const messages = () => database.prepare('select message from events order by rowid').pluck().all();
  const script = (attributes, source) =>
    runScript(`lw.configure({ xml: ${JSON.stringify(xmlOf(jdbc({ attributes })))} }); ${source}`);

  beforeEach(() => {
    database = new Database('app.db').exec("create table events (at, message text check (message <> 'bad'))");
  });

  afterEach(async () => {
    await shutdown();
    database.close();
  });

  it('stores any text as it is, and fails only a row that is refused', async () => {
    use(jdbc());
    await send(AWKWARD, 'bad', 'a\0b');
    expect(messages()).to.deep.equal([...AWKWARD, 'a\0b']);
    expect(counts()).to.include({ failed: 1, queued: 0 });
  });

  it("stores a time as an integer of milliseconds, as Java's driver does", async () => {
    use(jdbc({ first: TIME }));
    setClock(1_700_000_000_123);
    await send('x');
    const row = database.prepare('select at, typeof(at) as type from events').get();
    expect(row).to.deep.equal({ at: 1_700_000_000_123, type: 'integer' });
  });

  it('keeps events while the file is locked, even over a reload that adds a column', async () => {
    use(jdbc());
    database.exec('begin exclusive');
    logAll(numbered(3));
    await outage();
    use(jdbc({ first: TIME }));
    database.exec('commit');
    await send('m3');
    expect(messages()).to.deep.equal(numbered(4));
  });

  // The delivery contract needs a TCP port. These are its other promises, with a lock for an outage.
  it('has stored everything when flush() settles, and goes on after it', async () => {
    use(jdbc({ attributes: 'batchSize="7" batchDelay="1h"' }));
    await send(numbered(20));
    expect(messages()).to.deep.equal(numbered(20));
    await send('m20');
    expect(counts()).to.deep.equal({ written: 21, dropped: 0, failed: 0, queued: 0 });
    expect(complaints()).to.deep.equal([]);
  });

  it('keeps events until the file and its table are made', async () => {
    use(jdbc({ source: FILE.replace('app.db', 'late.db') }));
    logAll(numbered(10));
    await outage();
    expect(counts()).to.include({ written: 0, queued: 10 });
    database.close();
    database = new Database('late.db').exec('create table events (message)');
    await flush();
    expect(messages()).to.deep.equal(numbered(10));
  });

  it('bounds the queue and counts every event while the file is locked', async () => {
    database.exec('begin exclusive');
    use(jdbc({ attributes: 'queueSize="20" shutdownTimeout="100"' }));
    logAll(numbered(120));
    expect(counts()).to.include({ queued: 20, dropped: 100 });
    await shutdown();
    expect(counts()).to.deep.equal({ written: 0, dropped: 120, failed: 0, queued: 0 });
    expect(complaints().join()).to.include('the queue is full');
  });

  it('neither loses, repeats nor reorders over reloads', async () => {
    for (const round of [0, 1, 2, 3]) {
      use(jdbc({ attributes: `batchSize="${round + 3}" batchDelay="1h"` }));
      logAll(numbered(10, round * 10));
      await until(() => counts().written > round * 10);
    }
    await shutdown();
    expect(messages()).to.deep.equal(numbered(40));
  });

  it('lets a script end while the file is locked, and says what was lost', async () => {
    database.exec('begin exclusive');
    const { code, stderr } = await script('shutdownTimeout="50"', `log.info('m0'); log.info('m1');`);
    expect(code).to.equal(0);
    expect(stderr).to.include('2 events were lost');
  });

  it("stays out of a transaction on the application's connection", async () => {
    const remove = registerObject('db', database);
    use(jdbc({ source: '<DataSource jndiName="db"/>' }));
    database.exec('begin');
    getLogger('app').info('kept');
    await outage();
    database.exec('rollback');
    await flush();
    await shutdown();
    remove();
    expect(messages()).to.deep.equal(['kept']);
  });

  it('delivers for a script that ends by itself, and what a killed one left in the spool', async () => {
    await script('spoolDirectory="spool"', `log.info('m0'); process.kill(process.pid, 'SIGKILL');`);
    const result = await script('spoolDirectory="spool" batchDelay="1h"', `log.info('m1');`);
    expect(result).to.include({ code: 0, stderr: '' });
    expect(messages()).to.deep.equal(numbered(2));
  });

  it("fills the tables of Logback's DBAppender, from the URL of a Java pool", async () => {
    for (const sql of logbackTables('integer primary key')) database.exec(sql);
    useLogback(
      'ch.qos.logback.classic.db.DBAppender',
      `<connectionSource class="ch.qos.logback.core.db.DataSourceConnectionSource">
         <dataSource class="com.zaxxer.hikari.HikariDataSource"><jdbcUrl>jdbc:sqlite:app.db</jdbcUrl></dataSource>
       </connectionSource>`,
    );
    await expectLogbackRows((sql) => database.prepare(sql).all());
  });
});
