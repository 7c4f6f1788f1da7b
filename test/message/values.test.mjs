import { expect } from 'chai';
import fc from 'fast-check';
import { getLogger, metrics } from 'logwright';
import { runInNewContext } from 'node:vm';
import { toJson } from '../../dist/message/json.js';
import { LIMITS } from '../../dist/message/limits.js';
import { snapshot } from '../../dist/message/snapshot.js';
import { stackTraceText } from '../../dist/message/stack-trace.js';
import { lines, usePattern } from '../support/logging.mjs';

const data = (value) => JSON.parse(toJson(value));
const fail = () => {
  throw new Error('no');
};

function hostileValues() {
  const cycle = { name: 'loop' };
  cycle.self = cycle;
  const { proxy: revoked, revoke } = Proxy.revocable({}, {});
  revoke();
  const trapped = new Proxy({}, { get: fail, ownKeys: fail, getPrototypeOf: fail, has: fail });
  const getter = Object.defineProperty({ ok: 1 }, 'bad', { get: fail, enumerable: true });
  const error = Object.defineProperties(new Error('x'), {
    stack: { get: fail },
    cause: { get: fail },
    message: { get: fail },
  });
  return [
    cycle,
    revoked,
    trapped,
    getter,
    error,
    { toJSON: fail },
    { toString: fail },
    Object.create(null),
    Symbol('s'),
    [revoked],
  ];
}

describe('the serialiser', () => {
  it('writes plain data just as JSON.stringify does', () => {
    const property = fc.property(fc.jsonValue({ stringUnit: 'grapheme' }), (value) => {
      expect(toJson(value)).to.equal(JSON.stringify(value));
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });

  it('gives valid JSON for anything, and the same for its snapshot', () => {
    const all = {
      withBigInt: true,
      withBoxedValues: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
    };
    const property = fc.property(fc.anything({ ...all, stringUnit: 'binary' }), (value) => {
      expect(data(snapshot(value))).to.deep.equal(data(value));
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });

  it('keeps the contents of BigInt, Map, Set, Date, Buffer and typed arrays', () => {
    const value = [
      5n,
      2n ** 70n,
      new Map([['a', 1]]),
      new Map([[{ k: 1 }, 2]]),
      new Set([1]),
      new Date(0),
      new Date(NaN),
      Buffer.from('hi'),
      new Uint16Array([7]),
      /x/g,
      new URL('http://h/'),
      NaN,
    ];
    expect(data(value)).to.deep.equal([
      5,
      '1180591620717411303424',
      { a: 1 },
      [[{ k: 1 }, 2]],
      [1],
      '1970-01-01T00:00:00.000Z',
      'Invalid Date',
      'aGk=',
      [7],
      '/x/g',
      'http://h/',
      'NaN',
    ]);
  });

  it('replaces a lone surrogate and keeps a pair', () => {
    expect(toJson('\ud800 😀')).to.equal('"\ufffd 😀"');
  });

  it('marks cycles and what cannot be read, but repeats a shared part', () => {
    const [cycle, revoked, , getter] = hostileValues();
    const shared = { a: 1 };
    expect(data([cycle, revoked, getter, shared, shared])).to.deep.equal([
      { name: 'loop', self: '[Circular]' },
      '[Unreadable]',
      { ok: 1, bad: '[Unreadable]' },
      shared,
      shared,
    ]);
  });

  it('logs hostile values in every place without losing an event', () => {
    usePattern('%m%ex{none}%n');
    const log = getLogger('app');
    const values = hostileValues();
    for (const value of values) {
      log.info(value);
      log.info('{} %s', value, value);
      log.info('%o %d', value, value);
      log.info('{@A} {$B}', value, value);
      log.child(value).info('x', { value });
    }
    expect(lines()).to.have.length(values.length * 5);
    expect(metrics().appenders.out).to.include({ written: values.length * 5, failed: 0 });
  });

  it('cuts depth, breadth, length and total size, and marks each cut', () => {
    let deep = {};
    for (let level = 0; level < 100_000; level++) deep = { deep };
    let wide = ['x'.repeat(100)];
    for (let level = 0; level < 15; level++) wide = Array(100).fill(wide);
    for (const copy of [(value) => value, snapshot]) {
      expect(toJson(copy(deep))).to.equal(
        `${'{"deep":'.repeat(LIMITS.depth)}"[Truncated]"${'}'.repeat(LIMITS.depth)}`,
      );
      expect(data(copy(new Array(1e9))).at(-1)).to.match(/^\[\d+ more\]$/);
      expect(data(copy('x'.repeat(1e7))))
        .to.have.length(LIMITS.string)
        .and.match(/\[Truncated\]$/);
      expect(JSON.stringify(data(copy(wide))).length).to.be.below(LIMITS.total * 1.1);
    }
  });
});

describe('an error', () => {
  it('shows its properties, causes and members, with each stack', () => {
    const root = Object.assign(new RangeError('root'), { code: 'E_ROOT' });
    const error = new AggregateError([new Error('one', { cause: root }), 'plain'], 'many', {
      cause: new TypeError('why'),
    });
    const text = stackTraceText(error);
    expect(text.split('\n').filter((line) => !/^ +at /.test(line))).to.deep.equal([
      'AggregateError: many',
      '    Error 1 of 2: Error: one',
      '    Caused by: RangeError: root',
      '        with code=E_ROOT',
      '    Error 2 of 2: plain',
      'Caused by: TypeError: why',
    ]);
    expect(text.match(/: \w+\n +at /g)).to.have.length(4);
    expect(stackTraceText(snapshot(error))).to.equal(text);
    expect(data(error).errors[0].cause).to.include({ type: 'RangeError', code: 'E_ROOT', stack: root.stack });
  });

  it('may be frozen or from another realm', () => {
    for (const error of [Object.freeze(new TypeError('x')), runInNewContext('new TypeError("x")')]) {
      expect(data(error)).to.deep.equal({ type: 'TypeError', message: 'x', stack: error.stack });
      expect(Object.keys(error)).to.deep.equal([]);
    }
  });

  it('may be its own cause, or have a message newer than its stack', () => {
    const error = new Error('old');
    void error.stack;
    Object.assign(error, { message: 'new', cause: error });
    expect(stackTraceText(error)).to.match(/^Error: new\n +at [^]*\nCaused by: \[Circular\]$/);
  });
});
