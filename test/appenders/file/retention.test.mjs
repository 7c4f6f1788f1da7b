import { expect } from 'chai';
import { configure, flush, statusLogger } from 'logwright';
import { existsSync, mkdirSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { complaints, problemsOf, setClock, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import {
  allLines,
  BY_TIME,
  contents,
  DAY,
  EACH_LINE,
  given,
  HOUR,
  KEEP_ALL,
  names,
  rollingOf,
  say,
  sayAt,
  useRolling,
} from './rolling.mjs';

const START = Date.parse('2024-05-01T00:30Z');
const deleting = (conditions, attributes = 'basePath="logs"') =>
  `<DefaultRolloverStrategy fileIndex="nomax"><Delete ${attributes}>${conditions}</Delete></DefaultRolloverStrategy>`;
const empty = (...files) => Object.fromEntries(files.map((name) => [name, '']));

describe('simple retention', () => {
  beforeEach(() => {
    process.env.TZ = 'UTC';
    setClock(START);
  });

  it('deletes only the archives of its own appender', () => {
    const appenders = [
      ['trace', 1],
      ['debug', 3],
    ].map(([name, days]) =>
      rollingOf(`${name}.log.%d{MM-dd}`, BY_TIME, { name, attributes: `maxHistory="${days}"` }),
    );
    configure({
      xml: xmlOf(`<Null name="out"/>${appenders.join('')}`, {
        loggers: '<Logger name="app"><AppenderRef ref="trace"/><AppenderRef ref="debug"/></Logger>',
      }),
    });
    for (let day = 0; day < 6; day++) sayAt(START + day * DAY, day);
    expect(names()).to.deep.equal([
      'debug.log',
      'debug.log.05-03',
      'debug.log.05-04',
      'debug.log.05-05',
      'trace.log',
      'trace.log.05-05',
    ]);
  });

  for (const history of ['72', '3d', 'P3D']) {
    it(`keeps 72 hourly archives under maxHistory="${history}"`, () => {
      useRolling('%d{yyyy-MM-dd-HH}.log', BY_TIME, { attributes: `maxHistory="${history}"` });
      for (let hour = 0; hour <= 96; hour++) sayAt(START + hour * HOUR, hour);
      expect(names()).to.have.lengthOf(72 + 1);
      expect(names()[0]).to.equal('2024-05-02-00.log');
    });
  }

  it('leaves whatever its pattern could not have produced', async () => {
    const others = [
      'a-2020-01-01.log.bak',
      'a-2020-02-31.log',
      'a-2020-13-01.log',
      'a-notes.log',
      'ba-2020-01-01.log',
      'sub/a-2020-01-01.log',
    ];
    given(empty('a-2020-01-01.log', 'a-2020-01-01~1.log', ...others));
    symlinkSync('a-notes.log', 'logs/a-2020-01-02.log');
    useRolling('a-%d.log', BY_TIME, { attributes: 'maxHistory="1" cleanHistoryOnStart="true"' });
    await flush();
    expect(names()).to.have.members([...others, 'out.log']);
    expect(existsSync('logs/a-2020-01-02.log')).to.equal(true);
  });

  // Each name was last written just now, as after a copy, so only the name can tell its age.
  const namesByDate = {
    'yyyy-MMM-dd': ['2024-Apr-28', '2024-Apr-29'],
    'yy-MMMM': ['24-February', '24-March'],
    'yyyy-DDD': ['2024-119', '2024-120'],
    'YYYY-ww': ['2024-15', '2024-16'],
    'yyyy-MM-W': ['2024-04-2', '2024-04-3'],
    'yyyy-MM-dd-hha': ['2024-04-30-10AM', '2024-04-30-10PM'],
    'MM-dd': ['12-31', '04-29'],
    yyyy: ['2021', '2022'],
    UNIX: [START / 1000 - 3, START / 1000 - 2],
  };
  for (const [date, [expired, kept]] of Object.entries(namesByDate)) {
    it(`reads an archive's age from a name in ${date}`, async () => {
      given(empty(`${expired}.log`, `${kept}.log`));
      useRolling(`%d{${date}}.log`, BY_TIME, { attributes: 'maxHistory="2" cleanHistoryOnStart="true"' });
      await flush();
      expect(names()).to.deep.equal([`${kept}.log`, 'out.log']);
    });
  }

  for (const date of ['yyyy-ww', 'YYYY-ww', 'ww', 'yyyy-MM-ww', 'yyyy-MM-W', 'YYYY-MM-dd', 'YYYY-DDD']) {
    it(`keeps just the latest periods around New Year under ${date}`, () => {
      const step = /w/i.test(date) ? 7 * DAY : DAY;
      const first = Date.parse('2020-12-27T10:00Z') - 3 * step;
      setClock(first);
      useRolling(`%d{${date}}.log`, BY_TIME, { attributes: 'maxHistory="2"' });
      for (let period = 0; period < 12; period++) {
        sayAt(first + period * step, period);
        const lastLine = new Date(first + (period + 1) * step - 11 * HOUR);
        utimesSync('logs/out.log', lastLine, lastLine);
        const kept = [period - 2, period - 1, period].filter((each) => each >= 0);
        expect(allLines().map(Number)).to.have.members(kept);
      }
    });
  }

  it('does not take an afternoon for the morning under a 12-hour pattern', async () => {
    setClock('2024-05-01T16:30Z');
    given(empty('2024-05-01-01.log', '2024-05-01-03.log'));
    given(empty('2024-05-01-02.log'), '2024-05-01T03:00:01Z');
    useRolling('%d{yyyy-MM-dd-hh}.log', BY_TIME, { attributes: 'maxHistory="2" cleanHistoryOnStart="true"' });
    await flush();
    expect(names()).to.deep.equal(['2024-05-01-03.log', 'out.log']);
  });

  it("does not take a name without a year for last year's when its period has yet to end", () => {
    const policies = `<TimeBasedTriggeringPolicy interval="3"/>${EACH_LINE}`;
    useRolling('%d{MM-dd}-%i.log', policies, { attributes: 'maxHistory="2"' });
    say('a', 'b');
    expect(contents()).to.deep.equal({ '05-03-1.log': 'a\n', 'out.log': 'b\n' });
  });

  const namesWithGaps = {
    'yyyy-MM-HH': ['2024-04-10', '2024-04-23'],
    'yyyy-W': ['2024-1', '2024-4'],
    'yyyy-MM-dd-mm': ['2024-04-30-10', '2024-04-30-59'],
  };
  for (const [date, [expired, kept]] of Object.entries(namesWithGaps)) {
    it(`goes by the modification time under ${date}, which skips a unit`, async () => {
      given(empty(`${expired}.log`), START - 100 * DAY);
      given(empty(`${kept}.log`));
      useRolling(`%d{${date}}.log`, BY_TIME, { attributes: 'maxHistory="2" cleanHistoryOnStart="true"' });
      await flush();
      expect(names()).to.deep.equal([`${kept}.log`, 'out.log']);
    });
  }

  it('removes the dated folders that it empties, and no others', async () => {
    given(empty('2020/01/01.log', '2020/02/01.log', '2020/02/notes'));
    useRolling('%d{yyyy/MM/dd}.log', BY_TIME, { attributes: 'maxHistory="1" cleanHistoryOnStart="true"' });
    await flush();
    expect([names(), existsSync('logs/2020/01')]).to.deep.equal([['2020/02/notes', 'out.log'], false]);
  });

  it('refuses a maxHistory that would keep minutes or less where more was meant', () => {
    const problems = (history) =>
      problemsOf(xmlOf(rollingOf('%d.log', BY_TIME, { attributes: `maxHistory="${history}"` }))).join();
    expect(problems('6M')).to.match(/error: .*minutes, not months/);
    expect(problems('1.5')).to.match(/error: .*not a whole number/);
    expect(problems('90m')).to.equal('');
  });

  it('waits for a rollover without cleanHistoryOnStart', async () => {
    given(empty('2020-01-01.log.gz'));
    useRolling('%d.log.gz', BY_TIME, { attributes: 'maxHistory="1"' });
    await flush();
    expect(names()).to.include('2020-01-01.log.gz');
  });

  it('counts archives where there is no time policy', () => {
    useRolling('%i.log', EACH_LINE + KEEP_ALL, { attributes: 'maxHistory="2"' });
    say(...'abcdefghijkl');
    expect(contents()).to.deep.equal({ '10.log': 'j\n', '11.log': 'k\n', 'out.log': 'l\n' });
  });

  it('applies totalSizeCap to the compressed sizes, oldest first', async () => {
    useRolling('%i.log.gz', EACH_LINE + KEEP_ALL, { attributes: 'totalSizeCap="100"' });
    say(...[...'abcde'].map((letter) => letter.repeat(5000)));
    await flush();
    expect(names()).to.deep.equal(['3.log.gz', '4.log.gz', 'out.log']);
  });
});

describe('Delete', () => {
  /** Rolls once, and gives what is left of the files that were there before. */
  function survivors(conditions, attributes) {
    useRolling('../archive/%i.log', EACH_LINE + deleting(conditions, attributes));
    say('a', 'b');
    return names().filter((name) => name !== 'out.log');
  }

  const cases = {
    '<IfFileName glob="*.gz"/>': ['c.txt'],
    '<IfFileName glob="[!a].{gz,txt}"/>': ['a.gz'],
    '<IfFileName regex="a|b\\.gz"/>': ['a.gz', 'c.txt'],
    '<IfLastModified age="P2D"/>': ['a.gz'],
    '<IfFileName glob="?.*"><IfAccumulatedFileCount exceeds="2"/></IfFileName>': ['a.gz', 'b.gz'],
    '<IfAccumulatedFileSize exceeds="1 KB"/>': ['a.gz'],
    '<IfAny><IfFileName glob="a*"/><IfLastModified age="4d"/></IfAny>': ['b.gz'],
    '<IfAll><IfFileName glob="*.gz"/><IfLastModified age="2d"/></IfAll>': ['a.gz', 'c.txt'],
    '<IfNot><IfFileName glob="b*"/></IfNot>': ['b.gz'],
    '<SortByModificationTime recentFirst="false"/><IfAccumulatedFileCount exceeds="1"/>': ['c.txt'],
  };
  for (const [conditions, expected] of Object.entries(cases)) {
    it(`follows ${conditions}`, () => {
      ['a.gz', 'b.gz', 'c.txt'].forEach((name, at) =>
        given({ [name]: 'x'.repeat(600) }, Date.now() - (2 * at + 1) * DAY),
      );
      expect(survivors(conditions)).to.deep.equal(expected);
    });
  }

  it('goes no deeper than maxDepth, and spares the open file', () => {
    given(empty('1', 'a/2', 'a/b/3'));
    expect(survivors('<IfFileName glob="**"/>', 'basePath="logs" maxDepth="2"')).to.deep.equal(['a/b/3']);
    expect(contents()['out.log']).to.equal('b\n');
  });

  for (const follow of [false, true]) {
    it(`${follow ? 'follows' : 'does not follow'} a link out of its base path under followLinks="${follow}"`, () => {
      mkdirSync('logs');
      mkdirSync('elsewhere');
      writeFileSync('elsewhere/x.gz', '');
      symlinkSync('../elsewhere', 'logs/link');
      survivors('<IfFileName glob="**.gz"/>', `basePath="logs" maxDepth="9" followLinks="${follow}"`);
      expect(existsSync('elsewhere/x.gz')).to.equal(!follow);
    });
  }

  it('is stopped by no link that leads nowhere or in a circle', () => {
    given(empty('old.gz'));
    symlinkSync('missing', 'logs/nowhere');
    symlinkSync('.', 'logs/circle');
    useRolling(
      '%i.log',
      EACH_LINE + deleting('<IfFileName glob="**.gz"/>', 'basePath="logs" maxDepth="99" followLinks="true"'),
    );
    say('a', 'b');
    expect([existsSync('logs/old.gz'), complaints()]).to.deep.equal([false, []]);
  });

  it('only says what would go under testMode', () => {
    given(empty('a.gz'));
    expect(survivors('<IfFileName glob="*.gz"/>', 'basePath="logs" testMode="true"')).to.deep.equal(['a.gz']);
    expect(
      statusLogger
        .entries()
        .map(({ message }) => message)
        .join(),
    ).to.match(/would delete .*a\.gz/);
  });

  it('does not count an archive that the exit leaves uncompressed', async () => {
    given(empty('1.log.gz'), Date.now() - DAY);
    writeFileSync(
      'logging.xml',
      xmlOf(rollingOf('%i.log.gz', EACH_LINE + deleting('<IfAccumulatedFileSize exceeds="1KB"/>'))),
    );
    await runScript(`log.info('a'.repeat(5000)); log.info('b'); process.exit();`);
    expect(names()).to.deep.equal(['1.log.gz', '2.log', 'out.log']);
  });

  it('warns that an age of 6M is minutes, as in Log4j', () => {
    const xml = xmlOf(rollingOf('%i.log', EACH_LINE + deleting('<IfLastModified age="6M"/>')));
    expect(problemsOf(xml).join('\n')).to.match(/^\S+ warning: .*minutes, not months.*$/);
  });

  it('is refused without a condition, or with a broken glob', () => {
    const problems = (conditions) =>
      problemsOf(xmlOf(rollingOf('%i.log', EACH_LINE + deleting(conditions)))).join();
    expect(problems('')).to.match(/error: .*<Delete>/);
    expect(problems('<IfFileName glob="{a"/>')).to.match(/error: .*a \{ that is not closed/);
  });
});

describe('PosixViewAttribute', () => {
  it('sets the permissions of the files that meet its conditions', async () => {
    const action =
      '<PosixViewAttribute basePath="logs" filePermissions="r--------"><IfFileName glob="*.gz"/></PosixViewAttribute>';
    useRolling('%i.log.gz', `${EACH_LINE}<DefaultRolloverStrategy>${action}</DefaultRolloverStrategy>`, {
      attributes: 'filePermissions="640"',
    });
    say('a', 'b');
    await flush();
    expect(names().map((name) => statSync(`logs/${name}`).mode & 0o777)).to.deep.equal([0o400, 0o640]);
  });
});
