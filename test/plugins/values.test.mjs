import { expect } from 'chai';
import { compileJavaRegex, compileReplacement } from '../../dist/java/regex/compile.js';
import { parseDuration, parseSize } from '../../dist/plugins/quantities.js';

describe('values as people write them', () => {
  it('reads sizes', () => {
    const sizes = {
      100: 100,
      '10MB': 10 << 20,
      '10 mb': 10 << 20,
      '1G': 1 << 30,
      '1.5 KiB': 1536,
      '1,5KB': 1536,
      '1,024': 1024,
      '2 bytes': 2,
    };
    for (const [text, bytes] of Object.entries(sizes)) expect(parseSize(text), text).to.equal(bytes);
    for (const text of ['MB', '-1', '10 XB', '1.2.3'])
      expect(() => parseSize(text), text).to.throw('not a size');
  });

  it('reads durations', () => {
    const durations = {
      2: 2000,
      0.05: 50,
      '500ms': 500,
      '30 seconds': 30_000,
      '1h30m': 5_400_000,
      '7d': 604_800_000,
      P30D: 2_592_000_000,
      PT5M: 300_000,
      P1DT1H: 90_000_000,
    };
    for (const [text, milliseconds] of Object.entries(durations))
      expect(parseDuration(text, 's'), text).to.equal(milliseconds);
    for (const text of ['soon', 'P1M', '1 2', '5 years', '-1'])
      expect(() => parseDuration(text, 's'), text).to.throw('not a duration');
  });

  it("reads Java's regular expressions", () => {
    const matching = [
      ['(?i)abc', 'ABC'],
      ['\\Qa.b\\E\\d++', 'a.b12'],
      ['[\\p{Alpha}\\-]+\\h\\p{Punct}', 'a-b !'],
      ['\\A(?>a|b)\\p{Lu}\\:\\z', 'aÉ:'],
      ['\\p{IsHan}', '日'],
    ];
    for (const [source, text] of matching)
      expect(compileJavaRegex(source, { whole: true }).test(text), source).to.equal(true);
    expect(compileJavaRegex('a|b', { whole: true }).test('ab')).to.equal(false);
    expect(compileReplacement('(?<x>a)(b)', '${x}$2$0\\$1$')('ab')).to.equal('abab$1$');
  });

  it("lets $ match before a line's own break, as Java does", () => {
    expect(compileReplacement('token=\\w+$', 'token=*')('a token=abc\n')).to.equal('a token=*\n');
  });

  it('says what is wrong with a regular expression', () => {
    const faults = {
      '(a': 'do not pair up',
      'a)': 'do not pair up',
      '[a': 'never closed',
      'a\\': 'ends in a backslash',
      '\\G': 'not supported',
      '[z-a]': 'out of order',
    };
    for (const [source, reason] of Object.entries(faults))
      expect(() => compileJavaRegex(source), source).to.throw(reason);
  });
});
