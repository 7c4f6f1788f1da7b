import { expect } from 'chai';
import { readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { lines, read, until } from '../support/logging.mjs';
import { ROOT } from '../support/process.mjs';
import { launch, PACKAGES, run } from './support/programs.mjs';
import { createProject } from './support/project.mjs';

describe('PM2', () => {
  it('gets every console line of a cluster, whose instances also share a rolling file', async () => {
    createProject({ app: 'pm2' });
    // With a home of its own, PM2 starts a daemon that belongs to this test alone.
    const env = { PM2_HOME: resolve('.pm2') };
    const pm2 = (...args) => run(process.execPath, [join(PACKAGES, 'pm2/bin/pm2'), ...args], { env });
    try {
      await pm2('start', 'server.cjs', '-i', '2', '--merge-logs', '-o', 'out.log', '-e', 'errors.log');
      await until(() => lines('out.log').length === 402 && lines('errors.log').length === 2);
    } finally {
      await pm2('kill');
    }
    const expected = [0, 1].flatMap((instance) => [
      ...Array.from({ length: 200 }, (_, line) => `instance ${instance} line ${line}`),
      `instance ${instance} is done`,
    ]);
    const files = readdirSync('logs').filter((name) => name.endsWith('.log'));
    expect(lines('out.log')).to.have.members(expected);
    expect(lines('errors.log')).to.have.members(['ERROR instance 0 is done', 'ERROR instance 1 is done']);
    expect(files.flatMap((name) => lines(`logs/${name}`))).to.have.members(expected);
  });
});

describe('nodemon', () => {
  const PROGRAM = `
    import { getLogger } from 'logwright';
    setInterval(() => { getLogger('shop').warn('Working'); process.stdout.write('tick\\n'); }, 20);`;
  const firstExample = (page) => /^```xml.*\n([^]*?)^```/m.exec(read(join(ROOT, page)))[1];
  const write = (xml) => writeFileSync('logging.xml', xml);
  const init = (flag) => run(process.execPath, ['node_modules/logwright/dist/cli/main.js', 'init', flag]);

  /** Lets the program log under nodemon, then changes a source file. Gives the file that caused the first restart. */
  async function firstCauseOfRestart(configure) {
    createProject();
    await configure();
    writeFileSync('main.js', PROGRAM);
    const args = [join(PACKAGES, 'nodemon/bin/nodemon.js'), '--verbose', '--no-update-notifier', 'main.js'];
    const env = { ADMIN_PORT: '0', ADMIN_TOKEN: 'a-token-for-the-tests' };
    const { output } = launch(process.execPath, args, { env });
    const cause = () =>
      /restarting due to changes.*\n\[nodemon] (.*)\n/.exec(stripVTControlCharacters(output.stdout))?.[1];
    await until(() => cause() || output.stdout.split(/watching \d+ file/)[1]?.split('tick').length > 25);
    writeFileSync('edited.js', '');
    const file = await until(cause);
    expect(output.stderr).to.equal('');
    return file;
  }

  const CONFIGURATIONS = {
    'the README': () => write(firstExample('README.md')),
    'Getting started': () => write(firstExample('docs/getting-started.md')),
    'the example service': () => write(read(join(ROOT, 'docs/examples/service/logging.xml'))),
    'init --development': () => init('--development'),
    'init --production': () => init('--production'),
  };
  for (const [name, configure] of Object.entries(CONFIGURATIONS)) {
    it(`is not restarted by the log files of ${name}`, async () => {
      expect(await firstCauseOfRestart(configure)).to.equal('edited.js');
    });
  }

  it('is restarted by a log file whose name ends in .json, as the manual warns', async () => {
    const example = read(join(ROOT, 'logging.xml.example'));
    const configure = () => write(example.replace(/fileName="[^"]*"/, 'fileName="app.json"'));
    expect(await firstCauseOfRestart(configure)).to.equal('app.json');
  });
});
