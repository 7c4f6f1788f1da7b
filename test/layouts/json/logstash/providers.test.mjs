import { expect } from 'chai';
import { definePlugin, kv, Markers, MDC, registerPlugin } from 'logwright';
import { setClock } from '../../../support/logging.mjs';
import { declined, errorAt, log, problemsOfLayout, recordOf, TIME, useJson } from '../json-records.mjs';
import { composite, encoder, parsedOf } from './encoders.mjs';

const from = (providers, call) => recordOf(composite(providers), call);
const pattern = (object, more = '') =>
  `<pattern>${more}<pattern>${JSON.stringify(object)}</pattern></pattern>`;

describe('the composite encoder', () => {
  beforeEach(() => setClock(TIME));

  it('writes only what its providers give, in their order', () => {
    const record = from(
      '<logLevel fieldName="severity"/><rawMessage/><version writeAsInteger="true"/><contextName/>',
      () => log.info('Order {}', 7, { id: 7 }),
    );
    expect(Object.keys(record)).to.eql(['severity', 'raw_message', '@version', 'context']);
    expect(record).to.include({ severity: 'INFO', raw_message: 'Order {}', '@version': 1 });
  });

  it('nests providers', () => {
    const nested =
      '<nestedField><fieldName>fields</fieldName><providers><logLevel/></providers></nestedField>';
    expect(from(`<timestamp pattern="HH:mm" timeZone="UTC"/>${nested}`)).to.eql({
      '@timestamp': '16:04',
      fields: { level: 'INFO' },
    });
    expect(problemsOfLayout(composite('<timestamp pattern="[ISO_INSTAT]"/>'))).to.contain(
      'did you mean "ISO_INSTANT"',
    );
  });

  it('gives arguments and markers to their own providers, and all fields to arguments alone', () => {
    const call = () => log.info(Markers.append('m', 1), 'x {}', 'plain', kv('k', 2));
    expect(from('<logstashMarkers/><tags/>', call)).to.eql({ m: 1 });
    expect(from('<arguments/>', call)).to.eql({ m: 1, k: 2 });
    const all =
      '<arguments fieldName="a" includeNonStructuredArguments="true" nonStructuredArgumentsFieldPrefix="p"/>';
    expect(from(`<logstashMarkers/>${all}`, call)).to.eql({ m: 1, a: { k: 2, p0: 'plain' } });
  });

  it('names the caller as it is told', () => {
    const names = 'fieldName="at" classFieldName="c" methodFieldName="m" fileFieldName="f" lineFieldName="l"';
    expect(from(`<callerData ${names}/>`, () => log.info('x')).at)
      .to.have.keys('c', 'm', 'f', 'l')
      .and.include({ f: 'providers.test.mjs' });
  });

  it('describes the error and its last cause, and says nothing without one', () => {
    const write = useJson(
      composite(
        '<throwableClassName/><throwableMessage/><throwableRootCauseClassName/><throwableRootCauseMessage/><rootStackTraceElement/>',
      ),
    );
    expect(write(() => log.error(new RangeError('outer', { cause: declined() })))).to.eql({
      throwable_class: 'RangeError',
      throwable_message: 'outer',
      throwable_root_cause_class: 'TypeError',
      throwable_root_cause_message: 'reset',
      root_stack_trace_element: { class_name: 'Socket', method_name: 'read' },
    });
    expect(write()).to.eql({});
  });

  it('hashes where an error came from, not what it says', () => {
    const hash = (error, settings = '') =>
      from(`<stackHash>${settings}</stackHash>`, () => log.error(error)).stack_hash;
    const first = hash(errorAt('order 1', ['A.a', 'Proxy1.call']));
    expect(first)
      .to.match(/^[\da-f]{8}$/)
      .and.equal(hash(errorAt('order 2', ['A.a', 'Proxy1.call'])));
    expect(hash(errorAt('order 1', ['A.a', 'Proxy2.call']))).not.to.equal(first);
    expect(hash(errorAt('order 1', ['A.a', 'Proxy1.call'], { cause: declined() }))).not.to.equal(first);
    for (const settings of ['<exclude>Proxy\\d{1,2}</exclude>', '<exclusions>Other,^Proxy</exclusions>'])
      expect(hash(errorAt('x', ['A.a', 'Proxy1.call']), settings)).to.equal(
        hash(errorAt('x', ['A.a', 'Proxy2.call']), settings),
      );
  });

  it('numbers records, and gives each a UUID of version 4 or 1', () => {
    const write = useJson(
      composite('<sequence/><uuid/><uuid fieldName="timed" strategy="time" ethernet="02:00:5E:10:00:01"/>'),
    );
    const [first, second] = [write(), write()];
    expect([first.sequence, second.sequence]).to.eql([1, 2]);
    expect(first.uuid)
      .to.match(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/)
      .and.not.equal(second.uuid);
    expect(first.timed)
      .to.match(/-1[\da-f]{3}-[89ab][\da-f]{3}-02005e100001$/)
      .and.not.equal(second.timed);
    const [low, middle, high] = first.timed.split('-');
    expect(Date.UTC(1582, 9, 15) + Number(BigInt(`0x${high.slice(1)}${middle}${low}`) / 10_000n)).to.equal(
      TIME,
    );
  });

  it("takes a user's provider by its Java class, asks it once, and survives its failure", async () => {
    let calls = 0;
    const create = () => (event) => ({ call: ++calls, length: event.fields.text.length });
    const remove = registerPlugin(definePlugin({ kind: 'provider', name: 'com.shop.Provider', create }));
    const xml = encoder(
      'LoggingEventCompositeJson',
      '<providers><message/><provider class="com.shop.Provider"/></providers>',
    );
    try {
      expect(await parsedOf(xml, () => log.info('x', { text: 'abc' }))).to.eql({
        message: 'x',
        call: 1,
        length: 3,
      });
      expect(await parsedOf(xml))
        .to.include({ message: 'hello' })
        .and.have.property('provider_error')
        .that.matches(/^\[Threw/);
    } finally {
      remove();
    }
  });

  describe('pattern provider', () => {
    it("fills strings at any depth by Logback's grammar, and keeps other constants", () => {
      const object = {
        fixed: '123',
        tags: ['one', '%level'],
        deep: { at: '%date{yyyy}', by: '%logger{0}' },
        n: 1,
        no: null,
        ok: true,
      };
      expect(from(pattern(object))).to.eql({
        ...object,
        tags: ['one', 'INFO'],
        deep: { at: '2024', by: 'orders' },
      });
      expect(from(pattern({ said: '%message' }), () => log.error('x', { a: 1 }, declined()))).to.eql({
        said: 'x',
      });
    });

    it('gives numbers for the line and the running time', () => {
      const record = from(pattern({ text: '%line', line: '#asLong{%line}', up: '#asLong{%relative}' }));
      expect(record.line).to.equal(Number(record.text)).and.be.above(0);
      expect(record.up).to.be.a('number');
    });

    for (const [operation, conversions] of Object.entries({
      asLong: { 12: 12, 1.5: null, x: null, '99999999999999999999': null },
      asDouble: { 1.5: 1.5, '1e3': 1000, '1e999': null, x: null },
      asBoolean: { yes: true, TRUE: true, 0: false },
      asJson: { '{"a": [1,\n"\\ud800"]}': { a: [1, '\ufffd'] }, true: true, '{"a":1},"forged":1': null },
      tryJson: { '[1]': [1], '[1': '[1' },
      asNullIfEmpty: { '': null, a: 'a' },
      nullNA: { '-': null, a: 'a' },
    })) {
      it(`converts with #${operation}`, () => {
        const write = useJson(composite(pattern({ it: `#${operation}{%message}` })));
        for (const [text, it] of Object.entries(conversions))
          expect(
            write(() => log.info(text)),
            text,
          ).to.eql({ it });
      });
    }

    it('leaves out what is empty if asked', () => {
      const providers = pattern(
        { a: '%mdc{a}', deep: { b: '%mdc{b}' }, list: ['%mdc{b}'] },
        '<omitEmptyFields>true</omitEmptyFields>',
      );
      expect(from(providers, () => MDC.run({ a: 1 }, () => log.info('x')))).to.eql({ a: '1' });
    });

    it('reports an unknown operation or word, and text that is no JSON object', () => {
      expect(problemsOfLayout(composite(pattern({ a: '#asLng{1}' })))).to.contain('did you mean "asLong"');
      expect(problemsOfLayout(composite(pattern({ a: '%levl' })))).to.contain(
        'unknown conversion word %levl',
      );
      expect(problemsOfLayout(composite(pattern([])))).to.contain('JSON object');
    });
  });
});
