import { expect } from 'chai';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { allLines, EACH_LINE, names, rollingOf } from '../appenders/file/rolling.mjs';
import { fileOf, lines, read, xmlOf } from '../support/logging.mjs';
import { ROOT, runNode } from '../support/process.mjs';

const PREAMBLE = `
const { getLogger, MDC } = require('logwright');
const { capture } = require('logwright/testing');
const log = getLogger('shop');
`;

const SUITES = {
  'capture.test.js': `
    test.concurrent.each(['a', 'b'])('captures only its own events: %s', async (name) => {
      const logs = await capture(() => MDC.run({ name }, async () => {
        await new Promise(setImmediate);
        log.debug('Order {Id}', name, { cart: { items: [1] } });
      }));
      expect(logs.events).toHaveLength(1);
      expect(logs.assertLogged({ mdc: { name } }).fields).toStrictEqual({ Id: name, cart: { items: [1] } });
    });
    test.failing('fails on an event that is missing', () => {
      capture(() => log.info('one')).assertLogged('another');
    });`,
  'errors.test.js': `
    test("logs an error of Node's own realm", () => {
      try {
        require('node:fs').readFileSync('missing');
      } catch (error) {
        expect(error).not.toBeInstanceOf(Error);
        log.error('unreadable', error);
      }
    });`,
  'requests.test.js': `
    const { withRequestLogging } = require('logwright/http');
    test('logs a request', async () => {
      const listener = withRequestLogging((_, response) => response.end(), { format: () => 'served' });
      const server = require('node:http').createServer(listener);
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
      await fetch('http://127.0.0.1:' + server.address().port, { headers: { 'x-request-id': 'r1' } });
      await new Promise((resolve) => server.close(resolve));
    });`,
  'timers.test.js': `
    test('reads the fake clock, and sets no fake timer', () => {
      jest.useFakeTimers({ now: 1000 });
      expect(capture(() => log.info('faked'), { passThrough: true }).events[0].time).toBe(1000);
      expect(jest.getTimerCount()).toBe(0);
    });`,
};

/** A copy, as installed: Jest would take a link's target for the application's own code, and transform it. */
function writeProject(suites = SUITES) {
  mkdirSync('node_modules');
  for (const name of ['package.json', 'dist'])
    cpSync(join(ROOT, name), join('node_modules/logwright', name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), 'node_modules/logwright/node_modules', 'junction');
  writeFileSync('package.json', JSON.stringify({ jest: { cacheDirectory: 'cache', watchman: false } }));
  for (const [name, source] of Object.entries(suites)) writeFileSync(name, PREAMBLE + source);
  const file = fileOf('%m|%X{requestId}|%ex{short.message}%n', { attributes: 'immediateFlush="false"' });
  writeFileSync('logging-test.xml', xmlOf(file, { attributes: 'monitorInterval="0.05"' }));
  writeFileSync('logging.xml', xmlOf(fileOf().replace('out.log', 'production.log')));
}

describe('a Jest run', function () {
  this.timeout(180_000);

  for (const flag of ['--detectOpenHandles', '--maxWorkers=2']) {
    it(`ends by itself with every line written, under ${flag}`, async () => {
      writeProject();
      const { code, stderr } = await runNode([join(ROOT, 'node_modules/jest/bin/jest.js'), flag]);
      expect(stderr).to.match(/^Tests: +6 passed, 6 total$/m);
      expect(stderr).not.to.match(/open handle|did not exit|failed to exit|torn down|logwright (WARN|ERROR)/);
      expect(code).to.equal(0);
      expect(lines()).to.have.members([
        "unreadable|| ENOENT: no such file or directory, open 'missing'",
        'served|r1|',
        'faked||',
      ]);
      expect(read('production.log')).to.equal('');
    });
  }

  for (const flag of ['--runInBand', '--maxWorkers=2']) {
    it(`ends by itself when a file rolls and compresses as a test ends, under ${flag}`, async () => {
      const rolling = (ending) => {
        const options = { attributes: 'maxHistory="9" locking="true"' };
        const xml = xmlOf(
          rollingOf(`%i.log.${ending}`, EACH_LINE, options).replaceAll('logs/', `logs/${ending}/`),
        );
        return `test('rolls', () => {
          require('logwright').configure({ xml: ${JSON.stringify(xml)} });
          for (const line of [1, 2, 3]) log.info('${ending} ' + line);
        });`;
      };
      writeProject({ 'gz.test.js': rolling('gz'), 'zip.test.js': rolling('zip') });
      const { code, stderr } = await runNode([join(ROOT, 'node_modules/jest/bin/jest.js'), flag]);
      expect(stderr).to.match(/^Tests: +2 passed, 2 total$/m);
      expect(stderr).not.to.match(/did not exit|failed to exit|torn down|logwright (WARN|ERROR)/);
      expect(code).to.equal(0);
      expect(allLines()).to.have.members(['gz 1', 'gz 2', 'gz 3', 'zip 1', 'zip 2', 'zip 3']);
      expect(names()).to.include.members(['gz/2.log.gz', 'zip/2.log.zip']);
    });
  }
});
