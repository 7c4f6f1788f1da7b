import { expect } from 'chai';
import fc from 'fast-check';
import { configure, flush, getLogger, MDC, metrics, reload, reopen, shutdown } from 'logwright';
import { existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { complaints, fileOf, lines, problemsOf, setClock, until, xmlOf } from '../../support/logging.mjs';
import { useRemotes } from './remote.mjs';

const log = getLogger('app');
const logAs = (user, ...args) => MDC.run({ user }, () => log.info(...args));
const userFile = (attributes = '', inside = '') =>
  `<File name="u" fileName="users/\${ctx:user}.log" ${attributes}>${inside}</File>`;

function routingOf(appender, { attributes = '', inside = '', name = 'out' } = {}) {
  const routes = `<Routes pattern="$\${ctx:user}"><Route>${appender}</Route></Routes>`;
  return `<Routing name="${name}" ${attributes}>${routes}${inside}</Routing>`;
}
const route = (appender, options) => configure({ xml: xmlOf(routingOf(appender, options)) });

describe('Routing', () => {
  const remote = useRemotes();

  it('caps the open files, and keeps 10,000 values inside their folder', async function () {
    this.timeout(60_000);
    const descriptors = () => (existsSync('/dev/fd') ? readdirSync('/dev/fd').length : 0);
    const before = descriptors();
    route(userFile(), { attributes: 'maxRoutes="20"' });
    for (let n = 0; n < 10_000; n++) logAs(n % 2 ? `../x${n}` : `u${n}`, 'line');
    expect(descriptors() - before).to.be.at.most(20);
    await shutdown();
    expect(descriptors()).to.be.at.most(before);
    expect(readdirSync('.')).to.eql(['users']);
    expect(readdirSync('users')).to.have.length(10_000);
    expect(metrics().appenders.out).to.eql({ written: 10_000, dropped: 0, failed: 0, queued: 0 });
  });

  it('lets no value name another folder', () => {
    route('<File name="u" fileName="a/users/${ctx:user}/x.log"/>');
    const piece = fc.constantFrom('.', '..', '/', '\\', '\0', ' ', 'C:', '%d', '${sys:user.dir}', 'é', 'x');
    const value = fc.array(piece, { maxLength: 40 }).map((pieces) => pieces.join(''));
    for (const user of fc.sample(value, { seed: 31, numRuns: 200 })) logAs(user, 'line');
    const files = readdirSync('.', { recursive: true }).filter((path) => path.endsWith('.log'));
    for (const file of files) expect(file).to.match(/^a[\\/]users[\\/][^\\/]+[\\/]x\.log$/);
    expect(files.flatMap((file) => lines(file))).to.have.length(200);
  });

  it('never evaluates a routed value', () => {
    process.env.SECRET = 'hunter2';
    route(userFile('', '<PatternLayout pattern="${ctx:user} %m%n"/>'));
    logAs('${env:SECRET}%p', 'line');
    expect(readdirSync('users')).to.eql(['__env_SECRET__p.log']);
    expect(lines('users/__env_SECRET__p.log')).to.eql(['${env:SECRET}%p line']);
  });

  it('keeps files and routes where they were after process.chdir()', async () => {
    const rolling =
      '<RollingFile name="all" fileName="all.log" filePattern="all-%i.log"><SizeBasedTriggeringPolicy size="1"/></RollingFile>';
    const loggers = '<Logger name="app"><AppenderRef ref="all"/></Logger>';
    configure({ xml: xmlOf(routingOf(userFile()) + rolling, { loggers }) });
    mkdirSync('elsewhere');
    process.chdir('elsewhere');
    logAs('ann', 'one');
    await reload();
    logAs('ann', 'two');
    expect(readdirSync('.')).to.eql([]);
    expect(['users/ann', 'all-1', 'all'].map((name) => lines(`../${name}.log`))).to.eql([
      ['one', 'two'],
      ['one'],
      ['two'],
    ]);
  });

  it('closes the least recently used route', async () => {
    route('<Remote name="r" id="${ctx:user}"/>', { attributes: 'maxRoutes="2"' });
    for (const user of ['ann', 'bob', 'ann', 'cy']) logAs(user, user);
    await flush();
    expect(['ann', 'bob', 'cy'].map((user) => remote(user).open)).to.eql([1, 0, 1]);
    expect(remote('bob').received).to.eql(['bob']);
  });

  it('empties a file with append="false" once, whatever closes its route', async () => {
    mkdirSync('users');
    writeFileSync('users/ann.log', 'an earlier run\n');
    route(userFile('append="false" immediateFlush="false"'), { attributes: 'maxRoutes="1"' });
    logAs('ann', 'one');
    logAs('bob', 'evicts');
    logAs('ann', 'two');
    await reload();
    logAs('ann', 'three');
    logAs('a/b', 'one name');
    logAs('a_b', 'for two keys');
    await flush();
    expect(lines('users/ann.log')).to.eql(['one', 'two', 'three']);
    expect(lines('users/a_b.log')).to.eql(['one name', 'for two keys']);
  });

  for (const policy of [
    'timeToLive="2" checkInterval="10ms"',
    'timeToLive="120000" checkInterval="10" timeUnit="milliseconds"',
  ]) {
    it(`purges idle routes, and opens them again, with ${policy}`, async () => {
      route('<Remote name="r" id="${ctx:user}"/>', { inside: `<IdlePurgePolicy ${policy}/>` });
      setClock(0);
      logAs('ann', 'one');
      setClock(1);
      logAs('bob', 'busy');
      setClock(120_000);
      await until(() => remote('ann').open === 0);
      expect(remote('bob').open).to.equal(1);
      logAs('ann', 'two');
      await flush();
      expect(remote('ann').received).to.eql(['one', 'two']);
    });
  }

  it('bounds the routes that are still closing, and counts what that costs', async () => {
    route('<Remote name="r" id="${ctx:user}"/>', { attributes: 'maxRoutes="1"' });
    for (let n = 0; n < 1030; n++) logAs(`u${n}`, 'line');
    await flush();
    logAs('later', 'line');
    await flush();
    expect(metrics().appenders.out).to.include({ written: 1026, failed: 5 });
    expect(complaints().join()).to.include('raise maxRoutes');
  });

  it('reopens the files of its routes', async () => {
    route(userFile());
    logAs('ann', 'one');
    renameSync('users/ann.log', 'old.log');
    await reopen();
    logAs('ann', 'two');
    expect([lines('old.log'), lines('users/ann.log')]).to.eql([['one'], ['two']]);
  });

  it('gives each route its own filters, with their lifecycles', async () => {
    route(userFile('', '<DuplicateMessageFilter allowedRepetitions="0" summary="true"/>'));
    for (const user of ['ann', 'bob', 'ann', 'ann']) logAs(user, 'same');
    await shutdown();
    expect(lines('users/ann.log')).to.eql(['same', 'Held back 2 repeats of: same']);
    expect(lines('users/bob.log')).to.eql(['same']);
  });

  it('lets a built route refer to a named appender', async () => {
    configure({
      xml: xmlOf(
        routingOf('<Async name="a"><AppenderRef ref="all"/></Async>') + fileOf('%m%n', { name: 'all' }),
      ),
    });
    logAs('ann', 'one');
    await shutdown();
    expect(lines('all.log')).to.eql(['one']);
  });

  it('counts a failure once, and throws it if both appenders ask for that', () => {
    writeFileSync('users', '');
    route(userFile('ignoreExceptions="false"'), { attributes: 'ignoreExceptions="false"' });
    expect(() => logAs('ann', 'lost')).to.throw('could not write');
    expect(metrics().appenders.out).to.include({ written: 0, failed: 1 });
  });

  it('gives a Failover the rewritten event of a route that cannot be built', () => {
    const inside = '<PropertiesRewritePolicy><Property name="pin">***</Property></PropertiesRewritePolicy>';
    const main = routingOf(userFile('bufferSize="${ctx:user}"'), { name: 'main', inside });
    const out =
      '<Failover name="out" primary="main"><Failovers><AppenderRef ref="spare"/></Failovers></Failover>';
    configure({ xml: xmlOf(main + fileOf('%X{pin} %m%n', { name: 'spare' }) + out) });
    MDC.run({ pin: '1234' }, () => logAs('ann', 'one'));
    expect(lines('spare.log')).to.eql(['*** one']);
    expect(complaints().join()).to.include('"ann" is not a size');
  });

  it('finds mistakes in the routes before any event, and opens nothing', () => {
    const problem = (appender, options) => problemsOf(xmlOf(routingOf(appender, options))).join();
    expect(problem(userFile())).to.equal('');
    expect(problem('')).to.include('it leads nowhere');
    expect(problem('<File name="u"/>')).to.include('needs the attribute "fileName"');
    expect(problem(`${userFile()}</Route><Route>${userFile()}`)).to.include(
      'only the first <Route> without a key',
    );
    expect(problem(userFile(), { inside: '<IdlePurgePolicy timeToLive="soon"/>' })).to.include(
      'not a duration',
    );
    expect(problem(userFile(), { inside: '<Script language="groovy">1</Script>' })).to.include(
      'runs no scripts',
    );
    expect(readdirSync('.')).to.eql([]);
  });
});
