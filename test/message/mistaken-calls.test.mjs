import { expect } from 'chai';
import { configure, getLogger, setLevel } from 'logwright';
import { fileOf, lines, problemsOf, setClock, usePattern, xmlOf } from '../support/logging.mjs';

const log = getLogger('app');

describe('calls that come from the habits of other loggers', () => {
  beforeEach(() => usePattern('%m%n'));

  it('keep what log() was given in place of a level', () => {
    log.log('hello');
    log.log({ level: 'info', message: 'hi' });
    expect(lines()).to.deep.equal(['hello', 'hi']);
  });

  it('take an object of fields in the builder', () => {
    log.atInfo().with('a', 1).with({ b: 2 }).log('x');
    expect(lines()).to.deep.equal(['x a=1 b=2']);
  });

  it('keep the fields after a text with an encoded URL', () => {
    log.info('GET /caf%c3%a9/%d0%b0', { status: 200 });
    expect(lines()).to.deep.equal(['GET /caf%c3%a9/%d0%b0 status=200']);
  });

  it('show the headers of a fetch, and a promise that was not awaited', () => {
    log.info('x', { headers: new Headers({ Accept: 'a' }), user: Promise.resolve() });
    expect(lines()).to.deep.equal(['x headers={"accept":"a"} user=[Promise]']);
  });

  it("are told that a logger's name takes no wildcard", () => {
    const [problem] = problemsOf(xmlOf(fileOf(), { loggers: '<Logger name="shop.*"/>' }));
    expect(problem).to.contain('write "shop", which covers its descendants');
  });

  it('are told what child, setLevel and configure take', () => {
    expect(() => log.child('db')).to.throw(TypeError, 'a name goes to getLogger');
    expect(() => setLevel('debug')).to.throw(TypeError, 'a name and a level');
    expect(() => configure({ xml: Buffer.from('<Configuration/>') })).to.throw(TypeError, 'UTF-8');
  });
});

describe("a zone's abbreviation", () => {
  it("is not another zone's, though the initials are", () => {
    usePattern('%d{z}{Europe/Moscow} %d{z}{America/Sao_Paulo} %d{z}{Asia/Tokyo}%n');
    setClock('2024-01-01');
    log.info('');
    expect(lines()).to.deep.equal(['MSK BRT JST']);
  });
});
