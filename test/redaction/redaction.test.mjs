import { expect } from 'chai';
import fc from 'fast-check';
import { configure, fields as fieldsOf, getLogger, kv, lazy, MDC, NDC, registerObject } from 'logwright';
import { hostname } from 'node:os';
import { complaints, lines, problemsOf, read, usePattern, xmlOf, fileOf } from '../support/logging.mjs';

const log = getLogger('app');
const redact = (rules, pattern = '%m%n') => usePattern(pattern, { top: rules });
const KEYS = '<Redaction keys="password, authorization, api-key, *token"/>';

class Account {
  name = 'ann';
  password = 'hunter2';
}

describe('redaction', () => {
  it('masks a key at any depth and in any letter case', () => {
    redact(KEYS);
    log.info('x', {
      a: {
        b: [{ c: new Map([['d', { PassWord: 'hunter2', API_KEY: { id: 1 }, accessToken: 5, keep: 1 }]]) }],
      },
    });
    expect(lines()).to.deep.equal([
      'x a={"b":[{"c":{"d":{"PassWord":"[REDACTED]","API_KEY":"[REDACTED]","accessToken":"[REDACTED]","keep":1}}}]}',
    ]);
  });

  it('masks every copy of a header in an HTTP error and its causes', () => {
    redact(KEYS);
    const request = {
      _header: 'GET / HTTP/1.1\r\nAuthorization: Custom a=1, b=hunter2\r\nHost: h\r\n',
      rawHeaders: ['Authorization', 'hunter2', 'Host', 'h'],
    };
    const cause = Object.assign(new Error('GET /?api_key=hunter2&page=2 failed'), {
      request,
      data: '{"password":"a hunter2"}',
    });
    log.error(
      'failed',
      Object.assign(new Error('outer', { cause }), {
        config: { headers: { Authorization: 'Bearer hunter2' } },
      }),
    );
    expect(read()).to.not.contain('hunter2');
    expect(read())
      .to.contain('api_key=[REDACTED]&page=2')
      .and.contain('Host: h')
      .and.match(/Error: outer\n +at /);
  });

  it('masks a key within JSON in JSON, within XML and before an arrow', () => {
    redact(KEYS);
    log.info(JSON.stringify({ body: JSON.stringify({ password: 'a "hunter2" b', n: 1 }) }));
    log.info('<w:Password Type="t">hunter2</w:Password><token><![CDATA[<hunter2>]]></token><a>1</a>');
    log.info("Map(1) { 'password' => 'hunter2' }, usage: login <password> now");
    expect(lines()).to.deep.equal([
      String.raw`{"body":"{\"password\":\"[REDACTED]\",\"n\":1}"}`,
      '<w:Password Type="t">[REDACTED]</w:Password><token>[REDACTED]</token><a>1</a>',
      "Map(1) { 'password' => '[REDACTED]' }, usage: login <password> now",
    ]);
  });

  it("masks the whole argument of a placeholder that follows a secret's key", () => {
    const csv = '<File name="csv" fileName="csv.log"><CsvParameterLayout/></File>';
    const loggers = '<Logger name="app"><AppenderRef ref="csv"/></Logger>';
    configure({ xml: xmlOf(fileOf() + csv, { top: KEYS, loggers }) });
    log.info('user={} password={} n={}', 'ann', 'correct horse', 1);
    log.info('password: {Given}', 'correct horse');
    expect(lines()).to.deep.equal(['user=ann password=[REDACTED] n=1', 'password: [REDACTED]']);
    expect(read('csv.log')).to.contain('ann').and.not.contain('horse');
  });

  it('masks the field of a placeholder wherever it masks its text', () => {
    const templates = [
      'password={A}',
      'Authorization: Bearer {A}',
      'token="v1 {A}"',
      '<password>{A}</password>',
      'pg://joe:{A}@host',
    ];
    const seen = [];
    const remove = registerObject('see', (event) => void seen.push([event.template, event.fields]));
    redact(`${KEYS}<FunctionEnricher function="see"/>`);
    for (const template of templates) {
      log.info(template, 'correct horse');
      log.info(template, { A: 'correct horse' });
    }
    log.info('token={"a":"horse"} {A}', 1);
    log.info('{Key}={A}', 'password', 'correct horse');
    remove();
    expect(seen).to.eql([
      ...templates.flatMap((template) => Array(2).fill([template, { A: '[REDACTED]' }])),
      ['token=[REDACTED] {A}', { A: 1 }],
      ['{Key}={A}', { Key: 'password', A: '[REDACTED]' }],
    ]);
    expect(read()).to.not.contain('horse');
  });

  it('masks the whole argument that follows a text ending in a key', () => {
    redact(KEYS);
    log.info('password:', 'correct horse', 1);
    log.info('{} password=', 'ann', 'correct horse');
    expect(lines()).to.eql(['password: [REDACTED] 1', 'ann password= [REDACTED]']);
  });

  it('changes nothing in a call that has no secret', () => {
    const order = { lines: [{ n: 1 }], toString: () => 'Order#1' };
    const calls = () => {
      log.info('due {When:yyyy-MM}', { When: new Date(2020, 1, 15) });
      log.info('{} {} {}', order, kv('order', order), fieldsOf(order));
      log.info('{Order} {Tags}', { Order: order, Tags: new Set(['a']) });
      log.info('changed', { columns: ['password', 'email'] });
      log.info('{}', ['id', 'name', 'password', 'email']);
    };
    redact('');
    calls();
    const plain = lines();
    redact(KEYS);
    calls();
    expect(lines().slice(plain.length)).to.eql(plain);
  });

  it('masks what follows a key in headers, entries and command lines', () => {
    redact(KEYS);
    log.info('{}', ['Host', 'h', 'Token', 'hunter2']);
    log.info('x', { rawHeaders: ['token', 'hunter2'], entries: Object.entries({ password: 'hunter2' }) });
    log.info('{}', ['dump', '--password', 'hunter2', 'db']);
    expect(read()).to.contain('db').and.not.contain('hunter2');
  });

  it("masks what only an object's toString or only its properties show", () => {
    redact(KEYS, '%m %K%n');
    log.info('{$A}', { toString: () => 'password=hunter2' });
    log.info('x', { password: 'hunter2', toJSON: () => 'nothing' });
    expect(lines()).to.have.length(2);
    expect(read()).to.not.contain('hunter2');
  });

  it('masks keys that a value pattern matches, and keeps their values apart', () => {
    redact('<Redaction mask="#"><ValuePattern>\\w+@example.com</ValuePattern></Redaction>');
    log.info('x', { sent: { 'ann@example.com': 1, 'bob@example.com': 2, other: 3 }, 'cy@example.com': 4 });
    expect(lines()).to.deep.equal(['x sent={"#":1,"# 2":2,"other":3} #=4']);
  });

  it("leaves the caller's objects alone under overlapping wildcards", () => {
    redact('<Redaction paths="user.*.number, *.card.*, **.pin, list[*].id" mask="#"/>');
    const fields = {
      user: { card: { number: 1, cvc: 2 }, phone: { number: 3, kind: 'home', x: { pin: 4 } } },
      number: 5,
      list: [{ id: 6 }],
    };
    const before = structuredClone(fields);
    log.info('x', fields);
    expect(fields).to.deep.equal(before);
    expect(lines()).to.deep.equal([
      'x user={"card":{"number":"#","cvc":"#"},"phone":{"number":"#","kind":"home","x":{"pin":"#"}}} number=5 list=[{"id":"#"}]',
    ]);
  });

  it('covers the rendered message, in every form of call', () => {
    redact(
      `${KEYS}<Redaction paths="User.name"><ValuePattern>\\d{13,16}</ValuePattern><ValuePattern regex="\\w+@(\\w+)" replacement="*@$1"/></Redaction>`,
    );
    log.info('is {Password}', 'hunter2');
    log.info('is {password}', { password: 'hunter2' });
    log.info('{@User}', new Account());
    log.info('left', new Account());
    log.info([new Account()]);
    log.info(
      '{} %j',
      kv(
        'password',
        lazy(() => 'hunter2'),
      ),
    );
    log.info('password={} card {}', 'hunter2', 4111111111111111n);
    log.info(() => 'from ann@example');
    expect(lines()).to.deep.equal([
      'is [REDACTED]',
      'is [REDACTED]',
      '{"name":"[REDACTED]","password":"[REDACTED]"}',
      'left {"name":"ann","password":"[REDACTED]"}',
      '[{"name":"ann","password":"[REDACTED]"}]',
      'password=[REDACTED] %j',
      'password=[REDACTED] card [REDACTED]',
      'from *@example',
    ]);
  });

  it('covers the MDC, the NDC, child fields and what enrichers add', () => {
    redact(`${KEYS}<FieldEnricher key="token" value="t"/>`, '%X %x %m%n');
    MDC.run({ password: 'p', id: 1 }, () => NDC.run('token=abc', () => log.child({ apiKey: 'k' }).info('x')));
    expect(lines()).to.deep.equal([
      '{id=1, password=[REDACTED]} [token=[REDACTED]] x token=[REDACTED] apiKey=[REDACTED]',
    ]);
  });

  it('lets no enricher or property copy a secret out', () => {
    const remove = registerObject('copy', (event) => ({
      b: event.mdc.get('token'),
      c: event.field('apiKey'),
    }));
    const enrichers = '<FieldEnricher key="a" value="$${ctx:token}"/><FunctionEnricher function="copy"/>';
    const loggers = '<Logger name="app"><Property name="d">$${ctx:token}</Property></Logger>';
    for (const options of [{ top: KEYS + enrichers }, { top: KEYS, loggers }]) {
      usePattern('%X{d}|%m%n', options);
      MDC.run({ token: 'hunter2' }, () => log.child({ apiKey: 'hunter2' }).info('x'));
    }
    remove();
    expect(lines()).to.eql([
      '|x b=[REDACTED] c=[REDACTED] a=[REDACTED] apiKey=[REDACTED]',
      '[REDACTED]|x apiKey=[REDACTED]',
    ]);
  });

  it('computes a lazy value once', () => {
    redact(KEYS);
    let calls = 0;
    log.info('x', { n: lazy(() => ++calls), password: 'p' });
    log.info('{}', { n: [lazy(() => ++calls)] });
    expect(lines()).to.deep.equal(['x n=1 password=[REDACTED]', '{"n":[2]}']);
  });

  it('lets no secret through wherever it is put, and changes nothing else', () => {
    const wrap = fc.constantFrom(
      (inner) => [inner],
      (inner) => ({ inner }),
      (inner) => new Set([inner]),
      (inner) => new Map([[{}, inner]]),
      (inner) => new Error('e', { cause: inner }),
      (inner) => ({ toJSON: () => ({ inner }) }),
    );
    const call = fc.constantFrom(
      (value) => [value],
      (value) => ['{}', value],
      (value) => ['{A}', value],
      (value) => ['%o', value],
      (value) => ['x', { value }],
      (value) => ['x', value],
      (value) => [value, 'x'],
    );
    redact(KEYS);
    fc.assert(
      fc.property(fc.array(wrap, { maxLength: 5 }), call, (wraps, args) =>
        log.info(
          ...args(wraps.reduce((inner, each) => each(inner), { password: ['hunter2'], seen: 'visible' })),
        ),
      ),
      { seed: 4, numRuns: 300 },
    );
    expect(read()).to.not.contain('hunter2');
    expect(read()).to.contain('visible');
  });

  it('takes a mistyped rule for an error', () => {
    expect(problemsOf(xmlOf(fileOf(), { top: '<Redaction keys="a" pahts="b"/>' }))[0]).to.match(
      /error: .*did you mean "paths"/,
    );
    expect(() => configure({ xml: xmlOf(fileOf(), { top: '<Redaction/>' }) })).to.throw('has no rule');
  });
});

describe('enrichers', () => {
  it("add facts to each event, under the program's own fields", () => {
    usePattern('%m%n', {
      top: '<HostEnricher/><ProcessEnricher/><EnvironmentEnricher value="prod"/><FieldEnricher key="who" value="$${ctx:user}"/>',
    });
    MDC.run({ user: 'ann' }, () => log.info('x', { environment: 'mine' }));
    expect(lines()[0].split(' ')).to.have.members([
      'x',
      `hostname=${hostname()}`,
      `pid=${process.pid}`,
      'environment=mine',
      'who=ann',
    ]);
  });

  it('call a function, and keep the event if it throws', () => {
    const remove = registerObject('size', (event) => ({ size: JSON.parse(event.message).length }));
    usePattern('%m%n', { top: '<FunctionEnricher function="size"/>' });
    log.info('[1,2]');
    log.info('no');
    remove();
    expect(lines()).to.deep.equal(['[1,2] size=2', 'no']);
    expect(complaints()).to.have.length(1);
  });
});
