import { expect } from 'chai';
import { configure, ConfigurationError, flush, getLogger, metrics, reload } from 'logwright';
import { mkdirSync, readdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { complaints, fileOf, lines, problemsOf, until, xmlOf } from '../support/logging.mjs';
import { runScript } from '../support/process.mjs';

const log = getLogger('app');
const watched = (level, top = '') => xmlOf(fileOf(), { level, top, attributes: 'monitorInterval="0.01"' });
const reaches = (level) => until(() => log.level.name === level);

function start(xml) {
  writeFileSync('logging.xml', xml);
  configure({ file: 'logging.xml' });
}

describe('reloading', () => {
  it('follows an edit, and a save by rename', async () => {
    start(watched('info'));
    writeFileSync('logging.xml', watched('warn'));
    await reaches('WARN');
    writeFileSync('new.xml', watched('debug'));
    renameSync('new.xml', 'logging.xml');
    await reaches('DEBUG');
    expect(getLogger('app')).to.equal(log);
  });

  it('follows a swapped link, as in a ConfigMap', async () => {
    for (const level of ['info', 'warn']) {
      mkdirSync(level);
      writeFileSync(`${level}/logging.xml`, watched(level));
    }
    symlinkSync('info', 'data');
    symlinkSync('data/logging.xml', 'logging.xml');
    configure({ file: 'logging.xml' });
    symlinkSync('warn', 'next');
    renameSync('next', 'data');
    expect(await reaches('WARN')).to.equal(true);
  });

  it('follows an include that appears and then changes', async () => {
    const level = (name) => `<Properties><Property name="level">${name}</Property></Properties>`;
    start(
      watched(
        '${level}',
        `<xi:include href="local.xml"><xi:fallback>${level('info')}</xi:fallback></xi:include>`,
      ),
    );
    expect(log.level.name).to.equal('INFO');
    for (const name of ['WARN', 'DEBUG']) {
      writeFileSync('local.xml', level(name));
      await reaches(name);
    }
  });

  it('keeps the running configuration while the file is half written, and says why', async () => {
    start(watched('info'));
    writeFileSync('logging.xml', watched('debug').slice(0, -20));
    await until(() => complaints().some((text) => text.includes('the running configuration stays')));
    expect(complaints()[0]).to.match(/logging.xml:1:\d+ error/);
    expect(log.level.name).to.equal('INFO');
    writeFileSync('logging.xml', watched('debug'));
    await reaches('DEBUG');
  });

  const withVariables = {
    Logback: `<configuration><property file="app.properties"/>
      <appender name="out" class="FileAppender"><file>\${name}.log</file><encoder><pattern>%m%n</pattern></encoder></appender>
      <root level="\${threshold}"><appender-ref ref="out"/></root></configuration>`,
    Log4j: xmlOf('<File name="out" fileName="${bundle:app:name}.log"/>', {
      level: '${bundle:app:threshold}',
    }),
  };
  for (const [dialect, xml] of Object.entries(withVariables)) {
    it(`keeps a ${dialect} configuration while its properties file is half written`, async () => {
      writeFileSync('app.properties', 'name=out\nthreshold=INFO');
      start(xml);
      for (const text of ['', 'name=out\n']) {
        writeFileSync('app.properties', text);
        expect(await reload().catch((error) => error.message)).to.match(
          /logging.xml:\d+:\d+ error: .*threshold} has a value in the running configuration and now has none/,
        );
        expect(log.level.name).to.equal('INFO');
      }
      expect(readdirSync('.').sort()).to.eql(['app.properties', 'logging.xml', 'out.log']);
      writeFileSync('app.properties', 'name=out\nthreshold=WARN');
      await reload();
      expect(log.level.name).to.equal('WARN');
    });
  }

  it('takes an edit with a variable that never had a value, or that has a default', async () => {
    start(watched('${threshold}', '<Properties><Property name="threshold">info</Property></Properties>'));
    writeFileSync('logging.xml', xmlOf(fileOf('${new}%m%n'), { level: '${threshold:-warn}' }));
    await reload();
    expect(log.level.name).to.equal('WARN');
  });

  it('takes an edit in spite of an error that was there from the start, but not with a new one', async () => {
    const xml = (level, extra = '') =>
      JSON.stringify(xmlOf(`${fileOf()}\n${extra}<Old name="old"/>`, { level }));
    writeFileSync('logging.xml', JSON.parse(xml('info')));
    const { stdout } = await runScript(`(async () => {
      log.info('x');
      for (const text of [${xml('warn', '\n')}, ${xml('debug', '<New name="new"/>')}]) {
        require('fs').writeFileSync('logging.xml', text);
        console.log(await lw.reload().then(() => 'taken', () => 'refused'), log.level.name);
      }
    })()`);
    expect(stdout).to.equal('taken WARN\nrefused WARN\n');
  });

  it('loses, doubles and leaks nothing in 1,000 reloads under load', async () => {
    const file = (flushes) =>
      `<File name="file" fileName="out.log" append="false" immediateFlush="${flushes}"><PatternLayout header="top%n" pattern="%m%n"/></File>`;
    const xml = (round) =>
      xmlOf(`${file(round % 2 === 0)}<Async name="out"><AppenderRef ref="file"/></Async>`, {
        attributes: 'monitorInterval="60"',
      });
    const usage = () => [
      readdirSync('/dev/fd').length,
      process.eventNames().map((name) => process.listenerCount(name)),
    ];
    start(xml(0));
    let logged = 0;
    let before;
    for (let round = 1; round <= 1000; round++) {
      for (let count = 0; count < 5; count++) log.info('{}', logged++);
      writeFileSync('logging.xml', round === 500 ? '<Configuration>' : xml(round));
      const outcome = reload().catch((error) => error);
      log.info('{}', logged++);
      expect((await outcome) instanceof ConfigurationError).to.equal(round === 500);
      before ??= usage();
    }
    await flush();
    expect(usage()[0]).to.be.at.most(before[0]);
    expect(usage()[1]).to.deep.equal(before[1]);
    expect(lines().join()).to.equal(['top', ...Array(logged).keys()].join());
    expect(metrics().appenders.file).to.deep.equal({ written: logged, dropped: 0, failed: 0, queued: 0 });
  }).timeout(120_000);
});

describe('a long interval', () => {
  it('is accepted, and overflows no timer', async () => {
    writeFileSync('logback.xml', '<configuration scan="true" scanPeriod="30 days"><root/></configuration>');
    expect(await runScript('lw.configure()')).to.include({ code: 0, stderr: '' });
  });

  it('is told its limit with a unit, where it has one', () => {
    expect(problemsOf(xmlOf(fileOf(), { attributes: 'flushOnSignalTimeout="30d"' })).join()).to.contain(
      '30d is too large; the most is 2147483647ms',
    );
  });
});
