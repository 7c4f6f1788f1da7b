import { expect } from 'chai';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileOf, lines, read, xmlOf } from '../support/logging.mjs';
import { ROOT, runNode, runScript, writeScript } from '../support/process.mjs';

const printing = (text) => xmlOf(`<Console name="out"><PatternLayout pattern="${text}"/></Console>`);
const COUNTS = `console.log(JSON.stringify(lw.metrics().appenders));`;

describe('finding the file', () => {
  it('goes through the places in order', async () => {
    mkdirSync('config');
    const found = [];
    for (const name of [
      'config/log4j2-spring.xml',
      'log4j2.xml',
      'config/logging.xml',
      'logging.xml',
      'logging-test.xml',
    ]) {
      writeFileSync(name, printing(name));
      found.push((await runScript('log.info("x")', { env: { NODE_ENV: 'test' } })).stdout === name);
    }
    expect(found).to.not.include(false);
    expect((await runScript('log.info("x")')).stdout).to.equal('logging.xml');
    expect(
      (await runScript('log.info("x")', { env: { LOGWRIGHT_CONFIG: 'logging.xml, log4j2.xml' } })).stdout,
    ).to.equal('log4j2.xml');
  });

  it("looks in the entry script's package last", async () => {
    mkdirSync('elsewhere');
    writeFileSync('package.json', '{}');
    writeFileSync('logging.xml', printing('package'));
    expect((await runNode([resolve(writeScript('log.info("x")'))], { cwd: 'elsewhere' })).stdout).to.equal(
      'package',
    );
  });

  it('uses the console at INFO or LOG_LEVEL without one', async () => {
    const source = 'log.debug("low"); log.info("hello {}", 1)';
    expect((await runScript(source)).stdout).to.match(
      /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d{3} INFO {2}app - hello 1\n$/,
    );
    expect((await runScript(source, { env: { LOG_LEVEL: 'debug' } })).stdout).to.contain('low');
    expect((await runScript(source, { env: { LOG_LEVEL: 'loud' } })).stderr).to.contain(
      'LOG_LEVEL is "loud"',
    );
  });

  it('loads the modules that the file names, and keeps what they log meanwhile', async () => {
    writeFileSync(
      'own.mjs',
      `import lw from ${JSON.stringify(join(ROOT, 'dist/index.js'))};
      lw.getLogger('own').info('loading');
      export const shout = lw.definePlugin({ kind: 'converter', name: 'shout', create: ({ options, pattern }) => { const inner = pattern(options[0]); return (event) => inner(event).toUpperCase(); } });`,
    );
    writeFileSync(
      'logging.xml',
      xmlOf(fileOf('%shout{%m}%n'), { top: '<Plugins><Plugin module="./own.mjs"/></Plugins>' }),
    );
    await runScript('log.info("first")');
    expect(lines()).to.deep.equal(['LOADING', 'FIRST']);
  });

  it('shares everything between two copies of the package', async () => {
    cpSync(join(ROOT, 'dist'), 'copy/dist', { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), 'copy/node_modules', 'junction');
    writeFileSync('logging.xml', xmlOf(fileOf('%marker %X %m%n'), { top: '<Redaction keys="pin"/>' }));
    await runScript(`const other = require('./copy/dist');
      lw.setLevel('b', other.Level.WARN);
      lw.MDC.run({ id: 1 }, () => { other.getLogger('b').info('no'); other.getLogger('b').warn(lw.getMarker('M'), 'x', other.kv('pin', 1)); });`);
    expect(lines()).to.deep.equal(['M {id=1} x pin=[REDACTED]']);
  });

  it('says who replaced it', async () => {
    writeFileSync('logging.xml', xmlOf(fileOf()));
    const dependency = writeScript(`lw.configure({ xml: ${JSON.stringify(printing('theirs'))} });`);
    const { stderr } = await runScript(`log.info('x'); require('./${dependency}');`);
    expect(stderr).to.match(
      new RegExp(
        `WARN config: the configuration from .*logging.xml was replaced by configure\\(\\) at .*${dependency}:2:`,
      ),
    );
  });
});

describe('a discovered file with errors', () => {
  const run = (xml, source = 'log.info("card 4111")') => {
    writeFileSync('logging.xml', xml);
    return runScript(source);
  };

  it('runs its valid parts, and gives the events of a broken appender to the console', async () => {
    const loggers =
      '<Logger name="app" level="inof"><AppenderRef ref="bad"/><AppenderRef ref="absent"/></Logger>';
    const { code, stdout, stderr } = await run(
      xmlOf(`${fileOf()}<Fiel name="bad"><PatternLayout pattern="own %m%n"/></Fiel>`, { loggers }),
    );
    expect([code, read()]).to.deep.equal([0, 'card 4111\n']);
    expect(stdout).to.equal('own card 4111\n');
    expect(stderr.match(/ERROR/g)).to.have.length(3);
  });

  it('shows an event once, however many of its appenders are broken', async () => {
    writeFileSync('logs', 'a file in the way');
    const { stdout } = await run(
      xmlOf(
        `<Fiel name="errors"><ThresholdFilter level="error"/><PatternLayout pattern="errors: %m%n"/></Fiel>
        <File name="shut" fileName="logs/a.log"/><File name="out" fileName="logs/b.log"/>`,
        { loggers: '<Logger name="app"><AppenderRef ref="errors"/><AppenderRef ref="shut"/></Logger>' },
      ),
      `log.info('same'); log.info('same'); log.error('bad');`,
    );
    expect(stdout).to.match(/^(.* app - same\n){2}errors: bad\n$/);
  });

  it('gives the console the events of an appender that does not exist', async () => {
    expect((await run(xmlOf(''))).stdout).to.match(/^.* INFO {2}app - card 4111\n$/);
  });

  it('uses the console when it is not XML at all', async () => {
    const { stdout, stderr } = await run('<Configuration><Appenders>');
    expect(stdout).to.contain('card 4111');
    expect(stderr).to.contain('logging.xml:1:16 error: <Appenders> is never closed');
  });

  it('uses the console for as long as a file cannot be opened', async () => {
    writeFileSync('logs', 'a file in the way');
    const { stdout } = await run(
      xmlOf('<File name="out" fileName="logs/app.log"><PatternLayout/></File>'),
      `log.info('one'); require('fs').rmSync('logs'); log.info('two');`,
    );
    expect([stdout, read('logs/app.log')]).to.deep.equal(['one\n', 'two\n']);
  });

  const masking = {
    'a filter': xmlOf(fileOf('%m%n', { inside: '<RegexFilter regex="("/>' })),
    'an unknown filter': xmlOf(fileOf('%m%n', { inside: '<CardFilter/>' })),
    'a converter': xmlOf(fileOf('%hide{%m}%n')),
    'a replacement': xmlOf(
      '<Console name="out"><PatternLayout><Replace regex="("/></PatternLayout></Console>',
    ),
    'a context-wide filter': xmlOf(fileOf(), { top: '<RegexFilter/>' }),
    "a logger's filter": xmlOf(fileOf(), { loggers: '<Logger name="app"><RegexFilter/></Logger>' }),
    'a redaction': xmlOf(fileOf(), { top: '<Redaction><ValuePattern>(</ValuePattern></Redaction>' }),
    'a mistyped redaction': xmlOf(fileOf(), { top: '<Redactoin keys="a"/>' }),
    'the XML around a redaction': '<Configuration><Redaction keys="a"/><Oops></Configuration>',
  };
  for (const [name, xml] of Object.entries(masking)) {
    it(`counts events as lost when what is broken is ${name}`, async () => {
      const { stdout, stderr } = await run(xml, `log.info('card 4111'); ${COUNTS}`);
      expect(stdout + read()).to.not.contain('4111');
      expect(stdout).to.contain('"dropped":1');
      expect(stderr).to.contain('may be hiding secrets');
    });
  }
});
