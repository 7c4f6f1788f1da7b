import { expect } from 'chai';
import fc from 'fast-check';
import { Level } from 'logwright';
import { constant, joined, sized } from '../../../dist/layouts/line/segments.js';
import { CacheKey, cacheable } from '../../../dist/layouts/line/cacheable.js';

const SEGMENTS = [
  ' - ',
  constant('main'),
  cacheable((event) => `${event.time}`, CacheKey.time),
  cacheable((event) => event.level.name, CacheKey.level),
  cacheable((event) => event.loggerName, CacheKey.logger),
  sized(
    cacheable((event) => event.level.name, CacheKey.level),
    { min: 5, max: Infinity, padRight: true },
  ),
  (event) => event.text,
];

describe('the caching of cacheable parts of a line', () => {
  it('gives what the parts give one by one', () => {
    const event = fc.record({
      time: fc.integer({ min: 0, max: 3 }),
      level: fc.constantFrom(Level.INFO, Level.WARN, Level.ERROR),
      loggerName: fc.constantFrom('', 'a', 'a.b'),
      loggerNumber: fc.constantFrom(0, 1, 2, 2 ** 15 + 1),
      text: fc.string(),
    });
    const property = fc.property(
      fc.array(fc.constantFrom(...SEGMENTS)),
      fc.array(event),
      (segments, events) => {
        const plain = (each) =>
          segments.map((part) => (typeof part === 'string' ? part : part(each))).join('');
        expect(events.map(joined(segments))).to.deep.equal(events.map(plain));
      },
    );
    fc.assert(property, { seed: 6, numRuns: 500 });
  });
});
