import { expect } from 'chai';
import { configure, flush, getLogger } from 'logwright';
import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { FollowedFile } from '../../../dist/cli/view/follow.js';
import { setClock, until, xmlOf } from '../../support/logging.mjs';
import { start } from '../../support/process.mjs';
import { logwright, MAIN } from '../run.mjs';

const at = (second) => Date.parse('2030-01-31T09:30:00Z') + second * 1000;
const line = (second, msg, more) => `${JSON.stringify({ level: 30, time: at(second), msg, ...more })}\n`;
const messagesOf = (output) => output.match(/\bm\d+\b/g)?.join(' ') ?? '';
const startView = (...args) => start(process.execPath, [MAIN, 'view', ...args], { env: { TZ: 'UTC' } });

describe('logwright view', () => {
  it('shows records from standard input as they come, and passes other lines through', async () => {
    const { child, output, done } = startView('--hide', 'secret');
    child.stdin.write(line(1, 'Ready\x1b[2J', { name: 'shop', port: 80, secret: 1 }));
    await until(() => output.stdout !== '');
    child.stdin.end('\x1b[33m[nodemon]\x1b[39m \x1b[2J\n\n{"a":1}\nlast');
    expect((await done).stdout.split('\n')).to.eql([
      '2030-01-31 09:30:01.000 INFO  shop           Ready\\u001b[2J  port=80',
      '\x1b[33m[nodemon]\x1b[39m \\u001b[2J',
      '',
      '{"a":1}',
      'last',
      '',
    ]);
  });

  describe('with several files', () => {
    beforeEach(() => {
      const web = [
        line(1, 'm1', { name: 'web', id: 'a' }),
        'm2\n',
        line(4, 'm5', { name: 'webhook', level: 50 }),
      ];
      const db = [
        line(2, 'm3', { name: 'web.db', id: 'b' }),
        line(3, 'm4', { id: 'a', user: { id: 7 }, level: 40 }),
      ];
      writeFileSync('web.log', web.join(''));
      writeFileSync('db.log.gz', gzipSync(db.join('')));
    });

    for (const [args, expected] of [
      ['--full', 'm1 m2 m3 m4 m5'],
      ['--level warn', 'm2 m4 m5'],
      ['--records-only --logger web', 'm1 m3'],
      ['--json --since 2030-01-31T09:30:02 --until 2030-01-31T10:30:03+01:00', 'm3 m4'],
      ['--records-only id=a', 'm1 m4'],
      ['--records-only id=a --where id=b', 'm1 m3 m4'],
      ['--records-only id=a user.id=7', 'm4'],
    ]) {
      it(`merges them by time, and selects with ${args}`, async () => {
        const { code, stdout } = await logwright('view', 'db.log.gz', 'web.log', ...args.split(' '));
        expect([code, messagesOf(stdout)]).to.eql([0, expected]);
      });
    }

    it('says which cannot be read, and shows all that can', async () => {
      writeFileSync('cut.gz', gzipSync(line(9, 'm6')).subarray(0, -4));
      const { code, stdout, stderr } = await logwright('view', 'none.log', 'web.log', 'cut.gz', '.');
      expect([code, messagesOf(stdout)]).to.eql([1, 'm1 m2 m5 m6']);
      expect(stderr)
        .to.contain('none.log: there is no such file')
        .and.contain('cut short')
        .and.contain('folder');
    });
  });

  it('takes a time as so long ago', async () => {
    writeFileSync(
      'a.log',
      [20, 10].map((ago) => line(0, `m${ago}`, { time: Date.now() - ago * 60_000 })).join(''),
    );
    expect(messagesOf((await logwright('view', 'a.log', '--since', '15m')).stdout)).to.equal('m10');
  });

  it('refuses a level or a time that it cannot read', async () => {
    const [level, time] = await Promise.all([
      logwright('view', '-l', 'wran'),
      logwright('view', '--since', 'noon'),
    ]);
    expect([level.code, time.code]).to.eql([2, 2]);
    expect(level.stderr).to.contain('did you mean "warn"?');
  });

  it('ends quietly when its reader has left, though its input is still open', async () => {
    const { child, done } = startView();
    child.stdout.destroy();
    child.stdin.write(line(1, 'm1'));
    expect(await done).to.include({ code: 0, stderr: '' });
  });

  it('waits for a file with --follow, and goes on after it is renamed', async () => {
    const { child, output, done } = startView('-f', 'app.log');
    try {
      await until(() => output.stderr.includes('Waiting for app.log'));
      writeFileSync('app.log', line(1, 'm1'));
      await until(() => output.stdout.includes('m1'));
      appendFileSync('app.log', line(2, 'm2'));
      renameSync('app.log', 'app.log.1');
      writeFileSync('app.log', line(3, 'm3'));
      await until(() => output.stdout.includes('m3'));
    } finally {
      child.kill();
    }
    expect(messagesOf((await done).stdout)).to.equal('m1 m2 m3');
  });
});

describe('following a file', () => {
  async function poll(file) {
    const messages = [];
    for await (const entries of file.poll())
      messages.push(...entries.map(({ record, text }) => record?.message ?? text));
    return messages;
  }

  it('holds back half a record until the rest is written', async () => {
    const file = new FollowedFile('app.log');
    writeFileSync('app.log', line(1, 'm1').slice(0, 20));
    const before = await poll(file);
    appendFileSync('app.log', line(1, 'm1').slice(20));
    expect([before, await poll(file), await poll(file)]).to.eql([[], ['m1'], []]);
    await file.close();
  });

  it('starts again when the file was emptied, even if it has grown past its old size', async () => {
    const file = new FollowedFile('app.log');
    writeFileSync('app.log', line(1, 'm1'));
    await poll(file);
    writeFileSync('app.log', line(2, 'm2') + line(3, 'm3'));
    expect(await poll(file)).to.eql(['m2', 'm3']);
    await file.close();
  });

  for (const pattern of ['app-%i.log', 'old/app-%d{yyyy-MM-dd}-%i.log.gz', 'app.log.%i']) {
    it(`gives every record once and in order when it rolls many times between polls, to ${pattern}`, async () => {
      const policy = '<SizeBasedTriggeringPolicy size="500"/><DefaultRolloverStrategy max="100"/>';
      configure({
        xml: xmlOf(
          `<RollingFile name="out" fileName="app.log" filePattern="${pattern}"><PinoLayout/>${policy}</RollingFile>`,
        ),
      });
      const file = new FollowedFile('app.log');
      const [written, seen] = [[], []];
      const started = Date.now();
      for (const burst of [1, 30, 2, 40]) {
        for (let count = 0; count < burst; count++) {
          setClock(started + written.length);
          written.push(`m${written.length}`);
          getLogger('shop').info(written.at(-1));
        }
        await flush();
        seen.push(...(await poll(file)));
      }
      await file.close();
      expect(seen).to.eql(written);
    });
  }

  for (const [scheme, names] of Object.entries({
    'rising numbers': ['app-8.log', 'app-9.log', 'app-10.log', 'app-11.log', 'app.log'],
    'falling numbers': ['app.log.11', 'app.log.10', 'app.log.9', 'app.log.8', 'app.log'],
  }))
    it(`keeps the order of one millisecond's records across archives with ${scheme}`, async () => {
      names.forEach((name, index) =>
        writeFileSync(name, line(index === 0 ? 0 : 1, `m${2 * index}`) + line(1, `m${2 * index + 1}`)),
      );
      const { stdout } = await logwright('view', ...names.toSorted());
      expect(messagesOf(stdout)).to.equal('m0 m1 m2 m3 m4 m5 m6 m7 m8 m9');
    });

  it('says when no record has the key of a condition', async () => {
    writeFileSync('a.log', line(1, 'm1', { requestId: 'M1', status_code: 500 }));
    const view = (...conditions) => logwright('view', 'a.log', ...conditions);
    expect(await view('requestid=M1')).to.include({
      code: 0,
      stdout: '',
      stderr: 'logwright: no record has the key "requestid"; did you mean "requestId"?\n',
    });
    expect((await view('status_code>=500')).stderr).to.contain('with no other comparison');
    expect(await view('requestId=M2', 'status_code=500', '-l', 'fatal')).to.include({
      stdout: '',
      stderr: '',
    });
  });
});
