import Ajv from 'ajv';
import { expect } from 'chai';
import { checkConfiguration, configure, flush, getLogger, Level, MDC } from 'logwright';
import { appendFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { writeJsonSchema } from '../../../dist/cli/schema/json-schema.js';
import { shapesOf } from '../../../dist/cli/schema/object-shape.js';
import { Vocabulary } from '../../../dist/cli/schema/vocabulary.js';
import { lines, read } from '../../support/logging.mjs';
import { ROOT, runNode } from '../../support/process.mjs';

const vocabulary = new Vocabulary();

const SHOP = {
  monitorInterval: 30,
  properties: { dir: 'logs' },
  customLevels: [{ name: 'SHOP_NOTICE', intLevel: 350 }],
  enrichers: [{ type: 'Redaction', keys: ['password', 'token'] }],
  filters: [{ type: 'StringMatchFilter', text: 'noise', onMatch: 'deny', onMismatch: 'NEUTRAL' }],
  appenders: [
    {
      type: 'RollingFile',
      name: 'main',
      fileName: '${dir}/main.log',
      filePattern: '${dir}/main-%i.log',
      append: '${sys:append:-true}',
      policies: [{ type: 'SizeBasedTriggeringPolicy', size: '10 MB' }],
      layout: { type: 'JsonTemplateLayout', eventTemplate: { at: { $resolver: 'level', field: 'name' } } },
    },
    { type: 'Null', name: 'nowhere' },
    { type: 'Failover', name: 'safe', primary: 'main', failovers: { appenderRefs: ['nowhere'] } },
    {
      type: 'Routing',
      name: 'tenants',
      routes: {
        pattern: '$${ctx:tenant}',
        routes: [{ appender: { type: 'File', name: 'tenant', fileName: '${dir}/${ctx:tenant}.log' } }],
      },
    },
  ],
  loggers: [
    {
      type: 'AsyncLogger',
      name: 'shop',
      level: 'SHOP_NOTICE',
      appenderRefs: [{ ref: 'tenants', level: 'warn' }],
    },
  ],
  root: { level: 'info', appenderRefs: ['safe'] },
};

const file = (more) => ({ appenders: [{ type: 'File', name: 'out', fileName: 'a.log', ...more }] });
/** What both the schema and the types must refuse, and where the schema points. */
const MISTAKES = [
  [{ apenders: [] }, ''],
  [file({ type: 'Fiel' }), '/appenders/0/type'],
  [file({ apend: true }), '/appenders/0'],
  [file({ fileName: undefined }), '/appenders/0'],
  [file({ append: 'yes' }), '/appenders/0/append'],
  [file({ layout: { type: 'ThresholdFilter' } }), '/appenders/0/layout/type'],
  [{ filters: [{ type: 'ThresholdFilter', onMatch: 'ALLOW' }] }, '/filters/0/onMatch'],
  [{ loggers: [{ level: 'info' }] }, '/loggers/0'],
];

describe('the config object', () => {
  it('offers nested elements, variables and custom levels', async () => {
    configure({ config: SHOP });
    MDC.run({ tenant: 'acme' }, () => {
      getLogger('shop').log('SHOP_NOTICE', 'noted');
      getLogger('shop').warn('noise');
      getLogger('shop').warn('login', { password: 'hunter2' });
    });
    await flush();
    expect(lines('logs/main.log')).to.deep.equal(['{"at":"SHOP_NOTICE"}', '{"at":"WARN"}']);
    expect(lines('logs/acme.log')).to.deep.equal(['login password=[REDACTED]']);
  });

  it('takes streams, levels and regular expressions as they are', async () => {
    const stream = new PassThrough({ encoding: 'utf8' });
    const appenders = [
      { type: 'Stream', name: 'out', stream, filters: [{ type: 'RegexFilter', regex: /kept/i }] },
    ];
    configure({ config: { appenders, root: { level: Level.INFO, appenderRefs: ['out'] } } });
    for (const text of ['KEPT', 'other']) getLogger().info(text);
    await flush();
    expect(stream.read()).to.equal('KEPT\n');
  });

  it('has its problems placed by their path', () => {
    const [problem] = checkConfiguration({ config: { ...file({ apend: true }), root: {} } });
    expect(problem).to.include({ file: 'config.appenders[0].apend', code: 'unknown-attribute' });
  });

  it('is read with every key that the schema and the types offer', () => {
    const shapes = new Map(shapesOf(vocabulary).map((shape) => [shape.term, shape]));
    const seen = new Set();
    function everything(term) {
      const { types, members } = shapes.get(term);
      const first = !seen.has(term) && seen.add(term);
      const entries = (first ? members : []).map(({ key, slot }) => [
        key,
        slot ? slot.terms.map(everything) : '',
      ]);
      return { ...(types.length > 0 && { type: types[0] }), ...Object.fromEntries(entries) };
    }
    // Each element is checked alone, as a reading stops at 500 problems.
    const { appenders, ...rest } = everything(vocabulary.root);
    const configs = [rest, ...appenders.map((appender) => ({ appenders: [appender] }))];
    const problems = configs.flatMap((config) => checkConfiguration({ config }));
    expect(seen.size).to.equal(shapes.size);
    expect(
      problems.filter(({ code }) => /^(unknown|misplaced)-(attribute|element)/.test(code)),
    ).to.deep.equal([]);
  });
});

describe('the JSON Schema', () => {
  let validate;

  before(function () {
    this.timeout(120_000);
    validate = new Ajv({ strictTypes: false }).compile(JSON.parse(writeJsonSchema(vocabulary)));
  });

  it('accepts a configuration that runs', () => {
    expect(validate(SHOP), JSON.stringify(validate.errors)).to.equal(true);
    expect(checkConfiguration({ config: { $schema: 'logwright.schema.json', ...SHOP } })).to.deep.equal([]);
  });

  for (const [config, path] of [...MISTAKES, [{ root: { level: 'degub' } }, '/root/level']]) {
    it(`refuses ${JSON.stringify(config)}`, () => {
      expect(validate(JSON.parse(JSON.stringify(config)))).to.equal(false);
      expect(validate.errors[0].instancePath).to.equal(path);
    });
  }
});

describe('the types of the config object', () => {
  it("accept what runs and a plugin of the user's own, and refuse mistakes", async function () {
    this.timeout(180_000);
    mkdirSync('node_modules');
    symlinkSync(ROOT, 'node_modules/logwright', 'junction');
    const source = [
      `import { configure } from 'logwright';`,
      `declare module 'logwright' { interface AppenderTypes { Mine: { type: 'Mine'; name: string } } }`,
      `configure({ config: { appenders: [{ type: 'Mine', name: 'mine' }] } });`,
      `configure({ config: ${JSON.stringify(SHOP)} });`,
      ...MISTAKES.map(([config]) => `// @ts-expect-error\nconfigure({ config: ${JSON.stringify(config)} });`),
    ];
    writeFileSync('use.ts', source.join('\n'));
    const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'node20', '--lib', 'es2023'];
    const result = await runNode([join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags, 'use.ts']);
    expect(result).to.include({ code: 0, stdout: '' });
  });
});

describe('the generator', () => {
  it('fails a check when a file is stale, and then changes nothing', async () => {
    const generate = (...args) => runNode([join(ROOT, 'dist/cli/schema/generate.js'), ...args, '.']);
    await generate();
    appendFileSync('config-schema/logwright.xsd', 'edited');
    writeFileSync('docs/reference/left-over.md', '');
    const stale = await generate('--check');
    expect(stale).to.include({
      code: 1,
      stderr:
        'config-schema/logwright.xsd is stale; run npm run generate\ndocs/reference/left-over.md is stale; run npm run generate\n',
    });
    expect(read('config-schema/logwright.xsd')).to.match(/edited$/);
  }).timeout(180_000);
});
