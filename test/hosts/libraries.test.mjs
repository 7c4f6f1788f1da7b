import { expect } from 'chai';
import { build } from 'esbuild';
import { rmSync, writeFileSync } from 'node:fs';
import { read, xmlOf } from '../support/logging.mjs';
import { run } from './support/programs.mjs';
import { createProject } from './support/project.mjs';

const useConsole = (pattern) =>
  writeFileSync('logging.xml', xmlOf(`<Console name="out"><PatternLayout ${pattern}/></Console>`));

describe('hono-pino, a library that takes a pino instance', () => {
  it('logs through logwright/pino', async () => {
    createProject({ withHosts: true });
    useConsole('pattern="%p %c %K{user} %K{req} %m%n" alwaysWriteFields="false"');
    writeFileSync(
      'main.js',
      `import { Hono } from 'hono';
       import * as honoPino from 'hono-pino';
       import { pinoLogger } from 'logwright/pino';
       const app = new Hono().use(honoPino.pinoLogger({ pino: pinoLogger('web') }));
       app.get('/', (c) => (c.var.logger.assign({ user: 'ada' }).warn('Inside'), c.text('')));
       await app.request('/', { headers: { cookie: 'hunter2' } });`,
    );
    const request = '{"url":"/","method":"GET","headers":{"cookie":"[REDACTED]"}}';
    const [own, completed] = (await run(process.execPath, ['main.js'])).split('\n');
    expect(own).to.contain(`WARN web ada ${request} Inside`);
    expect(completed).to.contain(`INFO web ada ${request} Request completed`);
  });
});

describe('an esbuild ES module bundle with no banner', () => {
  it('runs without node_modules, whichever entry point is imported first', async () => {
    createProject();
    // A named zone and a legacy charset are loaded on demand, from packages that use require() too.
    useConsole('pattern="%d{XXX}{Asia/Kolkata} %m%n" charset="ISO-8859-2"');
    const { exports } = JSON.parse(read('node_modules/logwright/package.json'));
    const names = Object.keys(exports).filter((path) => /^\.(\/\w+)?$/.test(path));
    writeFileSync('required.cjs', "module.exports = require('logwright').getLogger('app');");
    for (const [index, name] of names.entries()) {
      writeFileSync(
        `${index}.js`,
        `import 'logwright${name.slice(1)}';
         import { getLogger } from 'logwright';
         import required from './required.cjs';
         getLogger('app').info('One state: {}', getLogger('app') === required);`,
      );
    }
    const entryPoints = names.map((_, index) => `${index}.js`);
    const options = { bundle: true, platform: 'node', format: 'esm', outdir: 'out', logLevel: 'silent' };
    const { warnings } = await build({ ...options, absWorkingDir: process.cwd(), entryPoints });
    expect(warnings).to.eql([]);
    rmSync('node_modules', { recursive: true });
    for (const [index, name] of names.entries())
      expect(await run(process.execPath, [`out/${index}.js`]), name).to.equal('+05:30 One state: true\n');
  });
});
