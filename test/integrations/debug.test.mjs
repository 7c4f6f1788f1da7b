import { expect } from 'chai';
import createDebug from 'debug';
import express from 'express';
import { setLevel } from 'logwright';
import { bridgeDebug } from 'logwright/debug';
import { requestLogging } from 'logwright/express';
import { createRequire } from 'node:module';
import { lines, read, usePattern } from '../support/logging.mjs';
import { afterTest, closeAll, listen, send } from './serving.mjs';

/** Collects what `debug` would print by itself. */
function printed() {
  const { log } = createDebug;
  const calls = [];
  createDebug.log = (text) => calls.push(text);
  afterTest(() => (createDebug.log = log));
  return calls;
}

describe('logwright/debug', () => {
  afterEach(closeAll);
  afterEach(() => createDebug.disable());

  it("brings in a dependency's lines, with the MDC of the request", async () => {
    const loggers = '<Logger name="debug.router" level="debug"/>';
    usePattern('%p %c %X{requestId} %m%n', { level: 'warn', loggers });
    const require = createRequire(import.meta.url);
    afterTest(bridgeDebug(createRequire(require.resolve('router'))('debug')));
    const app = express().use(requestLogging());
    app.use(function orders(_, response) {
      response.end();
    });
    await send(`${await listen(app)}/orders`, { headers: { 'x-request-id': 'r1' } });
    expect(lines()).to.include('DEBUG debug.router r1 orders  : /orders');
  });

  it('follows a change of level, and DEBUG, in a debugger that already exists', () => {
    usePattern('%c %m%n', { level: 'info' });
    const debug = createDebug('shop:db');
    debug('before');
    afterTest(bridgeDebug(createDebug));
    debug('off');
    setLevel('debug.shop', 'debug');
    debug('by level, %d%%', 5);
    setLevel('debug.shop', null);
    expect(debug.enabled).to.equal(false);
    createDebug.enable('shop:*');
    debug('by variable');
    expect(lines()).to.eql(['debug.shop.db by level, 5%', 'debug.shop.db by variable']);
  });

  it('lets redaction see objects, keeps errors, and shows the caller', () => {
    usePattern('%p %c %F %m|%ex{short.message}%n', { top: '<Redaction paths="user.name"/>' });
    afterTest(bridgeDebug(createDebug, { prefix: '', level: 'trace' }));
    const debug = createDebug('shop');
    debug('got %o', { user: { name: 'Ada' } });
    debug(new RangeError('too far'));
    expect(read())
      .to.match(/^TRACE shop debug.test.mjs got .*REDACTED/)
      .and.not.contain('Ada');
    expect(lines().at(-1)).to.match(/RangeError: too far\| ?too far$/);
  });

  it('leaves alone the libraries that appenders use, and gives debug back', () => {
    usePattern('%m%n');
    const calls = printed();
    const restore = bridgeDebug(createDebug);
    createDebug('https-proxy-agent')('unselected');
    createDebug.enable('*');
    createDebug('https-proxy-agent')('connecting');
    restore();
    createDebug('shop')('after %o', [1]);
    expect(lines()).to.eql([]);
    expect(calls).to.have.length(2);
    expect(calls.join()).to.match(/connecting.*shop .*after \[/);
  });

  it('refuses a debugger in place of the package', () => {
    expect(() => bridgeDebug(createDebug('shop'))).to.throw('takes the debug package itself');
  });
});
