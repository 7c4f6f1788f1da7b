import { expect } from 'chai';
import fc from 'fast-check';
import { getLogger, MDC, shutdown } from 'logwright';
import { readFileSync } from 'node:fs';
import pino from 'pino';
import { CATALOGUE } from '../../../dist/catalogue.js';
import { readRecord } from '../../../dist/cli/view/formats.js';
import { EntryDecoder } from '../../../dist/cli/view/input.js';
import { MAX_RECORD_LENGTH, Splitter } from '../../../dist/cli/view/splitter.js';
import { BUNDLED } from '../../../dist/layouts/json/template/bundled.js';
import { Registry } from '../../../dist/plugins/registry.js';
import { setClock, useLayout } from '../../support/logging.mjs';

const TIME = Date.parse('2030-01-31T09:30:05.067Z');
const PROVIDERS =
  '<timestamp/><logLevel/><loggerName/><message/><mdc/><arguments/><keyValuePairs/><stackTrace/>';
const SETTINGS = {
  GelfLayout: 'compressionType="OFF"',
  JsonLayout: 'properties="true"',
  LogstashLayout: 'stackTraceEnabled="true"',
};

/** Every layout for events that writes JSON, so that a new one is tested too. */
const LAYOUTS = [
  ...new Registry(CATALOGUE)
    .all('layout')
    .map(({ name }) => name)
    .filter((name) => /json|logstash|ecs|gelf|structured|pino/i.test(name) && !name.includes('Access'))
    .map((name) => {
      const inside = name.includes('Composite') ? `<providers>${PROVIDERS}</providers>` : '';
      return `<${name} ${SETTINGS[name] ?? ''}>${inside}</${name}>`;
    }),
  ...Object.keys(BUNDLED)
    .filter((name) => !name.startsWith('StackTrace'))
    .map((name) => `<JsonTemplateLayout eventTemplateUri="classpath:${name}"/>`),
  '<JsonTemplateLayout nullEventDelimiterEnabled="true"/>',
  '<JsonLayout properties="true" complete="true"/>',
  '<JsonLayout properties="true" complete="true" compact="true" includeTimeMillis="true"/>',
  '<JsonLayout properties="true" compact="true" stacktraceAsString="true"/>',
  '<EcsLayout stackTraceAsArray="true"/>',
  '<StructuredLogLayout format="gelf"/>',
  '<StructuredLogLayout format="logstash"/>',
];

function entriesOf(bytes) {
  const decoder = new EntryDecoder();
  return [...decoder.push(bytes), ...decoder.end()];
}

describe('the records that view reads', () => {
  for (const layout of LAYOUTS) {
    it(`include those of ${layout}`, async () => {
      useLayout(layout);
      setClock(TIME);
      const log = getLogger('shop.db');
      log.info('Ready');
      const err = new TypeError('declined', { cause: new Error('reset') });
      MDC.run({ id: 'r-1' }, () => log.error('Order {} failed', 7, { sku: 'A-7', err }, err));
      log.error('Again', err);
      await shutdown();
      const [first, second, third, ...others] = entriesOf(readFileSync('out.log')).map(
        ({ record }) => record,
      );
      expect(others).to.eql([]);
      expect(first).to.deep.include({ time: TIME, levelName: 'INFO', logger: 'shop.db', message: 'Ready' });
      expect([first.fields, first.context, first.trace]).to.eql([[], [], undefined]);
      expect(second).to.include({ levelName: 'ERROR', message: 'Order 7 failed' });
      expect([...second.fields, ...second.context].sort()).to.eql([
        ['id', '"r-1"'],
        ['sku', '"A-7"'],
      ]);
      expect(second.trace).to.match(/^TypeError: declined\n\s+at [^]*^Caused by: Error: reset\n\s+at /m);
      expect(third).to.deep.include({ message: 'Again', fields: [] });
      expect(third.trace).to.match(/^TypeError: declined\n\s+at /);
      // Lambda's template has no member for a cause.
      if (!layout.includes('Lambda')) expect(third.trace).to.contain('\nCaused by: Error: reset\n');
    });
  }

  it("include pino's own, with an error's properties and causes", () => {
    let line;
    const err = Object.assign(new Error('declined', { cause: new Error('reset') }), { code: 'E1' });
    pino({ name: 'shop' }, { write: (text) => (line = text) }).warn({ err, id: 2n ** 62n }, 'Failed');
    const record = readRecord(line);
    expect(record).to.deep.include({
      levelName: 'WARN',
      logger: 'shop',
      fields: [['id', '4611686018427387904']],
    });
    expect(record.trace).to.match(/^Error: declined\n[^]*\n {4}with code=E1\ncaused by: Error: reset\n/);
  });

  it('do not include JSON that is no log record', () => {
    for (const text of ['{}', '{"message":"hi"}', '{"level":{},"time":[]}', "{ level: 'info' }"])
      expect(readRecord(text), text).to.equal(undefined);
  });

  it('may hold any value under any name that a format knows', () => {
    const names =
      'level time msg @t @mt short_message full_message instant err thrown mdc ndc marker ecs.version log severity _logger sequenceNumber loggerName kvpList arguments error.stack_trace stack cause errors';
    const key = fc.constantFrom(...names.split(' '));
    fc.assert(
      fc.property(
        fc.dictionary(key, fc.oneof(fc.jsonValue(), fc.dictionary(key, fc.jsonValue()))),
        (members) => {
          const record = readRecord(JSON.stringify({ '@timestamp': TIME, message: 'm', ...members }));
          if (record)
            expect([record.message, record.logger, record.levelName].join())
              .to.be.a('string')
              .and.not.contain('[object');
        },
      ),
      { seed: 5, numRuns: 300 },
    );
  });
});

describe('splitting a stream for view', () => {
  const parse = (json) => (/^\{\s*"m"/.test(json) ? JSON.parse(json) : undefined);
  function split(chunks) {
    const splitter = new Splitter(parse);
    return [...chunks.flatMap((chunk) => splitter.push(chunk)), ...splitter.push('', true)];
  }

  it('finds the same records and lines wherever the chunks end', () => {
    const record = fc.record(
      { m: fc.string({ unit: fc.constantFrom(...'{}"\\\n,é') }) },
      { noNullPrototype: true },
    );
    const written = fc.tuple(record, fc.constantFrom(0, 2), fc.constantFrom('\n', '\r\n', '\0', ''));
    const other = fc.constantFrom(
      'plain\n',
      '{"m":"cut sh\n',
      '{"other":1} tail\n',
      '{"a":{\n',
      '{ a: 1 }\n',
    );
    fc.assert(
      fc.property(fc.array(fc.oneof(written, other)), fc.integer({ min: 1, max: 40 }), (parts, size) => {
        const text = parts.map((part) =>
          Array.isArray(part) ? JSON.stringify(part[0], null, part[1]) + part[2] : part,
        );
        const pieces = split(text.join('').match(new RegExp(`[^]{1,${size}}`, 'g')) ?? []);
        expect(pieces.map((piece) => piece.record ?? piece.text)).to.eql(
          parts.map((part) => (Array.isArray(part) ? part[0] : part)),
        );
      }),
      { seed: 11, numRuns: 300 },
    );
  });

  it('passes on a record that is over the limit, without waiting for its end', () => {
    const start = `{"m":"${'x'.repeat(MAX_RECORD_LENGTH)}`;
    const pieces = new Splitter(parse).push(start);
    expect(pieces.map(({ text, record }) => [text.length, record])).to.eql([[start.length, undefined]]);
  });

  it('reads a byte order mark, UTF-16 and Windows line ends', () => {
    const text = '\ufeff{"level":30,"msg":"Zoë"}\r\n';
    for (const encoding of ['utf8', 'utf16le'])
      expect(entriesOf(Buffer.from(text, encoding)).map(({ record }) => record.message)).to.eql(['Zoë']);
  });
});
