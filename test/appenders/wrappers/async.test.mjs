import { expect } from 'chai';
import { configure, flush, getLogger, MDC, metrics } from 'logwright';
import { complaints, fileOf, lines, until, xmlOf } from '../../support/logging.mjs';

const log = getLogger('app');
const useAsync = (attributes, pattern = '%m%n') =>
  configure({
    xml: xmlOf(
      `${fileOf(pattern, { name: 'file' })}${fileOf('%m%n', { name: 'spare' })}<Async name="out" ${attributes}><AppenderRef ref="file"/></Async>`,
    ),
  });

describe('Async', () => {
  it('writes after the turn, with values as they were at the call', async () => {
    useAsync('', '%X %m %endOfBatch%ex{short.message}%n');
    const [user, error] = [{ name: 'ann' }, new Error('first')];
    MDC.run({ user }, () => {
      log.child({ own: user }).info('{}', user, { user }, error);
      MDC.clear();
      log.info('last');
    });
    user.name = error.message = 'changed';
    expect([lines('file.log'), metrics().appenders.out.queued]).to.deep.equal([[], 2]);
    await until(() => lines('file.log').length > 0);
    expect(lines('file.log')).to.deep.equal([
      '{user={"name":"ann"}} {"name":"ann"} own={"name":"ann"} user={"name":"ann"} false first',
      '{} last true',
    ]);
  });

  it('when full and blocking, empties the queue in the caller', async () => {
    useAsync('bufferSize="2"');
    for (const text of 'abcde') log.info(text);
    expect(lines('file.log').join('')).to.equal('abcd');
    await flush();
    expect(lines('file.log').join('')).to.equal('abcde');
  });

  it('when full and not blocking, drops the lowest level first and counts it', async () => {
    useAsync('bufferSize="3" blocking="false"');
    for (const level of ['info', 'debug', 'warn', 'error', 'trace', 'fatal', 'warn']) log.log(level, level);
    await flush();
    expect(lines('file.log')).to.deep.equal(['warn', 'error', 'fatal']);
    expect(metrics().appenders.out).to.deep.equal({ written: 3, dropped: 4, failed: 0, queued: 0 });
    expect(complaints()).to.have.length(1);
  });

  it('or gives the overflow to errorRef', async () => {
    useAsync('bufferSize="2" blocking="false" errorRef="spare"');
    for (const text of 'abcd') log.info(text);
    await flush();
    expect([lines('file.log').join(''), lines('spare.log').join('')]).to.deep.equal(['ab', 'cd']);
  });

  it('as loggers, shares one queue, which keeps their order', async () => {
    const loggers = ['a', 'b']
      .map((name) => `<AsyncLogger name="${name}" additivity="false"><AppenderRef ref="out"/></AsyncLogger>`)
      .join('');
    configure({ xml: xmlOf(fileOf('%c%n'), { loggers }) });
    for (const name of 'abab') getLogger(name).info('x');
    expect(lines()).to.deep.equal([]);
    await flush();
    expect(lines().join('')).to.equal('abab');
  });
});
