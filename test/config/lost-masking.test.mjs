import { expect } from 'chai';
import { checkConfiguration } from 'logwright';
import { writeFileSync } from 'node:fs';
import { problemsOf, xmlOf } from '../support/logging.mjs';
import { runScript } from '../support/process.mjs';

const RULE = '<Redaction keys="password"/>';
const FILTER = '<RegexFilter regex=".*hunter2.*" onMatch="DENY" onMismatch="NEUTRAL"/>';
const CONSOLE = '<Console name="out"><PatternLayout pattern="%m%n"/></Console>';
const native = (options) => ['logging.xml', xmlOf(CONSOLE + (options.appenders ?? ''), options)];
const logback = ({ top = '', appender = '', encoder = '', root = '' }) => [
  'logback.xml',
  `<configuration>${top}<appender name="out" class="ch.qos.logback.core.ConsoleAppender">${appender}
    <encoder>${encoder}<pattern>%m%n</pattern></encoder></appender>
    <root level="info">${root}<appender-ref ref="out"/></root></configuration>`,
];
const log4j1 = ({ top = '', root = '' }) => [
  'log4j.xml',
  `<log4j:configuration>${top}<appender name="out" class="org.apache.log4j.ConsoleAppender">
    <layout class="org.apache.log4j.SimpleLayout"/></appender>
    <root>${root}<appender-ref ref="out"/></root></log4j:configuration>`,
];
const properties = (line) => [
  'log4j2.properties',
  `appender.a.type=Console\nappender.a.name=out\nrootLogger=info,out\n${line}`,
];
const data = (file, top, appenders) => [
  file,
  JSON.stringify({
    Configuration: {
      ...top,
      Appenders: { Console: { name: 'out' }, ...appenders },
      Loggers: { Root: { level: 'info', AppenderRef: { ref: 'out' } } },
    },
  }),
];

function run([file, text]) {
  writeFileSync(file, text);
  return runScript(`log.error('card hunter2', { password: 'hunter2' })`);
}

describe('masking that a mistake has put out of force', () => {
  const mistakes = {
    'a redaction among the appenders': native({ appenders: RULE }),
    'a redaction among the loggers': native({ loggers: RULE }),
    'a redaction in another logger': native({ loggers: `<Logger name="b">${RULE}</Logger>` }),
    'a redaction in another appender': native({ appenders: `<Console name="b">${RULE}</Console>` }),
    'a redaction among the properties': native({ top: `<Properties>${RULE}</Properties>` }),
    'a redaction in an unknown element': native({ top: `<Enrichers>${RULE}</Enrichers>` }),
    'a redaction in a Select': native({ top: `<Select>${RULE}</Select>` }),
    'a redaction in a broken arbiter': native({ top: `<SpringProfile>${RULE}</SpringProfile>` }),
    'a misplaced redaction in a profile': native({
      loggers: `<SpringProfile name="!a">${RULE}</SpringProfile>`,
    }),
    'a misspelt and misplaced redaction': native({ appenders: '<Redcation name="r" keys="password"/>' }),
    'a missing file of redactions': native({ top: '<xi:include href="redaction.xml"/>' }),
    'a misspelt root': ['logging.xml', `<Configuraton>${RULE}</Configuraton>`],
    'a mixed group of filters among the loggers': native({
      loggers: `<Filters><ThresholdFilter/>${FILTER}</Filters>`,
    }),
    'a filter among the appenders': native({ appenders: FILTER }),
    'a misspelt filter among the loggers': native({ loggers: '<RegexFiltr regex="a"/>' }),
    'a filter in a misspelt logger': native({ loggers: `<Loger name="app">${FILTER}</Loger>` }),
    'a filter in a logger without a name': native({ loggers: `<Logger>${FILTER}</Logger>` }),
    'a replacement in a misspelt section': [
      'logging.xml',
      xmlOf(CONSOLE.replace('%m', '%replace{%m}{hunter2}{}')).replaceAll('Appenders', 'Apenders'),
    ],
    "a redaction in Logback's encoder": logback({ encoder: '<redaction><keys>password</keys></redaction>' }),
    'a misspelt redaction in Logback': logback({ top: '<Redcation keys="password"/>' }),
    'properties without a type': properties('redaction.keys=password'),
    'properties among the appenders': properties('appender.r.type=Redaction\nappender.r.keys=password'),
    'JSON among the appenders': data('log4j2.json', {}, { Redaction: { keys: 'password' } }),
  };
  for (const [name, source] of Object.entries(mistakes)) {
    it(`withholds events for ${name}`, async () => {
      const { stdout, stderr } = await run(source);
      expect(stdout).to.equal('');
      expect(stderr).to.contain(' error: ').and.contain('may be hiding secrets').and.not.contain('card');
    });
  }

  // These configurations are valid, so they must go on working.
  const ignored = {
    'a redaction in a property': native({
      top: `<Properties><Property name="a">${RULE}</Property></Properties>`,
    }),
    'a redaction as an attribute': native({ attributes: 'redact="password"' }),
    'a rule outside its redaction': native({ top: '<ValuePattern>hunter2</ValuePattern>' }),
    "a redaction in Logback's appender": logback({ appender: RULE }),
    "a redaction in Logback's root": logback({ root: RULE }),
    'a redaction in Log4j 1': log4j1({ top: RULE }),
    "a redaction in Log4j 1's root": log4j1({ root: RULE }),
    "a redaction in Log4j 1's properties": [
      'log4j.properties',
      'log4j.rootLogger=info,a\nlog4j.appender.a=org.apache.log4j.ConsoleAppender\nlog4j.appender.a.layout=org.apache.log4j.SimpleLayout\nlog4j.redaction.keys=password',
    ],
    'YAML without keys': data('log4j2.yaml', { Redaction: 'password' }),
  };
  for (const [name, source] of Object.entries(ignored)) {
    it(`warns that secrets are written for ${name}`, async () => {
      const { stdout, stderr } = await run(source);
      expect(stdout).to.contain('card');
      expect(stderr).to.contain('masks nothing here, so secrets are written').and.not.contain(' error: ');
    });
  }

  const harmless = {
    'a group of level filters among the loggers': native({
      loggers: '<Filters><ThresholdFilter level="warn"/></Filters>',
    }),
    'a group of other harmless filters among the appenders': native({
      appenders: '<Filters><MarkerFilter marker="A"/><TimeFilter/><BurstFilter/></Filters>',
    }),
    'a misspelt level filter among the loggers': native({ loggers: '<TresholdFilter level="warn"/>' }),
    'a broken level filter in a logger without a name': native({
      loggers: '<Logger><ThresholdFilter level="a"/></Logger>',
    }),
    "a native level filter in Logback's appender": logback({ appender: '<ThresholdFilter level="fatal"/>' }),
    'a mistake in an inactive profile': native({
      loggers: `<SpringProfile name="a">${RULE}</SpringProfile>`,
    }),
    'an unknown appender that is not used': native({ appenders: '<MaskingAppender name="b"/>' }),
    'a level filter in a misspelt logger': native({ loggers: '<Loger name="b"><ThresholdFilter/></Loger>' }),
    'a sound redaction beside another mistake': native({
      top: `<SpringProfile name="!a">${RULE}</SpringProfile><Oops/>`,
    }),
  };
  for (const [name, source] of Object.entries(harmless))
    it(`goes on logging after ${name}`, async () => expect((await run(source)).stdout).to.contain('card'));

  it('reports a misplaced redaction once', () => {
    expect(problemsOf(xmlOf(CONSOLE + RULE))).to.have.length(1);
  });

  it("warns of pino's option in a config object", () => {
    const problems = checkConfiguration({ config: { redact: ['password'], root: { level: 'info' } } });
    expect(problems.at(-1).severity).to.equal('warning');
    expect(problems.at(-1).message).to.contain('masks nothing here');
  });
});
