import { expect } from 'chai';
import { readdirSync, writeFileSync } from 'node:fs';
import { developmentFile, PRODUCTION_FILE } from '../../dist/cli/starting-files.js';
import { read } from '../support/logging.mjs';
import { runScript } from '../support/process.mjs';
import { filesHere, logwright } from './run.mjs';

const FILES = {
  development: developmentFile(),
  production: PRODUCTION_FILE,
  'production, with its rolling file,': PRODUCTION_FILE.replace(/<!-- Where.*([^]*?)-->/, '$1').replace(
    /<!-- (<AppenderRef.*?) -->/,
    '$1',
  ),
};

for (const [name, text] of Object.entries(FILES)) {
  describe(`the starting file for ${name}`, () => {
    beforeEach(() => writeFileSync('logging.xml', text));

    it('passes a strict check', async () => {
      expect(await logwright('check', '--strict')).to.include({
        code: 0,
        stdout: 'logging.xml: no problems\n',
      });
    });

    it('obeys LOG_LEVEL, shows the MDC, and writes no file that nodemon watches', async () => {
      const source = `lw.MDC.run({ id: 'r-1' }, () => log.debug('Details'));`;
      expect((await runScript(source, { env: { LOG_LEVEL: 'debug' } })).stdout).to.match(/Details.*r-1/);
      expect(filesHere().filter((path) => /^logs.*\.(json|[cm]?js)$/.test(path))).to.eql([]);
    });

    it('lets no logged text forge a line or send an escape code', async () => {
      const { stdout } = await runScript(`
        const text = 'x\\nFORGED\\r\\nFORGED\\rFORGED\\x1b[2J\\x9b2J\\x85FORGED\\u2028FORGED';
        const error = Object.assign(new Error(text, { cause: new Error(text) }), { [text]: text });
        lw.MDC.run({ [text]: text }, () => lw.getLogger(text).error('{}', text, { [text]: text }, error));`);
      const files = filesHere().includes('logs')
        ? readdirSync('logs').map((file) => read(`logs/${file}`))
        : [];
      expect(files).to.have.length(name === 'production' ? 0 : 1);
      // A line of JSON ends only at a line feed, and may hold the other separators within its strings.
      const unsafe = name === 'development' ? /^FORGED|[\x1b\x85\x9b\u2028]|\r(?!\n)/m : /\nFORGED|[\x1b\r]/;
      for (const output of [stdout, ...files]) expect(output).to.contain('FORGED').and.not.match(unsafe);
    });
  });
}

describe('logwright init --production', () => {
  it('writes a file that logs JSON and masks secrets', async () => {
    await logwright('init', '--production');
    const { stdout } = await runScript(
      `log.info('In', { user: { password: 'hunter2' }, accessToken: 'abc' });`,
    );
    expect(JSON.parse(stdout)).to.deep.include({
      user: { password: '[REDACTED]' },
      accessToken: '[REDACTED]',
    });
  });

  it('is suggested where the word is given as a file name', async () => {
    const { code, stderr } = await logwright('init', 'production');
    expect([code, filesHere()]).to.eql([2, []]);
    expect(stderr).to.contain('--production');
  });
});
