import { expect } from 'chai';
import { checkConfiguration, registerObject } from 'logwright';
import { problemsOf, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { use } from '../network/servers.mjs';

const COLUMN = '<Column name="message" pattern="%m"/>';
const POOL = '<DataSource jndiName="pool"/>';

const url = (text) => `<DriverManager connectionString="${text}"/>`;
const jdbc = (inside, table = 'events') => `<JDBC name="out" tableName="${table}">${inside}</JDBC>`;
const noSql = (provider) => `<NoSql name="out">${provider}</NoSql>`;
const jms = (attributes) => `<JMS name="out" ${attributes}/>`;
const flume = (inside) => `<Flume name="out">${inside}</Flume>`;
const properties = (values) =>
  Object.entries(values)
    .map(([name, value]) => `<Property name="${name}">${value}</Property>`)
    .join('');
const smtp = (attributes) => `<SMTP name="out" from="a@example.com" smtpHost="127.0.0.1" ${attributes}/>`;

describe('the store appenders', () => {
  const MISTAKES = [
    [jdbc(COLUMN), 'needs <DriverManager>'],
    [jdbc(POOL), 'needs <Column>'],
    [jdbc(POOL + COLUMN + COLUMN), 'message is there twice'],
    [jdbc(POOL + COLUMN, 'audit..events'), 'is not a name'],
    [jdbc(`${POOL}<Column name="a" pattern="%m" literal="1"/>`), 'exactly one of'],
    [jdbc(`${POOL}<ColumnMapping name="a" parameter="now()"/>`), 'must hold one ?'],
    [jdbc(`${POOL}<ColumnMapping name="a" type="java.net.URL"/>`), 'Java type URL'],
    [jdbc(`${POOL}<ColumnMapping name="a" pattern="%m" literal="1"/>`), 'a literal goes with no'],
    [jdbc(url('postgres://me:hunter2@127.0.0.1:1,127.0.0.1:2/db') + COLUMN), 'with one host'],
    [jdbc(url('jdbc:oracle:thin:me/hunter2@127.0.0.1') + COLUMN), 'must start with postgresql://'],
    [jdbc(url('postgres://me:1#hunter2@127.0.0.1/db') + COLUMN), 'in a password, write'],
    [jdbc(url('postgres://me:1/hunter2@127.0.0.1/db') + COLUMN), 'in a password, write'],
    [jdbc(url('mysql://127.0.0.1/db?sslMode=hunter2') + COLUMN), 'sslmode must be'],
    [jdbc(url('mysql://127.0.0.1/db?clientCertificateKeyStoreUrl=a') + COLUMN), 'is not supported'],
    [jdbc(url('jdbc:sqlite::memory:') + COLUMN), 'in memory has no table'],
    [noSql('<MongoDb databaseName="a"/>'), 'needs collectionName'],
    [noSql('<MongoDb connection="mongodb://me:hunter2@@127.0.0.1/a.b"/>'), 'is not like mongodb://'],
    [noSql('<MongoDb databaseName="a" collectionName="b" writeConcernConstant="ALL"/>'), 'MAJORITY'],
    [noSql('<CouchDb/>'), 'needs either databaseName'],
    [jms('queueBindingName="q"'), 'needs providerURL'],
    [jms('providerURL="stomp://127.0.0.1"'), 'needs one of destinationBindingName'],
    [jms('providerURL="t3://me:hunter2@127.0.0.1" queueBindingName="q"'), 'must start with stomp://'],
    [smtp(''), 'needs a recipient'],
    [flume(''), 'needs either <Agent>'],
    [flume('<Property name="sinks">a</Property><Property name="a.type">hdfs</Property>'), 'of type avro'],
    [
      flume(properties({ sinks: 'a', 'a.hostname': '127.0.0.1', 'a.port': 1, 'a.ssl': true })),
      'asks for TLS',
    ],
  ];

  for (const [xml, expected] of MISTAKES) {
    it(`say "${expected}" with a place, and quote no password`, () => {
      const problems = problemsOf(xmlOf(xml));
      expect(problems).to.have.length(1);
      expect(problems[0])
        .to.match(/^1:\d+ error/)
        .and.to.include(expected);
      expect(problems[0]).not.to.include('hunter2');
    });
  }

  it('pass a check where a URL is a variable that is not defined, and refuse to run', () => {
    for (const xml of [
      jdbc(url('${env:ABSENT}') + COLUMN),
      noSql('<MongoDb connection="${env:ABSENT}"/>'),
      jms('providerURL="${env:ABSENT}" queueBindingName="q"'),
    ]) {
      expect(checkConfiguration({ xml: xmlOf(xml) }).map(({ code }) => code)).to.deep.equal([
        'undefined-variable',
      ]);
      expect(() => use(xml)).to.throw(/must start with|not defined/);
    }
  });

  it("warn that a broker's port for Java's clients may not take STOMP", () => {
    expect(
      problemsOf(xmlOf(jms('providerURL="tcp://127.0.0.1:61616" queueBindingName="q"'))).join(),
    ).to.match(/warning: .*STOMP/);
  });

  it('warn of a mail address without a domain, which would be dropped', () => {
    const problems = (to) => problemsOf(xmlOf(smtp(`to='${to}'`))).join();
    expect(problems('b@example.com, root')).to.match(/warning: .*"root" is left out of to/);
    expect(problems('"Ops, nights" &lt;b@example.com>; c@example.com (a, b),')).to.equal('');
  });

  it("warn of an account that MongoDB's factory is not given", () => {
    const provider = '<MongoDb collectionName="log" factoryClassName="a.Factory" username="me"/>';
    expect(problemsOf(xmlOf(noSql(provider))).join()).to.match(/warning: .*account is not used/);
  });

  it('refuse a pool that is not registered, and a single connection', () => {
    expect(() => use(jdbc(POOL + COLUMN))).to.throw('registerObject("pool"');
    const remove = registerObject('pool', { connect() {}, query() {} });
    expect(() => use(jdbc(POOL + COLUMN))).to.throw('must be a pool');
    remove();
  });

  it('say what must be registered, when it is something else', () => {
    const remove = registerObject('thing', {});
    for (const [xml, expected] of [
      [jdbc(`<ConnectionFactory class="thing" method="get"/>${COLUMN}`), 'has no method "get"'],
      ['<JPA name="out" entityClassName="thing" persistenceUnitName="thing"/>', 'must be a function'],
      [jms('factoryBindingName="thing" queueBindingName="q"'), 'must be a URL'],
      [flume(`<Agent host="127.0.0.1"/>${properties({ keyProvider: 'thing' })}`), 'must be a Buffer'],
    ])
      expect(() => use(xml)).to.throw(expected);
    remove();
  });

  it('give the line that installs a missing driver', async () => {
    const needs = {
      pg: jdbc(url('jdbc:postgresql://127.0.0.1/db') + COLUMN),
      mysql2: jdbc(url('jdbc:mariadb://127.0.0.1/db') + COLUMN),
      'better-sqlite3@12': jdbc(url('jdbc:sqlite:app.db') + COLUMN),
      mongodb: noSql('<MongoDb server="127.0.0.1" databaseName="a" collectionName="b"/>'),
      nodemailer: smtp('to="b@example.com"'),
    };
    const { stdout } = await runScript(
      `for (const xml of ${JSON.stringify(Object.values(needs).map((each) => xmlOf(each)))})
         try { lw.configure({ xml }); } catch (error) { console.log(error.problems[0].message); }`,
      { env: { NODE_PATH: '' } },
    );
    expect(stdout.match(/(?<=not installed; run: npm install )\S+/g)).to.deep.equal(Object.keys(needs));
  });
});
