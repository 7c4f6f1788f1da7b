import { expect } from 'chai';
import { build } from 'esbuild';
import { strFromU8, unzipSync } from 'fflate';
import { mkdirSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { lines } from '../support/logging.mjs';
import { ROOT, runNode } from '../support/process.mjs';

const APPLICATION = `
import { getLogger, shutdown } from 'logwright';
import { adminHandler } from 'logwright/admin';
import { withRequestLogging } from 'logwright/http';
import { createServer } from 'node:http';

const token = 'a-token-for-the-tests';
const admin = adminHandler({ token, basePath: '/admin' });
const shop = withRequestLogging((request, response) => {
  getLogger('shop').warn('Café {Id}', 7, new RangeError('too many'));
  response.end();
});
const server = createServer((request, response) => admin(request, response, () => shop(request, response)));
server.listen(0, '127.0.0.1', async () => {
  const headers = { authorization: 'Bearer ' + token, 'x-request-id': 'r1' };
  const get = async (path) => (await fetch('http://127.0.0.1:' + server.address().port + path, { headers })).text();
  await get('/orders');
  console.log(/<title>.*/.exec(await get('/admin'))[0], JSON.parse(await get('/admin/loggers/shop')).level);
  await shutdown();
  process.exit();
});`;

// A named zone, a legacy charset, colours, a JSON template, cron and zip each need code that is loaded on demand.
const CONFIGURATION = `
<Configuration>
  <SamplingFilter rate="1" annotate="false"/>
  <Appenders>
    <File name="text" fileName="text.log" immediateFlush="false">
      <PatternLayout pattern="%d{XXX}{Asia/Kolkata} %style{%p}{red} %X{requestId} %m%n" charset="windows-1252"
                     disableAnsi="false" alwaysWriteExceptions="false"/>
    </File>
    <RollingFile name="json" fileName="json.log" filePattern="json-%i.log.zip">
      <JsonTemplateLayout eventTemplateUri="classpath:EcsLayout.json"/>
      <Policies><OnStartupTriggeringPolicy/><CronTriggeringPolicy schedule="0 0 0 29 2 ?"/></Policies>
    </RollingFile>
    <Async name="async"><AppenderRef ref="json"/></Async>
  </Appenders>
  <Loggers><Root level="info"><AppenderRef ref="text"/><AppenderRef ref="async"/></Root></Loggers>
</Configuration>`;

const BUILDS = {
  CommonJS: { outfile: 'out/app.cjs' },
  minified: { outfile: 'out/app.cjs', minify: true },
  'an ES module': { outfile: 'out/app.mjs', format: 'esm' },
  'an ES module with the usual banner': {
    outfile: 'out/app.mjs',
    format: 'esm',
    banner: {
      js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
    },
  },
};

async function bundle(options) {
  mkdirSync('node_modules');
  symlinkSync(ROOT, 'node_modules/logwright', 'junction');
  writeFileSync('app.mjs', APPLICATION);
  const { warnings } = await build({
    absWorkingDir: process.cwd(),
    entryPoints: ['app.mjs'],
    bundle: true,
    platform: 'node',
    logLevel: 'silent',
    ...options,
  });
  rmSync('node_modules', { recursive: true });
  return warnings;
}

describe('an esbuild bundle', function () {
  this.timeout(120_000);

  for (const [name, options] of Object.entries(BUILDS)) {
    it(`runs with no node_modules: ${name}`, async () => {
      expect(await bundle(options)).to.eql([]);
      expect(() => createRequire(resolve(options.outfile)).resolve('luxon')).to.throw('Cannot find module');
      writeFileSync('logging.xml', CONFIGURATION);
      writeFileSync('json.log', 'an earlier run\n');
      utimesSync('json.log', new Date(Date.now() - 60_000), new Date(Date.now() - 60_000));

      const outcome = await runNode([options.outfile], { env: { NODE_PATH: undefined } });
      expect(outcome).to.include({ code: 0, stderr: '', stdout: '<title>logwright</title> INFO\n' });
      const [first] = readFileSync('text.log', 'latin1').split('\n');
      expect(first).to.equal('+05:30 \x1b[31mWARN\x1b[m r1 Café 7');
      const [warning, access] = lines('json.log').map((line) => JSON.parse(line));
      expect(warning).to.include({ message: 'Café 7', Id: 7, requestId: 'r1', 'error.type': 'RangeError' });
      expect(access).to.include({ requested_uri: '/orders', status_code: 200, requestId: 'r1' });
      const [archived] = Object.values(unzipSync(readFileSync('json-1.log.zip')));
      expect(strFromU8(archived)).to.equal('an earlier run\n');
    });
  }
});
