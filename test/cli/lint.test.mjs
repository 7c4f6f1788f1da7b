import { expect } from 'chai';
import { lintConfiguration } from '../../dist/cli/lint/lint.js';
import { pinOptions, planConfiguration } from '../../dist/config/plan.js';
import { fileOf, xmlOf } from '../support/logging.mjs';
import { save } from './run.mjs';

function problemsOf(...lines) {
  save(...lines);
  const plan = planConfiguration(pinOptions({ file: 'logging.xml' }), false);
  lintConfiguration(plan);
  return plan.loadContext.problems.list();
}

const codesOf = (...lines) => problemsOf(...lines).map(({ code }) => code);

describe('the traps that logwright check warns of', () => {
  describe('a date', () => {
    for (const [pattern, cure] of [
      ['%d{YYYY-MM-dd}', 'write yyyy'],
      ['%date{hh:mm:ss}', 'write HH'],
      ['%d{yyyy-MM-DD}', 'write dd'],
      ['%d{yyyy-mm-dd}', 'write MM'],
      ['%highlight{%-20d{HH:MM:ss}}', 'write mm'],
      ['%d{HH:mm:ss.sss}', 'write SSS'],
      ['%d{HH:mm:SS}', 'write ss'],
      ['$${date:YYYY}', 'write yyyy'],
    ]) {
      it(`is suspect in ${pattern}`, () => {
        const [problem, ...more] = problemsOf(xmlOf(fileOf(pattern)));
        expect(problem.message).to.include(cure);
        expect(more).to.deep.equal([]);
      });
    }

    it('is left alone where the letters are meant', () => {
      const formats = [
        'YYYY-ww',
        'hh:mm a',
        "'Year' yyyy HH'h'",
        'yyyy-DDD',
        'DEFAULT',
        'UNIX_MILLIS',
        'HH:mm MM/dd',
      ];
      expect(codesOf(xmlOf(fileOf(`${formats.map((each) => `%d{${each}}`).join(' ')} YYYY`)))).to.deep.equal(
        [],
      );
    });

    it("is found through a variable, in a file pattern and in Logback's timestamp, but not in a zone", () => {
      const problems = problemsOf(
        '<configuration><property name="day" value="YYYY-MM-dd"/>',
        '<timestamp key="start" datePattern="yyyyMMdd-hhmm"/>',
        '<appender name="out" class="ch.qos.logback.core.rolling.RollingFileAppender">',
        '<encoder><pattern>%d{HH:mm, America/New_York} %m%n</pattern></encoder>',
        '<rollingPolicy class="ch.qos.logback.core.rolling.TimeBasedRollingPolicy"><maxHistory>3</maxHistory>',
        '<fileNamePattern>a-%d{${day}}.log</fileNamePattern>',
        '</rollingPolicy></appender><root><appender-ref ref="out"/></root></configuration>',
      );
      expect(problems.map(({ line, code }) => `${line} ${code}`)).to.deep.equal([
        '2 date-pattern',
        '6 date-pattern',
      ]);
    });
  });

  describe('an unused appender', () => {
    const spare = fileOf('%m%n', { name: 'spare' });

    it('is one that nothing refers to', () => {
      expect(problemsOf(xmlOf(fileOf() + spare))[0].message).to.include(
        'nothing sends to the appender "spare"',
      );
    });

    it('is not one behind a wrapper, or one that another profile uses', () => {
      expect(codesOf(xmlOf(`<Async name="out"><AppenderRef ref="spare"/></Async>${spare}`))).to.deep.equal(
        [],
      );
      const loggers =
        '<SpringProfile name="prod"><Logger name="a"><AppenderRef ref="spare"/></Logger></SpringProfile>';
      expect(codesOf(xmlOf(fileOf() + spare, { loggers }))).to.deep.equal([]);
    });
  });

  describe('an appender reached twice', () => {
    const queue = '<Async name="queue"><AppenderRef ref="out"/></Async>';

    it('is reported once, at the nearer reference, also through a wrapper', () => {
      const loggers =
        '<Logger name="a">\n<AppenderRef ref="queue"/></Logger><Logger name="a.b" level="info"/>';
      const problems = problemsOf(xmlOf(fileOf() + queue, { loggers }));
      expect(problems).to.have.length(1);
      expect(problems[0]).to.include({ code: 'reached-twice', line: 2, column: 1 });
    });

    it('is not reported where additivity, a filter or the level prevents it', () => {
      const loggers = `<Logger name="a" additivity="false"><AppenderRef ref="out"/></Logger>
        <Logger name="b"><AppenderRef ref="out"><MarkerFilter marker="M"/></AppenderRef></Logger>
        <Logger name="c" level="off"><AppenderRef ref="out"/></Logger>`;
      expect(codesOf(xmlOf(fileOf(), { loggers }))).to.deep.equal([]);
    });
  });

  it('reports two files with one filePattern, but not two appenders of one file', () => {
    const rolling = (name, file) =>
      `<RollingFile name="${name}" fileName="${file}" filePattern="a-%i.log"><SizeBasedTriggeringPolicy/></RollingFile>`;
    const loggers = '<Logger name="b" additivity="false"><AppenderRef ref="other"/></Logger>';
    const codesWith = (file) => codesOf(xmlOf(rolling('out', 'a.log') + rolling('other', file), { loggers }));
    expect(codesWith('b.log')).to.deep.equal(['shared-archives']);
    expect(codesWith('./a.log')).to.deep.equal([]);
  });

  describe('rolling with no retention', () => {
    const rolling = (attributes, inside = '') =>
      xmlOf(
        `<RollingFile name="out" fileName="a.log" ${attributes}><SizeBasedTriggeringPolicy/>${inside}</RollingFile>`,
      );
    const dated = 'filePattern="a-%d-%i.log"';

    it('is reported for dated archives, whatever max says, and for endless numbers', () => {
      expect(problemsOf(rolling(dated, '<DefaultRolloverStrategy max="3"/>'))[0].message).to.include(
        'within one period',
      );
      const endless = rolling('filePattern="a-%i.log"', '<DefaultRolloverStrategy fileIndex="nomax"/>');
      expect(codesOf(endless)).to.deep.equal(['no-retention']);
    });

    it('is not reported with a window, a history, a cap or a Delete', () => {
      const deleting = `<DefaultRolloverStrategy><Delete basePath="."><IfFileName glob="a-*.log"/></Delete></DefaultRolloverStrategy>`;
      const files = [
        rolling('filePattern="a-%i.log"'),
        rolling(`${dated} maxHistory="3"`),
        rolling(`${dated} totalSizeCap="1GB"`),
        rolling(dated, deleting),
      ];
      expect(files.flatMap((xml) => codesOf(xml))).to.deep.equal([]);
    });
  });
});
