import { expect } from 'chai';
import { checkConfiguration, configure, getLogger, reload, setLevel } from 'logwright';
import { spawnSync } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import { logwright, save } from '../cli/run.mjs';
import { complaints, fileOf, lines, read, usePattern, xmlOf } from '../support/logging.mjs';
import { runScript, start, writeScript } from '../support/process.mjs';

const levelsOf = (...names) =>
  names.map((name) =>
    ['TRACE', 'DEBUG', 'INFO', 'WARN', 'ERROR'].find((level) => getLogger(name).isEnabled(level)),
  );

describe('LOGWRIGHT_LEVELS', () => {
  const file = { level: 'info', loggers: '<Logger name="shop.db" level="error"/>' };

  it("overrides a file's levels, names loggers that the file does not, and lasts through a reload", async () => {
    process.env.LOGWRIGHT_LEVELS = 'shop.db=debug,mail=trace,root=warn';
    save(xmlOf(fileOf('%c%n'), file));
    configure({ file: 'logging.xml' });
    await reload();
    expect(levelsOf('shop.db.pool', 'mail', 'shop')).to.eql(['DEBUG', 'TRACE', 'WARN']);
    getLogger('mail.smtp').trace('x');
    expect(lines()).to.eql(['mail.smtp']);
  });

  it('gives way to setLevel', () => {
    process.env.LOGWRIGHT_LEVELS = 'mail=trace';
    usePattern('%m%n');
    setLevel('mail', 'error');
    const whileSet = levelsOf('mail');
    setLevel('mail', null);
    expect([whileSet, levelsOf('mail')]).to.eql([['ERROR'], ['TRACE']]);
  });

  for (const text of ['"shop.db=debug,warn"', ' shop.db = DEBUG ; ROOT=warning,', 'shop.db.*=debug *=warn']) {
    it(`reads ${text}`, () => {
      process.env.LOGWRIGHT_LEVELS = text;
      usePattern('%m%n', file);
      expect([levelsOf('shop.db', 'other'), complaints()]).to.eql([['DEBUG', 'WARN'], []]);
    });
  }

  it('warns of an entry that it cannot read, and applies the rest', () => {
    process.env.LOGWRIGHT_LEVELS = 'a=dbug,b:debug,c=warn';
    usePattern('%m%n', file);
    expect(levelsOf('a', 'c')).to.eql(['INFO', 'WARN']);
    expect(complaints().join('\n')).to.match(
      /"a=dbug".*did you mean "DEBUG"\?\n"b:debug".*like shop.db=debug/,
    );
  });

  it('is named by explain as the origin of a level', async () => {
    process.env.LOGWRIGHT_LEVELS = 'shop.db=debug,mail=trace';
    save(xmlOf(fileOf(), file));
    const [tree, one] = await Promise.all([logwright('explain'), logwright('explain', 'shop.db.pool')]);
    expect(tree.stdout).to.contain('├─ mail  TRACE  (set by LOGWRIGHT_LEVELS)\n');
    expect(one.stdout).to.contain('DEBUG, inherited from shop.db, set by LOGWRIGHT_LEVELS in place of ERROR');
  });
});

describe('an environment variable that is set but empty', () => {
  beforeEach(() => Object.assign(process.env, { LOG_LEVEL: '', LOG_DIR: '', TAG: '' }));

  for (const level of ['${env:LOG_LEVEL:-warn}', '${sys:log.level:-warn}', '${env:LOG_LEVEL}']) {
    it(`takes the default or the property in ${level}`, () => {
      const top = level.includes(':-')
        ? ''
        : '<Properties><Property name="LOG_LEVEL">warn</Property></Properties>';
      usePattern('%m%n', { level, top });
      expect([levelsOf(''), complaints()]).to.eql([['WARN'], []]);
    });
  }

  it('takes the default in a Logback file', () => {
    configure({ xml: '<configuration><root level="${LOG_LEVEL:-warn}"/></configuration>' });
    expect(levelsOf('')).to.eql(['WARN']);
  });

  it('is warned of in a level or a path that has no default, and not in a pattern', () => {
    const file =
      '<File name="out" fileName="${env:LOG_DIR}a.log"><PatternLayout pattern="${env:TAG}%m"/></File>';
    const problems = checkConfiguration({ xml: xmlOf(file, { level: '${env:LOG_LEVEL}' }) });
    expect(problems.map(({ code }) => code)).to.eql(['empty-variable', 'empty-variable']);
  });

  it('differs from an empty property, which is a value', () => {
    usePattern('[${tag:-none}]', { top: '<Properties><Property name="tag" value=""/></Properties>' });
    getLogger().info('x');
    expect(read()).to.equal('[]');
  });
});

describe('the console without a file', () => {
  const source = `lw.MDC.run({ id: 'r-1' }, () => log.warn('Low', { left: 2 }));`;
  const inFormat = (format) => runScript(source, { env: { LOGWRIGHT_FORMAT: format } });
  const PRETTY = /^[\d:.]{12} WARN {2}app +Low {2}left=2 id=r-1\r?\n$/;
  const TEXT = /^[\d-]{10} [\d:.]{12} WARN {2}app - Low left=2 \{id=r-1\}\n$/;

  it('is a line of text with the MDC on a pipe', async () => {
    expect((await inFormat('')).stdout).to.match(TEXT);
  });

  it('is pretty and coloured on a terminal', async function () {
    if (!/util-linux/.test(spawnSync('script', ['--version']).stdout ?? '')) this.skip();
    const command = `"${process.execPath}" ${writeScript(source)}`;
    const { stdout } = await start('script', ['-qec', command, '/dev/null'], { env: { TERM: 'xterm' } }).done;
    expect(stdout).to.contain('\x1b[');
    expect(stripVTControlCharacters(stdout)).to.match(PRETTY);
  });

  it('has the format that LOGWRIGHT_FORMAT names', async () => {
    const runs = await Promise.all(['pretty', 'text', 'JSON', 'ecs', 'gcp', 'pino'].map(inFormat));
    const [pretty, text, json, ecs, gcp, pino] = runs.map(({ stdout }) => stdout);
    expect(pretty).to.match(PRETTY);
    expect(text).to.match(TEXT);
    expect(JSON.parse(json)).to.include({ level: 'WARN', message: 'Low', id: 'r-1', left: 2 });
    expect(JSON.parse(ecs)).to.include({ 'log.level': 'WARN', message: 'Low', id: 'r-1' });
    expect(JSON.parse(gcp)).to.include({ severity: 'WARNING', message: 'Low' });
    expect(JSON.parse(pino)).to.include({ level: 40, msg: 'Low', id: 'r-1' });
  });

  it('warns of a format that does not exist, and still logs', async () => {
    const { stdout, stderr } = await inFormat('jsn');
    expect(stdout).to.match(TEXT);
    expect(stderr).to.contain('did you mean "json"?');
  });
});
