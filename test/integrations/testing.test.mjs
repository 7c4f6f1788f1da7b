import { expect } from 'chai';
import { configure, getLogger, getMarker, lazy, MDC, NDC } from 'logwright';
import { capture, captureAll } from 'logwright/testing';
import { AssertionError } from 'node:assert';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fileOf, lines, usePattern, xmlOf } from '../support/logging.mjs';

const log = getLogger('shop.orders');

describe('logwright/testing', () => {
  beforeEach(() => usePattern('%m%n', { level: 'info' }));

  it('captures events as they were at the call, in place of the appenders', () => {
    const cart = { items: 1 };
    const error = new Error('declined');
    const { events } = capture(() => {
      const logIt = () => log.child({ shard: 2 }).warn(getMarker('AUDIT'), 'Order {Id}', 7, { cart }, error);
      MDC.run({ user: 'u1' }, () => NDC.run('checkout', logIt));
      cart.items = 2;
    });
    expect(events).to.eql([
      {
        time: events[0].time,
        level: 'WARN',
        logger: 'shop.orders',
        message: 'Order 7',
        template: 'Order {Id}',
        fields: { shard: 2, Id: 7, cart: { items: 1 } },
        mdc: { user: 'u1' },
        ndc: ['checkout'],
        marker: 'AUDIT',
        error,
      },
    ]);
    expect(lines()).to.eql([]);
  });

  it('keeps concurrent captures apart, and leaves other code as it was', async () => {
    const work = async (name) => {
      for (const step of [1, 2]) {
        await nextTurn();
        MDC.clear();
        if (log.isDebugEnabled()) log.debug('{} {}', name, step);
      }
    };
    const outside = async () => {
      await nextTurn();
      log.debug(
        '{}',
        lazy(() => expect.fail('computed')),
      );
      log.info('outside {}', log.isDebugEnabled());
    };
    const [a, b] = await Promise.all([capture(() => work('a')), capture(() => work('b')), outside()]);
    expect([a.messages, b.messages, lines()]).to.eql([['a 1', 'a 2'], ['b 1', 'b 2'], ['outside false']]);
  });

  it('sees events before the level, the filters and the redaction', () => {
    const top = '<Redaction keys="pin"/><SamplingFilter rate="0"/>';
    usePattern('%m%n', { level: 'off', top });
    const { events } = capture(() => log.isDebugEnabled() && log.debug('Entered', { pin: 1234 }));
    expect(events.map(({ fields }) => fields)).to.eql([{ pin: 1234 }]);
  });

  it('shows the events of a nested capture to both', () => {
    let inner;
    const outer = capture(() => {
      log.info('first');
      inner = capture(() => log.info('second'));
    });
    expect([outer.messages, inner.messages]).to.eql([['first', 'second'], ['second']]);
  });

  it('takes only a level and a logger, and passes through what the configuration wants', () => {
    const block = () => {
      log.trace('trace');
      log.debug('debug');
      log.info('info');
      getLogger('shopping').info('other');
    };
    expect(capture(block, { level: 'debug', logger: 'shop', passThrough: true }).messages).to.eql([
      'debug',
      'info',
    ]);
    expect(lines()).to.eql(['info', 'other']);
  });

  it('ends when the block throws or rejects, leaving nothing on the path of a log call', async () => {
    expect(() => capture(() => expect.fail('thrown'))).to.throw('thrown');
    expect(await capture(async () => expect.fail('rejected')).catch(String)).to.contain('rejected');
    log.info('afterwards');
    expect([log.isDebugEnabled(), lines()]).to.eql([false, ['afterwards']]);
  });

  it('captures the whole process, across a new configuration, until it is stopped', () => {
    const logs = captureAll();
    log.info('forgotten');
    logs.clear();
    configure({ xml: xmlOf(fileOf()) });
    log.info('during');
    logs.stop();
    log.info('after');
    expect([logs.messages, lines()]).to.eql([['during'], ['after']]);
  });

  it('matches by each part of a pattern', () => {
    const error = new RangeError('too many');
    const fields = { user: { id: 7, name: 'u7' }, tags: ['a'], at: new Date(0), seen: new Map([['a', 1]]) };
    const logs = capture(() => log.error('Order {} failed', 7, fields, error));
    const matching = ['7 failed', /order/gi, { level: 'ERR' }, { logger: 'shop' }, { template: 'Order {}' }];
    matching.push({ fields }, { fields: { user: { name: /^u/ } } }, (event) => event.level === 'ERROR');
    matching.push(...[error, RangeError, 'RangeError: too', true].map((each) => ({ error: each })));
    for (const query of matching) expect(logs.assertLogged(query, 1)).to.equal(logs.find(query));
    const others = ['8', { level: 'warn' }, { logger: 'sho' }, { marker: 'AUDIT' }, { mdc: { a: 1 } }];
    others.push(
      ...[{ user: { id: '7' } }, { tags: [] }, { at: new Date(1) }].map((each) => ({ fields: each })),
    );
    others.push(...[TypeError, false, new RangeError('too many')].map((each) => ({ error: each })));
    for (const query of others) expect(logs.filter(query)).to.eql([]);
  });

  it('says what was captured when an assertion fails, and points at the test', () => {
    const logs = capture(() => log.info('Placed', { id: 7 }));
    expect(() => logs.assertLogged({ level: 'warn' }))
      .to.throw(
        AssertionError,
        "an event like { level: 'warn' }, but found 0. Captured:\n  INFO shop.orders - Placed id=7",
      )
      .with.property('stack')
      .that.matches(/id=7\n +at [^\n]*testing\.test\.mjs/);
    expect(() => logs.assertLogged('Placed', 2)).to.throw('expected 2 events');
    expect(() => logs.assertNotLogged('Placed')).to.throw(AssertionError, 'expected no event');
    expect(() => logs.assertNotLogged({ mesage: 'x' })).to.throw('did you mean "message"?');
  });

  it('waits for an event, or says that none came', async () => {
    await capture(async (logs) => {
      setImmediate(() => ['other', 'late'].forEach((text) => log.info(text)));
      expect(await logs.waitFor('late', 20_000)).to.include({ message: 'late' });
      expect(await logs.waitFor('never', 1).catch(String)).to.contain(
        "no event like 'never' came within 1 ms",
      );
    });
  });

  it('vouches for no absence once it is full', () => {
    const logs = capture(() => ['a', 'b', 'c'].forEach((text) => log.info(text)), { limit: 2 });
    expect(logs.messages).to.eql(['a', 'b']);
    expect(() => logs.assertNotLogged('c')).to.throw('raise its limit of 2');
  });
});
