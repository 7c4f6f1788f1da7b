import { expect } from 'chai';
import { checkConfiguration, configure, getLogger, reload } from 'logwright';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { convertFile } from '../../../dist/cli/conversion.js';
import { complaints, lines, read } from '../../support/logging.mjs';
import { appenderOf, logbackOf } from './logback-files.mjs';

const LATE = logbackOf(`${appenderOf('${tag:-early} %m%n')}<property name="tag" value="late"/>`);
const ref = (name) => `<appender-ref ref="${name}"/>`;
const rolling = (pattern) =>
  `<appender name="out" class="ch.qos.logback.core.rolling.RollingFileAppender"><encoder><pattern>%m%n</pattern></encoder>
    <rollingPolicy class="TimeBasedRollingPolicy"><fileNamePattern>${pattern}</fileNamePattern></rollingPolicy></appender>`;

function run(options) {
  rmSync('out.log', { force: true });
  configure(options);
  getLogger('shop').info('hi');
  return lines();
}

const summaries = (options) => checkConfiguration(options).map(({ severity, code }) => `${severity} ${code}`);

describe('the version of Logback', () => {
  afterEach(() => delete process.env.LOGWRIGHT_LOGBACK_VERSION);

  for (const [version, tag] of [
    [undefined, 'early'],
    ['1.2.13', 'early'],
    ['1.3', 'late'],
    [' 1.5.21 ', 'late'],
  ])
    it(`gives the ${tag} definition of a variable when it is ${version}`, () => {
      expect(run({ xml: LATE, logbackVersion: version })).to.eql([`${tag} hi`]);
      expect(complaints()).to.eql([]);
    });

  it('comes from the environment unless the option is given', () => {
    process.env.LOGWRIGHT_LOGBACK_VERSION = '1.5';
    expect(run({ xml: LATE })).to.eql(['late hi']);
    configure({ xml: LATE.replaceAll('out.log', 'two.log'), logbackVersion: '1.2' });
    getLogger('shop').info('hi');
    expect(lines('two.log')).to.eql(['early hi']);
  });

  it('is an error that names the setting if it is no version', () => {
    process.env.LOGWRIGHT_LOGBACK_VERSION = 'latest';
    expect(() => configure({ xml: LATE })).to.throw('LOGWRIGHT_LOGBACK_VERSION is "latest"');
  });

  describe('when it is not chosen', () => {
    for (const [what, body] of Object.entries({
      'a reference to no appender': `<logger name="shop">${ref('gone')}</logger>`,
      'a missing include': '<include file="gone.xml"/>',
      'an unused appender of an absent class': '<appender name="x" class="com.acme.Absent"/>',
    })) {
      const xml = LATE.replace('<root', `${body}<root`);

      it(`is 1.5 for a file with ${what}, which is reported`, () => {
        expect(run({ xml })).to.eql(['late hi']);
        expect(complaints().join()).to.match(/read by those of 1\.5; set LOGWRIGHT_LOGBACK_VERSION/);
        expect(summaries({ xml }).join()).not.to.contain('error');
        expect(summaries({ xml, logbackVersion: '1.2' }).join()).to.contain('error');
      });
    }

    it('stays 1.2 for a file that has errors either way, and says which are errors of 1.2 alone', () => {
      const xml = logbackOf(`<include file="gone.xml"/>\n${appenderOf('%nothing')}`);
      expect(summaries({ xml })).to.eql([
        'error invalid-element',
        'warning logback-version',
        'error unknown-converter',
      ]);
    });

    it('is chosen again at each reload', async () => {
      writeFileSync('logback.xml', LATE.replace('<root', '<include file="more.xml"/><root'));
      run({ file: 'logback.xml' });
      writeFileSync('more.xml', '<included/>');
      await reload();
      getLogger('shop').info('hi');
      expect(lines()).to.eql(['late hi', 'early hi']);
    });

    for (const [difference, body] of Object.entries({
      '${tag} is defined further down': `${appenderOf('${tag:-a}')}<property name="tag" value="b"/>`,
      'nothing refers to the appender "two"': appenderOf() + appenderOf('%m', { name: 'two' }),
      'exactly 36 characters': appenderOf('%logger{36}'),
      '"05.67" in Logback 1.2 where it gives "05.06"': appenderOf('%d{ss.SS}'),
      'the date format "u-MM-dd"': rolling('%d{u-MM-dd}.log'),
      'the date format "u"': `<timestamp key="t" datePattern="u"/>${appenderOf()}`,
      'a doubled backslash': `<property name="a" value="x\\\\y"/>${appenderOf()}`,
      TTLLLayout: '<appender name="out" class="ConsoleAppender"><layout class="TTLLLayout"/></appender>',
    }))
      it(`makes a check warn: ${difference}`, () => {
        const xml = logbackOf(body);
        const problems = checkConfiguration({ xml });
        expect(problems.map(({ code }) => code)).to.eql(['logback-version']);
        expect(problems[0].message).to.contain(difference).and.contain('LOGWRIGHT_LOGBACK_VERSION');
        expect(summaries({ xml, logbackVersion: '1.2' })).to.eql([]);
        expect(summaries({ xml, logbackVersion: '1.5' }).join()).not.to.contain('logback-version');
      });

    it('leaves a check silent where the versions agree', () => {
      const same = '<property name="tag" value="a"/>';
      const inner = appenderOf('${own} ${tag} %d %logger{0}', { inside: '<property name="own" value="1"/>' });
      const unused =
        '<appender name="c" class="ConsoleAppender"><encoder><pattern>%m</pattern></encoder></appender>';
      expect(
        summaries({ xml: logbackOf(`${same}${inner}${unused}${same}<property name="own" value="2"/>`) }),
      ).to.eql([]);
    });
  });

  describe('when it is 1.5', () => {
    const logbackVersion = '1.5';

    it('keeps the appenders that a merged file refers to', () => {
      writeFileSync('a.xml', `<configuration>${appenderOf()}<root level="INFO"/></configuration>`);
      writeFileSync('b.xml', `<configuration><root>${ref('out')}</root></configuration>`);
      expect(run({ files: ['a.xml', 'b.xml'], logbackVersion })).to.eql(['hi']);
    });

    it('still refuses a missing include that may have masked secrets', () => {
      const xml = logbackOf(`<include file="conf/masking.xml"/>${appenderOf()}`);
      expect(summaries({ xml, logbackVersion })).to.eql(['error invalid-element']);
    });

    it('still refuses a missing file of variables', () => {
      const xml = logbackOf(`<property file="gone.properties"/>${appenderOf()}`);
      expect(summaries({ xml, logbackVersion })).to.eql(['error invalid-element']);
    });

    for (const [profiles, started] of Object.entries({ dev: [], eu: ['a', 'b'], us: ['a'] }))
      it(`starts the same appenders after converting, under the profile ${profiles}`, () => {
        const under = (name, body) => `<springProfile name="${name}">${body}</springProfile>`;
        const body = [
          appenderOf() + appenderOf('%m', { name: 'a' }),
          under('eu', appenderOf('%m', { name: 'b' })),
          under('eu', `<logger name="x">${ref('a')}</logger>`),
          under('us, asia', `<logger name="y">${ref('a')}</logger>`),
          `<logger name="z">${ref('b')}</logger>`,
        ];
        writeFileSync('logback.xml', logbackOf(body.join('')));
        expect(run({ xml: convertFile('logback.xml', { logbackVersion }).xml, profiles })).to.eql(['hi']);
        expect(['a', 'b'].filter((name) => existsSync(`${name}.log`))).to.eql(started);
      });
  });
});

describe('a relative file in a Logback file', () => {
  it('is sought in the working directory, and never in its parent', () => {
    mkdirSync('app/config', { recursive: true });
    writeFileSync('vars.properties', 'tag=parent');
    process.chdir('app');
    writeFileSync(
      'config/logback.xml',
      logbackOf(`<property file="vars.properties"/>${appenderOf('${tag}%n')}`),
    );
    expect(() => configure({ file: 'config/logback.xml' })).to.throw('cannot find vars.properties');
    writeFileSync('vars.properties', 'tag=own');
    expect(run({ file: 'config/logback.xml' })).to.eql(['own']);
  });
});

describe('an unknown zone in a fileNamePattern', () => {
  it('is GMT, with a warning', () => {
    Date.now = () => Date.UTC(2024, 2, 9, 23, 30);
    configure({ xml: logbackOf(rolling('%d{dd-HH, LOCAL}.log')) });
    getLogger('shop').info('hi');
    expect(read('09-23.log')).to.equal('hi\n');
    expect(complaints().join()).to.contain('"LOCAL" is not a time zone');
  });
});
