// A build is slow, so each framework is built once, and one test checks all that comes of it.
import { expect } from 'chai';
import { readdirSync, renameSync, rmSync } from 'node:fs';
import { send } from '../integrations/serving.mjs';
import { launchBrowser } from '../servers/admin/browser.mjs';
import { until } from '../support/logging.mjs';
import { NODE_24, run, serve } from './support/programs.mjs';
import { createProject } from './support/project.mjs';

const headers = { 'x-request-id': 'r1' };

/** Waits until a server has printed all of these, and expects it to have printed no error. */
async function expectPrinted({ output }, texts) {
  await until(() => texts.every((text) => output.stdout.includes(text))).catch(() => undefined);
  for (const text of texts) expect(output.stdout).to.contain(text);
  expect(output.stderr).to.not.match(/logwright|error/i);
}

async function expectBrowserToLog(url) {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    const [warnings, errors] = [[], []];
    page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(url);
    await until(() => errors.length > 0 || warnings.join().includes('Cart has 3 items'));
    expect(errors).to.eql([]);
  } finally {
    await browser.close();
  }
}

/** Leaves nothing of the project but one folder of its build, as a deployment would. */
function deploy(folder, ...files) {
  renameSync(folder, 'deployed');
  for (const file of files) renameSync(file, `deployed/${file}`);
  for (const name of readdirSync('.')) if (name !== 'deployed') rmSync(name, { recursive: true });
}

describe('Next.js', () => {
  const NEXT = 'node_modules/next/dist/bin/next';

  async function expectServerToLog(server) {
    expect((await send(server.url)).status).to.equal(200);
    const ordered = await send(`${server.url}/api/orders`, { headers, body: { item: 'tea', token: 'x' } });
    expect([ordered.status, ordered.headers['x-request-id']]).to.eql([201, 'r1']);
    expect((await send(`${server.url}/api/moved`, { headers })).status).to.equal(307);
    await expectPrinted(server, [
      'Middleware for /',
      'INFO shop [] Rendering card=[REDACTED]\n',
      'INFO shop [r1] Ordering tea\n',
      'INFO http.access [r1] 201 {"item":"tea","token":"[REDACTED]"}\n',
      'INFO http.access [r1] GET /api/moved 307 ',
    ]);
  }

  it('builds with no warning, and logs from its server, middleware, client and standalone output', async () => {
    createProject({ app: 'next', withHosts: true });
    const built = await run(process.execPath, [
      NEXT,
      'build',
      ...(process.env.NEXT_BUILD_FLAGS?.split(' ') ?? []),
    ]);
    expect(built).to.not.match(/logwright|warning|not found/i);

    const server = await serve(process.execPath, [NEXT, 'start', '--hostname', '127.0.0.1']);
    await expectServerToLog(server);
    await expectBrowserToLog(server.url);
    server.child.kill();
    await server.done;

    deploy('.next/standalone');
    await expectServerToLog(await serve(process.execPath, ['deployed/server.js']));
  });
});

describe('SvelteKit', () => {
  it('builds with no warning, and logs from its server and its page', async () => {
    createProject({ app: 'sveltekit', withHosts: true });
    const built = await run(NODE_24, ['node_modules/vite/bin/vite.js', 'build']);
    expect(built).to.not.match(/logwright|warning|externalized/i);

    deploy('build', 'logging.xml', 'package.json');
    const server = await serve(NODE_24, ['deployed/index.js']);
    expect((await send(server.url, { headers })).headers['x-request-id']).to.equal('r1');
    await expectPrinted(server, [
      'INFO shop [r1] Rendering card=[REDACTED]\n',
      'INFO http.access [r1] GET / 200 ',
    ]);
    await expectBrowserToLog(server.url);
  });
});
