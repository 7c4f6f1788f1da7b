import { expect } from 'chai';
import fc from 'fast-check';
import { getLogger, getMarker, kv, lazy, MDC } from 'logwright';
import { format } from 'node:util';
import { createMessage } from '../../dist/message/message.js';
import { lines, usePattern } from '../support/logging.mjs';

const log = getLogger('app');
const error = new Error('boom');

class Money {
  toString() {
    return '5 EUR';
  }
}

describe('the forms of a log call', () => {
  const forms = [
    [['100% {} {A} %s'], '100% {} {A} %s'],
    [['a {} b', 1], 'a 1 b'],
    [['{} {0} {Name} %s', 'x'], 'x {0} {Name} %s'],
    [['{1} {0} {1}', 'x', 'y'], 'y x y'],
    [['{1}', 'x', 'y'], 'y x'],
    [
      ['{} {} {} {}', [1, 'a'], { a: 1 }, new Money(), new Date(0)],
      '[1, a] {"a":1} 5 EUR 1970-01-01T00:00:00.000Z',
    ],
    [
      ['Order {Id} by {@User} for {Total:0.00}', 7, { n: 'Ann' }, 9.5],
      'Order 7 by {"n":"Ann"} for 9.50',
      { Id: 7, User: { n: 'Ann' }, Total: 9.5 },
    ],
    [['{$Price}', new Money()], '5 EUR', { Price: '5 EUR' }],
    [['{b} {a}', { a: 1, b: 2, c: 3 }], '2 1', { a: 1, b: 2, c: 3 }],
    [['{User}', { name: 'Ann' }], '{"name":"Ann"}', { User: { name: 'Ann' } }],
    [['{A} {B} {{C}}', 1], '1 {B} {C}', { A: 1 }],
    [['[{0,5}] [{1,-5}]', 'a', 'b'], '[    a] [b    ]'],
    [
      ['{0:#,##0.#} {0:N0} {0:.3f} {1:D4} {1:X} {2:P1} {1:05d}', 1234.56, 255, 0.256],
      '1,234.6 1,235 1234.560 0255 FF 25.6% 00255',
    ],
    [['{When:yyyy}', new Date('2024-06-01')], '2024', { When: new Date('2024-06-01') }],
    [['${Total:0.00} ${ctx:x}', 3], '$3.00 ${ctx:x}', { Total: 3 }],
    [['user %s is %d%% %j', 'ann', '42', { a: 1 }], 'user ann is 42% {"a":1}'],
    [['{"json":true}', 1], '{"json":true} 1'],
    [['text', { a: 1 }], 'text', { a: 1 }],
    [[{ a: 1, b: 1 }, 'text {}', 'x', { b: 2 }], 'text x', { a: 1, b: 2 }],
    [[{ a: 1 }], '', { a: 1 }],
    [['text', error], 'text', undefined, error],
    [[error], 'boom', undefined, error],
    [[error, 'text {}', 1], 'text 1', undefined, error],
    [['failed: {}', error], 'failed: Error: boom', undefined, error],
    [['text', error, { id: 1 }], 'text', { id: 1 }, error],
    [[() => 'made {}', 1], 'made 1'],
    [
      [
        '{} {}',
        lazy(() => 1),
        kv(
          'k',
          lazy(() => 2),
        ),
        { l: lazy(() => 3) },
      ],
      '1 k=2',
      { k: 2, l: 3 },
    ],
    [
      [
        '{}',
        lazy(() => {
          throw error;
        }),
      ],
      '[Threw: boom]',
    ],
    [
      [
        '{}',
        function never() {
          throw error;
        },
      ],
      '[Function: never]',
    ],
    [['left', 1, 'two', null, undefined, [3]], 'left 1 two null undefined [3]'],
    [[42, 'and', true], '42 and true'],
    [[], ''],
  ];
  for (const [call, text, fields, thrown] of forms) {
    it(`gives ${JSON.stringify(text)}${fields ? ' with fields' : ''}${thrown ? ' and the error' : ''}`, () => {
      const message = createMessage(call);
      expect(message.text).to.equal(text);
      expect(message.fields).to.deep.equal(fields);
      expect(message.error).to.equal(thrown);
    });
  }

  it('shows a second error in full', () => {
    expect(createMessage(['two', new Error('first'), error]).text).to.match(/^two Error: first\n +at /);
  });

  it('agrees with util.format wherever that loses no argument', () => {
    const piece = fc.constantFrom('%s', '%d', '%i', '%f', '%j', '%%', ' ', 'x');
    const value = fc.oneof(fc.integer(), fc.constantFrom('12', '1.5', '-3'));
    const property = fc.property(fc.array(piece), fc.array(value, { minLength: 1 }), (pieces, values) => {
      const text = `%s${pieces.join('')}`;
      expect(createMessage([text, ...values]).text).to.equal(format(text, ...values));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('follows the message with the fields that no placeholder showed', () => {
    usePattern('%m%n');
    log.child({ service: 'shop', id: 0 }).info('Order {Id}', 7, { id: 1, note: 'a b', tags: ['x'] });
    log.info('paid {}', kv('amount', 2), kv('late', true));
    expect(lines()).to.deep.equal([
      'Order 7 service=shop id=1 note="a b" tags=["x"]',
      'paid amount=2 late=true',
    ]);
  });

  it('takes a marker before any form', () => {
    usePattern('%marker %m%ex{short.message}%n');
    log.info(getMarker('UPDATE', 'SQL'), { a: 1 }, 'x {}', 1, error);
    expect(lines()).to.deep.equal(['UPDATE[ SQL ] x 1 a=1 boom']);
  });

  it('computes nothing for a disabled call, and once for an enabled one', () => {
    usePattern('%m %m%n', { level: 'info' });
    let calls = 0;
    log.debug(() => calls++);
    log.debug(
      '{}',
      lazy(() => calls++),
    );
    log
      .atDebug()
      .with(
        'n',
        lazy(() => calls++),
      )
      .log('x');
    log.info('x', { n: lazy(() => ++calls) });
    expect(lines()).to.deep.equal(['x n=1 x n=1']);
  });

  it('evaluates nothing in logged text', () => {
    process.env.SECRET = 'hidden';
    usePattern('%m|%X{x}|$${ctx:x}%n');
    MDC.run({ x: '${ctx:x}${env:SECRET}%m' }, () => log.info('${ctx:x} {}', '${env:SECRET} {} %d'));
    expect(lines()).to.deep.equal([
      '${ctx:x} ${env:SECRET} {} %d|${ctx:x}${env:SECRET}%m|${ctx:x}${env:SECRET}%m',
    ]);
  });
});
