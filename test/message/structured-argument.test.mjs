import { expect } from 'chai';
import { array, entries, fields, getMarker, kv, lazy, Markers, value } from 'logwright';
import { log, recordOf, templated } from '../layouts/json/json-records.mjs';
import { lines, read, useLayout, usePattern } from '../support/logging.mjs';

const LAYOUT = templated({
  said: { $resolver: 'message', stringified: true },
  marker: { $resolver: 'pattern', pattern: '%marker' },
  fields: { $resolver: 'map' },
});
const logged = (...args) => recordOf(LAYOUT, () => log.info(...args));

class Card {
  holder = 'ann';
  pin = 1234;

  toString() {
    return `card of ${this.holder}, ${this.pin}`;
  }
}

describe('a structured argument', () => {
  for (const [said, argument, expected] of [
    ['id=7', kv('id', 7), { id: 7 }],
    ['id=[{0}]', kv('id', '{0}', '{0}=[{1}]'), { id: '{0}' }],
    [
      '7',
      value(
        'id',
        lazy(() => 7),
      ),
      { id: 7 },
    ],
    ['card of ann, 1234', value('card', new Card()), { card: { holder: 'ann', pin: 1234 } }],
    ['ids=[1, 2, 3]', array('ids', 1, 2, 3), { ids: [1, 2, 3] }],
    ['{a=1, b=x}', entries(new Map(Object.entries({ a: 1, b: 'x' }))), { a: 1, b: 'x' }],
    ['{a=1}', entries({ a: 1 }), { a: 1 }],
    ['card of ann, 1234', fields(new Card()), { holder: 'ann', pin: 1234 }],
    ['{value=[1]}', entries([1]), { value: [1] }],
  ]) {
    it(`reads ${said} in a placeholder, and gives ${JSON.stringify(expected)} with or without one`, () => {
      expect(logged('{}', argument)).to.deep.include({ said, fields: expected });
      expect(logged('text', argument)).to.deep.include({ said: 'text', fields: expected });
    });
  }

  it('goes with others', () => {
    expect(logged('{} {}', kv('a', 1), kv('b', 2))).to.deep.include({
      said: 'a=1 b=2',
      fields: { a: 1, b: 2 },
    });
  });

  it('never throws, whatever it is given', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const args = [fields(proxy), entries(undefined), fields(null), kv(Symbol('key'), 1)];
    expect(logged('{} {} {} {}', ...args).fields).to.include({ value: '[Unreadable]' });
  });
});

describe('an appending marker', () => {
  const { append, appendArray, appendEntries, appendFields, appendRaw } = Markers;

  for (const [name, marker, expected] of [
    ['append', append('card', new Card()), { card: { holder: 'ann', pin: 1234 } }],
    ['and', append('a', 1).and(append('b', 2)), { a: 1, b: 2 }],
    ['appendEntries', appendEntries(new Map([['a', 1]])), { a: 1 }],
    ['appendArray', appendArray('ids', 1, 2), { ids: [1, 2] }],
    [
      'appendRaw',
      appendRaw('ids', '[1, 2]').and(appendRaw('bad', '1,"x":2')),
      { ids: [1, 2], bad: '1,"x":2' },
    ],
    ['appendFields', appendFields(new Card()), { holder: 'ann', pin: 1234 }],
  ]) {
    it(`adds fields with ${name}, and fills no placeholder`, () => {
      expect(logged(marker, 'Order {}', 7)).to.eql({ said: 'Order 7', marker: '', fields: expected });
    });
  }

  it('carries ordinary markers, which it leaves unchanged', () => {
    const marker = append('a', 1).and(getMarker('FIRST')).and(getMarker('SECOND'));
    expect(logged(marker, 'x')).to.eql({ said: 'x', marker: 'FIRST[ SECOND ]', fields: { a: 1 } });
    expect(getMarker('FIRST').parents).to.eql([]);
  });

  it('works in the fluent form, and in a text layout', () => {
    usePattern('%m%n');
    log.atInfo().marker(append('a', 1)).with('b', 2).log('x');
    expect(lines()).to.eql(['x a=1 b=2']);
  });
});

describe("sampling's keywords", () => {
  it("see a structured argument's strings, and its text where that is the whole message", () => {
    usePattern('%m%n', { top: '<SamplingFilter rate="0" keywords="payment" annotate="false"/>' });
    log.info('made {}', value('kind', 'payment'));
    log.info('{}', kv('payment', 7));
    log.info('{}', kv('other', 7));
    log.info('made {}', value('kind', 'other'));
    expect(lines()).to.eql(['made payment', 'payment=7']);
  });
});

describe('redaction', () => {
  it('masks structured arguments and appending markers, in the text too', () => {
    useLayout(LAYOUT, { top: '<Redaction keys="pin"/>' });
    for (const argument of [
      fields(new Card()),
      value('pin', 1234),
      entries({ pin: 1234 }),
      array('pin', 1234),
    ])
      log.info(Markers.appendRaw('raw', '{"pin":1234}'), '{}', argument);
    expect(lines()).to.have.length(4);
    expect(read()).not.to.contain('1234');
  });
});
