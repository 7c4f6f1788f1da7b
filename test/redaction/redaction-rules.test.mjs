import { expect } from 'chai';
import { getLogger } from 'logwright';
import { fileOf, lines, problemsOf, usePattern, xmlOf } from '../support/logging.mjs';

const log = getLogger('app');
const redact = (attributes) => usePattern('%m%n', { top: `<Redaction mask="#" ${attributes}/>` });
const problems = (attributes) => problemsOf(xmlOf(fileOf(), { top: `<Redaction ${attributes}/>` }));

/** A value as it is written. */
function written(value) {
  log.info('%j', value);
  return JSON.parse(lines().at(-1));
}

describe("a redaction's keys", () => {
  const secret = [
    `${'SPRING_'.repeat(50)}CLIENT_SECRET`,
    'client secret',
    '_password',
    'password_',
    'user[password]',
    'db.password',
    'myApiOldKey1',
  ];
  const open = ['passwords', 'old_password', 'secretary', 'password.length', 'keyapi'];

  it('match the names in a list of names and values', () => {
    redact('keys="authorization, *password"');
    const list = Object.freeze([
      Object.freeze({ name: 'Authorization', value: 'a' }),
      { Key: 'DB_PASSWORD', Value: 'b' },
      { name: 'accept', value: 'c' },
    ]);
    expect(written(list).map((entry) => entry.value ?? entry.Value)).to.eql(['#', '#', 'c']);
  });

  it('match a name of any length, whatever separates its words', () => {
    redact('keys="password, *secret, *api*key*" keysInText="false"');
    const shown = written(Object.fromEntries([...secret, ...open].map((key) => [key, 1])));
    expect(Object.keys(shown).filter((key) => shown[key] === '#')).to.eql(secret);
  });

  it('match the same names in a text', () => {
    redact('keys="password, *secret, *api*key*"');
    for (const key of [...secret, ...open]) log.info(`${key}=1`);
    expect(lines()).to.eql([...secret.map((key) => `${key}=#`), ...open.map((key) => `${key}=1`)]);
  });

  it('stand for nested keys too where they have dots', () => {
    redact('keys="db.pass"');
    expect(written({ a: { db: { pass: 1 }, 'db.pass': 2 }, pass: 3 })).to.eql({
      a: { db: { pass: '#' }, 'db.pass': '#' },
      pass: 3,
    });
  });

  for (const [keys, advice] of [
    ['password token', 'write "password, token"'],
    ['password;token', 'write "password, token"'],
    ['password|token', 'write "password, token"'],
    ['.*token', '* is the only wildcard'],
    ['pass(word)?', '* is the only wildcard'],
    ['$..token', 'goes in "paths"'],
  ])
    it(`are an error when written ${keys}`, () => {
      expect(problems(`keys="${keys}"`)[0])
        .to.match(/^1:\d+ error: /)
        .and.contain(advice);
    });
});

describe("a redaction's paths", () => {
  for (const path of [
    'user.*Token',
    '$..accessToken',
    '/user/accessToken',
    "$['user']['access token']",
    'user.access_token',
  ])
    it(`may be written ${path}`, () => {
      redact(`paths="${path}"`);
      expect(written({ user: { accessToken: 1, id: 2 } })).to.eql({ user: { accessToken: '#', id: 2 } });
    });

  it('pass through lists, unless they name a position', () => {
    redact('paths="cards.pin, cards[].cvc, grid[0]"');
    expect(written([{ cards: [{ pin: 1, cvc: 2, id: 3 }], grid: [[4], [5]] }])).to.eql([
      { cards: [{ pin: '#', cvc: '#', id: 3 }], grid: ['#', [5]] },
    ]);
  });

  for (const path of ['a.b c.d', 'a.b;c.d', 'a[?(@.b)]', 'a[0:2]', 'a[0,1]', 'a[-1]', '$'])
    it(`are an error when written ${path}`, () => {
      expect(problems(`paths="${path}"`)[0]).to.match(/^1:\d+ error: .*like user\.cards\[\*\]\.number/);
    });
});
