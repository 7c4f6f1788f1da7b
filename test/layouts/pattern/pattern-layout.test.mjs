import { expect } from 'chai';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { configure, flush, getLogger } from 'logwright';
import { DateTime } from 'luxon';
import { writeFileSync } from 'node:fs';
import { compileDateFormat } from '../../../dist/java/dates/date-format.js';
import { parseZone } from '../../../dist/java/dates/zone.js';
import {
  fileOf,
  lines,
  problemsOf,
  read,
  setClock,
  useLayout,
  usePattern,
  xmlOf,
} from '../../support/logging.mjs';
import { ROOT, runNode, runScript } from '../../support/process.mjs';

const log = getLogger('app');

function failure() {
  const cause = Object.assign(new RangeError('inner'), {
    stack: 'RangeError: inner\n    at read (/app/db.js:1:1)',
  });
  const frames = ['Shop.pay (/app/shop.js:3:9)', 'a (node:internal/x:1:1)', 'b (node:internal/y:1:1)'];
  return Object.assign(new Error('outer', { cause }), {
    stack: ['Error: outer', ...frames].join('\n    at '),
  });
}

// The recorded conformance cases cover all that Java and Node have in common. This is the rest.
describe('PatternLayout', () => {
  const errors = {
    '%m%n':
      'x\nError: outer\n    at Shop.pay (/app/shop.js:3:9)\n    at a (node:internal/x:1:1)\n    at b (node:internal/y:1:1)\nCaused by: RangeError: inner\n    at read (/app/db.js:1:1)\n',
    '%m%ex{short}': 'x Error: outer\n    at Shop.pay (/app/shop.js:3:9)',
    '%ex{1}{suffix(%p)}': 'Error: outer ERROR',
    '%ex{short.className}|%ex{short.methodName}|%ex{short.fileName}|%ex{short.lineNumber}':
      'Shop| pay| shop.js| 3',
    '%xEx{3,filters(node:internal),separator(|)}':
      'Error: outer|    at Shop.pay (/app/shop.js:3:9)|    ... suppressed 2 lines',
    '%rEx{3}': 'RangeError: inner\n    at read (/app/db.js:1:1)\nWrapped by: Error: outer',
  };
  for (const [pattern, text] of Object.entries(errors)) {
    it(`writes an error by ${pattern}`, () => {
      usePattern(pattern);
      log.error('x', failure());
      expect(read()).to.equal(text);
    });
  }

  it('places fields by %K and %kvp, or leaves them out', () => {
    for (const layout of ['pattern="%m %K %K{b}%n"', 'pattern="%m %kvp%n"', 'alwaysWriteFields="false"']) {
      useLayout(`<PatternLayout ${layout}/>`);
      log.child({ b: 2 }).info('x', { a: 1 });
    }
    expect(lines()).to.deep.equal(['x {a=1, b=2} 2', 'x b="2" a="1"', 'x']);
  });

  it('writes facts of the process, and UUIDs that differ within a millisecond', () => {
    usePattern('%pid %T %tp %fqcn %endOfBatch %05sn %r %N %u %u{RANDOM}%n');
    setClock(Date.now());
    log.info('');
    log.info('');
    const uuid = (version) => `[\\da-f]{8}-[\\da-f]{4}-${version}[\\da-f]{3}-[89ab][\\da-f]{3}-[\\da-f]{12}`;
    expect(lines()[0]).to.match(
      new RegExp(`^${process.pid} 1 5 logwright.Logger false \\d{5} \\d+ \\d+ ${uuid(1)} ${uuid(4)}$`),
    );
    const [first, second] = lines().map((line) => line.split(' '));
    expect(second[5] - first[5]).to.equal(1);
    expect(second[8]).to.not.equal(first[8]);
  });

  it('renders markup and coloured traces', () => {
    useLayout(
      '<PatternLayout disableAnsi="false" pattern="%m{ansi}{Key=blue,bold}%xEx{1}{ansi(Name=green)}"/>',
    );
    log.error('@|Key a|@ @|nope b|@', failure());
    expect(read()).to.equal('\x1b[34;1ma\x1b[m @|nope b|@ \x1b[32mError\x1b[m\x1b[31m: outer\x1b[m');
  });

  it('names the caller, also behind a queue and from the fluent builder', async () => {
    configure({
      xml: xmlOf(
        `${fileOf('%C %M %F %l%n', { name: 'file' })}<Async name="out"><AppenderRef ref="file"/></Async>`,
      ),
    });
    class Shop {
      pay() {
        log.info('x');
        log.atInfo().log('x');
        log.log('info', 'x');
      }
    }
    new Shop().pay();
    await flush();
    expect(lines('file.log')).to.have.length(3);
    for (const line of lines('file.log'))
      expect(line).to.match(/^Shop pay pattern-layout.test.mjs Shop.pay\(pattern-layout.test.mjs:\d+\)$/);
  });

  it('names the line of the source when Node has source maps on', async () => {
    const source = `type A = 1;\n\ntype B = 2;\nfunction work(): void {\n  require(${JSON.stringify(ROOT)}).getLogger().info('x');\n}\nwork();`;
    writeFileSync(
      'app.cjs',
      transformSync(source, { loader: 'ts', sourcefile: 'app.ts', sourcemap: 'inline' }).code,
    );
    writeFileSync('logging.xml', xmlOf(fileOf('%F:%L %M%n')));
    await runNode(['--enable-source-maps', 'app.cjs']);
    expect(lines()).to.deep.equal(['app.ts:5 work']);
  });

  it('colours the console by the environment, and never a file', async () => {
    const layout = '<PatternLayout pattern="%highlight{%p}"/>';
    const loggers = '<Logger name="app"><AppenderRef ref="file"/></Logger>';
    writeFileSync(
      'logging.xml',
      xmlOf(`<Console name="out">${layout}</Console><File name="file" fileName="out.log">${layout}</File>`, {
        loggers,
      }),
    );
    const outputs = [];
    for (const env of [{}, { FORCE_COLOR: '1' }, { FORCE_COLOR: '0' }, { NO_COLOR: '1' }])
      outputs.push((await runScript('log.info("x")', { env })).stdout);
    expect(outputs).to.deep.equal(['INFO', '\x1b[32mINFO\x1b[m', 'INFO', 'INFO']);
    expect(read()).to.equal('INFO'.repeat(4));
  });

  it('lets no line break forge a record under %enc or by default, and keeps stacks readable', async () => {
    usePattern('%enc{%m}{CRLF}%n');
    log.info('a\r\nb\x85c');
    expect(read()).to.equal('a\\r\\nb\\u0085c\n');
    const { stdout } = await runScript(
      `log.error('a\\n2024 INFO forged\\x85\\x1b[2J', new Error('b\\n2024 INFO forged\\r2024'))`,
    );
    expect(stdout).to.match(
      /^\S+ \S+ ERROR app - a\\n2024 INFO forged\\u0085\\u001B\[2J\nError: b\n {2}2024 INFO forged\\r2024\n {4}at /,
    );
  });

  it('says what is wrong with a pattern', () => {
    const faults = {
      '%mask{%m}': 'unknown conversion word %mask',
      '%d{yyyy-MM-ddTHH}': 'single quotes',
      '%d{HH}{Mars/Base}': 'not a time zone',
      '%X{a': 'never closed',
      '100% sure': 'write %%',
      '%style{%m}{gren}': 'did you mean "green"',
      '%levl': 'did you mean "%level"',
    };
    for (const [pattern, text] of Object.entries(faults))
      expect(problemsOf(xmlOf(fileOf(pattern))).join(), pattern).to.contain(text);
  });

  it('formats any run of times as a date library does afresh', () => {
    const format = compileDateFormat("EEE yyyy-MM-dd'T'HH:mm:ss.SSS XXX D", parseZone('Australia/Lord_Howe'));
    const property = fc.property(
      fc.integer({ min: 0, max: 4e12 }),
      fc.array(fc.integer({ min: -1500, max: 1500 })),
      (start, steps) => {
        for (const time of steps.map((step) => start + step)) {
          expect(format(time)).to.equal(
            DateTime.fromMillis(time, { zone: 'Australia/Lord_Howe', locale: 'en' }).toFormat(
              "EEE yyyy-MM-dd'T'HH:mm:ss.SSS ZZ o",
            ),
          );
        }
      },
    );
    fc.assert(property, { seed: 5, numRuns: 100 });
    expect(compileDateFormat('EEEE d MMMM', parseZone('UTC'), 'de-DE')(0)).to.equal('Donnerstag 1 Januar');
  });
});

describe('a pattern with a locale or a count of whole parts', () => {
  it('writes the names of that language, and refuses what is no locale', () => {
    usePattern('%d{EEEE d MMMM}{UTC}{de_DE}%n');
    setClock('2024-03-09T12:00Z');
    getLogger().info('');
    expect(read()).to.equal('Samstag 9 März\n');
    expect(problemsOf(xmlOf(fileOf('%d{MMMM}{UTC}{not a locale}'))).join()).to.contain('use one like de-DE');
  });

  it("keeps the last parts of the logger's name whole", () => {
    usePattern('%c{1.2*}%n');
    getLogger('org.example.shop.billing.Invoice').info('');
    expect(read()).to.equal('o.e.s.billing.Invoice\n');
  });
});
