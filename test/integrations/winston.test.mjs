import { expect } from 'chai';
import { MDC } from 'logwright';
import { capture } from 'logwright/testing';
import { winstonTransport } from 'logwright/winston';
import winston from 'winston';
import { lines, usePattern } from '../support/logging.mjs';

const create = (options, own) => winston.createLogger({ transports: [winstonTransport(own)], ...options });

describe('logwright/winston', () => {
  it('passes each entry at once, with its metadata and the MDC of its call', () => {
    const log = create({ defaultMeta: { service: 'pay' } }, { logger: 'billing' }).child({ part: 'cards' });
    const { events } = capture(() => {
      for (let id = 0; id < 100; id++) MDC.run({ id }, () => log.info('Charged {} {id}', { id }));
    });
    expect(events).to.have.length(100);
    for (const [id, event] of events.entries()) {
      expect(event).to.include({ logger: 'billing', message: 'Charged {} {id}' });
      expect([event.fields, event.mdc]).to.eql([{ service: 'pay', part: 'cards', id }, { id }]);
    }
  });

  it("maps the levels, and applies both winston's and the configuration's", () => {
    usePattern('%p %m%n', { level: 'debug' });
    const { combine, colorize, splat, timestamp } = winston.format;
    const log = create({ level: 'silly', format: combine(colorize(), splat(), timestamp()) });
    for (const level of Object.keys(winston.config.npm.levels)) log[level]('at %s', level);
    log.level = 'warn';
    log.info('too low for winston');
    const syslog = create({ levels: winston.config.syslog.levels });
    for (const level of ['emerg', 'crit', 'warning', 'notice']) syslog[level](level);
    expect(lines().join()).to.equal(
      'ERROR at error,WARN at warn,INFO at info,DEBUG at http,DEBUG at verbose,DEBUG at debug,' +
        'FATAL emerg,FATAL crit,WARN warning,INFO notice',
    );
  });

  it("finds the error in each of winston's forms", () => {
    const stacks = create({ format: winston.format.errors({ stack: true }) });
    const { events } = capture(() => {
      create().error(new RangeError('one'));
      create().error('Failed:', new RangeError('two'));
      create().error({ message: new RangeError('three') });
      stacks.error(new RangeError('four'));
    });
    expect(events.map(({ message }) => message)).to.eql(['one', 'Failed: two', 'three', 'four']);
    expect(events.map(({ error }) => error.message)).to.eql(['one', 'two', 'three', 'four']);
    for (const { fields } of events) expect(fields).to.eql({});
  });
});
