import { expect } from 'chai';
import { configure, getLogger, MDC } from 'logwright';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { logwright as command } from '../../cli/run.mjs';
import { fileOf, lines, until, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { problemsIn, run, write } from '../formats/files.mjs';

const FILE = 'logback-spring.xml';

function logback(pattern = '%p %c', top = '') {
  return `<configuration scan="true" scanPeriod="20 milliseconds">${top}
    <appender name="out" class="ch.qos.logback.core.FileAppender">
      <file>out.log</file><encoder><pattern>${pattern}%n</pattern></encoder>
    </appender>
    <root level="WARN"><appender-ref ref="out"/></root>
  </configuration>`;
}

/** The value that a <springProperty> gets for a key. */
async function valueOf(key, { file = FILE, ...options } = {}) {
  write({ [file]: logback('${v}', `<springProperty name="v" source="${key}" defaultValue="unset"/>`) });
  rmSync('out.log', { force: true });
  return (await run({ file, ...options }, () => getLogger('a').warn('m')))[0];
}

describe("Spring Boot's settings", () => {
  it('come from the sources in their order of precedence', async () => {
    const options = { file: 'resources/logback-spring.xml', profiles: 'a,b' };
    for (const path of [
      'resources/application.yml',
      'resources/application.properties',
      'resources/config/application.yaml',
      'resources/application-a.yml',
      'resources/application-b.yml',
      'application.yml',
      'config/application.yml',
      'config/db/application.yml',
      'application-a.properties',
    ]) {
      write({ [path]: `my.key: ${path}` });
      expect(await valueOf('my.key', options)).to.equal(path);
    }
    process.env.MY_KEY = 'variable';
    expect(await valueOf('my.key', options)).to.equal('variable');
    options.properties = { 'my.key': 'option' };
    expect(await valueOf('my.key', options)).to.equal('option');
    process.env.SPRING_APPLICATION_JSON = '{"my":{"key":"json"}}';
    expect(await valueOf('my.key', options)).to.equal('json');
  });

  it('have relaxed names and placeholders', async () => {
    write({
      'application.yml': `
        shop:
          logDir: \${shop.base_dir}/\${missing:\${shop.hosts[1]}}/\${nowhere}
          base-dir: /var
          hosts: [a, b]
          version: @project.version@`,
    });
    expect(await valueOf('shop.log-dir')).to.equal('/var/b/${nowhere}');
  });

  it('report a placeholder that refers to itself', () => {
    write({ [FILE]: logback(), 'application.properties': 'a=${b}\nb=${a}\nlogging.level.root=${a}' });
    expect(problemsIn(FILE)).to.deep.equal([
      'application.properties:3:1 error: logging.level.root: the placeholder ${a} refers to itself',
    ]);
  });

  it('choose profiles and documents', async () => {
    write({
      'application.yml': `
        spring.profiles: { active: prod, include: [audit], group: { prod: [eu, metrics] } }
        region: none
        ---
        spring.config.activate.on-profile: eu & !dev
        region: eu
        ---
        spring.config.activate.on-profile: dev
        region: local`,
      'application.properties': 'a=1\n#---\nspring.config.activate.on-profile=dev\na=2',
    });
    process.env.NODE_ENV = 'dev';
    expect(await valueOf('profiles.active')).to.equal('audit,prod,eu,metrics');
    expect([await valueOf('region'), await valueOf('a')]).to.deep.equal(['eu', '1']);
    process.env.SPRING_PROFILES_ACTIVE = 'dev';
    expect([await valueOf('region'), await valueOf('a')]).to.deep.equal(['local', '2']);
  });

  it('follow imports and locations, and fetch nothing', async () => {
    write({
      'application.yml': 'a: main\nspring.config.import: more/b.yml, optional:gone.yml, configserver:x',
      'more/b.yml': 'a: imported\nspring.config.import: ../application.yml',
      'other/shop.properties': 'a=other',
    });
    expect(await valueOf('a')).to.equal('imported');
    expect(problemsIn(FILE).join()).to.contain('"configserver:" is passed over');
    Object.assign(process.env, { SPRING_CONFIG_LOCATION: 'file:other/', SPRING_CONFIG_NAME: 'shop' });
    expect(await valueOf('a')).to.equal('other');
  });

  it('set levels, by name, by group and from the environment', async () => {
    write({
      [FILE]: logback('%p %c', '<logger name="shop.db" level="ERROR"/>'),
      'application.yml': `
        logging:
          group.data: shop.db, cache
          level: { ROOT: off, data: info, "[shop.Cart]": debug, other: loud }`,
    });
    expect(problemsIn(FILE).join()).to.contain(
      'application.yml:3:57 warning: logging.level.other is ignored',
    );
    expect(await run(FILE)).to.deep.equal(['INFO shop.db', 'WARN shop.db']);
    process.env.LOGGING_LEVEL_SHOP_DB = 'trace';
    configure({ file: FILE });
    expect(getLogger('shop.db').isTraceEnabled()).to.equal(true);
    expect([getLogger('shop.Cart').isDebugEnabled(), getLogger('a').isErrorEnabled()]).to.deep.equal([
      true,
      false,
    ]);
    process.env.LOGWRIGHT_LEVELS = 'shop.db=error';
    configure({ file: FILE });
    expect(getLogger('shop.db').isWarnEnabled()).to.equal(false);
  });

  it('are reloaded, also when the application file is new', async () => {
    write({ [FILE]: logback() });
    configure({ file: FILE });
    write({ 'application.yml': 'logging.level.shop: debug' });
    await until(() => getLogger('shop').isDebugEnabled());
  });

  it('leave a native file alone unless it asks for them', async () => {
    write({ 'application.yml': 'logging.level.root: "OFF"', 'logging.xml': xmlOf(fileOf()) });
    expect(await run('logging.xml')).to.have.length(6);
    rmSync('out.log');
    write({ 'logging.xml': xmlOf(fileOf(), { attributes: 'springBoot="true"' }) });
    expect(await run('logging.xml')).to.deep.equal([]);
  });

  it('name the logging file', async () => {
    write({
      [FILE]: logback('usual'),
      'custom.xml': logback('custom'),
      'application.properties': 'logging.config=classpath:custom.xml\nlogging.level.app=info',
    });
    await runScript('log.info("m")');
    expect(lines()).to.deep.equal(['custom']);
  });

  it('override a level under any spelling of its key', async () => {
    write({ [FILE]: logback(), 'application.yml': 'logging.level: { shop.Cart: debug, my-shop: debug }' });
    Object.assign(process.env, { LOGGING_LEVEL_SHOP_CART: 'info', LOGGING_LEVEL_MYSHOP: 'error' });
    const log = () => {
      for (const name of ['shop.Cart', 'my-shop'])
        for (const level of ['debug', 'info']) getLogger(name)[level]('m');
    };
    expect(await run(FILE, log)).to.deep.equal(['INFO shop.Cart']);
  });

  it("are found where there is only a profile's file, or only a folder within config", async () => {
    write({ 'application-dev.properties': 'my.key=dev' });
    process.env.SPRING_PROFILES_ACTIVE = 'other';
    expect(await valueOf('my.key')).to.equal('unset');
    expect(await valueOf('my.key', { properties: { 'spring.profiles.active': 'dev' } })).to.equal('dev');
    process.env.SPRING_PROFILES_INCLUDE = 'dev';
    expect(await valueOf('my.key')).to.equal('dev');
    delete process.env.SPRING_PROFILES_INCLUDE;
    write({ 'config/mounted/application.properties': 'my.key=mounted' });
    expect(await valueOf('my.key')).to.equal('mounted');
  });

  it('keep the file that was found if logging.config names one that cannot be used', async () => {
    write({ [FILE]: logback('usual'), 'winston.json': '{ "level": "info" }' });
    for (const [location, reason] of [
      ['classpath:missing.xml', 'there is no file missing.xml'],
      ['winston.json', 'winston.json is not a configuration of Log4j or Logback'],
      ['https://ann:hunter2@localhost/a.xml', 'it is a URL'],
    ]) {
      write({ 'application.properties': `a=b\nlogging.config=${location}`, 'out.log': '' });
      const { stderr } = await runScript('log.warn("m")');
      expect(lines()).to.deep.equal(['usual']);
      expect(stderr)
        .to.contain(`application.properties:2:1 warning: logging.config is ignored: ${reason}`)
        .and.not.contain('hunter2');
    }
  });

  it("merge the overrides over a file of Log4j's", async () => {
    write({
      'log4j2.xml': xmlOf(fileOf('%p %m%n')),
      'src/main/resources/more.yaml': 'Configuration: { Loggers: { Logger: { name: app, level: error } } }',
      'application.properties': 'logging.log4j2.config.override=classpath:more.yaml, optional:missing.xml',
    });
    const { stderr } = await runScript('log.warn("a"); log.error("b")');
    expect([lines(), stderr]).to.deep.equal([['ERROR b'], '']);
  });

  it('refuse a malformed application file only if it may bear on logging', () => {
    const severities = () => problemsIn('logback.xml').map((text) => text.split(': ')[0]);
    write({ 'logback.xml': logback(), 'application.yml': 'db:\n\tport: 1' });
    expect(severities()).to.deep.equal(['application.yml:2:1 warning']);
    write({ 'logback.xml': logback('%m', '<springProperty name="v" source="db.port"/>') });
    expect(severities()).to.deep.equal(['application.yml:2:1 error']);
    write({ 'logback.xml': logback(), 'application.yml': 'logging:\n\tlevel.a: info' });
    expect(severities()).to.deep.equal(['application.yml:2:1 error']);
  });

  it('are named by check, which warns of keys that have no effect', async () => {
    write({
      [FILE]: logback('%m', '<springProperty name="v" source="logging.path"/>'),
      'application.properties': `
        logging.path=read by the file
        logging.file=app.log
        logging.levels.shop=debug
        logging.pattern.consol=%m
        logging.loki.url=another library's
        logging.file.maxHistory=3`,
    });
    const { stdout } = await command('check');
    expect(stdout.match(/properties:\d+|mean [\w.]+/g).join(' ')).to.equal(
      'properties:2 mean logging.file.name properties:3 mean logging.level.shop properties:4 mean logging.pattern.console',
    );
    expect(stdout).to.contain(`${FILE} with application.properties: 0 errors, 3 warnings`);
  });

  it('get a warning from check beside a native file that has not decided about them', async () => {
    const xml = xmlOf(fileOf('%m%n'));
    write({ 'logging.xml': xml, 'application.yml': 'a: b\nlogging.level.shop: debug' });
    expect((await command('check')).stdout).to.match(/^application.yml:2:1 warning: .*springBoot="true"/);
    write({ 'logging.xml': xml.replace('<Configuration', '$& springBoot="false"') });
    expect((await command('check')).stdout).to.equal('logging.xml: no problems\n');
  });

  it('can be turned off for a Logback file too', async () => {
    write({
      [FILE]: logback().replace('<configuration', '$& springBoot="false"'),
      'application.yml': 'logging.level.shop: debug',
    });
    expect((await command('check')).stdout).to.equal(`${FILE}: no problems\n`);
    expect(await run(FILE)).to.deep.equal(['WARN shop', 'WARN shop.db']);
  });

  describe('with no logging file', () => {
    it('have their problems at the line of the key', () => {
      write({
        'application.yml': `
          logging:
            file.name: out.log
            pattern.console: '%nothing'
            logback.rollingpolicy.max-file-size: large`,
      });
      expect(problemsIn('application.yml').map((text) => text.split(': ')[0])).to.deep.equal([
        'application.yml:3:3 error',
        'application.yml:4:3 error',
      ]);
    });

    it("are read from the file that is named, even if it is an inactive profile's", () => {
      for (const file of ['application-prod.yml', 'Application.YML']) {
        write({ [file]: 'logging.level.shop: loud' });
        expect(problemsIn(file).join()).to.contain(`${file}:1:1 warning: logging.level.shop is ignored`);
      }
    });

    it('are checked when they come from the environment alone', async () => {
      process.env.LOGGING_PATTERN_CONSOLE = '%nothing';
      const { stdout } = await command('check');
      expect(stdout).to.match(/^LOGGING_PATTERN_CONSOLE error: .*\n+Spring Boot's default set-up: 1 error/);
    });

    it('turn the colours on', async () => {
      write({
        'application.properties': 'logging.pattern.console=%clr(%m){red}\nspring.output.ansi.enabled=ALWAYS',
      });
      expect((await runScript('log.info("m")')).stdout).to.contain('\x1b[31mm');
    });

    it("give Spring Boot's console and rolling file", async () => {
      write({
        'config/application.yml': `
          spring.application.name: orders
          logging:
            file.name: out.log
            pattern.file: '%p %m%n'
            threshold.console: warn
            logback.rollingpolicy: { maxFileSize: 1B, file-name-pattern: 'old.%d.%i.log' }`,
      });
      const { stdout, stderr } = await runScript('log.debug("a"); log.info("b"); log.warn("c")');
      expect(stderr).to.equal('');
      expect(stdout).to.match(/^\S+T\S+ {2}WARN \d+ --- \[orders] \[ +main] app +: c\n$/);
      const files = readdirSync('.').filter((name) => name.endsWith('.log'));
      expect(files.map((name) => lines(name))).to.deep.equal([['INFO b'], ['WARN c']]);
    });

    it('come from the environment alone, but not from a variable that only looks like one of them', async () => {
      const env = { LOGGING_PATTERN_CONSOLE: '%p %m%n', LOGGING_LEVEL_APP: 'debug' };
      expect((await runScript('log.debug("m")', { env })).stdout).to.equal('DEBUG m\n');
      write({ 'application.yml': 'server: {port: [' });
      const usual = await runScript('log.info("m")', { env: { LOGGING_LEVEL: 'error' } });
      expect([usual.stdout.includes('INFO  app - m'), usual.stderr]).to.deep.equal([true, '']);
    });

    it('give structured output, with members renamed, left out and added', async () => {
      write({
        'application.yml': `
          spring.application.name: orders
          logging:
            file.name: out.log
            console.enabled: false
            structured:
              format.file: ecs
              ecs.service.environment: test
              json:
                exclude: ['@timestamp', process, log.logger]
                rename.message: text
                add.corp.team: a
                context.prefix: ctx`,
      });
      const [line] = await run('application.yml', () =>
        MDC.run({ user: 'ann' }, () => getLogger('a').info('m')),
      );
      expect(JSON.parse(line)).to.deep.equal({
        log: { level: 'INFO' },
        service: { name: 'orders', environment: 'test' },
        text: 'm',
        ctx: { user: 'ann' },
        ecs: { version: '8.11' },
        corp: { team: 'a' },
      });
    });
  });

  it('still apply after converting', async () => {
    write({ [FILE]: logback(), 'application.yml': 'logging.level.shop: error' });
    writeFileSync('logging.xml', (await command('convert', FILE)).stdout);
    write({ 'application.yml': 'logging.level.shop.db: info' });
    expect(await run('logging.xml')).to.deep.equal(['WARN shop', 'INFO shop.db', 'WARN shop.db']);
  });

  it('get a note from convert if they are not in the working directory', async () => {
    write({ [`resources/${FILE}`]: logback(), 'resources/application.yml': 'logging.level.shop: error' });
    expect((await command('convert', `resources/${FILE}`)).stderr).to.contain(
      'Save the result beside resources/application.yml',
    );
    write({ [FILE]: logback(), 'config/application.yml': 'logging.level.shop: error' });
    expect((await command('convert', FILE)).stderr).to.equal('');
  });

  it('never show the value of another key', async () => {
    const top = '<springProperty name="v" source="db.pin"/>';
    const settings = '{ db: { pin: hunter2 }, logging: { level: { shop: info, x: "${db.pin}" } } }';
    write({
      [FILE]: logback('${v}', top).replace('out.log', '${v}.log'),
      'application.yml': settings,
      'wrong/logback.xml': logback('%m', `${top}<logger name="a" level="\${v}"/>`),
      'malformed/logback.xml': logback(),
      'malformed/application.yml': 'pin: "hunter2\\q"\n',
      'malformed/application-default.yml': 'pin: *hunter2\n',
    });
    const results = await Promise.all([
      command('check', FILE, 'wrong/logback.xml', 'malformed/logback.xml'),
      command('explain', 'shop'),
      command('preview'),
      command('convert'),
    ]);
    const [checked, explained] = results.map(({ stdout }) => stdout);
    expect(checked).to.contain('"${db.pin}" is not a level').and.contain('the YAML is malformed');
    expect(explained).to.contain('set at application.yml:1:').and.contain('${db.pin}.log');
    expect(JSON.stringify(results)).to.not.contain('hunter2');
  });

  it("hide a library's key under logging, a value that a layout has escaped, and one in a status message", async () => {
    const top = '<springProperty scope="context" name="v" source="logging.loki.password"/>';
    write({
      [FILE]: logback('%m', top)
        .replace('out.log', 'application.yml/${v}')
        .replace(/<encoder>.*<\/encoder>/, '<encoder class="net.logstash.logback.encoder.LogstashEncoder"/>'),
      'application.yml': `logging.loki.password: 'hunter2"x'`,
    });
    const [previewed, ran] = [await command('preview'), await runScript('log.warn("m")')];
    expect(previewed.stdout).to.contain('"v":"${logging.loki.password}"');
    expect(ran.stderr).to.contain('application.yml/${logging.loki.password}');
    expect(JSON.stringify([previewed, ran.stderr])).to.not.contain('hunter2');
  });

  it('hide values that are read from an application file as plain properties', async () => {
    write({
      'logback.xml': logback('${db.pin}', '<property resource="application.properties"/>'),
      'log4j2.xml': xmlOf(fileOf('${bundle:application:db.pin}%n')),
      'application.properties': 'db.pin=hunter2',
    });
    const converted = await command('convert', 'logback.xml');
    const previews = [await command('preview', 'logback.xml'), await command('preview', 'log4j2.xml')];
    for (const { stdout } of previews) expect(stdout).to.contain('\n${db.pin}\n');
    expect(JSON.stringify([converted, previews])).to.not.contain('hunter2');
    write({ 'logging.xml': converted.stdout });
    expect(await run('logging.xml', () => getLogger('a').warn('m'))).to.deep.equal(['hunter2']);
  });
});
