import { expect } from 'chai';
import fc from 'fast-check';
import { getLogger } from 'logwright';
import { inspect } from 'node:util';
import { lines, read, usePattern } from '../support/logging.mjs';

const log = getLogger('app');
const redact = (keys) => usePattern('%m%n', { top: `<Redaction mask="#" keys="${keys}"/>` });

function masked(text) {
  const { length } = read();
  log.info(text);
  return read().slice(length, -1);
}

/** Each case is a text and what it becomes, or only a text that stays as it is. */
function check(...cases) {
  expect(cases.map(([text]) => masked(text))).to.eql(cases.map((each) => each.at(-1)));
}

describe('redaction within a text', () => {
  beforeEach(() => redact('password, ssn, *token, *api*key*'));

  it('takes a plus sign for a space in form-encoded text', () => {
    for (const q of ['{"password": "s3cr3t"}', '{ "ssn" :  "s3cr3t" }'])
      expect(masked(`${new URLSearchParams({ q, page: 2 })}`))
        .to.contain('page=2')
        .and.not.contain('s3cr3t');
  });

  it('finds a value that begins on the next line', () => {
    check(
      ['{"token":\n"a b"}', '{"token":\n"#"}'],
      ['{"token"\n: "a b"}', '{"token"\n: "#"}'],
      [JSON.stringify('{"token":\n"a b"}'), JSON.stringify('{"token":\n"#"}')],
      [JSON.stringify('token:\n  abc'), JSON.stringify('token:\n  #')],
      ['Missing token:\nsee the manual'],
    );
  });

  it('knows the signs and quotes of SQL, Python, Go and the shell', () => {
    check(
      ["SET `password` = 'a b', n = 1", "SET `password` = '#', n = 1"],
      ["password = N'a b' AND n", "password = N'#' AND n"],
      ["{'token': b'a b'}", "{'token': b'#'}"],
      ['token := "a b"', 'token := "#"'],
      ["token === 'a b' || ssn == 5", "token === '#' || ssn == #"],
      ['${env:ADMIN_TOKEN:-abc}', '${env:ADMIN_TOKEN:-#}'],
    );
  });

  it('masks a header whose scheme is in lower case or an argument, or whose first cookie has no value', () => {
    redact('authorization, cookie');
    check(['authorization=ntlm abc n=1', 'authorization=# n=1'], ['Cookie: flag; sid=abc', 'Cookie: #']);
    log.info('Authorization: {} {} for {}', 'Custom', 'abc', 'ann');
    expect(lines().at(-1)).to.equal('Authorization: # # for ann');
  });

  it('masks the whole of an object, a list or an element', () => {
    check(
      ['{"token":{"a":"}","b":[1]},"password":["x","y"],"ssn":5}', '{"token":"#","password":"#","ssn":"#"}'],
      ["{ token: Dto { a: 'x' }, n: 1 }", '{ token: #, n: 1 }'],
      ["token: Map(1) { 'a' => 'x' } n", 'token: # n'],
      ["token: [Object: null prototype] { a: 'x' } n", 'token: # n'],
      ["User(token=Token(a=x, b=O'Brien), n=1)", 'User(token=#, n=1)'],
      ['{password=abc} n', '{password=#} n'],
      ['password=[a]b n', 'password=# n'],
      ['<token><a>x</a></token><b>1</b>', '<token>#</token><b>1</b>'],
      ['token={"cut": "short', 'token=#'],
    );
  });

  it('leaves JSON valid and otherwise whole, however deeply it is nested in strings', () => {
    const property = fc.property(fc.jsonValue(), fc.integer({ min: 1, max: 4 }), (token, depth) => {
      const nested = (value) => Array.from({ length: depth }).reduce((inner) => JSON.stringify(inner), value);
      expect(masked(nested({ token, n: 1 }))).to.equal(nested({ token: '#', n: 1 }));
    });
    fc.assert(property, { seed: 2, numRuns: 400 });
  });

  it('masks all that util.inspect makes of a value', () => {
    const property = fc.property(fc.dictionary(fc.string(), fc.jsonValue()), (token) => {
      expect(masked(inspect({ token, n: 1 }))).to.match(/^\{\s+token: #,\s+n: 1\s+\}$/);
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  it("masks a request's body in an error, and keeps the frames after a message that is cut short", () => {
    const config = { data: JSON.stringify({ token: { value: 'hunter2' } }) };
    log.error('failed', Object.assign(new Error('bad token: {"a":"hunter2'), { config }));
    expect(read())
      .to.match(/bad token: #\n +at /)
      .and.not.contain('hunter2');
  });

  it('finds a key in an option or a form, and before any run of blanks', () => {
    check(
      ['dump --password=x db', 'dump --password=# db'],
      ['password:\tx', 'password:\t#'],
      ['password     =     x', 'password     =     #'],
      ['user%5Bpassword%5D=x&a=1', 'user%5Bpassword%5D=#&a=1'],
    );
  });

  it('swallows nothing after an empty value', () => {
    check(
      ['"GET /x?ssn= HTTP/1.1" 200 2 "http://a/?ssn=" "my agent"'],
      [String.raw`"http://a/?q=\"x\"&ssn=" "my agent"`],
      ['{"url":"/x?ssn=","n":"1"}'],
      [JSON.stringify('{"url":"/x?ssn=","n":"1"}')],
      ['ssn= n=1 ssn=&n=1 ssn:\nnext'],
      ['ssn= 123 ssn= YWJj== n=1', 'ssn= # ssn= # n=1'],
      ['a="b" password=" x y" n', 'a="b" password="#" n'],
    );
  });

  it("masks a URL's password, and nothing that only looks like one", () => {
    check(
      ['postgres://joe:p@s:s@host:5432/db', 'postgres://joe:#@host:5432/db'],
      ['redis://:1234@host smtp://ann@example.com:x@host', 'redis://:#@host smtp://ann@example.com:#@host'],
      ['http://host:80/a@b http://host:80?to=a@b ssh://git@host:22 http://[::1]:80,a@b'],
      ['http://host:80,ann@example.com {"u":"http://host:80","e":"a@b"}'],
    );
    log.info('x', { url: new URL('amqp://joe:x@host') });
    expect(lines().at(-1)).to.equal('x url=amqp://[REDACTED]@host');
  });

  it('looks through colours, escapes and percent-encoding, and leaves them in place', () => {
    check(
      [
        "password: \x1b[32m'x y'\x1b[39m, n: \x1b[33m1\x1b[39m",
        "password: \x1b[32m'#'\x1b[39m, n: \x1b[33m1\x1b[39m",
      ],
      ['\x1b[1mpass\x1b[0mword=x n', '\x1b[1mpass\x1b[0mword=# n'],
      ['{"a":"one\\npassword=x","n":1}', '{"a":"one\\npassword=#","n":1}'],
      ['?next=%2Fcb%3Ftoken%3Dx%26n%3D1&m=2', '?next=%2Fcb%3Ftoken%3D#%26n%3D1&m=2'],
      ['?a=%253Ftoken%253Dx&m=2', '?a=%253Ftoken%253D#&m=2'],
      ['{&quot;ssn&quot;:&quot;x&quot;,&quot;n&quot;:1}', '{&quot;ssn&quot;:#,&quot;n&quot;:1}'],
      ['100% of C:\\new\\tokens'],
    );
  });

  it('follows a value over several lines', () => {
    check(
      ["{ token: 'a\\n' +\n    'b', n: 1 }", "{ token: '#', n: 1 }"],
      ['db:\n  password: |\n    a\n    b\n  user: ann', 'db:\n  password: #\n  user: ann'],
      ['api_key=-----BEGIN KEY-----\na b\n-----END KEY----- n=1', 'api_key=# n=1'],
      ['password=a\\\n  b n=1', 'password=# n=1'],
    );
  });

  it('masks the whole of a Cookie or an Authorization value, of any scheme', () => {
    redact('cookie, authorization');
    check(
      ['Cookie: a=1; b="x y"; c', 'Cookie: #'],
      ['cookie=a=1; b=2 status=200', 'cookie=# status=200'],
      ['Authorization: Negotiate x for ann', 'Authorization: # for ann'],
      ['authorization=abc status=200', 'authorization=# status=200'],
      ['Authorization: Digest user="a", nonce="b c", nc=1 sent', 'Authorization: # sent'],
      ['Authorization: AWS4-HMAC-SHA256 Credential=a/b, SignedHeaders=c;d, Signature=e', 'Authorization: #'],
      [
        '{"head":"GET /\\r\\nCookie: a=1; b=2\\r\\nHost: h","n":1}',
        '{"head":"GET /\\r\\nCookie: #\\r\\nHost: h","n":1}',
      ],
    );
  });

  it("masks a URL's password that was pasted unescaped", () => {
    check(['pg://joe:a/b?c#d@host/db n', 'pg://joe:#@host/db n'], ['redis://:12/x@host', 'redis://:#@host']);
  });

  it("leaves a URL's password to a rule for passwords", () => {
    redact('ssn');
    check(['postgres://joe:x@host']);
  });

  it('gets through a megabyte of near misses', () => {
    for (const piece of [
      'api',
      '-',
      '_token',
      'token={',
      '<token>',
      'ssn=" ',
      '\\',
      '://a:',
      'ssn ',
      ' ',
      `"ssn=' `,
    ])
      expect(masked(`ssn=1 ${piece.repeat(1e6 / piece.length)}`).slice(0, 6)).to.equal('ssn=# ');
  });
});
