import { expect } from 'chai';
import { configure, definePlugin, registerPlugin, reload, shutdown } from 'logwright';
import { bridgeConsole } from 'logwright/console';
import { capture } from 'logwright/testing';
import { fileOf, lines, problemsOf, read, usePattern, xmlOf } from '../support/logging.mjs';

function bridged(block, options) {
  const restore = bridgeConsole(options);
  try {
    block();
  } finally {
    restore();
  }
}

describe('the console bridge', () => {
  const original = console.log;

  it("logs the console's own text at each method's level, from the caller's place", () => {
    usePattern('%p %c %F %m%n');
    bridged(() => {
      console.debug('%s of %d', 'one', 2);
      console.log('{}', { a: 1 });
      console.info();
      console.dir({ a: { b: 1 } }, { depth: 0 });
      console.warn('careful');
      console.error('broken');
    });
    expect(lines().map((line) => line.replace(' console console-bridge.test.mjs', ''))).to.eql([
      'DEBUG one of 2',
      'INFO {} { a: 1 }',
      'INFO ',
      'INFO { a: [Object] }',
      'WARN careful',
      'ERROR broken',
    ]);
    expect(console.log).to.equal(original);
  });

  it("makes an error the event's, and takes the methods that print through others", () => {
    const error = new TypeError('100%s bad');
    const block = () => {
      console.error(error, 'at start');
      console.trace('here');
      console.count('bridge');
      console.assert(false, 'untrue');
    };
    const logs = capture(() => bridged(block, { logger: 'legacy' }), { logger: 'legacy' });
    expect(logs.messages).to.eql([
      'TypeError: 100%s bad at start',
      'here',
      'bridge: 1',
      'Assertion failed: untrue',
    ]);
    expect(logs.events[0].error).to.equal(error);
    expect(logs.events[1].error.stack).to.match(/^Trace: here\n +at .*console-bridge\.test\.mjs/);
  });

  it('shows its values to redaction before they are text', () => {
    usePattern('%m%n', { top: '<Redaction keys="token" paths="user.ssn" keysInText="false"/>' });
    class Dto {
      user = { ssn: 'hunter2' };
      token = { value: 'hunter2' };
      toJSON = () => ({});
    }
    bridged(() => {
      console.log('got', { user: { ssn: 'hunter2', id: 1 } });
      for (const method of ['log', 'dir', 'trace', 'table']) console[method]([new Dto()]);
      console.error(new Error('failed'), new Map([['token', 'hunter2']]));
      console.log('%j %o', { toJSON: () => ({ token: 'hunter2' }) }, { token: 'hunter2' });
      console.assert(false, 'untrue', new Dto());
    });
    expect(lines()[0]).to.equal("got { user: { ssn: '[REDACTED]', id: 1 } }");
    expect(read()).to.contain('│').and.not.contain('hunter2');
  });

  it('masks the whole value that follows a key, under every redaction', () => {
    usePattern('%m%n', { top: '<Redaction keys="password" mask="#"/><Redaction paths="a" mask="?"/>' });
    bridged(() => {
      console.log('%d%% password=%s', 5, 'correct horse', { a: 1 });
      console.log('user', 'ann', 'password:', 'correct horse', 2);
    });
    expect(lines()).to.eql(["5% password=# { a: '?' }", 'user ann password: # 2']);
  });

  it("keeps the console's own text where there is no secret", () => {
    usePattern('%m%n', { top: '<Redaction keys="password"/>' });
    bridged(() => console.log(new Map([[1, new Date(0)]]), new (class Order {})()));
    expect(lines()).to.eql(['Map(1) { 1 => 1970-01-01T00:00:00.000Z } Order {}']);
  });

  it("shows its text to sampling's keywords, and formats nothing that is dropped", () => {
    usePattern('%m%n', { top: '<SamplingFilter rate="0" keywords="payment" annotate="false"/>' });
    let formatted = 0;
    bridged(() => {
      console.log('%s made', 'Payment');
      console.log('other %s', { toString: () => ++formatted });
    });
    expect([lines(), formatted]).to.eql([['Payment made'], 0]);
  });

  it('lets an appender print to the real console', () => {
    const printed = [];
    const create = () => ({ append: (event) => console.log(`printed ${event.message}`) });
    const unregister = registerPlugin(definePlugin({ kind: 'appender', name: 'Printing', create }));
    console.log = (text) => printed.push(text);
    try {
      configure({ xml: xmlOf('<Printing name="out"/>') });
      bridged(() => console.log('once'));
    } finally {
      console.log = original;
      unregister();
    }
    expect(printed).to.eql(['printed once']);
  });

  it('is in place for as long as a configuration with <ConsoleBridge> runs', async () => {
    const xml = xmlOf(fileOf('%c %m%n'), { top: '<ConsoleBridge logger="legacy"/>' });
    expect(problemsOf(xml)).to.eql([]);
    expect(console.log).to.equal(original);
    configure({ xml });
    await reload();
    console.log('bridged');
    await shutdown();
    expect(console.log).to.equal(original);
    expect(lines()).to.eql(['legacy bridged']);
  });
});
