import { expect } from 'chai';
import { getLogger, getMarker, kv, MDC } from 'logwright';
import { hostname } from 'node:os';
import { setClock } from '../../../support/logging.mjs';
import { captureRecords } from '../../../support/records.mjs';
import { declined, log, problemsOfLayout, recordOf, TIME } from '../json-records.mjs';
import { encoder, PACKAGE, parsedOf, textOf } from './encoders.mjs';

const native = (inside = '', attributes = '') => `<LogstashEncoder ${attributes}>${inside}</LogstashEncoder>`;
const logstash = (inside) => encoder('Logstash', inside);
const withMdc = () => MDC.run({ user: 'ann', rank: '3', ok: 'true' }, () => log.info('hello'));
const beyondStandard = (record) => Object.fromEntries(Object.entries(record).slice(7));

describe('LogstashEncoder', () => {
  beforeEach(() => setClock(TIME));

  it('writes the standard fields, in a native file too', () => {
    const record = recordOf(native('', 'timeZone="UTC"'), () =>
      log.error(getMarker('REFUSAL', 'PAYMENT'), 'failed', declined()),
    );
    const { stack_trace, ...rest } = record;
    expect(rest).to.eql({
      '@timestamp': '2024-03-09T16:04:05.067Z',
      '@version': '1',
      message: 'failed',
      logger_name: 'shop.orders',
      thread_name: 'main',
      level: 'ERROR',
      level_value: 40000,
      tags: ['REFUSAL', 'PAYMENT'],
    });
    expect(stack_trace).to.match(/at Card.charge[^]*Caused by: TypeError: reset/);
    expect(recordOf(native(), () => getLogger().fatal('x'))).to.include({
      logger_name: 'ROOT',
      level_value: 50000,
    });
  });

  it('always has three digits of milliseconds', () => {
    setClock('2024-03-09T16:04:05Z');
    expect(recordOf(native('', 'timeZone="UTC"'))['@timestamp']).to.equal('2024-03-09T16:04:05.000Z');
  });

  it('is also a layout, which ends no line', async () => {
    const text = await textOf(`<layout class="${PACKAGE}.layout.LogstashLayout"/>`);
    expect(text).to.match(/^\{"@timestamp".*"level_value":20000\}$/);
  });

  it('shows the MDC: all of it, some of it, or none', () => {
    const shown = (inside) => beyondStandard(recordOf(native(inside), withMdc));
    expect(shown()).to.eql({ user: 'ann', rank: '3', ok: 'true' });
    expect(
      shown('<includeMdcKeyName>user</includeMdcKeyName><includeMdcKeyName>ok</includeMdcKeyName>'),
    ).to.have.keys('user', 'ok');
    expect(
      shown('<excludeMdcKeyName>user</excludeMdcKeyName><excludeMdcKeyName>ok</excludeMdcKeyName>'),
    ).to.have.keys('rank');
    expect(shown('<includeMdc>false</includeMdc>')).to.eql({});
    expect(shown('<LongMdcEntryWriter/><BooleanMdcEntryWriter/>')).to.eql({ user: 'ann', rank: 3, ok: true });
    expect(problemsOfLayout(native('', 'includeMdcKeyName="a" excludeMdcKeyName="b"'))).to.contain(
      'not both',
    );
  });

  it("shows the context's properties unless told not to", async () => {
    const top = '<property scope="context" name="team" value="core"/><property name="local" value="x"/>';
    expect(beyondStandard(await parsedOf(logstash(), undefined, top))).to.eql({ team: 'core' });
    expect(
      beyondStandard(await parsedOf(logstash('<includeContext>false</includeContext>'), undefined, top)),
    ).to.eql({});
  });

  it('shows the caller if asked', () => {
    const record = recordOf(native('<includeCallerData>true</includeCallerData>'), function checkout() {
      log.info('x');
    });
    expect(record).to.include({
      caller_method_name: 'checkout',
      caller_file_name: 'logstash-encoder.test.mjs',
    });
    expect(beyondStandard(record)).to.have.keys(
      'caller_class_name',
      'caller_method_name',
      'caller_file_name',
      'caller_line_number',
    );
  });

  it('adds custom fields of any shape', () => {
    const fields = { app: 'shop', roles: ['orders', 'auth'], build: { n: 7 } };
    expect(beyondStandard(recordOf(native(`<customFields>${JSON.stringify(fields)}</customFields>`)))).to.eql(
      fields,
    );
    expect(problemsOfLayout(native('<customFields>[1]</customFields>'))).to.match(/error: "customFields"/);
  });

  it('renames, drops and groups fields', async () => {
    const names =
      '<timestamp>time</timestamp><version>[ignore]</version><mdc>ctx</mdc><caller>at</caller><context>env</context>';
    const top = '<property scope="context" name="team" value="core"/>';
    const record = await parsedOf(
      logstash(`<includeCallerData>true</includeCallerData><fieldNames>${names}</fieldNames>`),
      withMdc,
      top,
    );
    expect(record).to.include.keys('time').and.not.any.keys('@timestamp', '@version', 'user');
    expect([record.ctx.user, record.env.team, record.at.caller_file_name]).to.eql([
      'ann',
      'core',
      'logstash-encoder.test.mjs',
    ]);
    expect(recordOf(native('<ShortenedFieldNames/>'))).to.include({ logger: 'shop.orders', levelVal: 20000 });
  });

  it('takes a version, as a string or a number, and shortens the logger', () => {
    expect(recordOf(native('<version>2</version>'))['@version']).to.equal('2');
    expect(recordOf(native('', 'writeVersionAsInteger="true" shortenedLoggerNameLength="8"'))).to.include({
      '@version': 1,
      logger_name: 's.orders',
    });
    expect(problemsOfLayout(native('', 'version="a" writeVersionAsInteger="true"'))).to.contain(
      'not a whole number',
    );
  });

  it('tells structured arguments from other fields', () => {
    const call = () =>
      log.child({ shard: 2 }).info('paid {}', 'late', kv('amount', 5), { id: 7 }, declined());
    const shown = (inside) => beyondStandard(recordOf(native(inside), call));
    const without = (inside) => ({ ...shown(inside), stack_trace: undefined });
    const all = { stack_trace: undefined, shard: 2, id: 7, amount: 5 };
    expect(without()).to.eql(all);
    expect(without('<includeNonStructuredArguments>true</includeNonStructuredArguments>')).to.eql({
      ...all,
      arg0: 'late',
    });
    expect(shown('<includeStructuredArguments>false</includeStructuredArguments>')).to.have.keys(
      'stack_trace',
      'shard',
      'id',
    );
    expect(shown('<includeKeyValuePairs>false</includeKeyValuePairs>')).to.have.keys('stack_trace', 'amount');
    expect(shown('<excludeKeyValueKeyName>id</excludeKeyValueKeyName>')).to.have.keys(
      'stack_trace',
      'shard',
      'amount',
    );
    expect(shown('<fieldNames arguments="args"/>')).to.deep.include({ id: 7, args: { amount: 5 } });
  });

  describe('prefix and suffix', () => {
    const layout = (name, pattern) =>
      `<${name} class="ch.qos.logback.classic.PatternLayout"><pattern>${pattern}</pattern></${name}>`;

    it('come from a wrapped layout, which adds no stack trace', async () => {
      const prefix = `<prefix class="ch.qos.logback.core.encoder.LayoutWrappingEncoder">${layout('layout', '@cee: %mdc{none}')}</prefix>`;
      const text = await textOf(logstash(prefix + layout('suffix', '#%p')), () => log.error('x', declined()));
      expect(text).to.match(/^@cee: \{.*\}#ERROR\n$/);
    });

    it('can start a syslog record', async () => {
      const top =
        '<conversionRule conversionWord="start" converterClass="ch.qos.logback.classic.pattern.SyslogStartConverter"/>';
      const text = await textOf(logstash(layout('prefix', '%start{USER}')), undefined, top);
      expect(text)
        .to.match(/^<14>Mar [ 1]\d \d\d:\d\d:05 /)
        .and.contain(` ${hostname()} {"@timestamp"`);
    });

    it('are plain patterns in a native file', () => {
      const records = captureRecords(native('<prefix>%p:</prefix>', 'lineSeparator="WINDOWS"'));
      log.info('x');
      expect(records[0]).to.match(/^INFO:\{.*\}\r\n$/);
    });
  });

  describe('decorators', () => {
    const masked = (rules, call) =>
      recordOf(native(`<MaskingJsonGeneratorDecorator>${rules}</MaskingJsonGeneratorDecorator>`), call);

    it('indent the JSON', async () => {
      const pretty = `<jsonGeneratorDecorator class="${PACKAGE}.decorate.PrettyPrintingJsonGeneratorDecorator"/>`;
      const text = await textOf(logstash(pretty), () =>
        log.info('x', { a: [1, { b: 12345678901234567890n }], c: {} }),
      );
      expect(text).to.match(/^\{\n {2}"@timestamp" : /);
      expect(text).to.contain('  "a" : [ 1, {\n    "b" : "12345678901234567890"\n  } ],\n  "c" : { }\n}\n');
    });

    it('escape chosen characters, and write numbers as strings', () => {
      const escapes =
        '<CharacterEscapesJsonFactoryDecorator><escape targetCharacterCode="10" escapeSequence="\\u2028"/></CharacterEscapesJsonFactoryDecorator>';
      const features = '<FeatureJsonGeneratorDecorator enable="WRITE_NUMBERS_AS_STRINGS"/>';
      expect(recordOf(native(escapes + features), () => log.info('a\nb\\n'))).to.include({
        message: 'a\u2028b\\n',
        level_value: '20000',
      });
      expect(problemsOfLayout(native(escapes.replace('\\u2028', '&quot;')))).to.contain(
        'cannot stand in a JSON string',
      );
    });

    it('mask by partial, absolute and wildcard paths', () => {
      const call = () => log.info('x', { pin: 1, card: { pin: 2, number: 3 }, users: [{ name: 'ann' }] });
      const shown = (path) =>
        beyondStandard(masked(`<path>${path}</path><defaultMask>-</defaultMask>`, call));
      expect(shown('pin')).to.deep.include({ pin: '-', card: { pin: '-', number: 3 } });
      expect(shown('/pin')).to.deep.include({ pin: '-', card: { pin: 2, number: 3 } });
      expect(shown('/users/*/name').users).to.eql([{ name: '-' }]);
    });

    it("mask a field that was renamed to make way for the encoder's own", () => {
      const record = masked('<path>level</path>', () => log.info('x', { _level: 'other', level: 'secret' }));
      expect(JSON.stringify(record)).not.to.contain('secret');
    });

    it('mask text within any string', () => {
      const record = masked('<value>\\d{4,}</value>', () => log.info('card {}', 41111, { a: ['no 55555'] }));
      expect(record).to.deep.include({ message: 'card ****', a: ['no ****'] });
    });

    it('are refused, by class, when only Java has them', async () => {
      const error = await textOf(logstash('<jsonFactoryDecorator class="com.shop.DateDecorator"/>')).catch(
        (each) => each,
      );
      expect(error.message).to.contain('com.shop.DateDecorator');
    });
  });
});
