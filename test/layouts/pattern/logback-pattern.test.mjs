import { expect } from 'chai';
import { getMarker, MDC } from 'logwright';
import { appenderOf, logbackOf, written } from '../../config/dialects/logback-files.mjs';
import { complaints, problemsOf, setClock } from '../../support/logging.mjs';

describe("Logback's pattern grammar", () => {
  const failing = (log) => log.error('hi', new Error('outer', { cause: new Error('inner') }));

  it("keeps a whole MDC within the event's budget, in Logback's form and in Log4j 1's", () => {
    const long = 'x'.repeat(50_000);
    const values = Object.fromEntries(Array.from({ length: 400 }, (_, index) => [`k${index}`, long]));
    for (const pattern of ['%X', '%properties']) {
      const line = written(pattern, { call: (log) => MDC.run(values, () => log.info('hi')) });
      expect(line.includes('[Truncated]')).to.equal(true);
      expect(line.length).to.be.below(10_000_000);
    }
  });

  it("goes on where Logback's parser loses its way", () => {
    setClock('2024-03-09T16:04:05.067');
    expect(written('%d{HH:mm:ss,SSS} %-5(%p)%m (%p) %m')).to.equal('16:04:05,067 INFO hi (INFO) hi');
  });

  it('takes parentheses for text after a word that encloses nothing, and says so', () => {
    expect(written('%thread(%level) %m')).to.equal('main(INFO) hi');
    expect(complaints().join()).to.contain('the parentheses after it are text');
  });

  it('uses GMT for a zone that it does not know, and says so', () => {
    setClock('2024-03-09T16:04:05Z');
    expect(written('%d{HH:mm, Nowhere/Town} %epoch{seconds}')).to.equal('16:04 1710000245');
    expect(complaints().join()).to.contain('GMT is used');
  });

  it('adds the error unless the pattern places it or says %nopex', () => {
    expect(written('%m%n', { call: failing })).to.match(
      /^hi\nError: outer\n\s+at [^]*Caused by: Error: inner/,
    );
    expect(written('%m%n%nopex', { call: failing })).to.equal('hi\n');
    expect(written('%ex{short}', { call: failing }).match(/^\s+at /gm)).to.have.length(2);
    expect(written('%rEx{0}', { call: failing })).to.match(/^Error: inner\n.*outer\n$/);
  });

  it('lets a named evaluator hide the error or show the caller', () => {
    const top =
      '<evaluator name="QUIET"><expression>marker != null &amp;&amp; marker.contains("Q")</expression></evaluator>';
    const pattern = '%caller{1, QUIET}%ex{0, QUIET}';
    expect(written(pattern, { top, call: (log) => log.error('hi', new Error('bad')) })).to.equal(
      'Error: bad\n',
    );
    expect(
      written(pattern, { top, call: (log) => log.error(getMarker('Q'), 'hi', new Error('bad')) }),
    ).to.match(/^Caller\+0\t at .*logback-pattern\.test\.mjs:\d+.*\n$/);
  });

  it('writes fields as pairs, with some masked', () => {
    const call = (log) => log.info('hi', { user: 'ann', pin: 1234 });
    expect(written('%m %kvp', { call })).to.equal('hi user="ann" pin="1234"');
    expect(written('%m %maskedKvp{NONE, pin}', { call })).to.equal('hi user=ann pin=XXX');
  });

  for (const [pattern, expected] of [
    ['%red(%m', 'is never closed'],
    ['%X{a', 'is never closed'],
    ['100% sure', 'write \\% for a percent sign'],
    ['%mesage', 'did you mean "%message"?'],
    ['%('.repeat(100), 'nested more than 30 deep'],
  ]) {
    it(`refuses ${pattern.slice(0, 12)}`, () => {
      expect(problemsOf(logbackOf(appenderOf(pattern))).join())
        .to.match(/^1:\d+ error: /)
        .and.contain(expected);
    });
  }
});
