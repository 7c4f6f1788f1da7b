import { expect } from 'chai';
import fc from 'fast-check';
import { MDC } from 'logwright';
import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { gunzipSync, inflateSync } from 'node:zlib';
import { troublesomeFields, troublesomeText } from '../../../support/arbitraries.mjs';
import { read, useLayout } from '../../../support/logging.mjs';
import { declined, log, problemsOfLayout, recordOf, useJson } from '../json-records.mjs';

const gelf = (attributes = '', inside = '') =>
  `<GelfLayout compressionType="OFF" ${attributes}>${inside}</GelfLayout>`;
const additional = (record) =>
  Object.fromEntries(Object.entries(record).filter(([key]) => /^_(?!thread|logger)/.test(key)));
const failure = () => log.error('failed', declined());

describe('GelfLayout', () => {
  it('writes only what GELF 1.1 allows, whatever is logged', () => {
    const write = useJson(gelf());
    const fields = fc.oneof(troublesomeFields, fc.constant({ id: 1, _id: 2, thread: 3 }));
    fc.assert(
      fc.property(troublesomeText, fields, fields, (text, mdc, ofCall) => {
        const { version, host, timestamp, level, short_message, ...rest } = write(() =>
          MDC.run(mdc, () => log.info(ofCall, text)),
        );
        expect([version, host, typeof timestamp, level]).to.eql(['1.1', hostname(), 'number', 6]);
        expect(short_message.trim()).not.to.equal('');
        for (const [name, value] of Object.entries(rest)) {
          expect(name)
            .to.match(/^_[\w.-]*$/)
            .and.not.equal('_id');
          expect(typeof value).to.be.oneOf(['string', 'number']);
        }
      }),
      { seed: 12201, numRuns: 200 },
    );
  });

  it('keeps numbers, writes other values as text, and moves id aside', () => {
    const call = () => log.info('x', { id: 1, ok: true, user: { name: 'ann' }, none: null });
    expect(additional(recordOf(gelf(), call))).to.eql({ _id_: 1, _ok: 'true', _user: '{"name":"ann"}' });
  });

  it('chooses and prefixes fields, and leaves out empty ones if asked', () => {
    const call = () => MDC.run({ user: '' }, () => log.info('x', { a: 1, b: 2 }));
    const pairs = '<KeyValuePair key="who" value="$${ctx:user}"/>';
    const shown = (attributes) => additional(recordOf(gelf(attributes, pairs), call));
    expect(shown('mapMessageIncludes="a" mapPrefix="f."')).to.eql({ _who: '', _user: '', '_f.a': 1 });
    expect(shown('mapMessageExcludes="a" omitEmptyFields="true"')).to.eql({ _b: 2 });
    expect(shown('includeMapMessage="false" includeThreadContext="false"')).to.eql({ _who: '' });
  });

  it('puts the error in full_message, with or without its stack', () => {
    expect(recordOf(gelf(), failure).full_message).to.match(/at Card.charge[^]*Caused by/);
    expect(recordOf(gelf('includeStacktrace="false"'), failure).full_message).to.equal('TypeError: declined');
    expect(recordOf(gelf('messagePattern="%p %m%n"'), failure).full_message).to.match(
      /^ERROR failed\s+TypeError/,
    );
  });

  for (const [attributes, expand] of [
    ['', gunzipSync],
    ['compressionType="ZLIB"', inflateSync],
  ]) {
    it(`compresses a record of more bytes than the threshold, for ${expand.name}`, () => {
      useLayout(`<GelfLayout host="h" ${attributes}/>`);
      log.info('語'.repeat(400));
      expect(JSON.parse(expand(readFileSync('out.log'))).short_message).to.equal('語'.repeat(400));
    });
  }

  it('leaves a small record as it is', () => {
    expect(recordOf('<GelfLayout host="h"/>').short_message).to.equal('hello');
  });

  it('ends a record with the only NUL in it, and then does not compress', () => {
    useLayout('<GelfLayout includeNullDelimiter="true"/>');
    log.info('\0'.repeat(2000));
    expect(read().indexOf('\0')).to.equal(read().length - 1);
    expect(problemsOfLayout('<GelfLayout includeNullDelimiter="true" compressionType="GZIP"/>')).to.contain(
      'cannot be delimited',
    );
  });
});
