import { expect } from 'chai';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { read } from '../support/logging.mjs';
import { ROOT, runScript, start } from '../support/process.mjs';
import { filesHere, logwright, MAIN } from './run.mjs';

describe('logwright', () => {
  it('lists its commands, their options and its version', async () => {
    const all = await logwright('--help');
    expect(all.code).to.equal(0);
    expect(all.stdout).to.match(/init[^]*check[^]*explain[^]*preview[^]*convert/);
    expect((await logwright('check', '--help')).stdout).to.match(/--strict[^]*--json[^]*--profile NAME/);
    const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    expect((await logwright('--version')).stdout).to.equal(`${version}\n`);
  });

  for (const [args, message] of [
    [[], 'Usage: logwright COMMAND'],
    [['chekc'], 'did you mean "check"?'],
    [['check', '--stritc'], 'did you mean "--strict"?'],
    [['check', '--profile', '--json'], '--profile needs a value'],
    [['check', '--strict=no'], '--strict takes no value'],
    [['check', '-D', 'dir'], 'takes KEY=VALUE'],
    [['preview', '--time', 'noon'], '--time takes a time'],
    [['convert', 'a.xml', 'b.xml'], 'add > logging.xml'],
    [['init', 'logging.json'], 'init writes XML'],
    [['preview', 'app.db'], 'write --logger app.db'],
  ]) {
    it(`ends with 2 on "${args.join(' ')}"`, async () => {
      const { code, stdout, stderr } = await logwright(...args);
      expect({ code, stdout }).to.deep.equal({ code: 2, stdout: '' });
      expect(stderr).to.include(message);
    });
  }

  it('ends quietly when its reader has left', async () => {
    const { child, done } = start(process.execPath, [MAIN, 'preview']);
    child.stdout.destroy();
    expect(await done).to.include({ code: 0, stderr: '' });
  });
});

describe('a mistaken file', () => {
  it('is said to be taken for a logger by explain', async () => {
    expect((await logwright('explain', 'loging.xml')).stderr).to.include('There is no file loging.xml');
  });
});

describe('logwright init', () => {
  it('says how to use a file that no program would find', async () => {
    expect((await logwright('init', 'conf/app.xml')).stdout).to.match(
      /explain conf\/app.xml[^]*LOGWRIGHT_CONFIG=conf\/app.xml/,
    );
  });

  it('writes a file that passes a strict check, and that a program then obeys', async () => {
    expect((await logwright('init')).code).to.equal(0);
    expect(filesHere()).to.deep.equal(['logging.xml']);
    expect(await logwright('check', '--strict')).to.include({
      code: 0,
      stdout: 'logging.xml: no problems\n',
    });
    await runScript(`log.info('hello')`);
    expect(read('logs/app.log')).to.include('hello');
  });

  it('replaces a file only when forced', async () => {
    writeFileSync('logging.xml', 'mine');
    const { code, stderr } = await logwright('init');
    expect([code, read('logging.xml')]).to.deep.equal([1, 'mine']);
    expect(stderr).to.include('--force');
    await logwright('init', '--force');
    expect(read('logging.xml')).to.equal(read(join(ROOT, 'logging.xml.example')));
  });

  it('says when the new file hides one that was in use', async () => {
    writeFileSync('logback.xml', '<configuration/>');
    expect((await logwright('init')).stderr).to.include('in place of logback.xml');
  });
});
