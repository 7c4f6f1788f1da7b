import { expect } from 'chai';
import { mkdirSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { logwright as command } from '../cli/run.mjs';
import { fileOf, lines, xmlOf } from '../support/logging.mjs';
import { ROOT, runNode, runScript } from '../support/process.mjs';
import { write } from './formats/files.mjs';

const PROGRAM = `require(${JSON.stringify(ROOT)}).getLogger('app').error('m')`;

/** Writes a configuration that prints its own path, in the format that its name asks for. */
function printing(path) {
  const layout = { PatternLayout: { pattern: path } };
  const texts = {
    xml: xmlOf(`<Console name="out"><PatternLayout pattern="${path}"/></Console>`),
    json: JSON.stringify({
      Configuration: {
        Appenders: { Console: { name: 'out', ...layout } },
        Loggers: { Root: { AppenderRef: { ref: 'out' } } },
      },
    }),
    properties: `log4j.rootLogger=INFO,out
log4j.appender.out=org.apache.log4j.ConsoleAppender
log4j.appender.out.layout=org.apache.log4j.PatternLayout
log4j.appender.out.layout.ConversionPattern=${path}`,
  };
  write({ [path]: texts[path.split('.').pop()] ?? texts.json });
}

describe('the wider search for the file', () => {
  it('finds the other formats, after the usual XML names', async () => {
    for (const path of [
      'log4j.properties',
      'config/log4j2.json',
      'log4j2.yml',
      'config/logback-spring.xml',
    ]) {
      printing(path);
      expect((await runScript('log.error("m")')).stdout).to.equal(path);
    }
  });

  it("finds Java's test files, and says when one is passed over", async () => {
    const env = { NODE_ENV: 'test' };
    ['log4j2.yaml', 'log4j2-test.json'].forEach(printing);
    expect((await runScript('log.error("m")')).stdout).to.equal('log4j2.yaml');
    expect((await runScript('log.error("m")', { env })).stdout).to.equal('log4j2-test.json');
    printing('log4j2.xml');
    const { stdout, stderr } = await runScript('log.error("m")', { env });
    expect(stdout).to.equal('log4j2.xml');
    expect(stderr).to.match(/log4j2-test\.json is not used.*set LOGWRIGHT_CONFIG/);
  });

  it('obeys LOG4J_CONFIGURATION_FILE, and says when it is passed over', async () => {
    const env = { LOG4J_CONFIGURATION_FILE: 'classpath:prod.json' };
    ['log4j2.yaml', 'config/prod.json'].forEach(printing);
    expect((await runScript('log.error("m")', { env })).stdout).to.equal('config/prod.json');
    printing('logging.xml');
    const { stdout, stderr } = await runScript('log.error("m")', { env });
    expect(stdout).to.equal('logging.xml');
    expect(stderr).to.contain('which LOG4J_CONFIGURATION_FILE names, is not used');
  });

  it('passes over a URL in LOG4J_CONFIGURATION_FILE without showing it', async () => {
    const env = { LOG4J_CONFIGURATION_FILE: 'https://ann:hunter2@localhost/log4j2.xml' };
    const { stdout, stderr } = await runScript('log.info("m")', { env });
    expect(stdout).to.contain('app - m');
    expect(stderr).to.contain('LOG4J_CONFIGURATION_FILE is ignored: it is a URL').and.not.contain('hunter2');
  });

  it('has check name a file in another format that the XML hides', async () => {
    write({ 'log4j2.xml': xmlOf(fileOf()), 'log4j2.properties': 'rootLogger.level = info' });
    expect((await command('check')).stdout).to.match(/^log4j2.properties warning: this file is not read/);
    expect((await command('check', 'log4j2.xml')).stdout).to.contain('no problems');
  });

  it('loads the parser of a format only when it finds a file in that format', async () => {
    const script = `log.info("m");
      const loaded = Object.keys(require('node:module')._cache).join();
      console.error(['fast-xml-parser', 'yaml'].filter((name) => loaded.includes('node_modules/' + name)).join())`;
    const parsers = async () => (await runScript(script)).stderr.trim();
    expect(await parsers()).to.equal('');
    write({ 'log4j2.json': '{"Configuration": {"Loggers": {"Root": {"level": "off"}}}}' });
    expect(await parsers()).to.equal('');
    write({ 'log4j2.yaml': 'Configuration: {Loggers: {Root: {level: error}}}' });
    expect(await parsers()).to.equal('yaml');
    write({ 'logging.xml': xmlOf(fileOf()) });
    expect(await parsers()).to.equal('fast-xml-parser');
  });

  it('warns of a logging file that it cannot read', async () => {
    write({ 'logback.groovy': 'root(INFO)' });
    const { stdout, stderr } = await runScript('log.info("m")');
    expect(stderr).to.contain('logback.groovy is not read');
    expect(stdout).to.contain('app - m');
  });

  it('looks through a link to the script, beside it, and up to the root of its workspace', async () => {
    write({
      'repo/package.json': '{}',
      'repo/apps/a/package.json': '{}',
      'repo/apps/a/out/cli.cjs': PROGRAM,
    });
    mkdirSync('bin');
    symlinkSync(resolve('repo/apps/a/out/cli.cjs'), 'bin/tool');
    const found = async () => (await runNode(['bin/tool'])).stdout;
    printing('repo/logging.xml');
    expect(await found()).to.contain('app - m');
    write({ 'repo/package.json': '{ "workspaces": ["apps/*"] }' });
    expect(await found()).to.equal('repo/logging.xml');
    for (const path of ['repo/apps/a/log4j2.yml', 'repo/apps/a/out/logging.xml', 'logging.xml']) {
      printing(path);
      expect(await found()).to.equal(path);
    }
  });

  it('adds a logback-access.xml to the default console, or to the file beside it', async () => {
    write({
      'logback-access.xml': `<configuration>
        <appender name="out" class="ch.qos.logback.core.FileAppender">
          <file>out.log</file><encoder><pattern>%m %U %s</pattern></encoder>
        </appender>
        <appender-ref ref="out"/>
      </configuration>`,
    });
    const source = `log.error('m');
      const { withRequestLogging } = require(${JSON.stringify(`${ROOT}/dist/integrations/http`)});
      const server = require('http').createServer(withRequestLogging((request, response) => response.end()));
      server.listen(0, '127.0.0.1', async () => {
        await fetch('http://127.0.0.1:' + server.address().port + '/a', { headers: { connection: 'close' } });
        server.close();
      });`;
    expect((await runScript(source)).stdout).to.match(/^[^\n]*app - m\n$/);
    printing('logging.xml');
    expect((await runScript(source)).stdout).to.equal('logging.xml');
    expect(lines()).to.deep.equal(['GET /a 200', 'GET /a 200']);
  });
});
