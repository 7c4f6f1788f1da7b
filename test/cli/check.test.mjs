import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { fileOf, xmlOf } from '../support/logging.mjs';
import { ROOT } from '../support/process.mjs';
import { filesHere, logwright, save } from './run.mjs';

const MISSPELT = [
  '<Configuration><Appenders>',
  '\t<File name="日本" fileName="a.log" apend="true"/>',
  '</Appenders><Loggers><Root><AppenderRef ref="日本"/></Root></Loggers></Configuration>',
];
const REPORT = [
  'logging.xml:2:35 warning: unknown attribute "apend" on <File>; did you mean "append"? [unknown-attribute]',
  `   2 | ${MISSPELT[1]}`,
  `     | \t${' '.repeat(35)}^`,
  'logging.xml: 0 errors, 1 warning\n',
].join('\n');

describe('logwright check', () => {
  it('shows the source line, with a caret that allows for tabs and wide characters', async () => {
    save(...MISSPELT);
    expect(await logwright('check')).to.include({ code: 0, stdout: REPORT, stderr: '' });
    expect(filesHere()).to.deep.equal(['logging.xml']);
  });

  it('shows the same for a file saved as UTF-16 with CRLF', async () => {
    writeFileSync('logging.xml', `\ufeff${MISSPELT.join('\r\n')}`, 'utf16le');
    expect((await logwright('check')).stdout).to.equal(REPORT);
  });

  it('fails on a warning only under --strict', async () => {
    save(...MISSPELT);
    expect((await logwright('check', '--strict')).code).to.equal(1);
  });

  it('gives the problems of all the files as JSON', async () => {
    save(xmlOf(fileOf(), { level: 'degub' }));
    const { code, stdout } = await logwright('check', '--json', 'logging.xml', 'absent.xml');
    const problems = JSON.parse(stdout);
    expect(code).to.equal(1);
    expect(problems.map((each) => each.code)).to.deep.equal(['invalid-value', 'unreadable-file']);
    expect(problems[0]).to.have.keys('severity', 'code', 'message', 'file', 'line', 'column');
  });

  it('fails where there is no file to check', async () => {
    const { code, stderr } = await logwright('check');
    expect(code).to.equal(1);
    expect(stderr).to.include('no configuration file was found');
  });

  it('checks files alone, or as one under --merge', async () => {
    save(xmlOf(fileOf()));
    writeFileSync('over.xml', xmlOf(''));
    expect((await logwright('check', 'logging.xml', 'over.xml')).code).to.equal(1);
    expect((await logwright('check', '--merge', 'logging.xml', 'over.xml')).code).to.equal(0);
  });

  it('reads the file under a profile and properties', async () => {
    save(xmlOf(`<SpringProfile name="prod">${fileOf()}</SpringProfile>`, { level: '${sys:level}' }));
    expect((await logwright('check', '--strict', '--profile', 'prod', '-Dlevel=warn')).code).to.equal(0);
    expect((await logwright('check', '-Dlevel=warn')).stdout).to.include('there is no appender "out"');
  });

  it('runs no plugin module unless it is asked to', async () => {
    writeFileSync(
      'mine.cjs',
      `require('fs').writeFileSync('ran', '');
       exports.mine = require(${JSON.stringify(ROOT)}).definePlugin({ kind: 'appender', name: 'Mine', create() {} });`,
    );
    save(xmlOf('<Mine name="out"/>', { top: '<Plugins><Plugin module="./mine.cjs"/></Plugins>' }));
    expect((await logwright('check', '--strict')).code).to.equal(1);
    expect(filesHere()).not.to.include('ran');
    expect((await logwright('check', '--strict', '--plugins')).code).to.equal(0);
  });

  it('knows the plugins that a required module registers', async () => {
    writeFileSync(
      'setup.cjs',
      `const lw = require(${JSON.stringify(ROOT)});
       lw.registerPlugin(lw.definePlugin({ kind: 'appender', name: 'Mine', create() {} }));`,
    );
    save(xmlOf('<Mine name="out"/>'));
    expect((await logwright('check')).code).to.equal(1);
    expect((await logwright('check', '--require', './setup.cjs')).code).to.equal(0);
  });

  it('stars out credentials in the lines that it quotes', async () => {
    save(
      '<Configuration>',
      `<A password="hunter2" token='hunter2' note="shown"/>`,
      '<B><password>hunter2</password></B>',
      '<C name="db.password" value="hunter2"/>',
      '<D link="postgres://app:hunter2@db/logs?password=hunter2"/>',
      '<E name="secret">hunter2</E>',
      '<F name="db.pwd" x="1">hunter2</F>',
      '<G value="hunter2" name="db.password"/>',
      '<H defaultValue="hunter2" name="p"',
      '   source="db.password"/>',
      '</Configuration>',
    );
    const { stdout } = await logwright('check');
    expect(stdout).to.include('password="*******"').and.include('note="shown"').and.include('<E name');
    expect(stdout).not.to.include('hunter2');
  });

  it('stars out the value of a pair that is named as a credential, in the other formats', async () => {
    const files = {
      'a.properties': 'appender.a.type=Null\nappender.a.p.value=hunter2\nappender.a.p.name=sasl.password',
      'b.yaml': 'Configuration:\n  Nothing: { name: db.password, value: hunter2, note: shown }',
      'c.json': '{"Configuration": {"Nothing": {"value": "hunter2", "name": "apiKey"}}}',
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(name, text);
    const { stdout } = await logwright('check', ...Object.keys(files));
    expect(stdout.match(/value\W+\*{7}/g).length).to.be.at.least(3);
    expect(stdout).to.include('note: shown').and.not.include('hunter2');
  });

  it('cuts a long line around the caret, and lets no escape code through', async () => {
    save(xmlOf(`${' '.repeat(5000)}<File name="out" fileName="\x1b[2J" apend="x"/>${' '.repeat(5000)}`));
    const [, source, caret] = (await logwright('check')).stdout.split('\n');
    expect(source).to.have.length.below(200).and.not.include('\x1b');
    expect(source.slice(caret.indexOf('^'))).to.match(/^apend/);
  });

  it('names the conditional parts that it did not check, and how to check them', async () => {
    const select = `<Select><SpringProfile name="production &amp; !eu"><JsonTemplatLayout/></SpringProfile>
      <DefaultArbiter><PatternLayout/></DefaultArbiter></Select>`;
    save(xmlOf(`<Console name="out">${select}</Console>`));
    const { code, stdout } = await logwright('check', '--strict');
    expect(code).to.equal(0);
    expect(stdout).to.match(
      /^logging.xml:1:\d+ note: <SpringProfile name="production & !eu"> was not checked; use --profile production\nlogging.xml: no problems\n$/,
    );
    expect((await logwright('check', '--json')).stdout).to.equal('[]\n');
    const checked = await logwright('check', '--profile', 'production');
    expect(checked.stdout).to.contain('JsonTemplateLayout').and.contain('<DefaultArbiter> was not checked');
  });

  it("names Logback's unchecked profiles and branches", async () => {
    save(
      '<configuration><root level="info"/>',
      '<springProfile name="a | b"><logger name="x"/></springProfile>',
      `<if condition='isDefined("X")'><then><logger name="y"/></then></if></configuration>`,
    );
    expect((await logwright('check')).stdout)
      .to.contain('logging.xml:2:1 note: <springProfile name="a | b"> was not checked; use --profile a\n')
      .and.contain('logging.xml:3:1 note: a branch of this <if> was not checked');
  });

  it("points from other libraries' rolling options to the right element", async () => {
    const rolling = (attribute) =>
      `<RollingFile name="out" fileName="a.log" filePattern="a-%d-%i.log" ${attribute}><TimeBasedTriggeringPolicy/></RollingFile>`;
    for (const [attribute, hint] of [
      ['maxFiles="5"', 'put <DefaultRolloverStrategy max="5"/> inside it'],
      ['maxFiles="14d"', 'write maxHistory="14d"'],
      ['maxSize="20m"', 'put <SizeBasedTriggeringPolicy size="20m"/> inside it'],
    ]) {
      save(xmlOf(rolling(attribute)));
      expect((await logwright('check')).stdout).to.contain(hint);
    }
  });
});
