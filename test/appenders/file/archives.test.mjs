import { expect } from 'chai';
import { configure, flush, getLogger, MDC, metrics, registerObject, shutdown } from 'logwright';
import fs from 'node:fs';
import { basename, resolve } from 'node:path';
import { complaints, problemsOf, read, setClock, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import {
  allLines,
  BY_TIME,
  contents,
  EACH_LINE,
  given,
  KEEP_ALL,
  names,
  rollingOf,
  say,
  sayAt,
  useRolling,
} from './rolling.mjs';

describe('a clock that is set far back', () => {
  const policies = { time: BY_TIME, cron: '<CronTriggeringPolicy/>' };
  for (const [name, policy] of Object.entries(policies)) {
    for (const attributes of ['', 'locking="true"']) {
      it(`is followed by a ${name} policy ${attributes}`, () => {
        setClock('2037-01-01T12:00');
        useRolling('%d.log', policy, { attributes });
        say('early');
        for (const day of [1, 2, 3]) sayAt(`2026-03-0${day}T12:00`, day);
        expect(contents()).to.include({
          '2026-03-01.log': 'early\n1\n',
          '2026-03-02.log': '2\n',
          'out.log': '3\n',
        });
      });
    }
  }

  it('moves a file that is written directly to the name of the new date', () => {
    setClock('2037-01-01T12:00');
    useRolling('%d.log', BY_TIME, { direct: true });
    say('early');
    for (const day of [1, 2]) sayAt(`2026-03-0${day}T12:00`, day);
    expect(contents()).to.deep.equal({
      '2026-03-01.log': '1\n',
      '2026-03-02.log': '2\n',
      '2037-01-01.log': 'early\n',
    });
  });

  it('is not what an old event from a queue means', async () => {
    const queue = '<Async name="out"><AppenderRef ref="file"/></Async>';
    setClock('2026-03-09T12:00');
    configure({ xml: xmlOf(rollingOf('%d.log', BY_TIME, { name: 'file' }) + queue) });
    sayAt('2026-03-01T12:00', 'old');
    sayAt('2026-03-09T12:00', 'new');
    await flush();
    expect(contents()).to.deep.equal({ 'file.log': 'old\nnew\n' });
  });
});

describe('retention on a full disk', () => {
  const { writeSync } = fs;
  afterEach(() => void (fs.writeSync = writeSync));

  /** The disk is full for as long as more than `count` files are on it. */
  function limitFiles(count) {
    fs.writeSync = (fd, ...rest) => {
      if (fd > 2 && names().length > count) throw Object.assign(new Error('full'), { code: 'ENOSPC' });
      return writeSync(fd, ...rest);
    };
  }

  const rules = {
    totalSizeCap: [KEEP_ALL, 'totalSizeCap="4"'],
    Delete: [
      `<DefaultRolloverStrategy fileIndex="nomax"><Delete basePath="logs"><IfFileName glob="?.log*"/>
        <IfAccumulatedFileSize exceeds="4"/></Delete></DefaultRolloverStrategy>`,
      '',
    ],
  };
  for (const [rule, [strategy, attributes]] of Object.entries(rules)) {
    it(`deletes no more than it must of the uncompressed archives that ${rule} rejects`, () => {
      useRolling('%i.log.gz', EACH_LINE + strategy, { attributes });
      limitFiles(5);
      say(...'abcdefgh');
      expect(allLines().join('')).to.equal('defgh');
      expect(metrics().appenders.out).to.include({ written: 8, failed: 0 });
    });
  }

  it('deletes nothing that is within the limits', () => {
    useRolling('%i.log.gz', EACH_LINE + KEEP_ALL, { attributes: 'totalSizeCap="1MB"' });
    limitFiles(2);
    say(...'abcd');
    expect(allLines().join('')).to.equal('ab');
    expect(metrics().appenders.out).to.include({ written: 2, failed: 2 });
  });
});

describe('routes with compressed archives', () => {
  it('take every event of one long turn, and are all compressed by a flush', async () => {
    const file = rollingOf('old/${ctx:user}/%i.log.gz', EACH_LINE, { name: '${ctx:user}' });
    const routes = `<Routes pattern="$\${ctx:user}"><Route>${file}</Route></Routes>`;
    configure({ xml: xmlOf(`<Routing name="out" maxRoutes="1">${routes}</Routing>`) });
    for (let n = 0; n < 1100; n++) MDC.run({ user: n }, () => (n % 100 ? say('a') : say('a', 'b')));
    await flush();
    expect(metrics().appenders.out).to.include({ written: 1111, failed: 0 });
    expect(names('logs/old').map((name) => basename(name))).to.deep.equal(Array(11).fill('1.log.gz'));
  });
});

describe('symlink', () => {
  const attributes = 'symlink="logs/current.log"';

  it('follows the file that is being written, by a relative path', () => {
    setClock('2024-05-31T12:00');
    useRolling('%d{yyyy-MM/dd}.log', BY_TIME, { attributes, direct: true });
    expect(fs.readlinkSync('logs/current.log')).to.equal('2024-05/31.log');
    sayAt('2024-06-01T12:00', 'a');
    expect([fs.readlinkSync('logs/current.log'), read('logs/current.log')]).to.deep.equal([
      '2024-06/01.log',
      'a\n',
    ]);
  });

  it('is spared by Delete', () => {
    const deleteAll = '<Delete basePath="logs"><IfFileName glob="*"/></Delete>';
    useRolling('%i.log', `${EACH_LINE}<DefaultRolloverStrategy>${deleteAll}</DefaultRolloverStrategy>`, {
      attributes,
    });
    say('a', 'b');
    expect(fs.readdirSync('logs')).to.deep.equal(['current.log', 'out.log']);
  });

  it('never replaces a file, and says so once', () => {
    given({ 'current.log': 'mine' });
    useRolling('%i.log', EACH_LINE, { attributes, direct: true });
    say('a', 'b');
    expect(contents()).to.deep.equal({ '1.log': 'a\n', '2.log': 'b\n', 'current.log': 'mine' });
    expect(complaints().join('\n')).to.match(/^could not point the link .* not a link is in its place$/);
  });

  it('must not have the name of the file', () => {
    const xml = xmlOf(rollingOf('%i.log', EACH_LINE, { attributes: 'symlink="./logs/out.log"' }));
    expect(problemsOf(xml).join()).to.include('error: the link would take the place of the file');
  });
});

describe('onArchive', () => {
  const attributes = 'onArchive="archived"';
  function listen() {
    const heard = [];
    registerObject('archived', ({ appender, path }) =>
      heard.push([appender, path, contents()[basename(path)]]),
    );
    return heard;
  }

  for (const ending of ['.log', '.log.gz']) {
    for (const direct of [false, true]) {
      it(`hears once of each finished ${ending} archive${direct ? ' that was written directly' : ''}`, async () => {
        useRolling(`%i${ending}`, EACH_LINE, { attributes, direct });
        const heard = listen();
        say('a', 'b', 'c');
        expect(heard).to.deep.equal([]);
        await shutdown();
        expect(heard).to.deep.equal([
          ['out', resolve(`logs/1${ending}`), 'a\n'],
          ['out', resolve(`logs/2${ending}`), 'b\n'],
        ]);
      });
    }
  }

  it('hears the name that an archive has after renumbering', async () => {
    const heard = listen();
    useRolling('%i.log', `${EACH_LINE}<DefaultRolloverStrategy fileIndex="min"/>`, { attributes });
    say('a', 'b', 'c');
    await flush();
    expect(heard.map(([, path, text]) => basename(path) + text)).to.deep.equal(['2.loga\n', '1.logb\n']);
  });

  it('hears of an uncompressed archive on process.exit()', async () => {
    fs.writeFileSync('logging.xml', xmlOf(rollingOf('%i.log', EACH_LINE, { attributes })));
    const { stdout } = await runScript(`lw.registerObject('archived', ({ path }) => console.log(path));
      log.info('a'); log.info('b'); process.exit();`);
    expect(stdout).to.equal(`${resolve('logs/1.log')}\n`);
  });

  it('takes a function in a config object, and reports its rejection', async () => {
    const appender = {
      type: 'RollingFile',
      name: 'out',
      fileName: 'logs/out.log',
      filePattern: 'logs/%i.log',
      policies: [{ type: 'SizeBasedTriggeringPolicy', size: 1 }],
      onArchive: () => Promise.reject(new Error('no upload')),
    };
    configure({ config: { appenders: [appender], root: { level: 'info', appenderRefs: ['out'] } } });
    getLogger().info('a');
    getLogger().info('b');
    await flush();
    expect(complaints().join('\n')).to.match(/^onArchive failed for .*1\.log: no upload$/);
  });
});
