import { expect } from 'chai';
import { flush, getLogger, MDC, NDC, registerObject, shutdown, statusLogger } from '../../../dist/index.js';
import mysql from 'mysql2';
import pg from 'pg';
import { counts, deliveryContract, numbered } from '../../appenders/delivery/contract.mjs';
import { keyFile } from '../../appenders/network/certificates.mjs';
import { QUICK, use, useLogback } from '../../appenders/network/servers.mjs';
import { complaints, setClock, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { PASSWORD } from '../support/daemon.mjs';
import { startMariaDb, startMysql, startPostgres } from './support/databases.mjs';
import {
  AWKWARD,
  expectToOutlastRestart,
  expectToSurviveBadAnswers,
  freshName,
  outage,
  send,
} from '../support/habits.mjs';
import { expectLogbackRows, logbackTables } from './support/logback-tables.mjs';

const log = getLogger('app');
const MESSAGE = '<Column name="message" pattern="%m"/>';

const driverManager = (url, password = PASSWORD) =>
  `<DriverManager connectionString="jdbc:${url}" userName="logger" password="${password}"/>`;
const jdbc = (table, source, columns = MESSAGE, attributes = QUICK) =>
  `<JDBC name="out" tableName="${table}" ${attributes}>${source}${columns}</JDBC>`;

const MYSQL_KIND = {
  types: { key: 'bigint auto_increment primary key', time: 'datetime(3)', json: 'json' },
  quote: (name) => `\`${name}\``,
  pool: (options) => mysql.createPool({ ...options, connectionLimit: 1 }),
  nul: '\0',
};

const DATABASES = [
  {
    title: 'PostgreSQL',
    start: startPostgres,
    types: { key: 'bigserial primary key', time: 'timestamp(3)', json: 'jsonb' },
    quote: (name) => `"${name}"`,
    pool: (options) => new pg.Pool({ ...options, max: 1 }).on('error', () => {}),
    nul: '\ufffd',
  },
  { title: 'MariaDB', start: startMariaDb, ...MYSQL_KIND },
  { title: 'MySQL', start: startMysql, ...MYSQL_KIND },
];

for (const { title, start, types, quote, pool, nul } of DATABASES) {
  describe(`JDBC on ${title}`, () => {
    let server;
    before(async () => (server = await start()));
    // After a test that has MySQL forget the account, this lets it in without a key again.
    beforeEach(() => server.query('select 1'));
    after(() => server?.remove());

    async function createTable(columns = 'message text', name = freshName(), on = server) {
      await on.query(`create table ${name} (id ${types.key}, ${columns})`);
      const rows = () => on.query(`select * from ${name} order by id`);
      return { name, rows, messages: async () => (await rows()).map(({ message }) => message) };
    }

    async function useTable(definition, columns, attributes) {
      const table = await createTable(definition);
      use(jdbc(table.name, driverManager(server.url), columns, attributes));
      return table;
    }

    deliveryContract('it', {
      start: async () => ({ ...(await createTable()), port: server.port, close() {} }),
      connectTimeout: 'timeout',
      appender: (port, attributes, { name }) =>
        jdbc(name, driverManager(server.url.replace(server.port, port)), MESSAGE, attributes),
    });

    it('outlasts a restart of the server', async () => {
      await expectToOutlastRestart(server, (await useTable()).messages);
    });

    it('outlives answers that its driver cannot parse', async () => {
      const { name } = await createTable();
      const url = (port) => server.url.replace(server.port, port);
      await expectToSurviveBadAnswers(server.port, (port, attributes) =>
        jdbc(name, driverManager(url(port)), MESSAGE, attributes),
      );
    });

    it('stores text that looks like SQL as the same text', async () => {
      const table = await useTable();
      await send(AWKWARD);
      expect(await table.messages()).to.deep.equal(AWKWARD);
    });

    it('stores a NUL and cuts an over-long text, and says so once', async () => {
      const table = await useTable('message varchar(5)');
      await send('a\0b', '🎉'.repeat(9), 'abcdefgh', 'fine');
      expect(await table.messages()).to.deep.equal([`a${nul}b`, '🎉'.repeat(5), 'abcde', 'fine']);
      expect(complaints()).to.have.length(1);
      expect(complaints()[0]).to.include('cut to fit the column message');
    });

    it('fails only the rows that the table refuses', async () => {
      const table = await useTable(
        "message varchar(5) check (message <> 'bad')",
        MESSAGE,
        `${QUICK} truncateStrings="false"`,
      );
      await send('m0', 'bad', 'm1', 'm2', 'too long', 'm3');
      expect(await table.messages()).to.deep.equal(numbered(4));
      expect(counts()).to.include({ written: 4, failed: 2 });
    });

    it('writes a batch with more values than one statement can have', async () => {
      const names = numbered(40);
      const columns = names.map((name) => `<Column name="${name}" pattern="%m"/>`).join('');
      const table = await useTable(
        names.map((name) => `${name} text`).join(),
        columns,
        `${QUICK} bufferSize="2000"`,
      );
      await send(numbered(2000));
      expect((await table.rows()).map(({ m39 }) => m39)).to.deep.equal(numbered(2000));
    });

    it('maps times, literals, fields, layouts and the context to columns', async () => {
      const table = await useTable(
        `at ${types.time}, fixed int, amount bigint, paid boolean, shout text, absent text, mdc ${types.json}, ndc text, line text`,
        `<Column name="at" isEventTimestamp="true"/>
         <Column name="fixed" literal="6 * 7"/>
         <ColumnMapping name="amount" source="total" columnType="java.lang.Long"/>
         <ColumnMapping name="paid" type="java.lang.Boolean"/>
         <ColumnMapping name="shout" pattern="%m" parameter="upper(?)"/>
         <ColumnMapping name="absent"/>
         <ColumnMapping name="mdc" type="org.apache.logging.log4j.spi.ThreadContextMap"/>
         <ColumnMapping name="ndc" type="org.apache.logging.log4j.spi.ThreadContextStack"/>
         <ColumnMapping name="line"><PatternLayout pattern="%p"/></ColumnMapping>
         <MessageLayout/>`,
      );
      setClock('2026-03-04T05:06:07.089Z');
      MDC.run({ user: 'a\0', path: '\\u0000' }, () =>
        NDC.run('job', () => log.warn('hi', { total: 2n ** 40n, paid: true })),
      );
      await flush();
      const [{ at, amount, paid, mdc, ...rest }] = await table.rows();
      expect([at.toISOString(), `${amount}`, !!paid]).to.deep.equal([
        '2026-03-04T05:06:07.089Z',
        `${2 ** 40}`,
        true,
      ]);
      expect(typeof mdc === 'string' ? JSON.parse(mdc) : mdc).to.deep.equal({
        user: `a${nul}`,
        path: '\\u0000',
      });
      expect(rest).to.include({ fixed: 42, shout: 'HI', absent: null, ndc: '["job"]', line: 'WARN' });
    });

    it("writes times in the process's zone, or in UTC if the URL says so", async () => {
      const table = await createTable(`at ${types.time}`);
      for (const parameters of ['', '?serverTimezone=UTC']) {
        const xml = xmlOf(
          jdbc(
            table.name,
            driverManager(server.url + parameters),
            '<Column name="at" isEventTimestamp="true"/>',
          ),
        );
        const source = `Date.now = () => 1e12; lw.configure({ xml: ${JSON.stringify(xml)} }); log.info('a');`;
        await runScript(source, { env: { TZ: 'Asia/Tokyo' } });
      }
      const rows = await server.query(`select cast(at as char(19)) as at from ${table.name} order by id`);
      expect(rows).to.deep.equal([{ at: '2001-09-09 10:46:40' }, { at: '2001-09-09 01:46:40' }]);
    });

    it('gives back a connection that the pool lends after the time is up', async () => {
      const table = await createTable();
      const own = pool(server.options);
      const promised = own.promise?.() ?? own;
      const only = await (promised.getConnection?.() ?? promised.connect());
      const remove = registerObject('db', own);
      use(jdbc(table.name, '<DataSource jndiName="db"/>', MESSAGE, `${QUICK} timeout="2s"`));
      log.info('late');
      await outage();
      only.release();
      await shutdown();
      remove();
      await promised.end();
      expect(await table.messages()).to.deep.equal(['late']);
    });

    it('quotes names, which mean what they would without quotes', async () => {
      const odd = 'A "b`; --';
      const table = await createTable(
        `eventText text, ${quote('order')} text, ${quote(odd.replace(quote('')[0], '$&$&'))} text`,
      );
      const columns = ['eventText', 'order', '[A &quot;b`; --]'].map(
        (name) => `<Column name="${name}" pattern="%m"/>`,
      );
      use(jdbc(table.name, driverManager(server.url), columns.join('')));
      await send('x');
      expect(Object.values((await table.rows())[0]).slice(1)).to.deep.equal(['x', 'x', 'x']);
    });

    it('keeps events until the table is made', async () => {
      const name = freshName();
      use(jdbc(name, driverManager(server.url)));
      log.info('early');
      await outage();
      const table = await createTable(undefined, name);
      await flush();
      expect(await table.messages()).to.deep.equal(['early']);
    });

    it('takes the account from a plain URL', async () => {
      const table = await createTable();
      const url = server.url.replace('//', `//logger:${encodeURIComponent(PASSWORD)}@`);
      use(jdbc(table.name, `<DriverManager connectionString="${url}"/>`));
      await send('in');
      expect(await table.messages()).to.deep.equal(['in']);
    });

    it('fails events under a wrong password, which it does not show', async () => {
      use(jdbc('events', driverManager(`${server.url}?allowPublicKeyRetrieval=true`, 'hunter2')));
      await send('a', 'b');
      expect(counts()).to.include({ failed: 2, queued: 0 });
      expect(JSON.stringify(statusLogger.entries())).not.to.include('hunter2');
    });

    it('lets a script end while it is connected', async () => {
      const table = await createTable();
      const xml = JSON.stringify(xmlOf(jdbc(table.name, driverManager(server.url))));
      const result = await runScript(
        `lw.configure({ xml: ${xml} }); log.info('a'); lw.flush().then(() => console.log('done'));`,
      );
      expect(result).to.include({ code: 0, stdout: 'done\n', stderr: '' });
    });

    for (const source of ['<DataSource jndiName="db"/>', '<ConnectionFactory class="a.Db" method="get"/>']) {
      it(`borrows from the pool of ${source}, and leaves it open`, async () => {
        const table = await createTable("message text check (message <> 'bad')");
        const own = pool(server.options);
        const removers = [registerObject('db', own), registerObject('a.Db', { get: async () => own })];
        use(jdbc(table.name, source));
        await expectToOutlastRestart(server, table.messages);
        await send('bad', 'good');
        await shutdown();
        const promised = own.promise?.() ?? own;
        await promised.query(`insert into ${table.name} (message) values ('mine')`);
        await promised.end();
        removers.forEach((remove) => remove());
        expect((await table.messages()).slice(10)).to.deep.equal(['good', 'mine']);
      });
    }

    it("fills the tables of Logback's DBAppender", async () => {
      for (const sql of logbackTables(types.key)) await server.query(sql);
      useLogback(
        'ch.qos.logback.classic.db.DBAppender',
        `<connectionSource class="ch.qos.logback.core.db.DriverManagerConnectionSource">
           <driverClass>a.Driver</driverClass><url>jdbc:${server.url}</url>
           <user>logger</user><password>${PASSWORD}</password>
         </connectionSource>`,
      );
      await expectLogbackRows(server.query);
    });

    it('sends nothing in the clear where TLS is required', async () => {
      for (const parameter of [
        'sslmode=require',
        'ssl=true',
        'useSSL=true',
        'verifyServerCertificate=true',
      ]) {
        statusLogger.clear();
        use(jdbc('events', driverManager(`${server.url}?${parameter}`), MESSAGE, 'shutdownTimeout="50"'));
        log.info('secret');
        await outage();
        expect(complaints().join(), parameter).to.match(/does not support (SSL|secure)/);
        await shutdown();
      }
    });

    it('fails alone a row that the check of a view refuses', async () => {
      const table = await createTable();
      const view = freshName();
      await server.query(
        `create view ${view} as select * from ${table.name} where message <> 'bad' with check option`,
      );
      use(jdbc(view, driverManager(server.url)));
      await send('a', 'bad', 'b');
      expect(await table.messages()).to.deep.equal(['a', 'b']);
    });

    if (title === 'MariaDB') {
      it("takes a sequence's next value in Oracle mode", async () => {
        const table = await createTable();
        await server.query('create sequence ids start with 70');
        const own = pool(server.options).on('connection', (each) => each.query("set sql_mode = 'ORACLE'"));
        const remove = registerObject('db', own);
        use(
          jdbc(
            table.name,
            '<DataSource jndiName="db"/>',
            `<Column name="id" literal="logs.ids.NEXTVAL"/>${MESSAGE}`,
          ),
        );
        await send('a', 'b');
        remove();
        await own.promise().end();
        expect((await table.rows()).map(({ id }) => id)).to.deep.equal([70, 71]);
      });
    }

    if (title === 'MySQL') {
      // The server skips the key for an account that has logged in since it started, or since this statement.
      const forgetLogins = () => server.query('flush privileges');

      it("logs in without TLS by the server's RSA key, which is asked for or in a file", async () => {
        const keyPath = `${server.folder}/data/public_key.pem`;
        for (const parameter of ['allowPublicKeyRetrieval=true', `serverRSAPublicKeyFile=${keyPath}`]) {
          const table = await createTable();
          await forgetLogins();
          use(jdbc(table.name, driverManager(`${server.url}?useSSL=false&amp;${parameter}`)));
          await send('in');
          expect([await table.messages(), complaints()], parameter).to.deep.equal([['in'], []]);
        }
      });

      it('does not ask for that key unless it may, and says what to add', async () => {
        await forgetLogins();
        use(jdbc('events', driverManager(server.url), MESSAGE, 'shutdownTimeout="50"'));
        log.info('secret');
        await outage();
        expect(complaints().join()).to.include('allowPublicKeyRetrieval=true');
      });
    }

    if (title !== 'PostgreSQL') {
      it('fails alone a row that a character set, an enum or a partition refuses', async () => {
        for (const [definition, bad] of [
          ['(message text character set utf8mb3)', '🎉'],
          ['(message text character set latin1)', '日本'],
          ["(message enum('a', 'b'))", 'c'],
          ["(message char(1)) partition by list columns (message) (partition one values in ('a', 'b'))", 'c'],
        ]) {
          const name = freshName();
          await server.query(`create table ${name} ${definition}`);
          use(jdbc(name, driverManager(server.url)));
          await send('a', bad, 'b');
          const rows = await server.query(`select message from ${name}`);
          expect(
            rows.map(({ message }) => message),
            definition,
          ).to.deep.equal(['a', 'b']);
        }
        expect(counts()).to.include({ failed: 4, queued: 0 });
      });

      it('cuts a text to the bytes of its column, and fails a row over max_allowed_packet alone', async () => {
        const table = await useTable(
          'message text, copy longtext',
          `${MESSAGE}<Column name="copy" pattern="%m%m%m%m%m"/>`,
        );
        await send('日'.repeat(30_000), 'x'.repeat(250_000), 'last');
        expect((await table.messages()).map(({ length }) => length)).to.deep.equal([21_845, 4]);
        expect(complaints().join()).to.include('max_allowed_packet');
      });
    }

    describe('with TLS', () => {
      let secure;
      before(async () => (secure = await start({ tls: true })));
      after(() => secure?.remove());

      async function useUrl(parameters, attributes) {
        const table = await createTable(undefined, undefined, secure);
        use(jdbc(table.name, driverManager(secure.url + parameters), MESSAGE, attributes));
        return table;
      }

      it('encrypts unasked, and checks the server against the given authority', async () => {
        for (const parameters of ['', `?sslmode=verify-full&amp;sslrootcert=${keyFile('ca.pem')}`]) {
          const table = await useUrl(parameters);
          await send('in');
          expect(await table.messages(), parameters).to.deep.equal(['in']);
        }
      });

      it('does not talk to a server that it cannot verify', async () => {
        await useUrl('?sslMode=VERIFY_IDENTITY', 'shutdownTimeout="50"');
        log.info('secret');
        await outage();
        expect(complaints().join()).to.include('certificate');
      });
    });
  });
}
