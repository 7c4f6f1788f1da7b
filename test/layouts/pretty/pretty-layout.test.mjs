import { expect } from 'chai';
import fc from 'fast-check';
import { configure, flush, getLogger, getMarker, MDC, NDC } from 'logwright';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { troublesomeFields, troublesomeText } from '../../support/arbitraries.mjs';
import { lines, problemsOf, read, setClock, useLayout, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';

const log = getLogger('shop');

/** A layout so narrow that further lines have the short indent, and with a time that needs no clock. */
const useCompact = (attributes = '') =>
  useLayout(`<PrettyLayout datePattern="'T'" loggerWidth="4" width="60" ${attributes}/>`);

function failure(message, frames, options) {
  const error = new Error(message, options);
  error.stack = [`Error: ${message}`, ...frames.map((frame) => `    at ${frame}`)].join('\n');
  return error;
}

describe('PrettyLayout', () => {
  it('aligns the time, level and logger, and abbreviates a long name', () => {
    useLayout('<PrettyLayout/>');
    setClock(new Date(2030, 0, 31, 9, 30, 5, 67));
    log.info('One');
    getLogger().error('Two');
    getLogger('src.services.payments').warn('Three');
    expect(lines()).to.eql([
      '09:30:05.067 INFO  shop           One',
      '09:30:05.067 ERROR                Two',
      '09:30:05.067 WARN  s.s.payments   Three',
    ]);
  });

  it('follows the message with the fields that it does not show, then the context', () => {
    useLayout('<PrettyLayout hide="pid, host"/>');
    MDC.run({ requestId: 'r-1', host: 'a' }, () =>
      NDC.run('job', () =>
        log.child({ pid: 1, shop: 2 }).info(getMarker('AUDIT'), 'Order {Id}', 7, { ok: true }),
      ),
    );
    expect(read().slice(34)).to.equal('Order 7  shop=2 ok=true requestId=r-1 ndc=job marker=AUDIT\n');
  });

  it('quotes a value or a key that could be misread', () => {
    useLayout('<PrettyLayout/>');
    log.info('Seen', { a: '7', b: 7, c: '', d: 'x y=1', e: undefined, f: NaN, 'g h': 'null', i: 2n ** 64n });
    expect(read().slice(34)).to.equal(
      'Seen  a="7" b=7 c="" d="x y=1" e=undefined f=NaN "g h"="null" i=18446744073709551616\n',
    );
  });

  it('wraps fields at the width, and indents values that are too large for a line', () => {
    useCompact();
    const ids = Array.from({ length: 16 }, (_, index) => 1000 + index);
    log.info('Saved', {
      cart: { user: { id: 1 }, ids },
      note: 'n'.repeat(30),
      more: 'm'.repeat(9),
      sql: 'a\n  b',
    });
    expect(lines()).to.eql([
      `T INFO  shop Saved  note=${'n'.repeat(30)}`,
      '    more=mmmmmmmmm',
      '    cart: {',
      '      user: { id: 1 }',
      '      ids: [',
      '        1000, 1001, 1002, 1003, 1004, 1005, 1006, 1007, 1008',
      '        1009, 1010, 1011, 1012, 1013, 1014, 1015',
      '      ]',
      '    }',
      '    sql: |',
      '      a',
      '        b',
    ]);
  });

  it('bounds the fields of an event together, and marks the cut', () => {
    useCompact();
    const text = 'x'.repeat(100_000);
    log.info('Many', Object.fromEntries(Array.from({ length: 2000 }, (_, index) => [`k${index}`, text])));
    expect(read().length).to.be.below(2_000_000);
    expect(/Truncated|more\]/.test(read()), 'the mark').to.equal(true);
  });

  describe('with an error', () => {
    const libraries = ['run (/x/node_modules/@acme/web/a.js:1:1)', 'tick (node:internal/timers:2:2)'];
    const nested = () => {
      const own = [`pay (${join(process.cwd(), 'pay.js')}:3:4)`, `async ${pathToFileURL('main.mjs')}:5:6`];
      const cause = failure('reset', ['send (/x/node_modules/got/b.js:7:8)', ...own, ...libraries]);
      return failure('declined', [...own, ...libraries], { cause: Object.assign(cause, { code: 'E1' }) });
    };

    it("folds the frames of libraries and those shown above, but never an error's first", () => {
      useCompact();
      log.error('Failed', nested());
      expect(lines()).to.eql([
        'T ERROR shop Failed',
        '    Error: declined',
        '      at pay (pay.js:3:4)',
        '      at async main.mjs:5:6',
        '      … 2 frames in @acme/web, node',
        '    Caused by: Error: reset',
        '      at send (/x/node_modules/got/b.js:7:8)',
        '      … 4 frames as above',
        '      with code=E1',
      ]);
    });

    it('shows every frame if asked to', () => {
      useCompact('foldFrames="false"');
      log.error('Failed', nested());
      expect(read().match(/ at /g)).to.have.length(9);
    });

    it('shows it once if a field holds it too, also behind a queue and redaction', async () => {
      const file = '<File name="file" fileName="out.log"><PrettyLayout/></File>';
      const queue = '<Async name="out"><AppenderRef ref="file"/></Async>';
      configure({ xml: xmlOf(file + queue, { top: '<Redaction keys="password"/>' }) });
      const err = Object.assign(failure('declined', ['pay (/a.js:1:1)']), { password: 'hunter2' });
      log.error('Failed', { err }, err);
      await flush();
      expect(read().match(/declined/g)).to.have.length(1);
    });

    it('shows the stack of another error in the fields on lines of its own', () => {
      useCompact();
      log.warn('Retrying', { previous: failure('reset', ['send (/a.js:1:1)']) });
      expect(read()).to.match(/^ +Error: reset\n +at send \(\/a.js:1:1\)$/m);
    });
  });

  it('lets no logged text start a line or reach the terminal as a command', () => {
    useLayout('<PrettyLayout/>');
    const pieces = fc.constantFrom(
      '\n',
      '\r',
      '\x1b[2J',
      '\x9b',
      '\u2028',
      '\u202e',
      '\ufeff',
      '    at f (a:1:1)',
    );
    const text = fc.array(fc.oneof(troublesomeText, pieces), { maxLength: 6 }).map((all) => all.join(''));
    const events = fc.sample(fc.tuple(text, text, troublesomeFields), { seed: 7, numRuns: 200 });
    for (const [a, b, fields] of events) {
      const error = Object.assign(new Error(a, { cause: b }), { name: b, [a]: b });
      const values = { ...fields, [a]: b, deep: { [b]: [a] } };
      MDC.run(values, () => NDC.run(a, () => getLogger(b).error('{}', a, values, error)));
    }
    expect(lines().filter((line) => /^[^ ]/.test(line))).to.have.length(events.length);
    expect(read()).not.to.match(/[\0-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e]/);
  });

  it('adds only colours on a console that shows them', async () => {
    const xml = xmlOf(`<Console name="out"><PrettyLayout datePattern="'T'"/></Console>`);
    const source = `lw.configure({ xml: ${JSON.stringify(xml)} });
      const error = new Error('no');
      error.stack = 'Error: no\\n    at own (/a.js:1:1)\\n    at lib (/node_modules/b/b.js:1:1)';
      lw.MDC.run({ id: 1 }, () => log.error('Failed', { user: { name: 'ann' } }, error));`;
    const [plain, coloured] = await Promise.all([
      runScript(source),
      runScript(source, { env: { FORCE_COLOR: '1' } }),
    ]);
    expect(stripVTControlCharacters(coloured.stdout)).to.equal(plain.stdout);
    for (const styled of ['\x1b[36muser', '\x1b[35mid', '\x1b[1mown', '\x1b[2mat lib'])
      expect(coloured.stdout).to.contain(styled);
  });

  it('refuses a date pattern that means nothing', () => {
    const [problem] = problemsOf(xmlOf('<Console name="out"><PrettyLayout datePattern="jj"/></Console>'));
    expect(problem).to.match(/error: .*j/);
  });
});
