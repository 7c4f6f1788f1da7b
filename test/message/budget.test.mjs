import { expect } from 'chai';
import { configure, flush, getLogger, kv, MDC } from 'logwright';
import { toJson } from '../../dist/message/json.js';
import { LIMITS } from '../../dist/message/limits.js';
import { snapshot } from '../../dist/message/snapshot.js';
import { lines, read, usePattern, xmlOf } from '../support/logging.mjs';

const log = getLogger('app');
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe("an event's budget", () => {
  it('writes each of some objects that refer to each other once', () => {
    const team = many(8, (id) => ({ name: `user${id}` }));
    for (const user of team) user.colleagues = team.filter((other) => other !== user);
    for (const json of [toJson(team[0]), toJson(snapshot(team[0]))]) {
      expect(json.match(/user\d/g)).to.have.members(team.map(({ name }) => name));
      expect(json).to.contain('[Repeated]');
    }
  });

  for (const [name, layout] of Object.entries({
    pattern: '<PatternLayout pattern="%m %X%n"/>',
    JSON: '<JsonTemplateLayout maxStringLength="9999999"/>',
  }))
    for (const [way, top, wrap] of [
      ['', '', false],
      [' through Async', '', true],
      [' under redaction', '<Redaction keys="password"/>', false],
    ])
      it(`is shared by all the values of a ${name} line${way}`, async () => {
        const file = `<File name="${wrap ? 'file' : 'out'}" fileName="out.log">${layout}</File>`;
        configure({
          xml: xmlOf(file + (wrap ? '<Async name="out"><AppenderRef ref="file"/></Async>' : ''), { top }),
        });
        const wide = Array(1000).fill(Array(1000).fill('x'.repeat(50)));
        const fields = (prefix, value) => Object.fromEntries(many(50, (index) => [prefix + index, value]));
        MDC.run(fields('m', wide), () =>
          log
            .child(fields('c', wide))
            .info('{} {}', wide, wide, wide, fields('f', wide), fields('s', 'y'.repeat(200_000)), {
              id: 'o-77',
            }),
        );
        log.info('next', { list: [1, 2] });
        await flush();
        expect(read().length).to.be.below(2.5 * LIMITS.total);
        expect(lines()[0]).to.contain('o-77');
        expect(lines()[1]).to.contain('[1,2]');
      });

  it('covers lists of short texts, and errors after the first', () => {
    usePattern('%m%n');
    log.info('lists', ...Array(200).fill(Array(1000).fill('x'.repeat(40))));
    expect(read().length).to.be.below(1.5 * LIMITS.total);
    const { length } = read();
    const cause = new Error('y'.repeat(100_000));
    log.info('errors', ...many(100, (index) => new Error(`number ${index}`, { cause })));
    expect(read().length - length).to.be.below(1.5 * LIMITS.total);
    expect(read().match(/Error: number \d+/g)).to.have.length(100);
  });

  it('holds thousands of placeholders and arguments', () => {
    usePattern('%m%n');
    log.info(many(5000, (index) => `{p${index}}`).join(' '), ...many(5000, String));
    log.info('x', ...many(5000, (index) => kv(`k${index}`, index)));
    expect(lines()[0]).to.equal(many(5000, String).join(' '));
    expect(lines()[1]).to.match(/^x k0=0 .* k4999=4999$/);
  });
});
