import { expect } from 'chai';
import fc from 'fast-check';
import { configure, getLogger } from 'logwright';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeXml } from '../../dist/cli/xml-writer.js';
import { Problems } from '../../dist/config/problems.js';
import { parseXml } from '../../dist/config/xml/parse.js';
import { troublesomeText } from '../support/arbitraries.mjs';
import { fileOf, lines, xmlOf } from '../support/logging.mjs';
import { ROOT, runNode } from '../support/process.mjs';
import { filesHere, logwright, save } from './run.mjs';

const APPENDER = `<appender name="out" class="ch.qos.logback.core.FileAppender">
  <file>\${NAME:-out}.log</file><encoder><pattern>%level "%msg" &lt;'%n</pattern></encoder></appender>`;

describe('logwright convert', () => {
  it('prints one native file, in which variables and profiles are still open', async () => {
    writeFileSync('part.xml', `<included>${APPENDER}</included>`);
    writeFileSync(
      'logback.xml',
      `<configuration><include file="part.xml"/><root level="warn"><appender-ref ref="out"/></root>
        <springProfile name="dev"><logger name="a" level="debug"/>
          <appender name="b" class="ch.qos.logback.core.ConsoleAppender"><encoder><pattern>%m</pattern></encoder></appender>
          <appender name="c" class="ch.qos.logback.core.ConsoleAppender"><encoder><pattern>%m</pattern></encoder></appender>
        </springProfile>
      </configuration>`,
    );
    const { code, stdout, stderr } = await logwright('convert');
    expect({ code, stderr }).to.deep.equal({ code: 0, stderr: '' });
    expect(stdout).to.match(
      /<SpringProfile name="dev">\s*<Console name="b"[^]*?<\/Console>\s*<Console name="c"/,
    );
    expect(filesHere()).to.deep.equal(['logback.xml', 'part.xml']);

    rmSync('part.xml');
    configure({ xml: stdout });
    getLogger('a').debug('hidden');
    configure({ xml: stdout, profiles: 'dev', properties: { NAME: 'dev' } });
    getLogger('a').debug('shown');
    expect([lines('out.log'), lines('dev.log')]).to.deep.equal([[], [`DEBUG "shown" <'`]]);
  });

  it('passes over the empty file that the shell has made for its output', async () => {
    save('');
    writeFileSync(
      'logback.xml',
      `<configuration>${APPENDER}<root><appender-ref ref="out"/></root></configuration>`,
    );
    const { code, stdout, stderr } = await logwright('convert');
    expect({ code, stderr }).to.deep.equal({ code: 0, stderr: '' });
    expect(stdout).to.contain('<File name="out"');
  });

  it('says what the empty file of a failed conversion hides, and so does a check', async () => {
    save('');
    writeFileSync('logback.xml', '<configuration><turboFilter class="com.acme.Secrets"/></configuration>');
    expect((await logwright('convert', 'logback.xml')).stderr).to.contain(
      'logging.xml is empty, and hides logback.xml',
    );
    expect((await logwright('check')).stdout).to.contain(
      'the file is empty, and hides logback.xml; delete it',
    );
  });

  it('prints nothing of a file whose filter is missing, unless it is forced', async () => {
    save(`<configuration><turboFilter class="com.acme.Secrets"/>${APPENDER}<root/></configuration>`);
    const { code, stdout, stderr } = await logwright('convert');
    expect({ code, stdout }).to.deep.equal({ code: 1, stdout: '' });
    expect(stderr).to.include('com.acme.Secrets');
    const forced = await logwright('convert', '--force');
    expect(forced.code).to.equal(1);
    expect(forced.stdout).to.include('<com.acme.Secrets');
  });

  it('passes a native file through', async () => {
    save(xmlOf(fileOf()));
    const { code, stdout, stderr } = await logwright('convert');
    expect({ code, stdout }).to.deep.equal({ code: 0, stdout: xmlOf(fileOf()) });
    expect(stderr).to.include('needs no converting');
  });

  it('writes any value so that it reads back the same', () => {
    const text = troublesomeText.map((each) => each.toWellFormed().replace(/[\0\ufffe\uffff]/g, ''));
    const readsBack = fc.property(text, (value) => {
      const xml = writeXml({
        name: 'a',
        attributes: [{ name: 'b', value }],
        children: [],
        text: value.trim(),
      });
      const root = parseXml(xml, 'a.xml', new Problems());
      expect([root.attributes[0].value, root.text]).to.deep.equal([value, value.trim()]);
    });
    fc.assert(readsBack, { seed: 5, numRuns: 300 });
  });

  it('keeps the output of every recorded Logback case', async function () {
    this.timeout(120_000);
    const folder = join(ROOT, 'test/conformance/cases');
    const files = readdirSync(folder).map((name) => join(folder, name));
    const { code, stdout } = await runNode([join(import.meta.dirname, 'converted-cases.mjs'), ...files]);
    expect(stdout).to.match(/^[1-9]\d* passed, 0 failed$/m);
    expect(code).to.equal(0);
  });

  for (const scope of ['local', 'context'])
    it(`copies no ${scope} value of an application file whose settings do not apply`, async () => {
      writeFileSync('application.properties', 'db.password=hunter2\nlog.name=x-${db.password}\n');
      writeFileSync(
        'other.xml',
        `<configuration><property file="application.properties" scope="${scope}"/>
          ${APPENDER.replace('NAME:-out', 'log.name')}<root><appender-ref ref="out"/></root></configuration>`,
      );
      const { code, stdout, stderr } = await logwright('convert', 'other.xml');
      expect(code).to.equal(0);
      expect(stdout + stderr).to.not.contain('hunter2');
      expect(stderr).to.contain('the value of "log.name" is not copied').and.contain('set LOG_NAME');
      save(stdout);
      await runNode(['-e', `require(${JSON.stringify(ROOT)}).getLogger().info('a')`], {
        env: { LOG_NAME: 'given' },
      });
      expect(filesHere()).to.include('given.log');
    });
});
