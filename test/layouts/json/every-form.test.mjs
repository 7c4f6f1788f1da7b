import { expect } from 'chai';
import fc from 'fast-check';
import { MDC } from 'logwright';
import { runInNewContext } from 'node:vm';
import { troublesomeFields, troublesomeText } from '../../support/arbitraries.mjs';
import { captureRecords } from '../../support/records.mjs';
import { composite } from './logstash/encoders.mjs';
import { log, recordOf, useJson } from './json-records.mjs';

const bundled = (name) => `<JsonTemplateLayout eventTemplateUri="classpath:${name}.json"/>`;
const gelf = { prefix: '_', flat: true, mdc: true };

/** `own` names the time, the level and the message. `mdc` means that the MDC stands beside the fields. */
const FORMS = {
  [bundled('EcsLayout')]: { own: ['@timestamp', 'log.level', 'message'], mdc: true },
  [bundled('LogstashJsonEventLayoutV1')]: { own: ['@timestamp', 'level', 'message'] },
  [bundled('GelfLayout')]: { own: ['timestamp', 'level', 'short_message'], ...gelf },
  [bundled('JsonLayout')]: { own: ['instant', 'level', 'message'] },
  [bundled('GcpLayout')]: { own: ['timestamp', 'severity', 'message'] },
  [bundled('SerilogCompactLayout')]: { own: ['@t', '@l', '@mt'], mdc: true },
  '<LogstashLayout stackTraceEnabled="true"/>': { own: ['@timestamp', 'level', 'message'] },
  '<LogstashEncoder/>': { own: ['@timestamp', 'level', 'message'], mdc: true },
  [composite(
    '<timestamp/><logLevel/><message/><mdc/><arguments/><stackTrace/>',
    '<PrettyPrintingJsonGeneratorDecorator/><EscapeNonAsciiJsonFactoryDecorator/>',
  )]: {
    own: ['@timestamp', 'level', 'message'],
    mdc: true,
  },
  '<JsonLayout properties="true"/>': { own: ['instant', 'level', 'message'] },
  '<EcsLayout/>': { own: ['@timestamp', 'log.level', 'message'], mdc: true },
  '<StructuredLogLayout format="ecs"/>': { own: ['@timestamp', 'log', 'message'], mdc: true },
  '<StructuredLogLayout format="gelf"/>': { own: ['timestamp', 'level', 'short_message'], ...gelf },
  '<LogbackJsonLayout/>': { own: ['timestamp', 'level', 'message'] },
  '<GelfLayout compressionType="OFF"/>': { own: ['timestamp', 'level', 'short_message'], ...gelf },
  '<JsonEncoder/>': {
    own: ['timestamp', 'level', 'message'],
    flat: true,
    fieldsOf: (record) => Object.assign({}, ...record.kvpList),
  },
};

const anything = fc.anything({
  maxDepth: 3,
  key: troublesomeText,
  withBigInt: true,
  withBoxedValues: true,
  withDate: true,
  withMap: true,
  withNullPrototype: true,
  withSet: true,
  withSparseArray: true,
  withTypedArray: true,
});

for (const [layout, { own, mdc, flat, prefix = '', fieldsOf = (record) => record }] of Object.entries(
  FORMS,
)) {
  describe(`the JSON of ${layout.slice(0, 90)}`, () => {
    const field = (record, key) => fieldsOf(record)[prefix + key];
    const structure = (record, key) => (flat ? JSON.parse(field(record, key)) : field(record, key));

    it('is valid, with each key once, whatever is logged', () => {
      const write = useJson(layout);
      fc.assert(
        fc.property(
          troublesomeText,
          anything,
          troublesomeFields,
          troublesomeFields,
          (text, value, context, fields) => {
            const error = Object.assign(new Error(text, { cause: value }), { detail: value });
            write(() => MDC.run(context, () => log.child(context).warn(fields, '{} {}', text, value, error)));
            const record = write(() => MDC.run(fields, () => log.warn(`>${text}`)));
            expect(record[own[2]]).to.equal(`>${text}`.toWellFormed());
          },
        ),
        { seed: 8259, numRuns: 40 },
      );
    });

    it('has a repeated key once, with the innermost value', () => {
      const write = useJson(layout);
      const within = (call) =>
        field(
          write(() => MDC.run({ key: 'mdc' }, call)),
          'key',
        );
      const child = log.child({ key: 'parent' }).child({ key: 'child' });
      expect(within(() => child.info('x', { key: 'call' }))).to.equal('call');
      expect(within(() => child.info('x'))).to.equal('child');
      if (mdc) expect(within(() => log.info('x'))).to.equal('mdc');
    });

    it("keeps its own time, level and message, and the caller's values beside them", () => {
      Date.now = () => 1000;
      const write = useJson(layout);
      const plain = write(() => log.warn('real'));
      const forged = Object.fromEntries(own.map((key, index) => [key, `forged ${index}`]));
      for (const call of [() => log.warn(forged, 'real'), () => log.child(forged).warn('real')]) {
        const record = write(() => MDC.run(forged, call));
        for (const key of own) expect(record[key], key).to.eql(plain[key]);
        expect(Object.values(fieldsOf(record))).to.include.members(Object.values(forged));
      }
    });

    it('shows every cause and member of an error, with its stack', () => {
      const connect = () => new Error('no route');
      const resolve = () => new Error('no name');
      const members = new AggregateError(
        [new Error('first try', { cause: connect() }), resolve()],
        'all failed',
      );
      const text = JSON.stringify(
        recordOf(layout, () => log.error('x', new Error('outer', { cause: members }))),
      );
      for (const part of ['outer', 'all failed', 'first try', 'no route', 'no name', 'connect', 'resolve'])
        expect(text).to.contain(part);
    });

    it('shows a frozen error, and one from another realm, unchanged', () => {
      const write = useJson(layout);
      const foreign = runInNewContext(
        '(function abroad() { return Object.assign(new RangeError("far"), { code: "E_FAR" }); })()',
      );
      const before = Object.getOwnPropertyDescriptors(foreign);
      for (const call of [
        () => log.error('x', foreign),
        () => log.error('x', { nested: Object.freeze(foreign) }),
      ]) {
        const text = JSON.stringify(write(call));
        for (const part of ['RangeError', 'far', 'E_FAR', 'abroad']) expect(text).to.contain(part);
        expect(Reflect.ownKeys(foreign)).to.eql(Reflect.ownKeys(before));
      }
    });

    it('has placeholders for cycles, throwing getters and revoked proxies', () => {
      const write = useJson(layout);
      const { proxy, revoke } = Proxy.revocable({}, {});
      revoke();
      const hostile = {
        proxy,
        get getter() {
          throw new Error('no');
        },
      };
      hostile.self = hostile;
      const record = write(() => MDC.run({ context: hostile }, () => log.info('x', { hostile })));
      expect(structure(record, 'hostile')).to.eql({
        proxy: '[Unreadable]',
        getter: '[Unreadable]',
        self: '[Circular]',
      });
      expect(write()[own[2]]).to.equal('hello');
    });

    it('keeps the contents of a BigInt, a Map and a Set', () => {
      const data = { big: 2n ** 64n, map: new Map([['a', new Set([1n, 'b'])]]) };
      expect(
        structure(
          recordOf(layout, () => log.info('x', { data })),
          'data',
        ),
      ).to.eql({ big: '18446744073709551616', map: { a: [1, 'b'] } });
    });

    it('stays valid, and marks the cut, for a 10 MB string and an object 100,000 deep', () => {
      const records = captureRecords(layout);
      let deep = {};
      for (let depth = 0; depth < 100_000; depth++) deep = { deep };
      log.info('"'.repeat(10_000_000), { deep });
      expect(records[0].length).to.be.below(1_200_000);
      const record = JSON.parse(records[0]);
      expect(record[own[2]]).to.match(/^"+(…|\[Truncated\])$/);
      expect(JSON.stringify(field(record, 'deep'))).to.contain('[Truncated]');
    });
  });
}
