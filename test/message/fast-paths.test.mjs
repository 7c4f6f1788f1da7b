import { expect } from 'chai';
import fc from 'fast-check';
import { lazy } from 'logwright';
import { escapeJson, toJson } from '../../dist/message/json.js';
import { KeyCache } from '../../dist/message/keys.js';
import { createMessage, placeArguments } from '../../dist/message/message.js';
import { parseTemplate } from '../../dist/message/template.js';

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

  it('read a text with fields as the general path does', () => {
    const value = fc.oneof(fc.anything(), fc.constant(lazy(() => 'late')));
    check(
      textOf('a', '"', '%', '%%', '{', '{{', '{a}'),
      fc.dictionary(textOf('a'), value),
      (text, fields) => {
        expect(createMessage([text, fields])).to.deep.equal(
          placeArguments(parseTemplate(text), [text, fields]),
        );
      },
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
