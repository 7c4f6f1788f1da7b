import { expect } from 'chai';
import fc from 'fast-check';
import { configure, definePlugin, getLogger, getMarker, MDC, NDC, registerPlugin } from 'logwright';
import { compileLine } from '../../../dist/layouts/json/engine/compile.js';
import { CacheKey, fieldMembers, mdcMembers, object } from '../../../dist/layouts/json/engine/nodes.js';
import { plainJson } from '../../../dist/layouts/json/engine/plain.js';
import { compactText, parseTree, prettyText } from '../../../dist/layouts/json/engine/tree.js';
import { ValueEncoder } from '../../../dist/layouts/json/engine/value-encoder.js';
import { troublesomeText } from '../../support/arbitraries.mjs';
import { setClock, xmlOf } from '../../support/logging.mjs';

import { parseStrictly } from './json-records.mjs';

/** The compiler inlines this enum, so it cannot be imported. */
const HAS = { error: 1, marker: 2, ndc: 4 };
const writing = new ValueEncoder();

function captureEvents() {
  const events = [];
  const create = () => ({ append: (event) => void events.push(event) });
  const remove = registerPlugin(definePlugin({ kind: 'appender', name: 'Events', create }));
  configure({ xml: xmlOf('<Events name="out"/>') });
  remove();
  return events;
}

// Few names, so that they often collide: as they are, once prefixed or renamed, or once escaped.
const name = fc.constantFrom('a', 'A', 'b', '_a', '__a', '_a_2', '1', '"', '\ud800', '\ufffd', '__proto__');
const values = fc.dictionary(name, fc.constantFrom(1, 'x', '', null, undefined, [1], { a: 2 }), {
  maxKeys: 3,
});

const naming = fc.record(
  {
    write: fc.constantFrom(writing.value, writing.stringified, (value) =>
      value ? writing.value(value) : undefined,
    ),
    rename: fc.constantFrom(
      (key) => key.toLowerCase(),
      (key) => (key === 'a' ? undefined : key),
    ),
    prefix: fc.constantFrom('_', '"'),
    sorted: fc.boolean(),
  },
  { requiredKeys: ['write'] },
);

const leaf = fc.constantFrom(
  undefined,
  '1',
  '"x"',
  writing.message(),
  writing.text((event) => event.level.name, { by: CacheKey.level }),
  writing.text((event) => `${event.time}`, { by: CacheKey.time }),
  writing.data((event) => event.loggerName || undefined, { by: CacheKey.logger }),
  writing.text((event) => event.marker.name, { needs: HAS.marker }),
  writing.data((event) => event.error.message, { needs: HAS.error }),
  writing.data((event) => event.ndc, { needs: HAS.ndc }),
  writing.data((event) => event.field('b')),
);

const { root } = fc.letrec((tie) => ({
  node: fc.oneof(
    { maxDepth: 2 },
    leaf,
    tie('root'),
    fc.array(tie('node'), { maxLength: 2 }).map((items) => ({ kind: 'array', items })),
    leaf.map((value) => ({ kind: 'nullable', value })),
  ),
  members: fc.oneof(
    {
      arbitrary: fc
        .tuple(
          name.filter((each) => each.isWellFormed()),
          tie('node'),
        )
        .map((member) => [member]),
      weight: 2,
    },
    naming.map((each) => [mdcMembers(each)]),
    naming.map((each) => fieldMembers(each)),
  ),
  root: fc
    .tuple(fc.array(tie('members'), { maxLength: 5 }), fc.boolean())
    .map(([members, keep]) => object(members.flat(), keep)),
}));

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const call = fc.record({
  time: fc.integer({ min: 0, max: 1 }),
  logger: fc.constantFrom('', 'one', 'two'),
  level: fc.constantFrom('info', 'warn'),
  text: troublesomeText,
  marked: fc.boolean(),
  failed: fc.boolean(),
  fields: sometimes(values),
});
/** Several calls that share an MDC and a child logger's fields, as those are what is cached. */
const scope = fc.record({
  mdc: values,
  child: values,
  label: fc.boolean(),
  calls: fc.array(call, { minLength: 1, maxLength: 4 }),
});

function play({ mdc, child, label, calls }) {
  const loggers = new Map(calls.map(({ logger }) => [logger, getLogger(logger).child(child)]));
  MDC.run(mdc, () => {
    if (label) NDC.push('job');
    for (const { time, logger, level, text, marked, failed, fields } of calls) {
      setClock(time);
      const leading = [marked && getMarker('AUDIT'), fields, failed && new Error('no')].filter(Boolean);
      loggers.get(logger)[level](...leading, text);
    }
  });
}

describe('the JSON engine', () => {
  it('writes on its fast paths what the plain one does, with each key once', () => {
    const events = captureEvents();
    fc.assert(
      fc.property(root, fc.array(scope, { minLength: 1, maxLength: 3 }), (node, scopes) => {
        const format = compileLine(node, '\n');
        scopes.forEach(play);
        expect(events).not.to.be.empty;
        for (const event of events.splice(0)) {
          const line = format(event);
          expect(line).to.equal(`${plainJson(node, event) ?? 'null'}\n`);
          parseStrictly(line);
        }
      }),
      { seed: 8259, numRuns: 600 },
    );
  });

  it('agrees with the plain path past the limits of breadth and size', () => {
    const events = captureEvents();
    const node = object([mdcMembers({ write: writing.value }), ...fieldMembers({ write: writing.value })]);
    const many = (count, value) =>
      Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, value]));
    const format = compileLine(node);
    for (const fields of [many(1000, 1), many(1001, 1), many(8, 'x'.repeat(200_000))]) {
      getLogger().info('x', fields);
      MDC.run(fields, () => getLogger().info('x'));
    }
    const written = events.map((event) => format(event));
    expect(written.map((line, index) => line === plainJson(node, events[index]))).to.eql(Array(6).fill(true));
    expect(JSON.parse(written[2])['…']).to.equal('[1 more]');
    expect(JSON.parse(written[4]).k7).to.equal('[Truncated]');
  });

  it('shows a change to an object that the MDC or a child logger holds', () => {
    const events = captureEvents();
    const format = compileLine(
      object([mdcMembers({ write: writing.value }), ...fieldMembers({ write: writing.value })]),
    );
    const cart = [];
    MDC.run({ a: cart }, () => getLogger().child({ b: cart }).info('x'));
    expect(format(events[0])).to.equal('{"a":[],"b":[]}');
    cart.push(1);
    expect(format(events[0])).to.equal('{"a":[1],"b":[1]}');
  });

  it('takes JSON apart and puts it together, compact or indented, without changing it', () => {
    fc.assert(
      fc.property(fc.jsonValue({ stringUnit: fc.constantFrom(...'"\\,:{}[] \nx') }), (value) => {
        const json = JSON.stringify(value);
        expect(compactText(parseTree(json))).to.equal(json);
        expect(JSON.stringify(JSON.parse(prettyText(parseTree(json))))).to.equal(json);
      }),
      { seed: 8259, numRuns: 200 },
    );
  });
});
