import { expect } from 'chai';
import { configure, flush, getLogger, kv, lazy, MDC, registerSerializer } from 'logwright';
import { fileOf, lines, usePattern, xmlOf } from '../support/logging.mjs';

const log = getLogger('app');

class Money {
  cents = 250;
  toString() {
    return 'raw';
  }
}

describe("a user's serialiser", () => {
  const removers = [];
  const register = (...args) => removers.push(registerSerializer(...args));
  afterEach(() => removers.splice(0).forEach((remove) => remove()));

  it('applies to its key wherever a field comes from, and stops when it is removed', () => {
    usePattern('%m %X%n');
    register('user', ({ id }) => `#${id}`);
    const user = { id: 7, hash: 'x' };
    log.info('call', { user, nested: { user: 1 } });
    log.info({ user }, 'first');
    log.info('by {user}', user);
    log.info('bound {user}', { user });
    log.info('{}', kv('user', user));
    log.child({ user }).info('child');
    MDC.run({ user }, () => log.info('context'));
    removers.pop()();
    log.info('raw', { user });
    expect(lines()).to.deep.equal([
      'call user=#7 nested={"user":1} {}',
      'first user=#7 {}',
      'by #7 {}',
      'bound #7 {}',
      'user=#7 {}',
      'child user=#7 {}',
      'context {user=#7}',
      'raw user={"id":7,"hash":"x"} {}',
    ]);
  });

  it('applies to its class or test at any depth, ahead of toString', () => {
    usePattern('%m%n');
    register(Money, ({ cents }) => `${cents / 100} EUR`);
    register({ test: (value) => value.owner.iban !== undefined }, ({ owner }) => owner.name);
    log.info('{}', new Money(), {
      cart: [{ price: new Money() }],
      account: { owner: { name: 'ann', iban: 'DE1' } },
    });
    expect(lines()).to.deep.equal(['2.5 EUR cart=[{"price":"2.5 EUR"}] account=ann']);
  });

  it("gives an error's properties, while its message and stack stay", () => {
    usePattern('%m%n');
    register(RangeError, ({ code }) => ({ code }));
    log.error('x', Object.assign(new RangeError('far'), { code: 7, pin: 1 }));
    expect(lines()[1]).to.equal('RangeError: far');
    expect(lines().at(-1)).to.equal('    with code=7');
  });

  it('runs once, before redaction, and only for an event that is logged', async () => {
    const queue = '<Async name="out"><AppenderRef ref="a"/><AppenderRef ref="b"/></Async>';
    const top =
      '<Redaction keys="password"/><HostEnricher key="h"/><MarkerFilter marker="NO" onMatch="DENY" onMismatch="NEUTRAL"/>';
    configure({
      xml: xmlOf(
        fileOf('%K{user} %K{job} %K{n} %K{box}%n', { name: 'a' }) + fileOf('%m%n', { name: 'b' }) + queue,
        { top, level: 'info' },
      ),
    });
    let calls = 0;
    for (const key of ['user', 'job']) register(key, (value) => (calls++, { password: value }));
    register({ test: (value) => 'size' in value }, ({ size }) => ({ size: size + 1 }));
    const child = log.child({ job: 'y', n: lazy(() => (calls++, 'n')) });
    child.debug('off', { user: 'x' });
    child.atInfo().marker('NO').with('user', 'x').log('denied');
    expect(calls).to.equal(0);
    child.info('on', { user: 'x', box: { size: 1 } });
    await flush();
    expect(calls).to.equal(3);
    expect(lines('a.log')).to.deep.equal([
      '{"password":"[REDACTED]"} {"password":"[REDACTED]"} n {"size":2}',
    ]);
  });

  it('cannot make a call throw, and then does not show the value', () => {
    usePattern('%m%n');
    const fail = () => {
      throw new Error('no');
    };
    register('user', fail);
    register(Money, fail);
    log.info('x', { user: 'ann', price: new Money() });
    expect(lines()).to.deep.equal(['x user="[Threw: no]" price="[Threw: no]"']);
  });

  it('is refused with advice if it is for nothing', () => {
    expect(() => registerSerializer({ user: () => 1 })).to.throw(TypeError, "registerSerializer('user'");
  });

  it("applies to the MDC's own object, and to what a toJSON gives", () => {
    class Account {
      id = 7;
      hash = 'hunter2';
    }
    usePattern('%m %X%n');
    register(Account, ({ id }) => ({ id }));
    const wrapper = { toJSON: () => new Account() };
    MDC.run(new Account(), () => log.info('run'));
    MDC.run(wrapper, () => log.info('wrapped'));
    log.info('field', { wrapper });
    log.info('fields', wrapper);
    log.error('error', Object.assign(new Error('a'), wrapper));
    expect(lines().slice(0, 4)).to.eql([
      'run {id=7}',
      'wrapped {id=7}',
      'field wrapper={"id":7} {}',
      'fields id=7 {}',
    ]);
    expect(lines().join()).to.not.contain('hunter2');
  });

  it('ends when it and a toJSON give each other their input', () => {
    class Loop {
      toJSON() {
        return new Loop();
      }
    }
    usePattern('%m%n');
    register(Loop, (loop) => loop);
    log.info('a', { value: { toJSON: () => new Loop() } });
    MDC.run({ toJSON: () => new Loop() }, () => log.info('b'));
    expect(lines()).to.eql(['a value=[Loop]', 'b']);
  });
});
