import { expect } from 'chai';
import { getLogger, Level, MDC } from 'logwright';
import pino from 'pino';
import { prettyFactory } from 'pino-pretty';
import { lines, setClock, useLayout } from '../../support/logging.mjs';

describe('PinoLayout', () => {
  beforeEach(() => {
    useLayout('<PinoLayout/>');
    setClock('2030-01-31T09:30:05.067Z');
  });

  it('writes the bytes that pino writes for the same calls', () => {
    const expected = [];
    const theirs = pino({ name: 'shop', level: 'trace' }, { write: (line) => expected.push(line.trimEnd()) });
    for (const logger of [theirs, getLogger('shop')])
      for (const level of ['trace', 'debug', 'info', 'warn', 'error', 'fatal'])
        logger.child({ cart: 3 })[level]({ user: { id: 7 } }, 'Said "yes"');
    expect(lines()).to.have.length(6).and.eql(expected);
  });

  it('is read by pino-pretty, with the error shown once', () => {
    const err = Object.assign(new TypeError('declined', { cause: new Error('reset') }), { code: 'E1' });
    MDC.run({ requestId: 'r-1' }, () => getLogger('shop').error('Failed', { err }, err));
    expect(JSON.parse(lines()[0])).to.have.keys(
      'level',
      'time',
      'pid',
      'hostname',
      'name',
      'requestId',
      'err',
      'msg',
    );
    const text = prettyFactory({ colorize: false, translateTime: 'UTC:HH:MM:ss.l' })(lines()[0]);
    expect(text).to.match(/^\[09:30:05.067\] ERROR \(shop\/\d+\): Failed\n +requestId: "r-1"\n +err: \{/);
    expect(text).to.match(/^ +TypeError: declined\n +at [^]*"code": "E1"[^]*^ +Error: reset\n +at /m);
  });

  it("keeps pino's own members from a field of the same name, and gives a custom level a standard number", () => {
    getLogger().log(Level.forName('PINO_NOTICE', 350), 'Real', { level: 'mine', msg: 'other' });
    expect(JSON.parse(lines()[0]))
      .to.include({ level: 40, msg: 'Real', _level: 'mine', _msg: 'other' })
      .and.not.have.property('name');
  });
});
