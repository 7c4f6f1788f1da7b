import { expect } from 'chai';
import { getLogger, MDC, NDC } from 'logwright';
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { convertFile } from '../../../dist/cli/conversion.js';
import { lines, setClock } from '../../support/logging.mjs';
import { problemsIn, run, write } from './files.mjs';

const FILE = 'log4j.properties';

function properties(more = '', { type = 'FileAppender', pattern = '%p %c%n' } = {}) {
  const own = [
    'log4j.rootLogger=WARN, out',
    `log4j.appender.out=org.apache.log4j.${type}`,
    'log4j.appender.out.File=out.log',
    'log4j.appender.out.layout=org.apache.log4j.PatternLayout',
    `log4j.appender.out.layout.ConversionPattern=${pattern}`,
  ];
  write({ [FILE]: `${own.join('\n')}\n${more}` });
}

describe('Log4j 1', () => {
  it('sets levels and additivity', async () => {
    properties('log4j.logger.shop.db=DEBUG, out\nlog4j.additivity.shop.db=false\nlog4j.threshold=INFO');
    expect(problemsIn(FILE)).to.deep.equal([]);
    expect(await run(FILE)).to.deep.equal(['WARN shop', 'INFO shop.db', 'WARN shop.db']);
  });

  it("writes the NDC and the MDC in Log4j 1's way", async () => {
    properties('', { pattern: '%x|%X|%X{b}|%%x|%-4x|%n' });
    const log = () =>
      MDC.run({ b: 2, a: 1 }, () => NDC.run('x', () => NDC.run('y', () => getLogger('shop').warn('m'))));
    expect(await run(FILE, log)).to.deep.equal(['x y|{{a,1}{b,2}}|2|%x|x y |']);
  });

  it('takes a variable from the system first, then from the file, and else as empty', async () => {
    properties('root=INFO,out\nlog4j.rootLogger=${root}\na=file\nb=${a}-b', { pattern: '${b} ${none}.%n' });
    expect(problemsIn(FILE)).to.deep.equal([
      `${FILE}:5:1 warning: \${none} is not defined, so it is empty, as in Log4j 1; set NONE in the environment`,
    ]);
    expect(await run(FILE)).to.deep.equal(Array(4).fill('file-b .'));
    rmSync('out.log');
    const given = { a: 'given', root: 'WARN,out' };
    expect(await run({ file: FILE, properties: given })).to.deep.equal(Array(2).fill('given-b .'));
  });

  it('starts only the appenders that are used, and passes over one that does not exist', async () => {
    properties(
      'log4j.appender.x=com.example.Pager\nlog4j.appender.y=org.apache.log4j.FileAppender\nlog4j.appender.y.File=y.log\nlog4j.logger.shop=,gone',
    );
    expect(problemsIn(FILE)).to.deep.equal([
      `${FILE}:9:1 warning: there is no appender "gone", so this reference is ignored, as in Log4j 1`,
    ]);
    expect(await run(FILE)).to.deep.equal(['WARN shop', 'WARN shop.db']);
    expect(existsSync('y.log')).to.equal(false);
  });

  it('rolls by size, with the newest archive as number 1', async () => {
    properties('log4j.appender.out.MaxFileSize=1\nlog4j.appender.out.maxBackupIndex=2', {
      type: 'RollingFileAppender',
      pattern: '%m%n',
    });
    await run(FILE, () => [...'abcd'].forEach((each) => getLogger('shop').warn(each)));
    expect(
      ['out.log', 'out.log.1', 'out.log.2', 'out.log.3'].map((each) => lines(each).join()),
    ).to.deep.equal([...'dcb', '']);
  });

  it('rolls by date', async () => {
    properties("log4j.appender.out.DatePattern='.'yyyy-MM", { type: 'DailyRollingFileAppender' });
    setClock('2031-03-15T12:00Z');
    await run(FILE, () => {
      getLogger('march').warn('m');
      setClock('2031-04-15T12:00Z');
      getLogger('april').warn('m');
    });
    expect(readdirSync('.').filter((name) => name.startsWith('out.log.'))).to.have.length(1);
    expect(lines()).to.deep.equal(['WARN april']);
  });

  it('reports unknown parameters and classes at their lines', () => {
    properties(
      'log4j.appender.out.Colour=red\nlog4j.appender.out.filter.1=com.example.Mask\nlog4j.rootloger=x',
    );
    const [parameter, filter, key] = problemsIn(FILE);
    expect(parameter).to.equal(`${FILE}:6:1 warning: FileAppender has no use for "Colour", so it is ignored`);
    expect(filter).to.contain(`${FILE}:7:1 error: the Java class com.example.Mask cannot run on Node`);
    expect(key).to.contain(`${FILE}:8:1 warning: Log4j 1 has no key "log4j.rootloger"`);
  });

  it('accepts the settings of every other standard appender and layout', () => {
    const appenders = {
      ConsoleAppender: 'Target=System.err layout=org.apache.log4j.TTCCLayout layout.DateFormat=ISO8601',
      'varia.NullAppender': 'layout=org.apache.log4j.SimpleLayout',
      AsyncAppender: 'BufferSize=10 Blocking=false appender-ref=out',
      'rewrite.RewriteAppender':
        'appender-ref=out rewritePolicy=org.apache.log4j.rewrite.PropertyRewritePolicy rewritePolicy.properties=a=1',
      'net.SyslogAppender': 'SyslogHost=localhost:1514 Facility=USER layout=org.apache.log4j.SimpleLayout',
      'net.SocketAppender': 'RemoteHost=localhost layout=org.apache.log4j.xml.XMLLayout',
      'net.SMTPAppender': 'To=a@localhost Subject=100% Threshold=WARN layout=org.apache.log4j.HTMLLayout',
      'rolling.RollingFileAppender':
        'rollingPolicy=org.apache.log4j.rolling.TimeBasedRollingPolicy rollingPolicy.FileNamePattern=a.%d.gz Encoding=UTF-8',
    };
    for (const [type, settings] of Object.entries(appenders)) {
      const keys = settings.split(' ').map((each) => `log4j.appender.x.${each}`);
      properties(
        ['log4j.logger.shop=INFO,x', `log4j.appender.x=org.apache.log4j.${type}`, ...keys].join('\n'),
      );
      expect(problemsIn(FILE), type).to.deep.equal([]);
    }
  });

  it('reads XML, with its filters in order', async () => {
    write({
      'log4j.xml': `
        <!DOCTYPE log4j:configuration SYSTEM "log4j.dtd">
        <log4j:configuration xmlns:log4j="http://jakarta.apache.org/log4j/">
          <appender name="out" class="org.apache.log4j.FileAppender">
            <param name="file" value="out.log"/>
            <layout class="org.apache.log4j.SimpleLayout"/>
            <filter class="org.apache.log4j.varia.LevelRangeFilter"><param name="LevelMax" value="INFO"/></filter>
            <filter class="org.apache.log4j.varia.LevelMatchFilter"><param name="LevelToMatch" value="INFO"/></filter>
          </appender>
          <category name="shop.db"><priority value="debug"/></category>
          <root><level value="info"/><appender-ref ref="out"/></root>
        </log4j:configuration>`,
    });
    expect(problemsIn('log4j.xml')).to.deep.equal([]);
    expect(await run('log4j.xml')).to.deep.equal(['DEBUG - m']);
  });

  it('converts with its variables open, and without the entries that nothing uses', async () => {
    properties('log4j.logger.shop=${level}\nlevel=ERROR\ndb.pin=4711');
    const { xml } = convertFile(resolve(FILE));
    expect(xml).to.not.contain('4711');
    writeFileSync('logging.xml', xml);
    expect(await run('logging.xml')).to.deep.equal([]);
    expect(await run({ file: 'logging.xml', properties: { level: 'INFO' } })).to.have.length(4);
  });
});
