import { expect } from 'chai';
import fc from 'fast-check';
import { entries, lazy } from 'logwright';
import { readCommonCall } from '../../dist/message/common-calls.js';
import { escapeJson, toJson } from '../../dist/message/json.js';
import { KeyCache } from '../../dist/message/keys.js';
import { createMessage, readAnyCall } from '../../dist/message/message.js';
import { numberText } from '../../dist/message/number-text.js';

const check = (...property) => fc.assert(fc.property(...property), { seed: 6, numRuns: 1000 });
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 30, size: 'max' });
const awkward = fc.oneof(
  textOf('a', ' ', 'é', '\n'),
  textOf('a', 'b', 'c', 'd', 'e', 'f', 'g', '"', '\\', '\n', '\t', '\0', '\x1f', '\ud800', '\udfff', '😀'),
);

describe('the fast paths of messages', () => {
  it('escape a text as JSON.stringify does, but in capitals', () => {
    check(awkward, (text) => {
      expect(`"${escapeJson(text)}"`).to.equal(
        JSON.stringify(text.toWellFormed()).replaceAll('u001f', 'u001F'),
      );
    });
  });

  it('write plain data as JSON.stringify does', () => {
    const key = fc.constantFrom('a', 'b', 'id', '"', '\n', '7', '');
    const leaf = fc.oneof(
      textOf('a', '"', '\n'),
      fc.integer(),
      fc.boolean(),
      fc.constantFrom(null, undefined),
    );
    const { data } = fc.letrec((tie) => ({
      value: fc.oneof({ maxDepth: 4 }, leaf, fc.array(tie('value'), { maxLength: 3 }), tie('data')),
      data: fc.dictionary(key, tie('value'), { maxKeys: 5 }),
    }));
    check(data, (value) => void expect(toJson(value)).to.equal(JSON.stringify(value)));
  });

  it('call a text safe for JSON only when it has nothing to escape', () => {
    let safe = 0;
    const text = textOf('a', ' ', '{}', '{Id}', '{0,3}', '%s', '%j', '\\', '{{');
    check(text, fc.array(fc.oneof(awkward, fc.integer(), fc.object()), { maxLength: 3 }), (first, args) => {
      const message = createMessage([first, ...args]);
      if (message.jsonSafeText === '') return;
      safe++;
      expect(escapeJson(message.jsonSafeText)).to.equal(message.jsonSafeText);
    });
    expect(safe).to.be.above(50);
  });

  it('read the common calls as the general path does', () => {
    const text = fc.oneof(
      textOf('a', '"', '%', '%%', '{', '{{', '{a}'),
      fc
        .array(fc.constantFrom('a ', '"', '{}', '%s', '%d', '%.2f', '%x', '%c', '{0}', '{1,4}', '{Id}'), {
          maxLength: 3,
        })
        .map((parts) => parts.join('')),
    );
    const primitive = fc.oneof(awkward, fc.integer(), fc.double(), fc.boolean(), fc.constant('x'.repeat(65)));
    const fields = fc.dictionary(textOf('a'), fc.oneof(fc.anything(), fc.constant(lazy(() => 'late'))));
    const calls = [
      fc.tuple(text, fields),
      fc.tuple(fields, text),
      fc.tuple(fc.constant('{}'), fields.map(entries)),
      fc.tuple(text, fc.array(primitive, { maxLength: 3 })).map(([first, args]) => [first, ...args]),
    ];
    for (const call of calls) {
      let common = 0;
      check(call, (args) => {
        const message = readCommonCall(args);
        if (message === undefined) return;
        common++;
        // This member is only a hint, which the test above checks.
        expect({ ...message, jsonSafeText: '' }).to.deep.equal({ ...readAnyCall(args), jsonSafeText: '' });
      });
      expect(common).to.be.above(100);
    }
  });

  it('write a number as String does', () => {
    const decimal = fc
      .tuple(fc.integer({ min: -1000, max: 2e12 }), fc.constantFrom(1, 10, 100, 1000, 10_000, 1e9))
      .map(([digits, scale]) => digits / scale);
    const edges = fc.constantFrom(-0, 0.001, 0.0005, 0.1 + 0.2, 999.9995, 999_999_999.999, 1e9, 1e21, 1e-7);
    check(
      fc.oneof(decimal, fc.double(), edges),
      (value) => void expect(numberText(value)).to.equal(String(value)),
    );
  });

  it('hold a bounded number of keys, however many are seen', () => {
    let made = 0;
    const cache = new KeyCache((text) => (made++, text.toUpperCase()));
    const first = cache.after(cache.start, 'a');
    expect(cache.after(cache.start, 'a')).to.equal(first);
    let key = cache.start;
    for (let index = 0; index < 20_000; index++) key = cache.after(key, `key${index}`);
    expect([key.made, made]).to.deep.equal(['KEY19999', 20_001]);
    expect(cache.start.next).to.equal(undefined);
    expect(cache.after(cache.start, 'a')).not.to.equal(first);
  });
});
