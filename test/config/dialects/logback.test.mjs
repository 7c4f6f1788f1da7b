import { expect } from 'chai';
import { attr, checkConfiguration, configure, definePlugin, flush, getLogger, MDC } from 'logwright';
import { metrics, registerPlugin, statusLogger } from 'logwright';
import { existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { complaints, lines, problemsOf, read, setClock, until } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { appenderOf, logbackOf, written } from './logback-files.mjs';

const log = getLogger('shop.orders');
const messagesOf = (xml, options) =>
  checkConfiguration({ xml, ...options }).map(({ severity, message }) => `${severity}: ${message}`);

describe('telling the dialects apart', () => {
  it('reads a lower-case root with sections as Log4j', () => {
    configure({
      xml: `<configuration><appenders><File name="out" fileName="out.log"><PatternLayout pattern="%c{1}"/></File></appenders>
        <loggers><root level="info"><appender-ref ref="out"/></root></loggers></configuration>`,
    });
    log.info('x');
    expect(read()).to.equal('orders');
  });

  it('reads a capitalised root with appenders in it as Logback', () => {
    configure({ xml: logbackOf(appenderOf('%c{1}')).replaceAll('configuration', 'Configuration') });
    log.info('x');
    expect(read()).to.equal('s.orders');
  });
});

describe("Logback's classes", () => {
  it('are known by an import, and under a shaded package', () => {
    configure({
      xml: logbackOf(`<import class="ch.qos.logback.core.FileAppender"/>
        <import class="com.acme.shaded.ch.qos.logback.classic.filter.ThresholdFilter"/>
        <appender name="out" class="FileAppender"><file>out.log</file>
          <filter class="ThresholdFilter"><level>WARN</level></filter>
          <encoder class="x.ch.qos.logback.classic.encoder.PatternLayoutEncoder"><pattern>%m%n</pattern></encoder>
        </appender>`),
    });
    log.info('no');
    log.warn('yes');
    expect(lines()).to.eql(['yes']);
    expect(complaints()).to.eql([]);
  });

  it('get a suggestion when misspelt, and none when they pass through to a plugin', () => {
    const misspelt = logbackOf(appenderOf().replace('FileAppender', 'FileApender'));
    expect(messagesOf(misspelt).join()).to.contain('did you mean "FileAppender"?');
    const html = appenderOf().replace(
      /<encoder>.*<\/encoder>/,
      '<layout class="ch.qos.logback.classic.html.HTMLLayout"/>',
    );
    expect(messagesOf(logbackOf(html))).to.eql([]);
  });

  it('write to standard error when the target says so', async () => {
    const console = `<appender name="out" class="ch.qos.logback.core.ConsoleAppender"><target>System.err</target>
      <withJansi>true</withJansi><encoder><pattern>%m</pattern></encoder></appender>`;
    writeFileSync('logback.xml', logbackOf(console));
    expect(await runScript('log.info("x")')).to.include({ stdout: '', stderr: 'x' });
  });

  it('sift by a value that cannot leave the folder', () => {
    configure({
      xml: logbackOf(`<appender name="out" class="ch.qos.logback.classic.sift.SiftingAppender">
        <sift>${appenderOf('%m%n', { name: 'to-${user}', file: 'users/${user}.log' })}</sift>
        <discriminator><key>user</key><defaultValue>nobody</defaultValue></discriminator></appender>`),
    });
    for (const user of ['ann', '../x', '${env:HOME}', undefined]) MDC.run({ user }, () => log.info('x'));
    expect(readdirSync('.')).to.eql(['users']);
    expect(readdirSync('users')).to.have.members(['ann.log', '___x.log', '__env_HOME_.log', 'nobody.log']);
  });

  it('keep every archive when totalSizeCap has no maxHistory', async () => {
    const xml = logbackOf(
      appenderOf('%m%n', {
        inside: `<rollingPolicy class="ch.qos.logback.core.rolling.TimeBasedRollingPolicy">
          <fileNamePattern>old/%d.log</fileNamePattern><totalSizeCap>1</totalSizeCap></rollingPolicy>`,
      }).replace('core.FileAppender', 'core.rolling.RollingFileAppender'),
    );
    setClock('2024-03-01T12:00');
    configure({ xml });
    for (const day of [1, 2, 3]) {
      setClock(`2024-03-0${day}T12:00`);
      log.info('a line');
    }
    await flush();
    expect(readdirSync('old')).to.have.members(['2024-03-01.log', '2024-03-02.log']);
    expect(complaints().join()).to.contain('<totalSizeCap> is ignored without a <maxHistory>');
  });
});

describe("a project's own Java class", () => {
  const removers = [];
  const register = (declaration) => removers.push(registerPlugin(definePlugin(declaration)));
  afterEach(() => removers.splice(0).forEach((remove) => remove()));

  const FILTER = appenderOf('%m%n', {
    inside: '<filter class="com.acme.Quiet"><word>secret</word></filter>',
  });
  const RULE = '<conversionRule conversionWord="m" converterClass="com.acme.Stars"/>';

  for (const [kind, body] of Object.entries({
    filter: FILTER,
    converter: RULE + appenderOf(),
    appender: '<appender name="out" class="com.acme.Quiet"/>',
    layout: appenderOf().replace('<encoder>', '<encoder class="com.acme.QuietEncoder">'),
    propertyDefiner: `<define name="a" class="com.acme.Quiet"/>${appenderOf()}`,
    service: `<contextListener class="com.acme.Quiet"/>${appenderOf()}`,
  })) {
    it(`is an error that says which ${kind} to register`, () => {
      expect(messagesOf(logbackOf(body))[0]).to.match(
        new RegExp(
          `^error: the Java class (com.acme.\\w+) .*registerPlugin\\(definePlugin\\({ kind: '${kind}', name: '\\1'`,
        ),
      );
    });
  }

  for (const [what, body] of Object.entries({ filter: FILTER, converter: RULE + appenderOf() })) {
    it(`keeps an appender from running without its ${what}, and the loss is counted`, async () => {
      writeFileSync('logback.xml', logbackOf(body));
      const { stdout, stderr } = await runScript(
        'log.info("secret"); console.log(lw.metrics().appenders.out.dropped)',
      );
      expect(stdout).to.equal('1\n');
      expect(stderr)
        .to.contain('com.acme')
        .and.not.match(/secret$/m);
      expect(existsSync('out.log')).to.equal(false);
    });
  }

  it('is replaced by a plugin of its name, which gets its properties', () => {
    register({
      kind: 'filter',
      name: 'com.acme.Quiet',
      attributes: { word: attr.string('').required() },
      create: ({ word }) => ({ decide: (event) => (event.message.includes(word) ? 'DENY' : 'NEUTRAL') }),
    });
    register({ kind: 'converter', name: 'com.acme.Stars', create: () => (event) => `*${event.message}*` });
    register({ kind: 'propertyDefiner', name: 'com.acme.Name', create: () => 'out' });
    const define = '<define name="name" class="com.acme.Name"/>';
    configure({ xml: logbackOf(RULE + define + FILTER.replace('out.log', '${name}.log')) });
    log.info('a secret');
    log.info('news');
    expect(lines()).to.eql(['*news*']);
  });

  it('is replaced as a discriminator, an evaluator, a condition and a listener', () => {
    const started = [];
    const lookup = (key, event) => event && `${key}-${event.level}`;
    register({ kind: 'lookup', name: 'com.acme.ByLevel', create: () => ({ fromEvent: true, lookup }) });
    register({
      kind: 'evaluator',
      name: 'com.acme.Short',
      create: () => (event) => event.message.length < 2,
    });
    register({ kind: 'arbiter', name: 'com.acme.Always', create: () => true });
    register({
      kind: 'service',
      name: 'com.acme.Listener',
      create: (_, context) => context.manage({ start: () => started.push(1) }),
    });
    configure({
      xml: logbackOf(`<contextListener class="com.acme.Listener"/><condition class="com.acme.Always"/><if><then>
        <appender name="out" class="SiftingAppender">
          <filter class="EvaluatorFilter"><evaluator class="com.acme.Short"/><onMatch>DENY</onMatch></filter>
          <discriminator class="com.acme.ByLevel"><key>k</key></discriminator>
          <sift>${appenderOf('%m%n', { file: '${k}.log' })}</sift>
        </appender></then></if>`),
    });
    log.warn('x');
    log.warn('long');
    expect(lines('k-WARN.log')).to.eql(['long']);
    expect(started).to.eql([1]);
  });

  it('is replaced by a module that the file names, which a check does not load', () => {
    writeFileSync(
      'own.cjs',
      `exports.stars = { kind: 'converter', name: 'com.acme.Stars', attributes: {}, children: {}, create: () => () => '***' };`,
    );
    writeFileSync(
      'logback.xml',
      logbackOf(`<plugins><plugin module="./own.cjs"/></plugins>${RULE}${appenderOf('%m')}`),
    );
    expect(checkConfiguration({ file: 'logback.xml' }).map(({ severity }) => severity)).to.eql([
      'warning',
      'warning',
    ]);
    configure({ file: 'logback.xml' });
    log.info('x');
    expect(read()).to.equal('***');
  });
});

describe("Logback's variables", () => {
  it('come from the file, then from properties, then from the environment', () => {
    Object.assign(process.env, { A: 'env', B: 'env', C_D: 'env' });
    const top = '<variable name="A" value="file"/>';
    expect(written('${A} ${B} ${c.d} ${HOSTNAME}', { top, properties: { A: 'given', B: 'given' } })).to.equal(
      `file given env ${hostname()}`,
    );
  });

  it('take an empty default', () => expect(written('[${nope:-}]')).to.equal('[]'));

  it('keep the backslashes of Windows paths', () => {
    const top = String.raw`<property name="a" value="C:\temp\new"/><property name="b" value="C:\\temp"/><property name="c" value="\\host\logs"/>`;
    expect(
      written('%property{a} %property{b} %property{c}', {
        top: top.replaceAll('name=', 'scope="context" name='),
      }),
    ).to.equal(String.raw`C:\temp\new C:\temp \\host\logs`);
  });

  it("are not Log4j's lookups, and the warning says so", () => {
    process.env.A = 'set';
    expect(written('${env:A}')).to.equal('env:A_IS_UNDEFINED');
    expect(complaints().join()).to.contain('Logback has no lookups');
  });

  it('are never looked for in what is logged', () => {
    const call = (logger) => MDC.run({ k: '${HOSTNAME}' }, () => logger.info('${HOSTNAME}'));
    expect(written('%m %X{k}', { call })).to.equal('${HOSTNAME} ${HOSTNAME}');
  });

  it('are refused when they refer to each other in a cycle', () => {
    writeFileSync('a.properties', 'a=${b}\nb=${c}\nc=${a}');
    process.env.LOOP = '${LOOP}';
    expect(messagesOf(logbackOf(appenderOf('${LOOP}'))).at(-1)).to.match(
      /^error: variables refer to each other in a cycle.*LOOP/,
    );
    expect(written('${a}', { top: '<property file="a.properties"/>' })).to.equal('a_IS_UNDEFINED');
  });
});

describe("Logback's includes", () => {
  it('are sought beside the file, and resources in the usual folders too', () => {
    mkdirSync('conf');
    mkdirSync('src/main/resources/parts', { recursive: true });
    writeFileSync('conf/a.xml', '<included><property name="a" value="1"/></included>');
    writeFileSync('src/main/resources/parts/b.xml', `<included>${appenderOf('${a}')}</included>`);
    writeFileSync('conf/logback.xml', logbackOf('<include file="a.xml"/><include resource="parts/b.xml"/>'));
    configure({ file: 'conf/logback.xml' });
    log.info('x');
    expect(read()).to.equal('1');
  });

  it('have their problems reported in their own file', () => {
    writeFileSync('a.xml', '<included>\n  <loger name="a"/>\n</included>');
    const [problem] = checkConfiguration({ xml: logbackOf(`<include file="a.xml"/>${appenderOf()}`) });
    expect(problem).to.include({
      line: 2,
      column: 3,
      message: 'unknown element <loger>; did you mean "logger"?',
    });
    expect(problem.file).to.match(/a\.xml$/);
  });

  it('must exist in 1.2 unless optional, and are never fetched', () => {
    const problem = (attributes) =>
      messagesOf(logbackOf(`<include ${attributes}/>${appenderOf()}`), { logbackVersion: '1.2' }).join();
    expect(problem('file="none.xml"')).to.match(/^error: cannot find none.xml/);
    expect(problem('file="none.xml" optional="true"')).to.equal('');
    expect(problem('url="https://logs.invalid/a.xml"')).to.match(/^error: <include> takes local files only/);
  });

  it('are watched under scan, even before they exist', async () => {
    const body = `${appenderOf()}<include optional="true" file="levels.xml"/>`;
    writeFileSync(
      'logback.xml',
      logbackOf(body, { level: 'WARN', attributes: 'scan="true" scanPeriod="20 milliseconds"' }),
    );
    configure({ file: 'logback.xml' });
    expect(log.isDebugEnabled()).to.equal(false);
    writeFileSync('draft', '<included><logger name="shop" level="DEBUG"/></included>');
    renameSync('draft', 'levels.xml');
    await until(() => log.isDebugEnabled());
  });

  it('may be a properties file of levels', () => {
    writeFileSync('levels.properties', 'loud=DEBUG\nlogback.logger.shop=${loud}');
    configure({
      xml: logbackOf(`${appenderOf()}<propertiesConfigurator file="levels.properties"/>`, { level: 'WARN' }),
    });
    expect([log.isDebugEnabled(), getLogger('web').isInfoEnabled()]).to.eql([true, false]);
  });
});

describe("Logback's conditions", () => {
  const branches =
    '<then><property name="r" value="yes"/></then><else><property name="r" value="no"/></else>';
  const outcome = (top) => written('${r}', { top, properties: { env: 'prod-eu', n: 3 } });

  for (const [condition, expected] of [
    ['property("env").contains("prod")', 'yes'],
    ['p("env").equals("prod")', 'no'],
    ['isDefined("env") &amp;&amp; isNull("nope") &amp;&amp; p("nope").isEmpty()', 'yes'],
    ['"${env}".equalsIgnoreCase("PROD-EU")', 'yes'],
    ['${flag:-false}', 'no'],
    ['Integer.parseInt(property("n")) > 2', 'yes'],
    ['property("env").matches("prod")', 'no'],
  ]) {
    it(`give ${expected} for ${condition}`, () =>
      expect(outcome(`<if condition='${condition}'>${branches}</if>`)).to.equal(expected));
  }

  it('may be a <condition> before the <if>', () => {
    const by = (name, inside) =>
      outcome(
        `<condition class="ch.qos.logback.core.boolex.${name}">${inside}</condition><if>${branches}</if>`,
      );
    expect(by('PropertyEqualityCondition', '<key>n</key><value>3</value>')).to.equal('yes');
    expect(by('IsPropertyDefinedCondition', '<key>nope</key>')).to.equal('no');
    expect(
      by('ExpressionPropertyCondition', '<expression>!propertyContains("env", "us")</expression>'),
    ).to.equal('yes');
  });

  it('may stand within a logger', () => {
    const root = `<root><if condition='isNull("nope")'><then><appender-ref ref="out"/></then></if></root>`;
    configure({ xml: `<configuration>${appenderOf()}${root}</configuration>` });
    log.debug('x');
    expect(lines()).to.eql(['x']);
  });

  it('can reach nothing outside their vocabulary', () => {
    for (const condition of [
      'process.exit(1)',
      'p("a").constructor("return 1")',
      'new java.io.File("a").exists()',
    ])
      expect(problemsOf(logbackOf(`${appenderOf()}\n<if condition='${condition}'/>`)).join()).to.match(
        /^2:1 error: /,
      );
  });
});

describe("Logback's status settings", () => {
  it('print under debug="true" or a listener, and keep quiet under NopStatusListener', async () => {
    const printed = (top, attributes) => {
      writeFileSync('logback.xml', logbackOf(top + appenderOf('${nope}'), { attributes }));
      return runScript('log.info("x")');
    };
    const listener = (name) => `<statusListener class="ch.qos.logback.core.status.${name}StatusListener"/>`;
    expect((await printed('', 'debug="true"')).stdout).to.contain('configured from');
    expect((await printed(listener('OnErrorConsole'))).stderr).to.contain('configured from');
    expect(await printed(listener('Nop'))).to.include({ stdout: '', stderr: '' });
  });

  it('note at INFO what only a JVM needs', () => {
    const top =
      '<jmxConfigurator/><shutdownHook/><contextListener class="ch.qos.logback.classic.jul.LevelChangePropagator"/>';
    configure({ xml: logbackOf(top + appenderOf(), { attributes: 'packagingData="true"' }) });
    const notes = statusLogger.entries().filter(({ message }) => message.includes('has no effect'));
    expect(notes.map(({ level }) => level)).to.eql(['INFO', 'INFO', 'INFO', 'INFO']);
    expect(complaints()).to.eql([]);
  });
});

describe('a mistake that Logback tolerates', () => {
  const rolling = (inside) =>
    appenderOf('%m', {
      name: 'rolling',
      inside: `<rollingPolicy class="SizeAndTimeBasedRollingPolicy"><fileNamePattern>%d.%i</fileNamePattern>${inside}</rollingPolicy>`,
    }).replace('core.FileAppender', 'core.rolling.RollingFileAppender');

  for (const [mistake, expected] of [
    ['oops', 'the text "oops" in <configuration> is ignored'],
    ['<logger name="a"/><logger name="a"/>', 'its appenders add up, and the last level counts'],
    ['<logger name="a" additivity="=false"/>', 'so it counts as true'],
    ['<logger name="a" level="${nope}"/>', 'so the level is DEBUG'],
    ['<logger name="a" level="loud"/>', 'DEBUG is used'],
    ['<logger name="a"><filter class="ch.qos.logback.classic.filter.LevelFilter"/></logger>', 'is ignored'],
    ['<appender-ref ref="out"/>', 'is ignored as in Logback'],
    [rolling('<maxFileSize>${nope}</maxFileSize>'), 'so the default is used'],
    [rolling('<maxHistory>${nope}</maxHistory>'), 'so there is no limit'],
    [rolling('<maxHistroy>1</maxHistroy>'), 'did you mean "maxHistory"?'],
  ]) {
    it(`is a warning: ${expected}`, () => {
      const messages = messagesOf(logbackOf(appenderOf() + mistake), { logbackVersion: '1.2' });
      expect(messages).to.have.length(1);
      expect(messages[0])
        .to.match(/^warning: /)
        .and.contain(expected);
    });
  }
});

describe("logstash-logback-encoder's asynchronous appender", () => {
  it('queues for the appenders that it holds', async () => {
    configure({
      xml: `<configuration>
        <appender name="queue" class="net.logstash.logback.appender.LoggingEventAsyncDisruptorAppender">
          <ringBufferSize>2</ringBufferSize>
          <waitStrategyType>sleeping</waitStrategyType>
          <appender class="ch.qos.logback.core.FileAppender">
            <file>out.log</file><encoder><pattern>%m%n</pattern></encoder>
          </appender>
        </appender>
        <root level="info"><appender-ref ref="queue"/></root>
      </configuration>`,
    });
    for (const text of ['a', 'b', 'c']) getLogger().info(text);
    await flush();
    expect(lines()).to.deep.equal(['a', 'b']);
    expect(metrics().appenders.queue).to.include({ written: 2, dropped: 1 });
  });
});
