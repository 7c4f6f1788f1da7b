import { expect } from 'chai';
import fc from 'fast-check';
import { configure, flush, getLogger, MDC, reload, shutdown } from 'logwright';
import { rmSync, statSync } from 'node:fs';
import { complaints, problemsOf, setClock, until, xmlOf } from '../../support/logging.mjs';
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

describe('RollingFile', () => {
  beforeEach(() => void (process.env.TZ = 'Europe/Berlin'));

  describe('by size', () => {
    it('cuts at the same lines whether or not it buffers or locks', async () => {
      const texts = fc.array(fc.string({ unit: fc.constantFrom('a', 'é', '語', '😀'), maxLength: 30 }), {
        maxLength: 60,
        size: 'max',
      });
      const modes = fc.constantFrom(
        '',
        'immediateFlush="false"',
        'locking="true"',
        'immediateFlush="false" bufferSize="50" locking="true"',
      );
      const property = fc.asyncProperty(
        texts,
        fc.integer({ min: 1, max: 400 }),
        modes,
        async (lines, size, attributes) => {
          rmSync('logs', { recursive: true, force: true });
          useRolling('%03i.log', `<SizeBasedTriggeringPolicy size="${size}"/>${KEEP_ALL}`, { attributes });
          say(...lines);
          await shutdown();
          const expected = [''];
          for (const line of lines) {
            if (Buffer.byteLength(expected.at(-1)) > size) expected.push('');
            expected[expected.length - 1] += `${line}\n`;
          }
          expect(Object.values(contents())).to.deep.equal(expected);
        },
      );
      await fc.assert(property, { seed: 4, numRuns: 40 });
    });

    it('numbers the archives of a pattern without %i instead of overwriting them', () => {
      useRolling('old.log', EACH_LINE);
      say('a', 'b', 'c', 'd');
      expect(contents()).to.deep.equal({
        'old.log': 'a\n',
        'old~1.log': 'b\n',
        'old~2.log': 'c\n',
        'out.log': 'd\n',
      });
    });

    const besideOpenFile = [
      [1, 'max="3"', { '2.log': 'c\n', '3.log': 'd\n' }],
      [2, 'max="3"', { '1.log': 'c\n', '3.log': 'd\n' }],
      [3, 'max="3"', { '1.log': 'c\n', '2.log': 'd\n' }],
      [2, 'max="3" fileIndex="min"', { '1.log': 'd\n', '3.log': 'c\n' }],
      [1, 'max="1"', { '2.log': 'd\n' }],
    ];
    for (const [index, strategy, archives] of besideOpenFile) {
      it(`numbers around another appender's open ${index}.log under ${strategy}`, () => {
        const rolling = rollingOf('%i.log', `${EACH_LINE}<DefaultRolloverStrategy ${strategy}/>`);
        configure({ xml: xmlOf(`<File name="other" fileName="logs/${index}.log"/>${rolling}`) });
        given({ [`${index}.log`]: 'theirs\n' });
        say(...'abcde');
        expect(contents()).to.deep.equal({ ...archives, [`${index}.log`]: 'theirs\n', 'out.log': 'e\n' });
      });
    }

    it("spares another appender's open file under maxFiles", () => {
      given({ '1.log': 'theirs\n', '2.log': '' });
      const strategy = '<DirectWriteRolloverStrategy maxFiles="2"/>';
      const rolling = rollingOf('%i.log', EACH_LINE + strategy, { direct: true });
      configure({ xml: xmlOf(`<File name="other" fileName="logs/1.log"/>${rolling}`) });
      say(...'abc');
      expect(contents()).to.deep.equal({ '1.log': 'theirs\n', '3.log': 'b\n', '4.log': 'c\n' });
    });

    it('takes %i in the name of a folder', () => {
      useRolling('%i/old.log', `${EACH_LINE}<DefaultRolloverStrategy max="2"/>`);
      say('a', 'b', 'c', 'd');
      expect(contents()).to.deep.equal({ '1/old.log': 'b\n', '2/old.log': 'c\n', 'out.log': 'd\n' });
    });

    it('leaves a file alone whose number is far outside the window', () => {
      given({ 'out-2024.log': 'keep\n' });
      useRolling('out-%i.log', `${EACH_LINE}<DefaultRolloverStrategy max="1"/>`);
      say('a', 'b', 'c');
      expect(contents()).to.deep.equal({ 'out-1.log': 'b\n', 'out-2024.log': 'keep\n', 'out.log': 'c\n' });
    });
  });

  describe('by time', () => {
    /** Logs every half hour, and gives the number of lines in each archive. */
    function halfHourly(pattern, from, hours, options) {
      setClock(from);
      useRolling(pattern, BY_TIME, options);
      for (let step = 0; step <= 2 * hours; step++) sayAt(Date.parse(from) + (step * HOUR) / 2, step);
      expect(allLines()).to.have.lengthOf(2 * hours + 1);
      const counts = Object.entries(contents()).map(([name, text]) => [name, text.split('\n').length - 1]);
      return Object.fromEntries(counts.filter(([name]) => name !== 'out.log'));
    }

    it('gives the repeated hour of autumn an archive of its own', () => {
      expect(halfHourly('%d{HH}.log', '2024-10-27T01:00+02:00', 4)).to.deep.equal({
        '01.log': 2,
        '02.log': 2,
        '02~1.log': 2,
        '03.log': 2,
      });
    });

    it('does so when it writes directly, too', () => {
      expect(halfHourly('%d{HH}.log', '2024-10-27T02:00+02:00', 2, { direct: true })).to.deep.equal({
        '02.log': 2,
        '02~1.log': 2,
        '03.log': 1,
      });
    });

    it('has no archive for the missing hour of spring', () => {
      expect(halfHourly('%d{HH}.log', '2024-03-31T01:00+01:00', 3)).to.deep.equal({
        '01.log': 2,
        '03.log': 2,
        '04.log': 2,
      });
    });

    it('rolls once on a day of 23 hours', () => {
      expect(halfHourly('%d{MM-dd}.log', '2024-03-30T00:00+01:00', 71)).to.deep.equal({
        '03-30.log': 48,
        '03-31.log': 46,
        '04-01.log': 48,
      });
    });

    it('rolls once on a day of 25 hours', () => {
      expect(halfHourly('%d{MM-dd}.log', '2024-10-26T00:00+02:00', 73)).to.deep.equal({
        '10-26.log': 48,
        '10-27.log': 50,
        '10-28.log': 48,
      });
    });

    it('rolls where the clocks skip midnight, in the zone of the pattern', () => {
      expect(halfHourly('%d{MM-dd}{America/Santiago}.log', '2024-09-07T00:00-04:00', 47)).to.deep.equal({
        '09-07.log': 48,
        '09-08.log': 46,
      });
    });

    it('keeps the morning under a 12-hour pattern', () => {
      const counts = halfHourly('%d{dd-hh}.log', '2024-05-01T00:00+02:00', 24);
      expect(Object.values(counts)).to.deep.equal(Array(24).fill(2));
      expect(contents()).to.include({ '01-03.log': '6\n7\n', '01-03~1.log': '30\n31\n' });
    });

    it('puts buffered lines in the period in which they were logged', async () => {
      setClock('2024-05-01T23:59:59.999');
      useRolling('%d.log', BY_TIME, { attributes: 'immediateFlush="false"' });
      say('before');
      sayAt('2024-05-02T00:00', 'after');
      await flush();
      expect(contents()).to.deep.equal({ '2024-05-01.log': 'before\n', 'out.log': 'after\n' });
    });

    it('goes on in the same file when the clock is set back', () => {
      setClock('2024-05-02T12:00');
      useRolling('%d.log', BY_TIME);
      say('a');
      sayAt('2024-05-01T12:00', 'b');
      sayAt('2024-05-03T12:00', 'c');
      expect(contents()).to.deep.equal({ '2024-05-02.log': 'a\nb\n', 'out.log': 'c\n' });
    });

    it('puts a rollover off by no more than maxRandomDelay', () => {
      setClock('2024-05-01T12:00');
      useRolling('%d.log', '<TimeBasedTriggeringPolicy maxRandomDelay="36000"/>');
      say('a');
      sayAt('2024-05-02T00:00', 'b');
      sayAt('2024-05-02T10:00', 'c');
      expect(contents()).to.deep.equal({ '2024-05-01.log': 'a\nb\n', 'out.log': 'c\n' });
    });
  });

  describe('by cron', () => {
    const cron = (schedule, more = '') => `<CronTriggeringPolicy schedule="${schedule}" ${more}/>`;
    const firstTimes = {
      '0 0 0 * * ?': '2024-05-02T00:00',
      '0 0/15 * * * ?': '2024-05-01T12:15',
      '0 30 6 ? * 2': '2024-05-06T06:30',
      '0 0 0 ? * FRI-MON': '2024-05-03T00:00',
      '0 0 22-2 * * ?': '2024-05-01T22:00',
      '0 0 0 L * ?': '2024-05-31T00:00',
      '0 0 0 L-2 * ?': '2024-05-29T00:00',
      '0 0 0 4W * ?': '2024-05-03T00:00',
      '0 0 0 ? * 6#3': '2024-05-17T00:00',
      '0 0 0 ? * 6L': '2024-05-31T00:00',
      '0 0 0 1 1 ? 2026': '2026-01-01T00:00',
    };
    for (const [schedule, first] of Object.entries(firstTimes)) {
      it(`reads "${schedule}" as Quartz does`, () => {
        setClock('2024-05-01T12:01');
        useRolling('%i.log', cron(schedule));
        sayAt(Date.parse(first) - 1, 'before');
        sayAt(first, 'after');
        expect(contents()).to.deep.equal({ '1.log': 'before\n', 'out.log': 'after\n' });
      });
    }

    it('rolls without an event, and names the archive for the period that ended', async () => {
      setClock('2024-05-01T23:59:59.990');
      useRolling('%d.log', cron('0 0 0 * * ?'));
      say('a');
      setClock('2024-05-02T00:00');
      await until(() => names().length === 2);
      expect(contents()).to.deep.equal({ '2024-05-01.log': 'a\n', 'out.log': '' });
    });

    for (const [evaluate, expected] of [
      [true, { '2024-05-01.log': 'old\n', 'out.log': 'new\n' }],
      [false, { 'out.log': 'old\nnew\n' }],
    ]) {
      it(`follows evaluateOnStartup="${evaluate}"`, () => {
        given({ 'out.log': 'old\n' }, '2024-05-01T12:00');
        setClock('2024-05-03T12:00');
        useRolling('%d.log', cron('0 0 0 * * ?', `evaluateOnStartup="${evaluate}"`));
        say('new');
        expect(contents()).to.deep.equal(expected);
      });
    }

    it('does not keep the process alive', async () => {
      given({ 'logging.xml': xmlOf(rollingOf('%i.log.gz', cron('0 0 0 1 1 ?'))) });
      const result = await runScript(`lw.configure({ file: 'logs/logging.xml' }); log.info('a');`);
      expect(result).to.include({ code: 0, stderr: '' });
    });
  });

  describe('at the start', () => {
    it("archives yesterday's file under yesterday's date, numbers on, and counts earlier runs", () => {
      given(
        {
          '2024-04-29-1.log': 'expired\n',
          '2024-04-30-1.log': 'kept\n',
          '2024-05-01-1.log': 'one\n',
          'out.log': 'two\n',
        },
        '2024-05-01T18:00',
      );
      setClock('2024-05-02T08:00');
      useRolling('%d-%i.log', BY_TIME, { attributes: 'maxHistory="2"' });
      say('today');
      expect(contents()).to.deep.equal({
        '2024-04-30-1.log': 'kept\n',
        '2024-05-01-1.log': 'one\n',
        '2024-05-01-2.log': 'two\n',
        'out.log': 'today\n',
      });
    });

    it('archives a file that has outlasted its first period under the date of its last line', () => {
      // A file's time of birth cannot be set, so its last write is put after that instead.
      const year = new Date().getFullYear() + 2;
      given({ 'out.log': 'old\n' }, `${year}-05-01T12:00`);
      setClock(`${year}-05-03T12:00`);
      useRolling('%d.log', BY_TIME);
      say('new');
      expect(contents()).to.deep.equal({ [`${year}-05-01.log`]: 'old\n', 'out.log': 'new\n' });
    });

    it('rolls on start-up, but not on a reload', async () => {
      given({ 'out.log': 'old\n' }, Date.now() - DAY);
      useRolling('%i.log', '<OnStartupTriggeringPolicy/>', { attributes: 'append="false"' });
      say('a');
      await reload();
      say('b');
      expect(contents()).to.deep.equal({ '1.log': 'old\n', 'out.log': 'a\nb\n' });
    });

    it('does not roll a file below minSize', () => {
      given({ 'out.log': 'old\n' }, Date.now() - DAY);
      useRolling('%i.log', '<OnStartupTriggeringPolicy minSize="5"/>');
      expect(names()).to.deep.equal(['out.log']);
    });

    it('touches nothing if the configuration is refused', () => {
      given({ 'out.log': 'old\n', '1.log': 'one\n' }, Date.now() - DAY);
      const sound = rollingOf('%i.log.gz', '<OnStartupTriggeringPolicy/>', { attributes: 'locking="true"' });
      expect(() =>
        configure({
          xml: xmlOf(`${sound}<File name="bad" fileName="logs/out.log/x"/>`, {
            loggers: '<Logger name="x"><AppenderRef ref="bad"/></Logger>',
          }),
        }),
      ).to.throw('cannot start');
      expect(contents()).to.deep.equal({ '1.log': 'one\n', 'out.log': 'old\n' });
    });

    it('ends a line that an earlier run left unfinished', () => {
      given({ 'out.log': 'whole\nhal' });
      useRolling('%i.log', '<SizeBasedTriggeringPolicy/>');
      say('next');
      expect(contents()).to.deep.equal({ 'out.log': 'whole\nhal\nnext\n' });
    });

    it('makes no file under createOnDemand until there is an event', () => {
      given({ other: '' });
      useRolling('%i.log', EACH_LINE, { attributes: 'createOnDemand="true"' });
      expect(names()).to.deep.equal(['other']);
      say('a', 'b');
      expect(contents()).to.include({ '1.log': 'a\n', 'out.log': 'b\n' });
    });
  });

  const archivesByPolicy = {
    '<NoOpTriggeringPolicy/>': [],
    '<SpringBootTriggeringPolicy strategy="size" maxFileSize="1"/>': ['01-1.log', '02-1.log'],
    '<SpringBootTriggeringPolicy strategy="time" maxFileSize="1"/>': ['01-1.log'],
    '<SpringBootTriggeringPolicy strategy="size-and-time" maxFileSize="1"/>': ['01-1.log', '01-2.log'],
    '<SpringBootTriggeringPolicy strategy="cron" maxFileSize="1"/>': ['01-1.log'],
  };
  for (const [policy, archives] of Object.entries(archivesByPolicy)) {
    it(`follows ${policy}`, () => {
      setClock('2024-05-01T12:00');
      useRolling('%d{dd}-%i.log', policy);
      say('a', 'b');
      sayAt('2024-05-02T12:00', 'c');
      expect(names()).to.deep.equal([...archives, 'out.log']);
    });
  }

  it('takes a new policy and pattern from a new configuration', () => {
    useRolling('a-%i.log', '<SizeBasedTriggeringPolicy size="1G"/>');
    say('a', 'b');
    useRolling('b-%i.log', EACH_LINE);
    say('c');
    expect(contents()).to.deep.equal({ 'b-1.log': 'a\nb\n', 'out.log': 'c\n' });
    expect(complaints().filter((text) => !text.includes('replace'))).to.deep.equal([]);
  });

  it('gives its permissions to the file and to compressed archives', async () => {
    useRolling('%i.log.gz', EACH_LINE, {
      attributes: `filePermissions="rw-rw----" fileGroup="${process.getgid()}"`,
    });
    say('a', 'b');
    await flush();
    expect(names().map((name) => [name, statSync(`logs/${name}`).mode & 0o777])).to.deep.equal([
      ['1.log.gz', 0o660],
      ['out.log', 0o660],
    ]);
  });

  it('reads no pattern or lookup in a routed value', async () => {
    const route = rollingOf('${ctx:user}-%i.log', EACH_LINE, { name: '${ctx:user}' });
    configure({
      xml: xmlOf(
        `<Routing name="out"><Routes pattern="$\${ctx:user}"><Route>${route}</Route></Routes></Routing>`,
      ),
    });
    MDC.run({ user: '../%d{yyyy}${date:yyyy}' }, () => ['a', 'b'].forEach((text) => getLogger().info(text)));
    await shutdown();
    expect(allLines()).to.have.members(['a', 'b']);
    for (const name of names()) expect(name).to.match(/^[^/]*yyyy[^/]*yyyy[^/]*$/);
  });

  const mistakes = [
    ['%i.log', BY_TIME, /error: .*needs a date in filePattern/],
    ['%d.log', EACH_LINE, /warning: .*without %i/],
    ['%d{yyyy}{Nowhere/Land}.log', BY_TIME, /error: .*Nowhere\/Land/],
    ['%i.log.bz2', EACH_LINE, /warning: .*written as \.gz/],
    ['%i-100%.log', EACH_LINE, /warning: .*write it as %%/],
    ['%i.log', `${EACH_LINE}<DefaultRolloverStrategy min="5" max="2"/>`, /warning: .*less than min, so 11/],
    ['%i.log', EACH_LINE + KEEP_ALL, /error: .*needs a fileName/, { direct: true }],
    [
      '%i.log',
      `${EACH_LINE}<DirectWriteRolloverStrategy maxFiles="1"/>`,
      /warning: .*at least 2/,
      { direct: true },
    ],
    ['%i.log', '', /error: .*needs/],
    ['%i.log', '<SizeBasedTriggeringPolicy size="ten"/>', /error: .*"ten" is not a size/],
    ['%i.log', '<CronTriggeringPolicy schedule="0 0 * * *"/>', /error: .*six or seven fields/],
    ['%i.log', '<CronTriggeringPolicy schedule="0 0 25 * * ?"/>', /error: .*hour/],
    ['%i.log', `${EACH_LINE}<DirectWriteRolloverStrategy/>`, /error: .*remove fileName/],
  ];
  for (const [pattern, inside, message, options] of mistakes) {
    it(`reports ${message.source}`, () => {
      expect(problemsOf(xmlOf(rollingOf(pattern, inside, options))).join('\n')).to.match(message);
    });
  }
});
