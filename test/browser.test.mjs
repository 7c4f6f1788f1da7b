// Runs the browser build where there is nothing but the language itself. test/servers/admin runs it in Chromium.
import { expect } from 'chai';
import { build } from 'esbuild';
import * as onNode from 'logwright';
import { mkdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { lines, usePattern } from './support/logging.mjs';
import { ROOT, runNode } from './support/process.mjs';

function install() {
  mkdirSync('node_modules');
  symlinkSync(ROOT, 'node_modules/logwright', 'junction');
}

/** Bundles a function of the package as an application would, runs it, and returns its calls of the console. */
async function run(program, options) {
  const { outputFiles } = await build({
    stdin: {
      contents: `import * as lw from 'logwright'; globalThis.done = (${program})(lw, lw.getLogger('shop.cart'));`,
      resolveDir: process.cwd(),
    },
    bundle: true,
    write: false,
    logLevel: 'silent',
    ...options,
  });
  const calls = [];
  const methods = ['debug', 'info', 'warn', 'error'].map((name) => [
    name,
    (...args) => calls.push([name, ...args]),
  ]);
  const globals = { console: Object.fromEntries(methods), btoa, performance, URL };
  runInNewContext(outputFiles[0].text, globals);
  await globals.done;
  return structuredClone(calls);
}

describe('the browser build', () => {
  beforeEach(install);

  it('is under 40 KB', () => {
    expect(statSync(join(ROOT, 'dist/bundles/browser.mjs')).size).to.be.below(40_000);
  });

  it('exports every name that the Node build does', async () => {
    const [[, names]] = await run((lw) => console.info(Object.keys(lw)));
    expect(names).to.have.members(
      Object.keys(onNode).filter((name) => !/^(default|__esModule|module\.exports)$/.test(name)),
    );
  });

  for (const condition of ['edge-light', 'workerd', 'worker']) {
    it(`is chosen under the condition ${condition}`, async () => {
      const calls = await run((_, log) => log.info('Hello'), {
        platform: 'neutral',
        format: 'iife',
        conditions: [condition],
      });
      expect(calls).to.eql([['info', 'INFO shop.cart - Hello']]);
    });
  }

  it('is not chosen by Node, even under the condition of a test runner with a DOM', async () => {
    const { stdout } = await runNode(['--conditions=browser', '-p', "require.resolve('logwright')"]);
    expect(stdout.trim()).to.equal(join(ROOT, 'dist/index.js'));
  });

  it('makes the same messages as the Node build', async () => {
    const program = ({ kv, lazy, getMarker }, log) => {
      const cycle = { name: 'a' };
      cycle.self = cycle;
      log.info('Order {} of {}', 7, ['a', 'b']);
      log.info('{1} {0}', 'x', 'y');
      log.info('{} {} {}', new Map([['a', new Set([1])]]), new Date(0), Object(5));
      log.info('{} {} {}', new Uint8Array([1, 2]), new Uint8Array([1, 255]).buffer, Promise.resolve());
      log.info('{} {} {}', cycle, { toJSON: () => 'short' }, 10n);
      log.info('%s has %5.1f %j', 'Ann', 2.55, { a: 1 });
      log.info(
        '{} and {}',
        lazy(() => 1),
        lazy(() => {
          throw new Error('no');
        }),
      );
      log.info(() => 'computed');
      log.info('Go to {}', new URL('https://ann:secret@example.com/?token=1'));
      log.atWarn().marker(getMarker('AUDIT')).log('Paid {Total:0.00} {}', 9.5);
      log.info('With {}', kv('id', 7));
    };
    usePattern('%m%n');
    program(onNode, onNode.getLogger('shop.cart'));
    const texts = (await run(program)).map((call) =>
      call.find((arg) => / - /.test(arg)).replace(/^.*? - /, ''),
    );
    expect(texts).to.have.length(11).and.eql(lines());
  });

  it('gives the console a line, a copy of the fields and the error', async () => {
    const calls = await run(({ MDC, NDC }, log) => {
      const user = { name: 'Ann' };
      MDC.run({ id: 1 }, () =>
        NDC.run('pay', () => log.child({ part: 'db' }).fatal('Failed', { user }, new RangeError('no'))),
      );
      user.name = 'changed';
      log.warn('{}', '100%d\nINFO forged\x1b', { a: 1 });
    });
    expect(calls[0].slice(0, 3)).to.eql([
      'error',
      'FATAL shop.cart [pay] - Failed',
      { id: 1, part: 'db', user: { name: 'Ann' } },
    ]);
    expect(calls[0][3]).to.include({ name: 'RangeError', message: 'no' });
    expect(calls[1]).to.eql(['warn', '%s', 'WARN shop.cart - 100%d\n    INFO forged%1B', { a: 1 }]);
  });

  it('logs at INFO until a level is set, which descendants inherit', async () => {
    const calls = await run(({ getLogger, setLevel }, log) => {
      const child = log.child({});
      child.debug('hidden');
      setLevel('shop', 'debug');
      child.debug('shown');
      getLogger('shopping').debug('hidden');
      setLevel('shop', null);
      setLevel('root', 'off');
      log.fatal('hidden');
      log.child({}, { level: 'trace' }).trace('own level');
      console.info(getLogger({ url: 'https://example.com/src/shop/cart.js?v=1.2' }).name);
    });
    expect(calls).to.eql([
      ['debug', 'DEBUG shop.cart - shown'],
      ['debug', 'TRACE shop.cart - own level'],
      ['info', 'src.shop.cart'],
    ]);
  });

  it('keeps the MDC for synchronous code and bound functions, and never mixes two runs', async () => {
    const calls = await run(async ({ MDC }, log) => {
      const handle = async () => {
        const bound = MDC.bind(() => log.info('bound'));
        await null;
        log.info('later');
        bound();
      };
      await Promise.all([1, 2].map((id) => MDC.run({ id }, handle)));
    });
    expect(calls.map((call) => call[2]?.id)).to.eql([undefined, 1, undefined, 2]);
  });

  it('says what it lacks when that is called', async () => {
    const calls = await run(async (lw, log) => {
      lw.configure({ xml: '<Configuration/>' });
      lw.configure();
      lw.statusLogger.addListener(() => undefined)();
      await Promise.all([lw.flush(), lw.shutdown()]);
      for (const call of [lw.metrics, lw.attr.string]) {
        try {
          call();
        } catch ({ message }) {
          console.error(message);
        }
      }
      log.info('Still logging');
    });
    const lacking = (name) => `logwright: ${name} is not available in a browser or an edge runtime`;
    expect(calls).to.eql([
      ['warn', lacking('configure')],
      ['warn', lacking('statusLogger.addListener')],
      ['error', lacking('metrics')],
      ['error', lacking('attr.string')],
      ['info', 'INFO shop.cart - Still logging'],
    ]);
  });

  it('reports an event that the console refuses, and does not throw', async () => {
    const calls = await run((_, log) => {
      console.info = () => {
        throw new Error('closed');
      };
      log.info('Hello');
    });
    expect(calls).to.eql([['warn', 'logwright: an event is lost: closed']]);
  });
});
