import { expect } from 'chai';
import fc from 'fast-check';
import { child, configure, definePlugin, getLogger, kv, lazy, MDC, registerPlugin } from 'logwright';
import { inspect } from 'node:util';
import { CATALOGUE } from '../../dist/catalogue.js';
import { Registry } from '../../dist/plugins/registry.js';
import { xmlOf } from '../support/logging.mjs';

const log = getLogger('app');
const SECRET = 'hunter2hunter2';

class Holder {
  constructor(inner) {
    this.inner = inner;
  }
}

const key = fc.constantFrom('password', 'Password', 'access_token', 'accessToken', 'Authorization', 'cookie');
const plantings = [
  (name) => ({ [name]: SECRET }),
  (name) => ({ [name]: { deep: [SECRET] } }),
  (name) => new Map([[name, SECRET]]),
  (name) => `${name}=${SECRET}`,
  (name) => `${name}: "a ${SECRET}"`,
  (name) => `<${name}>${SECRET}</${name}>`,
  (name) => `GET / HTTP/1.1\r\n${name}: ${SECRET}\r\n\r\n`,
  (name) => inspect({ [name]: `${'a'.repeat(70)}\n${SECRET}` }),
  () => `Cookie: theme=dark; sid=${SECRET}`,
  () => `Authorization: Custom a="b", c="${SECRET}"`,
  () => `db://ann:a/${SECRET}@host`,
];
const asText = (value) => (typeof value === 'string' ? value : inspect(value, { depth: null }));
const encodings = [
  (value) => (value instanceof Map ? value : JSON.stringify({ body: value })),
  (value) => inspect(value, { depth: null, colors: true }),
  (value) => `/go?next=${encodeURIComponent(asText(value))}`,
];
const nestings = [
  (value) => ({ inner: value }),
  (value) => [1, value],
  (value) => new Set([value]),
  (value) => new Holder(value),
  (value) => ({ toJSON: () => ({ value }) }),
  (value) => Object.assign(new Error('outer'), { detail: value }),
  (value) => new Error('outer', { cause: value }),
  (value) => (typeof value === 'string' ? new Error(value) : value),
  (value) => (typeof value === 'string' ? Buffer.from(value) : value),
];
const calls = [
  (value) => log.info('text', { value }),
  (value) => log.info({ err: value }, 'text'),
  (value) => log.info('{}', value),
  (value) => log.info('%s', value),
  (value) => log.info('%o', value),
  (value) => log.info('{@Value}', value),
  (value) => log.info('left', value),
  (value) => log.info(value),
  (value) => log.info(value, 'after'),
  (value) =>
    log.info(
      '{}',
      kv(
        'value',
        lazy(() => value),
      ),
    ),
  (value) => log.child({ value }).info('text'),
  (value) => MDC.run({ value }, () => log.info('text')),
];

/** Sends each event through every layout, and gives the records. */
function useEveryLayout() {
  const providers =
    '<providers><message/><rawMessage/><mdc/><arguments includeNonStructuredArguments="true"/><stackTrace/></providers>';
  const elements = new Registry(CATALOGUE).all('layout').map(({ name }) => {
    if (name.includes('Composite')) return `<${name}>${providers}</${name}>`;
    return name === 'GelfLayout' ? '<GelfLayout compressionType="OFF"/>' : `<${name}/>`;
  });
  const records = [];
  const remove = registerPlugin(
    definePlugin({
      kind: 'appender',
      name: 'Every',
      children: { layouts: child.many('layout', 'The layouts.') },
      create: ({ layouts }) => ({
        append: (event) =>
          void records.push(...layouts.map((layout) => Buffer.from(layout.format(event)).toString())),
      }),
    }),
  );
  const top = '<Redaction keys="password, *token, authorization, cookie"/>';
  configure({
    xml: xmlOf(`<Every name="out" ignoreExceptions="false">${elements.join('')}</Every>`, { top }),
  });
  remove();
  return records;
}

function expectNoSecret(records) {
  expect(records.length).to.be.above(10);
  for (const record of records.splice(0)) {
    const decoded = Array.from(record.matchAll(/[\w+/]{16,}/g), ([run]) =>
      Buffer.from(run, 'base64').toString('latin1'),
    );
    expect(record + decoded.join()).not.to.contain('hunter2');
  }
}

describe('a secret under a named key', () => {
  it("is in no layout's output, however it is nested and encoded", () => {
    const records = useEveryLayout();
    const some = (steps, maxLength) => fc.array(fc.constantFrom(...steps), { maxLength });
    const parts = [
      key,
      fc.constantFrom(...plantings),
      some(encodings, 2),
      some(nestings, 3),
      fc.constantFrom(...calls),
    ];
    const property = fc.property(...parts, (name, plant, encode, nest, call) => {
      call([...encode, ...nest].reduce((value, step) => step(value), plant(name)));
      expectNoSecret(records);
    });
    fc.assert(property, { seed: 6, numRuns: Number(process.env.PROPERTY_RUNS ?? 300) });
  });

  it("is in no layout's output when its key is another argument", () => {
    const records = useEveryLayout();
    const forms = [
      ['user:', 'ann', 'password:', SECRET],
      ['{} {}', 'password:', SECRET],
      ['{}={}', 'password', SECRET],
      ['Sent', 'Authorization:', 'Bearer', SECRET],
      ['password:', new Holder(SECRET)],
      [7, 'password:', SECRET],
      ['{Label} {Given}', 'token =', SECRET],
    ];
    for (const call of forms) {
      log.info(...call);
      expectNoSecret(records);
    }
  });
});
