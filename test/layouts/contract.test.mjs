import { expect } from 'chai';
import fc from 'fast-check';
import { child, configure, definePlugin, getLogger, getMarker, MDC, NDC, registerPlugin } from 'logwright';
import { CATALOGUE } from '../../dist/catalogue.js';
import { Registry } from '../../dist/plugins/registry.js';
import { troublesomeFields, troublesomeText } from '../support/arbitraries.mjs';
import { complaints, setClock, xmlOf } from '../support/logging.mjs';

const PROVIDERS = '<providers><message/><mdc/><arguments/><stackTrace/></providers>';

/** What a layout needs in order to show an event. Any other is tested as it comes. */
function elementOf(name) {
  if (name.includes('Composite')) return `<${name}>${PROVIDERS}</${name}>`;
  return name === 'GelfLayout' ? '<GelfLayout compressionType="OFF"/>' : `<${name}/>`;
}

/** Hands each event, with the layout, to `use`, during the log call. */
function useWith(name, use, top) {
  const remove = registerPlugin(
    definePlugin({
      kind: 'appender',
      name: 'Probe',
      children: { layout: child.one('layout', 'The layout under test.').required() },
      create: ({ layout }) => ({
        append: (event) => void use(event, (each) => Buffer.from(layout.format(each)).toString()),
      }),
    }),
  );
  configure({ xml: xmlOf(`<Probe name="out" ignoreExceptions="false">${elementOf(name)}</Probe>`, { top }) });
  remove();
}

function recordsOf(name, top) {
  const records = [];
  useWith(name, (event, format) => records.push(format(event)), top);
  return records;
}

/** An HTML table shades every other row. */
const unshaded = (record) => record.replace(/\b(odd|even)\b/g, '');

function frozen(value) {
  if (typeof value === 'object') for (const each of Object.values(Object.freeze(value))) frozen(each);
  return value;
}

const log = getLogger('shop');

for (const { name } of new Registry(CATALOGUE).all('layout')) {
  describe(`the contract of a layout, for ${name}`, () => {
    beforeEach(() => setClock('2024-03-09T16:04:05.067Z'));

    it('shows the arguments of a call, and needs no setting for that', () => {
      const records = recordsOf(name);
      log.info('Order {} for {}', 4711, 'Zoë');
      expect(records).to.have.length(1);
      expect(records[0]).to.contain('4711').and.contain('Zoë');
      expect(complaints()).to.eql([]);
    });

    it('formats any event', () => {
      const records = recordsOf(name);
      fc.assert(
        fc.property(
          troublesomeText,
          troublesomeFields,
          fc.anything({ maxDepth: 2 }),
          (text, fields, value) => {
            MDC.run(fields, () =>
              NDC.run(text, () =>
                log
                  .child(fields)
                  .error(
                    getMarker('AUDIT'),
                    fields,
                    'shown {} {}',
                    'always',
                    value,
                    new Error(text, { cause: value }),
                  ),
              ),
            );
            expect(records.pop()).to.contain('always');
          },
        ),
        { seed: 3, numRuns: 25 },
      );
    });

    it('survives values that throw or contain themselves', () => {
      const records = recordsOf(name);
      const { proxy, revoke } = Proxy.revocable({}, {});
      revoke();
      const error = Object.assign(new Error('loop'), { proxy, toJSON: () => proxy.x });
      error.cause = error;
      const fields = { proxy, error, symbol: Symbol('s'), bare: Object.create(null) };
      fields.self = fields;
      MDC.run(fields, () =>
        log.child(fields).error('{} {} {}', 'always', proxy, fields.symbol, fields, error),
      );
      expect(records[0]).to.contain('always');
    });

    it('changes nothing that it is given', () => {
      const records = recordsOf(name);
      const data = frozen({ list: [2, 1], user: { name: 'ann' } });
      MDC.run(data, () => log.child(data).error('{}', data.list, data, Object.freeze(new Error('no'))));
      // In strict code, a write to any of them would have thrown or left a placeholder.
      expect(records[0]).not.to.match(/Unreadable|Threw/);
    });

    it('treats logged text as data', () => {
      process.env.SECRET = 'leaked';
      const records = recordsOf(name);
      const text = '${env:SECRET} %n ${json:level}';
      MDC.run({ text }, () => log.info('{}', text, { text }));
      expect(records[0]).to.contain(text).and.not.contain('leaked');
    });

    it('writes a snapshot as it wrote the event, whatever happens to the values in between', () => {
      let later;
      let first;
      useWith(name, (event, format) => {
        const kept = event.snapshot(true);
        first = format(event);
        later = () => format(kept);
      });
      const cart = { items: [1], at: new Date(0), tags: new Set(['a']) };
      const error = Object.assign(new Error('no', { cause: new Error('why') }), { cart });
      MDC.run({ cart }, () => log.child({ cart }).error('{}', cart, { mine: cart }, error));
      cart.items.push(2);
      error.message = 'changed';
      expect(unshaded(later())).to.equal(unshaded(first));
    });

    it("carries nothing over from one event's record to the next", () => {
      const records = recordsOf(name);
      const same = () => log.info('{}', 'same');
      same();
      MDC.run({ a: 1 }, () =>
        getLogger('other').child({ b: 2 }).error(getMarker('AUDIT'), 'x', { c: 3 }, new Error('no')),
      );
      same();
      expect(unshaded(records[2])).to.equal(unshaded(records[0]));
    });

    it('shows no secret that redaction names', () => {
      const records = recordsOf(name, '<Redaction keys="password"/>');
      const secrets = { password: 'hunter2', deep: { PASSWORD: 'hunter2' } };
      MDC.run(secrets, () =>
        log.child(secrets).error('{}', secrets, secrets, Object.assign(new Error('no'), secrets)),
      );
      expect(records[0]).to.contain('[REDACTED]').and.not.contain('hunter2');
    });

    it('bounds a record that has many long values', () => {
      const records = recordsOf(name);
      const texts = (prefix) =>
        Object.fromEntries(Array.from({ length: 80 }, (_, index) => [prefix + index, 'x'.repeat(200_000)]));
      MDC.run(texts('m'), () => log.child(texts('c')).info('Hello', texts('f')));
      expect(records[0].length).to.be.below(4_000_000);
    });

    it('bounds a value, and marks the cut', () => {
      const records = recordsOf(name);
      log.info('{}', { text: 'x'.repeat(10_000_000) });
      expect(records[0].length).to.be.below(1_000_000);
      expect(/x(…|\[Truncated\])/.test(records[0]), 'the mark').to.equal(true);
    });
  });
}
