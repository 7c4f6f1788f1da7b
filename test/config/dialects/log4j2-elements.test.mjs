import { expect } from 'chai';
import { configure, getLogger, MDC, shutdown, statusLogger } from 'logwright';
import { readdirSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { fileOf, lines, problemsOf, until, useLayout, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';

describe("Log4j 2's less common elements", () => {
  it("takes a route's file name from a property", async () => {
    const xml = xmlOf(
      '<Routing name="out"><Routes pattern="$${ctx:tenant}"><Route><File name="each" fileName="${path}"/></Route></Routes></Routing>',
      { top: '<Properties><Property name="path">logs/$${ctx:tenant}.log</Property></Properties>' },
    );
    expect(problemsOf(xml)).to.deep.equal([]);
    configure({ xml });
    for (const tenant of ['acme', '../b']) MDC.run({ tenant }, () => getLogger('shop').info('m'));
    await shutdown();
    expect(readdirSync('logs').sort()).to.deep.equal(['___b.log', 'acme.log']);
  });

  it('includes the element that an xpointer selects', () => {
    writeFileSync('shared.xml', `<Appenders>${fileOf('%m%n', { name: 'other' })}${fileOf()}</Appenders>`);
    const including = (pointer) => xmlOf(`<include href="shared.xml" xpointer="${pointer}"/>`);
    for (const pointer of ['out', 'element(/1/2)', 'element(out)']) {
      configure({ xml: including(pointer) });
      getLogger('shop').info(pointer);
    }
    expect(lines()).to.have.length(3);
    expect(readdirSync('.')).to.not.include('other.log');
    expect(problemsOf(including('gone')).join()).to.contain('selects no element of shared.xml');
    expect(problemsOf(including('xpointer(//File)')).join()).to.contain('is not understood');
  });

  it('reloads when a monitored file changes', async () => {
    writeFileSync('the key.pem', 'a');
    const top = `<MonitorResources><MonitorResource uri="${pathToFileURL('the key.pem')}"/></MonitorResources>`;
    writeFileSync('log4j2.xml', xmlOf(fileOf(), { top, attributes: 'monitorInterval="0.02"' }));
    configure({ file: 'log4j2.xml' });
    statusLogger.clear();
    writeFileSync('the key.pem', 'changed');
    await until(() => statusLogger.entries().some(({ message }) => message.includes('configured from')));
  });

  it("accepts SMTP with Log4j's defaults, and the settings of a pool", () => {
    expect(problemsOf(xmlOf('<SMTP name="out" to="root@localhost"/>'))).to.deep.equal([]);
    const pool = '<PoolableConnectionFactory cacheState="false" validationQuery="select 1"/>';
    const source = `<PoolingDriver connectionString="jdbc:postgresql://localhost/a">${pool}</PoolingDriver>`;
    const jdbc = `<JDBC name="out" tableName="logs">${source}<Column name="m" pattern="%m"/></JDBC>`;
    expect(problemsOf(xmlOf(jdbc))).to.deep.equal([]);
  });

  it('writes each event of the Lambda appender as one line, in the format that Lambda asks for', async () => {
    writeFileSync(
      'log4j2.xml',
      xmlOf(`<Lambda name="out" format="\${env:AWS_LAMBDA_LOG_FORMAT:-TEXT}">
        <LambdaTextFormat><PatternLayout pattern="%p %m%n"/></LambdaTextFormat>
        <LambdaJSONFormat><JsonTemplateLayout eventTemplateUri="classpath:LambdaLayout.json"/></LambdaJSONFormat>
      </Lambda>`),
    );
    const envs = [{}, { AWS_LAMBDA_FUNCTION_NAME: 'f' }, { AWS_LAMBDA_LOG_FORMAT: 'JSON' }];
    const [local, text, json] = await Promise.all(envs.map((env) => runScript('log.info("a\\nb")', { env })));
    expect([local.stdout, text.stdout]).to.deep.equal(['INFO a\nb\n', 'INFO a\rb\n']);
    expect(JSON.parse(json.stdout)).to.include({ level: 'INFO', message: 'a\nb', logger: 'app' });
  });

  it("reads the template of LogstashLayout's first versions", () => {
    const names = ['threadName', 'loggerName', 'exceptionRootCauseMessage', 'sourceLineNumber', 'mdc:a'];
    const template = JSON.stringify(Object.fromEntries(names.map((name) => [name, `\${json:${name}}`])));
    writeFileSync('template.json', template);
    for (const attribute of [`template='${template}'`, 'templateUri="file:template.json"']) {
      useLayout(`<LogstashLayout ${attribute}/>`);
      getLogger('shop').error('m', new Error('outer', { cause: new Error('inner') }));
    }
    const record = '{"threadName":"main","loggerName":"shop","exceptionRootCauseMessage":"inner"}';
    expect(lines()).to.deep.equal([record, record]);
  });

  it('does not take a Logback file without appenders for one of Log4j', () => {
    const problems = problemsOf(
      '<configuration><timestamp key="day" datePattern="yyyyMMdd"/></configuration>',
    );
    expect(problems.filter((each) => each.includes('error'))).to.deep.equal([]);
  });
});
