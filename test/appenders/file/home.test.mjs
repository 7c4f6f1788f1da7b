import { expect } from 'chai';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { read, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';

function run(appender, source) {
  mkdirSync('home');
  writeFileSync('logging.xml', xmlOf(appender));
  return runScript(source, { env: { HOME: resolve('home') } });
}

describe('~ in a path', () => {
  it('is the home folder for a file, its archives and its link', async () => {
    await run(
      `<RollingFile name="out" fileName="~/a.log" filePattern="~\\old\\%i.log" symlink="~/link">
        <SizeBasedTriggeringPolicy size="1"/></RollingFile>`,
      `log.info('a'); log.info('b');`,
    );
    expect([read('home/old/1.log'), read('home/link'), existsSync('~')]).to.deep.equal(['a\n', 'b\n', false]);
  });

  it('is part of the name anywhere but before the first slash', async () => {
    await run('<File name="out" fileName="~old/~/a.log"/>', `log.info('a');`);
    expect(read('~old/~/a.log')).to.equal('a\n');
  });

  it("is never the home folder when it is an event's value", async () => {
    await run(
      '<Routing name="out"><Routes pattern="$${ctx:user}"><Route><File name="f" fileName="${ctx:user}/a.log"/></Route></Routes></Routing>',
      `lw.MDC.run({ user: '~' }, () => log.info('a'));`,
    );
    expect([read('_/a.log'), existsSync('home/a.log')]).to.deep.equal(['a\n', false]);
  });
});
