import { expect } from 'chai';
import fc from 'fast-check';
import { getLogger, keyValue, kv, lazy } from 'logwright';
import { toJson } from '../../dist/message/json.js';
import { createMessage } from '../../dist/message/message.js';
import { stackTraceText } from '../../dist/message/stack-trace.js';
import { complaints, lines, usePattern } from '../support/logging.mjs';

const log = getLogger('app');
const error = new Error('boom');

class Order {
  constructor(id) {
    this.id = id;
  }
}

describe('the arguments of a call', () => {
  it('each appear in the message, the fields or the error', () => {
    const piece = fc.constantFrom(
      ...'%s %d %i %f %j %o %O %c %x %% % %5d %-10s %.2f %05d %20 %ce%b1 %coffee% %dms'.split(' '),
      ...'{} \\{} {0} {2} {A} {@B} {$C} {A:0.00} {0,number,#.#} {1,date} {0,choice,0#a} {{ }} { } ${x}'.split(
        ' ',
      ),
      ...[' ', '/', '?', 'word', "'"],
    );
    const kinds = [
      (mark) => mark,
      (mark) => ({ [mark]: mark }),
      (mark) => [mark],
      (mark) => new Order(mark),
      (mark) => new Map([[mark, mark]]),
      (mark) => new Error(mark),
      (mark) => kv(mark, mark),
      (mark) => lazy(() => mark),
      (mark) => Symbol(mark),
      (mark) => ({ message: mark, [`${mark}-too`]: 1 }),
    ];
    const kind = fc.nat(kinds.length - 2);
    const calls = [
      fc.array(piece),
      fc.array(kind, { maxLength: 5 }),
      fc.array(fc.nat(kinds.length - 1), { maxLength: 1 }),
    ];
    const property = fc.property(...calls, (pieces, after, before) => {
      const made = [...before, ...after].map((index, at) => kinds[index](`mark${at}`));
      const call = made.toSpliced(before.length, 0, pieces.join(''));
      const { text, fields, error: thrown } = createMessage(call);
      const written = text + toJson(fields) + (thrown ? stackTraceText(thrown) : '');
      made.forEach((_, at) => expect(written).to.contain(`mark${at}`));
    });
    fc.assert(property, { seed: 5, numRuns: 3000 });
  });

  const forms = [
    [
      ['%.2f %5d|%-6s|%x %X %05d %+d %,d %.3s', 1.005e3, 42, 'ab', 255, 255, -42, 7, 1234567, 'abcdef'],
      '1005.00    42|ab    |ff FF -0042 +7 1,234,567 abc',
    ],
    [['%.2e %.3g %u %ld %lld %#x %s', 1500, 1.23456, 1, 2, 3, 255, 'end'], '1.50e+3 1.23 1 2 3 0xff end'],
    [['id %d', '9007199254740993'], 'id 9007199254740993'],
    [['50%off and 2.5%since for', 'ann'], '50%off and 2.5%since for ann'],
    [['0%d%s 1%ds', 1, 'a', 2], '01a 12s'],
    [["a LIKE '%son' OR a like '%o%' gave", 7], "a LIKE '%son' OR a like '%o%' gave 7"],
    [["a LIKE '%s%%'", 'b'], "a LIKE 'b%'"],
    [['%2e%2e %u00e9 %user %s', 'x'], '%2e%2e %u00e9 %user x'],
    [[undefined, 'job %s failed', 'a'], 'job a failed undefined'],
    [['file%02d.txt of %s, %dms', 3, 'ann', 5], 'file03.txt of ann, 5ms'],
    [['%d rows', 'no'], 'no rows'],
    [['%s', Buffer.from('é')], 'é'],
    [['%cHello %s', 'color: red', 'ann'], 'Hello ann'],
    [["name LIKE '%coffee%' or '%sugar%'", 'x', { id: 1 }], "name LIKE '%coffee%' or '%sugar%' x", { id: 1 }],
    [['GET /a%20s/%5d?q=%ce%b1%3d took %d ms', 5], 'GET /a%20s/%5d?q=%ce%b1%3d took 5 ms'],
    [['50%discount and 20%off', { id: 1 }], '50%discount and 20%off', { id: 1 }],
    [['%d of %s', { id: 1 }], '%d of {"id":1}'],
    [
      ['{0,number} {0,number,integer} {0,number,#.#} {1,number,percent} {0,number,$#,##0.00}', 1234.56, 0.25],
      '1,234.56 1,235 1234.6 25% $1,234.56',
    ],
    [
      [
        '{0,date,yyyy-MM} {0,date} {1,time,HH:mm} {2}',
        new Date(2024, 5, 1),
        new Date(2024, 5, 1, 9, 5).getTime(),
        'x',
      ],
      '2024-06 Jun 1, 2024 09:05 x',
    ],
    [[new Order(7), 'Placed by %s', 'ann'], 'Placed by ann', { id: 7 }],
    [[[1, 2], 'by %s', 'ann'], 'by ann [1, 2]'],
    [[[1, 2], 'left'], '[1, 2] left'],
    [[{ message: 'Hi {}', id: 1 }], 'Hi {}', { id: 1 }],
    [['x', { secret: 1, toJSON: () => ({ id: 2 }) }], 'x', { id: 2 }],
    [['{}', keyValue('a', 1)], 'a=1', { a: 1 }],
    [[{ err: error }, 'Failed'], 'Failed', { err: error }, error],
    [[{ error }], 'boom', { error }, error],
    [['Failed', { err: new Error('other') }, error], 'Failed', { err: new Error('other') }, error],
  ];
  for (const [call, text, fields, thrown] of forms)
    it(`give ${JSON.stringify(text)}`, () => {
      const message = createMessage(call);
      expect(message.text).to.equal(text);
      expect(message.fields).to.deep.equal(fields);
      expect(message.error).to.equal(thrown);
    });

  it("are read as winston's and the console's by log()", () => {
    usePattern('%p %m%n', { level: 'info' });
    log.log({ level: 'error', message: 'Disk is full', free: 0 });
    log.log({ level: 'debug', message: 'hidden' });
    log.log('connected to', 'db1');
    log.log('%d rows', 3);
    log.log({ level: 7 });
    expect(lines()).to.deep.equal([
      'ERROR Disk is full free=0',
      'INFO connected to db1',
      'INFO 3 rows',
      'INFO level=7',
    ]);
    expect(complaints()).to.deep.equal([]);
  });

  it('show a field again when a later one of its name differs from what the text shows', () => {
    usePattern('%m%n');
    log.info('Order {id}', 7, { id: 8 });
    expect(lines()).to.deep.equal(['Order 7 id=8']);
  });

  it('show an error under `err` once, as a trace', () => {
    usePattern('%m|%ex{short.message}%n');
    log.error({ err: error, id: 1 }, 'Failed');
    expect(lines()).to.deep.equal(['Failed id=1| boom']);
  });
});
