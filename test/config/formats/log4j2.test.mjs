import { expect } from 'chai';
import fc from 'fast-check';
import { checkConfiguration, configure, getLogger, MDC, reload } from 'logwright';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { parseJson } from '../../../dist/config/formats/json.js';
import { logwright as command } from '../../cli/run.mjs';
import { lines, until } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { problemsIn, run, write } from './files.mjs';

const SAMPLES = {
  'log4j2.properties': `
    monitorInterval = 0.02
    property.layout = %p %c%n
    appender.a.type = File
    appender.a.name = out
    appender.a.fileName = out.log
    appender.a.append = false
    appender.a.layout.type = PatternLayout
    appender.a.layout.pattern = \${layout}
    logger.db.name = shop.db
    logger.db.level = debug
    rootLogger = warn, out
    `,
  'log4j2.yaml': `
    Configuration:
      monitorInterval: 0.02
      Properties:
        Property: { name: layout, value: '%p %c%n' }
      Appenders:
        File:
          name: out
          fileName: out.log
          append: no
          PatternLayout:
            pattern: \${layout}
      Loggers:
        Logger:
          - name: shop.db
            level: debug
        Root:
          level: warn
          AppenderRef: { ref: out }
    `,
  'log4j2.json': `
    { "configuration": { "monitorInterval": 0.02, // a comment
      "properties": { "property": { "name": "layout", "value": "%p %c%n" } },
      "appenders": { "appender": [{ "type": "File", "name": "out", "fileName": "out.log", "append": false,
        "PatternLayout": { "pattern": "\${layout}" } }] },
      "loggers": { "logger": [{ "name": "shop.db", "level": "debug" }],
        "root": { "level": "warn", "AppenderRef": { "ref": "out" } } } } }
    `,
};
const EXPECTED = ['WARN shop', 'DEBUG shop.db', 'INFO shop.db', 'WARN shop.db'];

describe("Log4j 2's other formats", () => {
  for (const [file, sample] of Object.entries(SAMPLES)) {
    describe(file, () => {
      let text;
      beforeEach(() => {
        write({ [file]: sample });
        text = readFileSync(file, 'utf8');
      });

      it('runs from a file, under another name, as text, and as Windows saves it', async () => {
        expect(problemsIn(file)).to.deep.equal([]);
        expect(await run(file)).to.deep.equal(EXPECTED);
        writeFileSync('logging.conf', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'));
        for (const options of ['logging.conf', { xml: text }]) {
          rmSync('out.log');
          expect(await run(options)).to.deep.equal(EXPECTED);
        }
      });

      it('points at a mistake', () => {
        const wrong = text.replace('debug', 'debgu');
        writeFileSync(file, wrong);
        const [{ line, column, message }] = checkConfiguration({ file });
        expect(message).to.contain('did you mean "DEBUG"');
        expect(wrong.split('\n')[line - 1].slice(column - 1)).to.match(/^"?(logger\.db\.)?level\W+debgu/);
      });

      it('reloads when it changes, and refuses a file that is cut short', async () => {
        configure({ file });
        writeFileSync(file, text.replace('warn', 'info'));
        await until(() => getLogger('shop').isInfoEnabled());
        for (const cut of ['', text.slice(0, text.search(/"?root/i))]) {
          writeFileSync(file, cut);
          expect(await reload().catch((error) => error.message)).to.match(/empty|half written|cut short/);
        }
        getLogger('shop').info('m');
        expect(lines()).to.deep.equal(['INFO shop']);
      });

      it('is explained, previewed and converted', async () => {
        const [explained, previewed, converted] = await Promise.all([
          command('explain', 'shop.db', file),
          command('preview', file),
          command('convert'),
        ]);
        expect(explained.stdout).to.contain(`has the level DEBUG, set at ${file}:`);
        expect(previewed.stdout).to.contain('out  File out.log\nWARN ');
        expect(converted.stdout).to.contain('pattern="${layout}"');
        writeFileSync('logging.xml', converted.stdout);
        expect(await run('logging.xml')).to.deep.equal(EXPECTED);
      });

      it('reports any damage as a problem with a place', () => {
        const edit = fc.tuple(fc.nat(text.length), fc.nat(8), fc.constantFrom('', ...'\n\t .:=-[]{}"*&\\$#'));
        const property = fc.property(edit, ([at, length, added]) => {
          writeFileSync(file, text.slice(0, at) + added + text.slice(at + length));
          return checkConfiguration({ file }).every(({ line, column }) => line > 0 && column > 0);
        });
        fc.assert(property, { seed: 7, numRuns: 100 });
      });
    });
  }

  it('stars out passwords in the lines that check quotes', async () => {
    write({
      'a.properties': 'appender.m.type = SMTP\nappender.m.smtpPasswordd = hunter2 x',
      'b.yaml': 'Configuration:\n  password: hunter2 x\n  Loggers: { Root: { token: hunter2 } }',
      'c.json': '{"Configuration": {"password": "hunter2 \\" hunter2"}}',
    });
    const { stdout } = await command('check', 'a.properties', 'b.yaml', 'c.json');
    expect(stdout).to.contain('smtpPasswordd = ***').and.not.contain('hunter2');
  });

  describe('properties', () => {
    const base = SAMPLES['log4j2.properties'];

    it('takes the level and the appenders from one property', async () => {
      write({ 'a.properties': `${base}property.root = info, out\nrootLogger = \${root}` });
      expect(await run('a.properties')).to.include('INFO shop');
    });

    it('reads only the listed identifiers, and says so', () => {
      write({ 'a.properties': `${base}loggers = other\nlog.dir = x` });
      expect(problemsIn('a.properties')).to.deep.equal([
        'a.properties:9:1 warning: logger.db is ignored, as in Log4j, because "loggers" does not list "db"',
        'a.properties:12:1 warning: "loggers" lists "other", but no key starts with logger.other',
        'a.properties:13:1 warning: the key "log.dir" is ignored; to define a variable, write property.log.dir',
      ]);
    });

    it("passes over a logger's unknown keys, unless they may be meant to mask", () => {
      const problemsWith = (line) => {
        write({ 'log4j2.properties': `appender.a.type=Null\nappender.a.name=a\nrootLogger=info,a\n${line}` });
        return problemsIn('log4j2.properties');
      };
      expect(problemsWith('rootLogger.appender-refs.x.ref=a')).to.deep.equal([
        'log4j2.properties:4:1 warning: the keys of rootLogger.appender-refs are ignored, as in Log4j; a logger takes appenderRef.ID.ref and filter.ID.type',
      ]);
      expect(problemsWith('rootLogger.filters.x.type=RegexFilter').join()).to.contain('4:1 error');
    });

    it('says that a comment cannot follow a value', () => {
      write({ 'log4j2.properties': 'rootLogger.level = info # usually' });
      expect(problemsIn('log4j2.properties').join()).to.contain('a comment needs a line of its own');
    });

    it('names the key that is missing', () => {
      write({ 'a.properties': `${base}logger.http.level = info\nappender.b.name = b` });
      const [name, type] = problemsIn('a.properties');
      expect(name).to.contain(':12:1 error: the key logger.http.name is missing');
      expect(type).to.contain(':13:1 error: the key appender.b.type is missing');
    });

    it('loses the events of an appender whose filter has no type', async () => {
      write({ 'log4j2.properties': `${base}appender.a.filter.f.regex = .*secret.*` });
      const { stdout, stderr } = await runScript("log.warn('secret')");
      expect(stderr).to.contain('the key appender.a.filter.f.type is missing');
      expect([stdout, lines()]).to.deep.equal(['', []]);
    });

    it("gives the default for a property's lookup of the event, as Log4j does", async () => {
      write({ 'a.properties': `${base}property.layout = $\${ctx:user:-anon} $\${ctx:user}%n` });
      expect(problemsIn('a.properties')).to.have.length(1);
      const log = () => MDC.run({ user: 'ann' }, () => getLogger('shop').warn('m'));
      expect(await run('a.properties', log)).to.deep.equal(['anon ann']);
    });
  });

  describe('YAML', () => {
    it('follows anchors and merge keys', async () => {
      write({
        'a.yml': `
          Configuration:
            Appenders:
              File:
                - &file { name: other, fileName: other.log, PatternLayout: { pattern: '%c%n' } }
                - <<: *file
                  name: out
                  fileName: out.log
            Loggers: { Root: { level: warn, AppenderRef: { ref: out } } }`,
      });
      expect(await run('a.yml')).to.deep.equal(['shop', 'shop.db']);
    });

    it('warns of an unquoted OFF and of a repeated key', () => {
      write({ 'a.yml': SAMPLES['log4j2.yaml'].replace('debug', 'OFF').replace('append: no', 'name: out') });
      const [repeated, off] = problemsIn('a.yml');
      expect(repeated).to.contain('a.yml:9:7 warning: "name" replaces the same key on line 7');
      expect(off).to.contain('write "OFF" in quotes');
    });
  });

  it('names the cause when a file was pasted from a page', () => {
    write({
      'a.json': '```json\n{}\n```',
      'a.yaml': 'Configuration:\n  status:\xa0warn\n  name: a',
      'a.properties': `${SAMPLES['log4j2.properties']}appender.a.fileName = "out.log"`,
    });
    expect(problemsIn('a.json').join()).to.contain("starts with Markdown's");
    expect(problemsIn('a.yaml').join()).to.contain(
      'a.yaml:2:3 error: the YAML is malformed: this line has a no-break',
    );
    expect(problemsIn('a.properties').join()).to.contain('remove those of appender.a.fileName');
  });

  it('refuses what is past the limits', () => {
    const aliases = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`);
    const files = {
      'deep.json': '['.repeat(100_000),
      'deep.yaml': '['.repeat(100_000),
      'deep.properties': `appender${'.a'.repeat(100_000)} = 1`,
      'long.json': `[${'1,'.repeat(60_000)}1]`,
      'long.properties': 'a=1\n'.repeat(60_000),
      'aliases.yaml': ['a0: &a0 x', ...aliases].join('\n'),
      'repeated.yaml': `a: &a ${'x'.repeat(100_000)}\nb: [${'*a,'.repeat(50)}]`,
      'loop.yaml': 'a: &a [*a]',
    };
    write(files);
    for (const file of Object.keys(files))
      expect(
        checkConfiguration({ file }).map(({ code }) => code),
        file,
      ).to.deep.equal(['limit']);
  });

  it('reads the same JSON as JSON.parse', () => {
    const plain = (data) => {
      if (data.kind === 'list') return data.items.map(plain);
      return data.kind === 'map' ? data.members.map(({ key, value }) => [key, plain(value)]) : data.text;
    };
    const expected = (value) => {
      if (Array.isArray(value)) return value.map(expected);
      if (value === null || typeof value !== 'object') return value?.toString();
      return Object.entries(value).map(([key, each]) => [key, expected(each)]);
    };
    const property = fc.property(fc.json({ stringUnit: 'binary' }), (json) => {
      expect(plain(parseJson(json, 'a.json'))).to.deep.equal(expected(JSON.parse(json)));
    });
    fc.assert(property, { seed: 7, numRuns: 200 });
  });
});
