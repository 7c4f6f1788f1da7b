import { expect } from 'chai';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/process.mjs';

const root = (level) => `configure({ config: { root: { level: ${level} } } });`;
const config = (members) => `configure({ config: { ${members} } });`;

const ACCEPTED = [
  ...['info', 'WARN', 'Warning', 'err', 'inf', 'off', 'all', 'fine', 'severe'].map((name) =>
    root(`'${name}'`),
  ),
  ...['notice', 'AUDIT', 'debug2', '${env:LEVEL:-info}'].map((name) => root(`'${name}'`)),
  root('Level.INFO'),
  root("Level.forName('TRACK', 550)"),
  root("process.env.LEVEL ?? 'info'"),
  root("process.env.DEBUG ? 'debug' : 'info'"),
  config("customLevels: [{ name: 'TRACK', intLevel: 550 }], root: { level: 'track' }"),
  config("loggers: [{ name: 'a' }, { name: 'b', level: 'debug' }, { name: 'c', level: 'notice' }], root: {}"),
  config("appenders: [{ type: 'Console', name: 'out' }], root: { appenderRefs: ['out', { ref: 'out' }] }"),
  config("filters: [{ type: 'MarkerFilter', marker: 'inof' }, { type: 'ThresholdFilter', level: 'warn' }]"),
  "const plain = { root: { level: 'info' }, loggers: [{ name: 'a' }] }; configure({ config: plain });",
  "declare const options: ConfigureOptions; configure(options); configure(); configure({ file: 'a.xml' });",
  "const fixed = { appenders: [{ type: 'Console', name: 'out' }] } as const; configure({ config: fixed });",
  "const rootOnly = { type: 'Root' } as const; configure({ config: { root: rootOnly } });",
  'const noLevels = { monitorInterval: 2 }; configure({ config: noLevels });',
  "const fromFile = { file: 'a.xml' }; configure(fromFile);",
  "declare const given: NonNullable<ConfigureOptions['config']>; configure({ config: { ...given, root: {} } });",
  "export const withLevel = (level: string) => configure({ config: { loggers: [{ name: 'a', level }] } });",
  'export const asValue: (options: ConfigureOptions) => void = configure;',
];

/** Each program, and the level that the compiler's message must name. */
const REFUSED = [
  [root("'inof'"), 'info'],
  [root("'DEGUB'"), 'debug'],
  [root("'eror'"), 'error'],
  [root("'warnn'"), 'warn'],
  [root("'Trase'"), 'trace'],
  [config("loggers: [{ name: 'a', level: 'info' }, { name: 'b', level: 'fatl' }]"), 'fatal'],
  [config("customLevels: [{ name: 'NOTICE', intLevel: 350 }], root: { level: 'debg' }"), 'debug'],
  [config("root: { appenderRefs: ['a', { ref: 'b', level: 'wran' }] }"), 'warn'],
  [config("filters: [{ type: 'LevelRangeFilter', minLevel: 'errro' }]"), 'error'],
  [
    config(
      "appenders: [{ type: 'Console', name: 'a', filters: [{ type: 'ThresholdFilter', level: 'ifno' }] }]",
    ),
    'info',
  ],
];

describe('a level in the typed config object', function () {
  this.timeout(180_000);

  /** Compiles each text as a file of its own, and returns the compiler's messages for each. */
  function compile(texts) {
    mkdirSync('node_modules');
    symlinkSync(ROOT, 'node_modules/logwright', 'junction');
    const files = texts.map((text, index) => {
      writeFileSync(
        `${index}.mts`,
        `import { configure, type ConfigureOptions, Level } from 'logwright';\n${text}`,
      );
      // The compiler remembers the first working directory that it saw.
      return resolve(`${index}.mts`);
    });
    const typeRoots = [`${ROOT}/node_modules/@types`];
    const program = ts.createProgram(files, {
      module: ts.ModuleKind.Node20,
      strict: true,
      types: ['node'],
      typeRoots,
    });
    return files.map((name) =>
      program
        .getSemanticDiagnostics(program.getSourceFile(name))
        .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '))
        .join('\n'),
    );
  }

  it('may be built in, an alias, custom or computed', () => {
    const complaints = compile(ACCEPTED).flatMap((message, index) =>
      message ? [ACCEPTED[index], message] : [],
    );
    expect(complaints).to.eql([]);
  });

  it('leaves a misspelt key a compile error', () => {
    const texts = ["root: { levle: 'info' }", "loggers: [{ name: 'a', levle: 'info' }]", 'levle: 1'].map(
      config,
    );
    for (const message of compile(texts)) expect(message).to.contain("'levle' does not exist");
  });

  it('is a compile error that names the right spelling, if it is a misspelt built-in one', () => {
    const messages = compile(REFUSED.map(([text]) => text));
    for (const [index, [text, meant]] of REFUSED.entries())
      expect(messages[index], text).to.contain(`"${meant}"`);
  });
});
