// The examples that are neither a configuration nor a program: shell commands, sample output and types.
import { expect } from 'chai';
import { getLogger, MDC } from 'logwright';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { read, setClock, until, useLayout, usePattern } from '../support/logging.mjs';
import { ROOT, runNode } from '../support/process.mjs';
import { blocksOf, codeIn, install, shape, startShell } from './blocks.mjs';
import { pagesIn } from './links.mjs';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');
const shell = (commands) => startShell(commands).done;

/** Every match of a pattern in the pages, with its page. */
const everywhere = (pattern) =>
  pagesIn(ROOT).flatMap((page) => Array.from(textOf(page).matchAll(pattern), (match) => ({ page, match })));

/** Runs the lines of a transcript that start with `$`, and gives the transcript that results. */
async function replay(transcript) {
  const parts = [];
  for (const [line, command] of transcript.matchAll(/^\$ (.*)/gm))
    parts.push(`${line}\n${(await shell(command)).stdout}`);
  return parts.join('\n');
}

describe('the commands in the manual', () => {
  it('use only the commands and options that logwright has', async () => {
    const uses = everywhere(/\blogwright (init|check|explain|preview|view|convert)\b([^`#|>\n]*)/g);
    const help = new Map();
    for (const { page, match } of uses) {
      const [whole, command, rest] = match;
      if (!help.has(command)) help.set(command, (await shell(`npx logwright ${command} --help`)).stdout);
      for (const [, option] of rest.matchAll(/ (--?[a-zA-Z][\w-]*)/g))
        expect(help.get(command), `${page}: ${whole}`).to.match(new RegExp(` ${option}\\b`));
    }
    const named = everywhere(/npx logwright ([a-z]+)/g).map(({ match }) => match[1]);
    expect([...help.keys()]).to.include.members(named);
  });

  it('name only the scripts and the files that the repository has', () => {
    for (const { page, match } of everywhere(/\bnpm run ([\w:]+)/g))
      expect(manifest.scripts, page).to.have.property(match[1]);
    for (const { page, match } of everywhere(/[ `]((?:test|docs)\/[a-z][\w/.-]*\w)[ `\n]/g))
      if (!match[1].includes('FILE'))
        expect(existsSync(join(ROOT, match[1])), `${page}: ${match[1]}`).to.equal(true);
  });

  // test/package/install.mjs runs both ways of installing.
  it('install the file that npm pack makes, and never the unpublished name', () => {
    const packed = new Set(everywhere(/[\w.-]+\.tgz/g).map(({ match }) => match[0]));
    expect([...packed]).to.eql([`${manifest.name}-${manifest.version}.tgz`]);
    expect(everywhere(/npm (install|i) logwright\b/g)).to.eql([]);
  });

  it('change the level and the format as getting-started.md says', async () => {
    install();
    writeFileSync('app.mjs', codeIn('docs/getting-started.md', 'Log something', 'js'));
    const commands = codeIn('docs/getting-started.md', 'Change the level or the format', 'sh')
      .trim()
      .split('\n');
    const [all, one, json] = await Promise.all(
      commands.map(async (command) => (await shell(command)).stdout),
    );
    for (const output of [all, one]) expect(output).to.contain('DEBUG shop.orders');
    expect(JSON.parse(json)).to.include({ level: 'INFO', message: 'Order 7 placed', total: 9.5 });
  });

  it('print what the transcript of check shows', async () => {
    writeFileSync(
      'logging.xml',
      `<Configuration>
  <Appenders>
    <File name="out" fileName="app.log" apend="true"/>
  </Appenders>
  <Loggers><Root><AppenderRef ref="out"/></Root></Loggers>
</Configuration>`,
    );
    const transcript = codeIn('docs/command-line.md', 'check', 'text');
    expect(await replay(transcript)).to.equal(transcript);
  });

  it('print what the transcript of explain shows', async () => {
    await shell('npx logwright init');
    const transcript = codeIn('docs/command-line.md', 'explain', 'text');
    expect(await replay(transcript)).to.equal(transcript);
  });

  it('read logs as console.md says', async () => {
    install();
    mkdirSync('logs');
    writeFileSync(
      'app.js',
      "require('logwright').getLogger('shop').warn('Stock is low', { requestId: 'r-41' });",
    );
    const { stdout: record } = await runNode(['app.js'], { env: { LOGWRIGHT_FORMAT: 'json' } });
    for (const file of ['logs/app.jsonl', 'web.jsonl', 'worker.jsonl']) writeFileSync(file, record);
    writeFileSync('logs/old.jsonl.gz', gzipSync(record));
    for (const command of codeIn('docs/console.md', 'logwright view', 'sh').trim().split('\n')) {
      // With exec, the signal that ends a following viewer reaches it and not the shell.
      const { child, output, done } = startShell(command.replace(/^npx/, 'exec npx'), {
        env: { LOGWRIGHT_FORMAT: 'json' },
      });
      await until(() => /WARN +shop +Stock is low +requestId=r-41\n/.test(output.stdout)).finally(() =>
        child.kill(),
      );
      expect((await done).stderr, command).to.equal('');
    }
  });

  it('convert a Logback file into one that check accepts', async () => {
    writeFileSync(
      'logback-spring.xml',
      blocksOf('docs/from-java.md').find(({ title }) => title === 'logback-spring.xml').code,
    );
    const { stdout } = await shell(
      `${codeIn('docs/command-line.md', 'convert', 'sh')}npx logwright check logging.xml`,
    );
    expect(stdout).not.to.match(/error:|warning:/);
    expect(read('logging.xml')).to.contain('<Console ');
  });
});

describe('the sample output in the manual', () => {
  it('is what a misspelt attribute gives', async () => {
    writeFileSync(
      'logging.xml',
      '<Configuration>\n  <Appenders>\n    <File name="file" fileNme="app.log"/></Appenders></Configuration>',
    );
    const { stdout } = await shell('npx logwright check');
    expect(stdout).to.contain(codeIn('docs/configuration.md', 'Problems', 'text').trim());
  });

  it('is what the syslog layout writes', () => {
    process.env.TZ = 'Europe/Paris';
    useLayout(codeIn('docs/text-layouts.md', 'Syslog', 'xml'));
    MDC.run({ user: 'ann' }, () => getLogger('shop.orders').info('Order placed', { id: 7 }));
    const record = read().replace(` ${hostname()} shop ${process.pid} `, ' web-1 shop 4242 ');
    expect(shape(record)).to.equal(shape(codeIn('docs/text-layouts.md', 'Syslog', 'text')));
  });

  it('is what each date pattern writes', () => {
    process.env.TZ = 'UTC';
    const table = /^## Dates$[^]*?^## /m.exec(textOf('docs/patterns.md'))[0];
    const rows = Array.from(table.matchAll(/^\| `(.*?)` +\| `(.*?)`/gm));
    expect(rows).not.to.be.empty;
    setClock(Date.parse('2026-03-09T17:04:05.067Z'));
    usePattern(rows.map((row) => `${row[1]}%n`).join(''));
    getLogger().info('');
    expect(read()).to.equal(rows.map((row) => `${row[2]}\n`).join(''));
  });
});

describe('the TypeScript in the manual', () => {
  it("compiles, and gives a plugin's element its type", async () => {
    install();
    writeFileSync(
      'typed.mts',
      `import { configure } from 'logwright';
      ${codeIn('docs/sources.md', 'The config object', 'ts')}
      configure({ config: { appenders: [{ type: 'Pager', name: 'pager', number: '7' }] } });
      // @ts-expect-error The number is a string.
      configure({ config: { appenders: [{ type: 'Pager', name: 'pager', number: 7 }] } });`,
    );
    writeFileSync('first.mts', codeIn('docs/getting-started.md', 'TypeScript', 'ts'));
    const tsc = [
      'node_modules/typescript/bin/tsc',
      '--strict',
      '--noEmit',
      '--skipLibCheck',
      '--module',
      'nodenext',
    ];
    expect(await runNode([...tsc, 'typed.mts', 'first.mts'])).to.include({ code: 0, stdout: '' });
  }).timeout(120_000);
});
