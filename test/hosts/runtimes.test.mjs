import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { Agent } from 'node:http';
import { gunzipSync } from 'node:zlib';
import { send } from '../integrations/serving.mjs';
import { read, until } from '../support/logging.mjs';
import { BUN, DENO, NODE_22, NODE_24, run, serve } from './support/programs.mjs';
import { createProject } from './support/project.mjs';

const PERMISSIONS = [
  '--allow-env',
  '--allow-read',
  '--allow-write=.',
  '--allow-sys',
  '--allow-net=127.0.0.1',
];
const RUNTIMES = {
  'Node 22': [NODE_22],
  'Node 24': [NODE_24],
  Bun: [BUN, '--no-install'],
  Deno: [DENO, 'run', '--cached-only', '--no-prompt', ...PERMISSIONS],
};

/** Sends requests over a few shared connections, and expects each to start with an empty MDC and keep its own value. */
async function expectIsolation(url) {
  const agent = new Agent({ keepAlive: true, maxSockets: 4 });
  const names = Array.from({ length: 40 }, (_, index) => `n${index}`);
  const ask = (name) => send(`${url}?name=${name}`, { agent, headers: { 'x-request-id': name } });
  const responses = await Promise.all(names.map(ask)).finally(() => agent.destroy());
  expect(responses.map(({ json }) => json)).to.eql(names.map((after) => ({ before: null, after })));
  return { names, responses };
}

for (const [name, [program, ...flags]] of Object.entries(RUNTIMES)) {
  describe(name, () => {
    beforeEach(() => createProject({ app: 'runtime' }));

    it('logs, rolls over, reloads, and loses nothing at exit', async () => {
      expect((await run(program, [...flags, 'main.mjs'])).split('\n')).to.eql([
        'INFO shop {} One state: true',
        'INFO shop {id=1} Order 1 card=[REDACTED]',
        'INFO shop {id=2} Order 2 card=[REDACTED]',
        'ERROR shop {} Payment failed no funds',
        'INFO http.access {requestId=r1} 200 5',
        'DEBUG shop {} Last',
        '',
      ]);
      const text = gunzipSync(readFileSync('logs/app-1.jsonl.gz')) + read('logs/app.jsonl');
      const events = text
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line));
      expect(events).to.have.length(1206);
      expect(events.at(-1).message).to.equal('Last');
    });

    if (name.startsWith('Node')) return;

    it(`logs the requests of ${name}.serve`, async () => {
      const { url, output } = await serve(program, [...flags, 'serve.mjs']);
      const { names, responses } = await expectIsolation(`${url}/logged`);
      expect(responses.map(({ headers }) => headers['x-request-id'])).to.eql(names);
      await until(() => output.stdout.split('\n').length > 2 * names.length);
      expect(output.stdout.trimEnd().split('\n')).to.have.members(
        names.flatMap((each) => [
          `INFO shop {name=${each}, requestId=${each}} Answering`,
          `INFO http.access {name=${each}, requestId=${each}} 200 127.0.0.1 ${each}`,
        ]),
      );
      expect(output.stderr).to.equal('');
    });

    for (const path of ['/bare', '/bare/late']) {
      it(`keeps a bare MDC.put from later requests of ${name}.serve: ${path}`, async () => {
        const { url } = await serve(program, [...flags, 'serve.mjs']);
        await expectIsolation(url + path);
      });
    }
  });
}
